package render

import (
	"cmp"
	"slices"
	"strconv"

	"upkeep/analyses"
	"upkeep/internal/results"
	"upkeep/render/internal/doc"
)

// decisive lists the warnings that could change a decision, the gravest first.
// Others reach page 1 only if they concern a group that a finding names.
var decisive = []string{"short-data", "skipped-rows", "repeated-file", "unmatched-status", "unproven", "extrapolated", "mixed-basis", "split-items", "open-stops", "missing-times", "blank-asset", "no-asset", "missing-glyphs"}

// routine lists those that a finding already states, or that only tell what a rule did.
var routine = []string{"stale-data", "carried-over", "no-failures", "merged-stops", "small-sample"}

// front returns versions of page 1, ever briefer, and the fullest one's findings.
func (w *writer) front(masthead doc.Masthead, sections []*section) (versions [][]doc.Block, summary []string) {
	head := []doc.Block{masthead}
	for _, c := range results.Caveats(w.file.AllWarnings()) {
		if c.Code == "stale-data" {
			head = append(head, doc.Banner{Lead: w.Say("front.stale", nil), Text: c.Message, Tone: doc.Bad})
			summary = append(summary, w.Say("front.stale", nil))
		}
	}
	head = append(head, keyFigures(sections))
	caveats := w.frontCaveats(sections)
	for i, most := range []int{10, 8, 6, 4, 0, -1} {
		findings, omitted := choose(sections, most)
		if findings = joinBySubject(findings); i == 0 {
			for _, f := range findings {
				if len(sections) > 1 && f.section.label != "" {
					f.text += " (" + f.section.label + ")"
				}
				summary = append(summary, f.String())
			}
		}
		blocks := append(slices.Clone(head), w.findingBlocks(findings, len(sections) > 1, most < 0)...)
		shown := min(len(caveats), max(most-1, 3))
		if shown > 0 {
			blocks = append(append(blocks, doc.Heading{Level: 2, Text: w.Say("front.care", nil)}), caveats[:shown]...)
		}
		if omitted += len(caveats) - shown; omitted > 0 {
			blocks = append(blocks, doc.Paragraph{Aside: w.Say("front.more", omitted), Small: true})
		}
		if slices.ContainsFunc(findings, finding.hasLimits) {
			blocks = append(blocks, doc.Paragraph{Aside: w.Say("front.limits", nil), Small: true})
		}
		versions = append(versions, blocks)
	}
	return versions, summary
}

// keyFigures are those of the first log of stops, or else the first of each section.
func keyFigures(sections []*section) (figures doc.KeyFigures) {
	if i := slices.IndexFunc(sections, func(s *section) bool { return s.ofLog }); i >= 0 {
		return sections[i].figures
	}
	types := map[string]int{}
	for _, s := range sections {
		types[s.Type]++
	}
	for _, s := range sections {
		share := s.figures[:min(len(s.figures), max(1, 5/len(sections)))]
		for _, f := range share {
			if types[s.Type] > 1 {
				f.Note = cmp.Or(s.Title, s.ID)
			}
			figures = append(figures, f)
		}
	}
	return figures[:min(len(figures), 5)]
}

// choose returns each section's first finding, and the most urgent of the others up to most in all.
// It counts the calls for action that found no room.
func choose(sections []*section, most int) (chosen []finding, omitted int) {
	var others []finding
	for _, s := range sections {
		for i, f := range s.findings {
			if i == 0 {
				chosen = append(chosen, f)
			} else if f.urgency > background || f.urgency == background && len(sections) == 1 {
				others = append(others, f)
			}
		}
	}
	byUrgency := func(a, b finding) int { return int(max(b.urgency, news) - max(a.urgency, news)) }
	slices.SortStableFunc(others, byUrgency)
	for _, f := range others {
		if slices.ContainsFunc(chosen, func(g finding) bool { return g.lead == f.lead }) {
			continue // another analysis has said it
		}
		if len(chosen) < most {
			chosen = append(chosen, f)
		} else if f.urgency >= actSoon {
			omitted++
		}
	}
	slices.SortStableFunc(chosen, func(a, b finding) int { return cmp.Or(byUrgency(a, b), a.section.number-b.section.number) })
	return chosen, omitted
}

// joinBySubject makes one item of the calls for action that concern one group.
func joinBySubject(findings []finding) (joined []finding) {
	for _, f := range findings {
		if i := slices.IndexFunc(joined, func(g finding) bool {
			// With two analyses of a kind, one name may stand for two things.
			return g.subject == f.subject && (g.section == f.section || !g.section.repeated && !f.section.repeated)
		}); i >= 0 && f.subject != "" && f.urgency >= actSoon {
			joined[i].text += " " + f.brief
		} else {
			joined = append(joined, f)
		}
	}
	return joined
}

func (w *writer) findingBlocks(findings []finding, several, brief bool) (blocks []doc.Block) {
	actions := 0
	for i, f := range findings {
		p := doc.Paragraph{Marker: "•", Lead: f.lead, Text: f.text, Small: brief}
		heading := ""
		switch {
		case !several:
			heading = map[bool]string{true: w.Say("front.findings", nil)}[i == 0]
		case f.urgency >= actSoon:
			actions++
			p.Marker, heading = strconv.Itoa(actions), map[bool]string{true: w.Say("front.act", nil)}[i == 0]
		case i == actions:
			heading = w.Say("front.also", actions)
		}
		if several {
			p.Aside = w.Say("front.where", vars{"Number": f.section.number, "Label": f.section.label})
		}
		if heading != "" {
			blocks = append(blocks, doc.Heading{Level: 2, Text: heading})
		}
		blocks = append(blocks, p)
	}
	return blocks
}

func (w *writer) frontCaveats(sections []*section) (blocks []doc.Block) {
	warnings := slices.Clone(w.file.Warnings)
	for _, s := range w.file.Sources {
		warnings = append(warnings, s.Warnings...)
	}
	for _, s := range sections {
		warnings = append(warnings, where(s.Result.Common().Warnings, func(c analyses.Warning) bool {
			return slices.Contains(decisive, c.Code) || slices.Contains(s.focus, c.Group) && !slices.Contains(routine, c.Code)
		})...)
	}
	rank := func(c results.Caveat) int { return slices.Index(append(slices.Clone(decisive), c.Code), c.Code) }
	caveats := results.Caveats(warnings)
	slices.SortStableFunc(caveats, func(a, b results.Caveat) int { return rank(a) - rank(b) })
	for _, c := range caveats {
		lead, text := w.Pair("caveat", c)
		blocks = append(blocks, doc.Footnote{Marker: "!", Lead: lead, Text: text})
	}
	return blocks
}
