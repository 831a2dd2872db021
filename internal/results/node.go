package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Kind tells the three forms of a Node apart.
type Kind int

// The kinds.
const (
	Scalar Kind = iota
	List
	Object
)

// Node is a JSON value that keeps the order of its keys. Results of any version
// can be read into it, which is how they are compared.
type Node struct {
	Kind  Kind
	Value any      // of a scalar: nil, a bool, a float64 or a string
	Keys  []string // of an object
	Items []*Node  // of a list or an object
}

// IsNull reports whether n is null or absent.
func (n *Node) IsNull() bool { return n == nil || n.Kind == Scalar && n.Value == nil }

// Get returns an object's value for a key, or nil.
func (n *Node) Get(key string) *Node {
	if n != nil {
		if i := slices.Index(n.Keys, key); i >= 0 {
			return n.Items[i]
		}
	}
	return nil
}

// Elements returns the items of a list or an object, or nil.
func (n *Node) Elements() []*Node {
	if n == nil {
		return nil
	}
	return n.Items
}

// IsTrue reports whether n is the value true.
func (n *Node) IsTrue() bool { return n != nil && n.Value == true }

// Text returns a string's value, or "".
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	s, _ := n.Value.(string)
	return s
}

// JSON returns n indented for git diff. An estimate with its limits, and a list of plain values, take one line.
func (n *Node) JSON() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	n.write(&out, 0, func(v any) {
		_ = encoder.Encode(v) // a finite scalar always encodes
		out.Truncate(out.Len() - 1)
	})
	return append(out.Bytes(), '\n')
}

func (n *Node) write(out *bytes.Buffer, depth int, scalar func(any)) {
	if n.Kind == Scalar {
		scalar(n.Value)
		return
	}
	brackets := "[]"
	if n.Kind == Object {
		brackets = "{}"
	}
	flat := (n.Kind == List || len(n.Items) <= 4 && depth > 1 || len(n.Items) == 0) &&
		!slices.ContainsFunc(n.Items, func(item *Node) bool { return item.Kind != Scalar })
	out.WriteByte(brackets[0])
	for i, item := range n.Items {
		if i > 0 {
			out.WriteByte(',')
		}
		if !flat {
			out.WriteString("\n" + strings.Repeat("  ", depth+1))
		} else if i > 0 {
			out.WriteByte(' ')
		}
		if n.Kind == Object {
			scalar(n.Keys[i])
			out.WriteString(": ")
		}
		item.write(out, depth+1, scalar)
	}
	if !flat {
		out.WriteString("\n" + strings.Repeat("  ", depth))
	}
	out.WriteByte(brackets[1])
}

// ErrNewer ends the message on a file in a format that came after this version.
var ErrNewer = errors.New("needs a newer upkeep")

// Parse reads a results file of this or an earlier version.
func Parse(data []byte) (*Node, error) {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\uFEFF"))))
	n, err := parse(decoder, 0)
	if _, end := decoder.Token(); err != nil || !errors.Is(end, io.EOF) || n.Get("version").IsNull() || n.Get("analyses").IsNull() {
		return nil, errors.New("not a results file of upkeep")
	}
	if v, _ := n.Get("version").Value.(float64); v != Version {
		return nil, fmt.Errorf("the results are in format version %v, which %w", n.Get("version").Value, ErrNewer)
	}
	return n, nil
}

func parse(d *json.Decoder, depth int) (*Node, error) {
	token, err := d.Token()
	bracket, nested := token.(json.Delim)
	if err != nil || !nested {
		return &Node{Value: token}, err
	}
	if depth > 50 {
		return nil, errors.New("nested too deeply")
	}
	n := &Node{Kind: List}
	if bracket == '{' {
		n.Kind = Object
	}
	for d.More() {
		if n.Kind == Object {
			key, err := d.Token()
			if err != nil {
				return nil, err
			}
			n.Keys = append(n.Keys, fmt.Sprint(key))
		}
		item, err := parse(d, depth+1)
		if err != nil {
			return nil, err
		}
		n.Items = append(n.Items, item)
	}
	_, err = d.Token()
	return n, err
}

// Words returns every key and string in n, joined.
func (n *Node) Words() string {
	var b strings.Builder
	var walk func(*Node)
	walk = func(n *Node) {
		b.WriteString(n.Text())
		for i, item := range n.Items {
			if walk(item); n.Kind == Object {
				b.WriteString(n.Keys[i])
			}
		}
	}
	walk(n)
	return b.String()
}
