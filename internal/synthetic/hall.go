package synthetic

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// The bottling hall has a story. Packer 3 jams far more than its peers. A new seal in May cut the leaks. The sensors
// have failed more since the end of October, the gearbox is slow to repair, and Filler 4 came in March.

type machine struct {
	name, line, model string
	installed         time.Time
}

var hall = []machine{
	{"Filler 1", "Glass line", "Filler", day(2016, 4, 1)}, {"Filler 2", "Glass line", "Filler", day(2018, 9, 1)},
	{"Filler 3", "Can line", "Filler", day(2021, 2, 1)}, {"Filler 4", "Can line", "Filler", day(2025, 3, 3)},
	{"Packer 1", "Glass line", "Packer", day(2016, 4, 1)}, {"Packer 2", "Glass line", "Packer", day(2019, 6, 1)},
	{"Packer 3", "Can line", "Packer", day(2021, 2, 1)}, {"Packer 4", "Can line", "Packer", day(2022, 11, 1)},
}

func hallRegister() []byte {
	out := bytes.NewBufferString("# Synthetic data: no real plant\nMachine,Line,Model,Installed\n")
	for _, m := range hall {
		fmt.Fprintf(out, "%s,%s,%s,%s\n", m.name, m.line, m.model, m.installed.Format(time.DateOnly))
	}
	return out.Bytes()
}

// hallEvent is a kind of row in the hall's log. Its rate is per machine, in a month of scheduled time.
type hallEvent struct {
	kind, model string // no model is any
	cause
	parts float64 // the median cost of spares
}

var hallEvents = []hallEvent{
	{"Breakdown", "Filler", cause{"Seal leak", 3.5, 1.5, 0.55, 2}, 120},
	{"Breakdown", "", cause{"Gearbox", 0.45, 8, 0.5, 4}, 1400},
	{"Breakdown", "Packer", cause{"Jam", 6, 0.3, 0.7, 1}, 5},
	{"Breakdown", "", cause{"Sensor fault", 1.1, 0.55, 0.8, 1}, 90},
	{"Breakdown", "", cause{"Conveyor chain", 0.6, 1.8, 0.7, 2}, 200},
	{"Service", "", cause{"Service", 1, 3, 0.3, 2}, 100},
	{"No orders", "", cause{"No orders", 0.7, 6, 0.5, 0}, 0},
}

// greatestFactor is the most that factor returns.
const greatestFactor = 3

// factor is how many times as often as usual an event comes.
func (e hallEvent) factor(m machine, at time.Time) float64 {
	switch {
	case e.name == "Jam" && m.name == "Packer 3":
		return 2.8
	case e.name == "Seal leak" && at.After(day(2025, 5, 12)):
		return 0.3
	case e.name == "Sensor fault" && at.After(day(2025, 10, 30)):
		return greatestFactor
	}
	return 1
}

// isOnShift follows the calendar of the example's study.
func isOnShift(at time.Time) bool {
	isWeekend := at.Weekday() == time.Saturday || at.Weekday() == time.Sunday
	isClosed := !at.Before(day(2024, 12, 24)) && at.Before(day(2025, 1, 2))
	return !isWeekend && !isClosed && at.Hour() >= 6 && at.Hour() < 22
}

// row draws one stop. The fitters stay on after the last shift, so not all of it need be scheduled time.
func (e hallEvent) row(rng *rand.Rand, m machine, start time.Time) string {
	const layout, wage = "2006-01-02 15:04", 55
	minutes := math.Ceil(60 * e.median * math.Exp(e.sigma*rng.NormFloat64()))
	end := start.Add(time.Duration(minutes) * time.Minute)
	work := ","
	if e.crew > 0 {
		labour := minutes * float64(1+rng.IntN(e.crew)) / 60
		work = fmt.Sprintf("%.2f,%.0f", labour, wage*labour+e.parts*math.Exp(0.6*rng.NormFloat64()))
	}
	return fmt.Sprintf("%s,%s,%s,%s,%s,%s\n", start.Format(layout), end.Format(layout), m.name, e.kind, e.name, work)
}

func hallStops() []byte {
	const shiftHoursAMonth = 348
	rng := rand.New(rand.NewPCG(15, 1))
	from, to := day(2024, 10, 28), day(2025, 12, 4)
	var rows []string
	for _, m := range hall {
		for _, e := range hallEvents {
			// Events are drawn at their greatest rate round the clock, and thinned.
			for at := from; at.Before(to) && (e.model == "" || e.model == m.model); {
				at = at.Add(time.Duration(60*rng.ExpFloat64()*shiftHoursAMonth/(e.perMonth*greatestFactor)) * time.Minute)
				isKept := rng.Float64()*greatestFactor < e.factor(m, at)
				if isKept && isOnShift(at) && at.After(m.installed) && at.Before(to) {
					rows = append(rows, e.row(rng, m, at))
				}
			}
		}
	}
	slices.Sort(rows)
	const heading = "# Synthetic data: no real plant\nStopped,Running again,Machine,Type,Cause,Labour hours,Cost\n"
	return []byte(heading + strings.Join(rows, ""))
}
