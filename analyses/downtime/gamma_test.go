package downtime

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"upkeep/analyses"
	"upkeep/internal/testkit"
)

func quantile(p, mean, variance float64) float64 {
	return distuv.Gamma{Alpha: mean * mean / variance, Beta: mean / variance}.Quantile(p)
}

// Two weeks from a Thursday. A has stops of 1 and 3 hours on the first day, and of 2 hours on the next Thursday. B has
// one of 10 hours on a Friday. So D is 4, P is 114/16, u is 3 (5 − 9/4 is less), and v is 14 (20 − 9 is less).
func TestGammaByHand(t *testing.T) {
	log := analyses.Log{
		Start: []int64{hour, 5 * hour, 7 * day, day}, End: []int64{2 * hour, 8 * hour, 7*day + 2*hour, day + 10*hour},
		Group: []int32{0, 0, 0, 1}, Groups: []string{"A", "B"}, Unit: float64(hour),
	}
	r, err := FromLog(log, LogOptions{Options: Options{Method: gamma}, Period: &analyses.Window{To: 14 * day}}, nil)
	testkit.OK(t, err)
	g, w := r.group("A"), 4.5*math.Pow(114.0/16/3, 10.0/13)
	testkit.Near(t, "downtime's lower limit", g.Downtime.Lower, quantile(0.05, 6, 14), 1e-8)
	testkit.Near(t, "downtime's upper limit", g.Downtime.Upper, quantile(0.95, 6+w, 14+w*w), 1e-8)
	testkit.Near(t, "MTBF's lower limit", g.MTBF.Lower, 336/7.753657, 1e-6) // χ²(0.95, 8)/2
	testkit.Near(t, "MTBF's upper limit", g.MTBF.Upper, 336/0.817691, 1e-6) // χ²(0.05, 6)/2
	mean := (6 + w) / 4
	testkit.Near(t, "MTTR's lower limit", g.MTTR.Lower, quantile(0.05, 2, (2+4)/9.0), 1e-8)
	testkit.Near(t, "MTTR's upper limit", g.MTTR.Upper, quantile(0.95, mean, (14+w*w-3*mean*mean)/16), 1e-8)
	testkit.Equal(t, "warned of few failures", testkit.Warned(r, "few-failures"), false)
}
