package assets

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
	"upkeep/internal/finding"
)

// maxNamed is how many assets a sentence names.
const maxNamed = 3

// find makes the findings. doubt says that assets joined or left unrecorded, so that some had less time to fail in.
func (r *Result) find(opts Options, doubt bool) {
	none := &finding.NoBadActor{}
	for i, a := range r.Assets {
		if !math.IsNaN(a.p) {
			none.Assets++
		}
		none.Failures += a.Failures
		if !a.BadActor {
			continue
		}
		r.Assets[i].BadActor = !doubt
		values := &finding.BadActor{
			Failures: a.Failures, AtPeers: r.atPeersRate(a), Downtime: a.Downtime, Cost: a.Cost, Since: r.Begins, Doubt: doubt,
		}
		if len(r.Groups) > 1 {
			values.Peers = a.Group
		}
		finding.Add(&r.Notes, analyses.Finding{Group: a.Name, Firm: !doubt, Values: values})
	}
	if len(r.Findings) == 0 || doubt {
		hints := r.Findings
		r.Findings = nil
		finding.Firm(&r.Notes, "", none)
		r.Findings = append(r.Findings, hints...)
	}
	r.findMostDown()
	r.findRepeats(opts)
	if r.LongestStops != nil {
		stop := r.LongestStops[0]
		finding.Firm(&r.Notes, stop.Asset, &finding.LongestStop{Date: stop.Date, Length: stop.Length, Cause: stop.Cause})
	}
}

// topBy returns the few assets that have the most of something, if they have any.
func (r *Result) topBy(amount func(Asset) float64) []Asset {
	top := slices.DeleteFunc(slices.Clone(r.Assets), func(a Asset) bool { return amount(a) <= 0 })
	slices.SortStableFunc(top, func(a, b Asset) int { return cmp.Compare(amount(b), amount(a)) })
	return top[:min(len(top), maxNamed)]
}

func (r *Result) findMostDown() {
	most, total := &finding.MostDown{Since: r.Begins}, 0.0
	for _, a := range r.Assets {
		total += a.Downtime
	}
	for _, a := range r.topBy(func(a Asset) float64 { return a.Downtime }) {
		most.Assets = append(most.Assets, finding.Down{Name: a.Name, Downtime: a.Downtime})
		most.Share += a.Downtime / total
	}
	if most.Assets != nil && len(r.Assets) > 1 {
		finding.Firm(&r.Notes, "", most)
	}
}

// manyRepeats is how many times as many repeats as chance gives are worth telling. Shifts alone bunch failures a
// little.
const manyRepeats = 1.2

func (r *Result) findRepeats(opts Options) {
	v := &finding.Repeats{Within: opts.RepeatWithin.Hours() / 24, SameCause: opts.HasCauses}
	for _, a := range r.Assets {
		v.Repeats += a.Repeats
		v.ByChance += a.RepeatsByChance
		v.Failures += a.repeatable
	}
	if v.Repeats == 0 {
		return
	}
	isRare := stats.PoissonTail(float64(v.Repeats), v.ByChance) < stats.Alpha(opts.Confidence)
	v.TooMany = isRare && float64(v.Repeats) >= manyRepeats*v.ByChance
	for _, a := range r.topBy(func(a Asset) float64 { return float64(a.Repeats) - a.RepeatsByChance }) {
		if v.TooMany {
			v.Assets = append(v.Assets, a.Name)
		}
	}
	finding.Add(&r.Notes, analyses.Finding{Firm: true, Minor: !v.TooMany, Values: v})
}
