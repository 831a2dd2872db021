// Package synthetic makes the data of the examples and the benchmarks from fixed seeds. None of it is real.
package synthetic

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

// Examples returns the data files of the examples, by name.
func Examples() map[string][]byte {
	return map[string][]byte{
		"plant-log-synthetic.csv":               stops(plantLog),
		"monthly-review-stops-synthetic.csv":    hallStops(),
		"monthly-review-machines-synthetic.csv": hallRegister(),
		"fleet-repairs-synthetic.csv":           fleetRepairs(),
		"monthly-review-bearings-synthetic.csv": bearings(),
		"log-to-budget-synthetic.csv":           sealJobs(),
		"ship-jobs-synthetic.csv":               shipJobs(),
	}
}

// cause is a way to fail: so many stops a month, with lognormal repair times in hours.
type cause struct {
	name          string
	perMonth      float64
	median, sigma float64
	crew          int // the most people on a job
}

type plant struct {
	seed     uint64
	from, to time.Time
	machines []string
	causes   []cause
}

func day(year int, month time.Month, d int) time.Time {
	return time.Date(year, month, d, 0, 0, 0, 0, time.UTC)
}

var plantLog = plant{
	seed: 3, from: day(2024, 12, 20), to: day(2026, 1, 10),
	machines: []string{"Jaw crusher", "Cone crusher", "Screen 1", "Screen 2", "Stacker"},
	causes: []cause{
		{name: "Belt tracking", perMonth: 11, median: 0.6, sigma: 0.7, crew: 2},
		{name: "Blocked chute", perMonth: 7, median: 1.9, sigma: 0.8, crew: 3},
		{name: "Hydraulics", perMonth: 3.2, median: 4.5, sigma: 0.8, crew: 2},
		{name: "Main bearing", perMonth: 0.45, median: 22, sigma: 0.5, crew: 4},
		{name: "Screen mesh", perMonth: 1.9, median: 2.4, sigma: 0.5, crew: 2},
		{name: "Motor trip", perMonth: 4.5, median: 0.35, sigma: 0.9, crew: 1},
		{name: "Lubrication", perMonth: 1.2, median: 0.9, sigma: 0.7, crew: 1},
		{name: "Liner bolts", perMonth: 0.9, median: 6, sigma: 0.6, crew: 3},
		{name: "Instruments", perMonth: 1.0, median: 0.4, sigma: 0.8, crew: 1},
	},
}

func stops(p plant) []byte {
	type stop struct {
		at   time.Time
		line string
	}
	const month, layout = 730.5, "2006-01-02 15:04"
	rng, hours := rand.New(rand.NewPCG(p.seed, 1)), p.to.Sub(p.from).Hours()
	var all []stop
	for _, c := range p.causes {
		for t := 0.0; ; {
			if t += rng.ExpFloat64() * month / c.perMonth; t > hours {
				break
			}
			rng.Float64() // the example's figures rest on this place in the sequence
			minutes := math.Ceil(60 * c.median * math.Exp(c.sigma*rng.NormFloat64()))
			at := p.from.Add(time.Duration(60*t) * time.Minute)
			all = append(all, stop{at, fmt.Sprintf("%s,%s,%s,%s,%.2f\n", p.machines[rng.IntN(len(p.machines))], at.Format(layout),
				at.Add(time.Duration(minutes)*time.Minute).Format(layout), c.name, minutes*float64(1+rng.IntN(c.crew))/60)})
		}
	}
	slices.SortFunc(all, func(a, b stop) int { return cmp.Or(a.at.Compare(b.at), cmp.Compare(a.line, b.line)) })
	out := bytes.NewBufferString("# Synthetic data: no real plant\nMachine,Stopped,Running again,Cause,Labour hours\n")
	for _, s := range all {
		out.WriteString(s.line)
	}
	return out.Bytes()
}

// bearings are read every 400 hours. Vibration rises towards the end of life; temperature tells nothing.
func bearings() []byte {
	rng := rand.New(rand.NewPCG(5, 2))
	out := bytes.NewBufferString("# Synthetic data: no real plant\nBearing,Running hours,Vibration,Temperature\n")
	for unit := 1; unit <= 40; unit++ {
		life := math.Round(1500 + 8500*math.Pow(rng.ExpFloat64(), 1/2.2))
		base, warning := 1.1+0.5*rng.Float64(), 750+500*rng.Float64()
		for age := 400.0; age < life; age += 400 {
			vibration := base*math.Exp(0.07*rng.NormFloat64()) + 6*math.Exp((age-life)/warning)
			fmt.Fprintf(out, "B%02d,%.0f,%.2f,%.1f\n", unit, age, vibration, 62+3*rng.NormFloat64())
		}
		fmt.Fprintf(out, "B%02d,%.0f,,\n", unit, life)
	}
	return out.Bytes()
}

func shipJobs() []byte {
	rng := rand.New(rand.NewPCG(8, 3))
	out := bytes.NewBufferString("# Synthetic data: no real ship\nSection,Equipment,Work,Hours,Labour hours\n")
	for _, e := range []struct {
		section, name string
		jobs          int
		median, sigma float64
	}{
		{"Propulsion", "Main engines", 150, 3.2, 1.3}, {"Propulsion", "Fuel pumps", 90, 1.9, 1.1}, {"Electrical", "Generators", 110, 2.0, 1.3},
		{"Electrical", "Switchboards", 70, 1.4, 0.85}, {"Deck", "Winches", 80, 1.5, 1.2}, {"Deck", "Hatches", 22, 1.1, 0.9},
	} {
		for range e.jobs {
			work, hours := "Routine", e.median*math.Exp(e.sigma*rng.NormFloat64())/1.2
			if rng.IntN(2) == 0 {
				work, hours = "Defect", hours*1.44
			}
			hours = max(math.Round(100*hours)/100, 0.02)
			fmt.Fprintf(out, "%s,%s,%s,%.2f,%.2f\n", e.section, e.name, work, hours, hours*float64(1+rng.IntN(5)/3))
		}
	}
	return out.Bytes()
}

// fleetRepairs are those of haul trucks that wear: by an age t, a truck expects (t/4000)^1.9 of them.
func fleetRepairs() []byte {
	rng := rand.New(rand.NewPCG(11, 6))
	out := bytes.NewBufferString("# Synthetic data: no real fleet\nTruck,Engine hours,Event\n")
	for truck := 1; truck <= 24; truck++ {
		now := 6000 + 12000*rng.Float64()
		for expected := rng.ExpFloat64(); 4000*math.Pow(expected, 1/1.9) < now; expected += rng.ExpFloat64() {
			fmt.Fprintf(out, "T%02d,%.0f,repair\n", truck, 4000*math.Pow(expected, 1/1.9))
		}
		fmt.Fprintf(out, "T%02d,%.0f,in service\n", truck, now)
	}
	return out.Bytes()
}
