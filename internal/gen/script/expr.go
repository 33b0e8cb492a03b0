package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// expr returns an expression of a kind, with about size nodes.
func (b *builder) expr(k *kind, size int) ast.Expr {
	switch k {
	case integer:
		return b.integer(size)
	case truth:
		return b.condition(size)
	}
	if size > 4 && b.OneIn(5) {
		return b.ofAnyKind(k, size)
	}
	if b.Chance(65) {
		if e, _ := b.reach(size, anyVariable, ofKind(k)); e != nil {
			return e
		}
	}
	return b.literal(k, size)
}

// literal returns a new value of a kind.
func (b *builder) literal(k *kind, size int) ast.Expr {
	switch {
	case k == integer:
		return b.number()
	case k == truth:
		return b.Bool(b.OneIn(2))
	case k.isFunction:
		return b.lambda(k, size-1)
	case k.element != nil:
		return counted(b, &ast.ArrayLiteral{Items: b.operands(slices.Repeat([]*kind{k.element}, k.length), size-1)})
	}
	record := &ast.RecordLiteral{}
	for i, e := range b.operands(k.fields, size-1) {
		record.Fields = append(record.Fields, ast.FieldValue{Name: fieldNames[i], Value: e})
	}
	return counted(b, record)
}

// ofAnyKind returns one of the forms that every type has.
func (b *builder) ofAnyKind(k *kind, size int) ast.Expr {
	left, right := b.Split(size - 1)
	effects := kit.If(!b.constant && b.mayWrite(b.access), b.effects)
	return kit.Choose(b.Source, kit.Exprs{
		{4, func() ast.Expr { return b.leaf(k, size) }},
		{kit.If(b.Wants(ast.CondExpr), 6), func() ast.Expr { return b.choice(k, left, right) }},
		{kit.If(b.Wants(ast.ThenExpr), effects), func() ast.Expr { return b.comma(left, func() ast.Expr { return b.expr(k, right) }) }},
		{kit.If(b.Wants(ast.InlineAssignExpr), effects), func() ast.Expr { return b.assignment(k, size) }},
		{kit.If(effects > 0 && b.Can(ast.LambdaExpr) && b.affords(2), 1), func() ast.Expr {
			f := functionOf(b.someKinds(b.Intn(2)), []*kind{k}, 1)
			return b.invoke(b.lambda(f, size), f, 1)
		}},
		{kit.If(!b.constant && b.mayRead(b.access) && b.Wants(ast.ArrayLiteralExpr), 1), func() ast.Expr { return b.fromLiteral(arrayOf(k, b.Between(1, 3)), k, size) }},
		{kit.If(!b.constant && b.mayRead(b.access) && b.Wants(ast.RecordLiteralExpr), 1), func() ast.Expr { return b.fromLiteral(recordOf([]*kind{k, k}), k, size) }},
	})()
}

// fromLiteral selects from an array or a record as soon as it is made.
func (b *builder) fromLiteral(whole, k *kind, size int) ast.Expr {
	e, _ := b.part(b.literal(whole, size-2), whole, 1, ofKind(k))
	b.reads = true
	return e
}

// choice returns a conditional expression. Its branches are often alike, which invites a rewrite.
func (b *builder) choice(k *kind, testSize, size int) ast.Expr {
	var otherwise ast.Expr
	test, then := b.inTurn(func() ast.Expr { return b.condition(testSize) }, func() (then ast.Expr) {
		if k.isScalar() && b.OneIn(4) {
			then = b.expr(k, size/2)
			otherwise = b.varied(then).(ast.Expr)
			return then
		}
		then, otherwise = b.inTurn(func() ast.Expr { return b.expr(k, size/2) }, func() ast.Expr { return b.expr(k, size/2) })
		return then
	})
	return b.Cond(test, then, otherwise)
}

// leaf returns a variable, a part of one, a call or a literal.
func (b *builder) leaf(k *kind, size int) ast.Expr {
	if size > 1 || b.Chance(72) {
		composite := size > 1 || b.Chance(4*b.objects)
		if e, _ := b.reach(size, func(v *variable) bool { return v.isScalar() != composite }, ofKind(k)); e != nil {
			return e
		}
		if e, _ := b.reach(size, anyVariable, ofKind(k)); e != nil {
			return e
		}
	}
	return b.literal(k, size)
}

func (b *builder) number() ast.Expr {
	n := b.Draw()
	if !b.FewNumbers && b.Chance(25+kit.If(b.constant, 25)) { // so that quotients, and what is computed from them, are seldom 0
		n = b.Fit(kit.Int(b.Between(3, 30)))
	}
	if most := 17 + kit.If(b.wide, 17); !b.unbounded && n.Width() > most {
		n = b.Fit(kit.Int(kit.Pick(b.Source, 1000, 255, -256, 10000)))
	}
	if b.wide && b.OneIn(8) {
		n = b.Fit(kit.Int(kit.Pick(b.Source, 1<<31-1, 1<<31, -1<<31, 1<<32, 1<<32-1, 1<<24, 1<<30, 1_000_000, 1_000_000_000, 1<<18)))
	}
	return b.Number(n)
}

// factor returns a small constant other than 0, which a product or a quotient can have.
func (b *builder) factor() ast.Expr {
	return b.signed(kit.Pick(b.Source, 2, 2, 3, 1, -1, 4, -2, 5, 7, -3, 8, 10))
}

// signed returns a constant for n, or for its magnitude if numbers have no sign.
func (b *builder) signed(n int) ast.Expr {
	if !b.Can(ast.NegativeNumber) {
		n = max(n, -n)
	}
	return b.constantOf(n)
}

