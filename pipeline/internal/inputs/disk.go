package inputs

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// disk finds inputs relative to the study's folder.
type disk struct{ dir string }

// Beside returns the finder for a study on disk.
func Beside(study string) Finder { return disk{filepath.Dir(study)} }

// locate returns a file's place on disk. Either kind of slash works, so that a study runs on every system.
func (d disk) locate(name string) string {
	name = eitherSlash(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(d.dir, name)
}

// recorded returns a file's name for the results, which hold no absolute path.
func (d disk) recorded(asWritten, path string) string {
	rel, err := filepath.Rel(d.dir, path)
	if err != nil || filepath.IsAbs(eitherSlash(asWritten)) {
		return filepath.Base(path)
	}
	return filepath.ToSlash(rel)
}

func eitherSlash(name string) string { return filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")) }

func (d disk) file(asWritten, path string, at fault.Place) (Input, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Input{}, notFound(path, at, err)
	}
	if info.IsDir() {
		return Input{}, fault.At(at, "%s is a folder", path).
			Hint("name the files in it, such as %s/*.csv", strings.TrimRight(asWritten, `/\`))
	}
	open := func() (io.ReadCloser, error) {
		f, err := os.Open(path)
		if err != nil {
			return nil, Unreadable(path, err)
		}
		return f, nil
	}
	file := records.Input{Name: path, Size: info.Size(), Open: open}
	return Input{Path: d.recorded(asWritten, path), Identity: Identity(path), Input: file}, nil
}

func notFound(path string, at fault.Place, err error) error {
	var beside []string
	entries, _ := os.ReadDir(filepath.Dir(path)) // only for the hint
	for _, e := range entries {
		beside = append(beside, e.Name())
	}
	f := fault.At(at, "%s: %s", path, fault.Reason(err))
	near := text.Nearest(filepath.Base(path), beside)
	if near != "" && errors.Is(err, fs.ErrNotExist) {
		return f.Hint("did you mean %s? A path is relative to the study's own folder", text.Quote(near))
	}
	return f.Hint("a path is relative to the study's own folder")
}

func (d disk) Asset(_, name string, at fault.Place) (Input, error) {
	return d.file(name, d.locate(name), at)
}

func (d disk) Files(s *specs.Source) (inputs []Input, err error) {
	at := s.At.Of("file")
	for _, name := range s.Files {
		paths := []string{d.locate(name)}
		_, err := os.Stat(paths[0])
		if err != nil && strings.ContainsAny(name, "*?[") {
			paths = d.glob(name)
		}
		if len(paths) == 0 {
			return nil, fault.At(at, "no file matches %s", d.locate(name)).
				Hint("a pattern is relative to the study's own folder")
		}
		for _, path := range paths {
			in, err := d.file(name, path, at)
			if err != nil {
				return nil, err
			}
			if slices.ContainsFunc(inputs, func(other Input) bool { return other.Identity == in.Identity }) {
				return nil, fault.At(at, "%s is named twice, so its rows would count twice", path).Hint("name each file once")
			}
			inputs = append(inputs, in)
		}
	}
	return inputs, nil
}

// glob returns the matching files in order, without hidden files and the lock files of spreadsheets.
func (d disk) glob(pattern string) []string {
	// The study's own folder is no part of the pattern, whatever is in its name.
	literal := disk{strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(d.dir)}
	paths, _ := filepath.Glob(literal.locate(pattern)) // a malformed pattern matches nothing
	return slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Stat(path)
		name := filepath.Base(path)
		return err == nil && info.IsDir() || strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".")
	})
}

func (d disk) Query(ctx context.Context, s *specs.Source, q table.Query) (Input, error) {
	if s.SQLite == "" {
		return QueryPostgres(ctx, s, q)
	}
	file, err := d.file(s.SQLite, d.locate(s.SQLite), s.At.Of("sqlite"))
	if err != nil {
		return Input{}, err
	}
	data, err := table.SQLite(ctx, file.Name, false, q)
	return Snapshot(s, file.Path, data, err)
}
