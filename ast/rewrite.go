package ast

import "slices"

// Rewrite rebuilds n from the leaves up, replacing each node by what f returns
// for it. f must return an Expr for an Expr and a Stmt for a Stmt, a *Fun for a
// function of a LetRec, and a *Lambda for one of a Funcs.
func Rewrite(n Node, f func(Node) Node) Node {
	return f(MapChildren(n, func(child Node) Node { return Rewrite(child, f) }))
}

// MapChildren returns a copy of n with f applied to each child, in source
// order. A node without children is returned as it is.
func MapChildren(n Node, f func(Node) Node) Node {
	m := mapper(f)
	switch n := n.(type) {
	case *Number, *Bool, *Var, *Increment, *Unknown, *Unit, *Nil, *Raise, *Skip, *Throw, *Null, *Alloc:
		return n
	case *Unary:
		return &Unary{n.Pos, n.Op, m.expr(n.Operand)}
	case *Binary:
		return &Binary{n.Pos, n.Op, m.expr(n.Left), m.expr(n.Right)}
	case *Cond:
		return &Cond{n.Pos, m.expr(n.Test), m.expr(n.Then), m.expr(n.Else)}
	case *Call:
		return &Call{n.Pos, n.Name, mapEach(n.Args, m.expr)}
	case *Proc:
		return &Proc{n.Pos, n.Name, n.Params, n.Result, m.stmt(n.Body)}

	case *Assign:
		return &Assign{n.Pos, n.Name, m.expr(n.Value)}
	case *Seq:
		return &Seq{n.Pos, m.stmt(n.First), m.stmt(n.Second)}
	case *If:
		return &If{n.Pos, m.expr(n.Test), m.stmt(n.Then), m.stmt(n.Else)}
	case *While:
		return &While{Pos: n.Pos, Test: m.expr(n.Test), Invariant: m.expr(n.Invariant), Variant: m.expr(n.Variant), Body: m.stmt(n.Body)}
	case *Try:
		return &Try{n.Pos, m.stmt(n.Body), n.Name, m.stmt(n.Handler)}
	case *Par:
		return &Par{n.Pos, m.stmt(n.Left), m.stmt(n.Right)}
	case *Declare:
		return &Declare{n.Pos, n.Name, n.Type, m.expr(n.Init), m.stmt(n.Body)}
	case *Define:
		return &Define{n.Pos, n.Name, m.expr(n.Value), m.stmt(n.Body)}
	case *Store:
		return &Store{n.Pos, n.Name, n.Add, m.expr(n.Value)}
	case *Procs:
		return &Procs{n.Pos, mapEach(n.Procs, func(p *Proc) *Proc { return m(p).(*Proc) }), m.stmt(n.Body), n.Records}
	case *Return:
		return &Return{n.Pos, m.expr(n.Value)}
	case *Discard:
		return &Discard{n.Pos, m.expr(n.Value)}
	case *Assert:
		return &Assert{n.Pos, m.expr(n.Test), n.Decoration}
	case *Assume:
		return &Assume{n.Pos, m.expr(n.Test)}

	case *AllocArray:
		return &AllocArray{n.Pos, n.Element, m.expr(n.Length)}
	case *Pointee:
		return &Pointee{n.Pos, m.expr(n.Pointer)}
	case *Index:
		return &Index{n.Pos, m.expr(n.Array), m.expr(n.Index)}
	case *Field:
		return &Field{n.Pos, m.expr(n.Record), n.Name}
	case *Update:
		return &Update{n.Pos, m.expr(n.Target), n.Compound, n.Op, m.expr(n.Value)}

	case *Fun:
		return &Fun{n.Pos, n.Param, m.expr(n.Body)}
	case *Apply:
		return &Apply{n.Pos, m.expr(n.Fn), m.expr(n.Arg)}
	case *Let:
		return &Let{n.Pos, n.Name, m.expr(n.Value), m.expr(n.Body)}
	case *LetRec:
		return &LetRec{n.Pos, mapEach(n.Defs, func(d RecDef) RecDef { return RecDef{d.Name, m(d.Fun).(*Fun)} }), m.expr(n.Body)}
	case *Match:
		return &Match{n.Pos, m.expr(n.Subject), mapEach(n.Arms, func(a Arm) Arm { return Arm{a.Pattern, m.expr(a.Body)} })}
	case *Then:
		return &Then{n.Pos, m.expr(n.First), m.expr(n.Second)}
	case *LetException:
		return &LetException{n.Pos, n.Name, m.expr(n.Body)}
	case *Handle:
		return &Handle{n.Pos, m.expr(n.Body), mapEach(n.Handlers, func(h Handler) Handler { return Handler{h.Name, m.expr(h.Body)} })}
	}
	return m.tripleChildren(n)
}

