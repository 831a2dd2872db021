package replacement

import (
	"math"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// manyLives is the number of distinct lives from which resampling them one by one takes seconds.
const manyLives = 5000

// pooled joins lives of one kind whose ages lie within a hundredth, and whose entries lie within a fiftieth of that.
func pooled(lives []analyses.Life) (joined []analyses.Life) {
	type band struct {
		age, entry int
		failed     bool
		mode       string
	}
	places := map[band]int{}
	for _, l := range lives {
		if l.Age == 0 || l.Count == 0 {
			continue
		}
		key := band{int(math.Floor(100 * math.Log(l.Age))), int(math.Ceil(50 * l.Entry / l.Age)), l.Failed, l.Mode}
		at, isKnown := places[key]
		if !isKnown {
			places[key] = len(joined)
			joined = append(joined, l)
			continue
		}
		mean := &joined[at]
		mean.Count += l.Count
		mean.Age += (l.Age - mean.Age) * l.Count / mean.Count
		mean.Entry += (l.Entry - mean.Entry) * l.Count / mean.Count
	}
	return stats.SortLives(joined)
}

// toResample returns the search that resamples are drawn from.
func (t *trial) toResample(l *search) *search {
	if t.lives.pooled == nil {
		return l
	}
	units := make([]unit, len(t.lives.pooled))
	for i, life := range t.lives.pooled {
		units[i] = byAge(life)
	}
	return newSearch(t.prices, units, true, t.fixed)
}
