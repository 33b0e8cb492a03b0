package script

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// loop emits one whose body has about size nodes, or now and then none.
func (b *builder) loop(size int) {
	n := kit.Pick(b.Source, 2, 3, 3, 3, 4, 4, 5, 1, 0, 9)
	body := func(*variable) {
		if !b.OneIn(kit.If(!b.terse, 20) + 8) {
			b.arm(max(size-8, 3), 4)
		}
	}
	array := b.pick(func(v *variable) bool { return v.element != nil && v.length < 10 && b.readable(v) })
	kit.Choose(b.Source, kit.Stmts{
		{8, func() { b.upTo(n, func() ast.Expr { return b.constantOf(n) }, body) }},
		{kit.If(array != nil && b.Can(ast.LengthExpr), 4), func() {
			b.upTo(array.length, func() ast.Expr { return counted(b, &ast.Length{Array: b.read(array)}) }, body)
		}},
		{kit.If(b.CanApply(ast.Mod), 1), func() {
			b.upTo(n+1, func() ast.Expr { return b.Binary(ast.Mod, b.integer(3), b.Small(n+2)) }, body)
		}},
		{kit.If(b.Can(ast.ForStmt), 4), func() { b.strided(n, body) }},
		{kit.If(b.Can(ast.WhileStmt), 6), func() { b.countingFirst(n, body) }},
	})()
}

// iterating emits a block in which write declares a counter, and emits a loop that runs its test up to n+1 times.
func (b *builder) iterating(n int, write func(counter *variable)) {
	b.emit(b.block(func() {
		b.spend(n)
		b.repeats *= n + 1
		write(b.bind(b.freshName(), integer).fix())
	}))
}

func (b *builder) loopBody(continues bool, write func()) ast.Stmt {
	return b.block(func() {
		b.inLoop, b.canBreak, b.canContinue, b.inTry = true, true, continues, false
		write()
	})
}

// step returns a statement that moves a counter by some amount.
func (b *builder) step(counter *variable, by int) ast.Stmt {
	op, amount := ast.Add, max(by, -by)
	if by < 0 {
		op = ast.Sub
	}
	b.Require(b.sees(counter))
	if b.Can(ast.UpdateStmt) && !b.OneIn(3) {
		return counted(b, &ast.Update{Target: b.read(counter), Compound: true, Op: op, Value: b.Small(amount)})
	}
	return b.Assign(counter.Name, b.Binary(op, b.read(counter), b.Small(amount)))
}

// compare returns "left op right", or the same written the other way round.
func (b *builder) compare(op ast.Op, left, right ast.Expr) ast.Expr {
	mirrored := map[ast.Op]ast.Op{ast.Lt: ast.Gt, ast.Le: ast.Ge, ast.Gt: ast.Lt, ast.Ge: ast.Le}[op]
	if !b.CanApply(op) || b.CanApply(mirrored) && b.OneIn(6) {
		return b.Binary(mirrored, right, left)
	}
	return b.Binary(op, left, right)
}

// alsoTesting sometimes gives a loop a second reason to stop.
func (b *builder) alsoTesting(test ast.Expr) ast.Expr {
	if b.CanApply(ast.And) && b.OneIn(8) {
		return b.EitherWay(ast.And, test, b.condition(4))
	}
	return test
}

// upTo emits a loop that counts from 0 to a bound of at most n.
func (b *builder) upTo(n int, bound func() ast.Expr, body func(counter *variable)) {
	b.iterating(n, func(i *variable) {
		test := b.compare(ast.Lt, b.read(i), bound())
		i.below = n
		if b.Can(ast.ForStmt) && (!b.Can(ast.WhileStmt) || !b.OneIn(5)) {
			b.emit(counted(b, &ast.For{Name: i.Name, Init: b.Small(0), Test: test, Step: b.step(i, 1), Body: b.loopBody(true, func() { body(i) })}))
			return
		}
		b.emit(counted(b, &ast.Declare{Name: i.Name, Init: b.Small(0)}))
		b.emit(b.While(test, b.loopBody(false, func() {
			b.emit(b.block(func() { body(i) }))
			b.emit(b.step(i, 1))
		})))
	})
}

// strided emits a for that counts up or down by any step. Its body may hurry the counter on.
func (b *builder) strided(n int, body func(counter *variable)) {
	by, start := kit.Pick(b.Source, -1, -1, 1, 1, 2, -2, 3), kit.Pick(b.Source, 0, 1, 1, -2)
	op, end := ast.Le, start+(n-1)*by
	if by < 0 {
		op, start, end = ast.Ge, start-(n-1)*by, start
	}
	b.iterating(n, func(i *variable) {
		s := &ast.For{Name: i.Name, Init: b.Small(start), Test: b.alsoTesting(b.compare(op, b.read(i), b.Small(end)))}
		b.access = access{}
		s.Step = b.step(i, by)
		if other := b.pick(func(v *variable) bool { return v.kind == integer && b.assignable(v) }); other != nil && b.Wants(ast.AssignEachStmt) && b.OneIn(3) {
			values := &ast.Tuple{Items: []ast.Expr{b.Binary(ast.Add, b.read(i), b.Small(by)), b.Binary(ast.Add, b.read(other), b.read(i))}}
			s.Step = counted(b, &ast.AssignEach{Targets: []ast.Expr{b.read(i), b.write(other)}, Value: counted(b, values)})
		}
		s.Body = b.loopBody(true, func() {
			hurry := func() { b.emit(b.Branch(b.test(), b.step(i, by), b.Skip())) }
			if b.OneIn(5) {
				hurry()
			}
			if body(i); b.OneIn(5) {
				b.attempt(hurry)
			}
		})
		b.emit(counted(b, s))
	})
}

// countingFirst emits a while that counts down before the rest of its body, so that this may continue.
func (b *builder) countingFirst(n int, body func(counter *variable)) {
	b.iterating(n+1, func(i *variable) {
		b.emit(counted(b, &ast.Declare{Name: i.Name, Init: b.Small(n)}))
		switch b.Weighted(3, kit.If(b.Can(ast.BreakStmt) && b.Can(ast.BoolExpr), 2), kit.If(b.Wants(ast.IncDecExpr) && b.Can(ast.OpenOrder), 2)) {
		case 0:
			b.emit(b.While(b.alsoTesting(b.compare(ast.Gt, b.read(i), b.Small(0))), b.loopBody(true, func() { b.emit(b.step(i, -1)); body(i) })))
		case 1:
			b.emit(b.While(b.Bool(true), b.loopBody(true, func() {
				b.emit(b.step(i, -1))
				b.emit(b.Branch(b.compare(ast.Lt, b.read(i), b.Small(0)), counted(b, &ast.Break{}), b.Skip()))
				body(i)
			})))
		default:
			count := counted(b, &ast.IncDec{Target: b.read(i), Op: ast.Sub, Prefix: b.OneIn(2)})
			b.emit(b.While(b.compare(ast.Gt, count, b.Small(0)), b.loopBody(true, func() { body(i) })))
		}
		if b.OneIn(2) {
			b.print(b.read(i))
		}
	})
}
