package message

import "text/template/parse"

// walk visits a node and all beneath it.
func walk(node parse.Node, visit func(parse.Node)) {
	var beneath []parse.Node
	switch n := node.(type) {
	case *parse.ListNode:
		if n == nil {
			return
		}
		beneath = n.Nodes
	case *parse.PipeNode:
		if n == nil {
			return
		}
		for _, command := range n.Cmds {
			beneath = append(beneath, command)
		}
	case *parse.IfNode:
		beneath = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.WithNode:
		beneath = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.RangeNode:
		beneath = []parse.Node{n.Pipe, n.List, n.ElseList}
	case *parse.ActionNode:
		beneath = []parse.Node{n.Pipe}
	case *parse.TemplateNode:
		beneath = []parse.Node{n.Pipe}
	case *parse.ChainNode:
		beneath = []parse.Node{n.Node}
	case *parse.CommandNode:
		beneath = n.Args
	}
	for _, n := range beneath {
		walk(n, visit)
	}
	visit(node)
}

// Uses is what an entry names.
type Uses struct {
	Values    []string // the fields of its data
	Templates []string // that it includes
	Texts     []string // in quotes, among which are the entries that it gives to functions
}

// Uses returns what the entry names, with repeats.
func (e *Entry) Uses() (uses Uses) {
	if e.tree == nil {
		return uses
	}
	walk(e.tree.Root, func(node parse.Node) {
		switch n := node.(type) {
		case *parse.FieldNode:
			uses.Values = append(uses.Values, n.Ident...)
		case *parse.VariableNode:
			uses.Values = append(uses.Values, n.Ident[1:]...)
		case *parse.ChainNode:
			uses.Values = append(uses.Values, n.Field...)
		case *parse.TemplateNode:
			uses.Templates = append(uses.Templates, n.Name)
		case *parse.StringNode:
			uses.Texts = append(uses.Texts, n.Text)
		}
	})
	return uses
}

// Meter makes every entry call a function when it begins, and on each round of a loop. That function can then end a
// template that would run for ever.
func (s Set) Meter(function string) {
	meter := func(list *parse.ListNode) {
		name := parse.NewIdentifier(function).SetPos(list.Pos)
		call := &parse.CommandNode{NodeType: parse.NodeCommand, Pos: list.Pos, Args: []parse.Node{name}}
		pipe := &parse.PipeNode{NodeType: parse.NodePipe, Pos: list.Pos, Cmds: []*parse.CommandNode{call}}
		action := &parse.ActionNode{NodeType: parse.NodeAction, Pos: list.Pos, Pipe: pipe}
		list.Nodes = append([]parse.Node{action}, list.Nodes...)
	}
	for _, e := range s {
		if e.tree == nil {
			continue
		}
		meter(e.tree.Root)
		walk(e.tree.Root, func(node parse.Node) {
			loop, isLoop := node.(*parse.RangeNode)
			if isLoop {
				meter(loop.List)
			}
		})
	}
}
