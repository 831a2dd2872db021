package stats

import "math"

// manyRecords is the number from which a search begins on a rough copy of a sample.
const manyRecords = 600

// rough joins the records of nearly the same age into their mean. It is near enough to find where a maximum lies.
func (s *Sample) rough() *Sample {
	r := *s
	r.intervals = join(s.intervals, 0.06)
	for _, p := range []*points{&r.failed, &r.alive, &r.entered} {
		if len(p.y) < manyRecords {
			continue
		}
		all := make([]interval, len(p.y))
		for i, y := range p.y {
			all[i] = interval{y, y, weightAt(p.w, i)}
		}
		*p = points{}
		for _, in := range join(all, 0.03) {
			p.add(in.upper, in.w)
		}
	}
	return &r
}

// join makes one of the intervals whose ends lie in the same cells.
func join(all []interval, width float64) (joined []interval) {
	if len(all) < manyRecords {
		return all
	}
	cells := map[[2]float64]int{}
	for _, in := range all {
		cell := [2]float64{math.Floor(in.lower / width), math.Floor(in.upper / width)}
		at, isKnown := cells[cell]
		if !isKnown {
			cells[cell] = len(joined)
			joined = append(joined, in)
			continue
		}
		mean := &joined[at]
		mean.w += in.w
		mean.upper += (in.upper - mean.upper) * in.w / mean.w
		if !math.IsInf(in.lower, 0) {
			mean.lower += (in.lower - mean.lower) * in.w / mean.w
		}
	}
	return joined
}

// manyIntervals is the number from which a fit is so sure that all its limits lie within a small patch.
const manyIntervals = 2000

// patch is the likelihood near its maximum, as a Chebyshev series in μ and ln σ. Intervals cannot be condensed, and a
// fit with its limits would otherwise go through them some thousand times.
type patch struct {
	centre, reach [2]float64
	values        [nodesPerBin][nodesPerBin][3]float64 // at the nodes, as likelihood returns them
}

// withPatch returns the sample with a patch for a family, and the rough fit at its centre. Both are nil if it would
// not help.
func (s *Sample) withPatch(family Family) (*Sample, *Fit) {
	if len(s.intervals) < manyIntervals {
		return nil, nil
	}
	near := s.rough().search(family)
	if near == nil {
		return nil, nil
	}
	// Within so many standard errors lie the limits at any usual confidence. Beyond, the sum is taken in full.
	const errors, widest = 5, 0.2
	ofMu, _, ofLogSigma := near.covariance()
	p := &patch{centre: [2]float64{near.mu, math.Log(near.Sigma)}}
	p.reach = [2]float64{max(errors*math.Sqrt(ofMu), 0.07*near.Sigma), max(errors*math.Sqrt(ofLogSigma), 0.07)}
	if !(p.reach[0] < 2*widest*near.Sigma && p.reach[1] < widest) {
		return nil, nil
	}
	patched := s.condense(near.Sigma / 3)
	for i := range p.values {
		for j := range p.values[i] {
			mu, logSigma := p.centre[0]+p.reach[0]*chebyshev[i][1], p.centre[1]+p.reach[1]*chebyshev[j][1]
			v := &p.values[i][j]
			v[0], v[1], v[2] = patched.likelihood(family, mu, math.Exp(logSigma))
		}
	}
	patched.patch = p
	return patched, near
}

// at interpolates. ok is false outside the patch.
func (p *patch) at(mu, sigma float64) (v [3]float64, ok bool) {
	var weights [2][nodesPerBin]float64
	for axis, value := range []float64{mu, math.Log(sigma)} {
		x := (value - p.centre[axis]) / p.reach[axis]
		if !(math.Abs(x) <= 1) {
			return v, false
		}
		for k := range nodesPerBin {
			order := math.Cos(float64(k)*math.Acos(x)) * float64(min(k+1, 2)) / nodesPerBin
			for node := range nodesPerBin {
				weights[axis][node] += order * chebyshev[node][k]
			}
		}
	}
	for i := range p.values {
		for j, values := range p.values[i] {
			for k, value := range values {
				v[k] += weights[0][i] * weights[1][j] * value
			}
		}
	}
	return v, true
}
