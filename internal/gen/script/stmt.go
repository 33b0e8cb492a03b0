package script

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
)

// fill emits about size nodes of statements, which end by printing what they have declared.
func (b *builder) fill(size int) { b.fillFrom(len(b.scope), size) }

// fillFrom is fill for a block whose variables start at a place in the scope.
func (b *builder) fillFrom(scope, size int) {
	const toObserve, leastShare = 3, 12 // nodes
	if b.terse {
		b.skeleton(size)
		return
	}
	end := b.Nodes + size
	left := func() int { return end - b.Nodes - toObserve*(len(b.scope)-scope) }
	for n := min(size/25, b.Between(1, 4)); n > 0; n-- {
		b.attempt(func() { b.declare(b.someKind(), b.Between(1, 4)) })
	}
	for first := size > 0; first || left() > 2; first = false {
		if !b.statement(max(b.Between(min(left(), leastShare), left()), 2)) {
			break
		}
	}
	if b.function.isMain() && !b.inLoop && size > 30 {
		scope = 0
	}
	b.observeChanged(scope)
}

// statement emits one of up to about size nodes, or a few that belong together, and reports whether it could.
func (b *builder) statement(size int) bool {
	small := min(size, kit.Pick(b.Source, 2, 4, 4, 6, 6, 8, 10, 14))
	nested, large := kit.If(size > 7, 1), kit.If(size > 15, 1)
	functions := kit.If(b.Can(ast.LambdaExpr) && b.Can(ast.InvokeExpr), b.closures)
	ways := kit.Stmts{
		{6, func() { b.print(b.integer(small - 1)) }},
		{12, func() { b.assign(small) }},
		{kit.If(size > 4, 8), func() { b.declare(b.someKind(), small) }},
		{4, func() { b.callStatement(small) }},
		{kit.If(b.Can(ast.DiscardStmt), b.effects), func() { b.emit(b.discard(b.unused(small))) }},
		{kit.If(b.Wants(ast.AssignEachStmt) && size > 4, 2*b.several), func() { b.assignEach(small) }},
		{kit.If(b.Wants(ast.DeclareEachStmt), nested*b.several), func() { b.declareEach(small) }},
		{kit.If(b.canJump() && size > 4, b.jumps*(1+kit.If(b.inTry || b.inLoop, 2))), b.guardedJump},
		{nested * 5 * b.branches, func() { b.branch(min(size, 50)) }},
		{nested * 4 * b.loops, func() { b.loop(min(size, 70)) }},
		{kit.If(b.Wants(ast.CatchStmt) || b.Wants(ast.FinallyStmt), nested*b.tries*(3+kit.If(b.inTry || b.inLoop, 3))), func() { b.try(min(size, 60)) }},
		{kit.If(b.Wants(ast.SwitchStmt), large*3*b.switches), func() { b.switchOn(min(size, 60)) }},
		{kit.If(b.canName(), nested*3*functions), func() { b.define(b.signature(0), min(size, 50)*2/3) }},
		{nested * functions, func() { k := b.signature(0); b.keep(b.lambda(k, min(size, 40)*2/3), []*kind{k}) }},
		{large * functions, func() { b.closuresFromLoop(min(size, 50)) }},
		{kit.If(b.canName(), large*functions), func() { b.factory(min(size, 40)) }},
		{kit.If(len(b.types) > 0, nested*b.objects), b.alias},
		{nested * 6 * b.constants, b.constantInUse},
		{nested * 2 * b.temporaries, b.temporary},
		{kit.If(b.canName(), large*(1+b.shadowing/10)), b.callWhereHidden},
		{kit.If(b.Wants(ast.ArrayLiteralExpr) && b.Can(ast.UpdateStmt), large*b.objects), b.movingIndex},
		{large * 2 * b.branches, b.chain},
		{large, func() { b.emit(b.block(func() { b.fill(size / 2) })) }},
		{large * 8 * b.nests, func() { b.emit(b.block(func() { b.terse = true; b.skeleton(min(size, 70)) })) }},
		{kit.If(size > 100 && b.Wants(ast.ArrayLiteralExpr), 1), b.longArray},
	}
	for range kit.Attempts / 2 {
		if b.attempt(func() {
			if b.focus == nil || b.OneIn(2) {
				b.focus = b.pick(func(v *variable) bool { return !v.isFunction })
			}
			kit.Choose(b.Source, ways)()
		}) {
			return true
		}
	}
	return false
}

