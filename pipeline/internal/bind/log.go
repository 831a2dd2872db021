package bind

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/period"
	"upkeep/internal/role"
	"upkeep/internal/sense"
	"upkeep/internal/text"
	"upkeep/internal/warning"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// logFacts are what is worked out once for all the analyses of a log.
type logFacts struct {
	register           *register
	keptAssets         records.Rows // of the register, by the log's own where
	all                records.Rows
	kinds              []analyses.Kind
	byDuration         []bool
	dateOnly           bool
	lastStart, horizon int64 // as in analyses.Log
	farEnds            records.Rows
	speaker            speaker
	calendars          [][]analyses.Window // those of the study, once they are needed
}

func (s *source) allRows() records.Rows {
	if s.all == nil {
		s.all = s.view.All()
	}
	return s.all
}

// readLog applies the source's keys of the plant, before any where.
func (s *source) readLog() error {
	if s.spec.EndsAtNextRow {
		s.view = s.view.WithEndsAtNextRow()
	}
	s.findFarEnds()
	if s.spec.Register != nil {
		err := s.joinRegister()
		if err != nil {
			return err
		}
	}
	if s.spec.Kinds != nil {
		var unmatched []*warning.UnmatchedKind
		s.kinds, unmatched = s.view.Kinds()
		for _, values := range unmatched {
			s.warn(values)
		}
	}
	roles := s.spec.Columns
	if !roles.IsLog() || roles.Duration == nil || roles.Duration.IsInterval() {
		return nil
	}
	s.dateOnly = roles.End == nil && s.view.N > 0 && !slices.ContainsFunc(s.view.Trusted(s.view.Start), s.hasClockTime)
	for _, duration := range s.view.Role(role.Duration) {
		if s.hasCalendar() {
			s.byDuration = append(s.byDuration, !math.IsNaN(duration))
		}
	}
	return nil
}

func (s *source) hasClockTime(at int64) bool {
	hour, minute, second := cell.In(at, s.owner.study.Zone).Clock()
	return at != records.NoTime && (hour+minute+second != 0 || at%cell.Second != 0)
}

func (s *source) hasCalendar() bool { return s.spec.Calendar != nil || !s.spec.CalendarColumn.IsZero() }

// commonCalendar returns the place, from 1, of the calendar of all the source's assets, or 0.
func (s *source) commonCalendar() int32 {
	return int32(slices.Index(s.owner.study.Calendars, s.spec.Calendar) + 1)
}

// calendarMargin is how far beyond the log and the periods the shifts are listed. It holds the period that the log
// begins in, and a stop whose duration uses up many closed days.
const calendarMargin = 2 * 366 * cell.Day

// shifts returns the shifts of the study's calendars, for all the time that an analysis may ask about.
func (s *source) shifts() [][]analyses.Window {
	if s.calendars != nil || !s.hasCalendar() {
		return s.calendars
	}
	from, to := int64(math.MaxInt64), int64(math.MinInt64)
	take := func(at int64) {
		if at != records.NoTime {
			from, to = min(from, at), max(to, at)
		}
	}
	for _, times := range [][]int64{s.view.Start, s.view.End} {
		for _, at := range s.view.Trusted(times) {
			take(at)
		}
	}
	if !s.since.IsZero() {
		take(s.owner.window(s.since).From)
		take(s.owner.window(s.owner.study.Period).To)
	}
	for _, row := range s.register.allowed() {
		take(s.register.assets[row].Service.From) // ages count from there
	}
	for _, c := range s.owner.study.Calendars {
		var shifts []analyses.Window
		if from <= to {
			shifts = c.Shifts(from-calendarMargin, to+calendarMargin, s.owner.study.Zone)
		}
		s.calendars = append(s.calendars, shifts)
	}
	return s.calendars
}

