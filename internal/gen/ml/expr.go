package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// form is a way to make an expression of any inhabited type. It returns nil if it cannot here.
type form = rule[func(b *builder, t infer.T, size int) ast.Expr]

// forms is set by init, since its functions refer to it.
var forms []form

func init() {
	forms = []form{
		{30, 2, kit.Constructs(), (*builder).introduction},
		{30, 2, kit.Constructs(ast.VarExpr), (*builder).use},
		{16, 4, kit.Constructs(), (*builder).declared},
		{8, 4, kit.Constructs(ast.CondExpr, ast.BoolExpr), (*builder).conditional},
		{8, 4, kit.Constructs(ast.MatchExpr), (*builder).match},
		{7, 4, kit.Constructs(ast.ApplyExpr, ast.FunExpr), (*builder).application},
		{6, 3, kit.Constructs(), (*builder).projection},
		{6, 4, kit.Constructs(ast.HandleExpr), (*builder).handle},
		{4, 2, kit.Constructs(ast.RaiseExpr), (*builder).raise},
	}
}

// expr returns an expression of about size nodes, of a type that is inhabited.
func (b *builder) expr(t infer.T, size int) ast.Expr {
	if b.room--; b.room < 0 {
		return b.introduce(t, 1)
	}
	if b.Fails() {
		return b.failure(t, size)
	}
	for range 3 + min(size/largeSize, 10) {
		if build, ok := choose(b, forms, size); ok {
			if e := build(b, t, size); e != nil {
				return e
			}
		}
	}
	return b.leaf(t)
}

// Past largeSize, a form that would be no larger for it is not chosen.
const largeSize = 12

func (b *builder) introduction(t infer.T, size int) ast.Expr {
	if size > largeSize && (t.Kind == infer.Unit || t.Kind == infer.Variable) {
		return nil
	}
	return b.introduce(t, size)
}

// attempt is expr for a type that may not be inhabited. It may return nil.
func (b *builder) attempt(t infer.T, size int) ast.Expr {
	if b.inhabited(t) {
		return b.expr(t, size)
	}
	return b.use(t, size)
}

// leaf returns a smallest expression of type t, or one that takes apart something in scope.
func (b *builder) leaf(t infer.T) ast.Expr {
	if len(b.env) > 0 && b.Chance(80) {
		if e := b.use(t, 1); e != nil {
			return e
		}
	}
	return b.introduce(t, 1)
}

func (b *builder) conditional(t infer.T, size int) ast.Expr {
	test, branches := b.Split(size - 1)
	then, otherwise := b.Split(branches)
	return &ast.Cond{Test: b.expr(boolean, max(test, 3)), Then: b.expr(t, then), Else: b.expr(t, otherwise)}
}

func (b *builder) application(t infer.T, size int) ast.Expr {
	param := b.anyType(1)
	fn, arg := b.Split(size - 1)
	return apply(b.operand(arrow(param, t), max(fn, arg)), b.operand(param, min(fn, arg)))
}

func (b *builder) projection(t infer.T, size int) ast.Expr {
	op, ok := b.operator(ast.Fst, ast.Snd, ast.Head, ast.Deref)
	var whole infer.T
	switch {
	case !ok:
		return nil
	case op == ast.Fst:
		whole = pairOf(t, b.anyType(1))
	case op == ast.Snd:
		whole = pairOf(b.anyType(1), t)
	case op == ast.Head:
		whole = listOf(t)
	default:
		whole = refOf(t)
	}
	if !b.inhabited(whole) {
		return nil
	}
	return b.Unary(op, b.expr(whole, max(size-1, 3)))
}

// declared returns a declaration with a body that mostly uses it.
func (b *builder) declared(t infer.T, size int) ast.Expr {
	defer b.scope()()
	outer := len(b.env)
	share, _ := b.Split(size)
	wrap := b.declare(share)
	if wrap == nil {
		return nil
	}
	rest := size - wrap.size()
	if last := len(b.env) - 1; last >= outer && b.Chance(85) {
		return wrap(b.dependOn(last, b.env[last].wanted(), t, rest))
	}
	return wrap(b.expr(t, rest))
}

// raise mostly puts a condition on raising, so that the rest of the program runs too.
func (b *builder) raise(t infer.T, size int) ast.Expr {
	if size < 4 || !b.WantsAll(kit.Constructs(ast.CondExpr, ast.BoolExpr)) {
		if b.Chance(70) {
			return nil
		}
		return b.throw()
	}
	test, rest := b.Split(size - 2)
	return &ast.Cond{Test: b.expr(boolean, max(test, 3)), Else: b.expr(t, rest), Then: b.throw()}
}

func (b *builder) throw() ast.Expr {
	b.raised = b.exception("Exit", "Not_found", "Division_by_zero")
	return &ast.Raise{Name: b.raised}
}

// exception returns a declared exception, or else one of those given.
func (b *builder) exception(predefined ...ast.Name) ast.Name {
	if len(b.exceptions) > 0 && b.Chance(85) {
		return pick(b, b.exceptions...)
	}
	return pick(b, predefined...)
}

func (b *builder) handle(t infer.T, size int) ast.Expr {
	body, handlers := b.Split(size - 1)
	body, handlers = max(body, handlers), min(body, handlers)
	b.raised = ""
	rest := func() ast.Expr { return b.expr(t, body-1) }
	var e ast.Expr
	if b.Wants(ast.RaiseExpr) && b.Chance(40) {
		e = b.consume(b.throw(), pick(b, t, t, unit), t, rest, true)
	} else {
		e = rest()
	}
	return b.withHandlers(e, b.raised, t, handlers)
}

// withHandlers puts handlers around e. One is mostly for the name of the exception that e is likely to raise.
func (b *builder) withHandlers(e ast.Expr, likely ast.Name, t infer.T, size int) ast.Expr {
	handlers := make([]ast.Handler, pick(b, 1, 1, 2))
	inScope := slices.Contains(b.exceptions, likely) || likely != "" && !slices.Contains(exceptionNames, likely)
	for i := range handlers {
		name := b.exception("Exit", "Not_found", "Division_by_zero", "Failure", "Match_failure", "Invalid_argument")
		if last := i == len(handlers)-1; last && inScope && b.Chance(75) {
			name = likely
		} else if last && b.Chance(30) {
			name = ast.Wildcard
		}
		handlers[i] = ast.Handler{Name: name, Body: b.expr(t, size/len(handlers))}
	}
	return &ast.Handle{Body: e, Handlers: handlers}
}
