package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"upkeep/internal/text"
)

const (
	maxLines   = 12
	maxFigures = 8
)

// Brief returns the changes, short enough for a pull request.
func (c *Changes) Brief() []string { return c.lines(maxLines) }

// Whole returns every changed input and conclusion, and the figures that moved most.
func (c *Changes) Whole() []string { return c.lines(math.MaxInt) }

func (c *Changes) lines(most int) []string {
	out := slices.Concat(
		part("Inputs and settings:", c.Inputs, most),
		part("Findings and warnings:", byRank(c.findings), most),
		part("Conclusions:", byRank(c.conclusions), most))
	if c.Empty() {
		return out
	}
	if len(c.findings)+len(c.conclusions) == 0 {
		out = append(out, "No conclusion has changed.")
	}
	switch {
	case len(c.figures) > 0:
		return append(out, part("Figures that moved most:", c.figureLines(), maxFigures)...)
	case c.other > 0:
		return append(out, "No figure has moved, but charts or messages differ in "+text.Plural(c.other, "place")+".")
	}
	return append(out, "No figure has moved.")
}

// part returns at most most lines under a heading, and counts the rest.
func part(heading string, lines []string, most int) []string {
	if len(lines) == 0 {
		return nil
	}
	out := []string{heading}
	for _, line := range lines[:min(len(lines), most)] {
		out = append(out, "- "+line)
	}
	if len(lines) > most {
		out = append(out, "- and "+text.Count(len(lines)-most)+" more")
	}
	return out
}

// Headed returns lines as a list under a heading, or nothing if there are none.
func Headed(heading string, lines []string) []string { return part(heading, lines, len(lines)) }

func byRank(conclusions []conclusion) (lines []string) {
	slices.SortStableFunc(conclusions, func(a, b conclusion) int { return a.rank - b.rank })
	for _, c := range conclusions {
		lines = append(lines, c.line)
	}
	return lines
}

// figureLines puts the headline figures first, and among equals those that moved most.
func (c *Changes) figureLines() (lines []string) {
	slices.SortStableFunc(c.figures, func(a, b figure) int {
		switch {
		case a.headline == b.headline:
			return cmp.Compare(b.moved, a.moved)
		case a.headline:
			return -1
		}
		return 1
	})
	for _, f := range c.figures {
		lines = append(lines, f.String())
	}
	return lines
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
