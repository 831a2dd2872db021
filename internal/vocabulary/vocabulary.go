// Package vocabulary knows what the names in a plant's records mean, in eleven languages. Its words are in text
// files, which anyone can add to.
//
// A name matches only as a whole, so "Belt break" and "Unplanned maintenance" are real causes.
package vocabulary

import (
	"embed"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"upkeep/internal/text"
)

//go:embed *.txt
var files embed.FS

// Meaning is what a group's name says of it.
type Meaning string

// The meanings. That of a real cause, part or asset is empty.
const (
	CatchAll    Meaning = "catch-all"    // such as Other: it names no cause
	NotFailures Meaning = "not-failures" // planned work, or normal running
)

// crossed joins the values of a group that is made from several columns.
const crossed = " / "

// Of returns the meaning of a group's name. A list of catchAlls that is not nil replaces the usual words.
func Of(name string, catchAlls []string) Meaning {
	for _, part := range append([]string{name}, strings.Split(name, crossed)...) {
		isListed := func(listed string) bool { return text.Fold(listed) == text.Fold(part) }
		words := wordsOf(part)
		switch {
		case slices.ContainsFunc(catchAlls, isListed):
			return CatchAll
		case catchAlls == nil && part != "" && (len(words) == 0 || lists()["catch-all"].matches(words)):
			return CatchAll
		case lists()["not-failures"].matches(words):
			return NotFailures
		}
	}
	return ""
}

// list holds words and phrases, as wordsOf gives them, joined by spaces.
type list map[string]bool

var lists = sync.OnceValue(func() map[string]list {
	all := map[string]list{}
	entries, _ := files.ReadDir(".") // they are built in
	for _, entry := range entries {
		data, _ := files.ReadFile(entry.Name())
		l := list{}
		for line := range strings.Lines(string(data)) {
			if strings.HasPrefix(line, "#") {
				continue
			}
			for phrase := range strings.SplitSeq(line, ",") {
				l[strings.Join(wordsOf(phrase), " ")] = true
			}
		}
		all[strings.TrimSuffix(entry.Name(), ".txt")] = l
	}
	return all
})

// minCoded is the shortest word that may follow a code, as in "99 Other". "3 PM" is no planned maintenance.
const minCoded = 4

func (l list) matches(words []string) bool {
	if len(words) > 1 && strings.ContainsAny(words[0], "0123456789") && len(words[1]) >= minCoded {
		words = words[1:]
	}
	core := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return lists()["filler"][word] })
	if len(core) == 0 {
		return false
	}
	allListed := !slices.ContainsFunc(core, func(word string) bool { return !l[word] })
	return allListed || l[strings.Join(words, " ")] || l[strings.Join(core, " ")]
}

// plainLetters are those whose accent Unicode does not part from them.
var plainLetters = strings.NewReplacer("ı", "i", "ł", "l")

// wordsOf parts a name at all punctuation, and drops its case and accents.
func wordsOf(name string) []string {
	dropAccent := func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}
	plain := plainLetters.Replace(strings.Map(dropAccent, norm.NFD.String(text.Fold(name))))
	return strings.FieldsFunc(plain, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) })
}
