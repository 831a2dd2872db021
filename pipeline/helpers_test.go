package pipeline

import (
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"upkeep/internal/results"
	"upkeep/internal/testkit"
)

const (
	logStudy = "version: 1\ntitle: T\nsources:\n  s:\n    file: a.csv\n    columns: {asset: Machine, start: Stopped, duration: Hours}\n    #source\nanalyses:\n  d: {type: downtime, source: s, group_by: Cause}\n"
	plainLog = "Machine,Stopped,Hours,Cause\nP1,2025-03-03 06:00,1.5,Öl\nP2,2025-03-04 13:30,0.25,Öl\nP1,2025-03-20 00:00,32.25,Belt\nP2,2025-04-02 23:00,2,Öl\n"
)

// with adds keys to the source of logStudy.
func with(keys ...string) string {
	return strings.Replace(logStudy, "#source", strings.Join(keys, "\n    "), 1)
}

// run runs s.yaml in a folder, and returns its results.
func run(t testing.TB, dir string, opts Options) (*results.Node, error) {
	t.Helper()
	if opts.Out == "" {
		opts.Out = dir
	}
	outcomes, err := Run(t.Context(), []string{filepath.Join(dir, "s.yaml")}, opts)
	testkit.OK(t, err)
	if outcomes[0].Err != nil {
		return nil, outcomes[0].Err
	}
	return results.Parse([]byte(testkit.Read(t, outcomes[0].Written[1])))
}

// analyse runs a study on a.csv, and on more files given as name and content.
func analyse(t testing.TB, study, data string, more ...string) *results.Node {
	t.Helper()
	r, err := run(t, testkit.Folder(t, append([]string{"s.yaml", study, "a.csv", data}, more...)...), Options{})
	testkit.OK(t, err)
	return r
}

// refused fails unless a study is refused with all the words, which | parts.
func refused(t testing.TB, study, data, words string) {
	t.Helper()
	_, err := run(t, testkit.Folder(t, "s.yaml", study, "a.csv", data), Options{})
	for word := range strings.SplitSeq(words, "|") {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%.200q\ngave %v\nwant %q", data, err, word)
		}
	}
}

// at returns the value at a path such as analyses.d.groups.0.name, as JSON.
func at(n *results.Node, path string) string {
	for key := range strings.SplitSeq(path, ".") {
		if i, err := strconv.Atoi(key); err == nil && i < len(n.Items) {
			n = n.Items[i]
		} else if n = n.Get(key); n == nil {
			return "absent"
		}
	}
	return strings.TrimSpace(string(n.JSON()))
}

// holds fails unless each path, given in turn with its value, has that value.
func holds(t testing.TB, n *results.Node, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := at(n, pairs[i]); got != pairs[i+1] {
			t.Errorf("%s = %.300s, want %s", pairs[i], got, pairs[i+1])
		}
	}
}

func warns(n *results.Node, code string) bool {
	return strings.Contains(string(n.JSON()), `"code": "`+code+`"`)
}

// numberAt is NaN where there is no number.
func numberAt(n *results.Node, path string) float64 {
	x, err := strconv.ParseFloat(at(n, path), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
