package while

import (
	"iter"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// grammar is that of the smallest programs. They have at most three names, and one procedure with one parameter.
type grammar struct {
	*kit.Limits
	vars    kit.Vocabulary
	hasRefs bool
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
	site        = kit.Site[context]
	nonterminal = kit.Nonterminal[context]
)

// Smallest yields each program with the empty state, and with two more if it reads a global.
func (gen generator) Smallest(yield func(ast.Node, value.State) bool) {
	all := gen.Variables(kit.PlainNames)
	g := &grammar{gen.Limits, all[:min(len(all), 3)], feature.ConstantNames.In(gen.Dialect.Lang)}
	states := [1 << 3][]value.State{{{}}} // by the globals that are read
	for read := kit.Set(1); read <= kit.Below(len(g.vars)); read++ {
		states[read] = []value.State{{}, g.state(read, 1, 2, 3), g.state(read, -1, 2, -3)}
	}
	for body, after := range kit.Enumerate(g.Limits, g.statement, 12) {
		for _, state := range states[after.globalsRead] {
			if !yield(body, state) {
				return
			}
		}
	}
}

func (g *grammar) state(vars kit.Set, values ...int) (s value.State) {
	for v := range vars.All() {
		s = s.With(g.vars[v].Name, value.Of(g.Admissible(kit.Int(values[s.Len()]))))
	}
	return s
}

// names yields the names in use and the next one, each with the site at which it has come into use.
func (g *grammar) names(at site) iter.Seq2[int, site] {
	return func(yield func(int, site) bool) {
		for v := range min(at.Context.named+1, len(g.vars)) {
			if at.Context.named = max(at.Context.named, v+1); !yield(v, at) {
				return
			}
		}
	}
}

func (g *grammar) variable(at site, t sort) {
	for v, at := range g.names(at) {
		if at.Context.ofSort(t).Has(v) || !g.hasRefs && t == intSort {
			at.Context.globalsRead |= kit.Only(v) &^ at.Context.Visible
			at.Node(g.vars[v])
		}
	}
}

// lookup lists the variables of type t, and the expressions that take one out of a reference.
func (g *grammar) lookup(at site, t sort) {
	if at.Size == 1 {
		g.variable(at, t)
	} else if g.hasRefs && t.refs < 2 {
		at.Operators(1<<ast.Deref, g.ofType(sort{t.refs + 1, t.boolean}))
	}
}

func (g *grammar) ofType(t sort) nonterminal {
	switch {
	case t == intSort:
		return g.integer
	case t.refs == 0:
		return g.boolean
	}
	return func(at site) {
		if g.lookup(at, t); at.Size > 1 {
			at.Operators(1<<ast.NewRef, g.ofType(sort{t.refs - 1, t.boolean}))
		}
	}
}

func (g *grammar) integer(at site) {
	at.Numbers(0, 1, -1, 2)
	at.Operators(kit.ArithmeticOps, g.integer)
	at.Operators(1<<ast.Neg, g.integer)
	g.lookup(at, intSort)
	for v := range at.Context.ofSort(intRefSort).All() {
		at.Node(&ast.Increment{Name: g.vars[v].Name})
		at.Node(&ast.Increment{Name: g.vars[v].Name, Prefix: true})
	}
}

func (g *grammar) boolean(at site) {
	g.lookup(at, sort{boolean: true})
	at.Bools()
	at.Operators(kit.ConnectiveOps, g.guard)
	at.Operators(kit.ComparisonOps, g.integer)
	at.Operators(kit.EqualityOps, g.boolean)
	at.Operators(1<<ast.Not, g.guard)
}

func (g *grammar) guard(at site) {
	if g.boolean(at); g.Can(ast.IntGuard) {
		g.integer(at)
	}
}

func (g *grammar) statement(at site) {
	g.single(at)
	at.Node(&ast.Seq{}, g.single, g.statement)
}

// single lists the statements that are not sequences.
func (g *grammar) single(at site) {
	g.call(at)
	if at.Size == 1 {
		at.Node(&ast.Skip{})
		at.Node(&ast.Throw{Name: exceptionNames[0]})
		return
	}
	for v, at := range g.names(at) {
		if !g.hasRefs && !at.Context.constant.Has(v) {
			at.Node(&ast.Assign{Name: g.vars[v].Name, Value: kit.Hole}, g.integer)
		}
	}
	for v := range at.Context.refs.All() {
		t := at.Context.sortOf(v)
		t.refs--
		at.Node(&ast.Store{Name: g.vars[v].Name, Value: kit.Hole}, g.ofType(t))
		if t == intSort && g.CanApply(ast.Add) {
			at.Node(&ast.Store{Name: g.vars[v].Name, Add: true, Value: kit.Hole}, g.integer)
		}
	}
	g.procedures(at)
	for v := range g.names(at) {
		if g.Can(ast.DeclareStmt) {
			at.Node(&ast.Declare{Name: g.vars[v].Name}, g.within(v, intSort, false))
		}
		for _, t := range sorts[:kit.If(g.hasRefs && at.Size > 2, len(sorts))] {
			at.Node(&ast.Define{Name: g.vars[v].Name, Value: kit.Hole}, g.ofType(t), g.within(v, t, true))
		}
	}
	if at.Size == 2 {
		return
	}
	for _, exception := range []int{0, div0Exception, undefException} {
		at.Node(&ast.Try{Name: exceptionNames[exception]}, g.statement, g.statement)
	}
	at.Node(&ast.Par{}, g.statement, g.statement)
	at.Node(&ast.If{Test: kit.Hole}, g.guard, g.statement, g.statement)
	at.Node(&ast.While{Test: kit.Hole}, g.guard, g.statement)
}

// within is a statement in the scope of v.
func (g *grammar) within(v int, t sort, constant bool) nonterminal {
	return func(at site) {
		outside := at.Context
		at.Context.named = max(outside.named, v+1)
		at.Context.declare(v, t, constant)
		g.statement(at.Then(func(after context) (context, bool) {
			if after.scope = outside.scope; g.hasRefs {
				after.named = outside.named
			}
			return after, true
		}))
	}
}

// procedures lists the declarations of a procedure that is called.
func (g *grammar) procedures(at site) {
	if at.Size < 4 || at.Context.inProcs || !g.Can(ast.ProcsStmt) || !g.Can(ast.CallExpr) {
		return
	}
	at.Context.inProcs = true
	declare := func(body nonterminal, params ...ast.Param) {
		p := &ast.Proc{Name: g.FunctionName(0), Params: params}
		at.Node(&ast.Procs{Procs: []*ast.Proc{p}}, func(at site) { at.Node(p, body) }, func(at site) {
			at.Context.callee = p
			g.statement(at.Then(func(after context) (context, bool) { after.callee = nil; return after, after.called }))
		})
	}
	declare(g.statement)
	for v := range g.names(at) {
		for _, byReference := range []bool{false, true} {
			param := ast.Param{Name: g.vars[v].Name, ByReference: byReference}
			passing := g.Dialect.Passing(param)
			t := sort{refs: kit.If(g.hasRefs && (passing == ast.ByValue || passing == ast.ByReference), 1)}
			if !byReference || g.Can(ast.ReferenceParam) {
				declare(g.within(v, t, passing == ast.ByConst), param)
			}
		}
	}
}

func (g *grammar) call(at site) {
	p := at.Context.callee
	at.Context.called = true
	switch {
	case p == nil:
	case len(p.Params) == 0:
		at.Node(&ast.Call{Name: p.Name})
	case g.Dialect.Passing(p.Params[0]) == ast.ByReference:
		at.Node(&ast.Call{Name: p.Name, Args: []ast.Expr{kit.Hole}}, func(at site) { g.variable(at, sort{refs: kit.If(g.hasRefs, 1)}) })
	default:
		at.Node(&ast.Call{Name: p.Name, Args: []ast.Expr{kit.Hole}}, g.integer)
	}
}
