package bind

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"upkeep/analyses"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// register is the list of a log's assets.
type register struct {
	source *source
	view   records.View     // as the log sees it
	assets []analyses.Asset // by its rows
	sound  records.Rows     // its rows that can be used, and that its own where keeps
	rowOf  []int32          // each of the log's rows in it, or −1
	stray  map[int32]bool   // the log's rows that it does not list, or that lie outside their asset's service
}

// allowed returns the register's sound rows, or nil if there is no register.
func (r *register) allowed() records.Rows {
	if r == nil {
		return nil
	}
	return r.sound
}

// planRegister tells a log's register which of its headings the log may need.
func (s *source) planRegister() {
	listing := s.owner.sourceOf(s.spec.Register)
	if listing == nil {
		return
	}
	listing.plan.Lend(s.plan)
	if !s.spec.CalendarColumn.IsZero() {
		listing.plan.Group(s.spec.CalendarColumn)
	}
}

// joinRegister finds each stop's asset, and marks the rows of both tables that do not fit.
func (s *source) joinRegister() error {
	listing := s.owner.sourceOf(s.spec.Register)
	if listing.err != nil {
		return errSourceFailed
	}
	listing.used = true
	r := &register{source: listing, stray: map[int32]bool{}}
	problems, err := r.read(s)
	if err != nil {
		return err
	}
	listed, more := r.index()
	problems = listing.kept.Among(slices.Concat(listing.view.Problems(listing.kept), listing.unsure, problems, more))
	listing.problems = append(listing.problems, problems...)
	r.sound = listing.kept.Without(problems)
	s.view = s.view.WithProblems(r.match(s, listed))
	s.view, r.view, err = s.view.Borrow(listing.view, r.rowOf)
	s.register = r
	return err
}

// read gives each row of the register its name, its service and its calendar.
func (r *register) read(log *source) (problems []records.Problem, err error) {
	view, roles := r.source.view, r.source.spec.Columns
	names := view.Identify(view.All(), roles.Asset)
	r.assets = make([]analyses.Asset, view.N)
	for row, name := range names.Of {
		r.assets[row] = analyses.Asset{Name: names.Names[name], Service: analyses.Always(), Calendar: log.commonCalendar()}
	}
	readDates := func(c specs.Column, end func(*analyses.Window) *int64) error {
		if c.IsZero() {
			return nil
		}
		times, bad, err := view.Dates(c)
		problems = append(problems, bad...)
		for row, at := range times {
			if at != records.NoTime {
				*end(&r.assets[row].Service) = at
			}
		}
		return err
	}
	err = fault.Join(
		readDates(roles.InService, func(w *analyses.Window) *int64 { return &w.From }),
		readDates(roles.OutOfService, func(w *analyses.Window) *int64 { return &w.To }))
	for row, a := range r.assets {
		if a.Service.To < a.Service.From {
			problems = append(problems, view.Bad(int32(row), roles.OutOfService, "%s left service before it entered it",
				text.Quote(a.Name)))
		}
	}
	return append(problems, r.readCalendars(log)...), err
}

func (r *register) readCalendars(log *source) (problems []records.Problem) {
	column := log.spec.CalendarColumn
	if column.IsZero() {
		return nil
	}
	var names []string
	for _, c := range log.owner.study.Calendars {
		names = append(names, c.Name)
	}
	for row, name := range r.source.view.Texts(column) {
		at := slices.IndexFunc(names, func(known string) bool { return text.Fold(known) == text.Fold(name) })
		r.assets[row].Calendar = int32(at + 1)
		if at < 0 && name != "" {
			problems = append(problems, r.source.view.Bad(int32(row), column,
				"%s is not defined under calendars (define it, or leave the cell blank for round the clock)", text.Quote(name)))
		}
	}
	return problems
}

// index returns each asset's row by its folded name. Rows that the register's own where leaves out come last.
func (r *register) index() (listed map[string]int32, problems []records.Problem) {
	view, column := r.source.view, r.source.spec.Columns.Asset[0]
	listed = map[string]int32{}
	for _, row := range r.source.kept {
		name := r.assets[row].Name
		first, isListed := listed[text.Fold(name)]
		switch {
		case name == records.Blank:
			problems = append(problems, view.Bad(row, column, "the asset is missing"))
		case !strings.ContainsFunc(name, isLetterOrDigit): // a rule or a mark under the table would count as an asset
			problems = append(problems, view.Bad(row, column, "%s is no name of an asset", text.Quote(name)))
		case isListed:
			_, line := view.Locate(first)
			problems = append(problems, view.Bad(row, column, "%s is already listed on line %d", text.Quote(name), line))
		default:
			listed[text.Fold(name)] = row
		}
	}
	for row, a := range r.assets {
		_, isListed := listed[text.Fold(a.Name)]
		if !isListed && a.Name != records.Blank {
			listed[text.Fold(a.Name)] = int32(row)
		}
	}
	return listed, problems
}

