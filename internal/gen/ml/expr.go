package ml

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// form is a way to make an expression of any inhabited type. It returns nil if it cannot here.
type form struct {
	rule
	make func(b *builder, t infer.T, size int) ast.Expr
}

func forms() []form {
	return []form{
		{rule{30, 2, set()}, (*builder).introduction},
		{rule{30, 2, set(ast.VarExpr)}, (*builder).use},
		{rule{16, 4, set()}, (*builder).declared},
		{rule{8, 4, set(ast.CondExpr, ast.BoolExpr)}, (*builder).conditional},
		{rule{8, 4, set(ast.MatchExpr)}, (*builder).match},
		{rule{7, 4, set(ast.ApplyExpr, ast.FunExpr)}, (*builder).application},
		{rule{6, 3, set()}, (*builder).projection},
		{rule{6, 4, set(ast.HandleExpr)}, (*builder).handle},
		{rule{4, 2, set(ast.RaiseExpr)}, (*builder).raise},
	}
}

// expr returns an expression of about size nodes, of a type that is inhabited.
func (b *builder) expr(t infer.T, size int) ast.Expr {
	if b.room--; b.room < 0 {
		return b.introduce(t, 1)
	}
	if b.slips > 0 && b.src.Intn(1000) >= 1000-b.slips {
		return b.slip(size)
	}
	for range 3 + min(size/roomy, 10) {
		if i := b.choose(len(b.forms), size, func(i int) *rule { return &b.forms[i].rule }); i >= 0 {
			if e := b.forms[i].make(b, t, size); e != nil {
				return e
			}
		}
	}
	return b.leaf(t)
}

// Past this size, a form that would be no larger for it is not chosen.
const roomy = 12

func (b *builder) introduction(t infer.T, size int) ast.Expr {
	if size > roomy && (t.Kind == infer.Unit || t.Kind == infer.Variable) {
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

// slip returns an expression without regard to the type that its place wants.
func (b *builder) slip(size int) ast.Expr {
	d := b.config.Dialect
	switch {
	case d.Scope == ast.Dynamic && b.has(ast.VarExpr) && b.chance(25):
		return variable(pick(b, b.config.Names...))
	case len(b.env) > 0 && b.chance(50):
		e := variable(pick(b, b.env...).name)
		if size > 1 && b.has(ast.ApplyExpr) && b.chance(30) {
			return apply(e, variable(pick(b, b.env...).name))
		}
		return e
	}
	return b.introduce(b.anyType(1), size)
}

// leaf returns a smallest expression of type t, or one that takes apart something in scope.
func (b *builder) leaf(t infer.T) ast.Expr {
	if len(b.env) > 0 && b.chance(80) {
		if e := b.use(t, 1); e != nil {
			return e
		}
	}
	return b.introduce(t, 1)
}

func (b *builder) conditional(t infer.T, size int) ast.Expr {
	test, branches := b.split(size - 1)
	then, otherwise := b.split(branches)
	return &ast.Cond{Test: b.expr(boolean, max(test, 3)), Then: b.expr(t, then), Else: b.expr(t, otherwise)}
}

func (b *builder) application(t infer.T, size int) ast.Expr {
	param := b.anyType(1)
	fn, arg := b.split(size - 1)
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
	return unary(op, b.expr(whole, max(size-1, 3)))
}

// declared returns a declaration with a body that mostly uses it.
func (b *builder) declared(t infer.T, size int) ast.Expr {
	defer b.scope()()
	outer := len(b.env)
	share, _ := b.split(size)
	wrap := b.declare(share)
	if wrap == nil {
		return nil
	}
	rest := size - wrap.size()
	if last := len(b.env) - 1; last >= outer && b.chance(85) {
		return wrap(b.exploit(last, b.env[last].wanted(), t, rest))
	}
	return wrap(b.expr(t, rest))
}

// raise mostly puts a condition on raising, so that the rest of the program runs too.
func (b *builder) raise(t infer.T, size int) ast.Expr {
	if size < 4 || !b.hasAll(set(ast.CondExpr, ast.BoolExpr)) {
		if b.chance(70) {
			return nil
		}
		return b.throw()
	}
	test, rest := b.split(size - 2)
	return &ast.Cond{Test: b.expr(boolean, max(test, 3)), Else: b.expr(t, rest), Then: b.throw()}
}

func (b *builder) throw() ast.Expr {
	b.raised = b.exception("Exit", "Not_found", "Division_by_zero")
	return &ast.Raise{Name: b.raised}
}

// exception returns a declared exception, or else one of those given.
func (b *builder) exception(predefined ...ast.Name) ast.Name {
	if len(b.exceptions) > 0 && b.chance(85) {
		return pick(b, b.exceptions...)
	}
	return pick(b, predefined...)
}

func (b *builder) handle(t infer.T, size int) ast.Expr {
	body, handlers := b.split(size - 1)
	body, handlers = max(body, handlers), min(body, handlers)
	b.raised = ""
	rest := func() ast.Expr { return b.expr(t, body-1) }
	var e ast.Expr
	if b.has(ast.RaiseExpr) && b.chance(40) {
		e = b.consume(b.throw(), pick(b, t, t, unit), t, rest, true)
	} else {
		e = rest()
	}
	return b.guard(e, b.raised, t, handlers)
}

// guard puts handlers around e. One is mostly for the name of the exception that e is likely to raise.
func (b *builder) guard(e ast.Expr, likely ast.Name, t infer.T, size int) ast.Expr {
	handlers := make([]ast.Handler, pick(b, 1, 1, 2))
	inScope := slices.Contains(b.exceptions, likely) || likely != "" && !slices.Contains(exceptionNames, likely)
	for i := range handlers {
		name := b.exception("Exit", "Not_found", "Division_by_zero", "Failure", "Match_failure", "Invalid_argument")
		if last := i == len(handlers)-1; last && inScope && b.chance(75) {
			name = likely
		} else if last && b.chance(30) {
			name = ast.Wildcard
		}
		handlers[i] = ast.Handler{Name: name, Body: b.expr(t, size/len(handlers))}
	}
	return &ast.Handle{Body: e, Handlers: handlers}
}
