package pipeline

import (
	"bytes"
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

// input is a file that a study reads, or the rows of its query.
type input struct {
	records.Input
	path     string // as the results name it
	identity string // equal for the same file on disk; empty if it cannot be shared
	data     []byte // if it is held in memory
}

func inMemory(name, path string, data []byte) input {
	return input{path: path, data: data, Input: records.Input{Name: name, Size: int64(len(data)),
		Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}}
}

func (in input) bytes(most int64) ([]byte, error) {
	f, err := in.Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := readAll(f, most)
	if errors.Is(err, errTooLarge) {
		return nil, fault.At(fault.Place{File: in.Name}, "the file is larger than the limit of %d MB for what goes into a report", most>>20)
	} else if err != nil {
		return nil, unreadable(in.Name, err)
	}
	return data, nil
}

// finder says where a study's inputs are: on disk beside it, or among an auditor's data.
type finder interface {
	files(*specs.Source) ([]input, error)
	asset(role, name string, at fault.Place) (input, error)
	query(context.Context, *specs.Source, table.Query) (input, error)
}

// disk finds inputs relative to the study's folder.
type disk struct{ dir string }

// locate returns a file's place on disk. Either kind of slash works, so that a study runs on every system.
func (d disk) locate(name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(d.dir, name)
}

// recorded returns a file's name for the results, which hold no absolute path.
func (d disk) recorded(asWritten, path string) string {
	if rel, err := filepath.Rel(d.dir, path); err == nil && !filepath.IsAbs(filepath.FromSlash(strings.ReplaceAll(asWritten, `\`, "/"))) {
		return filepath.ToSlash(rel)
	}
	return filepath.Base(path)
}

func (d disk) file(asWritten, path string, at fault.Place) (input, error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return input{}, fault.At(at, "%s is a folder", path).Hint("name the files in it, such as %s/*.csv", strings.TrimRight(asWritten, `/\`))
	}
	if err != nil {
		var beside []string
		entries, _ := os.ReadDir(filepath.Dir(path)) // only for the hint
		for _, e := range entries {
			beside = append(beside, e.Name())
		}
		f := fault.At(at, "%s: %s", path, fault.Reason(err)).Hint("a path is relative to the study's own folder")
		if near := text.Nearest(filepath.Base(path), beside); near != "" && errors.Is(err, fs.ErrNotExist) {
			f.Cure = "did you mean " + text.Quote(near) + "? A path is relative to the study's own folder"
		}
		return input{}, f
	}
	return input{path: d.recorded(asWritten, path), identity: identity(path), Input: records.Input{Name: path, Size: info.Size(),
		Open: func() (io.ReadCloser, error) {
			f, err := os.Open(path)
			if err != nil {
				return nil, unreadable(path, err)
			}
			return f, nil
		}}}, nil
}

func (d disk) asset(_, name string, at fault.Place) (input, error) {
	return d.file(name, d.locate(name), at)
}

func (d disk) files(s *specs.Source) (inputs []input, err error) {
	at := s.At.Of("file")
	for _, name := range s.Files {
		paths := []string{d.locate(name)}
		if _, err := os.Stat(paths[0]); err != nil && strings.ContainsAny(name, "*?[") {
			if paths = d.glob(name); paths == nil {
				return nil, fault.At(at, "no file matches %s", d.locate(name)).Hint("a pattern is relative to the study's own folder")
			}
		}
		for _, path := range paths {
			in, err := d.file(name, path, at)
			if err != nil {
				return nil, err
			}
			if slices.ContainsFunc(inputs, func(other input) bool { return other.identity == in.identity }) {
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
	paths = slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir() || strings.HasPrefix(filepath.Base(path), "~$") || strings.HasPrefix(filepath.Base(path), ".")
	})
	if len(paths) == 0 {
		return nil
	}
	return paths
}

func (d disk) query(ctx context.Context, s *specs.Source, q table.Query) (input, error) {
	if s.SQLite == "" {
		return queryPostgres(ctx, s, q)
	}
	file, err := d.file(s.SQLite, d.locate(s.SQLite), s.At.Of("sqlite"))
	if err != nil {
		return input{}, err
	}
	data, err := table.SQLite(ctx, file.Name, false, q)
	return snapshot(s, file.path, data, err)
}

func queryPostgres(ctx context.Context, s *specs.Source, q table.Query) (input, error) {
	address := os.Getenv(s.PostgresEnv)
	if address == "" {
		return input{}, fault.At(s.At.Of("postgres_env"), "the environment variable %s is not set", s.PostgresEnv).
			Hint("set it to a URL such as postgres://user:password@host/database")
	}
	data, err := table.Postgres(ctx, address, q)
	return snapshot(s, "$"+s.PostgresEnv, data, err)
}

func snapshot(s *specs.Source, path string, data []byte, err error) (input, error) {
	if errors.Is(err, context.Canceled) {
		return input{}, err
	} else if err != nil {
		return input{}, fault.At(s.At.Of("query"), "the query on %s failed: %v", path, err)
	}
	in := inMemory("the sorted rows of "+s.Name, path, data)
	in.Snapshot = true
	return in, nil
}
