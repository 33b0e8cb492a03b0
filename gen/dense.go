package gen

import "github.com/semprop/semprop/ast"

// denseRoom is the least room for a dense statement. Smaller programs have better uses for their nodes.
const denseRoom = 48

// leafPool is the few leaves that a dense statement is made of. The first is the commonest.
type leafPool [3]term

// dense emits a statement of any small shape over very few leaves, so that they recur
// in every pattern: "a - a / b * b", "a * a > 0", "if a < b then c := a else c := b end".
func (b *builder) dense() {
	size := b.size
	variable := func(b *builder, _ int) ast.Expr { return b.someVariable() }
	constant := func(b *builder, _ int) ast.Expr {
		return b.number(b.g.numbers.fit(intOf(Pick(b.src, 1, 2, 2, 2, 3, 10, 2<<b.src.Intn(10)))))
	}
	pool := &leafPool{b.measure(variable, 1), b.measure(Pick(b.src, variable, constant), 1), b.measure(constant, 1)}
	b.size = size // they count where they are used
	branching := b.can(ast.IfStmt)
	switch b.src.weighted(6, provided(branching, 5), provided(branching && b.junctions != 0, 2), provided(branching, 1)) {
	case 0:
		b.emit(b.write(b.target(), b.denseTerm(pool, Pick(b.src, 2, 3, 3, 3, 4))))
	case 1:
		b.probe(b.denseComparison(pool, Pick(b.src, 2, 2, 3)))
	case 2:
		b.probe(b.binary(b.operator(b.junctions), b.denseComparison(pool, 1), b.denseComparison(pool, 1)))
	case 3:
		left, right, v := pool[0], pool[1], b.target()
		test := b.eitherWay(b.anyComparison(), b.again(left), b.again(right))
		b.emit(b.branch(test, b.write(v, b.again(left)), b.write(v, b.again(right))))
	}
}

func (b *builder) denseComparison(pool *leafPool, operands int) ast.Expr {
	left := b.denseTerm(pool, operands)
	if b.src.oneIn(3) {
		return b.binary(b.anyComparison(), left, b.small(0))
	}
	return b.binary(b.anyComparison(), left, b.denseTerm(pool, 1))
}

// denseTerm leans to the left, as terms without brackets do.
func (b *builder) denseTerm(pool *leafPool, operands int) ast.Expr {
	if operands == 1 {
		return b.again(pool[b.src.weighted(5, 4, 1)])
	}
	onLeft := Pick(b.src, operands-1, b.src.between(1, operands-1))
	op, left, right := b.anyArithmetic(), b.denseTerm(pool, onLeft), b.denseTerm(pool, operands-onLeft)
	if (op == ast.Div || op == ast.Mod) && b.estimate(right).Sign() == 0 {
		op = Pick(b.src, ast.Add, ast.Sub) // a failure would hide the rest of the program
	}
	return b.binary(op, left, right)
}
