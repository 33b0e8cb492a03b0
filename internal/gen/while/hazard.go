package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// Code that fails, and the places where a careless rewrite loses or gains the failure.

// Failure returns a small expression that is likely to fail, if the Config has any.
func (b *Builder) Failure() ast.Expr {
	if b.extension != nil {
		if e := b.extension.AddedFailure(); e != nil {
			return e
		}
	}
	return b.failureOf(b.Visible&^b.defined, b.Divisions)
}

// failureOf reads one of the unset variables, or applies one of the divisions to 0. With neither, it does not fail.
func (b *Builder) failureOf(unset, divisions kit.Set) ast.Expr {
	if unset != 0 && (divisions == 0 || b.Chance(60)) {
		return b.Read(b.Among(unset))
	}
	if divisions == 0 {
		return b.leaf()
	}
	if b.OneIn(3) {
		divisions = divisions.Preferring(1 << ast.Div)
	}
	return b.Binary(b.Operator(divisions), b.leaf(), b.zero())
}

// zeros returns the variables that are likely to hold 0.
func (b *Builder) zeros() (zeros kit.Set) {
	for v := range (b.readable() &^ b.Locked).All() {
		zeros.Put(v, b.guess[v].Sign() == 0)
	}
	return zeros
}

// zero returns an expression that is likely to be 0, and often does not look it.
func (b *Builder) zero() ast.Expr {
	zeros, fixed := b.zeros(), b.readable()&b.unmodified
	return kit.Choose(b.Source, kit.Exprs{
		{3, func() ast.Expr { return b.Small(0) }},
		{kit.If(zeros != 0, 12), func() ast.Expr { return b.Read(b.Among(zeros)) }},
		{kit.If(fixed != 0 && b.CanApply(ast.Sub), 1), func() ast.Expr {
			v := b.Among(fixed)
			return b.Binary(ast.Sub, b.Read(v), b.Number(b.guess[v]))
		}},
	})()
}

// maybeZero returns an expression that may well be 0.
func (b *Builder) maybeZero() ast.Expr { return kit.Pick(b.Source, b.zero, b.zero, b.someVariable)() }

// hazard returns a failure, alone or beside a constant or another failure.
func (b *Builder) hazard() ast.Expr {
	return kit.Choose(b.Source, kit.Exprs{
		{3, b.Failure},
		{kit.If(b.Arithmetic != 0, 2), func() ast.Expr { return b.EitherWay(b.Operator(b.Arithmetic), b.Failure(), b.specialConstant()) }},
		{kit.If(b.Arithmetic != 0, 1), func() ast.Expr { return b.Binary(b.Operator(b.Arithmetic), b.Failure(), b.Failure()) }},
	})()
}

// plantFailure emits code in which a failure is all that matters of an expression, or in which one never happens.
func (b *Builder) plantFailure(room int) {
	b.Planted = false
	kit.Choose(b.Source, kit.Stmts{
		{10, func() { b.Emit(b.Write(b.target(), b.failingIdentity())) }},
		{10, func() { b.observeBranch(b.failingTautology()) }},
		{7, b.failingDeadCode},
		{kit.If(b.Can(ast.WhileStmt), 4), func() {
			if b.zeros() == 0 {
				b.variableWith(kit.Int(0))
			}
			b.zeroIterations = true
			b.loop(min(room, 12))
			b.zeroIterations = false
		}},
		{kit.If(b.Visible&^b.defined != 0, 10), func() { b.Emit(b.Write(b.target(), b.competingFailures())) }},
		{kit.If(b.Dialect.Scope == ast.Dynamic && b.Can(ast.ProcsStmt), 20), b.wrongArity},
	})()
}

// wrongArity emits a call of g, which calls f. Under dynamic scope that finds another f, with other parameters.
func (b *Builder) wrongArity() {
	var f [2]*procedure
	for i := range f {
		f[i] = &procedure{node: &ast.Proc{Name: b.FunctionName(0), Body: b.Skip()}}
		b.parameters(f[i], false)
	}
	g := &ast.Proc{Name: b.FunctionName(1), Body: b.invoke(f[0], nil)}
	b.Nodes += 6
	inner := &ast.Procs{Procs: []*ast.Proc{f[1].node}, Body: &ast.Call{Name: g.Name}}
	b.Emit(&ast.Procs{Procs: []*ast.Proc{f[0].node, g}, Body: inner})
}

// competingFailures returns an operation that can fail in two ways, so that the order of evaluation shows.
func (b *Builder) competingFailures() ast.Expr {
	unset := b.Visible &^ b.defined
	v := b.Among(unset)
	others := unset &^ kit.Only(v)
	return kit.Choose(b.Source, kit.Exprs{
		{1, func() ast.Expr { return b.EitherWay(b.Operator(b.Arithmetic), b.Read(v), b.failureOf(0, 1<<ast.Div)) }},
		{1, func() ast.Expr { return b.Binary(b.Operator(b.Divisions), b.Read(v), b.zero()) }},
		{kit.If(others != 0, 2), func() ast.Expr { return b.Binary(b.Operator(b.Arithmetic), b.Read(v), b.Read(b.Among(others))) }},
	})()
}

