package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

func (b *builder) jumpWeights() []int {
	return []int{
		kit.If(b.canBreak && b.Can(ast.BreakStmt), 3), kit.If(b.canContinue && b.Wants(ast.ContinueStmt), 4),
		kit.If(b.canThrow && b.Wants(ast.ThrowValueStmt), 4), kit.If(!b.function.isMain() && b.Can(ast.ReturnStmt), 2),
	}
}

// canJump reports whether there is somewhere to jump to. A large function seldom returns early, since that hides the rest of it.
func (b *builder) canJump() bool {
	weights := b.jumpWeights()
	return slices.Max(weights[:3]) > 0 || weights[3] > 0 && (b.function.kind.fuel < 100 || b.OneIn(4))
}

func (b *builder) jump() {
	switch b.Weighted(b.jumpWeights()...) {
	case 0:
		b.Require(b.canBreak)
		b.emit(counted(b, &ast.Break{}))
	case 1:
		b.emit(counted(b, &ast.Continue{}))
	case 2:
		b.throw()
	default:
		b.returning(kit.Pick(b.Source, 1, 1, 3, 5))
	}
}

func (b *builder) throw() {
	b.emit(counted(b, &ast.ThrowValue{Value: b.stored(integer, kit.Pick(b.Source, 1, 1, 3))}))
}

func (b *builder) guardedJump() { b.emit(b.Branch(b.test(), b.block(b.jump), b.Skip())) }

// arm emits a part of an if, a try or a switch, which ends with a jump in some percentage of cases.
func (b *builder) arm(size, jumps int) {
	jumping := b.canJump() && b.Chance(min(jumps*(2+b.jumps)/4, 85))
	if !jumping || size > 4 {
		b.fill(max(size-kit.If(jumping, 2), 1))
	}
	if jumping && b.attempt(b.jump) && b.OneIn(16) {
		b.attempt(b.trace) // dead code
	}
}

// branch emits an if. Nests of them, with arms that are empty, alike or leave, are what minifiers rewrite.
func (b *builder) branch(size int) {
	test := b.test()
	left, right := b.Split(size - 4)
	arm := func(size int) ast.Stmt {
		return b.block(func() {
			switch b.Weighted(8, 1, kit.If(size > 4, 3), 3) {
			case 0:
				b.arm(size, 30)
			case 2:
				b.branch(size)
			case 3:
				b.arm(min(size, 4), 50)
			}
		})
	}
	switch b.Weighted(5, 8, 2) {
	case 0:
		b.emit(b.Branch(test, arm(size-4), b.Skip()))
	case 1:
		b.emit(b.Branch(test, arm(left), arm(right)))
	default:
		then := b.block(func() { b.arm(min(left, 7), 30) })
		b.emit(b.Branch(test, then, b.varied(then).(ast.Stmt)))
	}
}

// chain emits two to four arms that all do one thing with different values, each under the else of the one before
// or, if they leave, after it. A minifier makes one expression of them.
func (b *builder) chain() {
	action := func() { b.print(b.integer(kit.Pick(b.Source, 1, 1, 3))) }
	leaves := !b.function.isMain() && b.Can(ast.ReturnStmt) && b.canJump() && b.OneIn(2)
	if v := b.pick(func(v *variable) bool { return v.isScalar() && b.assignable(v) }); leaves {
		action = func() { b.returning(kit.Pick(b.Source, 1, 1, 3)) }
	} else if v != nil && !b.OneIn(3) {
		action = func() { b.emit(b.assigning(&ast.Update{Target: b.write(v), Value: b.stored(v.kind, 1)})) }
	}
	var arms func(n int)
	arms = func(n int) {
		test, then := b.condition(kit.Pick(b.Source, 1, 3, 3)), b.block(action)
		switch {
		case n == 1 && !leaves && b.OneIn(2):
			b.emit(b.Branch(test, then, b.block(action)))
		case n == 1:
			b.emit(b.Branch(test, then, b.Skip()))
		case leaves && b.OneIn(2):
			b.emit(b.Branch(test, then, b.Skip()))
			arms(n - 1)
		default:
			b.emit(b.Branch(test, then, b.block(func() { arms(n - 1) })))
		}
	}
	arms(b.Between(2, 3))
}

