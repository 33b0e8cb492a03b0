package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// effect returns an integer whose evaluation changes something, if there is anything to change.
func (b *builder) effect(size int) ast.Expr {
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.leaf(integer, max(size, 2)) }},
		{kit.If(b.Wants(ast.IncDecExpr), 3), func() ast.Expr { return b.incDec(size) }},
		{kit.If(b.Wants(ast.InlineAssignExpr), 3), func() ast.Expr { return b.assignment(integer, size) }},
	})()
}

func (b *builder) incDec(size int) ast.Expr {
	b.Require(b.mayWrite(b.access))
	before := b.access
	target, _ := b.target(size-1, true, ofKind(integer))
	if target == nil {
		return b.leaf(integer, 1)
	}
	b.reread(target, before)
	b.writes = true
	return counted(b, &ast.IncDec{Target: target, Op: kit.Pick(b.Source, ast.Add, ast.Add, ast.Sub), Prefix: b.OneIn(2)})
}

func (b *builder) assignment(k *kind, size int) ast.Expr {
	b.Require(b.mayWrite(b.access))
	u := b.update(size-1, true, func(other *kind) bool { return other == k })
	if u == nil {
		return b.leaf(k, 1)
	}
	b.writes = true
	return counted(b, &ast.InlineAssign{Target: u.Target, Compound: u.Compound, Op: u.Op, Value: u.Value})
}

// update returns the parts of an assignment, or nil if there is nothing to assign to.
func (b *builder) update(size int, inExpression bool, wanted func(*kind) bool) *ast.Update {
	before := b.access
	target, k := b.target(size/2, inExpression, wanted)
	if target == nil {
		return nil
	}
	if k != integer || !b.Can(ast.UpdateStmt) || b.Arithmetic == 0 || !b.mayRead(b.access) || b.Chance(55) {
		if v, isVar := target.(*ast.Var); isVar && k.isScalar() && size > 2 && b.readable(b.lookUp(v)) && b.OneIn(2+kit.If(k == integer, 3)) {
			return &ast.Update{Target: target, Value: b.fromItself(b.lookUp(v), size-2)}
		}
		u := &ast.Update{Target: target, Value: b.stored(k, size-1)}
		if ast.Equal(u.Value, target) && !b.OneIn(8) {
			b.Nodes -= ast.Size(target)
			u.Value = b.literal(k, size-1)
		}
		return u
	}
	b.reread(target, before)
	u := &ast.Update{Target: target, Compound: true, Op: b.Operator(b.Arithmetic.Preferring(kit.If(b.OneIn(2), kit.AdditiveOps)))}
	switch {
	case u.Op == ast.Mul:
		u.Value = b.signed(kit.Pick(b.Source, -1, 2, kit.If(b.repeats == 1, 2)+1))
	case u.Op == ast.Div || u.Op == ast.Mod:
		u.Value = b.divisor(size - 1)
	case b.OneIn(4):
		u.Value = b.Small(1)
	default:
		u.Value = b.stored(k, size-1)
	}
	return u
}

// fromItself returns a new value for v that reads v, before or after something else. A compiler may compute it in v's own place.
func (b *builder) fromItself(v *variable, size int) ast.Expr {
	self, other := func() ast.Expr { return b.read(v) }, func() ast.Expr { return b.operand(v.kind, max(size, 2)) }
	first, second := kit.SwapOneIn(b.Source, 2, self, other)
	if v.kind == integer {
		return b.bounded(integer, b.Binary(b.Operator(kit.AdditiveOps), first(), second()))
	}
	left, right := b.inTurn(first, second)
	e := b.Binary(b.Operator(b.Connectives), left, right)
	if b.OneIn(4) {
		e = b.Binary(b.Operator(b.Connectives), e, b.read(v))
	}
	return e
}

// comma returns an effect, followed by an expression.
func (b *builder) comma(size int, then func() ast.Expr) ast.Expr {
	first, second := b.inTurn(func() ast.Expr { return b.unused(size) }, then)
	return counted(b, &ast.Then{First: first, Second: second})
}

// unused returns an expression whose value will be dropped.
func (b *builder) unused(size int) ast.Expr {
	switch b.Weighted(kit.If(b.mayWrite(b.access), 4), 4, 1, 1) {
	case 0:
		return b.effect(size)
	case 1:
		if call, _ := b.call(size, func(k *kind) bool { return len(k.results) < 2 }); call != nil {
			return call
		}
	case 2:
		return b.expr(b.someKind(), size)
	}
	if b.Connectives == 0 || size < 3 || !b.mayWrite(b.access) {
		return b.integer(size)
	}
	test, effect := b.inTurn(func() ast.Expr { return b.condition(size / 2) }, func() ast.Expr {
		return b.Binary(b.Operator(b.Comparisons), b.effect(size/2), b.number())
	})
	return b.Binary(b.Operator(b.Connectives), test, effect)
}

