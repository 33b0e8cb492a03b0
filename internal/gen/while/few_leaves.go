package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// fewLeavesRoom is the least room for a dense statement. Smaller programs have better uses for their nodes.
const fewLeavesRoom = 48

// leafPool is the few leaves that a dense statement is made of. The first is the commonest.
type leafPool [3]term

// fewLeaves emits a statement of any small shape over very few leaves, so that they recur
// in every pattern: "a - a / b * b", "a * a > 0", "if a < b then c := a else c := b end".
func (b *Builder) fewLeaves() {
	size := b.Nodes
	variable := func(b *Builder, _ int) ast.Expr { return b.someVariable() }
	constant := func(b *Builder, _ int) ast.Expr {
		return b.Number(b.Fit(kit.Int(kit.Pick(b.Source, 1, 2, 2, 2, 3, 10, 2<<b.Intn(10)))))
	}
	pool := &leafPool{b.measure(variable, 1), b.measure(kit.Pick(b.Source, variable, constant), 1), b.measure(constant, 1)}
	b.Nodes = size // they count where they are used
	branching := b.Can(ast.IfStmt)
	switch b.Weighted(6, kit.If(branching, 5), kit.If(branching && b.Connectives != 0, 2), kit.If(branching, 1)) {
	case 0:
		b.Emit(b.Write(b.target(), b.poolTerm(pool, kit.Pick(b.Source, 2, 3, 3, 3, 4))))
	case 1:
		b.observeBranch(b.poolComparison(pool, kit.Pick(b.Source, 2, 2, 3)))
	case 2:
		b.observeBranch(b.Binary(b.Operator(b.Connectives), b.poolComparison(pool, 1), b.poolComparison(pool, 1)))
	case 3:
		left, right, v := pool[0], pool[1], b.target()
		test := b.EitherWay(b.anyComparison(), b.reuse(left), b.reuse(right))
		b.Emit(b.Branch(test, b.Write(v, b.reuse(left)), b.Write(v, b.reuse(right))))
	}
}

func (b *Builder) poolComparison(pool *leafPool, operands int) ast.Expr {
	left := b.poolTerm(pool, operands)
	if b.OneIn(3) {
		return b.Binary(b.anyComparison(), left, b.Small(0))
	}
	return b.Binary(b.anyComparison(), left, b.poolTerm(pool, 1))
}

// poolTerm leans to the left, as terms without brackets do.
func (b *Builder) poolTerm(pool *leafPool, operands int) ast.Expr {
	if operands == 1 {
		return b.reuse(pool[b.Weighted(5, 4, 1)])
	}
	onLeft := kit.Pick(b.Source, operands-1, b.Between(1, operands-1))
	op, left, right := b.anyArithmetic(), b.poolTerm(pool, onLeft), b.poolTerm(pool, operands-onLeft)
	if (op == ast.Div || op == ast.Mod) && b.estimate(right).Sign() == 0 {
		op = kit.Pick(b.Source, ast.Add, ast.Sub) // a failure would hide the rest of the program
	}
	return b.Binary(op, left, right)
}
