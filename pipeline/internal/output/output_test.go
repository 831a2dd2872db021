package output

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"upkeep/internal/testkit"
)

func TestAFailedRenamePutsTheOtherFilesBack(t *testing.T) {
	dir := testkit.Folder(t, "a.pdf", "old", "c.json", "old")
	var files []File
	var drafts []string
	for _, name := range []string{"a.pdf", "b.svg", "c.json"} {
		files = append(files, File{filepath.Join(dir, name), []byte("new")})
		draft, err := writeDraft(files[len(files)-1])
		testkit.OK(t, err)
		drafts = append(drafts, draft)
	}
	testkit.OK(t, os.Remove(drafts[2]))
	err := putInPlace(files, drafts)
	testkit.Equal(t, "told", err != nil && strings.Contains(err.Error(), "c.json"), true)
	testkit.Equal(t, "the report", testkit.Read(t, files[0].Path), "old")
	entries, err := os.ReadDir(dir)
	testkit.OK(t, err)
	testkit.Equal(t, "files", len(entries), 2)
}

func TestAReplacedFileKeepsItsMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such modes")
	}
	path := filepath.Join(testkit.Folder(t, "a.pdf", "old"), "a.pdf")
	testkit.OK(t, os.Chmod(path, 0o640))
	testkit.OK(t, Replace(t.Context(), []File{{path, []byte("new")}}))
	info, err := os.Stat(path)
	testkit.OK(t, err)
	testkit.Equal(t, "mode", info.Mode().Perm(), 0o640)
}

func TestAFileThatIsHeldOpenIsTriedAgain(t *testing.T) {
	held := errors.New("held")
	for heldFor, want := range map[time.Duration]error{time.Second: nil, time.Minute: errHeldOpen} {
		var waited time.Duration
		try := func() error {
			if waited < heldFor {
				return held
			}
			return nil
		}
		err := patiently(try, func(err error) bool { return errors.Is(err, held) }, func(d time.Duration) { waited += d })
		testkit.Equal(t, "the outcome", err, want)
		testkit.Equal(t, "the wait is short", waited < 5*time.Second, true)
	}
	testkit.Equal(t, "the hint", strings.Contains(cannotWrite("a.pdf", errHeldOpen).Error(), "close it"), true)
}
