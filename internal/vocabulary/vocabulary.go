// Package vocabulary knows what the names in a plant's records mean, in twelve languages. Its words are in the folder
// words, and anyone can add to them.
//
// A name matches only as a whole, so "Belt break" and "Unplanned maintenance" are real causes.
package vocabulary

import (
	"slices"
	"strings"

	"upkeep/internal/text"
)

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
		words := Words(part)
		switch {
		case slices.ContainsFunc(catchAlls, isListed):
			return CatchAll
		case catchAlls == nil && part != "" && (len(words) == 0 || List("catch-all").set().matches(words)):
			return CatchAll
		case List("not-failures").Is(words), List("not-failures").set().matches(words) && !List("trouble").In(words):
			return NotFailures
		}
	}
	return ""
}

// minCoded is the shortest word that may follow a code, as in "99 Other". "3 PM" is no planned maintenance.
const minCoded = 4

func (l set) matches(words []string) bool {
	if len(words) > 1 && strings.ContainsAny(words[0], "0123456789") && len(words[1]) >= minCoded {
		words = words[1:]
	}
	core := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return List("filler").set()[word] })
	if len(core) == 0 {
		return false
	}
	allListed := !slices.ContainsFunc(core, func(word string) bool { return !l[word] })
	return allListed || l[strings.Join(words, " ")] || l[strings.Join(core, " ")]
}
