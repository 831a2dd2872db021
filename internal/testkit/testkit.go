// Package testkit holds what the tests of several packages need.
package testkit

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Near fails unless got is within a relative tolerance of want. NaN is near only NaN.
func Near(t interface {
	Helper()
	Errorf(string, ...any)
}, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.IsNaN(got) && math.IsNaN(want)) && !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// InTurn runs tasks one after another, last first, so that a test shows any reliance on their order.
func InTurn(n int, do func(int)) error {
	for i := n - 1; i >= 0; i-- {
		do(i)
	}
	return nil
}

// Need skips a test on a desk that lacks a program, and fails it in CI.
func Need(t testing.TB, programs ...string) {
	t.Helper()
	for _, p := range programs {
		if _, err := exec.LookPath(p); err != nil && os.Getenv("CI") != "" {
			t.Fatalf("%s is needed in CI", p)
		} else if err != nil {
			t.Skipf("%s is not installed", p)
		}
	}
}

// Folder writes files, given as name and content in turn, into a new folder.
func Folder(t testing.TB, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		Write(t, filepath.Join(dir, filepath.FromSlash(files[i])), files[i+1])
	}
	return dir
}

// Write writes a file, and the folders above it.
func Write(t testing.TB, path, content string) {
	t.Helper()
	OK(t, os.MkdirAll(filepath.Dir(path), 0o777))
	OK(t, os.WriteFile(path, []byte(content), 0o666))
}

// Read returns a file's content.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	OK(t, err)
	return string(data)
}

// OK stops the test at an error.
func OK(t interface {
	Helper()
	Fatal(...any)
}, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Has fails unless a text holds each of the parts, and none of those that begin with an exclamation mark.
func Has(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		part, isBanned := strings.CutPrefix(part, "!")
		if strings.Contains(text, part) == isBanned {
			t.Errorf("%q is wanted: %v, in\n%.4000s", part, !isBanned, text)
		}
	}
}
