package text

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

// Script weighs whether bytes that are not UTF-8 are Windows-1252. There a letter beyond ASCII nearly always stands
// alone, or among ASCII letters. In Cyrillic and Asian code pages whole words are beyond it.
type Script struct {
	western, foreign int // bytes beyond ASCII, by how their run looks
	impossible       bool
}

const (
	undefinedBytes = "\x81\x8D\x8F\x90\x9D"
	// rareBytes are ƒ † ‡ ˆ ‰ ‹ ˜ › ¤ ¦ ¨ ¬ ¯ ¶ ¸, which Western records hardly use.
	rareBytes = "\x83\x86\x87\x88\x89\x8B\x98\x9B\xA4\xA6\xA8\xAC\xAF\xB6\xB8"
	// markBytes are € „ … ‘ ’ “ ” • – — § « » ° ± µ ² ³ · º × Ø and the no-break space, which may stand side by side.
	markBytes = "\x80\x84\x85\x91\x92\x93\x94\x95\x96\x97\xA7\xAB\xBB\xB0\xB1\xB5\xB2\xB3\xB7\xBA\xD7\xD8\xA0"
	// longestRun is the most accented letters that a Western word has in a row.
	longestRun = 3
)

func isASCIILetter(c byte) bool { return (c|0x20)-'a' < 26 }

// Weigh takes more of the text.
func (s *Script) Weigh(data []byte) {
	for from := 0; from < len(data); from++ {
		to := from
		for to < len(data) && data[to] >= utf8.RuneSelf {
			to++
		}
		if to > from {
			inWord := from > 0 && isASCIILetter(data[from-1]) || to < len(data) && isASCIILetter(data[to])
			s.weighRun(data[from:to], inWord)
			from = to
		}
	}
}

func (s *Script) weighRun(run []byte, inWord bool) {
	var letters, rare int
	for _, c := range run {
		s.impossible = s.impossible || strings.IndexByte(undefinedBytes, c) >= 0
		if strings.IndexByte(rareBytes, c) >= 0 {
			rare++
		}
		if strings.IndexByte(markBytes, c) < 0 {
			letters++
		}
	}
	s.impossible = s.impossible || letters > longestRun+1
	isLone := len(run) == 1 || letters == 0 && len(run) <= longestRun || bytes.Count(run, []byte("\xA0")) >= len(run)-1
	if rare == 0 && !isLikeKanji(run) && (isLone || inWord && letters <= longestRun) {
		s.western += len(run)
	} else {
		s.foreign += len(run)
	}
}

// isLikeKanji reports whether a run would be unlike marks in a row, such as •”•, which is how Shift JIS looks.
func isLikeKanji(run []byte) bool {
	const noBreak, firstLetter = 0xA0, 0xC0
	return run[0] < noBreak && slices.Max(run) < firstLetter && !slices.Contains(run, noBreak) &&
		slices.Min(run) != slices.Max(run)
}

// IsWestern reports whether all that was weighed can be taken for Windows-1252.
func (s *Script) IsWestern() bool { return !s.impossible && (s.foreign <= 1 || s.foreign < s.western) }

// CouldBeWindows1252 weighs a whole text.
func CouldBeWindows1252(data []byte) bool {
	var s Script
	s.Weigh(data)
	return s.IsWestern()
}

// LikelyEncoding names the Cyrillic or East Asian encoding that text seems to be in, with some words as it gives
// them. The name is empty if none fits.
func LikelyEncoding(data []byte) (name, sample string) {
	data = data[:min(len(data), 256<<10)]
	best := 0.6 // a share of the bytes beyond ASCII
	// Of equals the first is taken. Korean is also valid GBK, but Chinese is seldom all in Korean's smaller range.
	for _, c := range []struct {
		name     string
		isCommon func(data []byte) (length int)
	}{{"windows-1251", cyrillicWord}, {"euc-kr", hangul}, {"gbk", hanzi}, {"shift_jis", japanese}} {
		share := shareOfCommon(data, c.isCommon)
		if share > best {
			name, best = c.name, share
		}
	}
	named, err := htmlindex.Get(name)
	if err != nil {
		return "", ""
	}
	decoded, _ := named.NewDecoder().Bytes(data) // what does not fit becomes U+FFFD
	return name, Shorten(string(foreignWords.Find(decoded)), 30)
}

var foreignWords = regexp.MustCompile(`[^\x00-\x7F]+( [^\x00-\x7F]+)*`)

// shareOfCommon returns the share of the bytes beyond ASCII that are in an encoding's common characters.
func shareOfCommon(data []byte, isCommon func([]byte) int) float64 {
	var common, others float64
	for len(data) > 0 {
		length := 0
		if data[0] >= utf8.RuneSelf {
			length = isCommon(data)
			common += float64(length)
			others += float64(max(1-length, 0))
		}
		data = data[max(length, 1):]
	}
	return common / (common + others)
}

// cyrillicWord takes a word in small letters, in capitals, or with one capital first.
func cyrillicWord(data []byte) int {
	end := 0
	for end < len(data) && isCyrillicCapital(data[end]) {
		end++
	}
	for capitals := end; capitals <= 1 && end < len(data) && isCyrillicSmall(data[end]); {
		end++
	}
	if end < len(data) && data[end] > 0xA0 && data[end] != 0xBB || end == 1 && isASCIILetter(data[min(1, len(data)-1)]) {
		return 0
	}
	return end
}

func isCyrillicCapital(c byte) bool {
	return c >= 0xC0 && c <= 0xDF || c == 0xA8 || c == 0xAF || c == 0xB2
}

func isCyrillicSmall(c byte) bool { return c >= 0xE0 || c == 0xB8 || c == 0xBF || c == 0xB3 }

func pairIn(data []byte, firstLead, lastLead byte) int {
	if len(data) > 1 && data[0] >= firstLead && data[0] <= lastLead && data[1] >= 0xA1 && data[1] < 0xFF {
		return 2
	}
	return 0
}

// hangul takes a syllable of KS X 1001, and hanzi a character of GB 2312's first level. Both take punctuation.
func hangul(data []byte) int { return max(pairIn(data, 0xB0, 0xC8), pairIn(data, 0xA1, 0xA3)) }
func hanzi(data []byte) int  { return max(pairIn(data, 0xB0, 0xD7), pairIn(data, 0xA1, 0xA3)) }

// japanese takes kana, punctuation, a kanji of the first level, or a half-width katakana.
func japanese(data []byte) int {
	lead := data[0]
	switch {
	case lead >= 0xA6 && lead <= 0xDF:
		return 1
	case len(data) > 1 && data[1] >= 0x40 && (lead >= 0x81 && lead <= 0x83 || lead >= 0x88 && lead <= 0x98):
		return 2
	}
	return 0
}
