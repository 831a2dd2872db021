package audit

import (
	"fmt"
	"slices"

	"upkeep/internal/text"
	"upkeep/pipeline/internal/compare"
	"upkeep/pipeline/internal/pdf"
)

// assetChanges tells of the logo, the font and the wording, which the results do not list.
func assetChanges(before, after manifest) (lines []string) {
	for _, role := range []string{"logo", "font", "wording"} {
		hash := func(m manifest) string {
			i := slices.IndexFunc(m.Inputs, func(in hashed) bool { return in.Role == role })
			if i >= 0 {
				return m.Inputs[i].Path + " (SHA-256 " + compare.Short(m.Inputs[i].SHA256) + ")"
			}
			return "none"
		}
		if hash(before) != hash(after) {
			lines = append(lines, fmt.Sprintf("%s: %s → %s", role, hash(before), hash(after)))
		}
	}
	return lines
}

// pageChanges says which pages differ, and quotes the first text that does.
func pageChanges(before, after [][]byte, same func(a, b []byte) bool) (lines []string) {
	if len(before) != len(after) {
		lines = append(lines, fmt.Sprintf("the report had %s, and now has %d", text.Plural(len(before), "page"), len(after)))
	}
	var more []string
	for i := range min(len(before), len(after)) {
		if same(before[i], after[i]) {
			continue
		}
		if len(lines) >= 3 {
			more = append(more, fmt.Sprint(i+1))
			continue
		}
		x, y := append(pdf.Lines(before[i]), ""), append(pdf.Lines(after[i]), "")
		at := 0
		for at < min(len(x), len(y))-1 && x[at] == y[at] {
			at++
		}
		if x[at] == y[at] {
			lines = append(lines, fmt.Sprintf("page %d has the same text, but is drawn differently", i+1))
		} else {
			from, to := fromDifference(x[at], y[at])
			lines = append(lines, fmt.Sprintf("page %d: %s → %s", i+1, text.Quote(from), text.Quote(to)))
		}
	}
	if more != nil {
		lines = append(lines, "other pages that differ: "+text.Some(more, 20))
	}
	return lines
}

// fromDifference drops most of what two long lines have in common at their start.
func fromDifference(a, b string) (string, string) {
	x, y, same := []rune(a), []rune(b), 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	if same < 50 {
		return a, b
	}
	return "…" + string(x[same-30:]), "…" + string(y[same-30:])
}
