package stoplog

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"upkeep/analyses"
	"upkeep/analyses/internal/plant"
	"upkeep/internal/testkit"
)

func drawLog(t *rapid.T, assets int) analyses.Log {
	log := analyses.Log{Assets: assets, Groups: []string{"a", "b", "c"}, Unit: 1}
	for range rapid.IntRange(1, 80).Draw(t, "stops") {
		start := rapid.Int64Range(0, 300).Draw(t, "start")
		log.Start, log.End = append(log.Start, start), append(log.End, start+rapid.Int64Range(0, 25).Draw(t, "length"))
		log.Asset, log.Group = append(log.Asset, rapid.Int32Range(0, int32(assets-1)).Draw(t, "asset")), append(log.Group, rapid.Int32Range(0, 2).Draw(t, "group"))
	}
	return log
}

// The outside answer marks every unit of time on every asset.
func TestMergeAgreesWithMarkingEveryMoment(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		log := drawLog(t, rapid.SampledFrom([]int{1, 3, 20}).Draw(t, "assets"))
		var down [20][3][330]bool
		for i, start := range log.Start {
			for at := start; at < log.End[i]; at++ {
				down[log.Asset[i]][log.Group[i]][at] = true
			}
		}
		var total float64
		var failures, inPeriod [3]float64
		for _, asset := range down {
			for at := 50; at < 250; at++ {
				for g, marks := range asset {
					if marks[at] {
						if inPeriod[g]++; !marks[at-1] {
							failures[g]++
						}
					}
				}
				if asset[0][at] || asset[1][at] || asset[2][at] {
					total++
				}
			}
		}
		f, err := merge(log, analyses.Window{From: 50, To: 250})
		testkit.OK(t, err)
		testkit.Near(t, "downtime", f.Stopped(nil, 1)[analyses.Failure], total, 0)
		for g, group := range f.Groups {
			testkit.Near(t, "failures", float64(len(group.Starts)), failures[g], 0)
			testkit.Near(t, "downtime in the period", group.InPeriod, inPeriod[g], 0)
		}
		var notes analyses.Notes
		if plant.New(log).Note(&notes, f.Counts); notes.Rows.OutsidePeriod < 0 {
			t.Fatalf("rows are counted twice: %+v", notes.Rows)
		}
	})
}

func TestMergingTwiceChangesNothing(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		log, all := drawLog(t, 1), analyses.Window{To: 400}
		once, err := merge(log, all)
		testkit.OK(t, err)
		again := analyses.Log{Assets: 1, Asset: []int32{}, Groups: log.Groups, Unit: 1}
		for g, group := range once.Groups {
			for i, start := range group.Starts {
				again.Start, again.End = append(again.Start, start), append(again.End, start+int64(group.Lengths[i]))
				again.Asset, again.Group = append(again.Asset, 0), append(again.Group, int32(g))
			}
		}
		twice, err := merge(again, all)
		if err != nil || twice.Merged != 0 || twice.Zero != 0 ||
			twice.Stopped(nil, 1)[analyses.Failure] != once.Stopped(nil, 1)[analyses.Failure] {
			t.Fatalf("%+v, then %+v (%v)", once.Counts, twice.Counts, err)
		}
	})
}

func TestOnlyAnAssetsLastOpenStopIsStillDown(t *testing.T) {
	log := analyses.Log{Start: []int64{10, 20, 90}, End: []int64{analyses.Open, 25, analyses.Open}, Asset: []int32{0, 0, 0}, Assets: 1, Group: []int32{0, 0, 0}, Groups: []string{"all"}, Unit: 1}
	f, err := merge(log, analyses.Window{To: 100})
	if err != nil || f.Stopped(nil, 1)[analyses.Failure] != 15 || f.Open != 2 || !math.IsNaN(f.Groups[0].Lengths[0]) {
		t.Fatalf("%+v, %v", f, err)
	}
}

func merge(log analyses.Log, w analyses.Window) (*Failures, error) {
	p := plant.New(log)
	return Merge(p, Options{Span: p.SpanOf(&w)}, testkit.InTurn)
}
