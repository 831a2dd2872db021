package guess

import (
	"slices"

	"upkeep/internal/vocabulary"
)

// codeSet holds short codes that say a row's kind, but only where a whole column is made of them.
type codeSet struct {
	lists  map[string]vocabulary.List // by kind
	fewest int                        // different values
}

var codeSets = []*codeSet{
	{map[string]vocabulary.List{planned: "planned-letter", failure: "unplanned-letter"}, 2},
	{map[string]vocabulary.List{failure: "gads-failure", planned: "gads-planned", idle: "gads-idle",
		running: "gads-running"}, 4},
}

func (set *codeSet) kindOf(v value) string {
	for kind, list := range set.lists {
		if list.Is(vocabulary.Words(v.text)) {
			return kind
		}
	}
	return ""
}

// codeSet returns the set that a column is made of, or nil.
func (c *column) codeSet() *codeSet {
	const mostCodes = 30
	for i := 0; i < len(codeSets) && c.distinct <= mostCodes; i++ {
		set := codeSets[i]
		codes := keep(c.values, func(v value) bool { return set.kindOf(v) != "" })
		fails := func(v value) bool { return set.kindOf(v) == failure }
		isWhole := c.shareOf(func(v value) bool { return set.kindOf(v) != "" }) > 1-mostSkipped
		if isWhole && len(codes) >= set.fewest && slices.ContainsFunc(codes, fails) {
			return set
		}
	}
	return nil
}
