package guess

import "slices"

// isAllPlanned reports whether the type of work is a planned one in every row, and the jobs have a length or a cost.
func (l *log) isAllPlanned() bool {
	isPlanned := func(v value) bool { return v.kind(false) == planned }
	saysSo := func(c *column) bool {
		return (c.says("work-kind") || c.known == "kind") && c.isText() && c.fill() == 1 && c.shareOf(isPlanned) == 1
	}
	hasAmounts := l.hasLength() || l.effort != nil || l.cost != nil
	return hasAmounts && !l.isGiven("kind") && slices.ContainsFunc(l.sheet.columns, saysSo)
}

// writePlannedWork writes the analyses that need no failures.
func (l *log) writePlannedWork() {
	l.holds, l.failures = "a list of planned jobs, with no failures", l.rows
	if l.cost != nil {
		l.analysis("cost", "cost", l.grouping(), "where the money goes")
	}
	if l.hasLength() || l.effort != nil {
		l.analysis("jobs", "maintainability", "", "how long jobs take")
	}
}
