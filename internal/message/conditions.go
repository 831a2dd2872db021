package message

import (
	"math"
	"slices"
	"text/template/parse"
)

// A number that cannot be given is NaN, which text/template counts as true, like any number but 0. So every
// condition is rewritten to pass through known, and no sentence can rest on a figure that is missing.

const knownName = "known"

// known turns NaN into a value that is false, and leaves all others as they are.
func known(value any) any {
	x, isNumber := value.(float64)
	if isNumber && math.IsNaN(x) {
		return 0.0
	}
	return value
}

func callKnown(at parse.Pos, args ...parse.Node) *parse.CommandNode {
	name := parse.NewIdentifier(knownName).SetPos(at)
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: at, Args: append([]parse.Node{name}, args...)}
}

// guardConditions rewrites the conditions of if and with, and the arguments of and, or and not, beneath a node.
func guardConditions(root parse.Node) {
	walk(root, func(node parse.Node) {
		switch n := node.(type) {
		case *parse.IfNode:
			n.Pipe.Cmds = append(n.Pipe.Cmds, callKnown(n.Pos))
		case *parse.WithNode:
			n.Pipe.Cmds = append(n.Pipe.Cmds, callKnown(n.Pos))
		case *parse.CommandNode:
			guardArguments(n)
		}
	})
}

func guardArguments(command *parse.CommandNode) {
	name, isCall := command.Args[0].(*parse.IdentifierNode)
	if !isCall || !slices.Contains([]string{"and", "or", "not"}, name.Ident) {
		return
	}
	for i, arg := range command.Args[1:] {
		call := callKnown(arg.Position(), arg)
		command.Args[i+1] = &parse.PipeNode{NodeType: parse.NodePipe, Pos: call.Pos, Cmds: []*parse.CommandNode{call}}
	}
}
