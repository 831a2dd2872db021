package vocabulary

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// pieceLists are those whose words a heading may run together.
var pieceLists = []List{
	"when", "starting", "ending", "closing", "stopping", "repairing", "actual", "intended", "entered", "changed",
	"installed", "removed", "duration", "running-time", "effort", "cost", "count", "age", "seconds", "minutes", "hours",
	"days", "weeks", "month", "years", "asset", "line", "place", "part", "sort", "model", "cause", "state", "bystander",
	"number", "note", "total", "wages", "materials", "pieces",
}

// pieces holds, for each language, the words and stems of pieceLists. English may stand beside any language.
var pieces = sync.OnceValue(func() (all []set) {
	byLanguage := map[string]set{}
	for _, list := range pieceLists {
		for language, phrases := range written()[list] {
			if byLanguage[language] == nil {
				byLanguage[language] = set{}
			}
			byLanguage[language].add(strings.ReplaceAll(phrases, "*", ""))
		}
	}
	for _, language := range languages() {
		for word := range byLanguage["en"] {
			byLanguage[language][word] = true
		}
		all = append(all, byLanguage[language])
	}
	return all
})

// Parted is HeadingWords for a heading that may also run words together with no sign of it, as FAILUREDATE and
// Maschinennummer do. A word is parted only if it is in no list itself, and all its pieces are of one language.
func Parted(heading string) (words []string) {
	const longestWord = 40
	for _, word := range HeadingWords(heading) {
		parts := []string{word}
		isListed := len(word) > longestWord || isKnown(word)
		for i := 0; !isListed && i < len(pieces()); i++ {
			found := pieces()[i].split(word, mostPieces)
			if len(found) > 1 && (len(parts) == 1 || len(found) < len(parts)) {
				parts = found
			}
		}
		words = append(words, parts...)
	}
	return words
}

// mostPieces bounds the search.
const mostPieces = 4

func isKnown(word string) bool {
	for list := range written() {
		if list.Has(word) || list.Has(word+"*") {
			return true
		}
	}
	return false
}

// split returns at most so many of the set's words that make up a word, the longest first, or nil.
func (s set) split(word string, most int) []string {
	const shortest = 3
	isPiece := func(piece string) bool { return s[piece] && (len(piece) >= shortest || List("pieces").Has(piece)) }
	if isPiece(word) {
		return []string{word}
	}
	for cut := len(word) - 1; cut > 0 && most > 1; cut-- {
		if !isPiece(word[:cut]) {
			continue
		}
		// Germanic compounds put an s or an n between their words.
		for _, link := range []string{"", "s", "n", "en"} {
			rest, isLinked := strings.CutPrefix(word[cut:], link)
			if isLinked && s.split(rest, most-1) != nil {
				return slices.Concat([]string{word[:cut]}, s.split(rest, most-1))
			}
		}
	}
	return nil
}

// languages returns their codes, in order.
func languages() []string { return slices.Sorted(maps.Keys(written()["when"])) }
