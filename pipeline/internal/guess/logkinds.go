package guess

import "slices"

func (l *log) findKinds() {
	l.sorting = l.bestPairing()
	if l.sorting == nil {
		l.sorting = l.bestSorting(l.rows, l.mayBeStates())
	}
	l.findRunning()
	l.findDoubtedKinds()
	l.dropNeedlessKinds()
	l.setBlanksAside()
	s := l.sorting
	l.isStates = l.mayBeStates() && s != nil && !l.areInterleaved &&
		(s.isPaired || share(s.rows[running], len(l.rows)) > 0.1 || s.says("state") && s.isOpen())
}

// findRunning is for a log whose rows fill most of their assets' time. "Production" is then no department.
func (l *log) findRunning() {
	if !l.hasLength() || l.isGiven("kind") || l.sorting != nil && l.sorting.rows[running] > 0 {
		return
	}
	assets := len(withoutCopies(l.rows, l.asset))
	if sumOver(l.rows, l.length) < float64(assets)*l.start.span()/2 {
		return
	}
	for _, c := range keep(l.free(), (*column).mayTellKinds) {
		at := slices.IndexFunc(c.values, func(v value) bool { return v.kind(false) == running && v.words().says("output") })
		ofIt := keep(l.rows, func(row int) bool { return int(c.codes[row]) == at })
		if sumOver(ofIt, l.length) > sumOver(l.rows, l.length)/2 {
			l.sorting = newSorting(c, l.rows)
			l.sorting.reassign(at, running)
			return
		}
	}
}

// findDoubtedKinds is for a log whose rows follow one another and leave too little time to run. Some of its causes are
// then likely states of running, which is a better question than whether the lengths are right.
func (l *log) findDoubtedKinds() {
	const mostStates = 40
	if l.sorting != nil || l.isGiven("kind") || !l.hasLength() || !l.start.hasClock {
		return
	}
	codes := keep(l.free(), func(c *column) bool {
		return c.mayTellKinds() && c.distinct <= mostStates && c.fill() > alike && l.asCause(c, l.rows) > 1
	})
	l.mayHaveKinds = len(codes) > 0 && l.overlap(l.rows, l.asset) <= oftenOverlap
	if l.mayHaveKinds && l.doubts[failure] != "" {
		l.sorting = newSorting(best(codes, 1, func(c *column) float64 { return -float64(c.distinct) })[0], l.rows)
	}
}

// dropNeedlessKinds spares a question about a plant's own codes, where the report can do without the answer.
func (l *log) dropNeedlessKinds() {
	if l.sorting == nil || !l.sorting.isOpen() || l.isGiven("kind") || l.isGiven(failure) {
		return
	}
	remarks := l.tellByRemarks()
	switch {
	case remarks != nil:
		l.guessed("what the values of %s mean was told from the words in %s", l.sorting.name(), remarks.name())
	case l.duration != nil && l.duration.known == "duration" && l.mostHaveDuration(): // only a breakdown has one
		l.sorting = nil
	case l.duration != nil && l.duration.known == "duration" && l.sorting.tellByDuration(l.duration):
		l.guessed("only some values of %s ever have a duration, so they are the failures", l.sorting.name())
	case !l.hasLength() && l.cost != nil:
		l.source.add("# kinds:", "{column: "+l.sorting.name()+", failure: [A, B], otherwise: planned}", "for a trend")
		l.guessed("there is no trend until kinds says which values of %s are failures", l.sorting.name())
		l.take(l.sorting.column)
		l.sorting, l.hasUnknownKinds = nil, true
	}
}

// setBlanksAside is for a sheet with a column for each class of delay. A row that is blank where maintenance is called
// planned or unplanned, and has its reason in a column that no such row uses, is another department's.
func (l *log) setBlanksAside() {
	s := l.sorting
	if s == nil || l.isGiven("kind") || s.rows[failure] == 0 || s.rows[planned] == 0 || s.unknownRows() > 0 {
		return
	}
	blanks := keep(l.rows, func(row int) bool { return s.at(row).isBlank })
	isOtherClass := func(c *column) bool {
		ofBlanks := countOf(blanks, func(row int) bool { return !c.at(row).isBlank })
		return c.isText() && c.says("stopping", "unplanned") && share(ofBlanks, c.filled) > always
	}
	others := keep(l.free(), isOtherClass)
	hasOtherClass := func(row int) bool {
		return slices.ContainsFunc(others, func(c *column) bool { return !c.at(row).isBlank })
	}
	if len(blanks) < manyRows || 2*countOf(blanks, hasOtherClass) <= len(blanks) {
		return
	}
	for i, v := range s.values {
		if v.isBlank {
			s.reassign(i, idle)
		}
	}
}

func (l *log) mostHaveDuration() bool {
	hasOne := func(row int) bool { return l.duration.at(row).number > 0 }
	return share(countOf(l.rows, hasOne), len(l.rows)) >= mostly
}