// failingIdentity returns an operation that fails, though algebra gives it a value.
func (b *Builder) failingIdentity() ast.Expr {
	division := kit.Pick(b.Source, ast.Div, ast.Mod)
	divisor := kit.Pick(b.Source, b.maybeZero, b.Failure)
	return kit.Choose(b.Source, kit.Exprs{
		{3, func() ast.Expr { return b.EitherWay(ast.Mul, b.Failure(), b.Small(0)) }},
		{2, func() ast.Expr { return b.Binary(ast.Mod, b.Failure(), b.Small(kit.Pick(b.Source, 1, -1))) }},
		{2, func() ast.Expr { return b.Twice(kit.Pick(b.Source, ast.Sub, division), b.Failure) }},
		{1, func() ast.Expr { return b.Binary(division, b.Small(0), divisor()) }},
		{1, func() ast.Expr { return b.Twice(division, divisor) }},
		{1, func() ast.Expr { return b.cancellation(b.term(b.maybeZero), kit.Pick(b.Source, ast.Mul, ast.Div)) }},
	})()
}

// failingTautology returns a condition that fails, though logic gives it a value.
func (b *Builder) failingTautology() ast.Expr {
	if b.Chance(55) {
		return b.Twice(b.anyComparison(), b.Failure)
	}
	t, op := b.term(b.failingGuard), kit.Pick(b.Source, ast.Or, ast.And)
	if b.OneIn(3) {
		return b.Binary(op, t.expr, b.Unary(ast.Not, b.reuse(t)))
	}
	return b.Binary(op, t.expr, b.Bool(op == ast.Or))
}

func (b *Builder) failingGuard() ast.Expr {
	if b.intGuards > 0 && b.OneIn(2) {
		return b.Failure()
	}
	return b.EitherWay(b.Operator(b.Comparisons), b.Failure(), b.leaf())
}

// failingDeadCode emits code that could be left out, but for a failure.
func (b *Builder) failingDeadCode() {
	overwrite := func(first, second func() ast.Expr) {
		v := b.target()
		b.Emit(b.Write(v, first()))
		b.Emit(b.Write(v, second()))
	}
	kit.Choose(b.Source, kit.Stmts{
		{1, func() { overwrite(b.Failure, b.leaf) }},
		{1, func() { overwrite(b.nonZero, b.Failure) }},
		{1, func() { b.Emit(b.Branch(b.failingGuard(), b.Skip(), b.Skip())) }},
		{1, func() { b.similarBranches(b.failingGuard(), 2) }},
		// The loop may not end if the guard does not fail after all.
		{kit.If(b.extension == nil, 1), func() { b.Emit(b.While(b.failingGuard(), b.Skip())) }},
	})()
}

// guardedByShortCircuit returns the like of "y <> 0 and x / y > 1", where the right side fails unless the left stops it.
func (b *Builder) guardedByShortCircuit() ast.Expr {
	op := b.Operator(b.Connectives)
	if b.OneIn(3) {
		if op == ast.And {
			return b.Binary(op, b.falsehood(), b.failingGuard())
		}
		v := b.term(b.nonZero)
		return b.Binary(op, b.compare(ast.Le, v.expr, b.reuse(v)), b.failingGuard())
	}
	test, quotient := b.GuardedQuotient([...]ast.Op{ast.And: ast.Ne, ast.Or: ast.Eq}[op])
	return b.Binary(op, test, b.Binary(b.Operator(b.Comparisons), quotient, b.leaf()))
}

// guardedDivision emits the like of "if y <> 0 then x := z / y else skip end".
func (b *Builder) guardedDivision() {
	test, quotient := b.GuardedQuotient(ast.Ne)
	defined := b.defined
	then := b.Write(b.target(), quotient)
	b.defined = defined
	b.Emit(b.Branch(test, then, b.block(1)))
}

// GuardedQuotient returns "d relation 0" and a division by d, for a d that is often 0.
func (b *Builder) GuardedQuotient(relation ast.Op) (test, quotient ast.Expr) {
	divisor := b.term(b.maybeZero)
	test = b.compare(relation, divisor.expr, b.Small(0))
	return test, b.Binary(b.Operator(b.Divisions), b.leaf(), b.reuse(divisor))
}

// Exactly returns n, often as a variable if one is sure to hold it.
func (b *Builder) Exactly(n value.Int) ast.Expr {
	for v := range (b.readable() & b.unmodified).All() {
		if b.known(v) && b.start[v].Equal(n) && !b.OneIn(4) {
			return b.Read(v)
		}
	}
	return b.Number(n)
}
