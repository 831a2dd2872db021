package specs

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/period"
	"upkeep/internal/text"
)

// Options say how a study is loaded.
type Options struct {
	Period string    // stands in for the study's own period
	Now    time.Time // settles last-month
}

// Load reads a study. path only names it in messages. The error holds every
// mistake that was found, each with its line and column.
func Load(path string, data []byte, opts Options) (*Study, error) {
	source, root, err := parseYAML(path, data)
	if err == nil {
		err = errors.Join(gaps(path, root)...)
	}
	if err != nil {
		return nil, err
	}
	l := &loader{path: path, unit: "hours", unread: map[fault.Place]bool{}}
	if n := valueOf(root, "time_unit"); n != nil && n.Kind == yaml.ScalarNode {
		l.unit = text.Tidy(n.Value)
	}
	l.unit, l.unitSeconds = cell.Unit(l.unit)

	s := object(newStudy).read(l, root)
	s.Text, s.TimeUnit, s.UnitSeconds = source, l.unit, l.unitSeconds
	s.Title = cmp.Or(s.Title, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	l.resolvePeriod(s, opts)
	l.checkLanguage(s)
	l.link(s)
	if len(l.faults) > 0 {
		return nil, l.report()
	}
	s.Settings = flatten(root, "", "sources", "logo", "font", "wording", "version", "period")
	return s, nil
}

// IsStudy tells a study from other YAML, such as a CI job. It goes by the
// top-level keys alone, so that a broken study is still known for one.
func IsStudy(data []byte) bool {
	source, _ := text.Decode(data)
	found := map[string]bool{}
	for _, m := range topKey.FindAllStringSubmatch(source, -1) {
		found[m[1]] = true
	}
	if _, root, err := parseYAML("", data); err == nil {
		clear(found)
		for i := 0; root.Kind == yaml.MappingNode && i < len(root.Content); i += 2 {
			found[root.Content[i].Value] = true
		}
		// Other tools have lists under these names, and a version of their own, which is often 2.
		if version := valueOf(root, "version"); version == nil || version.Value != "1" {
			for _, key := range []string{"sources", "analyses"} {
				found[key] = found[key] && valueOf(root, key).Kind == yaml.MappingNode
			}
		}
	}
	return found["analyses"] || found["version"] && (found["sources"] || found["title"] && (found["costs"] || found["analysis"]))
}

type loader struct {
	path        string
	unit        string
	unitSeconds float64
	faults      []*fault.Fault
	unread      map[fault.Place]bool // the values that are not of the kind that their key takes
}

func (l *loader) place(n *yaml.Node) fault.Place {
	return fault.Place{File: l.path, Line: n.Line, Column: n.Column}
}

// noted is a fault that the loader has taken down.
type noted struct{ fault *fault.Fault }

// Hint sets its cure.
func (n noted) Hint(format string, args ...any) { n.fault.Cure = fmt.Sprintf(format, args...) }

func (l *loader) fail(n *yaml.Node, format string, args ...any) noted {
	return l.failAt(l.place(n), format, args...)
}

// failAt keeps only the first fault at a value: the later ones follow from it.
func (l *loader) failAt(at fault.Place, format string, args ...any) noted {
	f := fault.At(at, format, args...)
	isRepeat := func(g *fault.Fault) bool { return g.Place == at && g.Message == f.Message }
	if len(l.faults) > 1000 || l.unread[at] || slices.ContainsFunc(l.faults, isRepeat) {
		return noted{f}
	}
	l.faults = append(l.faults, f)
	return noted{f}
}

func (l *loader) report() error {
	slices.SortStableFunc(l.faults, func(a, b *fault.Fault) int {
		return cmp.Or(a.Place.Line-b.Place.Line, a.Place.Column-b.Place.Column)
	})
	errs := make([]error, len(l.faults))
	for i, f := range l.faults {
		errs[i] = f
	}
	return fault.Join(errs...)
}

func (l *loader) resolvePeriod(s *Study, opts Options) {
	now := opts.Now
	if s.Zone != nil {
		now = now.In(s.Zone)
	}
	for _, given := range []struct {
		text string
		at   fault.Place
	}{{s.periodAsWritten, s.At.Of("period")}, {opts.Period, fault.Place{File: "--period"}}} {
		if given.text == "" {
			continue
		}
		p, err := period.Parse(given.text, now)
		if err != nil {
			l.failAt(given.at, "%v", err).Hint("write %s", period.Forms)
			p = period.MonthOf(now) // so that what needs a period does not complain too
		}
		s.Period, s.FollowsClock = p, strings.EqualFold(given.text, period.LastMonth)
	}
}
