package pipeline

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"upkeep/internal/fault"
	"upkeep/pipeline/internal/inputs"
	"upkeep/specs"
)

// discover returns a job for each study that is named, or lies beneath a folder that is.
func discover(paths []string) ([]*job, error) {
	var jobs []*job
	seen := map[string]bool{}
	add := func(path, name string, named bool) {
		j := &job{Outcome: Outcome{Study: path}, finder: inputs.Beside(path)}
		j.name = strings.TrimSuffix(name, filepath.Ext(name))
		var err error
		j.written, err = inputs.ReadAtMost(path, specs.MaxSize)
		if err != nil && !errors.Is(err, inputs.ErrTooLarge) { // the loader states that limit
			j.Err = inputs.Unreadable(path, err).Hint("name a study's .yaml file, or a folder of studies")
		}
		id := inputs.Identity(path)
		if !seen[id] && (named || j.Err != nil || specs.IsStudy(j.written)) {
			seen[id] = true
			jobs = append(jobs, j)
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
				jobs = append(jobs, &job{Outcome: Outcome{Study: path, Err: inputs.Unreadable(path, err)}})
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
