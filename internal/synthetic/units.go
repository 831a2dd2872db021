package synthetic

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
)

const unitsSource = `version: 2
time_unit: days
sources: {units: {file: units.csv, columns: {age: Age, status: State}}}
`

// unitsStudies are the studies of WriteUnits, by name.
var unitsStudies = map[string]string{
	"mixture": unitsSource + "analyses: {life: {type: life, source: units, distribution: mixture}}\n",
	"budget": unitsSource + `costs: {unit: {planned: 1, failure_extra: 9}}
policies: {run to failure: {type: breakdown}, fixed age: {type: age}}
analyses:
  policy: {type: replacement, source: units, costs: unit, plan: {years: 30, spares: {lead_time: 90 days}}}
`,
	"inspections": `version: 2
sources: {units: {file: units.csv, columns: {age: {from: Sound, to: Age}}}}
analyses: {life: {type: life, source: units}}
`,
}

// WriteUnits writes units.csv, with some units in service and those that failed, all of distinct ages.
// Beside it go mixture.yaml, budget.yaml and inspections.yaml, which takes every row for a failure in an interval.
func WriteUnits(dir string, inService int) error {
	rng := rand.New(rand.NewPCG(2, 9))
	table := []byte("Age,Sound,State\n")
	for survivors := 0; survivors < inService; {
		age, state := 2000*rng.Float64(), "S"
		life := 2000 * math.Pow(rng.ExpFloat64(), 0.25)
		if rng.IntN(20) == 0 {
			life = 200 * rng.ExpFloat64()
		}
		if life < age {
			age, state = life, "F"
		} else {
			survivors++
		}
		table = fmt.Appendf(table, "%.4f,%.4f,%s\n", age+0.01, age*(0.5+0.4*rng.Float64()), state)
	}
	err := os.WriteFile(filepath.Join(dir, "units.csv"), table, 0o666)
	for name, study := range unitsStudies {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name+".yaml"), []byte(study), 0o666))
	}
	return err
}
