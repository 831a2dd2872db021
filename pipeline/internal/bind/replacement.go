package bind

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"upkeep/analyses"
	"upkeep/analyses/replacement"
	"upkeep/internal/fault"
	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/specs"
)

func planReplacement(b *Study, a *specs.Analysis) {
	for _, p := range a.Kind.(*specs.Replacement).Policies {
		s := b.request(cmp.Or(p.Source, a.Source), a)
		s.planLives()
		if s != nil && p.Parameter != nil {
			s.plan.Watch(p.Parameter.Columns...)
		}
	}
}

func prepareReplacement(t *task) error {
	spec := t.spec.Kind.(*specs.Replacement)
	opts := replacement.Options{
		Baseline: slices.Index(spec.Policies, spec.Baseline), Basis: spec.Basis, ItemsInService: spec.ItemsInService, UsePerYear: spec.UsePerYear,
		Confidence: t.spec.Confidence, Distribution: spec.Distribution, DiscountRate: spec.DiscountRate,
		Plan:           planOf(spec.Plan),
		PoolsResamples: spec.PoolsResamples,
		Costs: replacement.Costs{
			Name: spec.Costs.Name, Planned: items(spec.Costs.Planned), Failure: items(slices.Concat(spec.Costs.Extra, spec.Costs.Total)), FailureIsTotal: spec.Costs.Total != nil,
		},
	}
	var fleets []replacement.Fleet
	index := map[string]int{}
	fleet := func(name string) *replacement.Fleet {
		_, known := index[text.Fold(name)]
		if !known {
			index[text.Fold(name)] = len(fleets)
			fleets = append(fleets, replacement.Fleet{Name: name, Units: make([][]replacement.Unit, len(spec.Policies))})
		}
		return &fleets[index[text.Fold(name)]]
	}
	if w := spec.Weibull; w != nil {
		opts.Weibull = &replacement.Weibull{Shape: w.Shape, Scale: w.Scale}
		fleet(records.Whole)
		t.whole = records.Whole
	}
	sources := map[*specs.Source]*lives{} // each is read once, for all the policies that use it
	var faults []error
	for i, p := range spec.Policies {
		policy, from := policyOf(p), cmp.Or(p.Source, t.spec.Source)
		policy.Given = from == nil
		if from != nil {
			if sources[from] == nil {
				l, err := t.lives(from, nil)
				if err != nil {
					return err
				}
				sources[from] = l
			}
			s := sources[from]
			faults = append(faults, s.describeParameter(p, &policy))
			for g, units := range s.unitsFor(p) {
				if units != nil {
					f := fleet(s.groups[g].Name)
					f.Units[i] = units
					f.FromLog = f.FromLog || s.groups[g].FromLog
					f.UnknownAge = max(f.UnknownAge, s.groups[g].Unseen)
				}
			}
		}
		opts.Policies = append(opts.Policies, policy)
	}
	t.run = func(each analyses.Each) (analyses.Result, error) { return replacement.Compare(fleets, opts, each) }
	return fault.Join(faults...)
}

func planOf(spec *specs.Plan) *replacement.Plan {
	if spec == nil {
		return nil
	}
	plan := &replacement.Plan{Years: spec.Years}
	if spec.Spares != nil {
		plan.LeadTime = spec.Spares.LeadTime
		plan.Service = spec.Spares.Service
	}
	return plan
}

func items(all []specs.Item) (list []replacement.Item) {
	for _, item := range all {
		list = append(list, replacement.Item(item))
	}
	return list
}

func policyOf(p *specs.Policy) replacement.Policy {
	policy := replacement.Policy{
		Name: p.Name, Type: p.Type, Overhead: items(p.Overhead), Hidden: items(p.Hidden), Rule: p.Age, Unit: p.Unit,
		Falling: p.Direction == "falling", Continuous: p.Monitoring == "continuous", LeadTime: p.LeadTime, AtFailure: p.Candidates == "at-failure",
	}
	policy.Planned = items(p.Planned)
	if p.Type == "block" {
		policy.Rule = p.Interval
	}
	if p.Parameter != nil {
		policy.Rule, policy.Energy, policy.Floor = p.Level, p.Parameter.RMS, p.Parameter.Above
	}
	if r := p.Raise; r != nil {
		policy.Raise = &replacement.Raise{From: r.From, To: r.To, Ceiling: r.Ceiling}
	}
	return policy
}

// describeParameter names a policy's parameter, and refuses one that has no reading at all.
func (s *lives) describeParameter(p *specs.Policy, policy *replacement.Policy) error {
	if p.Parameter == nil {
		return nil
	}
	var headings []string
	read := len(s.rows) == 0
	for _, c := range p.Parameter.Columns {
		values := s.view.Parameter(c)
		headings = append(headings, s.view.Heading(c))
		read = read || slices.ContainsFunc(s.rows, func(row int32) bool { return !math.IsNaN(values[row]) })
	}
	policy.Parameter = headings[0]
	if p.Parameter.RMS {
		policy.Parameter = "the defect energy"
	}
	if !read {
		return fault.At(p.Parameter.Columns[0].At, "the policy %s has no readings: %s is blank in every row", text.Quote(p.Name), strings.Join(headings, ", ")).
			Hint("name another column, or leave the policy out")
	}
	return nil
}

// unitsFor returns each group's units, with the readings that a policy watches.
func (s *lives) unitsFor(p *specs.Policy) [][]replacement.Unit {
	if p.Parameter == nil && s.unread != nil {
		return s.unread
	}
	var columns [][]float64
	if p.Parameter != nil {
		for _, c := range p.Parameter.Columns {
			columns = append(columns, s.view.Parameter(c))
		}
	}
	pick := func(column []float64, rows records.Rows) []float64 {
		values := make([]float64, len(rows))
		for i, row := range rows {
			values[i] = column[row]
		}
		return values
	}
	groups := make([][]replacement.Unit, len(s.groups))
	sizes := make([]int, len(groups))
	for _, h := range s.histories {
		sizes[h.group]++
	}
	for g, size := range sizes {
		groups[g] = slices.Grow(groups[g], size)
	}
	for _, h := range s.histories {
		u := replacement.Unit{Name: h.name, Life: h.Life}
		if columns != nil {
			u.Ages = pick(s.view.Role(role.Age), h.rows)
		}
		for _, column := range columns {
			u.Values = append(u.Values, pick(column, h.rows))
		}
		groups[h.group] = append(groups[h.group], u)
	}
	if p.Parameter == nil {
		s.unread = groups
	}
	return groups
}
