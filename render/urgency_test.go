package render

import (
	"fmt"
	"strings"
	"testing"

	"upkeep/analyses"
	"upkeep/internal/finding"
	"upkeep/internal/testkit"
)

// pageOneOf takes each section's findings as codes, with a group after a slash, and returns those of page 1.
func pageOneOf(lists ...string) string {
	var sections []*section
	for i, list := range lists {
		s := &section{number: i + 1}
		for _, name := range strings.Fields(list) {
			code, group, _ := strings.Cut(name, "/")
			f := &analyses.Finding{Code: code, Group: group, Firm: true}
			if code == "worse" {
				f.Values = &finding.Worse{Change: finding.Change{Frequency: "worse"}}
			}
			s.findings = append(s.findings, statement{Finding: f, section: s, lead: fmt.Sprint(i, name)})
		}
		sections = append(sections, s)
	}
	chosen, omitted := chooseForPage1(sections)
	var names []string
	for _, f := range chosen {
		names = append(names, strings.TrimSuffix(f.Code+"/"+f.Group, "/"))
	}
	return fmt.Sprint(names, omitted)
}

func TestPageOneTakesTheMostUrgent(t *testing.T) {
	const nine = "worse/a worse/b worse/c bad-actor/d bad-actor/e bad-actor/f slowest/g slowest/h slowest/i"
	for got, want := range map[string]string{
		pageOneOf("worse/a", "trend-up/a"):           "[worse/a] 0",
		pageOneOf("worse/a", "trend-up/b"):           "[worse/a trend-up/b] 0",
		pageOneOf("worse/a worse/b worse/c worse/d"): "[worse/a worse/b worse/c] 1",
		pageOneOf(nine, "b-life", "b-life", "b-life"): "[worse/a worse/b worse/c bad-actor/d bad-actor/e " +
			"b-life b-life b-life] 4",
		pageOneOf(nine, "b-life", "b-life", "b-life", "b-life"): "[worse/a worse/b worse/c bad-actor/d bad-actor/e " +
			"bad-actor/f slowest/g slowest/h] 1",
	} {
		testkit.Equal(t, "page 1", got, want)
	}
}
