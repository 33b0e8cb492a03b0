package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// A compiler works out an expression that has no variable, and then treats what is around it apart from the usual case.

// folded returns any expression with no variable.
func (b *builder) folded(k *kind, size int) ast.Expr {
	defer func(was bool) { b.constant = was }(b.constant)
	b.constant = true
	return b.expr(k, size)
}

// operand is expr, but often constant, so that constants stand next to variables.
func (b *builder) operand(k *kind, size int) ast.Expr {
	if size > 0 && !b.constant && k.isScalar() && b.Chance(kit.If(size > 1, 3*b.constants)+b.constants) {
		return b.folded(k, max(size, kit.Pick(b.Source, 2, 3, 5, 5)))
	}
	return b.expr(k, size)
}

const mostConstantDepth = 2

// constantOf returns a literal or, now and then, an operation that comes to n. It serves where not any value is safe.
func (b *builder) constantOf(n int) ast.Expr {
	if b.constantDepth < mostConstantDepth && b.Chance(3*b.constants) {
		return b.comingTo(n)
	}
	return b.Small(n)
}

// comingTo returns an operation on constants whose value is n, however division rounds.
func (b *builder) comingTo(n int) ast.Expr {
	b.constantDepth++
	defer func() { b.constantDepth-- }()
	d := b.Between(2, 5)
	by := func(op ast.Op, fits bool, left, right int) kit.Choice[func() ast.Expr] {
		return kit.Choice[func() ast.Expr]{Weight: kit.If(fits && b.CanApply(op), 2), Way: func() ast.Expr {
			return b.Binary(op, b.constantOf(left), b.constantOf(right))
		}}
	}
	factor := kit.Pick(b.Source, 1, -1, 2, d)
	return kit.Choose(b.Source, kit.Exprs{
		{0, func() ast.Expr { return b.Small(n) }},
		by(ast.Add, true, n-d, d),
		by(ast.Sub, true, n+d, d),
		by(ast.Mul, n%factor == 0, n/factor, factor),
		by(ast.Div, true, n*d+kit.If(n >= 0, b.Intn(d)), d),
		by(ast.Mod, n >= 0, n+(n+d)*b.Between(1, 2), n+d),
		{kit.If(b.CanApply(ast.Neg), 1), func() ast.Expr { return b.Unary(ast.Neg, b.constantOf(-n)) }},
		{kit.If(b.Wants(ast.CondExpr), 1), func() ast.Expr {
			holds := b.OneIn(2)
			return b.Cond(b.truthOf(holds), b.Small(n+kit.If(!holds, d)), b.Small(n+kit.If(holds, d)))
		}},
	})()
}

// truthOf returns a literal or an operation on constants, which holds or does not.
func (b *builder) truthOf(holds bool) ast.Expr {
	b.constantDepth++
	defer func() { b.constantDepth-- }()
	part := func(holds bool) ast.Expr {
		if b.constantDepth < mostConstantDepth && b.OneIn(4) {
			return b.truthOf(holds)
		}
		return b.Bool(holds)
	}
	return kit.Choose(b.Source, kit.Exprs{
		{2, func() ast.Expr { return b.Bool(holds) }},
		{kit.If(b.CanApply(ast.Not), 3), func() ast.Expr { return b.Unary(ast.Not, part(!holds)) }},
		{kit.If(b.Comparisons != 0, 3), func() ast.Expr {
			op, n := b.Operator(b.Comparisons), b.Intn(6)
			step := b.Between(-1, 1)
			for compares(op, -step) != holds {
				step = (step+2)%3 - 1
			}
			return b.Binary(op, b.constantOf(n), b.constantOf(n+step))
		}},
		{kit.If(b.Connectives != 0, 2), func() ast.Expr {
			op := b.Operator(b.Connectives)
			return b.EitherWay(op, part(holds), part(holds != (holds == (op == ast.Or) && b.OneIn(2))))
		}},
		{kit.If(b.Operators&kit.EqualityOps != 0, 1), func() ast.Expr {
			op, left := b.Operator(b.Operators&kit.EqualityOps), b.OneIn(2)
			return b.Binary(op, part(left), part(left == (holds == (op == ast.Eq))))
		}},
	})()
}

// compares reports whether a comparison holds of two numbers with some difference.
func compares(op ast.Op, difference int) bool {
	switch {
	case difference < 0:
		return op == ast.Lt || op == ast.Le || op == ast.Ne
	case difference > 0:
		return op == ast.Gt || op == ast.Ge || op == ast.Ne
	}
	return op == ast.Eq || op == ast.Le || op == ast.Ge
}

// constantInUse shows the value of a constant operation, which mostly stands beside a variable or a literal.
func (b *builder) constantInUse() {
	k := kit.Pick(b.Source, integer, truth)
	if b.pick(func(v *variable) bool { return v.kind == integer && b.sees(v) }) == nil {
		b.declare(integer, 1)
	}
	other := kit.Pick(b.Source, b.someVariable, b.someVariable, func(k *kind) ast.Expr { return b.literal(k, 1) })
	b.inSomePosition(k, func() ast.Expr {
		switch {
		case b.OneIn(8):
			return b.folded(k, kit.Pick(b.Source, 3, 5, 5, 7))
		case k == integer:
			return b.integerBeside(other)
		}
		return b.conditionBeside(other)
	})
}

// someVariable returns a variable of a kind if there is one, or else any leaf.
func (b *builder) someVariable(k *kind) ast.Expr {
	if v := b.pick(func(v *variable) bool { return v.kind == k && b.readable(v) }); v != nil {
		return b.read(v)
	}
	return b.expr(k, 1)
}

// integerBeside returns an operation on a constant one, and on a leaf that other makes.
func (b *builder) integerBeside(other func(*kind) ast.Expr) ast.Expr {
	op, leaf := b.Operator(b.Arithmetic), other(integer)
	if b.Wants(ast.CondExpr) && b.OneIn(6) {
		then, otherwise := kit.SwapOneIn(b.Source, 2, leaf, b.integer(1))
		return b.Cond(b.truthOf(b.OneIn(2)), then, otherwise)
	}
	if kit.DivisionOps.Has(int(op)) {
		return b.Binary(op, leaf, b.comingTo(kit.Pick(b.Source, 2, 3, -2, 1, -1, 7)))
	}
	return b.EitherWay(op, leaf, b.comingTo(b.Between(-2, 5)))
}

// conditionBeside is integerBeside for truth values. The constant mostly leaves the result to the other operand.
func (b *builder) conditionBeside(other func(*kind) ast.Expr) ast.Expr {
	test := func() ast.Expr {
		if b.OneIn(2) {
			return other(truth)
		}
		return b.Binary(b.Operator(b.Comparisons), other(integer), b.number())
	}
	switch b.Weighted(2, kit.If(b.Connectives != 0, 6), kit.If(b.Operators&kit.EqualityOps != 0, 1)) {
	case 0:
		return b.EitherWay(b.Operator(b.Comparisons), other(integer), b.comingTo(b.Between(-2, 5)))
	case 1:
		op, decides := b.Operator(b.Connectives), b.OneIn(4)
		left, right := kit.SwapOneIn(b.Source, 3, b.truthOf(decides == (op == ast.Or)), test())
		return b.Binary(op, left, right)
	}
	return b.EitherWay(b.Operator(b.Operators&kit.EqualityOps), b.truthOf(b.OneIn(2)), test())
}
