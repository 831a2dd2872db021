//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"upkeep/internal/testkit"
)

// terminal is the command, run on a real pseudo-terminal.
type terminal struct {
	*testing.T
	cmd    *exec.Cmd
	screen *os.File
	dir    string
}

func initOnTerminal(t *testing.T) terminal {
	const stops = "Machine,Start,Duration\nKiln,03/04/2025 08:00,4\nMill,05/04/2025 09:00,14\nKiln,09/04/2025 13:00,8\n"
	// If a question never comes, the command is ended, and the test fails with what it showed.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "upkeep", "init", "stops.csv")
	cmd.Dir = testkit.Folder(t, "stops.csv", stops)
	screen, err := pty.Start(cmd)
	testkit.OK(t, err)
	t.Cleanup(func() { _ = screen.Close() })
	return terminal{t, cmd, screen, cmd.Dir}
}

// answer waits for some text, and then types.
func (t terminal) answer(awaited, typed string) {
	t.Helper()
	var shown []byte
	for !bytes.Contains(shown, []byte(awaited)) {
		var next [1]byte
		_, err := t.screen.Read(next[:])
		if err != nil {
			t.Fatalf("%q never came:\n%s", awaited, shown)
		}
		shown = append(shown, next[0])
	}
	if typed != "" {
		_, err := t.screen.WriteString(typed)
		testkit.OK(t.T, err)
	}
}

func (t terminal) wantInStudy(parts ...string) {
	t.answer("Next: upkeep run", "")
	testkit.OK(t.T, t.cmd.Wait())
	study := testkit.Read(t.T, filepath.Join(t.dir, "stops.yaml"))
	for _, part := range parts {
		if !strings.Contains(study, part) {
			t.Errorf("%q is not in:\n%s", part, study)
		}
	}
}

func TestInitAsksOnATerminal(t *testing.T) {
	term := initOnTerminal(t)
	term.answer("Its values run from 4 to 14", "")
	term.answer("in the study: ", "9\n")
	term.answer(`"9" is not among the answers`, "1\n")
	term.answer("In which order", "dmy\n")
	term.answer("from 2025-04-03 to 2025-04-09", "")
	term.wantInStudy("unit: minutes", "date_order: dmy")
}

func TestQuestionsThatArePutOffStayInTheStudy(t *testing.T) {
	term := initOnTerminal(t)
	term.answer("in the study: ", "\n")
	term.answer("In which order", "\x04")
	term.wantInStudy("unit: FILL IN", "date_order: FILL IN")
}

func TestCtrlCAtAQuestionWritesNothing(t *testing.T) {
	term := initOnTerminal(t)
	term.answer("in the study: ", "\x03")
	term.answer("interrupted", "")
	_ = term.cmd.Wait() // the status is what counts
	testkit.Equal(t, "status", term.cmd.ProcessState.ExitCode(), stopped)
	_, err := os.Stat(filepath.Join(term.dir, "stops.yaml"))
	testkit.Equal(t, "no study", errors.Is(err, fs.ErrNotExist), true)
}
