package records

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"upkeep/internal/role"
	"upkeep/internal/text"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// Plan is what a study needs from a source.
type Plan struct {
	source     *specs.Source
	zone       *time.Location
	unit       float64 // seconds in the study's time unit; 0 for a label
	texts      []specs.Column
	optional   []specs.Column // texts that the source or its register may have
	parameters []specs.Column
	currency   string
	// skipsBlankTimes keeps a row whose start and end are both blank as a bad row, which version 1 lists as skipped.
	skipsBlankTimes bool
}

// NewPlan returns the plan for a source's own roles, labels and where.
func NewPlan(study *specs.Study, s *specs.Source) *Plan {
	p := &Plan{source: s, zone: study.Zone, unit: study.UnitSeconds, currency: study.Currency}
	p.skipsBlankTimes = s.SkipBad && study.Version() == 1
	p.texts = slices.Concat(s.Columns.Asset, s.Columns.Item, s.OneRowPer)
	if s.Columns.Status != nil {
		p.texts = append(p.texts, s.Columns.Status.Column)
	}
	for _, c := range []specs.Column{s.Columns.InService, s.Columns.OutOfService, s.Columns.Mode} {
		if !c.IsZero() {
			p.texts = append(p.texts, c)
		}
	}
	if s.Columns.Age != nil {
		p.texts = append(p.texts, s.Columns.Age.Between...)
	}
	for _, label := range s.Labels {
		p.wantTexts(partsOf(label)...)
	}
	if s.Kinds != nil && labelOf(s, s.Kinds.Column) == nil {
		p.wantTexts(s.Kinds.Column)
	}
	p.Filter(s.Where)
	return p
}

// partsOf returns the columns that a label is made from.
func partsOf(label *specs.Label) []specs.Column {
	if label.Column.IsZero() {
		return slices.Concat(label.WhichOf, label.FirstOf)
	}
	return []specs.Column{label.Column}
}

func (p *Plan) wantTexts(columns ...specs.Column) {
	for _, c := range columns {
		if p.source.Register != nil && c.Position == 0 {
			p.optional = append(p.optional, c)
		} else {
			p.texts = append(p.texts, c)
		}
	}
}

// isDerived reports whether a name is a label, asset or kind, and so no heading.
func isDerived(s *specs.Source, c specs.Column) bool {
	return labelOf(s, c) != nil || isAsset(s, c) || isKind(s, c)
}

func isKind(s *specs.Source, c specs.Column) bool {
	return s.Kinds != nil && keyOf(c) == "=kind" && labelOf(s, c) == nil
}

// Group adds the columns of a grouping.
func (p *Plan) Group(columns ...specs.Column) {
	for _, c := range columns {
		if !isDerived(p.source, c) {
			p.wantTexts(c)
		}
	}
}

// Lend makes a register read those of a log's headings that it has.
func (p *Plan) Lend(log *Plan) {
	for _, c := range log.optional {
		if !isDerived(p.source, c) {
			p.optional = append(p.optional, c)
		}
	}
}

// Filter adds the columns of a where.
func (p *Plan) Filter(where []*specs.Condition) {
	for _, c := range where {
		if timeRole(p.source, c) == "" {
			p.Group(c.Column)
		}
	}
}

// Watch adds columns of readings.
func (p *Plan) Watch(columns ...specs.Column) { p.parameters = append(p.parameters, columns...) }

func labelOf(s *specs.Source, c specs.Column) *specs.Label {
	for _, label := range s.Labels {
		if c.Position == 0 && text.Fold(label.Name) == text.Fold(c.Heading) {
			return label
		}
	}
	return nil
}

func isAsset(s *specs.Source, c specs.Column) bool {
	return s.Columns.Asset != nil && keyOf(c) == "=asset" && labelOf(s, c) == nil
}

// timeRole names the role, start or end, whose typed column can answer a range.
// That spares keeping millions of distinct times as text.
func timeRole(s *specs.Source, c *specs.Condition) string {
	is := func(columns []specs.Column) bool { return len(columns) == 1 && keyOf(columns[0]) == keyOf(c.Column) }
	switch {
	case c.Values != nil || labelOf(s, c.Column) != nil:
	case is(s.Columns.Start):
		return "start"
	case is(s.Columns.End) && s.Columns.Duration == nil:
		return "end"
	}
	return ""
}

