package render

import (
	"cmp"
	"slices"
	"strconv"

	"upkeep/analyses"
	"upkeep/internal/gravity"
	"upkeep/internal/results"
	"upkeep/internal/warning"
	"upkeep/render/internal/doc"
)

// maxKeyFigures is how many fit across the page.
const maxKeyFigures = 5

// frontVersions are the ways to set page 1, the fullest first. Each holds all of its findings.
var frontVersions = []struct {
	caveats int
	small   bool
}{{9, false}, {6, false}, {3, false}, {3, true}}

// front returns versions of page 1, ever briefer, and its findings as lines.
func (w *writer) front(masthead doc.Masthead, sections []*section) (versions [][]doc.Block, summary []string) {
	head := []doc.Block{masthead}
	all := byGravity(results.Caveats(w.file.WarningLists()...))
	for _, c := range all {
		if c.Level == gravity.Alarm {
			lead := w.Say("front."+c.Code, nil)
			head = append(head, doc.Banner{Lead: lead, Text: c.Message, Tone: doc.Bad})
			summary = append(summary, lead)
		}
	}
	head = append(head, doc.Paragraph{Aside: w.whatWasRead(), Small: true}, keyFigures(sections))
	head = append(head, w.doubts(all)...)
	findings, omitted := chooseForPage1(sections)
	several := len(sections) > 1
	for _, f := range findings {
		line := f.Message
		if several && f.section.label != "" {
			line += " (" + f.section.label + ")"
		}
		summary = append(summary, line)
	}
	saysLimits := slices.ContainsFunc(findings, func(f statement) bool { return f.saysLimits })
	caveats := w.frontCaveats(sections)
	for _, version := range frontVersions {
		shown := caveats[:min(len(caveats), version.caveats)]
		foot := w.frontFoot(shown, omitted+len(caveats)-len(shown), saysLimits)
		versions = append(versions, slices.Concat(head, w.findingBlocks(findings, several, version.small), foot))
	}
	return versions, summary
}

func byGravity(caveats []results.Caveat) []results.Caveat {
	slices.SortStableFunc(caveats, func(a, b results.Caveat) int { return gravity.Rank(a.Code) - gravity.Rank(b.Code) })
	return caveats
}

// whatWasRead says in a line what the sources were taken to hold.
func (w *writer) whatWasRead() string {
	const mostSources = 3
	var all []results.Read
	for _, a := range w.file.Analyses {
		all = append(all, a.Read...)
	}
	var parts []string
	for _, read := range all[:min(len(all), mostSources)] {
		name := ""
		if len(all) > 1 {
			name = read.Source
		}
		parts = append(parts, w.Say("read", vars{"V": read, "Name": name, "Days": w.DayRange(read.From, read.To)}))
	}
	return w.Say("front.read", vars{"Sources": parts, "More": len(all) - len(parts)})
}

// doubts returns the first warning of each check that the records have failed.
func (w *writer) doubts(all []results.Caveat) (blocks []doc.Block) {
	for i, c := range all {
		if c.Level != gravity.Doubt || i > 0 && all[i-1].Code == c.Code {
			continue
		}
		if blocks == nil {
			blocks = append(blocks, doc.Heading{Level: 2, Text: w.Say("front.check", nil)})
		}
		lead, text := w.Pair("caveat", c)
		blocks = append(blocks, doc.Paragraph{Marker: "!", Lead: lead, Text: text, Small: true})
	}
	return blocks
}

func (w *writer) frontFoot(caveats []doc.Block, omitted int, saysLimits bool) (blocks []doc.Block) {
	if len(caveats) > 0 {
		blocks = append(blocks, doc.Heading{Level: 2, Text: w.Say("front.care", nil)})
		blocks = append(blocks, caveats...)
	}
	if omitted > 0 {
		blocks = append(blocks, doc.Paragraph{Aside: w.Say("front.more", omitted), Small: true})
	}
	if saysLimits {
		blocks = append(blocks, doc.Paragraph{Aside: w.Say("front.limits", nil), Small: true})
	}
	return blocks
}

// keyFigures are those of the first account of time, or of the first log of stops, or else the first of each section.
func keyFigures(sections []*section) (figures doc.KeyFigures) {
	for _, s := range sections {
		if s.Type == "availability" && s.figures != nil {
			return s.figures
		}
	}
	for _, s := range sections {
		if s.ofLog {
			return s.figures
		}
	}
	each := max(1, maxKeyFigures/len(sections))
	for _, s := range sections {
		for _, f := range s.figures[:min(len(s.figures), each)] {
			if s.repeated {
				f.Note = cmp.Or(s.Title, s.ID)
			}
			figures = append(figures, f)
		}
	}
	return figures[:min(len(figures), maxKeyFigures)]
}

// findingBlocks takes the calls for action first. A report of one analysis sets all its findings in one list.
func (w *writer) findingBlocks(findings []statement, several, small bool) (blocks []doc.Block) {
	heading := func(name string, data any) {
		blocks = append(blocks, doc.Heading{Level: 2, Text: w.Say(name, data)})
	}
	actions := len(where(findings, statement.callsForAction))
	for i, f := range findings {
		switch {
		case !several && i == 0:
			heading("front.findings", nil)
		case several && i == actions:
			heading("front.also", actions)
		case several && i == 0:
			heading("front.act", nil)
		}
		p := doc.Paragraph{Marker: "•", Lead: f.lead, Text: f.text, Small: small}
		if several {
			p.Aside = w.Say("front.where", vars{"Number": f.section.number, "Label": f.section.label})
		}
		if several && i < actions {
			p.Marker = strconv.Itoa(i + 1)
		}
		blocks = append(blocks, p)
	}
	return blocks
}

// frontCaveats returns the warnings that could change a decision, the gravest first.
func (w *writer) frontCaveats(sections []*section) (blocks []doc.Block) {
	lists := []results.WarningList{{Warnings: w.file.Warnings}}
	for _, s := range w.file.Sources {
		lists = append(lists, results.WarningList{Warnings: s.Warnings})
	}
	for _, s := range sections {
		list := s.WarningList()
		list.Warnings = where(list.Warnings, s.mattersOnPage1)
		lists = append(lists, list)
	}
	for _, c := range byGravity(results.Caveats(lists...)) {
		if c.Level >= gravity.Doubt { // it stands higher up
			continue
		}
		lead, text := w.Pair("caveat", c)
		blocks = append(blocks, doc.Footnote{Marker: "!", Lead: lead, Text: text})
	}
	return blocks
}

func (s *section) mattersOnPage1(c analyses.Warning) bool {
	if warning.IsMinor(c) {
		return false
	}
	level := gravity.Of(c.Code)
	return level == gravity.News || level == gravity.Background && s.inFocus(c.Group)
}
