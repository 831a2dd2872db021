// Package docs is the manual. Its test follows every page as a reader would.
package docs

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"upkeep/internal/gravity"
	"upkeep/internal/testkit"
)

var (
	block = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```")
	link  = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
)

func pages(t *testing.T) []string {
	names, err := filepath.Glob("*.md")
	testkit.OK(t, err)
	return append(names, filepath.Join("..", "README.md"))
}

// A block with a name is saved under it, a study without one is run, and so is each upkeep command in an sh block.
func TestStudiesAndCommandsRun(t *testing.T) {
	program := filepath.Join(t.TempDir(), "upkeep.exe")
	if out, err := exec.Command("go", "build", "-o", program, "../cmd/upkeep").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	ran := 0
	for _, page := range pages(t) {
		dir := testkit.Folder(t, "stops.csv", "Machine,Stopped,Hours\nPress,2025-03-03 12:35,2\nSaw,2025-03-14 06:00,1\n")
		run := func(args ...string) {
			cmd := exec.Command(program, args...)
			cmd.Dir, ran = dir, ran+1
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%s: upkeep %s: %v\n%s", page, args, err, out)
			}
		}
		for _, m := range block.FindAllStringSubmatch(testkit.Read(t, page), -1) {
			switch language, name, body := m[1], m[2], m[3]; {
			case name != "":
				testkit.Write(t, filepath.Join(dir, name), body)
			case language == "yaml":
				testkit.Write(t, filepath.Join(dir, "study.yaml"), body)
				run("run", "study.yaml")
			case language == "sh":
				for line := range strings.Lines(body) {
					if command, _, _ := strings.Cut(line, "#"); strings.HasPrefix(command, "upkeep ") {
						run(strings.Fields(command)[1:]...)
					}
				}
			}
		}
	}
	if ran < 15 {
		t.Errorf("only %d commands were found", ran)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		for _, m := range link.FindAllStringSubmatch(testkit.Read(t, page), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if text := strings.ToLower(testkit.Read(t, target)); m[2] != "" && !strings.Contains(text, "# "+strings.ReplaceAll(m[2], "-", " ")+"\n") {
				t.Errorf("%s: %s has no heading %s", page, target, m[2])
			}
		}
	}
}

func TestEveryCodeIsListed(t *testing.T) {
	listed := testkit.Read(t, "results.md") + testkit.Read(t, "findings.md")
	for _, code := range gravity.Codes() {
		if !strings.Contains(listed, "`"+code+"`") {
			t.Errorf("%s is in neither results.md nor findings.md", code)
		}
	}
}
