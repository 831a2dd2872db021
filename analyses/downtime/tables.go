package downtime

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/jackknife"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/warning"
)

// Times is one group of a table of times. A blank is NaN, and the two columns are equally long.
type Times struct {
	Name             string
	Between, Repairs []float64
}

// FromTimes analyses a table of times between failures and repair times.
func FromTimes(groups []Times, opts Options, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := opts.settleWithUptime()
	if err != nil {
		return nil, err
	}
	r := newResult("times", opts)
	r.Rows = &analyses.Account{}
	all := make([]groupData, len(groups))
	gaps, repairs := make([][]float64, len(groups)), make([][]float64, len(groups))
	var zero, short, blank int
	for i, g := range groups {
		all[i] = newGroupData(g.Name, opts)
		for row, repair := range g.Repairs {
			gap, kept := g.Between[row], false
			switch {
			case repair == 0:
				zero++
			case repair < opts.MinDuration:
				short++
			case repair > 0:
				repairs[i], kept = append(repairs[i], repair), true
			case math.IsNaN(gap):
				blank++
			}
			if gap >= 0 {
				gaps[i], kept = append(gaps[i], gap), true
			}
			if r.Rows.Given++; kept {
				r.Rows.Used++
			}
		}
	}
	r.Rows.LeftOut = r.Rows.Given - r.Rows.Used
	warning.AddLeftOut(&r.Notes, "repair", zero, short)
	if blank > 0 {
		warning.Add(&r.Notes, "", &warning.MissingTimes{Count: blank, Thing: "repair"})
	}
	alpha := stats.Alpha(opts.Confidence)
	if err := each(len(all), func(i int) {
		slices.Sort(gaps[i]) // so that the order of the rows cannot touch a sum's last digit
		slices.Sort(repairs[i])
		all[i].Failures = cmp.Or(len(gaps[i]), len(repairs[i]))
		all[i].gaps = gapFactor(gaps[i], alpha)
		all[i].observe(repairs[i], alpha)
	}); err != nil {
		return nil, err
	}
	return r.finish(all, opts, each)
}

// settleWithUptime is settle for an input that does not show how long the assets ran.
func (o *Options) settleWithUptime() error {
	err := o.settle()
	switch {
	case err != nil:
		return err
	case o.Method == gamma:
		return errors.New("the option Method is gamma, which needs a log")
	case math.IsNaN(o.Uptime):
		return errors.New("the option Uptime must be above 0 for times and for models")
	}
	return nil
}

// finish completes a result that has no log behind it.
func (r *Result) finish(all []groupData, opts Options, each analyses.Each) (*Result, error) {
	err := r.complete(all, opts, each)
	if err != nil {
		return nil, err
	}
	r.find(opts, false)
	return r, nil
}

// Total is one group of a table of totals.
type Total struct {
	Name            string
	Rows            int
	Count, Downtime float64
}

// FromTotals gives the classic diagram, whose points have no limits.
func FromTotals(totals []Total, opts Options) *Result {
	opts.Method = "" // totals have no limits
	if opts.settle() != nil {
		opts.Confidence = math.NaN() // so no claim is firm
	}
	r := newResult("totals", opts)
	r.Method, r.Rows = "", &analyses.Account{}
	for _, t := range totals {
		g := newGroupData(t.Name, opts).Group
		g.Failures, g.Repairs, g.ObservedDowntime, g.cycles = int(t.Count), int(t.Count), t.Downtime, t.Count
		if t.Count > 0 && t.Downtime > 0 {
			g.noise = jackknife.Noise{Count: 1 / t.Count, Mean: 1 / t.Count} // as of exponential times: totals show no spread
			g.MTBF, g.MTTR, g.Downtime = analyses.Point(opts.Uptime/t.Count), analyses.Point(t.Downtime/t.Count), analyses.Point(t.Downtime)
		} else {
			warning.Add(&r.Notes, t.Name, &warning.NotRanked{Reason: "zero"})
		}
		r.Groups = append(r.Groups, g)
		r.Rows.Given += t.Rows
	}
	r.Rows.Used = r.Rows.Given
	r.conclude(opts)
	r.find(opts, false)
	return r
}

// Model is a group that is known by a Weibull fitted to Gaps times between failures, and a lognormal fitted to Repairs repair times.
type Model struct {
	Name          string
	Shape, Scale  float64
	Mu, Sigma     float64
	Gaps, Repairs int
}

func (m Model) gapMoments() stats.Moments {
	mean := stats.WeibullMean(m.Shape, m.Scale)
	variation := math.Sqrt(math.Expm1(stats.LogGamma(1+2/m.Shape) - 2*stats.LogGamma(1+1/m.Shape)))
	return stats.Moments{N: float64(m.Gaps), Mean: mean, SD: mean * variation}
}

func (m Model) repairMoments() stats.Moments {
	mean := math.Exp(m.Mu + m.Sigma*m.Sigma/2)
	return stats.Moments{N: float64(m.Repairs), Mean: mean, SD: mean * math.Sqrt(math.Expm1(m.Sigma*m.Sigma))}
}

// FromModels analyses fitted distributions.
func FromModels(models []Model, opts Options, each analyses.Each) (*Result, error) {
	opts.Method = cmp.Or(opts.Method, fitted)
	each = options.Each(each)
	err := opts.settleWithUptime()
	if err != nil {
		return nil, err
	}
	r, alpha := newResult("models", opts), stats.Alpha(opts.Confidence)
	all := make([]groupData, len(models))
	if err := each(len(all), func(i int) {
		m, e := models[i], newGroupData(models[i].Name, opts)
		e.Failures, e.Repairs = m.Gaps, m.Repairs
		e.gaps = factor{n: m.Gaps, usable: m.Gaps, model: true, plain: m.gapMoments()}
		if m.Gaps >= fittedValues {
			e.gaps.fitted = stats.CompleteSample(typicalSample(m)).Fit(stats.Weibull).ConditionalMean(alpha).Times(m.Scale)
		}
		e.repairs = factor{n: m.Repairs, usable: m.Repairs, model: true, plain: m.repairMoments(),
			logs: stats.Moments{N: float64(m.Repairs), Mean: m.Mu, SD: m.Sigma}}.withZou(alpha)
		all[i] = e
	}); err != nil {
		return nil, err
	}
	return r.finish(all, opts, each)
}

// typicalSample returns evenly spaced quantiles, raised to a power and scaled so that their fit has the model's shape and a scale of 1.
func typicalSample(m Model) []float64 {
	times := make([]float64, m.Gaps)
	for i := range times {
		times[i] = -math.Log1p(-(float64(i) + 0.5) / float64(m.Gaps))
	}
	fit := stats.CompleteSample(slices.Clone(times)).Fit(stats.Weibull)
	for i, t := range times {
		times[i] = math.Exp(fit.Z(t) / m.Shape)
	}
	return times
}
