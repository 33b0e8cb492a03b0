package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// wrapper puts a declaration around the expression in its scope.
type wrapper func(body ast.Expr) ast.Expr

func (w wrapper) size() int { return ast.Size(w(&ast.Unit{})) - 1 }

var exceptionNames = []ast.Name{"E", "F"}

// declaration is a way to bring something into scope. It returns nil if it cannot here.
type declaration = rule[func(b *builder, size int) wrapper]

// declarations is set by init, since its functions refer to it.
var declarations []declaration

func init() {
	let := kit.Constructs(ast.LetExpr, ast.VarExpr)
	function := let.With(ast.FunExpr, ast.ApplyExpr)
	recursion := kit.Constructs(ast.LetRecExpr, ast.VarExpr, ast.FunExpr, ast.ApplyExpr)
	counting := recursion.With(ast.CondExpr, ast.NumberExpr, ast.Le.Construct(), ast.Sub.Construct())
	state := []ast.Construct{ast.NewRef.Construct(), ast.Deref.Construct(), ast.SetRef.Construct(), ast.ThenExpr, ast.NumberExpr}
	exceptions := []ast.Construct{ast.LetExceptionExpr, ast.RaiseExpr, ast.HandleExpr, ast.NumberExpr}
	declarations = []declaration{
		{14, 1, kit.Constructs(ast.LetExpr), (*builder).plainLet},
		{16, 3, function, (*builder).functionLet},
		{14, 2, function, (*builder).polymorphicLet},
		{8, 2, function, (*builder).partialLet},
		{10, 1, let.With(ast.NewRef.Construct()), (*builder).referenceLet},
		{12, 1, kit.Constructs(), (*builder).statement},
		{7, 1, kit.Constructs(ast.LetExceptionExpr), (*builder).letException},
		{14, 5, counting, (*builder).countingRecursion},
		{18, 5, recursion.With(ast.MatchExpr, ast.NilExpr, ast.Cons.Construct()), (*builder).listRecursion},
		{7, 6, function.With(state...), (*builder).privateState},
		{6, 5, function.With(exceptions...), (*builder).raisingFunction},
		{1, 8, counting.With(exceptions...), (*builder).exceptionPerCall},
	}
}

func (b *builder) declare(size int) wrapper {
	if b.unrestricted && len(b.env) == 0 && b.Wants(ast.LetExpr) && b.Chance(70) {
		return b.polymorphicLet(size)
	}
	for range 3 {
		if build, ok := choose(b, declarations, size); ok {
			if wrap := build(b, size); wrap != nil {
				return wrap
			}
		}
	}
	return nil
}

// let binds a name, which it chooses, to what value makes.
func (b *builder) let(e entry, value func() ast.Expr) wrapper {
	b.raised = ""
	v := value()
	e.name, e.raises = b.name(), b.raised
	b.bind(e)
	if b.Wants(ast.MatchExpr) && b.Chance(4) {
		return func(body ast.Expr) ast.Expr {
			return &ast.Match{Subject: v, Arms: []ast.Arm{{Pattern: &ast.Pattern{Name: e.name}, Body: body}}}
		}
	}
	return func(body ast.Expr) ast.Expr { return &ast.Let{Name: e.name, Value: v, Body: body} }
}

func (b *builder) plainLet(size int) wrapper {
	t := b.anyType(2)
	return b.let(entry{t: t}, func() ast.Expr { return b.expr(t, size) })
}

func (b *builder) functionLet(size int) wrapper {
	t := arrow(b.anyType(1), b.anyType(1))
	switch b.Intn(4) {
	case 0:
		t = arrow(b.anyType(0), t)
	case 1:
		t = arrow(arrow(b.anyType(0), b.anyType(0)), t.Args[1])
	}
	return b.let(entry{t: t, stateful: b.Chance(25)}, func() ast.Expr { return b.function(t, size) })
}

// partialLet gives a curried function its first argument only. What it does
// until then must happen once, whether the result is called twice or never.
func (b *builder) partialLet(size int) wrapper {
	for _, i := range b.candidates(make([]int, 0, 16)) {
		if t := b.env[i].t; t.Kind == infer.Arrow && t.Args[1].Kind == infer.Arrow {
			t = b.instantiate(&b.env[i], instance{})
			if !b.inhabited(t.Args[0]) {
				return nil
			}
			return b.let(entry{t: t.Args[1], stateful: true, uses: pick(b, 0, 0, 2)}, func() ast.Expr {
				return b.follow(i, t, []step{ast.ApplyExpr}, min(size, 6))
			})
		}
	}
	return nil
}

func (b *builder) referenceLet(size int) wrapper {
	t := refOf(b.anyType(pick(b, 0, 0, 1)))
	return b.let(entry{t: t}, func() ast.Expr { return b.introduce(t, min(size, 4)) })
}

