package guess

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"upkeep/internal/vocabulary"
)

// The kinds of row, as a study has them. That of a value which says nothing is "".
const (
	failure = "failure"
	planned = "planned"
	idle    = "idle"
	running = "running"
)

// mostKinds is how many values a column of kinds may have. A column of causes can be one.
const mostKinds = 300

// numberedCode is a value such as PM01, whose letters name a family of codes and not the kind of work.
var numberedCode = regexp.MustCompile(`^\pL{1,3}\d\d+$`)

// core leaves out the codes and the words that change nothing, as in "3 Machine running".
func (v value) core() words {
	isCode := func(word string) bool { return strings.ContainsAny(word, "0123456789") }
	return slices.DeleteFunc(v.words().without("asset", "line", "state"), isCode)
}

// isBreakdown reports whether a value says only that the row is a failure, as one of a list of kinds does.
func (v value) isBreakdown() bool {
	return v.core().is("breakdown") || words(vocabulary.Words(v.text)).is("breakdown") || v.words().says("unplanned")
}

// kind returns what a value says of its row. "Maintenance" alone may be a department, so it needs a list of kinds
// around it to be planned work.
func (v value) kind(amongKinds bool) string {
	const longestName = 10 // in words. A remark may mention anything
	w := v.words()
	isFault := w.says("breakdown", "damage")
	switch {
	case v.isBlank || isKnown(v.number) || len(w) > longestName:
		return ""
	case v.core().is("running") || w.is("running"):
		return running
	case v.isBreakdown():
		return failure
	case w.says("idle") && !w.says("breakdown", "repairing", "needs"), v.core().is("resting"):
		return idle
	case numberedCode.MatchString(v.text) && !words(vocabulary.Words(v.text)).is("planned"):
		return ""
	case v.isPlanned(isFault, amongKinds):
		return planned
	case isFault:
		return failure
	}
	return ""
}

// afternoon is a time such as 3PM or 12:30 pm.
var afternoon = regexp.MustCompile(`(?i)(^|[^\pL\d])\d\d? ?pm\b`)

func (v value) isPlanned(isFault, amongKinds bool) bool {
	const longestAbbreviation = 3
	w := v.words()
	if isFault { // an abbreviation, as in "PD fault", does not outweigh it
		w = keep(w, func(word string) bool { return len(word) > longestAbbreviation })
	}
	if afternoon.MatchString(v.text) {
		w = keep(w, func(word string) bool { return word != "pm" })
	}
	return w.says("planned") || w.says("routine") && !isFault && !w.says("trouble", "lacking") ||
		amongKinds && v.core().is("upkeep") || vocabulary.Of(v.text, nil) == vocabulary.NotFailures
}

// sorting is one column's way to tell failures from other rows.
type sorting struct {
	*column
	kinds      []string // of each value
	counts     []int    // of each value, in the rows that matter
	rows       map[string]int
	total      int
	amongKinds bool // some value is just "Breakdown", so the others are likely no breakdowns
	isPaired   bool // its two values take turns
}

func newSorting(c *column, rows []int) *sorting {
	s := &sorting{column: c, counts: make([]int, len(c.values)), rows: map[string]int{}, total: len(rows)}
	for _, row := range rows {
		s.counts[c.codes[row]]++
	}
	s.amongKinds = slices.ContainsFunc(c.values, value.isBreakdown)
	isRunning := func(v value) bool { return v.kind(false) == running }
	hasStates := c.says("state") && slices.ContainsFunc(c.values, isRunning)
	isFlag, codes, mayHoldStates := c.isFlag(), c.codeSet(), c.mayHoldStates()
	for i, v := range c.values {
		kind := v.kind(s.amongKinds)
		if kind == "" && hasStates && v.words().says("upkeep") {
			kind = planned
		}
		switch {
		case isFlag:
			kind = c.flagged(v)
		case codes != nil:
			kind = codes.kindOf(v)
		case kind == running && !mayHoldStates && (!s.amongKinds || v.words().says("output")):
			kind = "" // "Production" is a department there
		}
		s.kinds = append(s.kinds, kind)
		s.rows[kind] += s.counts[i]
	}
	return s
}

