package trend

import (
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
	"upkeep/internal/warning"
)

// Fleet is one group's assets.
type Fleet struct {
	Name    string
	Systems []System
}

// System is an asset that was observed from just after one age up to another.
type System struct {
	From, To float64
	Failures []Failures // ascending, and within those ages
	// EndsInFailure says that its records end with its failure at To, which was therefore bound to be there.
	EndsInFailure bool
}

// Failures is some failures at one age.
type Failures struct{ Age, Count float64 }

// AgeOptions are the settings of a trend by age.
type AgeOptions struct {
	Confidence float64
	Ages       []float64 // at which the mean cumulative function is wanted
	Overhaul   *OverhaulCosts
	CatchAll   []string
}

// OverhaulCosts are those of an overhaul, which makes an asset new, and of a repair, which leaves it as old as it was.
type OverhaulCosts struct{ Overhaul, Repair float64 }

// soundFleet is the number of assets from which their own scatter gives a variance that can be trusted.
const soundFleet = 10

// FromFleets tests whether each fleet fails more often as it ages.
func FromFleets(fleets []Fleet, opts AgeOptions, each analyses.Each) (*Result, error) {
	r := &Result{}
	return r, r.analyseFleets(fleets, opts, "", options.Each(each))
}

func (r *Result) analyseFleets(fleets []Fleet, opts AgeOptions, doubt string, each analyses.Each) error {
	err := options.Confidence(&opts.Confidence)
	if err != nil {
		return err
	}
	r.ByAge = true
	r.Groups = make([]Group, len(fleets))
	err = each(len(fleets), func(i int) { r.Groups[i] = fleets[i].analyse(opts) })
	if err != nil {
		return err
	}
	for _, g := range r.Groups {
		r.Window = max(r.Window, g.greatestAge)
		if g.Failures > 0 && g.Assets < soundFleet {
			warning.Add(&r.Notes, g.Name, &warning.FewAssets{Needed: soundFleet})
		}
	}
	r.conclude()
	r.find(setting{confidence: opts.Confidence, catchAll: opts.CatchAll, doubt: doubt})
	r.findOverhauls(opts.Overhaul)
	r.findByAge()
	return nil
}

func (f Fleet) analyse(opts AgeOptions) Group {
	systems := slices.DeleteFunc(slices.Clone(f.Systems), func(s System) bool { return s.To <= s.From })
	g := Group{Name: f.Name, Assets: len(systems), z: math.NaN()}
	var observed float64
	for _, s := range systems {
		g.greatestAge = max(g.greatestAge, s.To)
		observed += s.To - s.From
		for _, failures := range s.Failures {
			g.Failures += int(failures.Count)
		}
	}
	g.MeanRate = float64(g.Failures) / observed
	m := newMCF(systems)
	for _, age := range opts.Ages {
		g.MCF = append(g.MCF, m.at(age, opts.Confidence))
	}
	if g.Failures == 0 {
		return g
	}
	const steps = 60
	for i := range steps + 1 {
		g.Curve = append(g.Curve, m.at(g.greatestAge*float64(i)/steps, opts.Confidence))
	}
	g.Laplace = fleetLaplace(systems)
	g.Verdict = verdictOf(g.Laplace.Adjusted, g.Failures, opts.Confidence)
	if g.Verdict != "" {
		g.z = g.Laplace.Adjusted
	}
	g.PowerLaw = fitPowerLaw(systems, g.greatestAge, opts.Confidence)
	return g
}

// fleetLaplace is ΣU/√(Σ n(b − a)²/12), with U = Σt − n(a + b)/2 for each asset. Assets differ and failures come in
// bursts, so it is adjusted by the scatter of the U themselves or, in a small fleet, by that of the gaps.
func fleetLaplace(systems []System) *Laplace {
	var sum, squares, variance, failed float64
	var gaps stats.Sums
	for _, s := range systems {
		var u, n float64
		previous := s.From
		for _, f := range s.Failures {
			u += f.Count * (f.Age - (s.From+s.To)/2)
			n += f.Count
			gaps.Add(f.Age - previous)
			gaps.N += f.Count - 1
			previous = f.Age
		}
		failed += min(n, 1)
		if s.EndsInFailure && n > 0 {
			u -= (s.To - s.From) / 2
			n--
		}
		sum += u
		squares += u * u
		variance += n * (s.To - s.From) * (s.To - s.From) / 12
	}
	l := &Laplace{Statistic: sum / math.Sqrt(variance), Adjusted: sum / math.Sqrt(squares)}
	if failed < soundFleet {
		l.Adjusted = l.Statistic
		variation := math.Sqrt((gaps.Squares-gaps.Sum*gaps.Mean())/(gaps.N-1)) / gaps.Mean()
		if variation > 1 {
			l.Adjusted /= variation
		}
	}
	l.PValue = pValue(l.Adjusted)
	return l
}

// findByAge tells how many failures an asset has had by the last age that is asked for, or by half the greatest.
func (r *Result) findByAge() {
	for _, g := range r.Groups {
		if g.Curve == nil {
			continue
		}
		at := g.Curve[len(g.Curve)/2]
		for _, asked := range g.MCF {
			if !math.IsNaN(asked.Estimate.Estimate) {
				at = asked
			}
		}
		r.Focus = append(r.Focus, g.Name)
		finding.Firm(&r.Notes, g.Name, &finding.FailuresByAge{Age: at.Time, Failures: at.Estimate, Assets: g.Assets})
	}
}

// maxReach is how far beyond the greatest age seen, as a factor, an interval still owes something to the data.
const maxReach = 2

// findOverhauls gives the interval η(cost/(repair·(β − 1)))^(1/β), and advises it only where the trend is firm.
func (r *Result) findOverhauls(costs *OverhaulCosts) {
	rising := map[string]bool{}
	for _, f := range r.Findings {
		_, up := f.Values.(*finding.TrendUp)
		rising[f.Group] = rising[f.Group] || up && f.Firm
	}
	for i := 0; costs != nil && i < len(r.Groups); i++ {
		g := &r.Groups[i]
		if g.PowerLaw != nil && g.PowerLaw.Shape.Estimate > 1 {
			shape, scale := g.PowerLaw.Shape.Estimate, g.PowerLaw.Scale.Estimate
			interval := scale * math.Pow(costs.Overhaul/(costs.Repair*(shape-1)), 1/shape)
			g.Overhaul = &Overhaul{interval, (costs.Overhaul + costs.Repair*math.Pow(interval/scale, shape)) / interval}
		}
		beyond := g.Overhaul != nil && g.Overhaul.Interval > maxReach*g.greatestAge
		if beyond {
			warning.Add(&r.Notes, g.Name, &warning.Extrapolated{Overhaul: true})
		}
		if g.Overhaul == nil || !rising[g.Name] {
			finding.Firm(&r.Notes, g.Name, &finding.NoOverhaul{})
			continue
		}
		advice := &finding.Overhaul{Interval: g.Overhaul.Interval, Cost: g.Overhaul.Cost, GreatestAge: g.greatestAge}
		finding.Add(&r.Notes, analyses.Finding{Group: g.Name, Firm: !beyond, Values: advice})
	}
}
