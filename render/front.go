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
}{{9, false}, {9, true}, {6, true}, {3, true}}

// wholeVersions is how many of those leave out no more than the first does.
const wholeVersions = 2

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
		blocks = append(blocks, doc.Paragraph{Aside: w.Say("front.limits", w.confidences()), Small: true})
	}
	return blocks
}

// speakerOf returns the section whose key figures stand for the plant: the first account of time, or else the first
// log of stops. It may be nil.
func speakerOf(sections []*section) *section {
	return cmp.Or(first(sections, func(s *section) bool { return s.Type == "availability" && s.figures != nil }),
		first(sections, func(s *section) bool { return s.ofLog }))
}

func first(sections []*section, is func(*section) bool) *section {
	at := slices.IndexFunc(sections, is)
	if at < 0 {
		return nil
	}
	return sections[at]
}

// leadOf returns page 1's chart: where the downtime comes from, or else that of the most urgent finding.
func leadOf(sections []*section) *doc.Chart {
	var byUrgency []*section
	chosen, _ := chooseForPage1(sections)
	for _, f := range chosen {
		byUrgency = append(byUrgency, f.section)
	}
	s := cmp.Or(first(sections, func(s *section) bool { return s.lead != nil && s.lead.Narrow }),
		first(append(byUrgency, sections...), func(s *section) bool { return s.lead != nil }))
	if s == nil {
		return nil
	}
	if s.repeated { // on page 1 it must say which analysis it is of
		s.lead.Title += " (" + s.label + ")"
	}
	speaker := speakerOf(sections)
	if speaker != nil && s.lead.Narrow && has(speaker.downtime) && s.Time(speaker.downtime) != s.Time(s.ranking) {
		s.lead.Caption = s.Say("front.other-basis", vars{
			"Ranked": s.ranking, "Lost": speaker.downtime, "SameStops": s.Time(s.timeLost) == s.Time(speaker.downtime),
		})
	}
	return s.lead
}

// asideOf returns page 1's table of the worst assets, or nil.
func asideOf(sections []*section) *doc.Table {
	s := first(sections, func(s *section) bool { return s.aside != nil })
	if s == nil || len(sections) == 1 { // its own table follows at once
		return nil
	}
	return s.aside
}

// keyFigures are those of the section that speaks for the plant, or else the first of each section.
func keyFigures(sections []*section) (figures doc.KeyFigures) {
	speaker := speakerOf(sections)
	if speaker != nil {
		return speaker.figures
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
