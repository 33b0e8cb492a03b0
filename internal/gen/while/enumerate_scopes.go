package while

import (
	"iter"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The enumeration of declarations, references and calls. A program has at most one procedure, with at most one parameter.

func (e *enumerator) hasRefs() bool { return feature.ConstantNames.In(e.g.Dialect.Lang) }

// values yields the expressions of type t.
func (e *enumerator) values(t sort, size int, c context) exprs {
	switch {
	case t == intSort:
		return e.integers(size, c)
	case t.refs == 0:
		return e.booleans(size, c)
	}
	return func(yield func(ast.Expr, context) bool) {
		contents := func(size int, c context) exprs { return e.values(sort{t.refs - 1, t.boolean}, size, c) }
		_ = e.lookups(t, size, c, yield) && e.unaries(ast.NewRef, size, c, contents, yield)
	}
}

// lookups yields the variables of type t, and the expressions that take one out of a reference.
func (e *enumerator) lookups(t sort, size int, c context, yield func(ast.Expr, context) bool) bool {
	if size > 1 {
		holders := func(size int, c context) exprs { return e.values(sort{t.refs + 1, t.boolean}, size, c) }
		return t.refs == 2 || e.unaries(ast.Deref, size, c, holders, yield)
	}
	for v, after := range e.variables(t, c) {
		if !c.visible.Has(v) {
			after.globalsRead |= kit.Only(v)
		}
		if e.can(ast.VarExpr) && !yield(e.vars[v], after) {
			return false
		}
	}
	return true
}

// variables yields the names that may be used at type t.
func (e *enumerator) variables(t sort, c context) iter.Seq2[int, context] {
	return func(yield func(int, context) bool) {
		for v, after := range e.names(c) {
			if (c.ofSort(t).Has(v) || !e.hasRefs() && t == intSort) && !yield(v, after) {
				return
			}
		}
	}
}

func (e *enumerator) increments(c context, yield func(ast.Expr, context) bool) bool {
	for v := range c.ofSort(intRefSort).All() {
		name := e.vars[v].Name
		if e.can(ast.IncrementExpr) && (!yield(&ast.Increment{Name: name}, c) || !yield(&ast.Increment{Name: name, Prefix: true}, c)) {
			return false
		}
	}
	return true
}

func (e *enumerator) stores(size int, c context, yield func(ast.Stmt, context) bool) bool {
	for v := range c.refs.All() {
		t := c.sortOf(v)
		t.refs--
		store := func(n ast.Expr) ast.Stmt { return &ast.Store{Name: e.vars[v].Name, Value: n} }
		add := func(n ast.Expr) ast.Stmt { return &ast.Store{Name: e.vars[v].Name, Add: true, Value: n} }
		if !each(e.values(t, size-1, c), store, yield) || t == intSort && e.can(ast.Add.Construct()) && !each(e.integers(size-1, c), add, yield) {
			return false
		}
	}
	return true
}

// within yields the statements in the scope of v, each with the context outside it.
func (e *enumerator) within(v int, t sort, constant bool, size int, c context) stmts {
	return func(yield func(ast.Stmt, context) bool) {
		inside := c
		inside.named = max(c.named, v+1)
		inside.declare(v, t, constant)
		for s, after := range e.statements(size, inside) {
			if after.scope = c.scope; e.hasRefs() {
				after.named = c.named
			}
			if !yield(s, after) {
				return
			}
		}
	}
}

func (e *enumerator) declarations(size int, c context, yield func(ast.Stmt, context) bool) bool {
	for v := range e.names(c) {
		name := e.vars[v].Name
		declare := func(body ast.Stmt) ast.Stmt { return &ast.Declare{Name: name, Body: body} }
		if e.can(ast.DeclareStmt) && !each(e.within(v, intSort, false, size-1, c), declare, yield) {
			return false
		}
		for _, t := range sorts {
			values := func(size int, c context) exprs { return e.values(t, size, c) }
			bodies := func(size int, c context) stmts { return e.within(v, t, true, size, c) }
			define := func(n ast.Expr, body ast.Stmt) ast.Stmt { return &ast.Define{Name: name, Value: n, Body: body} }
			if e.can(ast.DefineStmt) && !pairs(size-1, c, values, bodies, define, yield) {
				return false
			}
		}
	}
	return true
}

// procedures yields the declarations of a procedure that is called.
func (e *enumerator) procedures(size int, c context, yield func(ast.Stmt, context) bool) bool {
	if c.inProcs || !e.can(ast.ProcsStmt) || !e.can(ast.CallExpr) {
		return true
	}
	c.inProcs = true
	if !e.declaring(nil, e.statements, size, c, yield) {
		return false
	}
	for v := range e.names(c) {
		for _, byReference := range []bool{false, true} {
			param := ast.Param{Name: e.vars[v].Name, ByReference: byReference}
			passing, t := e.g.Dialect.Passing(param), intSort
			if e.hasRefs() && (passing == ast.ByValue || passing == ast.ByReference) {
				t = intRefSort
			}
			bodies := func(size int, c context) stmts { return e.within(v, t, passing == ast.ByConst, size, c) }
			if (!byReference || e.can(ast.ReferenceParam)) && !e.declaring([]ast.Param{param}, bodies, size, c, yield) {
				return false
			}
		}
	}
	return true
}

func (e *enumerator) declaring(params []ast.Param, bodies func(int, context) stmts, size int, c context, yield func(ast.Stmt, context) bool) bool {
	for bodySize := 1; bodySize < size-2; bodySize++ {
		for body, inside := range bodies(bodySize, c) {
			inside.callee, inside.called = &ast.Proc{Name: e.g.FunctionName(0), Params: params, Body: body}, false
			for rest, after := range e.statements(size-2-bodySize, inside) {
				after.callee = nil
				if after.called && !yield(&ast.Procs{Procs: []*ast.Proc{inside.callee}, Body: rest}, after) {
					return false
				}
			}
		}
	}
	return true
}

func (e *enumerator) calls(size int, c context, yield func(ast.Stmt, context) bool) bool {
	if c.callee == nil {
		return true
	}
	c.called = true
	call := func(arg ast.Expr) ast.Stmt { return &ast.Call{Name: c.callee.Name, Args: []ast.Expr{arg}} }
	switch {
	case len(c.callee.Params) == 0:
		return size > 1 || yield(&ast.Call{Name: c.callee.Name}, c)
	case size == 1:
		return true
	case e.g.Dialect.Passing(c.callee.Params[0]) != ast.ByReference:
		return each(e.integers(size-1, c), call, yield)
	}
	t := intSort
	if e.hasRefs() {
		t = intRefSort
	}
	return size > 2 || e.lookups(t, 1, c, func(arg ast.Expr, after context) bool { return yield(call(arg), after) })
}
