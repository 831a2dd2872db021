package calibrate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"

	"upkeep/analyses"
	"upkeep/internal/work"
)

// study draws one plant or fleet, and analyses it at 90% confidence.
type study func(*rand.Rand) (analyses.Result, error)

// Claim is one kind of firm finding, on plants or fleets of one truth.
type Claim struct {
	Codes  []string
	Truth  string
	IsTrue bool    // the claim holds, and should be found
	Made   float64 // the share of reports that make it

	group string // that it must be about; empty for any
	study study
}

func falsely(codes, truth string, s study) Claim {
	return Claim{Codes: strings.Fields(codes), Truth: truth, study: s}
}

func truly(codes, group, truth string, s study) Claim {
	return Claim{Codes: strings.Fields(codes), Truth: truth, IsTrue: true, group: group, study: s}
}

func plantClaims() []Claim {
	const change, trends, first = "worse better", "trend-up trend-down", "Cause 1"
	usual := lognormal(1)
	steady, many := plant{causes: 5, repairs: usual}, plant{causes: 50, repairs: usual}
	bursty, tailed := plant{causes: 20, repairs: usual, bursts: true}, plant{causes: 20, repairs: heavy}
	changed := func(rate, slowness func(float64) float64) plant {
		return plant{causes: 20, repairs: usual, rate: rate, slowness: slowness}
	}
	doubling := func(at float64) float64 { return 2 * (1 + at) / 3 }
	return []Claim{
		falsely(change, "A steady plant, 5 causes", steady.review),
		falsely(change, "A steady plant, 50 causes", many.review),
		falsely(change, "Steady, in bursts", bursty.review),
		falsely(change, "Steady, with a heavy tail", tailed.review),
		truly("worse", first, "30 failures a month become 60", changed(inLastMonth(2), nil).review),
		truly("worse", first, "Its 30 repairs take twice as long", changed(nil, inLastMonth(2)).review),
		truly("better", first, "30 failures a month become 10", changed(inLastMonth(1.0/3), nil).review),
		falsely(trends, "A steady plant, 5 causes", steady.trends),
		falsely(trends, "A steady plant, 50 causes", many.trends),
		falsely(trends, "Steady, in bursts", bursty.trends),
		falsely(trends, "The fleet doubles", plant{causes: 5, repairs: usual, grows: true}.trends),
		truly("trend-up", first, "20 failures a month climb to 40", changed(doubling, nil).trends),
		falsely("stable-order", "Four equal causes", alternatives("", 1, 1, 1, 1)),
		truly("stable-order", "", "Each has twice the downtime of the next", alternatives("", 1, 2, 4, 8)),
		falsely("choose-design", "Three designs, as good as the baseline", alternatives(first, 1, 1, 1, 1)),
		truly("choose-design", "Cause 2", "One of them fails a third as often", alternatives(first, 1, 3, 1, 1)),
		falsely("slowest", "50 causes, whose jobs are alike", many.jobs),
		truly("slowest", first, "One's jobs take a third longer",
			changed(nil, func(float64) float64 { return 4.0 / 3 }).jobs),
	}
}

func fleetClaims() []Claim {
	const saving = "change-policy"
	random, worn := fleet{units: 20, life: weibull(1)}, fleet{units: 20, life: weibull(3)}
	young := fleet{units: 200, life: weakBatch, until: 500}
	return []Claim{
		falsely("wear-out", "8 random lives", fleet{units: 8, life: weibull(1)}.lives),
		falsely("wear-out", "20 random lives", random.lives),
		falsely("wear-out", "10 groups of 20 random lives", fleet{units: 20, groups: 10, life: weibull(1)}.lives),
		falsely("wear-out", "A weak batch in a young fleet of 200", young.lives),
		truly("wear-out", "", "20 lives of shape 2", fleet{units: 20, life: weibull(2)}.lives),
		falsely("early-failures", "20 random lives", random.lives),
		truly("early-failures", "", "40 lives of shape 0.6", fleet{units: 40, life: weibull(0.6)}.lives),
		falsely("poor-fit", "60 Weibull lives", fleet{units: 60, life: weibull(2)}.lives),
		truly("poor-fit", "", "A weak batch in a young fleet of 200", young.lives),
		falsely(saving, "20 random lives", random.policies),
		falsely(saving, "The same, with survivors and useless readings",
			fleet{units: 20, life: weibull(1), until: 3000, reading: noise}.policies),
		falsely(saving, "A weak batch in a young fleet of 200", young.policies),
		falsely(saving, "60 units, already replaced at their best age",
			fleet{units: 60, life: weibull(3), rule: 380}.policies),
		truly(saving, "", "20 lives of shape 3", worn.policies),
		truly(saving, "", "20 random lives, whose readings show wear",
			fleet{units: 20, life: weibull(1), reading: trueWear}.policies),
	}
}

// Claims makes every claim's trials, with a fixed seed for each.
func Claims(ctx context.Context, runs int) ([]Claim, error) {
	claims := append(plantClaims(), fleetClaims()...)
	err := work.NewPool(runtime.GOMAXPROCS(0)).Each(ctx, len(claims), func(_ context.Context, i int) error {
		c := &claims[i]
		rng := rand.New(rand.NewPCG(2026, uint64(i)))
		for range runs {
			r, err := c.study(rng)
			if err != nil {
				return err
			}
			if slices.ContainsFunc(r.Common().Findings, c.isMadeBy) {
				c.Made += 1 / float64(runs)
			}
		}
		return nil
	})
	return claims, err
}

func (c *Claim) isMadeBy(f analyses.Finding) bool {
	return f.Firm && slices.Contains(c.Codes, f.Code) && (c.group == "" || c.group == f.Group)
}

// ClaimsMarkdown writes the claims as the manual shows them.
func ClaimsMarkdown(claims []Claim) string {
	var b strings.Builder
	b.WriteString("| claim | the truth | falsely made | found |\n|---|---|--:|--:|\n")
	for _, c := range claims {
		cells := fmt.Sprintf("%.0f |", 100*c.Made)
		if c.IsTrue {
			cells = "| " + cells
		} else {
			cells += " |"
		}
		fmt.Fprintf(&b, "| `%s` | %s | %s\n", strings.Join(c.Codes, "`, `"), c.Truth, cells)
	}
	return b.String()
}