// match fills in rowOf, and returns the log's rows that do not fit the register.
func (r *register) match(log *source, listed map[string]int32) (problems []records.Problem) {
	view, roles := log.view, log.spec.Columns
	names := view.Identify(log.allRows(), roles.Asset)
	rows, wrong := make([]int32, len(names.Names)), make([]string, len(names.Names))
	for i, name := range names.Names {
		rows[i], wrong[i] = r.find(name, listed)
	}
	r.rowOf = names.Of
	for row, name := range names.Of {
		r.rowOf[row] = rows[name]
		switch {
		case rows[name] < 0:
			problems = append(problems, view.Bad(int32(row), roles.Asset[0], "%s", wrong[name]))
		case view.Start == nil || view.Start[row] == records.NoTime:
			continue
		case view.Start[row] < r.assets[rows[name]].Service.From:
			a := r.assets[rows[name]]
			problems = append(problems, view.Bad(int32(row), roles.Start[0],
				"%s entered service only on %s, by the register", text.Quote(a.Name), log.owner.day(a.Service.From)))
		case view.Start[row] >= r.assets[rows[name]].Service.To:
			a := r.assets[rows[name]]
			problems = append(problems, view.Bad(int32(row), roles.Start[0],
				"%s had left service on %s, by the register", text.Quote(a.Name), log.owner.day(a.Service.To)))
		default:
			continue
		}
		r.stray[int32(row)] = true
	}
	return problems
}

// find returns an asset's row, or −1 and why its stops cannot be used.
func (r *register) find(name string, listed map[string]int32) (row int32, wrong string) {
	row, isListed := listed[text.Fold(name)]
	if !isListed {
		return -1, fmt.Sprintf("%s is not in the register %s", text.Quote(name), text.Quote(r.source.spec.Name))
	}
	_, isKept := slices.BinarySearch(r.source.kept, row)
	_, isSound := slices.BinarySearch(r.sound, row)
	if isKept && !isSound {
		return -1, fmt.Sprintf("the row of %s in the register is bad", text.Quote(name))
	}
	return row, ""
}

// narrow applies a where. With a register, its conditions on the assets choose among those, and the log keeps the
// stops of the assets that are chosen. A stray stop is kept with its problem, since it is not known to be out.
func (s *source) narrow(rows, assets records.Rows, where []*specs.Condition) (*selection, []records.Problem, error) {
	r := s.register
	var ofAssets, ofRows []*specs.Condition
	for _, c := range where {
		if r != nil && s.view.DescribesAssets(c.Column) {
			ofAssets = append(ofAssets, c)
		} else {
			ofRows = append(ofRows, c)
		}
	}
	rows, unsure, err := s.view.Where(rows, ofRows)
	if r == nil || err != nil {
		return &selection{source: s, rows: rows}, unsure, err
	}
	assets, unsureAssets, err := r.view.Where(assets, ofAssets)
	r.source.problems = append(r.source.problems, unsureAssets...)
	assets = assets.Without(unsureAssets)
	if len(assets) < len(r.assets) {
		rows = s.stopsOf(rows, assets, ofAssets)
	}
	return &selection{source: s, rows: rows, assets: assets}, rows.Among(unsure), err
}

func (s *source) stopsOf(rows, assets records.Rows, where []*specs.Condition) records.Rows {
	r := s.register
	chosen := make([]bool, len(r.assets))
	for _, row := range assets {
		chosen[row] = true
	}
	var stray records.Rows
	if len(r.stray) > 0 {
		stray = rows.Keep(func(row int32) bool { return r.stray[row] })
	}
	for _, c := range where {
		if s.view.IsTheAsset(c.Column) { // a stray stop does have a name to be left out by
			stray, _, _ = s.view.Where(stray, []*specs.Condition{c})
		}
	}
	return rows.Keep(func(row int32) bool {
		_, isStray := slices.BinarySearch(stray, row)
		return isStray || r.rowOf[row] >= 0 && chosen[r.rowOf[row]]
	})
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }
