package c0

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// pickFunction returns a function that fits and can be called here, or nil. It prefers one that nothing calls yet.
func (b *c0Builder) pickFunction(fits func(*c0Function) bool) *c0Function {
	var found *c0Function
	start := b.src.Intn(len(b.callable))
	for i := range b.callable {
		f := b.callable[(start+i)%len(b.callable)]
		if (found == nil || found.called && !f.called) && fits(f) && b.affords(f, 1) && !b.visible(f.Name) {
			found = f
		}
	}
	return found
}

func (b *c0Builder) affords(f *c0Function, depth int) bool {
	return f.cost(depth)*b.repeats <= b.function.fuelLeft()
}

// maybeCall sometimes returns a call of about budget nodes, and otherwise nil.
func (b *c0Builder) maybeCall(result ast.Type, budget int) ast.Expr {
	f := b.pickFunction(func(f *c0Function) bool { return f.Result == result && !f.aborts })
	if f == nil || !b.src.Chance(70) || f.called && !b.src.Chance(100*budget/max(3*len(f.Params)+4*budget, 1)) {
		return nil
	}
	return b.call(f, budget)
}

func (b *c0Builder) call(f *c0Function, budget int) *ast.Call {
	var first []ast.Expr
	depth := 0
	if f.family != nil {
		depth = kit.Pick(b.src, 0, 1, 2, 2, 3, 3, 4, 5, 6, b.src.Between(5, 20), b.src.Between(5, 120))
		for depth = int(min(int64(depth), b.most)); depth > 1 && !b.affords(f, depth); {
			depth /= 2
		}
		first = append(first, b.number(int64(depth)))
	}
	b.function.fuel += f.cost(depth) * b.repeats
	f.called = true
	for _, relative := range f.family {
		relative.called = true
	}
	return b.withArguments(f, first, budget)
}

// withArguments returns a call of f whose arguments start with args.
func (b *c0Builder) withArguments(f *c0Function, args []ast.Expr, budget int) *ast.Call {
	b.nodes++
	b.calls++
	for _, param := range f.Params[len(args):] {
		each := max(budget-1, 0) / len(f.Params)
		if budget > 2 && b.src.Chance(12) { // leaves room for a call among the arguments
			each = 2
		}
		args = append(args, b.expr(param.Type, each))
	}
	return &ast.Call{Name: f.Name, Args: args}
}

func (b *c0Builder) callStatement(block *c0Block, room int) bool {
	f := b.pickFunction(func(f *c0Function) bool { return !f.aborts })
	if f == nil {
		return false
	}
	call := b.call(f, b.exprBudget(room))
	switch {
	case f.Result == ast.VoidType || b.src.Chance(10):
	case f.Result == ast.IntType && b.accumulate(block, len(b.vars), call):
		return true
	case b.canDeclare():
		b.declare(block, c0Variable{name: b.newName(), typ: f.Result, unread: true}, call)
		return true
	}
	b.add(block, call)
	return true
}

// callTheRest calls the functions that nothing has called, and returns their results as integers.
func (b *c0Builder) callTheRest(block *c0Block) []ast.Expr {
	var results []ast.Expr
	for _, f := range slices.Backward(b.callable) {
		switch {
		case f.called:
		case f.Result == ast.VoidType:
			b.add(block, b.call(f, 0))
		case !f.aborts:
			results = append(results, b.asInteger(b.call(f, 0), f.Result))
		case b.risk > 0:
			if e := b.clash(); e != nil {
				results = append(results, e)
			}
		}
	}
	return results
}

// shadowedName sometimes offers a variable the name of a function that has served its purpose.
func (b *c0Builder) shadowedName() []ast.Name {
	if len(b.callable) > 0 && b.src.Chance(3) {
		if f := kit.Pick(b.src, b.callable...); f.called {
			return []ast.Name{f.Name}
		}
	}
	return nil
}

func (b *c0Builder) canRecur() bool {
	return b.can(ast.IfStmt, ast.SeqStmt, ast.SkipStmt) && b.canApply(ast.Le, ast.Sub) && b.mostVariables() > 0 && b.most > 0
}

// recursiveFamily writes functions of about size nodes that call one another in a ring.
func (b *c0Builder) recursiveFamily(size int) {
	family := make([]*c0Function, min(kit.Pick(b.src, 1, 1, 2, 2, 3), 1+b.target/32))
	for i := range family {
		family[i] = b.signature(len(b.callable)+i, size, true)
		family[i].family = family
	}
	for _, f := range family {
		b.define(f, b.nodes+size-6)
	}
	b.callable = append(b.callable, family...)
}

func (b *c0Builder) baseCase(body *c0Block) {
	test := b.binary(ast.Le, b.read(&b.vars[0]), b.number(0))
	b.nodes++
	b.add(body, &ast.If{Test: test, Then: b.leave(1), Else: &ast.Skip{}})
	for i := range b.vars {
		b.vars[i].unread = true
	}
}

// next returns the function of its family that f calls.
func (f *c0Function) next() *c0Function { return f.family[(slices.Index(f.family, f)+1)%len(f.family)] }

func (b *c0Builder) recursiveCall() ast.Expr {
	f := b.function
	f.recursions++
	lower := b.binary(ast.Sub, b.read(&b.vars[0]), b.number(int64(f.recursions)))
	return b.withArguments(f.next(), []ast.Expr{lower}, b.src.Between(1, 4)*len(f.next().Params))
}

// recursiveResults makes one or two recursive calls, and returns their results as integers.
func (b *c0Builder) recursiveResults() []ast.Expr {
	var results []ast.Expr
	for range 1 + b.src.Weighted(85, 15) {
		results = append(results, b.asInteger(b.recursiveCall(), b.function.next().Result))
	}
	// Mostly the depth is used after the call returns, which shows whether the frame was kept.
	b.vars[0].unread = b.src.Chance(70)
	return results
}
