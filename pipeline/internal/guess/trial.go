package guess

import (
	"fmt"
	"slices"
	"strings"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

const (
	// mostSkipped is the share of bad rows up to which they are skipped unasked.
	mostSkipped = 0.02
	// largeTable is the number of rows from which a trial leaves out the analyses that would only take time.
	largeTable = 100_000
)

// setting is a key that reading can ask for.
type setting struct {
	key, standIn string
	isTop        bool
	question     string
	answers      []string
}

var settings = []setting{
	{"date_order", "dmy", false, "In which order are the dates written?",
		[]string{"dmy: the day first", "mdy: the month first", "ymd: the year first"}},
	{"decimal", `"."`, false, "Which is the decimal mark?", []string{".: 1.5 is one and a half", ",: 1,5 is"}},
	{"swapped_dates", "true", false, "Did a spreadsheet swap the days and months?",
		[]string{"true: swap them back", "false: they are right"}},
	{"timezone", "UTC", true, "In which time zone is the plant? An example is Europe/Oslo.", nil},
	{"clock", "", false, "Is a value such as 45:12 in minutes or in hours?", []string{"m:ss: minutes", "h:mm: hours"}},
	{"bad_rows", "skip", false, "Are they to be left out?",
		[]string{"skip: leave them out, and list them in the report", "error: stop until they are corrected"}},
}

func (g *Guess) writeSettings(top, reading *section) {
	for _, s := range settings {
		into := reading
		if s.isTop {
			into = top
		}
		switch {
		case s.key == "clock": // it stands with its column
		case s.key == "swapped_dates" && g.isGiven(s.key):
			into.add(s.key+":", g.answer(s.key), "whether a spreadsheet took days for months")
		case g.isGiven(s.key):
			into.add(s.key+":", quoted(g.answer(s.key)), "")
		case g.settings[s.key] != nil:
			into.ask(s.key+":", s.standIn, g.settings[s.key])
		case s.key == "bad_rows" && g.skipsBad:
			into.add("bad_rows:", "skip", "a few rows cannot be used; the report lists them")
		}
	}
}

// askFor opens the question of a setting, and reports whether that is news.
func (g *Guess) askFor(key, why string) bool {
	at := slices.IndexFunc(settings, func(s setting) bool { return s.key == key })
	if at < 0 || g.settings[key] != nil {
		return false
	}
	q := among(key, why+"\n"+settings[at].question, settings[at].answers...)
	q.takesText = q.choices == nil
	g.settings[key] = q
	return true
}

// Trial returns the study to try on the whole file, with stand-ins for open answers and bad rows skipped. It returns
// nil if an answer is open that nothing can stand in for.
func (g *Guess) Trial() []byte {
	var lines section
	for _, l := range g.lines() {
		key := strings.TrimSpace(l.key)
		switch {
		case l.question != nil && l.value == "" && key != "asset:" && key != "status:":
			return nil
		case l.question != nil && l.value == "", key == "bad_rows:", l.isExtra && g.draft.sheet.allRows > largeTable:
			continue
		}
		l.question = nil
		lines = append(lines, l)
		if key == "records:" {
			lines.add("    bad_rows:", "skip", "")
		}
	}
	study, _ := lines.write()
	return study
}

// Outcome is what came of a trial.
type Outcome struct {
	Err           error
	Rows, Skipped int
	FirstSkipped  string            // its line and its reason
	Warnings      map[string]string // the message of each code
}

// Learn takes in a trial, and reports whether the study has changed so that it needs another.
func (g *Guess) Learn(o Outcome) (again bool) {
	for _, f := range fault.All(o.Err) {
		shown := g.draft.sheet.shows(f.Key)
		if shown != "" && !g.isGiven(f.Key) {
			g.answers[f.Key], again = []string{shown}, true
			continue
		}
		again = f.Key != "bad_rows" && g.askFor(f.Key, text.Capital(f.Message)+".") || again
	}
	isSpoilt := o.Err != nil && !again || share(o.Skipped, o.Rows) > mostSkipped
	switch {
	case isSpoilt && g.draft.register != nil:
		g.noRegister, again = true, true
	case o.Err != nil:
	case o.Warnings["old-open-stop"] != "" && !g.neverEnded:
		g.neverEnded, again = true, true
	default:
		g.skipsBad = o.Skipped > 0
		if isSpoilt {
			g.askFor("bad_rows", fmt.Sprintf("%s of the %s cannot be used. The first is %s.", text.Count(o.Skipped),
				text.Plural(o.Rows, "row"), o.FirstSkipped))
		}
		if !g.doubt(o.Warnings) {
			return false
		}
	}
	g.redraft()
	return again
}

// doubt turns a check of sense that has fired into a question, and reports whether it did. A check says nothing while
// the answer that it may hang on is only a stand-in. Nor is it a question where the table offers no other answer: it
// is then read back, and stands on page 1.
func (g *Guess) doubt(warnings map[string]string) bool {
	isAboutReading := func(l line) bool { return l.question != nil && l.question.key != "bad_rows" }
	if slices.ContainsFunc(g.lines(), isAboutReading) {
		return false
	}
	for _, c := range []struct {
		code, key string
		applies   bool
	}{
		{"low-availability", "asset", g.draft.overlaps && g.draft.lacksAsset},
		{"low-availability", failure, g.draft.hasKinds || g.draft.mayHaveKinds},
		{"mostly-merged", "asset", g.draft.mayHaveFinerAsset},
		{"duplicate-rows", "asset", g.draft.overlaps},
		{"low-availability", length, true},
		{"far-end", length, g.draft.farEndsWeigh},
		{"durations-disagree", length, true},
	} {
		if c.applies && warnings[c.code] != "" && g.doubts[c.key] == "" && !g.isGiven(c.key) {
			g.doubts[c.key] = firstSentence(warnings[c.code])
			return true
		}
	}
	return false
}

func firstSentence(s string) string {
	first, _, _ := strings.Cut(s, ". ")
	return strings.TrimSuffix(first, ".") + "."
}
