package assets

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses/internal/stats"
)

const (
	// burstSkew raises the dispersion's excess over 1, because bursts also skew an asset's count.
	burstSkew = 1.3
	// minFactor is how many times its peers' rate a bad actor must have. With many failures, even a slight excess
	// is no chance, and yet no reason to act.
	minFactor = 1.5
	// maxInSeries is how many of the worst assets keep their failures by period: as many as a heat map can show.
	maxInSeries = 15
	maxFunnels  = 6
)

// comparePeers holds each asset against the others of its group. names is nil if all are peers.
func (r *Result) comparePeers(names []string, confidence float64) {
	if names == nil {
		names = []string{"all"}
	}
	r.Groups = make([]Group, len(names))
	var pooled stats.Scatter
	for _, a := range r.Assets {
		g := &r.Groups[a.group]
		g.Name = names[a.group]
		g.Assets++
		g.Failures += a.Failures
		g.Running += a.Running
		pooled = pooled.Plus(a.scatter)
	}
	r.Dispersion = 1 + burstSkew*(pooled.Dispersion()-1)
	for i := range r.Assets {
		a := &r.Assets[i]
		g := r.Groups[a.group]
		a.Group = g.Name
		a.Expected = float64(g.Failures) * a.Running / g.Running
		a.p = math.NaN()
		if a.Running > 0 && stats.Above(g.Running, a.Running) {
			a.p = r.tail(float64(a.Failures), a.Running, g)
		}
		a.BadActor = a.p*float64(len(r.Assets)) < 1-confidence && r.isFarAbovePeers(*a)
	}
	r.rank()
	r.drawFunnels(confidence)
}

// tail returns the chance of so many of a group's failures in so much of its running time.
func (r *Result) tail(failures, running float64, g Group) float64 {
	return stats.BinomialTail(failures/r.Dispersion, (float64(g.Failures)-failures)/r.Dispersion, running/g.Running)
}

// atPeersRate returns the failures that the other assets' rate gives in an asset's running time.
func (r *Result) atPeersRate(a Asset) float64 {
	g := r.Groups[a.group]
	return float64(g.Failures-a.Failures) * a.Running / (g.Running - a.Running)
}

func (r *Result) isFarAbovePeers(a Asset) bool {
	return !stats.Above(minFactor*r.atPeersRate(a), float64(a.Failures))
}

// rank puts the bad actors first, by the downtime of their excess failures, and then the others by downtime.
func (r *Result) rank() {
	stake := func(a Asset) float64 {
		if !a.BadActor {
			return -1
		}
		return a.Downtime * (1 - r.atPeersRate(a)/float64(a.Failures))
	}
	slices.SortStableFunc(r.Assets, func(a, b Asset) int {
		return cmp.Or(cmp.Compare(stake(b), stake(a)), cmp.Compare(b.Downtime, a.Downtime), b.Failures-a.Failures)
	})
	for i := range r.Assets {
		if i >= maxInSeries || r.Assets[i].Failures == 0 || r.Periods == nil {
			r.Assets[i].Series = nil
		}
	}
}

// drawFunnels gives the groups of the worst assets their bound: the rate at which an asset with so much of the
// group's running time would be a bad actor.
func (r *Result) drawFunnels(confidence float64) {
	drawn := map[int]bool{}
	for _, worst := range r.Assets {
		if len(drawn) == maxFunnels || drawn[worst.group] || math.IsNaN(worst.p) || r.Groups[worst.group].Failures == 0 {
			continue
		}
		drawn[worst.group] = true
		g, longest := &r.Groups[worst.group], 0.0
		for _, a := range r.Assets {
			if a.group == worst.group {
				longest = max(longest, a.Running)
			}
		}
		const steps = 30
		for i := 1.0; i <= steps; i++ {
			g.addBound(r, min(1.1*longest, 0.999*g.Running)*i/steps, (1-confidence)/float64(len(r.Assets)))
		}
	}
}

func (g *Group) addBound(r *Result, running, p float64) {
	total, share := float64(g.Failures), running/g.Running
	failures, ok := stats.Solve(func(k float64) float64 { return p - r.tail(k, running, *g) }, total*share, 1, 0, total)
	// k of the failures give minFactor times the peers' rate where k/share = minFactor·(total − k)/(1 − share).
	farAbove := minFactor * share * total / (1 - share + minFactor*share)
	if ok {
		g.Funnel = append(g.Funnel, Bound{running, max(failures, farAbove) / running})
	}
}
