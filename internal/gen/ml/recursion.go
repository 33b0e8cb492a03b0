package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// Recursion ends because a function's body knows the functions of its group
// only as applied to something smaller: the counter less one, or the list's tail.

// group is the functions of one let rec, which share a type.
type group struct {
	names           []ast.Name
	callee          ast.Name // whom the function being made calls
	measure, result infer.T
	extra           []infer.T // the parameters after the first
	quantified      []infer.T
}

// remaining is the type of a function of g that has its first argument.
func (g *group) remaining() infer.T {
	t := g.result
	for i := len(g.extra) - 1; i >= 0; i-- {
		t = arrow(g.extra[i], t)
	}
	return t
}

func (b *builder) countingRecursion(size int) wrapper {
	g := &group{measure: integer, result: b.anyType(1)}
	if b.Chance(40) {
		g.extra = []infer.T{pick(b, g.result, b.anyType(1))}
	}
	return b.letRec(g, size, func(n ast.Expr, size int) ast.Expr {
		base := b.expr(g.result, size/4)
		return b.Cond(b.atMost(n, 0), base, b.recur(g, b.Binary(ast.Sub, n, b.Fitting(1)), size-size/4-6))
	})
}

func (b *builder) atMost(n ast.Expr, k int) ast.Expr { return b.Binary(ast.Le, n, b.Fitting(k)) }

func (b *builder) listRecursion(size int) wrapper {
	item := b.anyType(0)
	g := &group{result: b.anyType(1)}
	switch a, c := b.typeVariable(), b.typeVariable(); b.Intn(8) {
	case 0: // like length or filter
		item, g.quantified, g.result = a, []infer.T{a}, pick(b, g.result, listOf(a))
	case 1: // like map
		item, g.quantified, g.extra, g.result = a, []infer.T{a, c}, []infer.T{arrow(a, c)}, listOf(c)
	case 2, 3:
		g.extra = []infer.T{g.result}
	}
	g.measure = listOf(item)
	return b.letRec(g, size, func(list ast.Expr, size int) ast.Expr {
		empty := ast.Arm{Pattern: &ast.Pattern{Kind: ast.NilPattern}, Body: b.expr(g.result, size/4)}
		head := b.fresh(item)
		tail := b.pinnedName(head)
		b.bind(entry{name: tail, t: g.measure, pinned: true, uses: 1})
		pattern := &ast.Pattern{Kind: ast.ConsPattern, Left: &ast.Pattern{Name: head}, Right: &ast.Pattern{Name: tail}}
		more := ast.Arm{Pattern: pattern, Body: b.recur(g, variable(tail), size-size/4-2)}
		empty, more = kit.SwapOneIn(b.Source, 5, empty, more)
		return &ast.Match{Subject: list, Arms: []ast.Arm{empty, more}}
	})
}

// letRec declares one function or two that call each other. body makes a function's body from its first parameter.
func (b *builder) letRec(g *group, size int, body func(first ast.Expr, size int) ast.Expr) wrapper {
	end := b.scope()
	for range pick(b, 1, 1, 1, 2) {
		name := b.pinnedName()
		g.names = append(g.names, name)
		b.env = append(b.env, entry{name: name, pinned: true, hidden: true})
	}
	b.raised = ""
	defs := make([]ast.RecDef, len(g.names))
	for i := range defs {
		g.callee = g.names[(i+1)%len(defs)]
		defs[i] = ast.RecDef{Name: g.names[i], Fun: b.recursiveFunction(g, size/len(defs), body)}
	}
	end()
	for i, name := range g.names {
		b.bind(entry{name: name, t: arrow(g.measure, g.remaining()), quantified: g.quantified, recursive: true, raises: b.raised, uses: len(defs) - 1 - i})
	}
	return func(body ast.Expr) ast.Expr { return &ast.LetRec{Defs: defs, Body: body} }
}

func (b *builder) recursiveFunction(g *group, size int, body func(first ast.Expr, size int) ast.Expr) *ast.Fun {
	defer b.scope()()
	fun := &ast.Fun{Param: b.pinnedName()}
	b.bind(entry{name: fun.Param, t: g.measure, pinned: true})
	last := fun
	for _, t := range g.extra {
		inner := &ast.Fun{Param: b.name()}
		b.parameter(inner.Param, t)
		last.Body, last = inner, inner
	}
	last.Body = body(variable(fun.Param), size)
	return fun
}

// recur returns an expression that calls g's callee on smaller.
func (b *builder) recur(g *group, smaller ast.Expr, size int) ast.Expr {
	defer b.scope()()
	b.env = append(b.env, entry{name: g.callee, t: g.remaining(), call: apply(variable(g.callee), smaller), pinned: true})
	return b.dependOn(len(b.env)-1, 1, g.result, size)
}

// exceptionPerCall declares a function each of whose calls declares an
// exception, catches it, and may hand the next call a way to raise it:
//
//	let rec f n k = let exception E in
//	  try if n <= 0 then k 0 else f (n - 1) (if n <= 1 then k else fun _ -> raise E) with E -> ...
func (b *builder) exceptionPerCall(size int) wrapper {
	callback := arrow(integer, integer)
	g := &group{measure: integer, extra: []infer.T{callback}, result: integer}
	return b.letRec(g, size, func(n ast.Expr, size int) ast.Expr {
		k, name := b.use(callback, 1), pick(b, exceptionNames...)
		if k == nil {
			return n
		}
		declare := b.declareException(name)
		next := b.Cond(b.atMost(n, pick(b, 1, 2)), k, &ast.Fun{Param: ast.Wildcard, Body: &ast.Raise{Name: name}})
		body := b.Cond(b.atMost(n, 0), apply(k, n), apply(variable(g.callee), b.Binary(ast.Sub, n, b.Fitting(1)), next))
		return declare(&ast.Handle{Body: body, Handlers: []ast.Handler{{Name: name, Body: pick(b, n, b.expr(integer, size/2))}}})
	})
}
