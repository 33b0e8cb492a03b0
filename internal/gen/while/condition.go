package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// guard returns a truth value, or an integer in the place of one.
func (b *Builder) guard(size int) ast.Expr {
	if b.intGuards > 0 && size < 6 && b.Chance(b.intGuards) || b.Comparisons == 0 && b.Can(ast.IntGuard) && b.OneIn(2) {
		return b.Integer(size - kit.Pick(b.Source, 0, 2))
	}
	return b.Boolean(size)
}

// richGuard returns a guard that is worth a statement of its own.
func (b *Builder) richGuard(room int) ast.Expr {
	compound := room >= 7 && b.Connectives != 0
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.guard(min(b.guardSize(), room)) }},
		{kit.If(room >= 5, 4), func() ast.Expr { return b.comparison(5) }},
		{kit.If(compound, 4), func() ast.Expr { return b.formula(kit.Pick(b.Source, 3, 3, 3, 4)) }},
		{kit.If(compound && b.Divisions != 0, 1), b.guardedByShortCircuit},
	})()
}

// Boolean returns an expression of type bool.
func (b *Builder) Boolean(size int) ast.Expr {
	if b.Booleans != 0 && size < 4 && b.OneIn(2) {
		return b.Read(b.Among(b.Booleans))
	}
	if e := b.extended(ast.BoolType, size); e != nil {
		return e
	}
	if size < 2 && b.Can(ast.BoolExpr) {
		return b.Bool(b.OneIn(2))
	}
	return b.reuseOr(&b.booleanTerms, (*Builder).proposition, size)
}

func (b *Builder) proposition(size int) ast.Expr {
	equalities := b.Comparisons & kit.EqualityOps
	return kit.Choose(b.Source, kit.Exprs{
		{kit.If(b.Comparisons != 0, max(100-12*size, 6)), func() ast.Expr {
			if b.Comparisons == 0 { // nor is any other shape allowed
				return b.Bool(b.OneIn(2))
			}
			return b.comparison(size)
		}},
		{kit.If(b.CanApply(ast.Not) && size >= 2, 5+kit.If(size%2 == 0, 60)), func() ast.Expr { return b.Unary(ast.Not, b.guard(size-1)) }},
		{kit.If(b.Connectives != 0 && size >= 3, min(size*size/2, 60)), func() ast.Expr { return b.junction(size) }},
		{kit.If(b.Connectives != 0 && size >= 7 && b.Divisions != 0, 8), b.guardedByShortCircuit},
		{kit.If(equalities != 0 && size >= 5, 4), func() ast.Expr {
			left, right := b.Split(size - 1)
			return b.Binary(b.Operator(equalities), b.Boolean(left), b.Boolean(right))
		}},
	})()
}

// comparison favours operands that are equal or nearly so.
func (b *Builder) comparison(size int) ast.Expr {
	op := b.Operator(b.Comparisons)
	return kit.Choose(b.Source, kit.Exprs{
		{12, func() ast.Expr { return b.Applied(op, size) }},
		{9, func() ast.Expr {
			e := b.operand(size - 2)
			left, right := kit.SwapOneIn(b.Source, 4, e, b.near(e))
			return b.Binary(op, left, right)
		}},
		{kit.If(size >= 5 && b.Arithmetic != 0, 4), func() ast.Expr {
			t := b.term(func() ast.Expr { return b.operand(1) })
			return b.EitherWay(op, b.Binary(b.Operator(b.Arithmetic), t.expr, kit.Pick(b.Source, b.nonZero, b.step)()), b.reuse(t))
		}},
		{kit.If(size >= 5 && b.CanApply(ast.Mod), 3), func() ast.Expr {
			remainder := b.Binary(ast.Mod, b.operand(size-4), b.Small(kit.Pick(b.Source, 2, 2, 2, 3, 4, 10)))
			return b.Binary(kit.Pick(b.Source, b.Operator(b.Comparisons.Preferring(kit.EqualityOps)), op), remainder, b.Small(kit.Pick(b.Source, 0, 1)))
		}},
	})()
}

// formula returns connectives over a few simple guards, grouped in any way.
func (b *Builder) formula(atoms int) (e ast.Expr) {
	if atoms > 1 {
		left := b.Between(1, atoms-1)
		e = b.Binary(b.Operator(b.Connectives), b.formula(left), b.formula(atoms-left))
	} else if b.OneIn(2) {
		e = b.guard(1)
	} else {
		e = b.comparison(3)
	}
	if b.CanApply(ast.Not) && b.OneIn(8) {
		return b.Unary(ast.Not, e)
	}
	return e
}

func (b *Builder) junction(size int) ast.Expr {
	op := b.Operator(b.Connectives)
	if b.OneIn(12) {
		t := b.term(func() ast.Expr { return b.guard((size - 1) / 2) })
		variant := b.reuse(t)
		if b.CanApply(ast.Not) && b.OneIn(2) {
			variant = b.Unary(ast.Not, variant)
		}
		return b.EitherWay(op, t.expr, variant)
	}
	least := 1 + kit.If(size >= 7 && !b.OneIn(4), 2) // mostly room for a comparison on each side
	left := b.Between(least, size-1-least)
	return b.Binary(op, b.guard(left), b.guard(size-1-left))
}

var (
	mirrored = [...]ast.Op{ast.Eq: ast.Eq, ast.Ne: ast.Ne, ast.Lt: ast.Gt, ast.Le: ast.Ge, ast.Gt: ast.Lt, ast.Ge: ast.Le}
	negated  = [...]ast.Op{ast.Eq: ast.Ne, ast.Ne: ast.Eq, ast.Lt: ast.Ge, ast.Le: ast.Gt, ast.Gt: ast.Le, ast.Ge: ast.Lt}
)

// compare returns a condition that means "left op right", in one of the spellings allowed.
func (b *Builder) compare(op ast.Op, left, right ast.Expr) ast.Expr {
	negatable, opposite := b.CanApply(ast.Not), negated[mirrored[op]]
	return kit.Choose(b.Source, kit.Exprs{
		{kit.If(b.CanApply(op), 12), func() ast.Expr { return b.Binary(op, left, right) }},
		{kit.If(b.CanApply(mirrored[op]), 3), func() ast.Expr { return b.Binary(mirrored[op], right, left) }},
		{kit.If(negatable && b.CanApply(negated[op]), 1), func() ast.Expr { return b.Unary(ast.Not, b.Binary(negated[op], left, right)) }},
		{kit.If(negatable && b.CanApply(opposite), 1), func() ast.Expr { return b.Unary(ast.Not, b.Binary(opposite, right, left)) }},
	})()
}
