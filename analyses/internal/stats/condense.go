package stats

import (
	"math"
	"slices"
)

// points are weighted log ages. Nil weights are all 1.
type points struct{ y, w []float64 }

func (p *points) add(y, w float64) { p.y, p.w = append(p.y, y), append(p.w, w) }

const nodesPerBin = 8

// chebyshev[j][k] is T_k at the j-th Chebyshev node, so chebyshev[j][1] is the node.
var chebyshev = func() (t [nodesPerBin][nodesPerBin]float64) {
	for j := range t {
		for k := range t[j] {
			t[j][k] = math.Cos(float64(k) * math.Pi * (float64(j) + 0.5) / nodesPerBin)
		}
	}
	return t
}()

// condense returns a few hundred weighted points with the same Σ w·f(y) as p, for any f
// that is smooth over width. Each bin's points are replaced by 8 Chebyshev nodes that
// have the same first 8 moments. For f = exp(y/σ) and width = σ/2 the error is under
// 1e-11, so the cost of a fit no longer grows with the sample.
func (p points) condense(width float64) points {
	if len(p.y) < 400 {
		return p
	}
	least := slices.Min(p.y)
	count := (slices.Max(p.y)-least)/width + 1
	if !(count < float64(len(p.y))/(2*nodesPerBin)) {
		return p
	}
	moments := make([][nodesPerBin]float64, int(count)+1)
	for i, y := range p.y {
		at := (y - least) / width
		m, w := &moments[int(at)], weightAt(p.w, i)
		twice := 4*(at-math.Floor(at)) - 2
		before, now := w, w*twice/2
		m[0] += before
		for k := 1; k < nodesPerBin; k++ {
			m[k] += now
			before, now = now, twice*now-before
		}
	}
	var out points
	for bin, m := range moments {
		for j := 0; m[0] != 0 && j < nodesPerBin; j++ {
			w := m[0]
			for k := 1; k < nodesPerBin; k++ {
				w += 2 * m[k] * chebyshev[j][k]
			}
			out.add(least+width*(float64(bin)+(1+chebyshev[j][1])/2), w/nodesPerBin)
		}
	}
	return out
}

// logSumExp returns ln Σ w·exp(b·(y − top)).
func (p points) logSumExp(b, top float64) float64 {
	var sum float64
	for i, y := range p.y {
		sum += weightAt(p.w, i) * math.Exp(b*(y-top))
	}
	return math.Log(sum)
}
