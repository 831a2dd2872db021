// Bench times upkeep as a whole process, on synthetic logs that it makes in a folder.
// If BASELINE holds a command, that is timed beside it, with a log and a PDF as its arguments.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"upkeep/internal/synthetic"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: bench UPKEEP FOLDER")
	}
	if err := bench(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func bench(upkeep, dir string) error {
	if err := measure("monthly-review", 11, upkeep, "run", filepath.Join("specs", "examples", "monthly-review.yaml"), "-o", dir); err != nil {
		return err
	}
	for _, size := range []struct{ rows, runs int }{{1e6, 7}, {1e7, 3}} {
		folder := filepath.Join(dir, fmt.Sprint("fleet-", size.rows))
		if err := synthetic.WriteFleet(folder, size.rows); err != nil {
			return err
		}
		name := fmt.Sprintf("%d million stops", size.rows/1e6)
		err := measure(name, size.runs, upkeep, "run", filepath.Join(folder, "study.yaml"), "-o", folder)
		if baseline := strings.Fields(os.Getenv("BASELINE")); len(baseline) > 0 {
			err = errors.Join(err, measure(name+", baseline", size.runs, append(baseline, filepath.Join(folder, "stops.csv"), filepath.Join(folder, "baseline.pdf"))...))
		}
		if size.rows == 1e6 {
			err = errors.Join(err, benchPlant(upkeep, folder, size.rows, size.runs), benchUnits(upkeep, folder, size.runs))
		}
		if err = errors.Join(err, os.RemoveAll(folder)); err != nil {
			return err
		}
	}
	return nil
}

func benchPlant(upkeep, folder string, rows, runs int) error {
	return errors.Join(synthetic.WritePlant(folder, rows),
		measure("  with the plant's keys", runs, upkeep, "run", filepath.Join(folder, "plant.yaml"), "-o", folder),
		measure("  and five analyses", runs, upkeep, "run", filepath.Join(folder, "all.yaml"), "-o", folder))
}

func benchUnits(upkeep, folder string, runs int) error {
	err := synthetic.WriteUnits(folder, 100_000)
	for _, name := range []string{"mixture", "budget", "inspections"} {
		study := filepath.Join(folder, name+".yaml")
		err = errors.Join(err, measure("100,000 units: "+name, runs, upkeep, "run", study, "-o", folder))
	}
	return err
}

// measure prints the median time, and the most memory, of several runs.
func measure(name string, runs int, command ...string) error {
	var times []time.Duration
	var most int64
	for range runs {
		cmd, start := exec.Command(command[0], command[1:]...), time.Now()
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", name, err, out)
		}
		times, most = append(times, time.Since(start)), max(most, peakMemory(cmd.ProcessState))
	}
	slices.Sort(times)
	fmt.Printf("%-28s %7.2f s %6d MB\n", name, times[runs/2].Seconds(), most/1e6)
	return nil
}
