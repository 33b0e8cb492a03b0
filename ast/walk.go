package ast

import (
	"fmt"
	"iter"
)

// AppendChildren appends the children of n to list, in source order.
// Absent ones, such as the value of a bare return, are left out.
func AppendChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *Number, *Bool, *Var, *Increment, *Unknown, *Unit, *Nil, *Raise, *Skip, *Throw:
		return list
	case *Unary:
		return append(list, n.Operand)
	case *Binary:
		return append(list, n.Left, n.Right)
	case *Cond:
		return append(list, n.Test, n.Then, n.Else)
	case *Call:
		return appendPresent(list, n.Args...)
	case Stmt:
		return appendStmtChildren(list, n)
	case *Proc:
		return append(list, n.Body)
	}
	return appendMLChildren(list, n)
}

func appendStmtChildren(list []Node, s Stmt) []Node {
	switch s := s.(type) {
	case *Assign:
		return append(list, s.Value)
	case *Seq:
		return append(list, s.First, s.Second)
	case *If:
		return append(list, s.Test, s.Then, s.Else)
	case *While:
		return append(appendPresent(list, s.Test, s.Invariant, s.Variant), s.Body)
	case *Try:
		return append(list, s.Body, s.Handler)
	case *Par:
		return append(list, s.Left, s.Right)
	case *Declare:
		return append(appendPresent(list, s.Init), s.Body)
	case *Define:
		return append(list, s.Value, s.Body)
	case *Store:
		return append(list, s.Value)
	case *Procs:
		for _, p := range s.Procs {
			list = append(list, p)
		}
		return append(list, s.Body)
	case *Return:
		return appendPresent(list, s.Value)
	case *Discard:
		return append(list, s.Value)
	case *Assert:
		return append(list, s.Test)
	case *Assume:
		return append(list, s.Test)
	}
	panic(unexpected(s))
}

func appendMLChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *Fun:
		return append(list, n.Body)
	case *Apply:
		return append(list, n.Fn, n.Arg)
	case *Let:
		return append(list, n.Value, n.Body)
	case *LetRec:
		for _, def := range n.Defs {
			list = append(list, def.Fun)
		}
		return append(list, n.Body)
	case *Match:
		list = append(list, n.Subject)
		for _, arm := range n.Arms {
			list = append(list, arm.Body)
		}
		return list
	case *Then:
		return append(list, n.First, n.Second)
	case *LetException:
		return append(list, n.Body)
	case *Handle:
		list = append(list, n.Body)
		for _, handler := range n.Handlers {
			list = append(list, handler.Body)
		}
		return list
	}
	panic(unexpected(n))
}

func appendPresent(list []Node, exprs ...Expr) []Node {
	for _, e := range exprs {
		if e != nil {
			list = append(list, e)
		}
	}
	return list
}

func unexpected(n Node) string { return fmt.Sprintf("ast: unexpected node %T", n) }

// All yields n and every node below it, parents first, in source order.
func All(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) { visit(n, yield) }
}

func visit(n Node, yield func(Node) bool) bool {
	if !yield(n) {
		return false
	}
	var room [4]Node
	for _, child := range AppendChildren(room[:0], n) {
		if !visit(child, yield) {
			return false
		}
	}
	return true
}

// Size returns the number of nodes in n: "x := 1 / y" has 4.
func Size(n Node) int {
	size := 0
	for range All(n) {
		size++
	}
	return size
}