func (b *builder) integer(size int) ast.Expr {
	if size <= 1 {
		return b.leaf(integer, size)
	}
	left, right := b.Split(size - 1)
	variables := kit.If(!b.constant, 1)
	return kit.Choose(b.Source, kit.Exprs{
		{kit.If(size > 2 && b.Arithmetic != 0, 24+kit.If(b.constant, 24)), func() ast.Expr { return b.arithmetic(left, right) }},
		{1 + 8*variables, func() ast.Expr { return b.leaf(integer, size) }},
		{kit.If(b.CanApply(ast.Neg), 3), func() ast.Expr { return b.negated(size) }},
		{kit.If(size > 3, 6), func() ast.Expr { return b.ofAnyKind(integer, size) }},
		{variables * b.constants, func() ast.Expr { return b.folded(integer, size) }},
		{kit.If(b.mayWrite(b.access), variables*b.effects), func() ast.Expr { return b.effect(size) }},
		{kit.If(size > 4 && b.Can(ast.OpenOrder), variables*b.effects), func() ast.Expr { return b.Binary(b.competing(b.Operator(kit.AdditiveOps), size)) }},
		{kit.If(size > 2, 4), func() ast.Expr { return b.identity(size) }},
		{kit.If(b.Can(ast.LengthExpr), variables), func() ast.Expr { return b.length(size) }},
	})()
}

func (b *builder) negated(size int) ast.Expr {
	if b.OneIn(4) {
		return b.Unary(ast.Neg, b.Unary(ast.Neg, b.integer(size-2)))
	}
	return b.Unary(ast.Neg, b.integer(size-1))
}

func (b *builder) length(size int) ast.Expr {
	if e, _ := b.reach(size-1, anyVariable, func(k *kind) bool { return k.element != nil }); e != nil {
		return counted(b, &ast.Length{Array: e})
	}
	return b.leaf(integer, size)
}

func (b *builder) arithmetic(left, right int) ast.Expr {
	op := b.Operator(b.Arithmetic)
	switch {
	case op == ast.Div || op == ast.Mod:
		return b.Binary(op, b.operand(integer, left), b.divisor(right))
	case op == ast.Mul && !b.unbounded && (b.wide || left+right > 4 || !b.CanApply(ast.Mod)):
		return b.EitherWay(op, b.operand(integer, left+right-1), b.factor())
	}
	return b.Binary(op, b.operand(integer, left), b.operand(integer, right))
}

// divisor returns an integer that is not 0.
func (b *builder) divisor(size int) ast.Expr {
	switch {
	case b.Unsafe():
		return b.integer(size)
	case size < 3 || b.OneIn(3):
		return b.factor()
	case b.CanApply(ast.Mod) && b.OneIn(2):
		n := b.Between(2, 5)
		return b.Binary(b.Operator(kit.AdditiveOps), b.Binary(ast.Mod, b.integer(size-2), b.Small(n)), b.Small(n+b.Intn(3)))
	case b.Wants(ast.CondExpr) && b.OneIn(2):
		return b.Cond(b.condition(size-2), b.factor(), b.factor())
	}
	return b.Binary(b.Operator(kit.AdditiveOps), b.Binary(ast.Mul, b.integer(size-2), b.Small(2)), b.Small(1))
}

// identity returns an operation that a law of arithmetic simplifies, though its operand may have an effect.
func (b *builder) identity(size int) ast.Expr {
	var e ast.Expr
	if !b.constant && b.mayWrite(b.access) && b.OneIn(2) {
		e = b.effect(size - 2)
	} else {
		e = b.integer(size - 2)
	}
	switch b.Weighted(2, 1, 1, 1, 1) {
	case 0:
		return b.EitherWay(ast.Mul, e, b.signed(kit.Pick(b.Source, 0, 0, 1, -1, 2)))
	case 1:
		return b.EitherWay(b.Operator(kit.AdditiveOps), e, b.Small(0))
	case 2:
		return b.Binary(b.Operator(b.Divisions), e, b.signed(kit.Pick(b.Source, 1, -1, 2, 4)))
	case 3:
		return b.Binary(b.Operator(kit.AdditiveOps), e, b.repeated(e))
	}
	op := b.Operator(kit.AdditiveOps)
	return b.EitherWay(op, b.EitherWay(b.Operator(kit.AdditiveOps), e, b.number()), b.number())
}

// stored is expr for a value that may feed its own computation, in a later iteration or call.
func (b *builder) stored(k *kind, size int) ast.Expr { return b.bounded(k, b.operand(k, size)) }

// bounded keeps a stored product from growing without bound.
func (b *builder) bounded(k *kind, e ast.Expr) ast.Expr {
	if k != integer || b.unbounded || !b.CanApply(ast.Mod) || growth(e) <= kit.If(b.repeats == 1 && b.function.isMain(), 3)+2 {
		return e
	}
	return b.Binary(ast.Mod, e, b.Fitting(kit.Pick(b.Source, 1009, 100, 97, 256, 10007)))
}

// growth is about how many times larger than its variables an integer can be.
func growth(e ast.Expr) int {
	const product = 100
	switch e := e.(type) {
	case *ast.Number:
		return 0
	case *ast.Unary:
		return growth(e.Operand)
	case *ast.Cond:
		return max(growth(e.Then), growth(e.Else))
	case *ast.Then:
		return growth(e.Second)
	case *ast.Binary:
		left, right := growth(e.Left), growth(e.Right)
		switch {
		case e.Op == ast.Mod:
			return right
		case e.Op == ast.Div:
			return left
		case e.Op == ast.Mul && left > 0 && right > 0:
			return product
		case e.Op == ast.Mul:
			return 3 * (left + right)
		}
		return left + right
	}
	return 1
}