// competing returns op with two operands, of which one changes what the other reads.
func (b *builder) competing(op ast.Op, size int) (_ ast.Op, left, right ast.Expr) {
	defer func(was *variable) { b.focus = was }(b.focus)
	isInteger := func(v *variable) bool { return v.kind == integer && b.sees(v) }
	f := b.pick(func(f *variable) bool {
		return slices.ContainsFunc(f.assigns, isInteger) && slices.Equal(f.results, []*kind{integer}) && b.callable(f.kind, b.access) && b.sees(f)
	})
	switch b.focus = b.pick(func(v *variable) bool { return isInteger(v) && !v.fixed }); {
	case f != nil && b.Chance(70):
		b.focus = f.assigns[slices.IndexFunc(f.assigns, isInteger)]
		left, right = b.read(b.focus), b.invoke(b.read(f), f.kind, size-3)
	case b.focus != nil:
		left = b.read(b.focus)
		right = b.changing(b.focus, size-2)
	default:
		left, right = b.leaf(integer, 2), b.effect(size-2)
	}
	left, right = kit.SwapOneIn(b.Source, 3, left, right)
	return op, left, right
}

// changing returns an integer whose evaluation assigns to v, if the program has such expressions.
func (b *builder) changing(v *variable, size int) ast.Expr {
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.effect(size) }},
		{kit.If(b.Wants(ast.IncDecExpr), 3), func() ast.Expr {
			return counted(b, &ast.IncDec{Target: b.write(v), Op: b.Operator(kit.AdditiveOps), Prefix: b.OneIn(2)})
		}},
		{kit.If(b.Wants(ast.InlineAssignExpr), 3), func() ast.Expr {
			return counted(b, &ast.InlineAssign{Target: b.write(v), Compound: b.OneIn(3), Op: ast.Add, Value: b.otherThan(v.Var)})
		}},
		{kit.If(b.Can(ast.LambdaExpr) && b.affords(2), 1), func() ast.Expr {
			k := functionOf(nil, []*kind{integer}, 1)
			return b.invoke(b.capturing(k, 0, v), k, 0)
		}},
	})()
}

// operands returns the arguments of a call or the items of a literal. Two of them may compete.
func (b *builder) operands(kinds []*kind, size int) (list []ast.Expr) {
	for len(list) < len(kinds) {
		rest := kinds[len(list):]
		if size > 1 && len(rest) > 1 && rest[0] == integer && rest[1] == integer && !b.constant && b.Can(ast.OpenOrder) && b.Chance(5*b.effects) {
			_, left, right := b.competing(ast.Add, size/len(kinds)+1)
			list = append(list, left, right)
		} else {
			list = append(list, b.stored(rest[0], size/len(kinds)))
		}
	}
	return list
}

// otherThan returns a leaf that is not spelled as e is.
func (b *builder) otherThan(e ast.Expr) ast.Expr {
	other := b.integer(1)
	if !ast.Equal(e, other) {
		return other
	}
	b.Nodes -= ast.Size(other)
	return b.factor()
}

// repeated returns e, which has just been made, to stand beside itself.
func (b *builder) repeated(e ast.Expr) ast.Expr {
	for n := range ast.All(e) {
		if ast.ConstructOf(n) == ast.InvokeExpr { // its fuel has been counted once
			b.Require(b.function.group == nil && b.repeats == 1 && b.function.isMain())
		}
	}
	b.Require(b.Can(ast.OpenOrder) || !b.writes)
	return b.Again(e)
}

// varied returns a copy of n to run instead of it. The last number that no safety rests on is another.
func (b *builder) varied(n ast.Node) ast.Node {
	b.Nodes += ast.Size(n)
	return b.withOtherNumber(n)
}

func (b *builder) withOtherNumber(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Number:
		b.Nodes--
		return b.factor()
	case *ast.Binary:
		if n.Op == ast.Div || n.Op == ast.Mod {
			return n
		}
	case *ast.Invoke:
		if len(n.Args) < 2 { // a first argument may bound a recursion
			return n
		}
	case *ast.Assign, *ast.Print, *ast.Return, *ast.ThrowValue, *ast.Discard, *ast.Unary, *ast.Then, *ast.Seq:
	default:
		return n
	}
	left := len(ast.AppendChildren(nil, n))
	return ast.MapChildren(n, func(child ast.Node) ast.Node {
		if left--; left > 0 {
			return child
		}
		return b.withOtherNumber(child)
	})
}
