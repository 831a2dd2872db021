package message

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"upkeep/internal/testkit"
)

func TestAMissingNumberIsFalseInEveryCondition(t *testing.T) {
	const text = `t = {{if .}}if{{end}}{{with .}}with{{end}}` +
		`{{if and 1 .}}and{{end}}{{if or 0 .}}or{{end}}{{if not .}}not{{end}}`
	set, err := Parse("a.txt", text, nil)
	testkit.OK(t, err)
	all, err := set.Templates(nil)
	testkit.OK(t, err)
	for value, want := range map[float64]string{math.NaN(): "not", 0: "not", 2: "ifwithandor"} {
		var got strings.Builder
		testkit.OK(t, all.ExecuteTemplate(&got, "t", value))
		testkit.Equal(t, fmt.Sprint(value), got.String(), want)
	}
}