// polymorphicLet binds a value whose type has variables.
func (b *builder) polymorphicLet(size int) wrapper {
	a, c := b.typeVariable(), b.typeVariable()
	for range kit.Attempts {
		t := b.typeOver(a, c, 1)
		switch choice := b.Intn(10); {
		case b.unrestricted && choice < 6:
			t = pick(b, refOf(t), refOf(t), pairOf(refOf(t), t), b.typeOver(a, c, 2))
		case choice < 4:
			t = arrow(b.typeOver(a, c, 1), t)
		case choice < 6:
			t = arrow(arrow(a, pick(b, a, c)), arrow(a, t))
		case choice < 9:
			t = arrow(b.typeOver(a, c, 1), arrow(b.typeOver(a, c, b.Intn(2)), t))
		case b.Chance(70):
			continue
		}
		if !b.inhabited(t) || t.Kind == infer.Variable || b.onlyEmpty(t) {
			continue
		}
		e := entry{t: t, quantified: []infer.T{a, c}}
		if b.unrestricted {
			wrap := b.let(e, func() ast.Expr { return b.introduce(t, size/2) })
			if then := b.statement(size); then != nil {
				return nest(wrap, then)
			}
			return wrap
		}
		if t.Kind == infer.Arrow || t.Kind == infer.List {
			return b.let(e, func() ast.Expr { return b.nonexpansive(t, size) })
		}
	}
	return nil
}

// onlyEmpty reports whether t is a function to lists whose items nothing can make.
func (b *builder) onlyEmpty(t infer.T) bool {
	var params []infer.T
	for ; t.Kind == infer.Arrow; t = t.Args[1] {
		params = append(params, t.Args[0])
	}
	return t.Kind == infer.List && len(params) > 0 && !b.inhabited(t.Args[0], params...)
}

// nonexpansive returns a function or an empty list, at times in a form that the value restriction looks through.
func (b *builder) nonexpansive(t infer.T, size int) ast.Expr {
	switch choice := b.Intn(20); {
	case choice == 19 && size > 4 && b.WantsAll(kit.Constructs(ast.CondExpr, ast.BoolExpr)):
		return &ast.Cond{Test: b.expr(boolean, 3), Then: b.nonexpansive(t, size/2), Else: b.nonexpansive(t, size/2)}
	case choice == 18 && size > 4 && b.Wants(ast.ThenExpr):
		return &ast.Then{First: b.expr(b.anyType(0), 3), Second: b.nonexpansive(t, size-4)}
	case t.Kind == infer.List:
		return &ast.Nil{}
	}
	return b.function(t, size)
}

// statement evaluates something for its effect alone: before a semicolon, or in a let that nothing uses.
func (b *builder) statement(size int) wrapper {
	e := b.write(min(size-2, 5))
	if e == nil && b.Chance(70) {
		return nil
	} else if e == nil {
		e = b.expr(b.anyType(0), size)
	}
	switch {
	case b.Wants(ast.ThenExpr) && b.Chance(70):
		return func(body ast.Expr) ast.Expr { return &ast.Then{First: e, Second: body} }
	case b.Wants(ast.LetExpr):
		name := b.name()
		if name != ast.Wildcard {
			b.env = append(b.env, entry{name: name, hidden: true}) // nothing will use it
		}
		return func(body ast.Expr) ast.Expr { return &ast.Let{Name: name, Value: e, Body: body} }
	}
	return nil
}

func (b *builder) letException(int) wrapper { return b.declareException(pick(b, exceptionNames...)) }

func (b *builder) declareException(name ast.Name) wrapper {
	b.exceptions = append(b.exceptions, name)
	return func(body ast.Expr) ast.Expr { return &ast.LetException{Name: name, Body: body} }
}

func nest(wrappers ...wrapper) wrapper {
	return func(body ast.Expr) ast.Expr {
		for i := len(wrappers) - 1; i >= 0; i-- {
			body = wrappers[i](body)
		}
		return body
	}
}

// raisingFunction declares an exception and a function that raises it. At
// times a second exception then takes the name, so that handlers miss the first.
func (b *builder) raisingFunction(size int) wrapper {
	name := pick(b, exceptionNames...)
	t := arrow(integer, b.anyType(1))
	wrap := nest(b.declareException(name), b.let(entry{t: t}, func() ast.Expr {
		return b.lambda(integer, func() ast.Expr {
			if body := b.raise(t.Args[1], size-2); body != nil {
				return body
			}
			return b.throw()
		})
	}))
	if b.Chance(45) {
		return nest(wrap, b.declareException(name))
	}
	return wrap
}

// privateState binds a closure over a reference of its own, or two closures that one function made.
func (b *builder) privateState(size int) wrapper {
	t := arrow(b.anyType(0), integer)
	if b.Chance(50) {
		return b.let(entry{t: t, stateful: true}, func() ast.Expr { return b.counter(t, size) })
	}
	outer := len(b.env)
	wrap := b.let(entry{t: arrow(integer, t), pinned: true}, func() ast.Expr {
		return b.lambda(integer, func() ast.Expr { return b.counter(t, size-4) })
	})
	if len(b.env) > outer {
		for range 2 {
			wrap = nest(wrap, b.let(entry{t: t}, func() ast.Expr { return apply(b.start(outer), b.leaf(integer)) }))
		}
	}
	return wrap
}

// counter returns "let r = ref n in fun x -> r := ...; !r".
func (b *builder) counter(t infer.T, size int) ast.Expr {
	defer b.scope()()
	initial, cell := b.Unary(ast.NewRef, b.leaf(integer)), b.pinnedName()
	b.bind(entry{name: cell, t: refOf(integer), pinned: true})
	return &ast.Let{Name: cell, Value: initial, Body: b.lambda(t.Args[0], func() ast.Expr {
		return &ast.Then{First: b.update(variable(cell), integer, max(size-8, 3)), Second: b.Unary(ast.Deref, variable(cell))}
	})}
}

// lambda returns a function whose parameter has type t.
func (b *builder) lambda(t infer.T, body func() ast.Expr) ast.Expr {
	defer b.scope()()
	return &ast.Fun{Param: b.fresh(t), Body: body()}
}
