package guess

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/text"
)

// mostChoices is how many columns a question offers.
const mostChoices = 8

// Question is something that the table does not tell.
type Question struct {
	key     string // of its answer
	text    string
	choices []choice

	takesSeveral bool
	takesText    bool // an answer need not be among the choices
	takesNumber  bool
	wholeLines   bool // a choice replaces the study's whole line
}

type choice struct {
	label, shows string
	answer       []string
}

func (c choice) String() string {
	if c.shows == "" {
		return c.label
	}
	return c.label + "  (" + c.shows + ")"
}

// Prompt is the question as a terminal shows it.
func (q *Question) Prompt() string {
	lines := wrap(q.text)
	for i, c := range q.choices {
		lines = append(lines, fmt.Sprintf("%3d  %s", i+1, c))
	}
	how := "Type a number"
	switch {
	case q.choices == nil:
		how = "Type it"
	case q.takesSeveral:
		how = "Type their numbers"
	case q.takesText:
		how = "Type a number, or your own answer"
	}
	return strings.Join(append(lines, how+", or nothing to answer later in the study: "), "\n")
}

// comment is the question as it stands above its line in a study.
func (q *Question) comment() []string {
	const mostShown = 40
	lines := wrap(q.text)
	switch {
	case q.choices == nil:
	case q.takesSeveral:
		lines = append(lines, "List them, as in [A, B]:")
	case q.wholeLines:
		lines = append(lines, "Replace the line by one of these:")
	}
	for _, c := range q.choices[:min(len(q.choices), mostShown)] {
		lines = append(lines, "  "+c.String())
	}
	if len(q.choices) > mostShown {
		lines = append(lines, fmt.Sprintf("  and %d rarer ones", len(q.choices)-mostShown))
	}
	return lines
}

// wrap breaks each of a text's lines further, to fit a screen.
func wrap(s string) (lines []string) {
	const width = 100
	for paragraph := range strings.Lines(s) {
		for i, word := range strings.Fields(paragraph) {
			if i == 0 || len(lines[len(lines)-1])+len(word) >= width {
				lines = append(lines, word)
			} else {
				lines[len(lines)-1] += " " + word
			}
		}
	}
	return lines
}

// understand returns the answer that a reply gives, and whether it gives one.
func (q *Question) understand(reply string) ([]string, bool) {
	if q.takesNumber {
		number, _, ok := cell.Number(reply, cell.Dot)
		return []string{strconv.FormatFloat(number, 'g', -1, 64)}, ok
	}
	answer := []string{}
	fields := strings.Fields(strings.ReplaceAll(reply, ",", " "))
	for _, field := range fields {
		n, err := strconv.Atoi(field)
		if err != nil {
			return q.named(reply)
		}
		if n < 1 || n > len(q.choices) {
			return nil, false
		}
		answer = append(answer, q.choices[n-1].answer...)
	}
	return answer, len(fields) == 1 || len(fields) > 1 && q.takesSeveral
}

func (q *Question) named(reply string) ([]string, bool) {
	for _, c := range q.choices {
		if text.Fold(strings.Trim(c.label, `"`)) == text.Fold(reply) {
			return c.answer, true
		}
	}
	return []string{reply}, q.takesText
}

// among offers plain answers. Each may be followed by a colon and what it means.
func among(key, question string, answers ...string) *Question {
	q := &Question{key: key, text: question}
	for _, a := range answers {
		answer, meaning, _ := strings.Cut(a, ": ")
		q.choices = append(q.choices, choice{quoted(answer), meaning, []string{answer}})
	}
	return q
}

func (d *draft) whichColumn(role, question string, columns []*column) *Question {
	q := &Question{key: role, text: strings.TrimSpace(d.doubts[role] + "\n" + question)}
	for _, c := range columns[:min(len(columns), 2*mostChoices)] {
		q.choices = append(q.choices, choice{c.name(), c.examples(), []string{c.key()}})
	}
	return q
}

func (d *draft) whichValues(key string, c *column, what string) *Question {
	question := fmt.Sprintf("%s\nWhich values of %s %s?", d.doubts[key], c.key(), what)
	q := &Question{key: key, text: question, takesSeveral: true}
	for _, v := range c.commonest() {
		shows := text.Percent(share(v.count, len(c.codes))) + " of the rows"
		q.choices = append(q.choices, choice{quoted(v.text), shows, []string{v.text}})
	}
	return q
}

func (d *draft) whichUnit(c *column, units ...string) *Question {
	return among("unit of "+c.key(), fmt.Sprintf("In which unit is %s? %s", c.key(), c.valueRange()), units...)
}

func (c *column) valueRange() string {
	var numbers []float64
	for _, v := range c.values {
		if isKnown(v.number) && !v.hasUnit {
			numbers = append(numbers, v.number)
		}
	}
	if numbers == nil {
		return ""
	}
	return fmt.Sprintf("Its values run from %s to %s.", text.Number(slices.Min(numbers)), text.Number(slices.Max(numbers)))
}
