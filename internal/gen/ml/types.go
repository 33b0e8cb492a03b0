package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

var (
	integer = infer.Make(infer.Int)
	boolean = infer.Make(infer.Bool)
	unit    = infer.Make(infer.Unit)
)

func listOf(t infer.T) infer.T    { return infer.Make(infer.List, t) }
func refOf(t infer.T) infer.T     { return infer.Make(infer.Ref, t) }
func pairOf(a, b infer.T) infer.T { return infer.Make(infer.Pair, a, b) }
func arrow(a, b infer.T) infer.T  { return infer.Make(infer.Arrow, a, b) }

// typeVariable returns a new one. Inside the definition that is polymorphic
// in it, it is rigid: only what is in scope can have it as its type.
func (b *builder) typeVariable() infer.T {
	b.variables++
	return infer.Var(b.variables)
}

// inhabited reports whether leaf can make an expression of type t, given parameters of some more types.
func (b *builder) inhabited(t infer.T, given ...infer.T) bool {
	switch t.Kind {
	case infer.Int:
		return b.Wants(ast.NumberExpr)
	case infer.Bool:
		return b.Wants(ast.BoolExpr)
	case infer.Unit:
		return b.Wants(ast.UnitExpr)
	case infer.List:
		return b.Wants(ast.NilExpr)
	case infer.Ref:
		return b.wantsOp(ast.NewRef) && b.inhabited(t.Args[0], given...)
	case infer.Pair:
		return b.wantsOp(ast.Pair) && b.inhabited(t.Args[0], given...) && b.inhabited(t.Args[1], given...)
	case infer.Arrow:
		return b.Wants(ast.FunExpr) && b.inhabited(t.Args[1], append(slices.Clip(given), t.Args[0])...)
	}
	return b.Wants(ast.VarExpr) && b.witness(t, given...) != nil
}

// anyType returns an inhabited type with constructors nested at most depth deep.
func (b *builder) anyType(depth int) infer.T {
	for range kit.Attempts {
		if t := b.shape(depth); b.inhabited(t) {
			return t
		}
	}
	b.Rejected = true
	return unit
}

func (b *builder) shape(depth int) infer.T {
	switch choice := b.Intn(20); {
	case choice >= 17 && len(b.env) > 0:
		if e := pick(b, b.env...); len(e.quantified) == 0 && !e.hidden && (depth > 0 || len(e.t.Args) == 0) {
			return e.t
		}
	case depth == 0 || choice < 8:
	case choice < 11 && b.wantsOp(ast.Cons):
		return listOf(b.shape(depth - 1))
	case choice < 13:
		return pairOf(b.shape(depth-1), b.shape(depth-1))
	case choice < 14:
		return refOf(b.shape(depth - 1))
	case choice < 16:
		return arrow(b.shape(depth-1), b.shape(depth-1))
	}
	return pick(b, integer, integer, integer, integer, integer, boolean, boolean, unit)
}

// dataType is anyType, but seldom with a function in it.
func (b *builder) dataType(depth int) infer.T {
	if t := b.anyType(depth); !t.Has(infer.Arrow) || b.Chance(10) {
		return t
	}
	return b.anyType(0)
}

// typeOver returns a type that mentions a or c.
func (b *builder) typeOver(a, c infer.T, depth int) infer.T {
	if depth == 0 {
		return pick(b, a, a, c)
	}
	inner := b.typeOver(a, c, depth-1)
	return kit.Choose(b.Source, []kit.Choice[func() infer.T]{
		{2, func() infer.T { return inner }},
		{2, func() infer.T { return listOf(inner) }},
		{1, func() infer.T { return pairOf(inner, pick(b, a, c, integer)) }},
		{kit.If(b.wantsOp(ast.NewRef), 1), func() infer.T { return refOf(inner) }},
		{1, func() infer.T { return arrow(inner, pick(b, a, c, integer)) }},
	})()
}

// instance holds the types given so far to the quantified variables of an entry.
type instance [2]*infer.T

// variable returns which of e's quantified variables t is, or -1.
func (e *entry) variable(t infer.T) int { return slices.IndexFunc(e.quantified, t.Equal) }

// match extends the instance so that it takes t, a part of e's type, to goal, if it can.
func (in *instance) match(e *entry, t, goal infer.T) bool {
	switch i := e.variable(t); {
	case i < 0:
		return t.Kind == goal.Kind && t.ID == goal.ID && slices.EqualFunc(t.Args, goal.Args, func(t, goal infer.T) bool { return in.match(e, t, goal) })
	case in[i] == nil:
		in[i] = new(goal)
		return true
	default:
		return in[i].Equal(goal)
	}
}

// instantiate returns the type of e, choosing what the instance leaves open.
// It takes another type than at e's last use where it can.
func (b *builder) instantiate(e *entry, in instance) infer.T {
	if len(e.quantified) == 0 {
		return e.t
	}
	for i := range e.quantified {
		for try := 0; in[i] == nil; try++ {
			if t := b.anyType(b.Intn(2)); try == 3 || e.last == nil || !t.Equal(*e.last) {
				in[i] = &t
			}
		}
	}
	e.last = in[0]
	return e.t.Substitute(func(v infer.T) infer.T {
		if i := e.variable(v); i >= 0 {
			return *in[i]
		}
		return v
	})
}
