package gen

import "github.com/semprop/semprop/ast"

// The left side of a rewrite rule is a small term whose parts repeat, or nearly
// do. Independent choices seldom make one, so here one part is made from another.

// variation emits a statement or two whose parts are related.
func (b *builder) variation(room int) {
	branching := b.can(ast.IfStmt)
	switch b.src.weighted(
		4,
		provided(room >= 8, 8),
		provided(room >= 11 && branching, 3),
		provided(room >= 11 && branching && b.junctions != 0, 8),
		provided(room >= 9 && branching, 4),
		provided(room >= 7 && branching, 3),
		provided(room >= 9, 3),
		provided(room >= denseRoom, 18),
	) {
	case 0:
		b.emit(b.write(b.target(), b.chain(b.anyArithmetic())))
	case 1:
		b.emit(b.write(b.target(), b.siblings(b.anyArithmetic(), (*builder).simpleOperation)))
	case 2:
		b.probe(b.siblings(b.anyComparison(), (*builder).simpleOperation))
	case 3:
		b.probe(b.siblings(b.operator(b.junctions), (*builder).simpleComparison))
	case 4:
		b.probe(b.chain(b.anyComparison()))
	case 5:
		b.threshold()
	case 6:
		b.updates()
	case 7:
		b.dense()
	}
}

// anyArithmetic returns an operator whatever the case's style, but no product that would let numbers explode.
func (b *builder) anyArithmetic() ast.Op {
	ops := b.g.operators & arithmeticOps
	if !b.mayMultiply() {
		ops &^= 1 << ast.Mul
	}
	if b.src.oneIn(3) {
		ops = ops.preferring(^divisionOps)
	}
	op := b.operator(ops)
	b.growth += provided(op == ast.Mul, b.trips)
	return op
}

func (b *builder) anyComparison() ast.Op { return b.operator(b.g.operators & comparisonOps) }

// simpleOperation returns an operation on two leaves, of which at most one is a literal.
func (b *builder) simpleOperation(int) ast.Expr {
	op := b.anyArithmetic()
	if op == ast.Div || op == ast.Mod {
		return b.binary(op, b.someVariable(), b.nonZero(1))
	}
	return b.eitherWay(op, b.someVariable(), b.leaf())
}

func (b *builder) simpleComparison(int) ast.Expr {
	e := b.someVariable()
	return b.binary(b.anyComparison(), e, Pick(b.src, (*builder).someVariable, func(b *builder) ast.Expr { return b.near(e) })(b))
}

// siblings applies op to an operation and a variant of it: "(a - b) * (b - a)", "a < b or a = b", "a * b + a * c".
func (b *builder) siblings(op ast.Op, build func(*builder, int) ast.Expr) ast.Expr {
	t := b.measure(build, 3)
	twin := b.variant(t)
	if (op == ast.Div || op == ast.Mod) && b.daring == 0 && b.estimate(twin).Sign() == 0 {
		op = b.operator(b.g.operators & arithmeticOps &^ (1 << ast.Mul) &^ divisionOps)
	}
	return b.binary(op, t.expr, twin)
}

// variant returns the operation t with its operands exchanged, or another operator, or another operand.
func (b *builder) variant(t term) ast.Expr {
	e := *b.again(t).(*ast.Binary)
	b.size-- // the operator is made anew
	divides := e.Op == ast.Div || e.Op == ast.Mod
	switch b.src.weighted(provided(!divides, 2), 2+provided(e.Op.IsComparison(), 3), 2, 3) {
	case 0:
		e.Left, e.Right = e.Right, e.Left
	case 1:
		switch {
		case e.Op.IsComparison():
			e.Op = b.anyComparison()
		case divides:
			e.Op = b.anyArithmetic()
		default:
			e.Op = b.operator(b.g.operators & (1<<ast.Add | 1<<ast.Sub))
		}
	case 2:
		b.size -= ast.Size(e.Left)
		e.Left = b.someVariable()
	case 3:
		b.size -= ast.Size(e.Right)
		if e.Op.IsComparison() && b.src.oneIn(2) {
			e.Right = b.near(e.Right)
		} else {
			e.Right = b.nonZero(1)
		}
	}
	return b.binary(e.Op, e.Left, e.Right)
}

// chain returns "a op1 k op m" for constants that are equal or related, or that put a comparison on its edge.
func (b *builder) chain(op ast.Op) ast.Expr {
	k := Pick(b.src, 2, 2, 2, 3, 4, 4, 8, 10, 16, -1, -2, 1)
	inner := b.binary(b.anyArithmetic(), b.someVariable(), b.small(k))
	if op.IsComparison() {
		return b.binary(op, inner, b.near(inner))
	}
	return b.binary(op, inner, b.small(Pick(b.src, k, k, k, -k, 2*k, 2, 1)))
}

// threshold emits a test of a variable that holds a round number, or one next to it.
func (b *builder) threshold() {
	n := b.g.numbers.encodingEdge(b.src)
	if b.can(ast.IntGuard) && b.src.oneIn(4) {
		// A host that keeps only the low bits takes these for false.
		b.probe(b.read(b.holding(b.g.numbers.fit(Pick(b.src, b.g.numbers.moduli...)))))
		return
	}
	v := b.holding(b.g.numbers.fit(plus(n, Pick(b.src, 0, 0, 1, -1))))
	b.probe(b.binary(b.anyComparison(), b.read(v), b.number(n)))
}

// updates emits two updates of one variable, which an optimiser may join.
func (b *builder) updates() {
	v := b.target()
	for range 2 {
		b.emit(b.write(v, b.binary(b.anyArithmetic(), b.read(v), b.nonZero(1))))
	}
}
