package records

import (
	"cmp"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/specs"
)

// WithProblems returns the view with more bad rows. The records themselves may be shared, and stay as they are.
func (v View) WithProblems(problems []Problem) View {
	own := *v.Records
	own.problems = inOrder(slices.Concat(own.problems, problems))
	v.Records = &own
	return v
}

// WithEndsAtNextRow returns the view of a log of changes of state, in which each row lasts until the same asset's
// next. An asset's last row has no end.
func (v View) WithEndsAtNextRow() View {
	own := *v.Records
	own.End = slices.Repeat([]int64{NoTime}, v.N)
	assets := v.Identify(v.All(), v.plan.source.Columns.Asset)
	byAsset := make([]Rows, len(assets.Names))
	for row, asset := range assets.Of {
		if own.Start[row] != NoTime {
			byAsset[asset] = append(byAsset[asset], int32(row))
		}
	}
	for _, rows := range byAsset {
		slices.SortFunc(rows, func(a, b int32) int { return cmp.Or(cmp.Compare(own.Start[a], own.Start[b]), int(a-b)) })
		for i := 1; i < len(rows); i++ {
			own.End[rows[i-1]] = own.Start[rows[i]]
		}
	}
	v.Records = &own
	return v
}

// Dates reads a text column as times, with NoTime for a blank or a placeholder. Any day of 9999 is one.
func (v View) Dates(c specs.Column) (times []int64, problems []Problem, err error) {
	column := v.column(c)
	order, err := v.dateOrder(column)
	if err != nil {
		return nil, nil, err
	}
	byCode, isBad := v.datesOf(column, order)
	times = make([]int64, v.N)
	for row, code := range column.codes {
		times[row] = byCode[code]
		if isBad[code] {
			s := cell.Trim(column.values[code])
			problems = append(problems, v.Bad(int32(row), c, "%s%s", text.Quote(s), notADate(s)))
		}
	}
	return times, problems, nil
}

func (v View) datesOf(column *coded, order cell.Order) (times []int64, isBad []bool) {
	times, isBad = slices.Repeat([]int64{NoTime}, len(column.values)), make([]bool, len(column.values))
	var forms formSet
	var numbers []int
	for code, s := range column.values {
		s = cell.Trim(s)
		t, ok := cell.Date(s, order)
		form, number := cell.FormOf(s)
		if !ok && form != cell.NoForm {
			t, ok, numbers = cell.FromNumber(form, number, v.from1904), true, append(numbers, code)
		}
		switch {
		case v.isMissing(s) || ok && t.IsPlaceholder():
		case ok && t.Resolve(v.plan.zone):
			times[code], _ = instants(t, v.plan)
			forms |= 1 << form
		default:
			isBad[code] = !strings.Contains(s, "9999") && !cell.IsNoDate(s) && !cell.IsEndless(s)
		}
	}
	for i := 0; forms.isMixed() && i < len(numbers); i++ {
		times[numbers[i]], isBad[numbers[i]] = NoTime, true
	}
	return times, isBad
}

// Texts returns each row's text under a heading or a label.
func (v View) Texts(c specs.Column) []string {
	column := v.text(c)
	texts := make([]string, v.N)
	for row, code := range column.codes {
		texts[row] = text.Tidy(column.values[code])
	}
	return texts
}

// Borrow joins a log to its register. rowOf is each of the log's rows in the register, or −1.
//
// It returns the log with the headings that only the register has. It also returns the register as the log sees it,
// with the log's labels and its names for the asset, so that one where or group_by can be put to both.
func (v View) Borrow(register View, rowOf []int32) (log, assets View, err error) {
	log = View{Records: v.Records, plan: v.plan, borrowed: map[string]*coded{}}
	assets = View{Records: register.Records, plan: v.plan, borrowed: map[string]*coded{}}
	for i, c := range v.plan.source.Columns.Asset {
		assets.borrowed[keyOf(c)] = register.column(register.plan.source.Columns.Asset[i])
	}
	var faults []error
	for _, c := range distinct(v.plan.optional) {
		switch {
		case !v.lacks[keyOf(c)]:
		case register.lacks[keyOf(c)] && !isDerived(register.plan.source, c):
			headings := slices.DeleteFunc(slices.Concat(v.allHeadings, register.allHeadings),
				func(h string) bool { return h == "" })
			faults = append(faults, fault.At(c.At, "column %s is neither in %s nor in its register, %s",
				text.Quote(c.Heading), v.Files[0].Name, register.Files[0].Name).
				Hint("%s", text.Suggest(c.Heading, headings, "They have:")))
		default:
			assets.borrowed[keyOf(c)] = register.text(c)
			log.borrowed[keyOf(c)] = register.text(c).spread(rowOf)
		}
	}
	return log, assets, fault.Join(faults...)
}

// spread returns a register's column for the rows of its log. It is blank for those that it does not list.
func (c *coded) spread(rowOf []int32) *coded {
	out := &coded{codes: make([]int32, len(rowOf)), values: append(slices.Clone(c.values), "")}
	for row, listed := range rowOf {
		out.codes[row] = int32(len(c.values))
		if listed >= 0 {
			out.codes[row] = c.codes[listed]
		}
	}
	return out
}

// IsTheAsset reports whether a name is asset, one of its headings, or a label made from those alone.
func (v View) IsTheAsset(c specs.Column) bool { return v.isMadeOf(c, v.isAssetHeading) }

// DescribesAssets reports whether a name has one value for each asset: it is the asset, or comes from the register.
func (v View) DescribesAssets(c specs.Column) bool {
	return v.isMadeOf(c, func(part specs.Column) bool { return v.isAssetHeading(part) || v.borrowed[keyOf(part)] != nil })
}

func (v View) isAssetHeading(c specs.Column) bool {
	return slices.ContainsFunc(v.plan.source.Columns.Asset,
		func(part specs.Column) bool { return keyOf(part) == keyOf(c) })
}

func (v View) isMadeOf(c specs.Column, holds func(specs.Column) bool) bool {
	s := v.plan.source
	label := labelOf(s, c)
	if label != nil {
		return !slices.ContainsFunc(partsOf(label), func(part specs.Column) bool { return !holds(part) })
	}
	return isAsset(s, c) || !isKind(s, c) && holds(c)
}
