package vocabulary

import (
	"slices"
	"strings"
)

// Phrase is a word or several, to be found within a text.
type Phrase struct {
	words  []string
	isStem bool // its last word may go on
}

// NewPhrase reads a phrase as a person writes it. An asterisk at its end stands for any letters.
func NewPhrase(written string) Phrase {
	return Phrase{Words(written), strings.HasSuffix(strings.TrimSpace(written), "*")}
}

// IsEmpty reports whether the phrase has no word, and so is in no text.
func (p Phrase) IsEmpty() bool { return len(p.words) == 0 }

// In reports whether the phrase is among some words, as Words gives them.
func (p Phrase) In(words []string) bool {
	last := len(p.words) - 1
	for from := 0; last >= 0 && from+last < len(words); from++ {
		word := words[from+last]
		endsAlike := word == p.words[last] || p.isStem && strings.HasPrefix(word, p.words[last])
		if endsAlike && slices.Equal(words[from:from+last], p.words[:last]) {
			return true
		}
	}
	return false
}
