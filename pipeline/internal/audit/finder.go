package audit

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/records"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// Finder finds a report's inputs beneath a folder, or inside the report.
type Finder struct {
	*folder
	report        *Report
	preferFolder  bool // over embedded data, since the auditor named it
	allowDatabase bool

	mu      sync.Mutex
	notes   []string
	changed []string
	lacking bool // some input is not to be had
}

// NewFinder looks beneath dir or, if that is empty, in the report and beneath its folder. It must be closed.
func NewFinder(report *Report, dir string, allowDatabase bool) (*Finder, error) {
	f := &Finder{report: report, preferFolder: dir != "", allowDatabase: allowDatabase}
	dir = cmp.Or(dir, filepath.Dir(report.path))
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, inputs.Unreadable(dir, err).Hint("name the folder that holds the data with --data")
	}
	f.folder = &folder{root: root, dir: dir, hashes: map[string]string{}}
	return f, nil
}

// Close lets go of the folder.
func (f *Finder) Close() { _ = f.root.Close() } // it was only read

// Notes says where inputs were found, if that is not where the report has them.
func (f *Finder) Notes() []string { return f.notes }

// Explain gives the verdict on a report whose study failed with err, if changed inputs or edits are to blame.
// Otherwise nothing is known of the report, and it returns err.
func (f *Finder) Explain(err error) (Verdict, error) {
	edits := f.report.edits()
	if f.lacking || f.changed == nil && edits == nil {
		return Verdict{}, err
	}
	lines := slices.Concat([]string{"Different: the report cannot be made again from these inputs."},
		compare.Headed("Inputs:", f.changed), compare.Headed("The file:", edits), []string{err.Error()})
	return Verdict{Lines: lines}, nil
}

func (f *Finder) wanted(role, source string) []hashed {
	return slices.DeleteFunc(slices.Clone(f.report.manifest.Inputs),
		func(in hashed) bool { return in.Role != role || in.Source != source })
}

func (f *Finder) lack(why *fault.Fault) error {
	f.lacking = true
	return why
}

func (f *Finder) unlisted(what string) error {
	return fault.At(fault.Place{File: f.report.path}, "the study names %s, but the report's manifest does not list it",
		what).Hint("the report has been altered: ask for the original")
}

// Files finds a source's files by their hashes, or else by their names.
func (f *Finder) Files(s *specs.Source) (found []inputs.Input, err error) {
	var faults []error
	for _, want := range f.wanted("data", s.Name) {
		in, err := f.find(want)
		found = append(found, in)
		faults = append(faults, err)
	}
	if found == nil {
		return nil, f.unlisted(text.Some(s.Files, 3))
	}
	return found, fault.Join(faults...)
}

// Asset finds the logo or the font.
func (f *Finder) Asset(role, name string, _ fault.Place) (inputs.Input, error) {
	wanted := f.wanted(role, "")
	if len(wanted) == 1 {
		return f.find(wanted[0])
	}
	return inputs.Input{}, f.unlisted(name)
}

// Query takes the rows from the report, unless a database may be opened.
func (f *Finder) Query(ctx context.Context, s *specs.Source, q table.Query) (inputs.Input, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	wanted := f.wanted("query", s.Name)
	if len(wanted) != 1 {
		return inputs.Input{}, f.unlisted("a query")
	}
	want := wanted[0]
	switch {
	case want.Attachment != "" && !f.allowDatabase:
		in, err := f.embedded(want)
		return inputs.Snapshot(s, want.Path, in.Data, err)
	case !f.allowDatabase:
		return inputs.Input{}, f.lack(fault.At(fault.Place{File: f.report.path},
			"the source %s is a query on %s (rows with SHA-256 %s), and no database is opened unasked",
			text.Quote(s.Name), want.Path, want.SHA256).
			Hint("read the query in the report's appendix, and if you trust it, add --allow-database"))
	case s.SQLite == "":
		return inputs.QueryPostgres(ctx, s, q)
	}
	name := f.byName(want.Path)
	if name == "" {
		return inputs.Input{}, f.missing(want)
	}
	data, err := table.SQLite(ctx, filepath.Join(f.dir, filepath.FromSlash(name)), true, q)
	return inputs.Snapshot(s, want.Path, data, err)
}

func (f *Finder) find(want hashed) (inputs.Input, error) {
	if want.Attachment != "" && !f.preferFolder {
		return f.embedded(want)
	}
	name := f.byHash(want)
	if name == "" {
		name = f.byName(want.Path)
		if name != "" {
			f.changed = append(f.changed, want.Path+" has changed")
		}
	}
	switch {
	case name == "" && want.Attachment != "":
		return f.embedded(want)
	case name == "":
		return inputs.Input{}, f.missing(want)
	case path.Base(name) != path.Base(want.Path):
		f.notes = append(f.notes, fmt.Sprintf("%s was found as %s.", want.Path, name))
	}
	shown := filepath.Join(f.dir, filepath.FromSlash(name))
	open := func() (io.ReadCloser, error) {
		file, err := f.root.Open(name)
		if err != nil {
			return nil, inputs.Unreadable(shown, err)
		}
		return file, nil
	}
	file := records.Input{Name: shown, Size: f.size(name), Open: open}
	return inputs.Input{Path: want.Path, Identity: name, Input: file}, nil
}

func (f *Finder) missing(want hashed) error {
	return f.lack(fault.At(fault.Place{File: f.report.path}, "%s is not beneath %s. Wanted: %s bytes with SHA-256 %s",
		want.Path, f.dir, text.Count(want.Size), want.SHA256).
		Hint("name the folder that holds it with --data. Its name there does not matter"))
}

func (f *Finder) embedded(want hashed) (inputs.Input, error) {
	data, err := f.report.file.Attachment(want.Attachment, min(want.Size, inputs.MaxEmbedded))
	if err != nil {
		return inputs.Input{}, f.lack(fault.At(fault.Place{File: f.report.path}, "the embedded %s cannot be read: %v",
			want.Path, err))
	}
	f.notes = append(f.notes, want.Path+" was taken from inside the report.")
	return inputs.InMemory(want.Attachment, want.Path, data), nil
}
