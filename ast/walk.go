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
		return appendEach(list, n.Args)
	case *Proc:
		return append(list, n.Body)

	case *Assign:
		return append(list, n.Value)
	case *Seq:
		return append(list, n.First, n.Second)
	case *If:
		return append(list, n.Test, n.Then, n.Else)
	case *While:
		return append(appendPresent(list, n.Test, n.Invariant, n.Variant), n.Body)
	case *Try:
		return append(list, n.Body, n.Handler)
	case *Par:
		return append(list, n.Left, n.Right)
	case *Declare:
		return append(appendPresent(list, n.Init), n.Body)
	case *Define:
		return append(list, n.Value, n.Body)
	case *Store:
		return append(list, n.Value)
	case *Procs:
		for _, p := range n.Procs {
			list = append(list, p)
		}
		return append(list, n.Body)
	case *Return:
		return appendPresent(list, n.Value)
	case *Discard:
		return append(list, n.Value)
	case *Assert:
		return append(list, n.Test)
	case *Assume:
		return append(list, n.Test)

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
	return appendHeapChildren(list, n)
}

func appendHeapChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *Null, *Alloc:
		return list
	case *AllocArray:
		return append(list, n.Length)
	case *Pointee:
		return append(list, n.Pointer)
	case *Index:
		return append(list, n.Array, n.Index)
	case *Field:
		return append(list, n.Record)
	case *Update:
		return append(list, n.Target, n.Value)
	}
	return appendTripleChildren(list, n)
}

func appendTripleChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *Quantifier:
		return append(list, n.Body)
	case *Old:
		return append(list, n.Value)
	case *Power:
		return append(list, n.Base, n.Exponent)
	case *Factorial:
		return append(list, n.Operand)
	}
	return appendScriptChildren(list, n)
}

func appendScriptChildren(list []Node, n Node) []Node {
	switch n := n.(type) {
	case *Break, *Continue:
		return list
	case *Lambda:
		return append(list, n.Body)
	case *Invoke:
		return appendEach(append(list, n.Fn), n.Args)
	case *Tuple:
		return appendEach(list, n.Items)
	case *ArrayLiteral:
		return appendEach(list, n.Items)
	case *RecordLiteral:
		for _, field := range n.Fields {
			list = append(list, field.Value)
		}
		return list
	case *Length:
		return append(list, n.Array)
	case *InlineAssign:
		return append(list, n.Target, n.Value)
	case *IncDec:
		return append(list, n.Target)
	case *Print:
		return append(list, n.Value)
	case *Funcs:
		for _, def := range n.Defs {
			list = append(list, def.Lambda)
		}
		return append(list, n.Body)
	case *DeclareEach:
		return append(list, n.Init, n.Body)
	case *AssignEach:
		return append(appendEach(list, n.Targets), n.Value)
	case *For:
		return append(list, n.Init, n.Test, n.Step, n.Body)
	case *Switch:
		list = append(list, n.Subject)
		for _, c := range n.Cases {
			list = append(list, c.Body)
		}
		return list
	case *ThrowValue:
		return append(list, n.Value)
	case *Catch:
		return append(list, n.Body, n.Handler)
	case *Finally:
		return append(list, n.Body, n.Cleanup)
	}
	panic(unexpected(n))
}

func appendEach(list []Node, exprs []Expr) []Node {
	for _, e := range exprs {
		list = append(list, e)
	}
	return list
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
