package gen

import "github.com/semprop/semprop/ast"

// guard returns a truth value, or an integer in the place of one.
func (b *builder) guard(size int) ast.Expr {
	if b.intGuards > 0 && size < 6 && b.src.Chance(b.intGuards) || b.comparisons == 0 && b.can(ast.IntGuard) && b.src.oneIn(2) {
		return b.integer(size - Pick(b.src, 0, 2))
	}
	return b.boolean(size)
}

// richGuard returns a guard that is worth a statement of its own.
func (b *builder) richGuard(room int) ast.Expr {
	switch b.src.weighted(
		1,
		provided(room >= 5, 4),
		provided(room >= 7 && b.junctions != 0, 4),
		provided(room >= 7 && b.junctions != 0 && b.g.operators&divisionOps != 0, 1),
	) {
	case 1:
		return b.comparison(5)
	case 2:
		return b.formula(Pick(b.src, 3, 3, 3, 4))
	case 3:
		return b.shielded(b.operator(b.junctions))
	}
	return b.guard(min(b.guardSize(), room))
}

// boolean returns an expression of type bool.
func (b *builder) boolean(size int) ast.Expr {
	if b.booleans != 0 && size < 4 && b.src.oneIn(2) {
		return b.read(b.src.among(b.booleans))
	}
	if size < 2 && b.can(ast.BoolExpr) {
		return b.truth()
	}
	return b.recallOr(booleanTerms, (*builder).proposition, size)
}

func (b *builder) proposition(size int) ast.Expr {
	junctions, equalities := b.junctions, b.comparisons&equalityOps
	switch b.src.weighted(
		provided(b.comparisons != 0, max(100-12*size, 6)),
		provided(b.canApply(ast.Not) && size >= 2, 5+provided(size%2 == 0, 60)),
		provided(junctions != 0 && size >= 3, min(size*size/2, 60)),
		provided(junctions != 0 && size >= 7 && b.g.operators&divisionOps != 0, 8),
		provided(equalities != 0 && size >= 5, 4),
	) {
	case 1:
		return b.unary(ast.Not, b.guard(size-1))
	case 2:
		return b.junction(b.operator(junctions), size)
	case 3:
		return b.shielded(b.operator(junctions))
	case 4:
		left, right := b.split(size - 1)
		return b.binary(b.operator(equalities), b.boolean(left), b.boolean(right))
	}
	if b.comparisons == 0 {
		return b.truth()
	}
	return b.comparison(size)
}

// comparison favours operands that are equal or nearly so.
func (b *builder) comparison(size int) ast.Expr {
	op := b.operator(b.comparisons)
	switch b.src.weighted(8, 9, 3, 1,
		provided(size >= 5 && b.arithmetic != 0, 4),
		provided(size >= 5 && b.canApply(ast.Mod), 3),
	) {
	case 1:
		e := b.operand(size - 2)
		if b.src.oneIn(4) {
			return b.binary(op, b.near(e), e)
		}
		return b.binary(op, e, b.near(e))
	case 2:
		return b.eitherWay(op, b.operand(size-2), b.notable())
	case 3:
		return b.twice(op, (size-1)/2)
	case 4:
		t := b.measure((*builder).operand, 1)
		return b.eitherWay(op, b.binary(b.operator(b.arithmetic), t.expr, Pick(b.src, (*builder).nonZero, (*builder).step)(b, 1)), b.again(t))
	case 5:
		remainder := b.binary(ast.Mod, b.operand(size-4), b.small(Pick(b.src, 2, 2, 2, 3, 4, 10)))
		return b.binary(Pick(b.src, b.operator(b.comparisons.preferring(equalityOps)), op), remainder, b.small(Pick(b.src, 0, 1)))
	}
	left, right := b.split(max(size-1, 2))
	return b.binary(op, b.operand(left), b.integer(right))
}

// formula returns connectives over a few simple guards, grouped in any way.
func (b *builder) formula(atoms int) (e ast.Expr) {
	if atoms > 1 {
		left := b.src.between(1, atoms-1)
		e = b.binary(b.operator(b.junctions), b.formula(left), b.formula(atoms-left))
	} else if b.src.oneIn(2) {
		e = b.guard(1)
	} else {
		e = b.comparison(3)
	}
	if b.canApply(ast.Not) && b.src.oneIn(8) {
		return b.unary(ast.Not, e)
	}
	return e
}

func (b *builder) junction(op ast.Op, size int) ast.Expr {
	if b.src.oneIn(12) {
		t := b.measure((*builder).guard, (size-1)/2)
		twin := b.again(t)
		if b.canApply(ast.Not) && b.src.oneIn(2) {
			twin = b.unary(ast.Not, twin)
		}
		return b.eitherWay(op, t.expr, twin)
	}
	left := b.src.between(1, size-2)
	if size >= 7 && !b.src.oneIn(4) {
		left = b.src.between(3, size-4)
	}
	return b.binary(op, b.guard(left), b.guard(size-1-left))
}

var (
	mirrored = [...]ast.Op{ast.Eq: ast.Eq, ast.Ne: ast.Ne, ast.Lt: ast.Gt, ast.Le: ast.Ge, ast.Gt: ast.Lt, ast.Ge: ast.Le}
	negated  = [...]ast.Op{ast.Eq: ast.Ne, ast.Ne: ast.Eq, ast.Lt: ast.Ge, ast.Le: ast.Gt, ast.Gt: ast.Le, ast.Ge: ast.Lt}
)

// compare returns a condition that means "left op right", in one of the spellings allowed.
func (b *builder) compare(op ast.Op, left, right ast.Expr) ast.Expr {
	negatable := b.canApply(ast.Not)
	switch b.src.weighted(
		provided(b.canApply(op), 12),
		provided(b.canApply(mirrored[op]), 3),
		provided(negatable && b.canApply(negated[op]), 1),
		provided(negatable && b.canApply(negated[mirrored[op]]), 1),
	) {
	case 1:
		return b.binary(mirrored[op], right, left)
	case 2:
		return b.unary(ast.Not, b.binary(negated[op], left, right))
	case 3:
		return b.unary(ast.Not, b.binary(negated[mirrored[op]], right, left))
	}
	return b.binary(op, left, right)
}
