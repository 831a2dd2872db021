package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/records"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// evidence finds a report's inputs beneath a folder, or inside the report. The paths
// in the report are only ever matched against names there, and never followed.
type evidence struct {
	report        *storedReport
	root          *os.Root
	dir           string
	preferFolder  bool // over embedded data, since the auditor named it
	allowDatabase bool

	mu      sync.Mutex
	listing []string // every file beneath the folder, once it is needed
	hashes  map[string]string
	notes   []string
	changed []string
	lacking bool // some input is not to be had
}

func (e *evidence) wanted(role, source string) []stored {
	return slices.DeleteFunc(slices.Clone(e.report.manifest.Inputs), func(in stored) bool { return in.Role != role || in.Source != source })
}

func (e *evidence) lack(f *fault.Fault) error {
	e.lacking = true
	return f
}

func (e *evidence) unlisted(what string) error {
	return fault.At(fault.Place{File: e.report.path}, "the study names %s, but the report's manifest does not list it", what).Hint("the report has been altered: ask for the original")
}

func (e *evidence) files(s *specs.Source) (inputs []input, err error) {
	var faults []error
	for _, want := range e.wanted("data", s.Name) {
		in, err := e.find(want)
		inputs, faults = append(inputs, in), append(faults, err)
	}
	if inputs == nil {
		return nil, e.unlisted(text.Some(s.Files, 3))
	}
	return inputs, fault.Join(faults...)
}

func (e *evidence) asset(role, name string, _ fault.Place) (input, error) {
	if wanted := e.wanted(role, ""); len(wanted) == 1 {
		return e.find(wanted[0])
	}
	return input{}, e.unlisted(name)
}

func (e *evidence) query(ctx context.Context, s *specs.Source, q table.Query) (input, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	wanted := e.wanted("query", s.Name)
	if len(wanted) != 1 {
		return input{}, e.unlisted("a query")
	}
	want := wanted[0]
	switch {
	case want.Attachment != "" && !e.allowDatabase:
		in, err := e.embedded(want)
		return snapshot(s, want.Path, in.data, err)
	case !e.allowDatabase:
		return input{}, e.lack(fault.At(fault.Place{File: e.report.path}, "the source %s is a query on %s (rows with SHA-256 %s), and no database is opened unasked",
			text.Quote(s.Name), want.Path, want.SHA256).Hint("read the query in the report's appendix, and if you trust it, add --allow-database"))
	case s.SQLite == "":
		return queryPostgres(ctx, s, q)
	}
	name := e.byName(want.Path)
	if name == "" {
		return input{}, e.missing(want)
	}
	data, err := table.SQLite(ctx, filepath.Join(e.dir, filepath.FromSlash(name)), true, q)
	return snapshot(s, want.Path, data, err)
}

func (e *evidence) find(want stored) (input, error) {
	if want.Attachment != "" && !e.preferFolder {
		return e.embedded(want)
	}
	name := e.byHash(want)
	if name == "" {
		if name = e.byName(want.Path); name != "" {
			e.changed = append(e.changed, want.Path+" has changed")
		}
	}
	switch {
	case name == "" && want.Attachment != "":
		return e.embedded(want)
	case name == "":
		return input{}, e.missing(want)
	case path.Base(name) != path.Base(want.Path):
		e.notes = append(e.notes, fmt.Sprintf("%s was found as %s.", want.Path, name))
	}
	shown := filepath.Join(e.dir, filepath.FromSlash(name))
	return input{path: want.Path, identity: name, Input: records.Input{Name: shown, Size: e.size(name), Open: func() (io.ReadCloser, error) {
		f, err := e.root.Open(name)
		if err != nil {
			return nil, unreadable(shown, err)
		}
		return f, nil
	}}}, nil
}

func (e *evidence) missing(want stored) error {
	return e.lack(fault.At(fault.Place{File: e.report.path}, "%s is not beneath %s. Wanted: %s bytes with SHA-256 %s", want.Path, e.dir, text.Count(want.Size), want.SHA256).
		Hint("name the folder that holds it with --data. Its name there does not matter"))
}

func (e *evidence) embedded(want stored) (input, error) {
	data, err := e.report.file.Attachment(want.Attachment, min(want.Size, mostEmbedded))
	if err != nil {
		return input{}, e.lack(fault.At(fault.Place{File: e.report.path}, "the embedded %s cannot be read: %v", want.Path, err))
	}
	e.notes = append(e.notes, want.Path+" was taken from inside the report.")
	return inMemory(want.Attachment, want.Path, data), nil
}

// size returns the size of a regular file beneath the folder, or −1.
func (e *evidence) size(name string) int64 {
	if info, err := e.root.Stat(name); err == nil && info.Mode().IsRegular() {
		return info.Size()
	}
	return -1
}

func (e *evidence) list() []string {
	if e.listing == nil {
		e.listing = []string{}
		// A folder that cannot be read is passed over, and what is then missing is named.
		_ = fs.WalkDir(e.root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Name() == ".git" && entry.IsDir() {
				return fs.SkipDir
			} else if err == nil && !entry.IsDir() {
				e.listing = append(e.listing, name)
			}
			return nil
		})
	}
	return e.listing
}

func (e *evidence) matches(name string, want stored) bool {
	if e.size(name) != want.Size || want.Size < 0 {
		return false
	}
	if _, known := e.hashes[name]; !known {
		if e.hashes == nil {
			e.hashes = map[string]string{}
		}
		if f, err := e.root.Open(name); err == nil {
			defer f.Close()
			e.hashes[name], _ = table.Hash(f) // a file that cannot be read matches nothing
		}
	}
	return e.hashes[name] == want.SHA256 && want.SHA256 != ""
}

func (e *evidence) byHash(want stored) string {
	// The usual places come first, which spares a walk through a large folder.
	for _, name := range []string{want.Path, path.Base(want.Path)} {
		if fs.ValidPath(name) && e.matches(name, want) {
			return name
		}
	}
	if i := slices.IndexFunc(e.list(), func(name string) bool { return e.matches(name, want) }); i >= 0 {
		return e.listing[i]
	}
	return ""
}

// byName returns the file whose path ends most like the wanted one, the shallowest of equals.
func (e *evidence) byName(wanted string) string {
	shared := func(name string) (n int) {
		a, b := strings.Split(name, "/"), strings.Split(wanted, "/")
		for n < min(len(a), len(b)) && a[len(a)-1-n] == b[len(b)-1-n] {
			n++
		}
		return n
	}
	names := slices.DeleteFunc(slices.Clone(e.list()), func(name string) bool { return shared(name) == 0 || e.size(name) < 0 })
	if len(names) == 0 {
		return ""
	}
	return slices.MinFunc(names, func(a, b string) int { return cmp.Or(shared(b)-shared(a), strings.Count(a, "/")-strings.Count(b, "/")) })
}
