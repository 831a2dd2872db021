package specs

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed examples
var examples embed.FS

// Examples returns the example studies, NAME.yaml, and their data.
func Examples() fs.FS {
	dir, _ := fs.Sub(examples, "examples") // fails only on a malformed name
	return dir
}

// ExampleNames lists the example studies.
func ExampleNames() []string {
	names, _ := fs.Glob(Examples(), "*.yaml") // fails only on a malformed pattern
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".yaml")
	}
	return names
}