func (b *builder) discard(e ast.Expr) ast.Stmt { return counted(b, &ast.Discard{Value: e}) }

func (b *builder) declare(k *kind, size int) *variable {
	return b.keep(b.stored(k, size+b.roomForBody(k)), []*kind{k})[0]
}

func anyKind(*kind) bool { return true }

func (b *builder) assign(size int) {
	u := b.update(size, false, anyKind)
	if b.Require(u != nil); u != nil {
		b.emit(b.assigning(u))
	}
}

// assigning returns the statement for the parts of an assignment.
func (b *builder) assigning(u *ast.Update) ast.Stmt {
	if v, isVar := u.Target.(*ast.Var); isVar && !u.Compound {
		b.Nodes--
		return b.Assign(v.Name, u.Value)
	}
	return counted(b, u)
}

// callStatement calls a function, and drops its results or keeps them.
func (b *builder) callStatement(size int) {
	call, k := b.call(size+2, anyKind)
	switch {
	case call == nil:
		b.Require(false)
	case b.OneIn(3):
		b.emit(b.discard(call))
	default:
		b.keep(call, k.results)
	}
}

// values returns several at once: a call that gives them, or a tuple.
func (b *builder) values(kinds []*kind, size int) ast.Expr {
	if b.OneIn(2) && size > 0 { // an argument may be a function with the same results
		if call, _ := b.call(size, func(k *kind) bool { return slices.Equal(k.results, kinds) }); call != nil {
			return call
		}
	}
	return counted(b, &ast.Tuple{Items: b.operands(kinds, size)})
}

func (b *builder) declareEach(size int) {
	kinds := b.someKinds(b.Between(2, 3))
	b.keep(b.values(kinds, size), kinds)
}

// assignEach emits several assignments at once. Often their values are their targets, in another order.
func (b *builder) assignEach(size int) {
	var call *kind
	kinds := slices.Repeat([]*kind{b.someKind()}, kit.Pick(b.Source, 2, 2, 3))
	if f := b.pick(func(v *variable) bool { return len(v.results) > 1 && b.sees(v) }); f != nil && b.OneIn(2) {
		call, kinds = f.kind, f.results
	} else if b.OneIn(3) {
		kinds = b.someKinds(len(kinds))
	}
	s := &ast.AssignEach{}
	for _, k := range kinds {
		b.focus = nil
		target, _ := b.target(1, false, func(other *kind) bool { return other == k })
		if target == nil {
			b.Require(false)
			return
		}
		s.Targets = append(s.Targets, target)
	}
	if rotates := call == nil && !slices.ContainsFunc(kinds, func(k *kind) bool { return k != kinds[0] }); rotates && b.Chance(65) {
		s.Value = b.rotated(s.Targets, kinds[0])
	} else {
		s.Value = b.values(kinds, size+len(kinds))
	}
	b.Require(!repeatsTarget(s) || b.Can(ast.RepeatedTarget))
	b.Require(!ast.Equal(s.Targets[0], s.Targets[1]) || b.OneIn(6))
	b.emit(counted(b, s))
}

func (b *builder) rotated(targets []ast.Expr, k *kind) ast.Expr {
	items := generic.Map(slices.Concat(targets[1:], targets[:1]), func(target ast.Expr) ast.Expr {
		b.reread(target, b.access)
		return b.Again(target)
	})
	if last := len(items) - 1; k == integer && b.OneIn(3) {
		items[last] = b.Binary(b.Operator(kit.AdditiveOps), items[last], b.Again(items[0]))
		if b.OneIn(2) {
			items[0] = b.Binary(b.Operator(kit.AdditiveOps), items[0], b.factor())
		}
	}
	return counted(b, &ast.Tuple{Items: items})
}
