package ast

import "slices"

// Equal reports whether a and b are the same tree, wherever they stand in the source.
func Equal(a, b Node) bool {
	if a == b {
		return true
	}
	if ConstructOf(a) != ConstructOf(b) || !sameLabel(a, b) {
		return false
	}
	var left, right [4]Node
	return slices.EqualFunc(AppendChildren(left[:0], a), AppendChildren(right[:0], b), Equal)
}

// sameLabel compares what two nodes of one construct hold besides their children.
func sameLabel(a, b Node) bool {
	if nameOf(a) != nameOf(b) {
		return false
	}
	switch a := a.(type) {
	case *Number:
		return a.Value.Equal(b.(*Number).Value)
	case *Bool:
		return a.Value == b.(*Bool).Value
	case *Increment:
		return a.Prefix == b.(*Increment).Prefix
	case *While:
		return (a.Invariant == nil) == (b.(*While).Invariant == nil)
	case *Declare:
		return a.Type == b.(*Declare).Type
	case *Store:
		return a.Add == b.(*Store).Add
	case *Proc:
		b, isProc := b.(*Proc)
		return isProc && a.Result == b.Result && slices.Equal(a.Params, b.Params)
	case *LetRec:
		return slices.EqualFunc(a.Defs, b.(*LetRec).Defs, func(x, y RecDef) bool { return x.Name == y.Name })
	case *Match:
		return slices.EqualFunc(a.Arms, b.(*Match).Arms, func(x, y Arm) bool { return samePattern(x.Pattern, y.Pattern) })
	case *Handle:
		return slices.EqualFunc(a.Handlers, b.(*Handle).Handlers, func(x, y Handler) bool { return x.Name == y.Name })
	}
	return true
}

func samePattern(a, b *Pattern) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Kind == b.Kind && a.Name == b.Name && a.Number.Equal(b.Number) && a.Bool == b.Bool &&
		samePattern(a.Left, b.Left) && samePattern(a.Right, b.Right)
}

// nameOf returns the one name that n holds, if it holds one.
func nameOf(n Node) Name {
	switch n := n.(type) {
	case *Var:
		return n.Name
	case *Increment:
		return n.Name
	case *Call:
		return n.Name
	case *Assign:
		return n.Name
	case *Throw:
		return n.Name
	case *Try:
		return n.Name
	case *Declare:
		return n.Name
	case *Define:
		return n.Name
	case *Store:
		return n.Name
	case *Proc:
		return n.Name
	case *Fun:
		return n.Param
	case *Let:
		return n.Name
	case *LetException:
		return n.Name
	case *Raise:
		return n.Name
	}
	return ""
}
