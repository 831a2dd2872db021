package specs

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/fault"
)

// fillIn is the value that init writes where it must ask. The question stands in a comment above it.
const fillIn = "FILL IN"

// gaps returns a fault for each question that is still open.
func gaps(path string, n *yaml.Node) (faults []error) {
	for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		key, value := n.Content[i], n.Content[i+1]
		isProse := slices.Contains([]string{"title", "author", "note"}, key.Value)
		if value.Value != fillIn || value.Style != 0 || isProse {
			faults = append(faults, gaps(path, value)...)
			continue
		}
		hint := "write a value in its place"
		if key.HeadComment != "" {
			hint = strings.NewReplacer("\n# ", "\n    ", hiddenQuestionMark, "?").Replace(strings.TrimLeft(key.HeadComment,
				"# "))
		}
		at := fault.Place{File: path, Line: value.Line, Column: value.Column}
		faults = append(faults, fault.At(at, "%s is still %s", key.Value, fillIn).Hint("%s", hint))
	}
	return faults
}
