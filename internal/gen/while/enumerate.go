package while

import (
	"iter"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// enumerator lists the trees of the While languages that have a given size.
type enumerator struct {
	g         *kit.Limits
	vars      kit.Vocabulary
	triesLeft int
	numbers   []ast.Expr
	states    [1 << enumeratedNames][]value.State // by the variables that are read
}

const (
	enumeratedNames = 3
	// maxTries bounds the search for the next program. A Config may allow
	// countless expressions and no statement that can hold one.
	maxTries = 50_000
)

func (e *enumerator) givesUp() bool {
	e.triesLeft--
	return e.triesLeft < 0
}

// context is what the text before a tree has settled.
type context struct {
	named           int // names come into use in order, so that no renaming is listed
	globalsRead     kit.Set
	scope           // of the declared names
	callee          *ast.Proc
	inProcs, called bool
}

type (
	exprs = iter.Seq2[ast.Expr, context]
	stmts = iter.Seq2[ast.Stmt, context]
)

func newEnumerator(g *kit.Limits) *enumerator {
	all := g.Variables(plainNames)
	e := &enumerator{g: g, triesLeft: maxTries, vars: all[:min(len(all), enumeratedNames)]}
	for _, n := range []int{0, 1, -1, 2} {
		if e.can(ast.NumberExpr) && (n >= 0 || e.can(ast.NegativeNumber)) && !g.Exceeds(kit.Int(n)) {
			e.numbers = append(e.numbers, ast.Int(int64(n)))
		}
	}
	for read := range kit.Below(len(e.vars)) + 1 {
		e.states[read] = smallStates(g, e.vars, read)
	}
	return e
}

func (e *enumerator) can(c ast.Construct) bool { return e.g.Can(c) }

// names yields the names in use and the next one.
func (e *enumerator) names(c context) iter.Seq2[int, context] {
	return func(yield func(int, context) bool) {
		for v := range min(c.named+1, len(e.vars)) {
			after := c
			after.named = max(c.named, v+1)
			if !yield(v, after) {
				return
			}
		}
	}
}

// pairs yields join of every two trees whose sizes add up to size.
func pairs[A, B, T any](size int, c context, first func(int, context) iter.Seq2[A, context],
	second func(int, context) iter.Seq2[B, context], join func(A, B) T, yield func(T, context) bool,
) bool {
	for firstSize := 1; firstSize < size; firstSize++ {
		for a, between := range first(firstSize, c) {
			for b, after := range second(size-firstSize, between) {
				if !yield(join(a, b), after) {
					return false
				}
			}
		}
	}
	return true
}

// each yields wrap of every one of trees.
func each[A, T any](trees iter.Seq2[A, context], wrap func(A) T, yield func(T, context) bool) bool {
	for tree, after := range trees {
		if !yield(wrap(tree), after) {
			return false
		}
	}
	return true
}

func (e *enumerator) unaries(op ast.Op, size int, c context, operands func(int, context) exprs, yield func(ast.Expr, context) bool) bool {
	return size < 2 || !e.can(op.Construct()) ||
		each(operands(size-1, c), func(operand ast.Expr) ast.Expr { return &ast.Unary{Op: op, Operand: operand} }, yield)
}

func (e *enumerator) binaries(ops kit.Set, size int, c context, operands func(int, context) exprs, yield func(ast.Expr, context) bool) bool {
	for op := range (ops & e.g.Operators).All() {
		join := func(left, right ast.Expr) ast.Expr { return &ast.Binary{Op: ast.Op(op), Left: left, Right: right} }
		if !pairs(size-1, c, operands, operands, join, yield) {
			return false
		}
	}
	return true
}

func (e *enumerator) integers(size int, c context) exprs {
	return func(yield func(ast.Expr, context) bool) {
		if e.givesUp() {
			return
		}
		if size > 1 {
			_ = e.binaries(kit.ArithmeticOps, size, c, e.integers, yield) &&
				e.unaries(ast.Neg, size, c, e.integers, yield) && e.lookups(intSort, size, c, yield)
			return
		}
		for _, n := range e.numbers {
			if !yield(n, c) {
				return
			}
		}
		_ = e.lookups(intSort, size, c, yield) && e.increments(c, yield)
	}
}

func (e *enumerator) booleans(size int, c context) exprs {
	return func(yield func(ast.Expr, context) bool) {
		if e.givesUp() || !e.lookups(sort{boolean: true}, size, c, yield) {
			return
		}
		if size == 1 {
			_ = e.can(ast.BoolExpr) && yield(&ast.Bool{}, c) && yield(&ast.Bool{Value: true}, c)
			return
		}
		_ = e.binaries(kit.ConnectiveOps, size, c, e.guards, yield) &&
			e.binaries(kit.ComparisonOps, size, c, e.integers, yield) &&
			e.binaries(kit.EqualityOps, size, c, e.booleans, yield) &&
			e.unaries(ast.Not, size, c, e.guards, yield)
	}
}

func same[T any](tree T) T { return tree }

func (e *enumerator) guards(size int, c context) exprs {
	return func(yield func(ast.Expr, context) bool) {
		_ = each(e.booleans(size, c), same, yield) && e.can(ast.IntGuard) && each(e.integers(size, c), same, yield)
	}
}

func (e *enumerator) statements(size int, c context) stmts {
	return func(yield func(ast.Stmt, context) bool) {
		_ = each(e.singles(size, c), same, yield) && e.can(ast.SeqStmt) &&
			pairs(size-1, c, e.singles, e.statements, func(a, b ast.Stmt) ast.Stmt { return &ast.Seq{First: a, Second: b} }, yield)
	}
}

// singles yields the statements that are not sequences.
func (e *enumerator) singles(size int, c context) stmts {
	return func(yield func(ast.Stmt, context) bool) {
		if e.givesUp() || !e.calls(size, c, yield) {
			return
		}
		if size == 1 {
			_ = (!e.can(ast.SkipStmt) || yield(&ast.Skip{}, c)) && e.can(ast.ThrowStmt) && yield(&ast.Throw{Name: exceptionNames[0]}, c)
			return
		}
		_ = e.assignments(size, c, yield) && (!e.can(ast.StoreStmt) || e.stores(size, c, yield)) &&
			e.procedures(size, c, yield) && e.declarations(size, c, yield) && e.compounds(size, c, yield)
	}
}

func (e *enumerator) assignments(size int, c context, yield func(ast.Stmt, context) bool) bool {
	for v, after := range e.names(c) {
		assign := func(n ast.Expr) ast.Stmt { return &ast.Assign{Name: e.vars[v].Name, Value: n} }
		if e.can(ast.AssignStmt) && !c.constant.Has(v) && !each(e.integers(size-1, after), assign, yield) {
			return false
		}
	}
	return true
}

func (e *enumerator) branches(size int, c context) iter.Seq2[[2]ast.Stmt, context] {
	return func(yield func([2]ast.Stmt, context) bool) {
		pairs(size, c, e.statements, e.statements, func(a, b ast.Stmt) [2]ast.Stmt { return [2]ast.Stmt{a, b} }, yield)
	}
}

func (e *enumerator) compounds(size int, c context, yield func(ast.Stmt, context) bool) bool {
	choose := func(test ast.Expr, s [2]ast.Stmt) ast.Stmt { return &ast.If{Test: test, Then: s[0], Else: s[1]} }
	repeat := func(test ast.Expr, body ast.Stmt) ast.Stmt { return &ast.While{Test: test, Body: body} }
	race := func(s [2]ast.Stmt) ast.Stmt { return &ast.Par{Left: s[0], Right: s[1]} }
	for _, name := range []ast.Name{exceptionNames[0], exceptionNames[div0Exception], exceptionNames[undefException]} {
		try := func(s [2]ast.Stmt) ast.Stmt { return &ast.Try{Body: s[0], Name: name, Handler: s[1]} }
		if e.can(ast.TryStmt) && !each(e.branches(size-1, c), try, yield) {
			return false
		}
	}
	return (!e.can(ast.ParStmt) || each(e.branches(size-1, c), race, yield)) &&
		(!e.can(ast.IfStmt) || pairs(size-1, c, e.guards, e.branches, choose, yield)) &&
		(!e.can(ast.WhileStmt) || pairs(size-1, c, e.guards, e.statements, repeat, yield))
}

func (g generator) Smallest(yield func(ast.Node, value.State) bool) {
	e := newEnumerator(g.Limits)
	for size := 1; size <= 12; size++ {
		for body, after := range e.statements(size, context{}) {
			if e.givesUp() {
				return
			}
			e.triesLeft = maxTries
			if !yield(body, value.State{}) {
				return
			}
			for _, state := range e.states[after.globalsRead] {
				if !yield(body, state) {
					return
				}
			}
		}
	}
}

// smallStates returns the states to try, besides the empty one, on a program that reads some variables.
func smallStates(g *kit.Limits, vars kit.Vocabulary, read kit.Set) []value.State {
	if read == 0 {
		return nil
	}
	var states []value.State
	for _, values := range [][]int{{1, 2, 3}, {-1, 2, -3}} {
		var bindings []value.Binding
		for v := range read.All() {
			bindings = append(bindings, value.Binding{Name: vars[v].Name, Value: value.Of(g.Admissible(kit.Int(values[len(bindings)])))})
		}
		states = append(states, value.NewState(bindings...))
	}
	return states
}
