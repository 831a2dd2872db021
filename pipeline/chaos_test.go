package pipeline

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"upkeep/internal/testkit"
	"upkeep/pipeline/internal/pdf"
)

var leaked = regexp.MustCompile(`\bNaN\b|[+-]Inf\b|%!|<no value>|<nil>|\{\{|– ?(h|labour|per|of|less|in)\b|[a-z] –[ ,.)]|\x1f`)

// Small, odd tables are where figures go missing. Each must give a clean report, or an error with a place.
func TestOddDataNeverBreaksAReport(t *testing.T) {
	dir := t.TempDir()
	testkit.Property(t, func(t2 *rapid.T) {
		pick := func(options ...string) string { return rapid.SampledFrom(options).Draw(t2, "") }
		values := rapid.SampledFrom([][]string{{"1"}, {"1", "2", ""}, {"0", "0.5", "3", "7", "40", ""}, {"1e-6", "1", "1e6"}, {"0", ""}, {"2", "3", "5", "8", "13", "21"}}).Draw(t2, "values")
		data, spread := "Group,Unit,Start,A,B,Age,State,N,To\n", rapid.IntRange(1, 28).Draw(t2, "days")
		for i := range rapid.IntRange(1, 24).Draw(t2, "rows") {
			data += fmt.Sprintf("%s,%s,2025-0%s-%02d,%s,%s,%d,%s,%s,%d\n", pick("a", "a", "b", ""), pick("u", "v", "w"), pick("2", "3", "3", "4"), 1+i%spread,
				pick(values...), pick(values...), 1+i, pick("F", "F", "S"), pick("0", "1", "3", "50"), 2+i)
		}
		c := rapid.SampledFrom([][2]string{
			{"asset: Unit, start: Start, duration: A", "downtime, max_downtime: 9" + pick("", ", compare: previous", ", uptime: 100", ", assets: own", ", min_duration: 2", ", baseline: a") + pick("", ", method: fitted", ", method: gray-lewis", ", method: approximate")},
			{"start: Start, duration: A", "downtime" + pick("", ", compare: previous", ", assets: 1")},
			{"time_between_failures: A, duration: B", "downtime, uptime: 50" + pick("", ", method: fitted", ", method: gray-lewis", ", baseline: a")},
			{"count: N, downtime: A", "downtime, max_downtime: 3" + pick("", ", baseline: a")},
			{"start: Start" + pick("", ", duration: A"), "trend"},
			{"age: A, status: State", "trend, observed_until: 50"},
			{"start: Start", "trend, actions: [{date: 2025-0" + pick("1", "3", "4") + "-05, what: X" + pick("", ", group: a") +
				"}]"},
			{"asset: Unit, status: State, age: " + pick("A", "To, entry_age: Age", "Age, count: N"),
				"trend, ages: [2, 99], overhaul: {cost: 9, repair_cost: 2}"},
			{"asset: Unit, start: Start, duration: A",
				"availability" + pick("", ", targets: {availability: 99%, mtbf: 9, mttr: 1}")},
			{"asset: Unit, start: Start, duration: A" + pick("", ", cost: B"), "assets" + pick("", ", cause: State")},
			{"start: Start, cost: A", "cost" + pick("", ", compare: previous")},
			{"cost: A", "cost"},
			{pick("age: A, status: State, count: N", "age: {from: Age, to: To}", "age: To, entry_age: Age"),
				"life, forecast: 5, reliability_at: [2], distribution: " + pick("limited", "mixture")},
			{pick("age: A, status: State, count: N", "asset: Unit, start: Start, duration: A") + pick("", ", mode: B"),
				pick("life, forecast: 5", "replacement, costs: c, policies: [run, age, set, all], use_per_year: 9, "+
					pick("discount_rate: 5%", "plan: {years: 3, spares: {lead_time: 90 days}}"))},
			{"age: A, status: State", "replacement, costs: c, policies: [all, age], plan: {years: 2}, use_per_year: 9, " +
				"distribution: " +
				pick("limited", "mixture", "lognormal", "best")},
			{"item: Unit, age: Age", "life, fails_at: {parameter: A, level: 3}"},
			{pick("duration: A, effort: B", "effort: B, count: N", "duration: {from: Age, to: To}, count: N", "start: Start, duration: A"),
				"maintainability, min_sample: 2, within: [1, 2.5], split_by: State, mission: {length: 9, failure_rate: 1}"},
			{"duration: A, count: N", "maintainability, min_sample: 3, requirement: {duration: {mean: 3, p95: 9}}"},
			{pick("age: A, status: State, count: N", "age: {from: Age, to: To}", "age: To, entry_age: Age, status: State", "age: A"),
				"life, forecast: 5, reliability_at: [2]" + pick("", ", shape: 2", ", distribution: best", ", distribution: lognormal", ", distribution: exponential")},
			{pick("age: A, status: State, count: N", "age: To, entry_age: Age", "age: A"), "replacement, costs: c, policies: [run, age, set]" + pick("", ", basis: weibull", ", basis: data")},
			{"item: Unit, age: Age" + pick("", ", status: State"), "replacement, costs: c" +
				pick("", ", baseline: watch", ", basis: weibull", ", discount_rate: 9%")},
		}).Draw(t2, "analysis")
		period := pick("", "period: 2025-03\n")
		if strings.Contains(c[1], "compare") {
			period = "period: 2025-03\n"
		}
		plant, groupBy := "", pick("", "group_by: Group, ")
		if strings.Contains(c[0], "start") {
			plant = pick("", ", calendar: days") + pick("", ", kinds: {column: State, "+pick("planned", "running")+": S}")
		}
		if strings.HasPrefix(c[1], "a") { // these group the assets
			groupBy = pick("", "group_by: asset, ")
		}
		study := fmt.Sprintf(`version: %s
%scalendars: {days: {week: {mon-wed: 06:00-14:00}}}
sources: {s: {file: a.csv, bad_rows: skip, columns: {%s}%s}}
costs: {c: {planned: %s, failure_extra: %s}}
policies:
  run: {type: breakdown}
  age: {type: age, overhead: 0.1}
  set: {type: age, age: 3}
  all: {type: block}
  watch: {type: condition, parameter: A%s}
analyses: {x: {source: s, %stype: %s}}
`, pick("1", "2"), period, c[0], plant,
			pick("0", "1", "1"), pick("0", "9", "9"), pick("", ", level: 2", ", direction: falling",
				", monitoring: continuous, raise: {from: 1, to: 2}", ", lead_time: 4"), groupBy, c[1])
		testkit.Write(t, filepath.Join(dir, "s.yaml"), study)
		testkit.Write(t, filepath.Join(dir, "a.csv"), data)
		outcomes, err := Run(t.Context(), []string{dir}, Options{Out: dir})
		testkit.OK(t2, err)
		if err := outcomes[0].Err; err != nil {
			if !strings.HasPrefix(err.Error(), dir) {
				t2.Fatalf("%v\n%s\n%s", err, study, data)
			}
			return
		}
		report, err := pdf.Open([]byte(testkit.Read(t, filepath.Join(dir, "s.pdf"))))
		testkit.OK(t2, err)
		pages, err := report.Pages()
		testkit.OK(t2, err)
		for _, page := range pages {
			text := strings.Join(pdf.Lines(page), "\n")
			if text, _, _ = strings.Cut(text, "The study:"); leaked.MatchString(text) || strings.Contains(string(page), "NaN") || strings.Contains(string(page), "Inf ") {
				t2.Fatalf("the report prints %q\n%s\n%s", regexp.MustCompile(".*("+leaked.String()+").*").FindString(text), study, data)
			}
		}
	})
}
