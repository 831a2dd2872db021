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
				l.end(&c.worth, ending, age, e.kind == failed)
				if running -= ending; e.kind == failed {
					c.failure += ending
				}
			}
			atRisk, anyReplaced = atRisk-w, anyReplaced || e.kind == replaced
		}
		l.end(&c.worth, running, age, true)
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
	w := walk{prices: l.prices, steps: stats.KaplanMeier(lives), now: stats.Survival{Share: 1}}
	cycles := make([]cycle, len(l.rules))
	for k, rule := range l.rules {
		w.upTo(rule)
		// Under a fixed age, the survivors that end the records at that age were replaced, and did not fail.
		wereReplaced := l.isFixed && rule <= replacedEarly*w.now.Age
		if len(w.steps) > 0 || wereReplaced {
			cycles[k] = w.replacing(rule)
		} else {
			cycles[k] = cycle{rule, 1, w.now.Area, w.failed}
			l.end(&cycles[k].worth, w.now.Share, w.now.Age, true)
		}
	}
	return cycles
}

// walk goes along the steps of Kaplan–Meier.
type walk struct {
	prices
	steps  []stats.Survival // that are still ahead
	now    stats.Survival
	failed worth
}

func (w *walk) upTo(age float64) {
	for ; len(w.steps) > 0 && w.steps[0].Age <= age; w.steps = w.steps[1:] {
		w.end(&w.failed, w.now.Share-w.steps[0].Share, w.steps[0].Age, true)
		w.now = w.steps[0]
	}
}

func (w *walk) replacing(age float64) cycle {
	c := cycle{age, 1 - w.now.Share, w.now.Area + w.now.Share*(age-w.now.Age), w.failed}
	w.end(&c.worth, w.now.Share, age, false)
	return c
}
