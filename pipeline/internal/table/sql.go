package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// sqlDialect is how a database quotes and comments.
type sqlDialect int

const (
	ofSQLite sqlDialect = iota
	ofPostgres
)

const commonTokens = `--[^\n]*|/\*|'[^']*'|"[^"]*"|::|:?[\pL_][\pL\d_$]*|\S`

var (
	sqlTokens = [...]*regexp.Regexp{
		ofSQLite:   regexp.MustCompile("\\[[^\\]]*\\]|`[^`]*`|" + commonTokens),
		ofPostgres: regexp.MustCompile(`(?s)[eE]'(?:\\.|''|[^'\\])*'|\$(?:[\pL_][\pL\d_]*)?\$|` + commonTokens),
	}
	reading = []string{"select", "with", "values", "table", "("}

	errWrites = errors.New("only one statement that reads (SELECT or WITH) is allowed: databases are opened read-only")
)

// token is a word, a sign or something quoted, in small letters.
type token struct {
	text     string
	from, to int
}

// tokens splits a query, and leaves out its comments.
func (d sqlDialect) tokens(query string) (all []token) {
	for at := 0; ; {
		found := sqlTokens[d].FindStringIndex(query[at:])
		if found == nil {
			return all
		}
		from, word := at+found[0], query[at+found[0]:at+found[1]]
		at += found[1]
		switch {
		case strings.HasPrefix(word, "--"):
			continue
		case word == "/*":
			at += d.commentLength(query[at:])
			continue
		case len(word) > 1 && word[0] == '$': // it quotes all up to its like
			inside, _, _ := strings.Cut(query[at:], word)
			at = min(at+len(inside)+len(word), len(query))
		}
		all = append(all, token{strings.ToLower(word), from, at})
	}
}

// commentLength measures a comment that has been opened. PostgreSQL lets them nest.
func (d sqlDialect) commentLength(rest string) (length int) {
	for depth := 1; depth > 0 && length < len(rest); length++ {
		switch {
		case strings.HasPrefix(rest[length:], "*/"):
			depth--
			length++
		case d == ofPostgres && strings.HasPrefix(rest[length:], "/*"):
			depth++
			length++
		}
	}
	return length
}

// onlyReads checks that tokens are one statement that reads. The database's read-only mode is the real guard. This
// also stops COPY, ATTACH and VACUUM INTO, which write files even then.
func onlyReads(tokens []token) bool {
	ended := false
	for _, t := range tokens {
		if ended && t.text != ";" {
			return false
		}
		ended = t.text == ";"
	}
	return len(tokens) > 0 && slices.Contains(reading, tokens[0].text)
}

// statement returns the query with numbered placeholders for :from and :to, and their values.
func (q Query) statement(d sqlDialect) (statement string, values []string, err error) {
	tokens := d.tokens(q.Text)
	if !onlyReads(tokens) {
		return "", nil, errWrites
	}
	isSign := func(i int) bool { return i < len(tokens) && (tokens[i].text == "+" || tokens[i].text == "-") }
	bounds, copied := map[string]string{":from": q.From, ":to": q.To}, 0
	var names []string
	for i, t := range tokens {
		value, isBound := bounds[t.text]
		if !isBound && t.text != ";" {
			continue
		}
		statement += q.Text[copied:t.from]
		copied = t.to
		if !isBound {
			continue
		}
		// In a sum, PostgreSQL would take a parameter for an interval like its neighbour.
		cast := ""
		if d == ofPostgres && (isSign(i-1) || isSign(i+1)) {
			cast = "::date"
		}
		if !slices.Contains(names, t.text+cast) {
			names = append(names, t.text+cast)
			values = append(values, value)
		}
		statement += fmt.Sprint([...]string{ofSQLite: "?", ofPostgres: "$"}[d], slices.Index(names, t.text+cast)+1, cast)
	}
	return statement + q.Text[copied:], values, nil
}
