package synthetic

import (
	"bytes"
	"io/fs"
	"testing"

	"upkeep/specs"
)

func TestTheExamplesHoldWhatTheGeneratorMakes(t *testing.T) {
	for name, made := range Examples() {
		if kept, err := fs.ReadFile(specs.Examples(), name); err != nil || !bytes.Equal(kept, made) {
			t.Errorf("%s is not the generator's (%v): run make examples", name, err)
		}
	}
}
