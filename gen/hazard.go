package gen

import "github.com/semprop/semprop/ast"

// Code that fails, and the places where a careless rewrite loses or gains the failure.

// failure returns a small expression that is likely to fail, if the Config has any.
func (b *builder) failure(int) ast.Expr {
	divisions := b.g.operators & divisionOps
	if unset := b.visible &^ b.defined; unset != 0 && (divisions == 0 || b.src.Chance(60)) {
		return b.read(b.src.among(unset))
	}
	if divisions == 0 {
		return b.leaf()
	}
	if b.src.oneIn(3) {
		divisions = divisions.preferring(1 << ast.Div)
	}
	return b.binary(b.operator(divisions), b.leaf(), b.zero())
}

// zeros returns the variables that are likely to hold 0.
func (b *builder) zeros() (zeros bitset) {
	for v := range (b.readable() &^ b.locked).all() {
		zeros.put(v, b.guess[v].Sign() == 0)
	}
	return zeros
}

// zero returns an expression that is likely to be 0, and often does not look it.
func (b *builder) zero() ast.Expr {
	zeros, fixed := b.zeros(), b.readable()&b.pristine
	switch b.src.weighted(3, provided(zeros != 0, 12), provided(fixed != 0 && b.canApply(ast.Sub), 1)) {
	case 1:
		return b.read(b.src.among(zeros))
	case 2:
		v := b.src.among(fixed)
		return b.binary(ast.Sub, b.read(v), b.number(b.guess[v]))
	}
	return b.small(0)
}

// suspect returns an expression that may well be 0.
func (b *builder) suspect(int) ast.Expr {
	if b.src.oneIn(3) {
		return b.someVariable()
	}
	return b.zero()
}

// hazard returns a failure, alone or beside a constant or another failure.
func (b *builder) hazard() ast.Expr {
	switch b.src.weighted(3, provided(b.arithmetic != 0, 2), provided(b.arithmetic != 0, 1)) {
	case 1:
		return b.eitherWay(b.operator(b.arithmetic), b.failure(0), b.notable())
	case 2:
		return b.binary(b.operator(b.arithmetic), b.failure(0), b.failure(0))
	}
	return b.failure(0)
}

// trap emits code in which a failure is all that matters of an expression, or in which one never happens.
func (b *builder) trap(room int) {
	b.traps--
	switch b.src.weighted(10, 10, 7, provided(b.can(ast.WhileStmt), 4), provided(b.visible&^b.defined != 0, 10)) {
	case 0:
		b.emit(b.write(b.target(), b.absorbed()))
	case 1:
		b.probe(b.foregone())
	case 2:
		b.discarded()
	case 3:
		if b.zeros() == 0 {
			b.holding(intOf(0))
		}
		b.dormant = true
		b.loop(min(room, 12))
		b.dormant = false
	case 4:
		b.emit(b.write(b.target(), b.rivals()))
	}
}

// rivals returns an operation that can fail in two ways, so that the order of evaluation shows.
func (b *builder) rivals() ast.Expr {
	unset := b.visible &^ b.defined
	v := b.src.among(unset)
	switch b.src.weighted(1, 1, provided(unset != only(v), 2)) {
	case 1:
		return b.binary(b.operator(b.g.operators&divisionOps), b.read(v), b.zero())
	case 2:
		return b.binary(b.operator(b.arithmetic), b.read(v), b.read(b.src.among(unset&^only(v))))
	}
	return b.eitherWay(b.operator(b.arithmetic), b.read(v), b.binary(ast.Div, b.leaf(), b.zero()))
}

// absorbed returns an operation that fails, though algebra gives it a value.
func (b *builder) absorbed() ast.Expr {
	switch b.src.weighted(3, 2, 2, 2, 1) {
	case 0:
		return b.eitherWay(ast.Mul, b.failure(0), b.small(0))
	case 1:
		return b.binary(ast.Mod, b.failure(0), b.small(Pick(b.src, 1, -1)))
	case 2:
		t := b.measure((*builder).failure, 0)
		return b.binary(Pick(b.src, ast.Sub, ast.Sub, ast.Div, ast.Mod), t.expr, b.again(t))
	case 3:
		t := b.measure(Pick(b.src, (*builder).suspect, (*builder).failure), 0)
		if b.src.oneIn(2) {
			return b.binary(Pick(b.src, ast.Div, ast.Mod), b.small(0), t.expr)
		}
		return b.binary(Pick(b.src, ast.Div, ast.Mod), b.again(t), t.expr)
	}
	return b.cancellation(b.measure((*builder).suspect, 0), Pick(b.src, ast.Mul, ast.Div))
}

// foregone returns a condition that fails, though logic gives it a value.
func (b *builder) foregone() ast.Expr {
	if b.src.Chance(55) {
		t := b.measure((*builder).failure, 0)
		return b.binary(b.operator(b.g.operators&comparisonOps), t.expr, b.again(t))
	}
	t, conjunction := b.measure((*builder).failingGuard, 0), b.src.oneIn(2)
	op := ast.Or
	if conjunction {
		op = ast.And
	}
	if b.src.oneIn(3) {
		return b.binary(op, t.expr, b.unary(ast.Not, b.again(t)))
	}
	return b.binary(op, t.expr, b.boolLiteral(!conjunction))
}

func (b *builder) failingGuard(int) ast.Expr {
	if b.intGuards > 0 && b.src.oneIn(2) {
		return b.failure(0)
	}
	return b.eitherWay(b.operator(b.comparisons), b.failure(0), b.leaf())
}

// discarded emits code that could be left out, but for a failure.
func (b *builder) discarded() {
	switch b.src.Intn(5) {
	case 0:
		v := b.target()
		b.emit(b.write(v, b.failure(0)))
		b.emit(b.write(v, b.leaf()))
	case 1:
		b.emit(b.branch(b.failingGuard(0), b.skip(), b.skip()))
	case 2:
		b.twinBranches(b.failingGuard(0), 2)
	case 3:
		b.emit(b.while(b.failingGuard(0), b.skip()))
	case 4:
		v := b.target()
		b.emit(b.write(v, b.nonZero(1)))
		b.emit(b.write(v, b.failure(0)))
	}
}

// shielded returns the like of "y <> 0 and x / y > 1", where the right side fails unless the left stops it.
func (b *builder) shielded(op ast.Op) ast.Expr {
	if b.src.oneIn(3) {
		if op == ast.And {
			return b.binary(op, b.falsehood(), b.failingGuard(0))
		}
		v := b.measure((*builder).nonZero, 1)
		return b.binary(op, b.compare(ast.Le, v.expr, b.again(v)), b.failingGuard(0))
	}
	divisor := b.measure((*builder).suspect, 0)
	shield := ast.Ne
	if op == ast.Or {
		shield = ast.Eq
	}
	test := b.compare(shield, divisor.expr, b.small(0))
	return b.binary(op, test, b.binary(b.operator(b.comparisons), b.dividedBy(divisor), b.leaf()))
}

// guardedDivision emits the like of "if y <> 0 then x := z / y else skip end".
func (b *builder) guardedDivision() {
	divisor, defined := b.measure((*builder).suspect, 0), b.defined
	test := b.compare(ast.Ne, divisor.expr, b.small(0))
	then := b.write(b.target(), b.dividedBy(divisor))
	b.defined = defined
	b.emit(b.branch(test, then, b.block(1)))
}

func (b *builder) dividedBy(divisor term) ast.Expr {
	return b.binary(b.operator(b.g.operators&divisionOps), b.leaf(), b.again(divisor))
}
