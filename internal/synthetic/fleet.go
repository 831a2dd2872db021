package synthetic

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sort"
	"strings"
	"time"
)

// FleetStudy is the study of a Fleet that is saved as stops.csv.
const FleetStudy = `version: 1
title: Ten years of a synthetic fleet
period: {from: 2015-01-01, to: 2024-12-31}
sources:
  stops:
    file: stops.csv
    columns: {asset: Machine, start: Stopped, end: Running}
analyses:
  causes: {type: downtime, source: stops, group_by: Cause}
`

// plantStudy is FleetStudy with a register, two shifts and kinds. Crew D stands in for planned work.
const plantStudy = `version: 1
title: Ten years of a synthetic fleet
period: {from: 2015-01-01, to: 2024-12-31}
calendars: {two shifts: {week: {mon-fri: 06:00-22:00}}}
sources:
  machines: {file: machines.csv, columns: {asset: Machine, in_service: Installed}}
  stops:
    file: stops.csv
    columns: {asset: Machine, start: Stopped, end: Running}
    register: machines
    calendar: two shifts
    kinds: {column: Crew, planned: [D]}
analyses:
  causes: {type: downtime, source: stops, group_by: Cause}
`

// moreAnalyses complete plantStudy. An order's number stands in for its cost.
const moreAnalyses = `  hours: {type: availability, source: stops, group_by: Line, targets: {availability: 99%}}
  machines: {type: assets, source: stops, group_by: Line, cause: Cause}
  spend: {type: cost, source: stops, group_by: Cause}
  year: {type: trend, source: stops, group_by: Cause}
`

// WritePlant adds to a folder of WriteFleet its register, and the studies plant.yaml and all.yaml.
func WritePlant(dir string, rows int) error {
	register := []byte("Machine,Line,Installed\n")
	for machine := range max(rows/200, 1) {
		register = fmt.Appendf(register, "M%05d,Line %d,%d-01-01\n", machine, machine%20, 2000+machine%15)
	}
	all := strings.Replace(plantStudy, "end: Running", "end: Running, cost: Order", 1) + moreAnalyses
	return errors.Join(
		os.WriteFile(filepath.Join(dir, "machines.csv"), register, 0o666),
		os.WriteFile(filepath.Join(dir, "plant.yaml"), []byte(plantStudy), 0o666),
		os.WriteFile(filepath.Join(dir, "all.yaml"), []byte(all), 0o666))
}

// Fleet writes a log of stops over ten years, in no order, with 200 causes and a machine for every 200 rows.
func Fleet(w io.Writer, rows int) error {
	const causes = 200
	rng := rand.New(rand.NewPCG(1, 4))
	var mu, sigma, through [causes]float64
	total := 0.0
	for i := range causes {
		total += 1 / float64(i+5)
		mu[i], sigma[i], through[i] = 7+3*rng.Float64(), 0.5+rng.Float64(), total
	}
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("Order,Machine,Stopped,Running,Cause,Crew,Remark\n") // Flush reports any failure
	from, to := day(2015, 1, 1).Unix(), day(2025, 1, 1).Unix()
	for order := range rows {
		c := sort.SearchFloat64s(through[:], total*rng.Float64())
		start := time.Unix(from+rng.Int64N(to-from), 0).UTC()
		end := start.Add(time.Duration(1+math.Exp(mu[c]+sigma[c]*rng.NormFloat64())) * time.Second)
		remark := "reset and restarted"
		if order%7 == 0 {
			remark = `"checked, then replaced"`
		}
		_, _ = fmt.Fprintf(out, "%d,M%05d,%s,%s,Cause %03d,%c,%s\n", order, rng.IntN(max(rows/200, 1)),
			start.Format(time.DateTime), end.Format(time.DateTime), c, 'A'+order%4, remark)
	}
	return out.Flush()
}

// WriteFleet writes stops.csv and study.yaml into a folder.
func WriteFleet(dir string, rows int) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	f, err := os.Create(filepath.Join(dir, "stops.csv"))
	if err != nil {
		return err
	}
	return errors.Join(Fleet(f, rows), f.Sync(), f.Close(), os.WriteFile(filepath.Join(dir, "study.yaml"), []byte(FleetStudy), 0o666))
}
