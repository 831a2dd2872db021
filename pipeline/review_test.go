package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"upkeep/internal/testkit"
	"upkeep/pipeline/internal/inputs"
	"upkeep/specs"
)

// daily is a stop every morning, from one day to another.
func daily(from, to string) string {
	data := "Machine,Stopped,Hours,Cause\n"
	for day, _ := time.Parse(time.DateOnly, from); day.Format(time.DateOnly) <= to; day = day.AddDate(0, 0, 1) {
		data += fmt.Sprintf("P1,%s 06:00,%d,Belt\n", day.Format(time.DateOnly), 1+day.Day()%3)
	}
	return data
}

func reviewOf(period string, keys ...string) string {
	return "period: " + period + "\n" + replace(with(keys...), "Cause}", "Cause, compare: previous}\n  t: {type: trend, source: s, history: 3}")
}

func TestGuards(t *testing.T) {
	const change, verdict, availability = "analyses.d.groups.0.change", "analyses.t.groups.0.verdict", "analyses.d.availability"
	for name, c := range map[string]struct {
		study, data, warning string
		want                 []string
	}{
		"whole":          {reviewOf("2025-03"), daily("2024-12-01", "2025-03-31"), "", []string{change, `"unclear"`, verdict, `"no-trend"`, "analyses.t.groups.0.series.0.period", `"2025-01"`}},
		"cut short":      {reviewOf("2025-03"), daily("2024-12-01", "2025-03-04"), "stale-data", []string{change, "null", verdict, "null", "analyses.d.changes", "absent"}},
		"long over":      {reviewOf("2025-03"), daily("2024-12-01", "2025-02-20"), "stale-data", []string{availability, "null", "analyses.d.gone", "[]"}},
		"vouched for":    {reviewOf("2025-03", "complete_until: period"), daily("2024-12-01", "2025-02-20"), "no-failures", []string{availability, "1", "analyses.d.gone", `["Belt"]`}},
		"vouched partly": {reviewOf("2025-03", "complete_until: 2025-03-30"), daily("2024-12-01", "2025-04-04"), "stale-data", []string{change, "null"}},
		"begins late":    {reviewOf("2025-03"), daily("2025-02-20", "2025-03-31"), "short-data", []string{change, "null", "analyses.t.groups.0.series.0.period", `"2025-02"`}},
		"not begun":      {reviewOf("2025-03"), daily("2025-05-01", "2025-05-31"), "short-data", []string{availability, "null"}},
		"rightly empty":  {reviewOf("2025-03", "complete_until: period"), daily("2025-05-01", ""), "no-failures", []string{"analyses.d.groups", "[]"}},
		"filtered":       {reviewOf("2025-03", "where: {Cause: Seal}"), daily("2024-12-01", "2025-03-31") + "P2,2025-03-02 09:00,1,Seal\n", "", []string{change, `"new"`}},
		"carried over": {reviewOf("2025-03"), daily("2024-12-01", "2025-03-31") + "P2,2025-02-28 00:00,48,Gear\n", "carried-over",
			[]string{"analyses.d.groups.1.downtime_in_period", "24", "analyses.d.groups.1.failures", "0", "analyses.d.gone", "[]"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := analyse(t, c.study, c.data)
			holds(t, r, c.want...)
			if c.warning != "" && !warns(r, c.warning) || c.warning != "stale-data" && warns(r, "stale-data") {
				t.Errorf("want %q, got %s", c.warning, at(r, "analyses.d.warnings"))
			}
		})
	}
}

func TestLastMonthIsResolvedOnceAndKept(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", reviewOf("last-month"), "a.csv", daily("2024-12-01", "2025-06-30"))
	april, july := Options{Now: time.Date(2025, 4, 1, 6, 0, 0, 0, time.UTC)}, Options{Now: time.Date(2025, 7, 9, 6, 0, 0, 0, time.UTC)}
	r, err := run(t, dir, april)
	testkit.OK(t, err)
	holds(t, r, "period.from", `"2025-03-01"`)
	if v, err := Verify(t.Context(), filepath.Join(dir, "s.pdf"), july); err != nil || !strings.HasPrefix(v.Lines[0], "Identical") {
		t.Errorf("verified in another month: %v, %v", v, err)
	}
	april.Update = true
	for _, opts := range []Options{april, july} {
		if o, err := Check(t.Context(), []string{dir}, opts); err != nil || o[0].Err != nil || !opts.Update && o[0].Differences != nil {
			t.Errorf("checked in another month: %v, %v", o, err)
		}
	}
}

// counting is the disk, but counts how often files are opened.
type counting struct {
	inputs.Finder
	opened *atomic.Int64
}

func (c counting) Files(s *specs.Source) ([]inputs.Input, error) {
	files, err := c.Finder.Files(s)
	for i, in := range files {
		files[i].Open = func() (io.ReadCloser, error) { c.opened.Add(1); return in.Open() }
	}
	return files, err
}

func TestStudiesShareOnePassAndGetWhatTheyWouldAlone(t *testing.T) {
	dir := testkit.Folder(t, "a.csv", plainLog, "one.yaml", logStudy, "two.yaml", replace(with("where: {Cause: Öl}"), "Cause}", "asset}"),
		"three.yaml", "time_unit: days\n"+replace(logStudy, "downtime", "maintainability"))
	jobs, err := discover([]string{dir})
	testkit.OK(t, err)
	var opened atomic.Int64
	for _, j := range jobs {
		j.finder = counting{j.finder, &opened}
		j.load("", time.Time{})
	}
	reports := make([][]byte, len(jobs))
	outcomes, err := runAll(t.Context(), jobs, Options{}, func(_ context.Context, j *job) error {
		p, err := j.produce("")
		if err == nil {
			reports[map[string]int{"one": 0, "three": 1, "two": 2}[j.name]] = p.PDF()
		}
		return err
	})
	if err != nil || opened.Load() != 1 || len(outcomes) != 3 {
		t.Fatalf("the file was opened %d times for %v (%v)", opened.Load(), outcomes, err)
	}
	for i, o := range outcomes {
		alone, err := Run(t.Context(), []string{o.Study}, Options{Out: dir})
		if err != nil || o.Err != nil || testkit.Read(t, alone[0].Written[0]) != string(reports[i]) {
			t.Errorf("%s differs when it runs alone (%v, %v)", o.Study, err, o.Err)
		}
	}
}

func TestACancelledRunWritesNothing(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", logStudy, "a.csv", plainLog)
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Run(ctx, []string{dir}, Options{Out: filepath.Join(dir, "out"), Progress: func(int, int) { cancel() }})
	if entries, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(entries) != 2 {
		t.Errorf("%v, %v", err, entries)
	}
}
