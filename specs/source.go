package specs

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"upkeep/internal/cell"
	"upkeep/internal/period"
	"upkeep/internal/text"
)

// Source is a table of records and the way to read it.
type Source struct {
	At       Places
	Name     string
	Settings []Setting

	Files       []string // paths or globs, relative to the study
	Sheet       string   // the first of Sheets
	Sheets      []string
	SheetColumn Column // no heading of the file: it holds the name of each row's sheet
	Rows        []Row
	SQLite      string
	PostgresEnv string
	Query       string

	Columns *Roles
	Labels  []*Label
	Where   []*Condition
	SkipBad bool

	OneRowPer []Column // rows that agree in these are one record
	FillDown  []Column // a blank in these means the value above

	CompleteUntil period.Period // a single day
	CoversPeriod  bool          // complete_until: period

	Header       bool
	SkipLines    []int
	Missing      []string
	Encoding     encoding.Encoding
	Separator    string
	Decimal      cell.Mark
	DateOrder    cell.Order
	SwappedDates bool // a spreadsheet has swapped day and month wherever it could

	Register       *Source   // lists its assets
	Calendar       *Calendar // of all its assets
	CalendarColumn Column    // of the register, which names each asset's calendar
	Kinds          *Kinds
	EndsAtNextRow  bool

	completeAsWritten string
	register          ref
	calendar          *calendarChoice
}

// Row is a row of a table that stands in the study.
type Row struct {
	Line  int
	Cells []string
}

func (s *Source) places() *Places { return &s.At }

func (s *Source) keys() []key {
	return []key{
		bind("file", &s.Files, list(exact),
			"Text, a workbook, a web page or JSON, also as .gz, relative to the study. A glob or a list joins files."),
		bind("sheet", &s.Sheets, list(exact),
			"The workbook's sheet, or several to join. Default: the only one that has the named headings."),
		bind("sheet_column", &s.SheetColumn, column,
			"A new heading, under which each row has its sheet's name. It is for a workbook with a sheet per machine."),
		bind("rows", &s.Rows, tableRows, "The table itself: a list of rows, headings first."),
		bind("sqlite", &s.SQLite, exact, "A SQLite file, opened read-only. Needs query."),
		bind("postgres_env", &s.PostgresEnv, variableName, "The name of the environment variable that holds a PostgreSQL URL. Needs query."),
		bind("query", &s.Query, exact, "One SELECT statement. :from and :to are bound to the start and end of all the time that the study needs."),
		need("columns", &s.Columns, object(func() *Roles { return &Roles{} }), "Which heading plays which role, such as {asset: Machine, start: Stopped, end: Running}."),
		bind("labels", &s.Labels, named(object(func() *Label { return &Label{} }), func(v *Label, name string) { v.Name = name }), "Text columns derived from others, for group_by and where."),
		bind("where", &s.Where, conditions, whereDoc),
		bind("fill_down", &s.FillDown, list(column),
			"Columns in which a blank means the same as above, as where a date is written only when it changes."),
		bind("one_row_per", &s.OneRowPer, list(column),
			"Rows that agree in these columns are one record. The first stands, and the others are left out and counted."),
		bind("register", &s.register, reference,
			"The source that has a row for each asset. Its headings can be used in group_by, where and labels."),
		bind("calendar", &s.calendar, calendarRule,
			"When the assets are meant to run: a name under calendars, or {column: HEADING} of the register."),
		bind("kinds", &s.Kinds, object(func() *Kinds { return &Kinds{} }),
			"Sorts the rows into failures, planned work, idling and running."),
		bind("ends", &s.EndsAtNextRow, into(choice("next-row"), func(string, place) bool { return true }),
			"For a log of changes of state: a row lasts until its asset's next."),
		bind("bad_rows", &s.SkipBad, into(choice("error", "skip"), func(v string, _ place) bool { return v == "skip" }), "What a row that cannot be used does: error (the default) stops the run; skip leaves it out, counts it and lists it."),
		bind("complete_until", &s.completeAsWritten, words, "The last day that the log is known to cover (YYYY-MM-DD), or period. It overrules the test for a stale log."),
		bind("header", &s.Header, boolean, "false if the table has no header row. Columns are then named by position."),
		bind("skip_lines", &s.SkipLines, list(whole(1)), "Lines of the file, or rows of the sheet, to ignore, counted from 1."),
		bind("missing", &s.Missing, list(words), "More spellings of \"no value\" in number and time columns."),
		bind("encoding", &s.Encoding, encodingName, "The text file's encoding, such as windows-1250. UTF-8, UTF-16 and Windows-1252 are detected."),
		bind("separator", &s.Separator, separator, "The character between cells, or comma, semicolon, tab, bar or spaces. Default: detected."),
		bind("decimal", &s.Decimal, decimalMark, `The decimal mark: "." or ",", also written dot or comma. Default: detected for each column.`),
		bind("date_order", &s.DateOrder, dateOrder, "Whether dates such as 03/04/2025 have the day first (dmy) or the month (mdy); ymd is for dates such as 25-03-14. Default: detected."),
		bind("swapped_dates", &s.SwappedDates, boolean,
			"true swaps back the day and the month of the dates that a spreadsheet misread. false says that it did not."),
	}
}

