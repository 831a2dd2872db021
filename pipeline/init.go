package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/guess"
	"upkeep/pipeline/internal/inputs"
	"upkeep/pipeline/internal/output"
	"upkeep/specs"
)

// studyPath returns where init writes: out, or name.yaml in the working folder or in the folder that out names.
func studyPath(out, name string) string {
	if info, err := os.Stat(out); out == "" || err == nil && info.IsDir() || os.IsPathSeparator(out[len(out)-1]) {
		return filepath.Join(out, name+".yaml")
	}
	return out
}

// InitExample writes an example study and its data, and returns what to tell the user.
func InitExample(name, out string) ([]string, error) {
	name = strings.TrimSuffix(name, ".yaml")
	if names := specs.ExampleNames(); !slices.Contains(names, name) {
		return nil, fault.At(fault.Place{}, "there is no example %s", text.Quote(name)).Hint("%s", text.Suggest(name, names, "The examples are:"))
	}
	written, err := fs.ReadFile(specs.Examples(), name+".yaml")
	if err != nil {
		return nil, err
	}
	study, err := specs.Load(name, written, specs.Options{Now: time.Now()})
	if err != nil {
		return nil, err
	}
	path := studyPath(out, name)
	files, paths := []output.File{{Path: path, Data: written}}, []string{path}
	for _, s := range study.Sources {
		for _, file := range s.Files {
			data, err := fs.ReadFile(specs.Examples(), file)
			if err != nil {
				return nil, err
			}
			files = append(files, output.File{Path: filepath.Join(filepath.Dir(path), file), Data: data})
			paths = append(paths, files[len(files)-1].Path)
		}
	}
	return []string{"Wrote " + strings.Join(paths, ", "), next(path)}, output.Create(files)
}

func next(study string) string {
	if strings.Contains(study, " ") {
		study = `"` + study + `"`
	}
	return "Next: upkeep run " + study
}

// InitOptions are the answers that init is given beforehand, and its way to get more.
type InitOptions struct {
	Columns              []string // each ROLE=HEADING
	GroupBy, Sheet, Unit string
	// Ask shows a question and returns the reply. If it is nil, the questions are left in the study.
	Ask func(prompt string) (string, error)
}

// Init writes a first study for a data file, and returns what to tell the user.
func Init(ctx context.Context, data, out string) ([]string, error) {
	return InitWith(ctx, data, out, InitOptions{})
}

// InitWith is Init with answers.
func InitWith(ctx context.Context, data, out string, opts InitOptions) ([]string, error) {
	name := strings.TrimSuffix(filepath.Base(data), ".gz")
	name = cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), "study")
	path := studyPath(out, name)
	// No one should answer questions only to hear that the study cannot be written.
	err := output.RefuseExisting(path)
	if err != nil {
		return nil, err
	}
	file, err := filepath.Rel(filepath.Dir(inputs.Identity(path)), inputs.Identity(data))
	if err != nil { // on another drive
		file = inputs.Identity(data)
	}
	f, err := os.Open(data)
	if err != nil {
		return nil, inputs.Unreadable(data, err)
	}
	defer f.Close()
	g, err := guess.New(ctx, data, f, guess.Given{Columns: opts.Columns, GroupBy: opts.GroupBy, Sheet: opts.Sheet,
		Unit: opts.Unit})
	if err != nil {
		return nil, err
	}
	g.Title, g.File = name, filepath.ToSlash(file)
	last, err := settle(ctx, g, path, opts.Ask)
	if err != nil {
		return nil, err
	}
	study, gaps := g.Study()
	err = output.Create([]output.File{{Path: path, Data: study}})
	if err != nil {
		return nil, err
	}
	lines := compare.Headed("Wrote "+path+". Check what was guessed:", g.Guesses())
	for _, gap := range gaps {
		lines = append(lines, fmt.Sprintf("%s:%d: fill in this line: %s", path, gap.Line, gap.What))
	}
	switch {
	case gaps != nil:
	case last.Err != nil:
		lines = append(lines, "It does not run yet:", last.Err.Error())
	default:
		lines = append(lines, compare.Headed("Is this your plant? The study sees:", last.readBack(g.TypicalStop()))...)
	}
	return append(lines, next(path)), nil
}

// settle asks what is open, and tries the draft on the whole file, until neither brings anything new.
func settle(ctx context.Context, g *guess.Guess, path string, ask func(string) (string, error)) (trial, error) {
	for {
		for ask != nil && g.Open() != nil {
			err := askUntilUnderstood(g, ask)
			if err != nil {
				return trial{}, err
			}
		}
		study := g.Trial()
		if study == nil {
			return trial{}, nil
		}
		t, err := try(ctx, path, study)
		if err != nil || !g.Learn(t.Outcome) && (ask == nil || g.Open() == nil) {
			return t, err
		}
	}
}

func askUntilUnderstood(g *guess.Guess, ask func(string) (string, error)) error {
	q, before := g.Open(), ""
	for {
		reply, err := ask(before + q.Prompt())
		if err != nil || g.Answer(q, reply) {
			return err
		}
		before = text.Quote(reply) + " is not among the answers.\n"
	}
}
