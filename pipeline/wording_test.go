package pipeline

import (
	"path/filepath"
	"strings"
	"testing"

	"upkeep/internal/testkit"
	"upkeep/templates"
)

const ownWords = "wording: w.txt\n" + logStudy

func TestADepartmentChangesASentence(t *testing.T) {
	const words = "# Ours\nfinding.largest = {{.Group}} ¦ {{template \"own.cost\" .V}}\n" +
		"own.cost = cost us\n\t{{time .Downtime.Estimate}}.\n"
	saved := map[string]string{
		"plain": words, "by Windows": "\uFEFF" + strings.ReplaceAll(words, "\n", "\r\n"),
		"in Windows-1252": strings.ReplaceAll(words, "¦", "\xA6"),
	}
	for how, text := range saved {
		t.Run(how, func(t *testing.T) {
			says(t, analyse(t, ownWords, plainLog, "w.txt", text), "Belt cost us 32.3 h.", "Next comes")
			says(t, analyse(t, "language: de\n"+ownWords, plainLog, "w.txt", text), "Belt cost us 32,3 h.", "!Next comes")
		})
	}
}

func TestADepartmentAddsALanguage(t *testing.T) {
	const swedish = `locale = {"decimal": ",", "thousands": " "}` + "\nfinding.largest = {{.Group}}: {{time .V.MTTR}}"
	r := analyse(t, "language: sv\n"+ownWords, plainLog, "w.txt", swedish)
	says(t, r, "Belt: 32,3 h")
	holds(t, r, "language", `"sv"`, "warnings.0.code", `"untranslated"`)
	whole, err := templates.Text("en")
	testkit.OK(t, err)
	holds(t, analyse(t, "language: sv\n"+ownWords, plainLog, "w.txt", whole), "warnings", "[]")
	refused(t, "language: sv\n"+logStudy, plainLog, "s.yaml:1:11|not built in|upkeep wording")
	refused(t, "language: Deutsch\n"+logStudy, plainLog, "s.yaml:1:11|de, en, es, fr or pt")
	says(t, analyse(t, "language: pt-BR\n"+logStudy, plainLog), "32,3")
}

func TestFaultyWordingIsRefusedAtItsLine(t *testing.T) {
	const entry = "\n\nfinding.largest = "
	for text, want := range map[string]string{
		"\nfinding.largets = x":                "w.txt:2|did you mean finding.largest?",
		"contents = a\ncontents = b":           "w.txt:2|already given on line 1",
		"contents = a\n\n  b":                  "w.txt:3|neither begins",
		"finding.gone = {{.V.Grups}}":          "w.txt:1|did you mean Groups?",
		entry + "a\n {{if .Firm}}":             "w.txt:4|unexpected EOF",
		entry + "a\n {{.V.Baseline}}":          "w.txt:4|Baseline",
		entry + `{{template "own.x"}}`:         "w.txt:3|own.x",
		entry + `{{say "none" .}}`:             "w.txt|none",
		entry + `{{define "contents"}}{{end}}`: "w.txt:3|defines another",
		"page = {{.Page.Name}}":                "w.txt:1|Name",
		`locale = {"decimals": ","}`:           "w.txt:1|decimals",
		`locale = {"decimal": ","}`:            "w.txt:1|differ",
		// It reaches nothing but its own values.
		entry + `{{printf "%d" 1}}`:   "w.txt:3|printf",
		entry + `{{call .V}}`:         "w.txt:3|call",
		entry + `{{readFile "a"}}`:    "w.txt:3|readFile",
		"appendix.source = {{.Tree}}": "w.txt:1|Tree",
		// It comes to an end.
		entry + `{{template "finding.largest" .}}`:                       "w.txt:3|does not come to an end",
		entry + `{{say "finding.largest" .}}{{say "finding.largest" .}}`: "w.txt:3|does not come to an end",
		entry + `{{range 9000000000}}{{range 9000000000}}{{end}}{{end}}`: "w.txt:3|does not come to an end",
		entry + `{{range 40000}}more{{end}}`:                             "w.txt:3|64 kB",
		"front.read = {{$a := `x`}}{{range 99}}{{$a = join $.Sources $a}}" +
			"{{$a = plural 1 $a $a}}{{end}}{{range 999}}{{$a}}{{$a}}{{end}}": "w.txt:1|64 kB",
	} {
		_, err := run(t, testkit.Folder(t, "s.yaml", ownWords, "a.csv", plainLog, "w.txt", text), Options{})
		for word := range strings.SplitSeq(want, "|") {
			if err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("%q gave %v, want %q", text, err, word)
			}
		}
	}
	refused(t, ownWords, plainLog, "s.yaml:1:10|w.txt")
}

func TestTheWordingIsHashedLikeTheLogo(t *testing.T) {
	dir := testkit.Folder(t, "s.yaml", ownWords, "a.csv", plainLog, "w.txt", "front.findings = News")
	_, err := run(t, dir, Options{})
	testkit.OK(t, err)
	report := filepath.Join(dir, "s.pdf")
	testkit.Equal(t, "at first", strings.HasPrefix(verify(t, report, Options{}), "Identical"), true)
	testkit.Write(t, filepath.Join(dir, "w.txt"), "front.findings = Old news")
	got := verify(t, report, Options{})
	testkit.Equal(t, got, strings.HasPrefix(got, "Different") && strings.Contains(got, "wording: w.txt"), true)
}

func TestTheBlankGroupHasANameInEachLanguage(t *testing.T) {
	r := analyse(t, "language: de\n"+logStudy, strings.ReplaceAll(plainLog, "Belt", ""))
	holds(t, r, "analyses.d.groups.0.name", `"(blank)"`)
	says(t, r, "(leer)", "!(blank)")
}

func TestTheKeyFigureIsTheSumOfTheBarsUnlessThatHidesLostTime(t *testing.T) {
	const log = "Machine,Stopped,Hours,Cause\nP1,2025-03-01 00:00,60,Belt\nP2,2025-03-20 00:00,40,Oil\n"
	// The last stop lies within the first, so the time lost is 100 h.
	for overlap, want := range map[string]string{
		"3": "103 h|!100 h", "4": "Time lost|100 h|104 h in all|counts each hour",
	} {
		page := pageOne(t, logStudy, log+"P1,2025-03-01 01:00,"+overlap+",Oil\n")
		beforeSections, _, _ := strings.Cut(page, "1. Where downtime")
		hasParts(t, beforeSections, want)
	}
}
