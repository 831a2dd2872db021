package render

import "upkeep/render/internal/doc"

// besideUsual sets a column's figure and its usual beneath its heading.
func besideUsual[T any](w *writer, now column[T], usual func(T) float64) []column[T] {
	span := now.heading
	now.heading = w.plainly("downtime.col.now")
	return under(span, now, figures(w.plainly("downtime.col.usual"), usual))
}

// overTime is a figure as it usually is, as it was in the period before, and as it is now.
type overTime struct{ usual, before, now float64 }

// comparison is a group's failures and their downtime, or its jobs and their cost.
type comparison struct {
	name         string
	counts, sums overTime
}

// comparisonOf takes the names of the messages that head the counts and the sums.
func (s *section) comparisonOf(rows []comparison, ofCounts, ofSums string) *doc.Table {
	head := func(name string) string { return s.plainly("downtime.col." + name) }
	return tableOf(s.writer, "downtime.compare", nil, rows,
		cols(words(s.plainly("col.group"), func(c comparison) string { return s.nameOf(c.name) })),
		under(s.plainly(ofCounts),
			figures(head("usual"), func(c comparison) float64 { return c.counts.usual }),
			counts(head("before"), func(c comparison) float64 { return c.counts.before }),
			counts(head("now"), func(c comparison) float64 { return c.counts.now })),
		under(s.plainly(ofSums),
			figures(head("usual"), func(c comparison) float64 { return c.sums.usual }),
			figures(head("before"), func(c comparison) float64 { return c.sums.before }),
			figures(head("now"), func(c comparison) float64 { return c.sums.now })))
}
