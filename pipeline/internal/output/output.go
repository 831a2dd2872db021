// Package output writes files so that they appear whole or not at all.
package output

import (
	"context"
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"upkeep/internal/fault"
)

// File is one output.
type File struct {
	Path string
	Data []byte
}

const draftPattern = ".upkeep-*.tmp"

func cannotWrite(path string, err error) error {
	if errors.Is(err, errHeldOpen) {
		return fault.At(fault.Place{File: path}, "%v", errHeldOpen).Hint("close it there, and run again")
	}
	return fault.At(fault.Place{File: path}, "cannot be written: %s", fault.Reason(err)).Hint("check the folder's permissions and free space, and that no program holds the file open")
}

// Prepare makes a folder and proves that it can be written, before any long work.
// done removes it again if it is new and has stayed empty.
func Prepare(dir string) (done func(), err error) {
	_, missing := os.Stat(dir)
	draft, err := writeDraft(File{Path: filepath.Join(dir, "probe")})
	if err == nil {
		err = os.Remove(draft)
	}
	if err != nil {
		return nil, cannotWrite(dir, err)
	}
	return func() {
		if missing != nil {
			_ = os.Remove(dir) // fails, as it should, if anything is in it
		}
	}, nil
}

// writeDraft writes a file under a hidden name beside its own, and through to the disk.
func writeDraft(file File) (string, error) {
	dir := filepath.Dir(file.Path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	name := filepath.Join(dir, ".upkeep-"+rand.Text()+".tmp")
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	old, err := os.Stat(file.Path)
	if err == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes to keep
	}
	if _, err = f.Write(file.Data); err == nil && len(file.Data) > 0 {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err != nil {
		_ = os.Remove(name) // the first error is the one to tell
		return "", err
	}
	return name, nil
}

// Replace writes every file in full before it renames any into place, so a full
// disk or an interruption leaves the earlier files as they were.
func Replace(ctx context.Context, files []File) error {
	var drafts []string
	defer func() {
		for _, draft := range drafts {
			_ = os.Remove(draft) // gone already if it was renamed
		}
	}()
	for _, f := range files {
		if info, err := os.Stat(f.Path); err == nil && info.IsDir() {
			return cannotWrite(f.Path, errors.New("a folder has that name"))
		}
		draft, err := writeDraft(f)
		if err != nil {
			return cannotWrite(f.Path, err)
		}
		if drafts = append(drafts, draft); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	err := putInPlace(files, drafts)
	if err == nil {
		removeOldDrafts(filepath.Dir(files[0].Path))
	}
	return err
}

// putInPlace renames the drafts. If one cannot be, the files before it are put back, so that no new report stands
// beside old results.
func putInPlace(files []File, drafts []string) error {
	var undo []func() error
	for i, f := range files {
		old, err := os.ReadFile(f.Path)
		existed := !errors.Is(err, os.ErrNotExist)
		isKept := err == nil
		err = patiently(func() error { return os.Rename(drafts[i], f.Path) }, isHeldOpen, time.Sleep)
		if err != nil {
			faults := []error{cannotWrite(f.Path, err)}
			for _, step := range undo {
				faults = append(faults, step())
			}
			return fault.Join(faults...)
		}
		undo = append(undo, func() error {
			switch {
			case !existed:
				return os.Remove(f.Path)
			case !isKept:
				return fault.At(fault.Place{File: f.Path}, "is new, and the earlier file could not be read to put it back")
			}
			return Replace(context.Background(), []File{{f.Path, old}})
		})
	}
	return nil
}

// removeOldDrafts clears up after a run that was killed. A recent draft may belong to a run that is going on.
func removeOldDrafts(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if ours, _ := filepath.Match(draftPattern, e.Name()); ours {
			if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
				_ = os.Remove(filepath.Join(dir, e.Name()))
			}
		}
	}
}

var chartName = regexp.MustCompile(`^\d+-[a-z0-9-]+-\d\d+-[a-z0-9-]*\.(svg|png)$`)

// Sweep removes the charts of an earlier export that this one does not have. Other files are left alone.
func Sweep(dir string, kept []File) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if chartName.MatchString(e.Name()) && !slices.ContainsFunc(kept, func(f File) bool { return f.Path == path }) {
			_ = os.Remove(path) // a chart too many does no harm
		}
	}
}

// Create writes files that must all be new.
func Create(files []File) error {
	for _, f := range files {
		err := RefuseExisting(f.Path)
		if err != nil {
			return err
		}
	}
	return Replace(context.Background(), files)
}

// RefuseExisting returns the error that Create gives if there is something at a path.
func RefuseExisting(path string) error {
	_, err := os.Lstat(path)
	if err == nil {
		return fault.At(fault.Place{File: path}, "the file exists already, and is never overwritten").
			Hint("move it away, or choose another place with -o")
	}
	return nil
}
