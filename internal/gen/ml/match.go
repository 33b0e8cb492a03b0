package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

func (b *builder) match(t infer.T, size int) ast.Expr {
	over := b.anyType(2)
	if list := listOf(b.anyType(1)); b.wantsOp(ast.Cons) && b.inhabited(list) && b.Chance(40) {
		over = list
	}
	subject, arms := b.Split(size - 1)
	if b.Chance(15) { // a switch on a number that its patterns are likely to name
		over, subject, arms = integer, 1, size
	}
	return b.cases(b.expr(over, subject), over, func(bool) ast.Expr { return b.expr(t, arms/2) })
}

// cases matches subject, of type t, against patterns that seldom leave a value out.
// body makes each arm's body, in the scope of its pattern.
func (b *builder) cases(subject ast.Expr, t infer.T, body func(last bool) ast.Expr) ast.Expr {
	match := &ast.Match{Subject: subject}
	arm := func(last bool, pattern func(*patterns) *ast.Pattern) {
		defer b.scope()()
		p := pattern(&patterns{builder: b})
		match.Arms = append(match.Arms, ast.Arm{Pattern: p, Body: body(last)})
	}
	narrow := func(p *patterns) *ast.Pattern { return p.narrow(t, 2) }
	switch choice := b.Intn(20); {
	case choice == 19:
		arm(true, narrow)
	case t.Kind == infer.List && choice < 12:
		arm(false, func(*patterns) *ast.Pattern { return &ast.Pattern{Kind: ast.NilPattern} })
		fallthrough
	case t.Kind == infer.Pair && choice < 10:
		arm(true, func(p *patterns) *ast.Pattern { return p.parts(t, p.whole) })
	default:
		for range pick(b, 1, 1, 2) {
			arm(false, narrow)
		}
		arm(true, func(p *patterns) *ast.Pattern { return p.whole(t) })
	}
	return match
}

// patterns makes one pattern, and binds its names.
type patterns struct {
	*builder
	taken []ast.Name
}

// whole fits any value.
func (p *patterns) whole(t infer.T) *ast.Pattern {
	if p.Chance(15) {
		return &ast.Pattern{Name: ast.Wildcard}
	}
	name := p.fresh(t, p.taken...)
	p.taken = append(p.taken, name)
	return &ast.Pattern{Name: name}
}

// parts takes a pair apart, or a list that is not empty.
func (p *patterns) parts(t infer.T, part func(infer.T) *ast.Pattern) *ast.Pattern {
	if t.Kind == infer.List {
		return &ast.Pattern{Kind: ast.ConsPattern, Left: part(t.Args[0]), Right: part(t)}
	}
	return &ast.Pattern{Kind: ast.PairPattern, Left: part(t.Args[0]), Right: part(t.Args[1])}
}

// narrow fits some values.
func (p *patterns) narrow(t infer.T, depth int) *ast.Pattern {
	switch {
	case t.Kind == infer.Int && p.Chance(40): // likely to be in the subject, and so to fit
		return &ast.Pattern{Kind: ast.NumberPattern, Number: p.latest}
	case t.Kind == infer.Int:
		return &ast.Pattern{Kind: ast.NumberPattern, Number: p.literal()}
	case t.Kind == infer.Bool:
		return &ast.Pattern{Kind: ast.BoolPattern, Bool: p.Chance(50)}
	case t.Kind == infer.Unit:
		return &ast.Pattern{Kind: ast.UnitPattern}
	case t.Kind == infer.List && (depth == 0 || p.Chance(25)):
		return &ast.Pattern{Kind: ast.NilPattern}
	case depth == 0 || t.Kind != infer.List && t.Kind != infer.Pair:
		return p.whole(t)
	}
	return p.parts(t, func(part infer.T) *ast.Pattern {
		if p.Chance(50) {
			return p.whole(part)
		}
		return p.narrow(part, depth-1)
	})
}
