package vocabulary

import (
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

func TestANameMatchesOnlyAsAWhole(t *testing.T) {
	for want, names := range map[Meaning]string{
		CatchAll: "Other|(blank)|-|?|N/A|99 - Other|Other causes|Other/Unknown|DIĞER|Övrigt|Lain-lain|" +
			"Sonstige Störung|Line 1 / Other|No reason|Pozostale",
		NotFailures: "Planned maintenance|OK|Preventive Maintenance|Wartung|Mantenimiento preventivo|No orders|" +
			"Planlı bakım|No fault",
		"": "Belt break|Unplanned maintenance|Maintenance|PM 3|3 PM|No. 3|Other software|Running gear|Mother board|12|泵|" +
			"Cleaning pump|Cause 01|A|Setup problem|Run failure",
	} {
		for name := range strings.SplitSeq(names, "|") {
			testkit.Equal(t, name, Of(name, nil), want)
		}
	}
}

func TestAStudysListReplacesTheUsualWords(t *testing.T) {
	testkit.Equal(t, "listed", Of("z99", []string{"Z99"}), CatchAll)
	testkit.Equal(t, "no longer listed", Of("Other", []string{"Z99"}), "")
	testkit.Equal(t, "with none", Of("-", []string{}), "")
}

func TestAHeadingIsPartedOnlyIntoKnownWords(t *testing.T) {
	for heading, want := range map[string]string{
		"FAILUREDATE": "failure date", "DAYSTILFAIL": "days til fail", "dtstart": "dt start",
		"Maschinennummer": "maschinen nummer", "Schichtbeginn": "schicht beginn", "Ausfallsgrund": "ausfall grund",
		"Downtime": "downtime", "Uptime": "uptime", "Partner": "partner", "Startle": "startle",
		"fechagrund": "fechagrund", "": "",
	} {
		testkit.Equal(t, heading, strings.Join(Parted(heading), " "), want)
	}
}

func TestAPhraseIsFoundAsWholeWords(t *testing.T) {
	for _, c := range []struct {
		phrase, text string
		isIn         bool
	}{
		{"PM", "weekly pm, done", true}, {"PM", "1400 rpm", false}, {"öl", "OL-Wechsel", true},
		{"oil change", "an Oil-change", true}, {"oil change", "change oil", false}, {"oil change", "oil", false},
		{"leak*", "Leaking", true}, {"leak", "Leaking", false}, {"oil le*", "oily leak", false}, {"*", "leak", false},
	} {
		testkit.Equal(t, c.phrase+" in "+c.text, NewPhrase(c.phrase).In(Words(c.text)), c.isIn)
	}
}
