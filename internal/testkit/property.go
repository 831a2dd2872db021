package testkit

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

var seeded sync.Once

// Property checks a property with a fixed seed, unless -rapid.seed gives another.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	seeded.Do(func() {
		if flag.Lookup("rapid.seed").Value.String() == "0" {
			OK(t, flag.Set("rapid.seed", "1"))
		}
	})
	rapid.Check(t, property)
}
