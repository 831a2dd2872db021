package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"upkeep/internal/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"upkeep": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Values["t"] = env.T()
			env.Setenv("CI", os.Getenv("CI"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace, "need": need, "bookmarks": bookmarks},
	})
}

// exits STATUS ARGS... runs upkeep, and requires that exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if failure, ok := errors.AsType[*exec.ExitError](ts.Exec("upkeep", args[1:]...)); ok {
		status = failure.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// replace FILE OLD NEW edits a file. OLD and NEW may hold Go's escapes.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	for i := 1; i < 3; i++ {
		s, err := strconv.Unquote(`"` + strings.ReplaceAll(args[i], `"`, `\"`) + `"`)
		ts.Check(err)
		args[i] = s
	}
	content := ts.ReadFile(args[0])
	if !strings.Contains(content, args[1]) {
		ts.Fatalf("%q is not in %s", args[1], args[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(content, args[1], args[2])), 0o666))
}

// need PROGRAM... skips the rest on a desk that lacks a program, and fails in CI.
func need(ts *testscript.TestScript, _ bool, programs []string) {
	for _, p := range programs {
		if _, err := exec.LookPath(p); err != nil && ts.Getenv("CI") != "" {
			ts.Fatalf("%s is needed in CI", p)
		} else if err != nil {
			ts.Value("t").(testscript.T).Skip(p + " is not installed")
		}
	}
}

// bookmarks FILE requires that each bookmark opens a page that has its title, and each link the page of a bookmark.
func bookmarks(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(ts.Exec("qpdf", "--json", args[0]))
	dump := ts.ReadFile("stdout")
	var file struct {
		Outlines []struct {
			Title string
			Page  int `json:"destpageposfrom1"`
			Dest  []any
		}
	}
	ts.Check(json.Unmarshal([]byte(dump), &file))
	if len(file.Outlines) < 3 {
		ts.Fatalf("only %d bookmarks", len(file.Outlines))
	}
	for i, mark := range file.Outlines {
		ts.Check(ts.Exec("pdftotext", "-raw", "-f", fmt.Sprint(mark.Page), "-l", fmt.Sprint(mark.Page), args[0], "-"))
		if !strings.Contains(ts.ReadFile("stdout"), mark.Title) || i > 0 && mark.Page == 1 {
			ts.Fatalf("the bookmark %q opens page %d", mark.Title, mark.Page)
		}
		if target := regexp.MustCompile(`"/Dest": \[\s*"` + fmt.Sprint(mark.Dest[0]) + `",[^\]]*\],\s*"/Rect"`); i > 0 && !target.MatchString(dump) {
			ts.Fatalf("no link leads to %q", mark.Title)
		}
	}
}

func upkeep(t *testing.T, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "upkeep", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	help, err := upkeep(t, "", "--help").Output()
	testkit.OK(t, err)
	_, list, _ := strings.Cut(string(help), "Available Commands:")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(list, -1)
	for _, c := range commands {
		if help, err := upkeep(t, "", c[1], "--help").Output(); err != nil || !bytes.Contains(help, []byte("Examples:\n  ")) {
			t.Errorf("%s has no example (%v)", c[1], err)
		}
	}
	if len(commands) < 9 {
		t.Errorf("only %d commands are listed", len(commands))
	}
}

// The run is killed the moment that it begins to write. Whichever step that hits, each output must be an old or a new one, whole.
func TestAKillLeavesWholeOutputs(t *testing.T) {
	dir := t.TempDir()
	testkit.OK(t, upkeep(t, dir, "init", "--example", "plant-log").Run())
	testkit.OK(t, upkeep(t, dir, "run", "plant-log.yaml", "-o", "out").Run())
	read := func(folder, ext string) string { return testkit.Read(t, filepath.Join(dir, folder, "plant-log"+ext)) }
	old := map[string]string{".pdf": read("out", ".pdf"), ".json": read("out", ".json")}
	study := filepath.Join(dir, "plant-log.yaml")
	testkit.Write(t, study, strings.Replace(testkit.Read(t, study), "period: 2025", "period: 2025-Q2", 1))
	testkit.OK(t, upkeep(t, dir, "run", "plant-log.yaml", "-o", "new").Run())
	for drafts := 1; drafts <= 3; drafts++ {
		cmd, ended := upkeep(t, dir, "run", "plant-log.yaml", "-o", "out"), make(chan error, 1)
		testkit.OK(t, cmd.Start())
		go func() { ended <- cmd.Wait() }()
		seen := map[string]bool{}
		for len(seen) < drafts && len(ended) == 0 {
			names, _ := filepath.Glob(filepath.Join(dir, "out", ".upkeep-*"))
			for _, name := range names {
				seen[name] = true
			}
			time.Sleep(20 * time.Microsecond)
		}
		_ = cmd.Process.Kill() // it may have ended
		t.Log("the run ended with:", <-ended)
		for ext, before := range old {
			if now := read("out", ext); now != before && now != read("new", ext) {
				t.Errorf("the %s file is neither the old nor the new one", ext)
			}
		}
	}
}