// shiftsInUse returns the shifts of the calendars that the assets have, or nil if some run round the clock.
func (s *source) shiftsInUse() (all [][]analyses.Window) {
	inUse := map[int32]bool{}
	if s.register == nil {
		inUse[s.commonCalendar()] = true
	}
	for _, row := range s.register.allowed() {
		inUse[s.register.assets[row].Calendar] = true
	}
	for i, shifts := range s.shifts() {
		if inUse[int32(i+1)] && !inUse[0] {
			all = append(all, shifts)
		}
	}
	return all
}

// stops returns the selected rows as a log of stops, with its assets and no groups. named asks for a Plant even
// where it would hold only the assets' names.
func (s *selection) stops(named bool) analyses.Log {
	log := analyses.Log{
		Start: records.Gather(s.view.Start, s.rows), End: records.Gather(s.view.End, s.rows), Unit: s.task.unit(),
		Kind: records.Gather(s.kinds, s.rows), ByDuration: records.Gather(s.byDuration, s.rows), DateOnly: s.dateOnly,
		Horizon: s.horizon,
	}
	plant := &analyses.Plant{Calendars: s.shifts(), Registered: s.register != nil}
	names := []string{""}
	switch {
	case s.register != nil:
		log.Asset, plant.Assets = s.registered()
		log.Assets = len(plant.Assets)
		names = nil
	case s.spec.Columns.Asset != nil:
		assets := s.view.Identify(s.rows, s.spec.Columns.Asset)
		log.Asset, log.Assets = assets.Of, len(assets.Names)
		names = assets.Names
		if slices.Contains(names, records.Blank) {
			warning.Add(&s.task.notes, "", &warning.BlankAsset{})
		}
	}
	for _, name := range names {
		plant.Assets = append(plant.Assets,
			analyses.Asset{Name: name, Service: analyses.Always(), Calendar: s.commonCalendar()})
	}
	if named || plant.Registered || plant.Calendars != nil {
		log.Plant = plant
	}
	return log
}

// registered returns the chosen assets in the register's order, and each selected row's place among them.
func (s *selection) registered() (of []int32, assets []analyses.Asset) {
	places := make([]int32, len(s.register.assets))
	for i, row := range s.assets {
		places[row] = int32(i)
		assets = append(assets, s.register.assets[row])
	}
	if len(assets) == len(places) {
		return records.Gather(s.register.rowOf, s.rows), assets
	}
	of = make([]int32, len(s.rows))
	for i, row := range s.rows {
		of[i] = places[s.register.rowOf[row]]
	}
	return of, assets
}

// groupAssets parts the log's assets by the analysis's group_by, which must describe them.
func (s *selection) groupAssets(log *analyses.Log) error {
	return s.groupAssetsBy(log, s.task.spec.GroupBy)
}

func (s *selection) groupAssetsBy(log *analyses.Log, by []specs.Column) error {
	for _, c := range by {
		if !s.view.DescribesAssets(c) {
			return fault.At(c.At, "%s is a column of the stops, but this analysis groups the assets",
				text.Quote(s.view.Title(c))).
				Hint("group by asset, or by a heading that only the source's register has")
		}
	}
	if by == nil {
		return nil
	}
	var groups records.Grouping
	if s.register != nil {
		groups = s.register.view.Group(s.assets, by)
	} else {
		ofRows := s.view.Group(s.rows, by)
		groups = records.Grouping{Of: make([]int32, log.Assets), Names: ofRows.Names}
		for i, asset := range log.Asset {
			groups.Of[asset] = ofRows.Of[i]
		}
	}
	for i, group := range groups.Of {
		log.Plant.Assets[i].Group = group
	}
	log.Plant.Groups = groups.Names
	if len(groups.Names) > maxGroups {
		return s.task.tooManyGroups(text.Count(len(groups.Names)))
	}
	return nil
}

