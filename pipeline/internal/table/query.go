package table

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"time"
)

const (
	// MaxRows is the most rows that a source may have.
	MaxRows = 50_000_000

	queryTime = 10 * time.Minute
)

// ErrTooManyRows reports a source past MaxRows.
var ErrTooManyRows = errors.New("the source has more than the limit of 50 million rows")

// Query is a SELECT statement and what its :from and :to stand for.
type Query struct {
	Text     string
	From, To string // midnights, as YYYY-MM-DD
	Zone     *time.Location
	// MayWiden says that the study leaves out rows beyond its periods by itself, so that more may be fetched.
	MayWiden bool
}

// snapshot collects a query's rows as CSV: text in quotes, numbers without, and
// the rows sorted. Its bytes are what is hashed, embedded and read, so no result
// depends on the order in which rows arrive.
type snapshot struct {
	lines []string // the header first
	line  []byte
}

func (s *snapshot) add(cells []Cell) error {
	s.line = s.line[:0]
	for i, c := range cells {
		if i > 0 {
			s.line = append(s.line, ',')
		}
		if c.Number || c.Text == "" {
			s.line = append(s.line, c.Text...)
		} else {
			s.line = append(append(append(s.line, '"'), strings.ReplaceAll(strings.ToValidUTF8(c.Text, "\uFFFD"), `"`, `""`)...), '"')
		}
	}
	s.lines = append(s.lines, string(s.line))
	switch {
	case len(s.line) > maxRow:
		return errors.New("a row is longer than the limit of 1 MB")
	case len(s.lines) > MaxRows+1:
		return ErrTooManyRows
	}
	return nil
}

func (s *snapshot) bytes() []byte {
	slices.Sort(s.lines[1:])
	var out bytes.Buffer
	for _, line := range s.lines {
		out.WriteString(line)
		out.WriteByte('\n')
	}
	return out.Bytes()
}

// OpenSnapshot reads the rows that SQLite or Postgres returned.
func OpenSnapshot(name string, r io.Reader, want Want) (*Table, error) {
	f := &textFile{blocks: blocks{name: name, r: r, want: want}, line: 1, dialect: dialect{separator: ',', typed: true}}
	if err := f.more(); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	t, err := f.table(want)
	if err != nil {
		return nil, err
	}
	t.Unordered, t.Format = true, func() string { return "the rows of a query, sorted" }
	return t, nil
}