// mayHoldStates reports whether a word such as "Production" means that the asset ran.
func (c *column) mayHoldStates() bool {
	isPlain := func(v value) bool {
		return vocabulary.Of(v.text, nil) == vocabulary.NotFailures && v.kind(false) == running
	}
	isFault := func(v value) bool { return v.kind(false) == failure }
	return c.says("state") || c.known == "kind" ||
		slices.ContainsFunc(c.values, isPlain) && (c.says("cause", "stopping") || slices.ContainsFunc(c.values, isFault))
}

// flagged returns the kind of a yes or a no, by the heading.
func (c *column) flagged(v value) string {
	yes, no := "", ""
	core := c.without("stopping", "repairing", "yes", "no", "pieces")
	switch {
	case core.is("unplanned"):
		yes, no = failure, planned
	case core.is("planned"):
		yes, no = planned, failure
	case core.without("asset").is("running") && c.says("running-time"):
		yes, no = running, failure
	case c.known == "kind" || c.without("asset").is("breakdown"):
		yes, no = failure, running
	}
	if v.isYes() {
		return yes
	}
	return no
}

// present returns the places of the values that occur in the rows, the commonest first.
func (s *sorting) present() []int {
	places := keep(indices(len(s.values)), func(i int) bool { return s.counts[i] > 0 })
	return best(places, len(places), func(i int) float64 { return float64(s.counts[i]) })
}

// isCoded reports whether the values that say nothing are codes, which only the plant can explain.
func (s *sorting) isCoded() bool {
	const longestCode = 5
	coded := 0
	for i, v := range s.values {
		if s.kinds[i] == "" && !v.isBlank && (len(v.text) <= longestCode || isKnown(v.number)) {
			coded += s.counts[i]
		}
	}
	return share(coded, s.rows[""]) > mostly
}

// namesItsFailures reports whether a column of types of work has one for breakdowns. The rest are then other work.
func (s *sorting) namesItsFailures() bool {
	const common = 0.05
	isOfTypes := s.says("sort") || s.says("planned") && s.says("breakdown") // as "CM/PM" is
	return (s.says("work-kind") || isOfTypes && s.isCoded()) && s.fill() > alike && s.amongKinds &&
		s.rows[planned] > 0 &&
		share(s.rows[failure], s.total) >= common
}

// tellByDuration sorts the plant's own codes, and reports whether it could. That takes a duration in most rows of
// some codes, and in no row of the others.
func (s *sorting) tellByDuration(duration *column) bool {
	timed := make([]int, len(s.values))
	for row, code := range s.codes {
		if duration.at(row).number > 0 {
			timed[code]++
		}
	}
	isUnclear := func(i int) bool { return timed[i] > 0 && 2*timed[i] < s.counts[i] }
	isUntimed := func(i int) bool { return timed[i] == 0 }
	if slices.ContainsFunc(s.present(), isUnclear) || !slices.ContainsFunc(s.present(), isUntimed) {
		return false
	}
	for _, i := range s.present() {
		s.reassign(i, planned)
		if timed[i] > 0 {
			s.reassign(i, failure)
		}
	}
	return true
}

// reassign gives a kind to the value at a place.
func (s *sorting) reassign(place int, kind string) {
	s.rows[s.kinds[place]] -= s.counts[place]
	s.kinds[place] = kind
	s.rows[kind] += s.counts[place]
}

// unknownRows counts the rows that have a value, but one that says nothing.
func (s *sorting) unknownRows() (rows int) {
	for i, v := range s.values {
		if s.kinds[i] == "" && !v.isBlank {
			rows += s.counts[i]
		}
	}
	return rows
}

// hasPlannedCode reports whether one of a column of coded types is for planned work. Others may then be too.
func (s *sorting) hasPlannedCode() bool { return s.says("sort") && s.isCoded() && s.rows[planned] > 0 }

// isOpen reports whether a person must say which values are failures.
func (s *sorting) isOpen() bool {
	unknown := s.unknownRows()
	ofFailures := share(unknown, unknown+s.rows[failure])
	switch {
	case s.rows[failure]+s.rows[""] == 0, s.isPaired && s.rows[running] == 0:
		return true
	case s.namesItsFailures():
		return false
	case s.says("work-kind") && s.rows[failure] == 0 && s.rows[planned] > 2*s.rows[""] && unknown > 0:
		return true // in a list of planned work, the other types are likely planned too
	case s.says("work-kind") || s.says("state") || s.known == "kind":
		return ofFailures > 0.25 && (s.isCoded() || s.amongKinds && s.rows[running] == 0)
	case s.hasPlannedCode():
		return ofFailures > 0.25
	}
	return ofFailures > 0.96 && s.listsEveryStop()
}

