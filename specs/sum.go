package specs

import (
	"slices"

	"upkeep/internal/text"
)

const sumDoc = "Columns to add up. A blank counts as 0, unless all are blank."

// part is one of the columns of a sum of times.
type part struct{ Quantity }

func (p *part) keys() []key {
	return []key{
		need("column", &p.Column, column, "The heading."),
		bind("unit", &p.UnitSeconds, timeUnit, "The unit of plain numbers in the column."),
	}
}

func (p *part) check(*loader) {}

// amounts is a sum of costs.
type amounts struct{ Quantity }

func (a *amounts) keys() []key { return []key{need("sum", &a.parts, list(plainColumn), sumDoc)} }

func (a *amounts) check(l *loader) { a.takeParts(l) }

var (
	timePart = into(object(func() *part { return &part{} }), func(p *part, _ place) *Quantity { return &p.Quantity })
	money    = either(plainColumn,
		into(object(func() *amounts { return &amounts{} }), func(a *amounts, _ place) *Quantity { return &a.Quantity }))
)

// takeParts makes the first part of a sum the quantity's own column.
func (q *Quantity) takeParts(l *loader) {
	for i, p := range q.parts {
		isSame := func(earlier *Quantity) bool {
			return text.Fold(earlier.Column.String()) == text.Fold(p.Column.String())
		}
		if slices.ContainsFunc(q.parts[:i], isSame) {
			l.failAt(q.at.Of("sum"), "%s stands twice in the sum", text.Quote(p.Column.String())).Hint("list it once")
		}
	}
	if len(q.parts) > 0 {
		q.Column, q.UnitSeconds, q.Plus = q.parts[0].Column, q.parts[0].UnitSeconds, q.parts[1:]
	}
}
