package templates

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
func guardConditions(node parse.Node) {
	switch n := node.(type) {
	case *parse.ListNode:
		for i := 0; n != nil && i < len(n.Nodes); i++ {
			guardConditions(n.Nodes[i])
		}
	case *parse.IfNode:
		guardBranch(&n.BranchNode)
	case *parse.WithNode:
		guardBranch(&n.BranchNode)
	case *parse.RangeNode:
		guardConditions(n.List)
		guardConditions(n.ElseList)
	case *parse.ActionNode:
		guardConditions(n.Pipe)
	case *parse.PipeNode:
		for _, command := range n.Cmds {
			guardArguments(command)
		}
	}
}

func guardBranch(branch *parse.BranchNode) {
	guardConditions(branch.Pipe)
	branch.Pipe.Cmds = append(branch.Pipe.Cmds, callKnown(branch.Pos))
	guardConditions(branch.List)
	guardConditions(branch.ElseList)
}

func guardArguments(command *parse.CommandNode) {
	name, isCall := command.Args[0].(*parse.IdentifierNode)
	isLogic := isCall && slices.Contains([]string{"and", "or", "not"}, name.Ident)
	for i, arg := range command.Args {
		guardConditions(arg)
		if isLogic && i > 0 {
			call := callKnown(arg.Position(), arg)
			command.Args[i] = &parse.PipeNode{NodeType: parse.NodePipe, Pos: call.Pos, Cmds: []*parse.CommandNode{call}}
		}
	}
}
