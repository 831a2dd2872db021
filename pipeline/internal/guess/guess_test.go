package guess

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/testkit"
	"upkeep/pipeline/internal/table"
)

func TestTheSampleIsSpreadAndBounded(t *testing.T) {
	const rows, limit = 10_050, 1000
	p := &sampler{stride: 1, limit: limit}
	for i := range rows {
		p.add(&table.Row{Cells: []table.Cell{{Text: strconv.Itoa(i)}}})
	}
	testkit.Equal(t, "within the limit", len(p.kept) >= limit/2 && len(p.kept) <= limit, true)
	for i, cells := range p.kept {
		testkit.Equal(t, "a kept row", cells[0].Text, strconv.Itoa(i/runLength*p.stride*runLength+i%runLength))
	}
}

func TestWhatAValueSaysOfItsRow(t *testing.T) {
	for want, texts := range map[string]string{
		failure: "Breakdown|Unplanned stop|Não programada|Cleaning pump failure|ARIZALI|Awaria|Seal leak",
		planned: "Planned repair|Geplante Wartung|Rüsten|Mantenimiento preventivo|PM|Przegląd",
		idle:    "Lack of wind|No orders|Çay molası|Falta de material|OFF",
		running: "ok|3 Machine running|En marcha|I drift",
		"":      "Belt running off|Rust|Maintenance|Programmateur|Brake",
	} {
		for s := range strings.SplitSeq(texts, "|") {
			testkit.Equal(t, s, value{text: s, number: math.NaN()}.kind(false), want)
		}
	}
}

func TestKnownExportsNameOnlyRoles(t *testing.T) {
	for _, e := range exports() {
		for heading, known := range e.headings {
			if heading == "" || !slices.Contains(append(allRoles(), "cause", "also", never), known.role) {
				t.Errorf("%s: %q as %q", e.name, heading, known.role)
			}
		}
	}
}

// FuzzNew wants a study that is YAML, or an error, for any table.
func FuzzNew(f *testing.F) {
	f.Add("Machine,Start,End,Downtime,Type\nA,2025-03-01 08:00,2025-03-01 09:00,60,PM\nB,2025-03-02 08:00,,4,CM\n")
	f.Add("Unit,Hours,Wear,Event\nA,1,2,Repair\nA,2,3,End\nB,1,2,Repair\nB,3,,End\n")
	f.Add("Installed,Removed,Year,Month,Day,From,To,Count\n2020-01-01,2024-01-01,2025,1,1,1:00,2:00,3\n")
	f.Fuzz(func(t *testing.T, data string) {
		g, err := New(t.Context(), "a.csv", strings.NewReader(data), Given{})
		for i := 0; err == nil && i < 3; i++ {
			study, _ := g.Study()
			var tree yaml.Node
			if yaml.Unmarshal(study, &tree) != nil {
				t.Fatalf("not YAML:\n%s", study)
			}
			if g.Open() != nil {
				g.Answer(g.Open(), strconv.Itoa(1+(len(data)+i)%3))
			}
		}
	})
}
