package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// entry is something in scope that an expression can start from.
type entry struct {
	name       ast.Name
	t          infer.T
	quantified []infer.T // at most two
	last       *infer.T  // what the first of them was at the last use
	// call, if not nil, stands for the name: a recursive call on a smaller argument.
	call ast.Expr
	// recursive marks a function whose first argument decides how long it runs.
	recursive bool
	pinned    bool     // nothing may shadow it
	raises    ast.Name // an exception that calling it may raise
	stateful  bool     // a second call may give another result, so there should be one
	hidden    bool     // it only shadows
	uses      int
}

// name returns a name to bind, often one in scope already, or "_" if all are pinned or taken.
func (b *builder) name(taken ...ast.Name) ast.Name {
	free := func(name ast.Name) bool {
		return !slices.Contains(taken, name) &&
			!slices.ContainsFunc(b.env, func(e entry) bool { return e.pinned && e.name == name })
	}
	if len(b.env) > 0 && b.Chance(b.shadowing) {
		if name := pick(b, b.env...).name; free(name) {
			return name
		}
	}
	names := b.Variables(names)
	for i, start := 0, b.Intn(len(names)); i < len(names); i++ {
		if name := names[(start+i)%len(names)].Name; free(name) {
			return name
		}
	}
	return ast.Wildcard
}

// pinnedName is name for a binding that the program cannot do without.
func (b *builder) pinnedName(taken ...ast.Name) ast.Name {
	name := b.name(taken...)
	b.Require(name != ast.Wildcard)
	return name
}

// fresh binds a name, not among taken, at type t.
func (b *builder) fresh(t infer.T, taken ...ast.Name) ast.Name {
	name := b.name(taken...)
	b.bind(entry{name: name, t: t})
	return name
}

func (b *builder) bind(e entry) {
	if e.name == ast.Wildcard || !b.Wants(ast.VarExpr) {
		return
	}
	e.pinned = e.pinned || e.t.Kind == infer.Variable && b.witness(e.t) == nil
	b.env = append(b.env, e)
}

// scope returns a function that ends the scope of what is bound after this call.
func (b *builder) scope() func() {
	names, exceptions := len(b.env), len(b.exceptions)
	return func() {
		// What was shadowed counts as unused, so that it is read again. That shows a binding that outlives its scope.
		for _, inner := range b.env[names:] {
			for i := range b.env[:names] {
				if b.env[i].name == inner.name {
					b.env[i].uses = 0
				}
			}
		}
		b.env, b.exceptions = b.env[:names], b.exceptions[:exceptions]
	}
}

func (b *builder) visible(i int) bool {
	return !b.env[i].hidden && !slices.ContainsFunc(b.env[i+1:], func(e entry) bool { return e.name == b.env[i].name })
}

// witness returns an expression of a rigid type, taken out of what is pinned
// or out of parameters yet to be named. It returns nil if there is none.
func (b *builder) witness(goal infer.T, given ...infer.T) ast.Expr {
	sources := make([]entry, 0, 4)
	for _, e := range b.env {
		if e.pinned && e.call == nil && len(e.quantified) == 0 && e.t.Has(infer.Variable) {
			sources = append(sources, e)
		}
	}
	for _, t := range given {
		sources = append(sources, entry{t: t})
	}
	return b.derive(goal, sources)
}

// derive uses each source at most once on the way to goal, and so ends.
func (b *builder) derive(goal infer.T, sources []entry) ast.Expr {
	for i, source := range slices.Backward(sources) {
		e, t := variable(source.name), source.t
		switch {
		case t.Equal(goal):
			return e
		case t.Kind == infer.Ref && t.Args[0].Equal(goal) && b.wantsOp(ast.Deref):
			return b.Unary(ast.Deref, e)
		case t.Kind == infer.Pair && t.Args[0].Equal(goal) && b.wantsOp(ast.Fst):
			return b.Unary(ast.Fst, e)
		case t.Kind == infer.Pair && t.Args[1].Equal(goal) && b.wantsOp(ast.Snd):
			return b.Unary(ast.Snd, e)
		case t.Kind == infer.Arrow && t.Args[1].Equal(goal) && b.Wants(ast.ApplyExpr):
			if arg := b.derive(t.Args[0], slices.Concat(sources[:i], sources[i+1:])); arg != nil {
				return apply(e, arg)
			}
		}
	}
	return nil
}

// parameter binds one. If its type has variables, the body may have no other way to them.
func (b *builder) parameter(name ast.Name, t infer.T) {
	b.bind(entry{name: name, t: t, pinned: t.Has(infer.Variable)})
}

// candidates returns the visible entries in the order to try them, mostly the unused first, appended to an empty order.
func (b *builder) candidates(order []int) []int {
	for i := range b.env {
		if b.visible(i) {
			order = append(order, i)
			j := b.Intn(len(order))
			order[j], order[len(order)-1] = i, order[j]
		}
	}
	if len(order) > 1 && b.Chance(70) {
		slices.SortStableFunc(order, func(i, j int) int { return min(b.env[i].uses, 1) - min(b.env[j].uses, 1) })
	}
	return order
}

// start returns the expression for entry i, and counts the use.
func (b *builder) start(i int) ast.Expr {
	e := &b.env[i]
	if e.uses++; e.raises != "" {
		b.raised = e.raises
	}
	if e.call != nil {
		return e.call
	}
	return variable(e.name)
}

func variable(name ast.Name) ast.Expr { return &ast.Var{Name: name} }

func apply(fn ast.Expr, args ...ast.Expr) ast.Expr {
	for _, arg := range args {
		fn = &ast.Apply{Fn: fn, Arg: arg}
	}
	return fn
}
