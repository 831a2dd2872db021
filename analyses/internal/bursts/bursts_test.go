package bursts

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/analyses/internal/stoplog"
	"upkeep/internal/testkit"
)

const hour = day / 24

func TestDaysAndBurstsAgainstAPlainLoop(t *testing.T) {
	zone, err := time.LoadLocation("America/Denver")
	testkit.OK(t, err)
	testkit.Property(t, func(t *rapid.T) {
		window := analyses.Window{From: 60 * day, To: 60*day + hour*rapid.Int64Range(1, 24*70).Draw(t, "hours")}
		g := stoplog.Group{Starts: rapid.SliceOfN(rapid.Int64Range(window.From, window.To-1), 1, 90).Draw(t, "starts")}
		weekday := func(at int64) time.Weekday { return time.UnixMicro(at).In(zone).Weekday() }
		var working, squares float64
		for from := window.From; from == window.From || from+day/2 <= window.To; from += day {
			count := 0.0
			for _, start := range g.Starts {
				if start >= from && (start < from+day || from+day+day/2 > window.To) {
					count++
				}
			}
			squares += count * count
			if slices.ContainsFunc(g.Starts, func(start int64) bool { return weekday(start) == weekday(from) }) {
				working++
			}
		}
		m := float64(len(g.Starts))
		g.Lengths = slices.Repeat([]float64{2}, len(g.Starts))
		b := DaysOf(window, []stoplog.Group{g}, zone).SpreadOf(g)
		testkit.Near(t, "u", b.CountVariance, max(m, squares-m*m/max(working, 1)), 1e-12)
		testkit.Near(t, "v", b.SumVariance, 4*b.CountVariance, 1e-12)
	})
}
