// Package inputs finds what a study reads: its data files, the rows of its queries, its logo and its font.
// It opens them, and leaves their content to others.
package inputs

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"

	"upkeep/internal/fault"
	"upkeep/pipeline/internal/records"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// MaxEmbedded is the most bytes of one input that a report holds.
const MaxEmbedded = 512 << 20

// Finder says where a study's inputs are: on disk beside it, or among an auditor's data.
type Finder interface {
	Files(*specs.Source) ([]Input, error)
	Asset(role, name string, at fault.Place) (Input, error)
	Query(context.Context, *specs.Source, table.Query) (Input, error)
}

// Input is a file that a study reads, or the rows of its query.
type Input struct {
	records.Input
	Path     string // as the results name it
	Identity string // equal for the same file on disk; empty if it cannot be shared
	Data     []byte // if it is held in memory
}

// InMemory returns an input that has been read already. Messages call it name.
func InMemory(name, path string, data []byte) Input {
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }
	return Input{Path: path, Data: data, Input: records.Input{Name: name, Size: int64(len(data)), Open: open}}
}

// Bytes reads an input that goes into a report, and refuses one that is larger than limit.
func (in Input) Bytes(limit int64) ([]byte, error) {
	f, err := in.Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := readAll(f, limit)
	switch {
	case errors.Is(err, ErrTooLarge):
		return nil, fault.At(fault.Place{File: in.Name},
			"the file is larger than the limit of %d MB for what goes into a report", limit>>20)
	case err != nil:
		return nil, Unreadable(in.Name, err)
	}
	return data, nil
}

// ErrTooLarge comes with the first bytes of a file that is over its limit.
var ErrTooLarge = errors.New("the file is too large")

// ReadAtMost reads a file, and stops one byte past limit.
func ReadAtMost(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return readAll(f, limit)
}

func readAll(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err == nil && int64(len(data)) > limit {
		err = ErrTooLarge
	}
	return data, err
}

// Unreadable tells what the system said of a file.
func Unreadable(path string, err error) *fault.Fault {
	return fault.At(fault.Place{File: path}, "%s", fault.Reason(err))
}

// Identity is the same for two spellings of one path.
func Identity(path string) string {
	abs, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	return abs
}
