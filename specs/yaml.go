package specs

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// MaxSize is the size of the largest study, in bytes.
const MaxSize = 1 << 20

const maxNodes = 100_000

var (
	topKey    = regexp.MustCompile(`(?m)^(\w+)\s*:`)
	yamlError = regexp.MustCompile(`^(?:yaml: )?(?:line (\d+): )?`)
)

// parseYAML returns the study's text and its tree, with aliases and merge keys resolved.
func parseYAML(path string, data []byte) (string, *yaml.Node, error) {
	whole := fault.Place{File: path}
	if len(data) > MaxSize {
		return "", nil, fault.At(whole, "the study is larger than the limit of 1 MB").Hint("move its rows to a file")
	}
	source, err := text.Decode(data)
	if err != nil {
		return "", nil, fault.At(whole, "the study is %v", err).Hint("save it as UTF-8")
	}
	decoder := yaml.NewDecoder(strings.NewReader(asYAML11(source)))
	var doc, second yaml.Node
	if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
		return "", nil, fault.At(whole, "the study is empty").Hint("upkeep init DATAFILE writes one")
	} else if err != nil {
		return "", nil, syntaxFault(path, source, err)
	}
	if err := decoder.Decode(&second); err == nil && second.Content[0].Tag != "!!null" {
		return "", nil, fault.At(fault.Place{File: path, Line: second.Line, Column: 1}, "a second YAML document begins here").
			Hint("keep one study in a file")
	} else if err != nil && !errors.Is(err, io.EOF) {
		return "", nil, syntaxFault(path, source, err)
	}
	root, budget := doc.Content[0], maxNodes
	if !withinBudget(root, &budget) {
		return "", nil, fault.At(whole, "the study has more than the limit of 100,000 YAML nodes after aliases").
			Hint("move its rows to a file, or use fewer aliases")
	}
	return source, resolve(root), nil
}

// hiddenQuestionMark is a code point that Unicode sets aside for a program's own use.
const hiddenQuestionMark = "\uFDD0"

var (
	version12    = regexp.MustCompile(`(?m)^(%YAML +1\.)2`)
	questionMark = regexp.MustCompile(`[^\s\[{,?:-] *\?+`)
)

// asYAML11 gets two things past the library that YAML 1.2 allows: its directive, and a question mark in plain text
// between braces. No line or column moves.
func asYAML11(source string) string {
	source = version12.ReplaceAllString(source, "${1}1")
	return questionMark.ReplaceAllStringFunc(source, func(s string) string {
		return strings.ReplaceAll(s, "?", hiddenQuestionMark)
	})
}

func syntaxFault(path, source string, err error) error {
	m := yamlError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(m[1])
	f := fault.At(fault.Place{File: path, Line: max(line, 1), Column: 1}, "not valid YAML: %s", err.Error()[len(m[0]):])
	if regexp.MustCompile(`(?m)(^ *\t|(^ *|:)\x{A0})`).MatchString(source) {
		return f.Hint("use plain spaces: the study has a tab or a no-break space in its indentation, or after a colon")
	}
	if strings.HasPrefix(source, "```") {
		return f.Hint("remove the lines of backticks, which belong to the page that the study was copied from")
	}
	return f.Hint(`check the indentation and brackets here and just above. Text with ": ", "#" or a backslash goes in single quotes`)
}

// withinBudget counts nodes as aliases would expand them. An alias inside its own anchor runs the budget out.
func withinBudget(n *yaml.Node, budget *int) bool {
	if *budget--; *budget < 0 {
		return false
	}
	if n.Alias != nil {
		return withinBudget(n.Alias, budget)
	}
	return !slices.ContainsFunc(n.Content, func(c *yaml.Node) bool { return !withinBudget(c, budget) })
}

func resolve(n *yaml.Node) *yaml.Node {
	if n.Alias != nil {
		return resolve(n.Alias)
	}
	n.Value = strings.ReplaceAll(n.Value, hiddenQuestionMark, "?")
	for i, c := range n.Content {
		n.Content[i] = resolve(c)
	}
	if n.Kind != yaml.MappingNode {
		return n
	}
	var own, merged []*yaml.Node
	for pair := range slices.Chunk(n.Content, 2) {
		switch k, v := pair[0], pair[1]; {
		case k.Tag == "!!merge" && v.Kind == yaml.MappingNode:
			merged = append(merged, v.Content...)
		case k.Tag == "!!merge" && v.Kind == yaml.SequenceNode &&
			!slices.ContainsFunc(v.Content, func(m *yaml.Node) bool { return m.Kind != yaml.MappingNode }):
			for _, m := range v.Content {
				merged = append(merged, m.Content...)
			}
		default:
			own = append(own, k, v)
		}
	}
	n.Content = own
	for pair := range slices.Chunk(merged, 2) {
		if valueOf(n, pair[0].Value) == nil {
			n.Content = append(n.Content, pair...)
		}
	}
	return n
}

func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for i := 0; mapping.Kind == yaml.MappingNode && i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return mapping.Content[i+1]
		}
	}
	return nil
}

// flatten lists a mapping's values by path, leaving out the top-level keys in omit.
func flatten(n *yaml.Node, prefix string, omit ...string) []Setting {
	var settings []Setting
	for pair := range slices.Chunk(n.Content, 2) {
		switch k, v := pair[0].Value, pair[1]; {
		case slices.Contains(omit, k):
		case v.Kind == yaml.MappingNode:
			settings = append(settings, flatten(v, prefix+k+".")...)
		default:
			settings = append(settings, Setting{prefix + k, inline(v)})
		}
	}
	return settings
}

func inline(n *yaml.Node) string {
	var parts []string
	switch n.Kind {
	case yaml.SequenceNode:
		for _, c := range n.Content {
			parts = append(parts, inline(c))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case yaml.MappingNode:
		for pair := range slices.Chunk(n.Content, 2) {
			parts = append(parts, pair[0].Value+": "+inline(pair[1]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return n.Value
}
