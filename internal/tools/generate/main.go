// Generate writes the synthetic data of the examples into a folder or, with -fleet, a large log and its study.
package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"

	"upkeep/internal/synthetic"
)

func main() {
	rows := flag.Int("fleet", 0, "write a log of this many stops")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: generate [-fleet ROWS] FOLDER")
	}
	if err := generate(flag.Arg(0), *rows); err != nil {
		log.Fatal(err)
	}
}

func generate(dir string, rows int) (err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if rows == 0 {
		for name, data := range synthetic.Examples() {
			err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), data, 0o666))
		}
		return err
	}
	f, err := os.Create(filepath.Join(dir, "stops.csv"))
	if err != nil {
		return err
	}
	return errors.Join(synthetic.Fleet(f, rows), f.Close(), os.WriteFile(filepath.Join(dir, "study.yaml"), []byte(synthetic.FleetStudy), 0o666))
}
