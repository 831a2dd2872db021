// Package guess works out what a table holds, and drafts a study for it.
//
// Each kind of table has a reader, which reads a sheet as that kind, writes the study, and weighs the evidence: the
// headings, the values, and whether they agree. The draft with the most wins. What the evidence leaves open is a
// question, and so is a draft that fails its trial on the whole file. An answer is kept, and all is drafted again.
//
// The words are in the package vocabulary, and the headings of known exports in exports.txt.
package guess

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
)

const (
	// enough is the least evidence on which a table is taken to be of a kind.
	enough = 4
	// tie is the difference in evidence below which a person must choose.
	tie = 0.5
	// holds is the key of the question what kind of table it is.
	holds = "holds"
)

// reader is a kind of table.
type reader struct {
	name  string
	read  func(*draft) float64
	roles []string // those that a person can name
}

var readers = []reader{
	{"stops", readLog, []string{"asset", "start", "end", "duration", "effort", "cost", "kind", "count"}},
	{"repairs", readFleet, []string{"asset", "age", "status", "count"}},
	{"readings", readReadings, []string{"item", "age", "status"}},
	{"lives", readLives, []string{"age", "status", "mode", "count", "entry_age"}},
	{"times", readTimes, []string{"time_between_failures", "duration"}},
	{"totals", readTotals, []string{"count", "downtime"}},
	{"jobs", readJobs, []string{"duration", "effort", "count"}},
	{"costs", readCosts, []string{"cost"}},
}

// knowledge is what a person has said, and what trials have shown.
type knowledge struct {
	answers  map[string][]string  // by the key of the question, or by role. An empty one means none
	doubts   map[string]string    // why an answer is needed after all, by the key of the question
	settings map[string]*Question // the study's keys that reading has asked for

	neverEnded, noRegister bool
}

func (k *knowledge) isGiven(key string) bool {
	_, isGiven := k.answers[key]
	return isGiven
}

func (k *knowledge) answer(key string) string { return strings.Join(k.answers[key], "") }

// Guess is a study that is being worked out.
type Guess struct {
	Title, File string // as the study has them

	knowledge
	sheets   []*sheet
	encoding string
	skipsBad bool
	draft    *draft
	joined   []string  // the sheets that are read
	choice   *Question // of the sheet, if it is open
	putOff   map[string]bool
}

// New reads a file, and makes the first draft.
func New(ctx context.Context, name string, r io.ReadSeeker, given Given) (*Guess, error) {
	g := &Guess{putOff: map[string]bool{}}
	g.knowledge = knowledge{answers: map[string][]string{}, doubts: map[string]string{}, settings: map[string]*Question{}}
	err := g.read(ctx, name, r, table.Want{InOrder: true, Sheet: given.Sheet})
	if err == nil {
		err = g.takeGiven(name, given)
	}
	if err != nil {
		return nil, err
	}
	g.redraft()
	return g, nil
}

// read takes text in the encoding that it seems to have, if that is not one that run detects.
func (g *Guess) read(ctx context.Context, name string, r io.ReadSeeker, want table.Want) (err error) {
	const enoughText = 4 << 20
	g.sheets, err = readSheets(ctx, name, r, want)
	if !slices.ContainsFunc(fault.All(err), func(f *fault.Fault) bool { return f.Key == "encoding" }) {
		return err
	}
	_, unseekable := r.Seek(0, io.SeekStart)
	head, unreadable := io.ReadAll(io.LimitReader(r, enoughText))
	g.encoding, _ = text.LikelyEncoding(head)
	want.Encoding, _ = htmlindex.Get(g.encoding)
	if want.Encoding == nil || unseekable != nil || unreadable != nil {
		return err
	}
	_, err = r.Seek(0, io.SeekStart)
	if err == nil {
		g.sheets, err = readSheets(ctx, name, r, want)
	}
	return err
}

func (g *Guess) redraft() {
	var drafts []*draft
	for _, s := range g.sheets {
		if g.fits(s) {
			drafts = append(drafts, g.bestDraft(s))
		}
	}
	// The rows count for little: the largest sheet need not be the log.
	drafts = best(drafts, len(drafts), func(d *draft) float64 { return d.points + math.Log10(float64(d.sheet.allRows))/2 })
	g.draft = drafts[0]
	g.joined, g.choice = chooseSheets(drafts)
	if g.isGiven("sheet") {
		g.joined, g.choice = g.answers["sheet"], nil
	}
	if len(g.joined) > 1 {
		g.join(keep(drafts, func(d *draft) bool { return slices.Contains(g.joined, d.sheet.name) }))
	}
}

// join drafts one study for several sheets. Those of the same days stay in the order of the workbook.
func (g *Guess) join(parts []*draft) {
	sheets := keep(g.sheets, func(s *sheet) bool { return slices.Contains(g.joined, s.name) })
	areSideBySide := !followOneAnother(parts)
	if areSideBySide {
		g.joined = nil
		for _, s := range sheets {
			g.joined = append(g.joined, s.name)
		}
	}
	others := keep(sheets, func(s *sheet) bool { return s != g.draft.sheet })
	g.draft = g.bestDraft(pooled(append([]*sheet{g.draft.sheet}, others...), areSideBySide))
}

