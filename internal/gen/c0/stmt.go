package c0

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// fill adds statements to block until the program has about limit nodes.
func (b *c0Builder) fill(block *c0Block, limit int) {
	for misses := 0; misses < 8; {
		// Each variable will cost some nodes in the block's summary.
		room := limit - b.nodes - 2*(len(b.vars)-block.vars)
		if room < 3 {
			return
		}
		if misses++; b.statement(block, room) {
			misses = 0
		}
	}
}

// statement tries to add a statement of at most about room nodes.
func (b *c0Builder) statement(block *c0Block, room int) bool {
	if !b.can(ast.SeqStmt) || b.target >= c0Large && len(b.vars) < b.function.variables && b.canDeclare() && b.src.Chance(70) {
		return b.declaration(block, room)
	}
	if b.buries && b.src.Chance(max(2000/b.target, 2)) {
		b.buries = false
		return b.bury(block)
	}
	return b.anyStatement(block, room)
}

func (b *c0Builder) anyStatement(block *c0Block, room int) bool {
	nests := b.can(ast.SkipStmt) && b.hasBooleans()
	switch roll := b.src.Intn(100); {
	case roll < 28 && room >= 10 && nests && b.wants(ast.WhileStmt) && b.loop(block, b.share(room)):
	case 28 <= roll && roll < 50 && room >= 7 && nests && b.wants(ast.IfStmt):
		b.branch(block, b.share(room))
	case 50 <= roll && roll < 58 && b.callStatement(block, room):
	case 58 <= roll && roll < 62 && b.wants(ast.AssertStmt) && b.hasBooleans():
		b.add(block, &ast.Assert{Test: b.assertion()})
	case 62 <= roll && roll < 64 && b.wants(ast.DiscardStmt):
		b.discard(block, b.integer(b.exprBudget(room)))
	case roll == 64 && room >= 12 && nests:
		b.provideAccumulator(block)
		block.list = append(block.list, b.innerBlock(b.share(room))...)
	case roll >= 88 || len(b.vars) < 2 && b.src.Chance(60):
		return b.declaration(block, room)
	default:
		return b.assignment(block, room) || b.declaration(block, room)
	}
	return true
}

// share returns the limit for a compound statement that has room nodes left to it.
func (b *c0Builder) share(room int) int {
	return b.nodes + min(room, b.src.Between(14, 30+min(room, 600)/4))
}

func (b *c0Builder) exprBudget(room int) int {
	if room > 40 && b.src.Chance(4) { // needs many temporaries
		return b.src.Between(15, 40)
	}
	return min(kit.Pick(b.src, 1, 3, 3, 3, 4, 5, 5, 7, 9), room-1)
}

func (b *c0Builder) discard(block *c0Block, e ast.Expr) {
	if call, ok := e.(*ast.Call); ok {
		b.add(block, call)
	} else {
		b.add(block, &ast.Discard{Value: e})
	}
}

func (b *c0Builder) valueType() ast.Type {
	if b.hasBooleans() && b.can(ast.CondExpr) && b.src.Chance(13) {
		return ast.BoolType
	}
	return ast.IntType
}

func (b *c0Builder) declaration(block *c0Block, room int) bool {
	if !b.canDeclare() {
		return false
	}
	v := c0Variable{typ: b.valueType(), unread: true}
	var init ast.Expr
	switch {
	case v.typ == ast.BoolType || !b.src.Chance(max(60-15*len(b.vars), 20)):
		init = b.expr(v.typ, b.exprBudget(room))
	case b.target >= c0Large && b.src.Chance(50):
		init = b.number(b.anyWord())
	default:
		init = b.number(b.value())
	}
	if !b.can(ast.SeqStmt, ast.AssignStmt) || room < 8 || !b.src.Chance(10) {
		v.name = b.newName(b.shadowedName()...)
		b.declare(block, v, init)
		return true
	}
	v.name = b.newName()
	var first ast.Stmt = &ast.Assign{Name: v.name, Value: init}
	if b.wants(ast.IfStmt) && b.hasBooleans() && b.src.Chance(50) {
		b.nodes += 2
		first = &ast.If{Test: b.boolean(3), Then: first, Else: &ast.Assign{Name: v.name, Value: b.expr(v.typ, 2)}}
	}
	b.declare(block, v, nil)
	b.add(block, first)
	return true
}

func (b *c0Builder) assignment(block *c0Block, room int) bool {
	v := b.find(func(v *c0Variable) bool { return !v.fixed })
	if v == nil || !b.can(ast.AssignStmt) {
		return false
	}
	budget := b.exprBudget(room - 1)
	// Overwriting a value that is unused, or that an earlier iteration left, would throw work away.
	keeps := b.src.Chance(45) || (v.unread || b.repeats > 1 || b.target >= c0Large) && b.src.Chance(85)
	var e ast.Expr
	switch op, ok := b.operator(c0Arithmetic...); {
	case v.typ == ast.BoolType || !keeps || !ok:
		e = b.expr(v.typ, budget)
	case b.src.Chance(10):
		e = b.combine(b.read(v), b.number(1))
	case b.src.Chance(max(50-b.target/5, 10)):
		e = b.binary(op, b.read(v), b.rightOperand(op, budget-1))
	default:
		e = b.combine(b.read(v), b.integer(budget-1))
	}
	b.assign(block, v, e)
	return true
}

