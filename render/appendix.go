package render

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"upkeep/analyses"
	"upkeep/internal/results"
	"upkeep/render/internal/doc"
)

const maxStudyLines = 400

var plainName = regexp.MustCompile(`^[\pL\d_.-]+$`)

func (w *writer) appendix(sections []*section, recipe Recipe) []doc.Block {
	blocks := []doc.Block{doc.Heading{Level: 1, Text: w.Say("appendix", nil)}}
	heading := func(name string, data any) { blocks = append(blocks, doc.Heading{Level: 2, Text: w.Say(name, data)}) }
	paragraph := func(name string, data any) {
		lead, text := w.Pair(name, data)
		blocks = append(blocks, doc.Paragraph{Lead: lead, Text: text, Small: true})
	}

	heading("appendix.methods", nil)
	paragraph("appendix.limits", vars{"Confidences": w.confidences(), "Timezone": w.file.Timezone})
	var told []string
	for _, s := range sections {
		for _, method := range s.methods {
			if !slices.Contains(told, method) {
				told = append(told, method)
				paragraph(method, nil)
			}
		}
	}

	if len(w.file.Sources) > 0 {
		heading("appendix.sources", nil)
	}
	for _, s := range w.file.Sources {
		s.ReadAs = slices.Clone(s.ReadAs)
		for i, english := range s.ReadAs {
			s.ReadAs[i] = w.ReadAs(english)
		}
		lead, text := w.Pair("appendix.source", s)
		blocks = append(blocks, doc.Paragraph{Lead: lead, Text: text, Small: true, KeepWithNext: s.Files != nil})
		for _, f := range s.Files {
			blocks = append(blocks, doc.Code{Text: w.Say("appendix.file", f) + "\n" + w.Say("appendix.hash", f)})
		}
		blocks = append(blocks, tableOf(w, "appendix.skipped", s, s.SkippedRows, cols(
			words(w.Say("col.file", nil), func(r results.SkippedRow) string { return r.Path }),
			counts(w.Say("col.line", nil), func(r results.SkippedRow) int { return r.Line }),
			words(w.Say("col.reason", nil), func(r results.SkippedRow) string { return r.Reason }))))
	}
	blocks = append(blocks, w.account(sections))

	if w.file.FullDetail || recipe.HasQuery {
		heading("appendix.study", recipe.StudyName)
		blocks = append(blocks, w.studyText(recipe.StudyText)...)
	}

	heading("appendix.reproduce", nil)
	command := "upkeep run " + recipe.StudyName
	if !plainName.MatchString(recipe.StudyName) {
		command = `upkeep run "` + recipe.StudyName + `"`
	}
	if recipe.Period != "" {
		command += " --period " + recipe.Period
	}
	made := w.Say("appendix.made", recipe.Version)
	if !w.file.FullDetail {
		made += " " + w.Say("appendix.brief", nil)
	}
	return append(blocks, doc.Paragraph{Text: made, Small: true, KeepWithNext: true},
		doc.Code{Text: command + "\nupkeep verify REPORT.pdf --data FOLDER"})
}

func (w *writer) studyText(study string) []doc.Block {
	lines := strings.Split(strings.TrimRight(study, "\n"), "\n")
	blocks := []doc.Block{doc.Code{Text: strings.Join(lines[:min(len(lines), maxStudyLines)], "\n")}}
	if len(lines) > maxStudyLines {
		blocks = append(blocks, doc.Paragraph{Text: w.Say("appendix.study.cut", len(lines)-maxStudyLines), Small: true})
	}
	return blocks
}

// confidences lists those of the analyses, each once.
func (w *writer) confidences() (all []string) {
	for _, a := range w.file.Analyses {
		if !slices.Contains(all, w.ExactPercent(a.Confidence)) {
			all = append(all, w.ExactPercent(a.Confidence))
		}
	}
	return all
}

func (w *writer) account(sections []*section) *doc.Table {
	count := func(name string, get func(*analyses.Account) int) column[*section] {
		return counts(w.Say(name, nil), func(s *section) int { return get(s.Result.Common().Rows) })
	}
	sections = where(sections, func(s *section) bool { return s.Result.Common().Rows != nil })
	hasKinds := slices.ContainsFunc(sections, func(s *section) bool { return s.Result.Common().Rows.OtherKinds > 0 })
	return tableOf(w, "appendix.rows", hasKinds, sections, cols(
		words(w.Say("col.analysis", nil), func(s *section) string { return s.title }),
		count("col.given", func(a *analyses.Account) int { return a.Given }),
		counts(w.Say("col.other-kinds", nil), func(s *section) float64 {
			return cmp.Or(float64(s.Result.Common().Rows.OtherKinds), nan)
		}),
		count("col.outside", func(a *analyses.Account) int { return a.OutsidePeriod }),
		count("col.merged", func(a *analyses.Account) int { return a.Merged }),
		count("col.left-out", func(a *analyses.Account) int { return a.LeftOut }),
		count("col.used", func(a *analyses.Account) int { return a.Used })))
}
