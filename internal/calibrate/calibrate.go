// Package calibrate simulates how often the analyses' 90% limits hold the true value, how often each claim is made
// falsely, and how often a true one is found.
package calibrate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"

	"upkeep/analyses"
	"upkeep/internal/work"
)

// Sizes are the numbers of failures or jobs that are tried.
var Sizes = []int{3, 5, 10, 30, 100}

// Row is one kind of limit on one kind of data.
type Row struct {
	Table, Data, Limit string
	Held               []float64 // by size; NaN where no limit is given

	trial trial
}

// trial draws one sample of a size, and returns its limits and the true value.
type trial func(rng *rand.Rand, size int) (analyses.Estimate, float64)

// Run makes every row's trials, with a fixed seed for each cell.
func Run(ctx context.Context, runs int) ([]Row, error) {
	rows := append(append(downtimeRows(), jobRows()...), lifeRows()...)
	for i := range rows {
		rows[i].Held = make([]float64, len(Sizes))
	}
	return rows, work.NewPool(runtime.GOMAXPROCS(0)).Each(ctx, len(rows)*len(Sizes), func(_ context.Context, cell int) error {
		row, column := rows[cell/len(Sizes)], cell%len(Sizes)
		rng := rand.New(rand.NewPCG(2025, uint64(cell)))
		var given, held float64
		for range runs {
			// A side without a limit excludes nothing.
			if e, truth := row.trial(rng, Sizes[column]); !math.IsNaN(e.Estimate) {
				if given++; !(e.Lower > truth) && !(e.Upper < truth) {
					held++
				}
			}
		}
		row.Held[column] = held / given
		return nil
	})
}

// Markdown writes the rows as the manual shows them. Shares under 85% are bold.
func Markdown(rows []Row) string {
	var b strings.Builder
	for i, row := range rows {
		if i == 0 || row.Table != rows[i-1].Table {
			fmt.Fprintf(&b, "\n### %s\n\n| data | limit |", row.Table)
			for _, size := range Sizes {
				fmt.Fprintf(&b, " %d |", size)
			}
			b.WriteString("\n|---|---|" + strings.Repeat("--:|", len(Sizes)) + "\n")
		}
		fmt.Fprintf(&b, "| %s | %s |", row.Data, row.Limit)
		for _, held := range row.Held {
			switch percent := math.Round(100 * held); {
			case math.IsNaN(held):
				b.WriteString(" – |")
			case percent < 85:
				fmt.Fprintf(&b, " **%.0f** |", percent)
			default:
				fmt.Fprintf(&b, " %.0f |", percent)
			}
		}
		b.WriteString("\n")
	}
	return b.String()
}