// try emits a statement with a handler, a cleanup or both, and often one after it that shows that control came back.
func (b *builder) try(size int) {
	catches := b.Wants(ast.CatchStmt) && (!b.Wants(ast.FinallyStmt) || b.Chance(70))
	cleans := !catches || b.Wants(ast.FinallyStmt) && b.Chance(40)
	b.focus = b.pick(b.assignable)
	body := func() {
		b.inTry = true
		b.arm(size*2/3, 40)
	}
	var s ast.Stmt
	if catches {
		s = b.catch(func() {
			if b.OneIn(2) {
				body()
				return
			}
			b.inTry = true
			if !b.OneIn(4) {
				b.fill(size / 2)
			}
			b.attempt(b.throw)
		}, func() { b.inTry = cleans; b.arm(size/5, 25) })
	} else {
		s = b.block(body)
	}
	if cleans {
		s = counted(b, &ast.Finally{Body: s, Cleanup: b.block(func() { b.arm(size/5, 25) })})
	}
	if b.emit(s); b.OneIn(2) {
		b.attempt(b.trace)
	}
}

// catch returns a try whose handler mostly prints what it caught, and then goes on with more.
func (b *builder) catch(body, more func()) ast.Stmt {
	s := &ast.Catch{Body: b.block(func() { b.canThrow = true; body() })}
	s.Handler = b.block(func() {
		name := b.freshName()
		if hidden := b.pick(func(v *variable) bool { return !v.fixed && b.sees(v) }); hidden != nil && b.OneIn(5) {
			name, hidden.changed = hidden.Name, true
		}
		caught := b.bind(name, integer)
		if s.Name = caught.Name; b.Chance(b.watching * 4 / 5) {
			b.print(b.read(caught))
		}
		more()
	})
	return counted(b, s)
}

// switchOn emits a switch whose subject is likely to be among its values.
func (b *builder) switchOn(size int) {
	s, count := &ast.Switch{}, b.Between(1, 4)
	counter := b.pick(func(v *variable) bool { return v.fixed && v.kind == integer && b.readable(v) })
	switch b.Weighted(2, kit.If(counter != nil, 8), kit.If(b.CanApply(ast.Mod), 5), 1) {
	case 0:
		s.Subject = b.integer(b.Between(1, 3))
	case 1:
		s.Subject = b.read(counter)
	case 2:
		s.Subject = b.Binary(ast.Mod, b.integer(b.Between(1, 4)), b.Small(b.Between(2, 4)))
	default:
		s.Subject = b.constantOf(b.Intn(3))
	}
	unused := []int{0, 1, 2, 3, -1, 4, -2, 5, 10}
	fallback := b.Intn(count + count/2 + 1)
	for i := range count {
		c := ast.SwitchCase{FallsThrough: i < count-1 && b.OneIn(4)}
		for range kit.If(i != fallback, kit.Pick(b.Source, 1, 1, 2)) {
			at := b.Intn(min(len(unused), 3))
			n := kit.Int(unused[at])
			if unused = slices.Delete(unused, at, at+1); b.Admissible(n).Equal(n) {
				c.Values = append(c.Values, n)
			}
		}
		b.Require(i == fallback || len(c.Values) > 0)
		c.Body = b.block(func() {
			if b.canBreak = true; !b.OneIn(8) {
				b.arm((size-4)/count, 35)
			}
		})
		s.Cases = append(s.Cases, c)
	}
	b.emit(counted(b, s))
}

// skeleton emits a nest of control statements with next to nothing in it, so that each meets the others directly.
func (b *builder) skeleton(size int) {
	nested := kit.If(size > 4, 1)
	b.attempt(kit.Choose(b.Source, kit.Stmts{
		{kit.If(size < 10, 6), b.trace},
		{kit.If(size < 6, 2), func() {}},
		{kit.If(size < 10 && b.canJump(), 2), b.guardedJump},
		{nested * 5, func() { b.skeleton(size - 3); b.attempt(b.trace) }},
		{kit.If(size > 10, 4), func() { b.skeleton(size / 2); b.skeleton(size / 2) }},
		{nested * (3 + b.branches), func() { b.branch(size) }},
		{kit.If(size > 12, kit.If(!b.inLoop, 6)+b.loops), func() { b.loop(size) }},
		{kit.If(b.Wants(ast.CatchStmt) || b.Wants(ast.FinallyStmt), nested*(4+b.tries)), func() { b.try(size) }},
		{kit.If(b.Wants(ast.SwitchStmt), nested*(1+b.switches)), func() { b.switchOn(size) }},
		{kit.If(b.Can(ast.LambdaExpr) && b.affords(30), nested*2), func() {
			k := functionOf(nil, []*kind{integer}, 29)
			k.throws = b.canThrow
			b.print(b.invoke(b.lambdaOf(&function{kind: k, fuel: k.fuel}, func([]*variable) {
				b.terse = true
				b.skeleton(size - 4)
				b.returning(1)
			}), k, 0))
		}},
	}))
}

// trace emits the least statement that shows that control has come here.
func (b *builder) trace() {
	switch b.Weighted(3, 1, 2) {
	case 0:
		b.print(b.Fitting(b.Between(10, 99)))
	case 1:
		b.print(b.integer(1))
	default:
		b.assign(3)
	}
}
