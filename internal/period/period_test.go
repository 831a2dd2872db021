package period

import (
	"testing"
	"time"
)

func TestForms(t *testing.T) {
	now := time.Date(2025, 1, 31, 23, 0, 0, 0, time.UTC)
	for _, c := range []struct{ text, first, last, previous string }{
		{"2004", "2004-01-01", "2004-12-31", "2003"},
		{"2004-q1", "2004-01-01", "2004-03-31", "2003-Q4"},
		{"2004-02", "2004-02-01", "2004-02-29", "2004-01"},
		{"2004-W45", "2004-11-01", "2004-11-07", "2004-W44"},
		{"2021-W01", "2021-01-04", "2021-01-10", "2020-W53"},
		{"2025-03-01", "2025-03-01", "2025-03-01", "2025-02-28"},
		{"2025-03-01..2025-03-10", "2025-03-01", "2025-03-10", "2025-02-19..2025-02-28"},
		{"{from: 2025-03-01, to: 2025-03-10}", "2025-03-01", "2025-03-10", "2025-02-19..2025-02-28"},
		{"last-month", "2024-12-01", "2024-12-31", "2024-11"},
	} {
		p, err := Parse(c.text, now)
		if err != nil || p.First() != c.first || p.Last() != c.last || p.Previous().String() != c.previous {
			t.Errorf("%s: %s to %s, after %s, %v", c.text, p.First(), p.Last(), p.Previous(), err)
		}
		if again, _ := Parse(p.String(), now); again != p {
			t.Errorf("%s does not read back from %s", c.text, p)
		}
	}
	for _, bad := range []string{"", "2004-13", "2004-Q5", "2021-W53", "2025-02-30", "2025-03-10..2025-03-01", "March"} {
		if _, err := Parse(bad, now); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}
