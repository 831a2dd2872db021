package pipeline

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"upkeep/internal/fault"
	"upkeep/specs"
)

// readAll stops one byte past most, and then returns what it has with errTooLarge.
func readAll(r io.Reader, most int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	if err == nil && int64(len(data)) > most {
		err = errTooLarge
	}
	return data, err
}

func unreadable(path string, err error) *fault.Fault {
	return fault.At(fault.Place{File: path}, "%s", fault.Reason(err))
}

// discover returns a job for each study that is named, or lies beneath a folder that is.
func discover(paths []string) ([]*job, error) {
	var jobs []*job
	seen := map[string]bool{}
	add := func(path, name string, named bool) {
		j := &job{Outcome: Outcome{Study: path}, name: strings.TrimSuffix(name, filepath.Ext(name)), finder: disk{filepath.Dir(path)}}
		var err error
		if j.written, err = readAtMost(path, specs.MaxSize); err != nil && !errors.Is(err, errTooLarge) { // the loader states that limit
			j.Err = unreadable(path, err).Hint("name a study's .yaml file, or a folder of studies")
		}
		if id := identity(path); !seen[id] && (named || j.Err != nil || specs.IsStudy(j.written)) {
			seen[id], jobs = true, append(jobs, j)
		}
	}
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			add(root, filepath.Base(root), true)
			continue
		}
		before := len(seen)
		err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
			path, ext := filepath.Join(root, filepath.FromSlash(name)), strings.ToLower(filepath.Ext(name))
			switch {
			case err != nil:
				jobs = append(jobs, &job{Outcome: Outcome{Study: path, Err: unreadable(path, err)}})
			case name != "." && strings.HasPrefix(entry.Name(), "."):
				if entry.IsDir() {
					return fs.SkipDir
				}
			case !entry.IsDir() && (ext == ".yaml" || ext == ".yml"):
				add(path, filepath.FromSlash(name), false)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(seen) == before && len(jobs) == 0 {
			return nil, fault.At(fault.Place{File: root}, "there is no study in this folder").Hint("a study is a .yaml file with the key analyses. upkeep init DATAFILE writes one")
		}
	}
	return jobs, nil
}

// identity is the same for two spellings of one path.
func identity(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// refuseClashes stops the later of two studies that would write the same file, also where file names ignore case.
func refuseClashes(jobs []*job, target func(*job) string) {
	owners := map[string]string{}
	for _, j := range jobs {
		key := strings.ToLower(target(j))
		if owner, taken := owners[key]; taken && j.Err == nil {
			j.Err = fault.At(fault.Place{File: j.Study}, "its report would replace that of %s", owner).Hint("rename one of them, or name the folder that holds both")
		} else if !taken {
			owners[key] = j.Study
		}
	}
}
