package replacement

import (
	"cmp"
	"slices"

	"upkeep/analyses"
	"upkeep/analyses/internal/stats"
)

// event is the end of one unit's cycle.
type event struct {
	age  float64
	unit int32
	kind uint8
}

const (
	failed = iota
	replaced
	unseen
)

func eventsOf(units []unit, rules []float64) [][]event {
	all := make([][]event, len(rules))
	for k, rule := range rules {
		events := make([]event, len(units))
		for i := range units {
			age, early := units[i].end(rule)
			switch events[i] = (event{age, int32(i), unseen}); {
			case early:
				events[i].kind = replaced
			case units[i].Failed:
				events[i].kind = failed
			}
		}
		// At one age, cycles that end come before those that pass out of sight, which were still at risk.
		slices.SortFunc(events, func(a, b event) int {
			if a.age != b.age {
				return cmp.Compare(a.age, b.age)
			}
			return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.unit, b.unit))
		})
		all[k] = events
	}
	return all
}

// aalenJohansen estimates each rule's cycle where failure and replacement compete.
// What has not ended at the greatest age is taken to fail there.
func (l *search) aalenJohansen(weights []float64) []cycle {
	var total float64
	for i := range l.units {
		total += l.weight(weights, i)
	}
	cycles := make([]cycle, len(l.rules))
	for k, events := range l.events {
		c, atRisk, running, age := cycle{rule: l.rules[k]}, total, 1.0, 0.0
		anyReplaced := false
		for _, e := range events {
			w := l.weight(weights, int(e.unit))
			if w == 0 {
				continue
			}
			c.length, age = c.length+running*(e.age-age), e.age
			if ending := running * w / atRisk; e.kind != unseen {
				if running -= ending; e.kind == failed {
					c.failure += ending
				}
			}
			atRisk, anyReplaced = atRisk-w, anyReplaced || e.kind == replaced
		}
		if c.failure += running; !anyReplaced {
			c.failure = 1 // exactly, whatever the rounding
		}
		cycles[k] = c
	}
	return cycles
}

func (l *search) weighted(weights []float64) []analyses.Life {
	lives := make([]analyses.Life, len(l.units))
	for i, u := range l.units {
		lives[i] = u.Life
		lives[i].Count = l.weight(weights, i)
	}
	return lives
}

// replacedEarly is how far, as a factor, a fixed age may lie beyond the oldest survivors that it replaced. A job is
// done at the stop before it is due.
const replacedEarly = 1.1

// kaplanMeier is aalenJohansen for ages, where one pass serves every rule.
func (l *search) kaplanMeier(weights []float64) []cycle {
	lives := l.weighted(weights)
	slices.SortFunc(lives, stats.CompareLives) // a raised history may have moved
	steps, now := stats.KaplanMeier(lives), stats.Survival{Share: 1}
	cycles := make([]cycle, len(l.rules))
	for k, rule := range l.rules {
		for ; len(steps) > 0 && steps[0].Age <= rule; steps = steps[1:] {
			now = steps[0]
		}
		cycles[k] = cycle{rule, 1, now.Area}
		// Under a fixed age, the survivors that end the records at that age were replaced, and did not fail.
		wereReplaced := l.isFixed && rule <= replacedEarly*now.Age
		if len(steps) > 0 || wereReplaced {
			cycles[k] = cycle{rule, 1 - now.Share, now.Area + now.Share*(rule-now.Age)}
		}
	}
	return cycles
}
