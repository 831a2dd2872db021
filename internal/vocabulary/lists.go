package vocabulary

import (
	"embed"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"upkeep/internal/text"
)

//go:embed words/*.txt
var files embed.FS

// List names one of the lists that the languages' files have.
type List string

// written holds each list as each language's file has it.
var written = sync.OnceValue(func() map[List]map[string]string {
	all := map[List]map[string]string{}
	entries, _ := files.ReadDir("words") // they are built in
	for _, entry := range entries {
		data, _ := files.ReadFile("words/" + entry.Name())
		unwrapped := strings.NewReplacer("\r\n ", " ", "\n ", " ").Replace(string(data))
		for line := range strings.Lines(unwrapped) {
			name, phrases, isList := strings.Cut(line, ":")
			if !isList || strings.HasPrefix(line, "#") {
				continue
			}
			if all[List(name)] == nil {
				all[List(name)] = map[string]string{}
			}
			all[List(name)][strings.TrimSuffix(entry.Name(), ".txt")] = phrases
		}
	}
	return all
})

// set holds phrases as Words gives them, joined by spaces. A stem or an ending keeps its asterisk.
type set map[string]bool

func (s set) add(phrases string) {
	for phrase := range strings.SplitSeq(phrases, ",") {
		key := strings.Join(Words(phrase), " ")
		phrase = strings.TrimSpace(phrase)
		if strings.HasSuffix(phrase, "*") {
			key += "*"
		} else if strings.HasPrefix(phrase, "*") {
			key = "*" + key
		}
		s[key] = true
	}
}

// sets holds the set of each List that has been asked for. A run needs few of them.
var sets sync.Map

func (l List) set() set {
	made, ok := sets.Load(l)
	if !ok {
		if written()[l] == nil {
			panic("no language has the list " + l)
		}
		s := set{}
		for _, phrases := range written()[l] {
			s.add(phrases)
		}
		made, _ = sets.LoadOrStore(l, s)
	}
	return made.(set)
}

// Has reports whether a word, or a phrase, as Words gives it, is in the list.
func (l List) Has(word string) bool { return l.set()[word] }

// In reports whether some of the words, one after another, are in the list.
func (l List) In(words []string) bool { return l.set().in(words) }

// Is reports whether all the words together are in the list.
func (l List) Is(words []string) bool { return len(words) > 0 && l.set().has(words) }

func (s set) in(words []string) bool {
	const longestPhrase = 5
	for from := range words {
		for to := from + 1; to <= min(len(words), from+longestPhrase); to++ {
			if s.has(words[from:to]) {
				return true
			}
		}
	}
	return false
}

// has takes the last word for a stem too, and a single word for a compound that has a listed ending.
func (s set) has(words []string) bool {
	const shortest = 3
	phrase, last := strings.Join(words, " "), words[len(words)-1]
	for kept := len(last); kept >= shortest; kept-- {
		if s[phrase[:len(phrase)-len(last)+kept]+"*"] || len(words) == 1 && s["*"+last[len(last)-kept:]] {
			return true
		}
	}
	return s[phrase]
}

// Language returns the code of the language that knows the most of some headings. English wins a tie.
func Language(headings []string) string {
	known := map[string]set{}
	for _, languages := range written() {
		for language, phrases := range languages {
			if known[language] == nil {
				known[language] = set{}
			}
			known[language].add(phrases)
		}
	}
	count := func(language string) (n int) {
		for _, heading := range headings {
			for _, word := range HeadingWords(heading) {
				if len(word) > 3 && known[language].has([]string{word}) {
					n++
				}
			}
		}
		return n
	}
	best := "en"
	for _, language := range slices.Sorted(maps.Keys(known)) {
		if count(language) > count(best) {
			best = language
		}
	}
	return best
}

// Month returns the number of the month that a word, as Words gives it, names in any language, or 0.
func Month(word string) int { return months()[word] }

var months = sync.OnceValue(func() map[string]int {
	numbers := map[string]int{}
	for _, twelve := range written()["months"] {
		for i, spellings := range strings.Split(twelve, ",") {
			for _, word := range Words(spellings) {
				numbers[word] = i + 1
			}
		}
	}
	return numbers
})

// plainLetters are those whose accent Unicode does not part from them.
var plainLetters = strings.NewReplacer("ı", "i", "ł", "l")

// Plain drops the case and the accents of text.
func Plain(s string) string {
	s = text.Fold(s)
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return s
	}
	dropAccent := func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}
	return plainLetters.Replace(strings.Map(dropAccent, norm.NFD.String(s)))
}

// Words parts a name at all punctuation, and makes it Plain.
func Words(name string) []string {
	return strings.FieldsFunc(Plain(name), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) })
}

var wordBreak = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})|(\pL)(\d)|(\d)(\pL)`)

// HeadingWords is Words for a heading, which may run its words together as in StillRunning.
func HeadingWords(heading string) []string {
	return Words(wordBreak.ReplaceAllString(heading, "$1$3$5$7 $2$4$6$8"))
}
