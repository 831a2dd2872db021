package pipeline

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

func verify(t *testing.T, report string, opts Options) string {
	t.Helper()
	v, err := Verify(t.Context(), report, opts)
	if err != nil {
		return "error: " + err.Error()
	}
	return strings.Join(v.Lines, "\n")
}

// The reports in testdata were made by earlier releases. They are never renewed: every later version must verify them.
// 0.2.0-wording.pdf holds a wording file with every message of its release, so none can be renamed unnoticed.
func TestReportsOfEarlierReleases(t *testing.T) {
	reports, err := filepath.Glob("testdata/released/*.pdf")
	if err != nil || len(reports) == 0 {
		t.Fatal("there is no report to verify", err)
	}
	for _, report := range reports {
		if got := verify(t, report, Options{Version: "a later one"}); !strings.HasPrefix(got, "Same numbers") || !strings.Contains(got, "pages were not compared") {
			t.Errorf("%s: %s", report, got)
		}
	}
	for _, release := range []string{"0.1.0", "0.2.0"} {
		lines, err := Diff("testdata/released/"+release+".pdf", "testdata/released/"+release+".json")
		if err != nil || lines != nil {
			t.Errorf("%s: %v, %v", release, lines, err)
		}
	}
}

func TestAReportOfANewerReleaseAsksForAnUpgrade(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", logStudy, "a.csv", plainLog)
	_, err := run(t, dir, Options{Version: "0.10.0+abc"})
	testkit.OK(t, err)
	for version, want := range map[string]string{
		"0.9.3": "upgrade upkeep", "0.10.0+def.changed": "Same numbers", "0.11.0": "Same numbers", "mine": "Same numbers",
	} {
		got := verify(t, filepath.Join(dir, "s.pdf"), Options{Version: version})
		if !strings.Contains(got, want) {
			t.Errorf("verified by %s: %s", version, got)
		}
	}
}

func TestNoDamagedReportPassesForSound(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", logStudy, "a.csv", plainLog)
	_, err := run(t, dir, Options{Version: "1"})
	testkit.OK(t, err)
	report, damaged := []byte(testkit.Read(t, filepath.Join(dir, "s.pdf"))), filepath.Join(dir, "damaged.pdf")
	body := bytes.Index(report, []byte("/Type /EmbeddedFile"))
	for i := 1; i < 24; i++ {
		flipped := bytes.Clone(report)
		flipped[i*body/24] ^= 1
		for _, data := range [][]byte{report[:i*len(report)/24], flipped} {
			testkit.OK(t, os.WriteFile(damaged, data, 0o666))
			// Another version cannot draw the same pages, and must still notice.
			if got := verify(t, damaged, Options{Version: []string{"1", "2"}[i%2]}); !strings.HasPrefix(got, "Different") && !strings.HasPrefix(got, "error: "+damaged) {
				t.Errorf("damage %d: %s", i, got)
			}
		}
	}
}

func TestVerifyFollowsNoLinkOutOfTheDataFolder(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", logStudy, "a.csv", plainLog)
	out := t.TempDir()
	_, err := run(t, dir, Options{Out: out})
	testkit.OK(t, err)
	if os.Symlink(filepath.Join(dir, "a.csv"), filepath.Join(out, "a.csv")) != nil || os.Symlink(dir, filepath.Join(out, "more")) != nil {
		t.Skip("links cannot be made here")
	}
	if got := verify(t, filepath.Join(out, "s.pdf"), Options{}); !strings.Contains(got, "a.csv is not beneath") {
		t.Error(got)
	}
}

func TestAnAbsolutePathIsNotInTheResults(t *testing.T) {
	data := filepath.Join(testkit.Folder(t, "far.csv", plainLog), "far.csv")
	if r := analyse(t, replace(logStudy, "a.csv", "'"+data+"'"), ""); strings.Contains(string(r.JSON()), filepath.Base(filepath.Dir(filepath.Dir(data)))) {
		t.Errorf("%s", at(r, "sources"))
	}
}
