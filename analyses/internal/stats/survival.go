package stats

import (
	"cmp"
	"math"
	"slices"

	"upkeep/analyses"
)

// SortLives orders lives by age, and joins those that are alike.
func SortLives(lives []analyses.Life) []analyses.Life {
	lives = slices.Clone(lives)
	slices.SortFunc(lives, CompareLives)
	joined := lives[:0]
	for _, l := range lives {
		if last := len(joined) - 1; last >= 0 && CompareLives(joined[last], l) == 0 {
			joined[last].Count += l.Count
		} else if l.Count > 0 {
			joined = append(joined, l)
		}
	}
	return joined
}

// CompareLives orders by the latest age at which a record can have ended, failures first.
func CompareLives(a, b analyses.Life) int {
	if x, y := max(a.Age, a.Before), max(b.Age, b.Before); x != y {
		return cmp.Compare(x, y)
	}
	if a.Failed != b.Failed {
		if a.Failed {
			return -1
		}
		return 1
	}
	if a.Removed != b.Removed {
		if a.Removed {
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(a.Age, b.Age), cmp.Compare(a.Entry, b.Entry), cmp.Compare(a.Mode, b.Mode))
}

// Survival is the Kaplan–Meier estimate just after an age.
type Survival struct {
	Age, Share float64
	Area       float64 // the mean time lived up to that age
	Greenwood  float64 // Σ d/(n(n − d)): the variance of ln Share
}

// KaplanMeier takes lives in the order of CompareLives, and returns a step for each distinct age.
// A unit is not at risk at its own entry age. A failure in an interval counts at the interval's end.
func KaplanMeier(lives []analyses.Life) []Survival {
	var (
		late   []analyses.Life
		atRisk float64
		steps  = make([]Survival, 0, len(lives))
	)
	for _, l := range lives {
		if l.Entry > 0 {
			late = append(late, l)
		} else {
			atRisk += l.Count
		}
	}
	slices.SortStableFunc(late, func(a, b analyses.Life) int { return cmp.Compare(a.Entry, b.Entry) })
	now := Survival{Share: 1}
	for len(lives) > 0 {
		age := max(lives[0].Age, lives[0].Before)
		for ; len(late) > 0 && late[0].Entry < age; late = late[1:] {
			atRisk += late[0].Count
		}
		var failed, ended float64
		for ; len(lives) > 0 && max(lives[0].Age, lives[0].Before) == age; lives = lives[1:] {
			if ended += lives[0].Count; lives[0].Failed {
				failed += lives[0].Count
			}
		}
		if ended == 0 {
			continue
		}
		now.Area, now.Age = now.Area+now.Share*(age-now.Age), age
		now.Share *= 1 - failed/atRisk
		if failed < atRisk {
			now.Greenwood += failed / (atRisk * (atRisk - failed))
		}
		atRisk, steps = atRisk-ended, append(steps, now)
	}
	return steps
}

// AgeAtShare returns the first age by which a share has failed, and the same of Greenwood's limits on the scale of
// ln(−ln S). Each is NaN if the steps do not reach it.
func AgeAtShare(steps []Survival, failed, confidence float64) analyses.Estimate {
	first := func(z float64) float64 {
		for _, s := range steps {
			share := s.Share
			if share > 0 && share < 1 {
				share = math.Pow(share, math.Exp(z*math.Sqrt(s.Greenwood)/math.Log(share)))
			}
			if !Above(share, 1-failed) {
				return s.Age
			}
		}
		return math.NaN()
	}
	z := Z(1 - Alpha(confidence))
	return analyses.Estimate{Estimate: first(0), Lower: first(-z), Upper: first(z)}
}
