package records

import (
	"math"
	"slices"
	"testing"
	"time"

	"upkeep/internal/role"
	"upkeep/internal/testkit"
	"upkeep/internal/work"
	"upkeep/specs"
)

func read(t *testing.T, columns, rows string) *Records {
	t.Helper()
	written := "version: 2\nsources: {s: {rows: " + rows + ", columns: " + columns + "}}\n" +
		"analyses: {j: {type: maintainability, source: s}}"
	study, err := specs.Load("s.yaml", []byte(written), specs.Options{})
	testkit.OK(t, err)
	all, err := Read(t.Context(), work.NewPool(1), []Input{{}}, []*Plan{NewPlan(study, study.Sources[0])})
	testkit.OK(t, err)
	return all[0]
}

func TestALogKeepsItsDurationsAsTheyWereGiven(t *testing.T) {
	r := read(t, "{start: A, end: B, duration: C}",
		`[[A, B, C], ["2025-03-03 06:00", "", 90 min], ["2025-03-04 06:00", "2025-03-04 07:00", 5]]`)
	testkit.Near(t, "where it gives the end", r.Role(role.Duration)[0], 1.5, 0)
	testkit.Near(t, "beside an end", r.Role(role.Duration)[1], math.NaN(), 0)
	testkit.Equal(t, "the end", r.End[0]-r.Start[0], (90 * time.Minute).Microseconds())
}

func TestANewRoleIsOneEntryAnywhereInTheTable(t *testing.T) {
	usual := role.Numeric
	t.Cleanup(func() { role.Numeric = usual })
	role.Numeric = append([]role.Role{{Key: "wait", Interval: true}}, usual...)
	slices.Reverse(role.Numeric[1:])
	r := read(t, "{start: A, duration: B, wait: {from: C, to: D, unit: minutes}}",
		`[[A, B, C, D], ["2025-03-03 06:00", 2, 30, 45], ["2025-03-04 06:00", 1, 30, 20]]`)
	testkit.Near(t, "the new role", r.Role(role.Upper("wait"))[0], 0.75, 1e-15)
	testkit.Equal(t, "the end", r.End[0]-r.Start[0], (2 * time.Hour).Microseconds())
	testkit.Equal(t, "the row whose interval runs backwards", len(r.Problems(Rows{1})), 1)
}
