package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"upkeep/internal/text"
)

const (
	mostLines   = 12
	mostFigures = 8
)

// Brief returns the changes, short enough for a pull request.
func (c *Changes) Brief() []string { return c.lines(mostLines) }

// Whole returns every changed input and conclusion, and the figures that moved most.
func (c *Changes) Whole() []string { return c.lines(math.MaxInt) }

func (c *Changes) lines(most int) (out []string) {
	part := func(heading string, lines []string, count, most int) {
		if count == 0 {
			return
		}
		out = append(out, heading)
		for _, line := range lines[:min(count, most)] {
			out = append(out, "- "+line)
		}
		if count > most {
			out = append(out, "- and "+text.Count(count-most)+" more")
		}
	}
	part("Inputs and settings:", c.Inputs, len(c.Inputs), most)

	slices.SortStableFunc(c.conclusions, func(a, b conclusion) int { return a.weight - b.weight })
	var lines []string
	for _, conclusion := range c.conclusions {
		lines = append(lines, conclusion.line)
	}
	if part("Conclusions:", lines, len(lines), most); len(lines) == 0 && !c.Empty() {
		out = append(out, "No conclusion has changed.")
	}

	rank := func(f figure) float64 { return f.moved + map[bool]float64{true: 3}[f.headline] }
	slices.SortStableFunc(c.figures, func(a, b figure) int { return cmp.Compare(rank(b), rank(a)) })
	lines = nil
	for _, f := range c.figures[:min(len(c.figures), mostFigures)] {
		lines = append(lines, f.String())
	}
	if part("Figures that moved most:", lines, len(c.figures), mostFigures); len(c.figures) == 0 && c.other > 0 {
		out = append(out, "No figure has moved, but charts or messages differ in "+text.Plural(c.other, "place")+".")
	} else if len(c.figures) == 0 && !c.Empty() {
		out = append(out, "No figure has moved.")
	}
	return out
}

func (f figure) String() string {
	if !isNumber(f.from) || !isNumber(f.to) {
		return fmt.Sprintf("%s: %s → %s", f.path, show(f.from), show(f.to))
	}
	x, y, digits := f.from.Value.(float64), f.to.Value.(float64), 4
	for digits < 10 && text.Digits(x, digits) == text.Digits(y, digits) {
		digits++
	}
	line := fmt.Sprintf("%s: %s → %s", f.path, text.Digits(x, digits), text.Digits(y, digits))
	if x > 0 && y > 0 {
		line += " (" + text.Signed(y/x-1) + ")"
	}
	return line
}