// listsEveryStop reports whether "Breakdown" is one of many reasons for a stop, and not of many causes of failure.
func (s *sorting) listsEveryStop() bool {
	return s.amongKinds && s.distinct > 12 && (s.says("stopping") || !s.says("cause"))
}

// points weighs the column as the one that tells the kinds apart. statesOnly says that the log has nothing else to
// tell its stops by.
func (s *sorting) points(statesOnly bool) float64 {
	others := s.rows[planned] + s.rows[idle] + s.rows[running]
	isNamed := s.says("work-kind") || s.known == "kind" || statesOnly && s.says("state")
	// Among people's names or the like, one may be a word that is known.
	// And ON or OFF may be said of any switch.
	isChance := !isNamed && !s.says("state", "sort", "cause", "stopping", "note") &&
		(share(s.rows[""], s.total) > mostly || s.isSwitch())
	isChance = isChance || !isNamed && s.areStatesOfOrders(others)
	if len(s.present()) < 2 || others == 0 && (!isNamed || !s.isOpen()) || isChance {
		return 0
	}
	points := 1 + 3*share(s.total-s.rows[""], s.total) + 2*share(others, s.total) + 2*share(s.rows[running], s.total)
	points += pointsIf(s.isPlannedOrNot(), 3)
	points += pointsIf(isNamed, 2) + pointsIf(s.says("state", "sort"), 1) + s.knownAs("kind")/2
	return points - math.Log10(float64(s.distinct))/2 - 3*max(mostly-s.fill(), 0)*pointsIf(!s.isFlag(), 1)
}

func (s *sorting) isSwitch() bool {
	return s.distinct == 2 && s.rows[idle] > 0 && s.rows[failure]+s.rows[planned] == 0
}

// areStatesOfOrders takes the number of rows that seem to be no failures. An order that waits for parts is no idle
// asset, and one that has been scheduled is no planned work.
func (s *sorting) areStatesOfOrders(others int) bool {
	return s.says("state") && s.rows[failure] == 0 && (others == s.rows[idle] || s.rows[running] == 0 && s.isCoded())
}

// isPlannedOrNot reports whether nearly every row says in so many words that it was planned, or that it was not.
func (s *sorting) isPlannedOrNot() bool {
	saysSo := func(v value) bool { return v.words().says("planned", "unplanned") }
	return s.rows[failure] > 0 && s.rows[planned] > 0 && s.fill() > alike && s.shareOf(saysSo) == 1
}

// isPaperwork reports whether the values are the states of an order.
func (c *column) isPaperwork() bool {
	return c.distinct <= mostKinds && c.shareOf(func(v value) bool { return v.words().says("paperwork") }) > 0.4
}

func (c *column) isAmount() bool {
	return c.isNumber() && !c.isFlag() && (c.unit() != "" || c.says("duration", "count", "time"))
}

func (c *column) mayTellKinds() bool {
	const fewCauses = 60
	canBeListed := c.recurs() || c.is("cause") && c.distinct <= fewCauses
	isFreeText := !canBeListed || c.says("note") && !c.says("state", "cause", "stopping") && c.distinct > 30
	return c.isName() && !c.isAmount() && c.distinct <= mostKinds && !isFreeText && !c.isPaperwork() && c.known != never &&
		!c.says("bystander") && (c.asAsset() < namedAsset || c.isFlag())
}

// bestSorting returns nil where all rows seem to be failures.
func (d *draft) bestSorting(rows []int, statesOnly bool) *sorting {
	var found *sorting
	most := 0.0
	for _, c := range d.candidates("kind") {
		if !d.isGiven("kind") && !c.mayTellKinds() {
			continue
		}
		s := newSorting(c, rows)
		points := s.points(statesOnly) + pointsIf(d.isGiven("kind"), 100)
		if points > most {
			found, most = s, points
		}
	}
	return found
}

// saysLittle reports whether the column only tells running from standing, or is itself one of the causes.
func (s *sorting) saysLittle() bool {
	return s.is("cause") || s.rows[running] > 0 && s.rows[idle] == 0 && len(s.valuesOf(failure))+len(s.valuesOf("")) == 1
}
