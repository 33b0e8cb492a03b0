package gen

import "github.com/semprop/semprop/ast"

// guard returns a truth value, or an integer in the place of one.
func (b *builder) guard(size int) ast.Expr {
	if b.intGuards > 0 && size < 6 && b.src.Chance(b.intGuards) || b.comparisons == 0 && b.can(ast.IntGuard) && b.src.oneIn(2) {
		return b.integer(size - Pick(b.src, 0, 2))
	}
	return b.boolean(size)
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
	junctions, equalities := b.connectives&^(1<<ast.Not), b.comparisons&(1<<ast.Eq|1<<ast.Ne)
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
	from := b.readable()
	switch b.src.weighted(10, provided(size < 5 && from != 0, 8), 3, 1) {
	case 1:
		v := b.src.among(from)
		return b.eitherWay(op, b.read(v), b.near(b.guess[v]))
	case 2:
		return b.eitherWay(op, b.operand(size-2), b.notable())
	case 3:
		return b.twice(op, (size-1)/2)
	}
	left, right := b.split(max(size-1, 2))
	return b.binary(op, b.operand(left), b.integer(right))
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

// shielded returns the like of "y <> 0 and x / y > 1", where the right side fails unless the left stops it.
func (b *builder) shielded(op ast.Op) ast.Expr {
	divisor := b.measure((*builder).suspect, 0)
	shield := ast.Ne
	if op == ast.Or {
		shield = ast.Eq
	}
	quotient := b.binary(b.operator(b.g.operators&divisionOps), b.leaf(), b.again(divisor))
	return b.binary(op, b.compare(shield, divisor.expr, b.small(0)), b.binary(b.operator(b.comparisons), quotient, b.leaf()))
}

// suspect returns an expression that may well be 0.
func (b *builder) suspect(int) ast.Expr {
	if b.src.oneIn(3) {
		return b.someVariable()
	}
	return b.zero()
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