// fits reports whether a sheet is the one that was named, and has every column that was.
func (g *Guess) fits(s *sheet) bool {
	lacks := func(name string) bool { return s.find(name) == nil }
	return (!g.isGiven("sheet") || slices.Contains(g.answers["sheet"], s.name)) &&
		!slices.ContainsFunc(g.givenColumns(), lacks)
}

func (g *Guess) newDraft(s *sheet) *draft {
	d := &draft{knowledge: &g.knowledge, sheet: s, taken: map[*column]bool{}, holds: "a table"}
	d.leftOut = map[*column][]string{}
	d.others = keep(g.sheets, func(other *sheet) bool { return other != s })
	for _, role := range g.givenRoles() {
		d.take(d.columnsOf(role)...)
	}
	return d
}

// bestDraft reads a sheet as each kind of table that is still possible.
func (g *Guess) bestDraft(s *sheet) *draft {
	possible := g.possibleReaders()
	isForced := g.isGiven(holds) || len(g.givenRoles()) > 0
	var drafts []*draft
	for _, r := range possible {
		d := g.newDraft(s)
		d.isForced = isForced
		d.points = r.read(d)
		drafts = append(drafts, d)
	}
	drafts = best(drafts, len(drafts), func(d *draft) float64 { return d.points })
	isClear := drafts[0].points >= enough && (len(drafts) == 1 || drafts[0].points-drafts[1].points >= tie)
	if isClear || isForced && drafts[0].points > 0 {
		return drafts[0]
	}
	d := g.newDraft(s)
	d.points = drafts[0].points / 2
	d.askWhatItHolds()
	return d
}

func (d *draft) askWhatItHolds() {
	var columns []string
	for _, c := range d.free() {
		columns = append(columns, c.key())
	}
	q := &Question{key: holds, text: "What does a row hold? The columns are " + text.Some(columns, 30) + "."}
	q.choices = []choice{
		{"{asset: A, start: B, end: C}", "a stop or a work order; or duration or cost in place of end", []string{"stops"}},
		{"{duration: A}", "how long a job took; the type is then maintainability", []string{"jobs"}},
		{"{age: A, status: B}", "a unit's life; the type is then life", []string{"lives"}},
	}
	d.source.ask("columns:", "", q)
	d.analysis("review", "downtime", "", "or run init again with --column ROLE=HEADING")
}

// Open returns the first question that has been neither answered nor put off, or nil.
func (g *Guess) Open() *Question {
	for _, l := range g.lines() {
		if l.question != nil && !g.putOff[l.question.key] && !g.isGiven(l.question.key) {
			return l.question
		}
	}
	return nil
}

// Answer takes a person's reply, and reports whether it was understood. An empty one leaves the question in the study.
func (g *Guess) Answer(q *Question, reply string) bool {
	reply = strings.TrimSpace(reply)
	if reply == "" {
		g.putOff[q.key] = true
		return true
	}
	answer, ok := q.understand(reply)
	if ok {
		g.answers[q.key] = answer
		g.redraft()
	}
	return ok
}

func (g *Guess) lines() section {
	var top, reading section
	s := g.draft.sheet
	switch {
	case g.choice != nil:
		reading.ask("sheet:", quoted(s.name), g.choice)
	case len(g.joined) > 1:
		reading.add("sheet:", listOf(g.joined), "")
	case s.name != "" && (len(g.sheets) > 1 || g.isGiven("sheet")):
		reading.add("sheet:", quoted(s.name), "")
	}
	if s.names != nil && g.draft.taken[s.names] {
		reading.add("sheet_column:", s.names.name(), "holds the name of each row's sheet")
	}
	if g.encoding != "" {
		reading.add("encoding:", g.encoding, "the likeliest: check the names in the report")
	}
	if s.noHeader {
		reading.add("header:", "false", "columns are named by position")
	}
	if s.skipLine > 0 {
		reading.add("skip_lines:", fmt.Sprintf("[%d]", s.skipLine), "words beneath the header, such as units")
	}
	filled := g.draft.filledDown()
	if len(filled) > 0 {
		reading.add("fill_down:", namesOf(filled), "a blank means the same as above")
	}
	s.offerLanguage(&top)
	g.writeSettings(&top, &reading)
	return g.draft.lines(g.Title, g.File, top, reading)
}

// Study returns the study as it stands, and the lines that must still be filled in.
func (g *Guess) Study() ([]byte, []Gap) { return g.lines().write() }

// Guesses says what was guessed.
func (g *Guess) Guesses() []string {
	first := "it is " + g.draft.holds
	if len(g.sheets) > 1 {
		first += ", on the sheet " + text.Some(g.joined, 12)
	}
	guesses := append([]string{first}, g.draft.guesses...)
	filled := g.draft.filledDown()
	if len(filled) > 0 {
		guesses = append(guesses, "a blank in "+namesOf(filled)+" means the same as above")
	}
	return guesses
}

// TypicalStop returns the median length of a failure in hours. It is not above 0 if there is none.
func (g *Guess) TypicalStop() float64 { return g.draft.typical / hour }