func (m mapper) tripleChildren(n Node) Node {
	switch n := n.(type) {
	case *Quantifier:
		return &Quantifier{n.Pos, n.Exists, n.Names, m.expr(n.Body)}
	case *Old:
		return &Old{n.Pos, m.expr(n.Value)}
	case *Power:
		return &Power{n.Pos, m.expr(n.Base), m.expr(n.Exponent)}
	case *Factorial:
		return &Factorial{n.Pos, m.expr(n.Operand)}
	}
	return m.scriptChildren(n)
}

func (m mapper) scriptChildren(n Node) Node {
	switch n := n.(type) {
	case *Break, *Continue:
		return n
	case *Lambda:
		return &Lambda{n.Pos, n.Params, n.Result, m.stmt(n.Body)}
	case *Invoke:
		return &Invoke{n.Pos, m.expr(n.Fn), mapEach(n.Args, m.expr)}
	case *Tuple:
		return &Tuple{n.Pos, mapEach(n.Items, m.expr)}
	case *ArrayLiteral:
		return &ArrayLiteral{n.Pos, mapEach(n.Items, m.expr)}
	case *RecordLiteral:
		return &RecordLiteral{n.Pos, mapEach(n.Fields, func(f FieldValue) FieldValue { return FieldValue{f.Name, m.expr(f.Value)} })}
	case *Length:
		return &Length{n.Pos, m.expr(n.Array)}
	case *InlineAssign:
		return &InlineAssign{n.Pos, m.expr(n.Target), n.Compound, n.Op, m.expr(n.Value)}
	case *IncDec:
		return &IncDec{n.Pos, m.expr(n.Target), n.Op, n.Prefix}
	case *Print:
		return &Print{n.Pos, m.expr(n.Value)}
	case *Funcs:
		return &Funcs{n.Pos, mapEach(n.Defs, func(d FuncDef) FuncDef { return FuncDef{d.Name, m(d.Lambda).(*Lambda)} }), m.stmt(n.Body)}
	case *DeclareEach:
		return &DeclareEach{n.Pos, n.Names, m.expr(n.Init), m.stmt(n.Body)}
	case *AssignEach:
		return &AssignEach{n.Pos, mapEach(n.Targets, m.expr), m.expr(n.Value)}
	case *For:
		return &For{n.Pos, n.Name, m.expr(n.Init), m.expr(n.Test), m.stmt(n.Step), m.stmt(n.Body)}
	case *Switch:
		return &Switch{n.Pos, m.expr(n.Subject), mapEach(n.Cases, func(c SwitchCase) SwitchCase { return SwitchCase{c.Values, m.stmt(c.Body), c.FallsThrough} })}
	case *ThrowValue:
		return &ThrowValue{n.Pos, m.expr(n.Value)}
	case *Catch:
		return &Catch{n.Pos, m.stmt(n.Body), n.Name, m.stmt(n.Handler)}
	case *Finally:
		return &Finally{n.Pos, m.stmt(n.Body), m.stmt(n.Cleanup)}
	}
	panic(unexpected(n))
}

type mapper func(Node) Node

func (m mapper) expr(e Expr) Expr {
	if e == nil {
		return nil
	}
	return m(e).(Expr)
}

func (m mapper) stmt(s Stmt) Stmt { return m(s).(Stmt) }

func mapEach[T any](items []T, f func(T) T) []T {
	mapped := slices.Clone(items)
	for i, item := range items {
		mapped[i] = f(item)
	}
	return mapped
}
