package guess

import (
	"cmp"
	"math"
	"slices"
	"time"

	"upkeep/internal/vocabulary"
)

// moment is a time that each row gives: in one column, as a date and a clock time, or as a year, month and day.
type moment struct {
	words
	columns  []*column
	at       []float64 // for each row; NaN where it has none
	hasClock bool
	fill     float64
	noClock  float64 // the share of the rows that have a date, but nothing in the column of clock times
}

// newMoment joins columns in the order that a study names them in.
func newMoment(columns ...*column) *moment {
	m := &moment{columns: columns, at: make([]float64, len(columns[0].codes)), hasClock: columns[0].clocked > 0.2}
	var clock *column
	if len(columns)%2 == 0 {
		clock, m.hasClock = columns[len(columns)-1], true
	}
	for row := range m.at {
		m.at[row] = dateAt(columns, row)
		if clock != nil && !math.IsNaN(clock.at(row).clock) {
			m.at[row] += clock.at(row).clock
		} else if clock != nil && isKnown(m.at[row]) {
			m.noClock += 1 / float64(len(m.at))
		}
	}
	for _, c := range columns {
		m.words = append(m.words, c.words...)
	}
	m.fill = share(countOf(m.at, isKnown), len(m.at))
	return m
}

func isKnown(x float64) bool { return !math.IsNaN(x) }

func dateAt(columns []*column, row int) float64 {
	if len(columns) < 3 {
		return columns[0].at(row).date
	}
	year, month, date := columns[0].at(row).number, columns[1].at(row).number, columns[2].at(row).number
	if math.IsNaN(year + month + date) {
		return math.NaN()
	}
	return float64(time.Date(int(year), time.Month(month), int(date), 0, 0, 0, 0, time.UTC).Unix())
}

func (m *moment) name() string { return namesOf(m.columns) }

func (m *moment) knownAs(role string) float64 { return m.columns[0].knownAs(role) }

// isMonthly reports whether the dates stand for whole months.
func (m *moment) isMonthly() bool {
	isOtherDay := func(t float64) bool { return isKnown(t) && time.Unix(int64(t), 0).UTC().Day() != 1 }
	return !m.hasClock && countOf(m.at, isKnown) > 2 && !slices.ContainsFunc(m.at, isOtherDay)
}

// span returns the time from the first to the last.
func (m *moment) span() float64 {
	known := keep(m.at, isKnown)
	if len(known) == 0 {
		return 0
	}
	return slices.Max(known) - slices.Min(known)
}

// moments returns every time that a row can be said to give.
func (s *sheet) moments() (all []*moment) {
	for _, c := range keep(s.columns, (*column).isDate) {
		all = append(all, newMoment(c))
	}
	if all == nil {
		all = s.dateInParts()
	}
	days := keep(all, func(m *moment) bool { return !m.hasClock })
	for _, clock := range s.columns {
		isLength := (clock.says("duration", "total", "effort") || clock.looksLikeLengths()) &&
			!clock.says("starting", "ending")
		if clock.isClock() && clock.distinct > 1 && !isLength && len(days) > 0 {
			date := slices.MaxFunc(days, func(a, b *moment) int { return cmp.Compare(a.fits(clock), b.fits(clock)) })
			all = append(all, newMoment(append(slices.Clone(date.columns), clock)...))
		}
	}
	return all
}

func (s *sheet) dateInParts() []*moment {
	var parts []*column
	for _, list := range []vocabulary.List{"years", "month", "day"} {
		at := slices.IndexFunc(s.columns, func(c *column) bool {
			return c.without("stopping", "starting").is(list) && c.whole >= mostly
		})
		if at < 0 {
			return nil
		}
		parts = append(parts, s.columns[at])
	}
	return []*moment{newMoment(parts...)}
}

// fits weighs whether a column of clock times belongs to this date.
func (m *moment) fits(clock *column) float64 {
	points := 2*float64(m.shared(clock.words)) + 3*m.plainness()
	points += pointsIf(clock.position == m.columns[len(m.columns)-1].position+1, 1.5)
	points -= pointsIf(m.isMonthly(), 5)
	for _, list := range []vocabulary.List{"starting", "ending", "intended", "entered", "changed"} {
		if m.says(list) && clock.says(list) {
			points++
		} else if m.says(list) {
			points -= 2
		}
	}
	return points
}

var startWeights = []weight{
	{"starting", 2}, {"stopping", 2}, {"actual", 1.5}, {"entered", -1}, {"ending", -3}, {"intended", -6},
	{"changed", -6}, {"installed", -5}, {"arriving", -1.5},
}

func (m *moment) asStart() float64 {
	return 3 + m.weigh(startWeights) + m.plainness() - pointsIf(m.isMonthly(), 3) + m.knownAs("start")
}

// isMute reports whether the heading has no word that is understood of a time.
func (m *moment) isMute() bool {
	return !m.says("when", "starting", "ending", "stopping", "repairing", "entered") && m.columns[0].known == ""
}

// plainness prefers a time with a clock, and one whose heading has no word that is not understood: "Date" to "Sales
// date".
func (m *moment) plainness() float64 {
	rest := m.columns[0].without("when", "starting", "ending", "stopping", "repairing", "actual", "entered", "state")
	isStrange := slices.ContainsFunc(rest, func(word string) bool { return len(word) > 3 })
	return pointsIf(m.hasClock, 1) - pointsIf(isStrange, 0.6) + m.fill/2
}

// A machine may also stop and then start, so the values have more say in an end than the heading has.
var endWeights = []weight{
	{"ending", 2}, {"stopping", 0.5}, {"actual", 1}, {"closing", -0.5}, {"starting", -1}, {"intended", -6},
	{"changed", -6}, {"installed", -5}, {"arriving", -1.5}, {"repairing", -0.7},
}

func (m *moment) asEnd() float64 {
	isEntry := m.says("entered") && !m.says("ending")
	return 1 + m.weigh(endWeights) + m.plainness() - pointsIf(isEntry, 2) + m.knownAs("end")
}

// best returns at most n of the candidates, those with the most points first.
func best[T any](candidates []T, n int, points func(T) float64) []T {
	scores, order := make([]float64, len(candidates)), make([]int, len(candidates))
	for i, c := range candidates {
		scores[i], order[i] = points(c), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	var sorted []T
	for _, i := range order[:min(n, len(order))] {
		sorted = append(sorted, candidates[i])
	}
	return sorted
}