func (b *c0Builder) assign(block *c0Block, v *c0Variable, e ast.Expr) {
	v.unread, v.constant = true, false
	b.add(block, &ast.Assign{Name: v.name, Value: e})
}

func (v *c0Variable) accumulates() bool { return v.typ == ast.IntType && !v.fixed }

// provideAccumulator sees to it that an inner block has a variable in which to leave its work.
func (b *c0Builder) provideAccumulator(block *c0Block) {
	if b.find((*c0Variable).accumulates) == nil && b.canDeclare() {
		b.declare(block, c0Variable{name: b.newName(), typ: ast.IntType}, b.number(b.value()))
	}
}

// accumulate adds e into one of the first n variables, if one can take it.
func (b *c0Builder) accumulate(block *c0Block, n int, e ast.Expr) bool {
	all := b.vars
	b.vars = all[:n]
	// A variable that holds 0 is more use as a divisor.
	v := b.find(func(v *c0Variable) bool { return v.accumulates() && (!v.constant || v.value != 0) })
	if v == nil {
		v = b.find((*c0Variable).accumulates)
	}
	b.vars = all
	if v == nil || e == nil || !b.can(ast.AssignStmt) {
		return false
	}
	b.assign(block, v, b.combine(b.read(v), e))
	return true
}

// innerBlock returns statements whose work outlives their variables.
func (b *c0Builder) innerBlock(limit int) []ast.Stmt {
	block := b.open()
	if b.fill(block, limit); len(block.list) == 0 {
		b.assignment(block, 3)
	}
	b.accumulate(block, block.vars, b.summary(block.vars, 30))
	return b.close(block)
}

func (b *c0Builder) branch(block *c0Block, limit int) {
	if b.src.Chance(22) {
		b.add(block, b.earlyReturn())
		return
	}
	b.provideAccumulator(block)
	s := &ast.If{Else: &ast.Skip{}}
	then := b.open()
	if b.src.Chance(10) {
		var quotient ast.Expr
		s.Test, quotient = b.shielded(ast.Ne)
		b.accumulate(then, then.vars, quotient)
	}
	if s.Test == nil {
		s.Test = b.boolean(kit.Pick(b.src, 1, 3, 3, 4, 5, 7))
	}
	if b.src.Chance(45) {
		s.Then = ast.Sequence(append(then.list, b.innerBlock(limit)...)...)
	} else {
		s.Then = ast.Sequence(append(then.list, b.innerBlock((b.nodes+limit)/2)...)...)
		s.Else = ast.Sequence(b.innerBlock(limit)...)
	}
	b.add(block, s)
}

// earlyReturn returns "if (...) return ...;". In a large program, where
// leaving would waste much, the test seldom holds.
func (b *c0Builder) earlyReturn() ast.Stmt {
	var test ast.Expr
	if counter := b.find(func(v *c0Variable) bool { return v.fixed }); counter != nil && b.target < c0Large && b.canApply(ast.Eq) {
		test = b.binary(ast.Eq, b.read(counter), b.number(int64(b.src.Between(0, 3))))
	} else if b.target >= c0Large && b.function.Name == "main" && b.canApply(ast.Eq) {
		test = b.binary(ast.Eq, b.integer(3), b.number(b.anyWord()|1<<(b.bits/2)))
	} else {
		test = b.boolean(kit.Pick(b.src, 3, 3, 5))
	}
	// The path that goes on still has the values to use.
	saved := slices.Clone(b.vars)
	leave := b.leave(max(len(b.vars)-4, 0))
	b.vars = saved
	b.nodes++
	return &ast.If{Test: test, Then: leave, Else: &ast.Skip{}}
}

// assertion returns a test that fails only as often as the program's risk allows.
func (b *c0Builder) assertion() ast.Expr {
	switch k := int64(b.src.Between(2, 9)); {
	case b.src.Chance(b.risk):
	case b.canApply(ast.Mod, ast.Lt) && b.src.Chance(40):
		return b.binary(ast.Lt, b.binary(ast.Mod, b.integer(2), b.number(k)), b.number(k))
	case b.canApply(ast.Ne) && b.src.Chance(60):
		return b.binary(ast.Ne, b.integer(3), b.number(b.anyWord()))
	case b.canApply(ast.Le, ast.Ge, ast.Eq):
		e := b.leaf()
		return b.binary(kit.Pick(b.src, ast.Le, ast.Ge, ast.Eq), e, b.again(e))
	}
	return b.boolean(kit.Pick(b.src, 1, 3, 3, 5))
}