// numberField is a column that is read as numbers.
type numberField struct {
	name     string // a role, or a parameter's key
	column   specs.Column
	timed    bool    // values may name their own unit
	plain    float64 // the factor from a plain number to the result's unit
	unit     float64 // seconds in the result's unit
	required bool
	signed   bool
	whole    bool
	money    bool
	addsUp   bool
	clock    string // as the study gives it
	upperOf  string // the role whose interval it ends
	partOf   string // the role that it is added to
}

func (p *Plan) numberFields() []numberField {
	var fields []numberField
	for _, played := range role.Numeric {
		q := p.source.Columns.Numeric(played.Key)
		if q == nil || q.Between != nil {
			continue
		}
		f := p.fieldOf(played, q)
		fields = append(fields, f)
		for _, later := range q.Plus {
			part := p.fieldOf(played, later)
			part.name, part.partOf = played.Key+keyOf(later.Column), played.Key
			fields = append(fields, part)
		}
		if q.IsInterval() {
			f.name = role.Upper(played.Key)
			f.upperOf = played.Key
			f.column = q.To
			f.required = false
			fields = append(fields, f)
		}
	}
	for _, c := range distinct(p.parameters) {
		fields = append(fields, numberField{name: keyOf(c), column: c, plain: 1, signed: true})
	}
	return fields
}

func (p *Plan) fieldOf(played role.Role, q *specs.Quantity) numberField {
	f := numberField{name: played.Key, column: q.Column, plain: 1, required: played.Required || q.IsInterval()}
	f.addsUp = played.AddsUp
	f.clock = q.Clock
	switch played.Measure {
	case role.Time:
		f.timed = true
		f.unit = p.unit
	case role.Labour:
		f.timed = true
		f.unit = time.Hour.Seconds()
	case role.Whole:
		f.whole = true
	case role.Money:
		f.money = true
		f.signed = true
	}
	if q.UnitSeconds > 0 {
		f.plain = q.UnitSeconds / f.unit
	}
	return f
}

func distinct(columns []specs.Column) []specs.Column {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(columns), func(c specs.Column) bool {
		known := seen[keyOf(c)]
		seen[keyOf(c)] = true
		return known
	})
}

func (p *Plan) columns() []specs.Column {
	columns := slices.Concat(p.source.Columns.Start, p.source.Columns.End, p.source.FillDown)
	for _, f := range p.numberFields() {
		columns = append(columns, f.column)
	}
	return append(columns, slices.DeleteFunc(slices.Clone(p.texts), p.isSheetName)...)
}

func (p *Plan) isSheetName(c specs.Column) bool {
	return !p.source.SheetColumn.IsZero() && keyOf(c) == keyOf(p.source.SheetColumn)
}

// FormatKey is equal for plans that split a file into the same rows of cells.
func (p *Plan) FormatKey() string {
	s := p.source
	return fmt.Sprintf("%q %v %v %v %q", s.Sheets, s.Header, s.SkipLines, s.Encoding, s.Separator)
}

// typingKey is equal for plans that differ only in their text columns.
func (p *Plan) typingKey() string {
	var key strings.Builder
	s := p.source
	fmt.Fprintf(&key, "%v %v %v %q %v %v", p.zone != nil, p.zone, p.unit, s.Missing, s.Decimal, s.DateOrder)
	fmt.Fprint(&key, p.currency, s.SwappedDates, s.At.Has("swapped_dates"), p.skipsBlankTimes)
	for _, columns := range [][]specs.Column{s.Columns.Start, s.Columns.End, s.OneRowPer, s.FillDown, {s.SheetColumn}} {
		for _, c := range columns {
			fmt.Fprintf(&key, " %q", keyOf(c))
		}
		key.WriteString(";")
	}
	for _, f := range p.numberFields() {
		fmt.Fprintf(&key, " %q %q %v %q", f.name, keyOf(f.column), f.plain, f.clock)
	}
	return key.String()
}

func wantOf(plans []*Plan) table.Want {
	s := plans[0].source
	want := table.Want{NoHeader: !s.Header, SkipLines: s.SkipLines, Encoding: s.Encoding, Separator: s.Separator}
	for _, p := range plans {
		want.Columns = append(want.Columns, p.columns()...)
		want.InOrder = want.InOrder || p.source.FillDown != nil
	}
	want.Columns = distinct(want.Columns)
	return want
}
