package bind

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/trend"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

// fleetTable is a table of ages at failure, for many assets.
type fleetTable struct {
	*selection
	all     records.Rows // that the source keeps, and that are sound
	assetOf []int32      // by row of the source
	failed  []bool       // likewise
	systems []trend.System
}

// prepareFleet takes how long each asset was observed from all its rows. A where or a group_by on the kind of
// failure must not cut that short, nor drop the assets that never failed in that way.
func prepareFleet(s *selection, opts trend.AgeOptions) error {
	f := &fleetTable{selection: s}
	err := f.observe()
	if err != nil {
		return err
	}
	groups, err := s.groups()
	if err != nil {
		return err
	}
	chosen := f.chosenAssets()
	ownGroup, areOwn := f.byAsset(s.rows, groups.Of)
	failures := make([]map[int32][]trend.Failures, len(groups.Names))
	account := &analyses.Account{Given: len(s.rows), Used: len(s.rows)}
	ages, counts := s.view.Role(role.Age), s.view.Role(role.Count)
	for i, row := range s.rows {
		failure, g := trend.Failures{Age: ages[row], Count: 1}, groups.Of[i]
		if counts != nil {
			failure.Count = counts[row]
		}
		if failures[g] == nil && (f.failed[row] || areOwn) {
			failures[g] = map[int32][]trend.Failures{}
		}
		if f.failed[row] && failure.Count > 0 {
			failures[g][f.assetOf[row]] = append(failures[g][f.assetOf[row]], failure)
		}
	}
	var fleets []trend.Fleet
	for g, name := range groups.Names {
		belongs := func(asset int) bool { return chosen[asset] && (!areOwn || ownGroup[asset] == int32(g)) }
		if failures[g] != nil {
			fleets = append(fleets, f.fleet(name, failures[g], belongs))
		}
	}
	s.task.notes.Rows = account
	s.task.run = func(each analyses.Each) (analyses.Result, error) { return trend.FromFleets(fleets, opts, each) }
	return nil
}

func (f *fleetTable) fleet(name string, failures map[int32][]trend.Failures, belongs func(asset int) bool) trend.Fleet {
	fleet := trend.Fleet{Name: name}
	for asset, system := range f.systems {
		if !belongs(asset) {
			continue
		}
		system.Failures = failures[int32(asset)]
		slices.SortStableFunc(system.Failures, func(a, b trend.Failures) int { return cmp.Compare(a.Age, b.Age) })
		last := len(system.Failures) - 1
		system.EndsInFailure = system.EndsInFailure && last >= 0 && system.Failures[last].Age == system.To
		fleet.Systems = append(fleet.Systems, system)
	}
	return fleet
}

// observe finds each asset's entry age and its greatest age, and sets the bad rows aside.
func (f *fleetTable) observe() error {
	view, roles := f.view, f.spec.Columns
	f.all = f.kept.Without(view.Problems(f.kept))
	failed, problems, err := f.selection.failed(f.all)
	if err != nil {
		return err
	}
	assets := view.Identify(f.all, roles.Asset)
	f.assetOf, f.failed = make([]int32, view.N), make([]bool, view.N)
	f.systems = make([]trend.System, len(assets.Names))
	ages, entries := view.Role(role.Age), view.Role(role.EntryAge)
	for i, row := range f.all {
		f.assetOf[row] = assets.Of[i]
		f.failed[row] = failed[i] && (f.kinds == nil || f.kinds[row] == analyses.Failure)
		system := &f.systems[assets.Of[i]]
		if entries != nil && entries[row] > 0 && (system.From == 0 || entries[row] < system.From) {
			system.From = entries[row]
		}
		if ages[row] >= system.To {
			system.EndsInFailure = f.failed[row] && (ages[row] > system.To || system.EndsInFailure)
			system.To = ages[row]
		}
	}
	for i, row := range f.all {
		switch {
		case assets.Names[assets.Of[i]] == records.Blank:
			problems = append(problems, view.Bad(row, roles.Asset[0], "the asset is missing"))
			f.systems[assets.Of[i]] = trend.System{}
		case f.failed[row] && ages[row] <= f.systems[assets.Of[i]].From:
			problems = append(problems, view.Bad(row, roles.Age.Column,
				"a failure must come after its asset's entry age, which is %s", text.Digits(f.systems[assets.Of[i]].From, 9)))
		}
	}
	f.reject(f.rows.Among(problems))
	return nil
}

// byAsset returns the value that each asset's rows have. ok is false if some asset's rows differ.
func (f *fleetTable) byAsset(rows records.Rows, values []int32) (of []int32, ok bool) {
	of = slices.Repeat([]int32{-1}, len(f.systems))
	for i, row := range rows {
		asset := f.assetOf[row]
		if of[asset] >= 0 && of[asset] != values[i] {
			return nil, false
		}
		of[asset] = values[i]
	}
	return of, true
}

// chosenAssets applies those conditions of the analysis's where that take or leave whole assets.
func (f *fleetTable) chosenAssets() []bool {
	chosen := slices.Repeat([]bool{true}, len(f.systems))
	for _, c := range f.task.spec.Where {
		kept, _, _ := f.view.Where(f.all, []*specs.Condition{c}) // selecting the rows has reported any fault
		isKept := make([]int32, len(f.all))
		for i, row := range f.all {
			_, found := slices.BinarySearch(kept, row)
			if found {
				isKept[i] = 1
			}
		}
		whole, _ := f.byAsset(f.all, isKept)
		for asset, kept := range whole {
			chosen[asset] = chosen[asset] && kept == 1
		}
	}
	return chosen
}
