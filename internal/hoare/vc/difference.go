package vc

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/value"
)

// Pair is two programs of one dialect of imp, and what counts of their outcomes.
type Pair struct {
	A, B *ast.Program
	// Observe, if not nil, holds the only variables that count.
	Observe []ast.Name
	// IgnoreErrorState makes two runs that end in the same error alike, whatever their states.
	IgnoreErrorState bool
}

// Difference compares the runs of two programs from one state, with their loops unrolled.
type Difference struct {
	*Theory
	// Differs is the condition that both runs end within the bound, differently.
	Differs *smt.Term
	// OneGoesOn and SomeGoOn are the conditions that just one run, or either, goes past the bound.
	OneGoesOn, SomeGoOn *smt.Term
	// Incomplete reports that unrolling stopped early, as the formula grew too large.
	Incomplete bool

	names  []ast.Name
	inputs map[ast.Name]variable
}

// Compare unrolls each loop of a pair so many times.
func Compare(p Pair, iterations int) *Difference {
	d := &Difference{Theory: NewTheory(p.A.Dialect, nil, nil), inputs: map[ast.Name]variable{}}
	d.names = ast.FreeVars(ast.Sequence(p.A.Body.(ast.Stmt), p.B.Body.(ast.Stmt)))
	for _, name := range d.names {
		isSet := d.True
		if d.dialect.Unset == ast.UnsetIsError {
			isSet = d.Variable(smt.Bool)
		}
		d.inputs[name] = variable{d.Variable(smt.Int), isSet}
	}
	a, b := d.run(p.A, iterations), d.run(p.B, iterations)
	var unlike []*smt.Term
	for _, name := range d.names {
		if x, y := a.read(name), b.read(name); p.Observe == nil || slices.Contains(p.Observe, name) {
			unlike = append(unlike, d.Not(d.Eq(x.isSet, y.isSet)), d.And(x.isSet, d.Not(d.Eq(x.value, y.value))))
		}
	}
	statesCount := d.Or(d.Truth(!p.IgnoreErrorState), a.running)
	d.SomeGoOn, d.OneGoesOn = d.Or(a.goesOn, b.goesOn), d.Not(d.Eq(a.goesOn, b.goesOn))
	d.Differs = d.And(d.Not(d.SomeGoOn), d.Or(d.differentErrors(a, b), d.And(statesCount, d.Or(unlike...))))
	return d
}

func (d *Difference) differentErrors(a, b *execution) *smt.Term {
	var unlike []*smt.Term
	for _, name := range append([]ast.Name{""}, d.names...) {
		unlike = append(unlike, d.Not(d.Eq(d.Or(a.raised[name]...), d.Or(b.raised[name]...))))
	}
	return d.Or(unlike...)
}

// Inputs returns the terms that State needs the values of.
func (d *Difference) Inputs() []*smt.Term {
	var terms []*smt.Term
	for _, name := range d.names {
		terms = append(terms, d.inputs[name].value, d.inputs[name].isSet)
	}
	return terms
}

// State returns the starting state of a model.
func (d *Difference) State(model smt.Answer) value.State {
	var bindings []value.Binding
	for _, name := range d.names {
		if input := d.inputs[name]; model.Holds(input.isSet) {
			bindings = append(bindings, value.Binding{Name: name, Value: value.Of(model.Int(input.value))})
		}
	}
	return value.NewState(bindings...)
}

// execution is one program's run. Unlike that of a triple, it keeps which error ended it, and the state then.
type execution struct {
	*Difference
	store
	running    *smt.Term                // no error has been raised, and no loop has gone past the bound
	goesOn     *smt.Term                // a loop has
	raised     map[ast.Name][]*smt.Term // the conditions for each unset variable's error; under "", for div0
	iterations int
	steps      int
}

func (d *Difference) run(p *ast.Program, iterations int) *execution {
	x := &execution{Difference: d, store: newStore(func(name ast.Name) variable { return d.inputs[name] }),
		running: d.True, goesOn: d.False, raised: map[ast.Name][]*smt.Term{}, iterations: iterations}
	x.exec(p.Body.(ast.Stmt), d.True)
	return x
}

func (x *execution) evaluate(e ast.Expr, path *smt.Term) *smt.Term {
	v := evaluation{Theory: x.Theory, read: x.read}
	result := v.term(e, path)
	for _, f := range v.errors {
		x.raised[f.unset] = append(x.raised[f.unset], x.And(x.running, f.when))
		x.running = x.And(x.running, x.Not(f.when))
	}
	return result
}

func (x *execution) exec(body ast.Stmt, path *smt.Term) {
	for _, s := range ast.Statements(body) {
		x.steps++
		switch s := s.(type) {
		case *ast.Assign:
			result, was := x.evaluate(s.Value, path), x.read(s.Name)
			x.write(s.Name, variable{x.Ite(x.running, result, was.value), x.Or(x.running, was.isSet)})
		case *ast.If:
			x.branch(s.Test, path, func(path *smt.Term) { x.exec(s.Then, path) }, func(path *smt.Term) { x.exec(s.Else, path) })
		case *ast.While:
			x.unroll(s, path, x.iterations)
		case *ast.Skip:
		default:
			panic(fmt.Sprintf("vc: no rule for %T", s))
		}
	}
}

func (x *execution) branch(guard ast.Expr, path *smt.Term, yes, no func(path *smt.Term)) {
	test := x.asTruth(x.evaluate(guard, path))
	arm := func(path *smt.Term, body func(*smt.Term)) map[ast.Name]variable {
		if path == x.False {
			return nil
		}
		return x.tentatively(func() { body(path) })
	}
	x.merge(x.Builder, test, arm(x.And(path, test), yes), arm(x.And(path, x.Not(test)), no))
}

func (x *execution) unroll(s *ast.While, path *smt.Term, iterations int) {
	x.branch(s.Test, path, func(path *smt.Term) {
		if iterations == 0 || x.steps > maxUnrolled {
			x.Incomplete = x.Incomplete || iterations > 0
			x.goesOn, x.running = x.Or(x.goesOn, x.And(x.running, path)), x.And(x.running, x.Not(path))
			return
		}
		x.exec(s.Body, path)
		x.unroll(s, path, iterations-1)
	}, func(*smt.Term) {})
}