func sourceRule() rule[*Source] {
	r := object(func() *Source { return &Source{Header: true, Columns: &Roles{at: Places{broken: true}}} })
	return rule[*Source]{schema: r.schema, read: func(l *loader, n *yaml.Node) *Source {
		s := r.read(l, n)
		if n.Kind == yaml.MappingNode {
			s.Settings = flatten(n, "", "file", "rows", "sqlite")
		}
		if rows := valueOf(n, "rows"); rows != nil { // too long to repeat, but a change must show
			sum := sha256.Sum256([]byte(inline(rows)))
			s.Settings = append(s.Settings, Setting{"rows", fmt.Sprintf("SHA-256 %x", sum[:6])})
		}
		return s
	}}
}

// IsDatabase reports whether the rows come from a query.
func (s *Source) IsDatabase() bool { return s.SQLite != "" || s.PostgresEnv != "" }

func (s *Source) check(l *loader) {
	s.checkSheets(l)
	l.exactlyOne(s.At, "a source", "file", "rows", "sqlite", "postgres_env")
	s.checkPlant(l)
	if s.IsDatabase() {
		l.exactlyOne(s.At, "a database source", "query")
		l.refuse(s.At, "with a database", "header", "skip_lines")
	} else {
		l.refuse(s.At, "without sqlite or postgres_env", "query")
	}
	if !s.At.Has("file") {
		l.refuse(s.At, "without file", "sheet", "encoding", "separator")
	}
	if s.CoversPeriod = s.completeAsWritten == "period"; !s.CoversPeriod && s.completeAsWritten != "" {
		var err error
		if s.CompleteUntil, err = period.Between(s.completeAsWritten, s.completeAsWritten); err != nil {
			l.failAt(s.At.Of("complete_until"), "%v", err).Hint("write the last day that the log covers, or the word period")
		}
	}
}

var (
	tableRows = rule[[]Row]{
		schema: func() *schema {
			return &schema{Type: "array", MinItems: 1, Items: &schema{Type: "array", Items: cellValue.schema()}}
		},
		read: func(l *loader, n *yaml.Node) []Row {
			if n.Kind != yaml.SequenceNode || len(n.Content) == 0 {
				l.expect(n, "a list of rows, headings first")
				return nil
			}
			rows := make([]Row, len(n.Content))
			for i, r := range n.Content {
				if rows[i].Line = r.Line; r.Kind != yaml.SequenceNode {
					l.expect(r, "a row in brackets, such as [Press, 2025-03-03 12:35]")
					continue
				}
				for _, c := range r.Content {
					rows[i].Cells = append(rows[i].Cells, cellValue.read(l, c))
				}
			}
			return rows
		},
	}

	variableForm = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)
	// variableName never repeats a wrong value: it is likely to be the URL, with its password.
	variableName = rule[string]{
		schema: func() *schema { return &schema{Type: "string", Pattern: variableForm.String()} },
		read: func(l *loader, n *yaml.Node) string {
			if !variableForm.MatchString(n.Value) {
				l.failExpected(n, "the name of an environment variable, such as PLANT_DB").
					Hint("put the URL in that variable: the study is printed in the report")
			}
			return n.Value
		},
	}

	encodingName = scalar("an encoding such as utf-8, utf-16, windows-1252 or shift_jis", &schema{Type: "string"},
		func(_ *loader, s string) (encoding.Encoding, bool) {
			if e, err := htmlindex.Get(s); err == nil {
				return e, true
			}
			e, _ := ianaindex.IANA.Encoding(s) // knows the DOS code pages
			return e, e != nil
		})

	separatorNames = map[string]string{
		"comma": ",", "semicolon": ";", "tab": "\t", `\t`: "\t", "bar": "|", "pipe": "|", "space": " ", "spaces": " ", "whitespace": " ",
	}
	separator = rule[string]{
		schema: func() *schema {
			return &schema{Type: "string", Examples: []string{"comma", "semicolon", "tab", "bar", "spaces"}}
		},
		read: func(l *loader, n *yaml.Node) string {
			if s, ok := separatorNames[strings.ToLower(n.Value)]; ok {
				return s
			}
			if len(n.Value) != 1 || n.Value[0] >= utf8.RuneSelf || strings.ContainsAny(n.Value, "\"\r\n") {
				l.expect(n, "one character in quotes, or comma, semicolon, tab, bar or spaces")
			}
			return n.Value
		},
	}

	decimalMark = into(choice(".", ",", "dot", "comma", "point"), func(v string, _ place) cell.Mark {
		if v == "," || v == "comma" {
			return cell.Comma
		}
		return cell.Dot
	})

	dateOrder = into(choice("dmy", "mdy", "ymd"), func(v string, _ place) cell.Order {
		return map[string]cell.Order{"dmy": cell.DayFirst, "mdy": cell.MonthFirst, "ymd": cell.YearFirst}[v]
	})
)

func (s *Source) checkSheets(l *loader) {
	if s.Sheets == nil {
		l.refuse(s.At, "without sheet", "sheet_column")
	}
	if s.SheetColumn.Position > 0 {
		l.failAt(s.At.Of("sheet_column"), "sheet_column is a position").Hint("write a new heading, such as Machine")
	}
	for i, name := range s.Sheets {
		s.Sheet = s.Sheets[0]
		if slices.ContainsFunc(s.Sheets[:i], func(earlier string) bool { return text.Fold(earlier) == text.Fold(name) }) {
			l.failAt(s.At.Of("sheet"), "the sheet %s is listed twice", text.Quote(name)).Hint("list it once")
		}
	}
}