// log returns the selected rows as a log, with the groups of its rows up to some kind. Where groups are by the
// register's headings alone, each has its own assets.
func (s *selection) log(upTo analyses.Kind) (analyses.Log, error) {
	by := s.task.spec.GroupBy
	isOfRows := func(c specs.Column) bool { return !s.view.DescribesAssets(c) }
	if s.register == nil || by == nil || slices.ContainsFunc(by, isOfRows) {
		return s.logByRows(false, by, upTo)
	}
	log := s.stops(false)
	err := s.groupAssets(&log)
	log.Groups = log.Plant.Groups
	log.Group = make([]int32, len(log.Asset))
	for i, asset := range log.Asset {
		log.Group[i] = log.Plant.Assets[asset].Group
	}
	return log, err
}

// logByRows is stops, with the groups of the rows up to some kind.
func (s *selection) logByRows(named bool, by []specs.Column, upTo analyses.Kind) (log analyses.Log, err error) {
	var groups records.Grouping
	s.shifts() // two of the steps need them
	err = s.task.atOnce(
		func() { log = s.stops(named) },
		func() { groups = s.groupRows(by, upTo) },
		func() {
			if s.view.Start != nil && !s.task.study.Period.IsZero() {
				s.coverage()
			}
		})
	log.Group, log.Groups = groups.Of, groups.Names
	if len(log.Groups) > maxGroups {
		return log, s.task.tooManyGroups(text.Count(len(log.Groups)))
	}
	return log, err
}

// groupRows groups the rows up to some kind. The others make no group, and stand in the first.
func (s *selection) groupRows(by []specs.Column, upTo analyses.Kind) records.Grouping {
	counted := s.rowsUpTo(upTo)
	groups := s.view.Group(counted, by)
	if len(counted) == len(s.rows) {
		return groups
	}
	of := counted[:len(s.rows)] // Keep made it for these rows alone, with room for all
	clear(of)
	for i, row := range s.rows {
		if s.kinds[row] <= upTo {
			of[i] = groups.Of[0]
			groups.Of = groups.Of[1:]
		}
	}
	return records.Grouping{Of: of, Names: groups.Names}
}

func (s *selection) rowsUpTo(kind analyses.Kind) records.Rows {
	if s.kinds == nil {
		return s.rows
	}
	return s.rows.Keep(func(row int32) bool { return s.kinds[row] <= kind })
}

// keepKinds keeps the rows up to some kind, and counts the others.
func (s *selection) keepKinds(upTo analyses.Kind) {
	before := len(s.rows)
	s.rows = s.rowsUpTo(upTo)
	s.task.otherKinds += before - len(s.rows)
}

// series returns the periods that end with the study's or, without one, the months of the log.
func (t *task) series(history int, log analyses.Log, toLastEnd bool) (series []analyses.Period) {
	periods := t.periodsBack(history - 1)
	if periods == nil && len(log.Start) > 0 {
		last := slices.Max(log.Start)
		if toLastEnd && log.End != nil {
			last = max(last+1, sense.LatestEnd(log.End, cmp.Or(log.Horizon, math.MaxInt64))) - 1
		}
		for p := period.MonthOf(cell.In(slices.Min(log.Start), t.study.Zone)); t.window(p).From <= last; p = p.Next() {
			periods = append(periods, p)
		}
	}
	for _, p := range periods {
		series = append(series, analyses.Period{Name: p.String(), From: t.window(p).From})
	}
	return series
}

// usualPeriods is how many earlier periods may show what is usual. With the period itself, they make a year of months.
const usualPeriods = 11

// planComparison notes how far back a comparison looks.
func (s *source) planComparison(compares, fetchesUsual bool) {
	switch {
	case s == nil || !compares:
	case fetchesUsual:
		s.lookBack(usualPeriods)
	default:
		s.lookBack(1)
	}
}

// comparedWith returns the period before the study's, and those before that.
func (t *task) comparedWith() (previous *analyses.Window, earlier []analyses.Window) {
	periods := t.periodsBack(usualPeriods)
	for _, p := range periods[:max(len(periods)-2, 0)] {
		earlier = append(earlier, *t.window(p))
	}
	return t.window(t.study.Period.Previous()), earlier
}
