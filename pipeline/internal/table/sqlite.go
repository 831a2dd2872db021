package table

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/hex"
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver
)

var zonedTime = regexp.MustCompile(`"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]* ?(Z|UTC|[+-]\d\d(:?\d\d)?)"`)

// SQLite runs a query on a database file and returns its snapshot. With frozen, the file is taken not to change.
//
// SQLite compares times as text, so local midnights cut times in UTC at the wrong hour. Where the times prove to have
// an offset, or there is no row to tell, a day more is fetched at each end.
func SQLite(ctx context.Context, path string, frozen bool, q Query) ([]byte, error) {
	rows, err := queryInPlace(ctx, path, frozen, q)
	_, values, _ := q.statement(ofSQLite) // its error is the query's too
	isEmpty := bytes.Count(rows, []byte("\n")) == 1
	if err != nil || !q.MayWiden || len(values) == 0 || !isEmpty && !zonedTime.Match(rows) {
		return rows, err
	}
	q.From, q.To = addDays(q.From, -1), addDays(q.To, 1)
	wider, err := queryInPlace(ctx, path, frozen, q)
	if err == nil && !zonedTime.Match(wider) {
		return rows, nil
	}
	return wider, err
}

func addDays(date string, days int) string {
	t, _ := time.Parse(time.DateOnly, date) // a Query holds no other
	return t.AddDate(0, 0, days).Format(time.DateOnly)
}

// querySQLite returns a query's snapshot. With frozen, the file is taken not to change, and nothing is locked.
func querySQLite(ctx context.Context, path string, frozen bool, q Query) ([]byte, error) {
	statement, values, err := q.statement(ofSQLite)
	if err != nil {
		return nil, err
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: "mode=ro&_dqs=0&_pragma=query_only(1)&_pragma=busy_timeout(10000)&_pragma=temp_store(memory)"}
	if frozen {
		address.RawQuery += "&immutable=1"
	}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	defer db.Close()
	ctx, cancel := context.WithTimeout(ctx, queryTime)
	defer cancel()
	args := make([]any, len(values))
	for i, v := range values {
		args[i] = v
	}

	headings, err := sqliteHeadings(ctx, db, statement, args)
	if err != nil {
		return nil, err
	}
	// The driver turns the text of a DATETIME column into a time in UTC, although it
	// named no zone. A unary plus hides the declared type, and the text stays as it is.
	names, cells := make([]string, len(headings)), make([]Cell, len(headings))
	for i, h := range headings {
		names[i], cells[i] = fmt.Sprint("c", i), Cell{Text: h}
	}
	rows, err := db.QueryContext(ctx, fmt.Sprintf("WITH upkeep_rows(%s) AS (\n%s\n) SELECT +%s FROM upkeep_rows",
		strings.Join(names, ", "), statement, strings.Join(names, ", +")), args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var s snapshot
	row, targets := make([]any, len(cells)), make([]any, len(cells))
	for i := range row {
		targets[i] = &row[i]
	}
	for err = s.add(cells); err == nil && rows.Next(); err = s.add(cells) {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		for i, v := range row {
			cells[i] = sqliteCell(v)
		}
	}
	if err != nil {
		return nil, err
	}
	return s.bytes(), rows.Err()
}

var renumbered = regexp.MustCompile(`:\d+$`)

func sqliteHeadings(ctx context.Context, db *sql.DB, statement string, args []any) ([]string, error) {
	rows, err := db.QueryContext(ctx, "SELECT * FROM (\n"+statement+"\n) LIMIT 0", args...)
	if err != nil {
		for _, verb := range []string{"delete", "insert", "update", "replace"} {
			if strings.Contains(strings.ToLower(err.Error()), `near "`+verb+`"`) {
				return nil, errWrites
			}
		}
		return nil, err
	}
	defer rows.Close()
	headings, err := rows.Columns()
	for i, heading := range headings {
		// The wrapping query numbers a heading that stands twice, which would hide that it does.
		name := renumbered.ReplaceAllString(heading, "")
		if slices.ContainsFunc(headings[:i], func(earlier string) bool { return strings.EqualFold(earlier, name) }) {
			headings[i] = name
		}
	}
	return headings, err
}

func sqliteCell(v any) Cell {
	switch v := v.(type) {
	case nil:
		return Cell{}
	case int64:
		return Cell{Text: strconv.FormatInt(v, 10), Number: true}
	case float64:
		return Cell{Text: formatNumber(v), Number: true}
	case []byte:
		return Cell{Text: hex.EncodeToString(v)}
	}
	return Cell{Text: fmt.Sprint(v)}
}
