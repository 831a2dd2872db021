package wording

import (
	"errors"
	"strings"
)

// A department's own wording is a program, so one message has only so much room. A list of groups takes a step for
// each.
const (
	maxSteps     = 50_000
	maxDepth     = 40 // of messages within messages
	maxBytes     = 1 << 16
	bytesPerStep = 64

	// stepName is the function that such wording is made to call.
	stepName = "step_taken"
)

var (
	errEndless = errors.New("it does not come to an end")
	errTooLong = errors.New("its text is longer than the limit of 64 kB")
)

// budget is what the message in hand has used.
type budget struct {
	applies      bool // not to the built-in wording alone, which may be given a user's text of any length
	steps, depth int
}

func (b *budget) spend(steps int) error {
	b.steps += steps
	if b.applies && (b.steps > maxSteps || b.depth > maxDepth) {
		return errEndless
	}
	return nil
}

func (b *budget) step() (string, error) { return "", b.spend(1) }

func (b *budget) join(texts []string, separator string) (string, error) {
	size := len(separator) * len(texts)
	for _, s := range texts {
		size += len(s)
	}
	if b.applies && size > maxBytes {
		return "", errTooLong
	}
	return strings.Join(texts, separator), b.spend(size / bytesPerStep)
}

// boundedText collects a message's text.
type boundedText struct {
	text   strings.Builder
	budget *budget
}

func (t *boundedText) Write(p []byte) (int, error) {
	if t.budget.applies && t.text.Len()+len(p) > maxBytes {
		return 0, errTooLong
	}
	t.text.Write(p)
	return len(p), t.budget.spend(len(p) / bytesPerStep)
}
