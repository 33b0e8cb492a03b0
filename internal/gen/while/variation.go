package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The left side of a rewrite rule is a small term whose parts repeat, or nearly
// do. Independent choices seldom make one, so here one part is made from another.

// variation emits a statement or two whose parts are related.
func (b *Builder) variation(room int) {
	branching := b.Can(ast.IfStmt)
	kit.Choose(b.Source, kit.Stmts{
		{4, func() { b.Emit(b.Write(b.target(), b.chain(b.anyArithmetic()))) }},
		{kit.If(room >= 8, 8), func() { b.Emit(b.Write(b.target(), b.withVariant(b.anyArithmetic(), b.simpleOperation))) }},
		{kit.If(room >= 11 && branching, 3), func() { b.observeBranch(b.withVariant(b.anyComparison(), b.simpleOperation)) }},
		{kit.If(room >= 11 && branching && b.Connectives != 0, 8), func() {
			b.observeBranch(b.withVariant(b.Operator(b.Connectives), b.simpleComparison))
		}},
		{kit.If(room >= 9 && branching, 4), func() { b.observeBranch(b.chain(b.anyComparison())) }},
		{kit.If(room >= 7 && branching, 3), b.threshold},
		{kit.If(room >= 9, 3), b.updates},
		{kit.If(room >= 48, 18), b.fewLeaves}, // smaller programs have better uses for their nodes
	})()
}

// anyArithmetic returns an operator whatever the case's swarm, but no product that would let numbers explode.
func (b *Builder) anyArithmetic() ast.Op {
	ops := b.Operators & kit.ArithmeticOps &^ kit.If[kit.Set](!b.mayMultiply(), 1<<ast.Mul)
	op := b.Operator(ops.Preferring(^kit.If(b.OneIn(3), kit.DivisionOps)))
	b.growth += kit.If(op == ast.Mul, b.Iterations) // a product may double the length of a number
	return op
}

func (b *Builder) anyComparison() ast.Op { return b.Operator(b.Operators & kit.ComparisonOps) }

// simpleOperation returns an operation on two leaves, of which at most one is a literal.
func (b *Builder) simpleOperation() ast.Expr {
	op := b.anyArithmetic()
	if divides(op) {
		return b.Binary(op, b.someVariable(), b.nonZero())
	}
	return b.EitherWay(op, b.someVariable(), b.leaf())
}

func (b *Builder) simpleComparison() ast.Expr {
	e := b.someVariable()
	return b.Binary(b.anyComparison(), e, kit.Pick(b.Source, b.someVariable, func() ast.Expr { return b.near(e) })())
}

// withVariant applies op to an operation and a variant of it: "(a - b) * (b - a)", "a < b or a = b", "a * b + a * c".
func (b *Builder) withVariant(op ast.Op, build func() ast.Expr) ast.Expr {
	t := b.term(build)
	return b.unlikelyToFail(op, t.expr, b.variant(t))
}

// variant returns the operation t with its operands exchanged, or another operator, or another operand.
func (b *Builder) variant(t term) ast.Expr {
	e := *b.reuse(t).(*ast.Binary)
	b.Nodes-- // the operator is made anew
	switch b.Weighted(kit.If(!divides(e.Op), 2), 2+kit.If(e.Op.IsComparison(), 3), 2, 3) {
	case 0:
		e.Left, e.Right = e.Right, e.Left
	case 1:
		switch {
		case e.Op.IsComparison():
			e.Op = b.anyComparison()
		case divides(e.Op):
			e.Op = b.anyArithmetic()
		default:
			e.Op = b.Operator(b.Operators & kit.AdditiveOps)
		}
	case 2:
		b.Nodes -= ast.Size(e.Left)
		e.Left = b.someVariable()
	case 3:
		b.Nodes -= ast.Size(e.Right)
		if e.Op.IsComparison() && b.OneIn(2) {
			e.Right = b.near(e.Right)
		} else {
			e.Right = b.nonZero()
		}
	}
	return b.Binary(e.Op, e.Left, e.Right)
}

// chain returns "a op1 k op m" for constants that are equal or related, or that put a comparison on its edge.
func (b *Builder) chain(op ast.Op) ast.Expr {
	k := kit.Pick(b.Source, 2, 2, 2, 3, 4, 4, 8, 10, 16, -1, -2, 1)
	inner := b.Binary(b.anyArithmetic(), b.someVariable(), b.Small(k))
	if op.IsComparison() {
		return b.Binary(op, inner, b.near(inner))
	}
	return b.Binary(op, inner, b.Small(kit.Pick(b.Source, k, k, k, -k, 2*k, 2, 1)))
}

// threshold emits a test of a variable that holds a round number, or one next to it.
func (b *Builder) threshold() {
	n := b.EncodingEdge(b.Source)
	if b.Can(ast.IntGuard) && b.OneIn(4) {
		// A host that keeps only the low bits takes these for false.
		b.observeBranch(b.Read(b.variableWith(b.Fit(kit.Pick(b.Source, b.Moduli...)))))
		return
	}
	v := b.variableWith(b.Fit(kit.Plus(n, kit.Pick(b.Source, 0, 0, 1, -1))))
	b.observeBranch(b.Binary(b.anyComparison(), b.Read(v), b.Number(n)))
}

// updates emits two updates of one variable, which an optimiser may join.
func (b *Builder) updates() {
	v := b.target()
	for range 2 {
		b.Emit(b.Write(v, b.Binary(b.anyArithmetic(), b.Read(v), b.nonZero())))
	}
}

// fewLeaves emits a statement of any small shape over very few leaves, so that they recur
// in every pattern: "a - a / b * b", "a * a > 0", "if a < b then c := a else c := b end".
func (b *Builder) fewLeaves() {
	size := b.Nodes
	constant := func() ast.Expr { return b.Number(b.Fit(kit.Int(kit.Pick(b.Source, 1, 2, 2, 2, 3, 10, 2<<b.Intn(10))))) }
	leaves := []term{b.term(b.someVariable), b.term(kit.Pick(b.Source, b.someVariable, constant)), b.term(constant)}
	b.Nodes = size                                                              // they count where they are used
	leaf := func(bool) ast.Expr { return b.reuse(leaves[b.Weighted(5, 4, 1)]) } // favours the first
	comparison := func(operands int) ast.Expr {
		left := b.grouping(operands, true, leaf)
		if b.OneIn(3) {
			return b.Binary(b.anyComparison(), left, b.Small(0))
		}
		return b.Binary(b.anyComparison(), left, leaf(false))
	}
	branching := b.Can(ast.IfStmt)
	kit.Choose(b.Source, kit.Stmts{
		{6, func() { b.Emit(b.Write(b.target(), b.grouping(kit.Pick(b.Source, 2, 3, 3, 3, 4), true, leaf))) }},
		{kit.If(branching, 5), func() { b.observeBranch(comparison(kit.Pick(b.Source, 2, 2, 3))) }},
		{kit.If(branching && b.Connectives != 0, 2), func() { b.observeBranch(b.Binary(b.Operator(b.Connectives), comparison(1), comparison(1))) }},
		{kit.If(branching, 1), func() {
			left, right, v := leaves[0], leaves[1], b.target()
			test := b.EitherWay(b.anyComparison(), b.reuse(left), b.reuse(right))
			b.Emit(b.Branch(test, b.Write(v, b.reuse(left)), b.Write(v, b.reuse(right))))
		}},
	})()
}
