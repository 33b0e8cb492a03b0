package vc

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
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
	// Assume holds in every starting state that counts.
	Assume assertion.Assumption
}

// Variables returns those of the two programs, in the order of their names.
func (p Pair) Variables() []ast.Name {
	return ast.FreeVars(ast.Sequence(p.A.Body.(ast.Stmt), p.B.Body.(ast.Stmt)))
}

// Observes reports whether a variable counts.
func (p Pair) Observes(name ast.Name) bool {
	return p.Observe == nil || slices.Contains(p.Observe, name)
}

// Difference compares the runs of two programs from one state, with their loops unrolled.
type Difference struct {
	*Theory
	// Admits is the condition that the pair's assumption holds. The other conditions imply it.
	Admits *smt.Term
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
	d := &Difference{Theory: newTheory(p.A.Dialect, p.Assume.Functions, nil), inputs: map[ast.Name]variable{}}
	d.names = p.Variables()
	for _, name := range d.names {
		isSet := d.True
		if d.dialect.Unset == ast.UnsetIsError && !assertion.Mentions(p.Assume.Expr(), name) {
			isSet = d.Variable(smt.Bool)
		}
		d.inputs[name] = variable{d.Variable(smt.Int), isSet}
	}
	a, b := d.run(p.A, iterations), d.run(p.B, iterations)
	var unlike []*smt.Term
	for _, name := range d.names {
		if x, y := a.store.read(name), b.store.read(name); p.Observes(name) {
			unlike = append(unlike, d.Not(d.Eq(x.isSet, y.isSet)), d.And(x.isSet, d.Not(d.Eq(x.value, y.value))))
		}
	}
	statesCount := d.Or(d.Truth(!p.IgnoreErrorState), a.errorFree)
	d.Admits = d.start(0).holds(p.Assume.Expr())
	d.SomeGoOn, d.OneGoesOn = d.And(d.Admits, d.Or(a.goesOn, b.goesOn)), d.And(d.Admits, d.Not(d.Eq(a.goesOn, b.goesOn)))
	d.Differs = d.And(d.Admits, d.Not(d.SomeGoOn), d.Or(d.differentErrors(a, b), d.And(statesCount, d.Or(unlike...))))
	return d
}

func (d *Difference) differentErrors(a, b *Conditions) *smt.Term {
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

func (d *Difference) start(iterations int) *Conditions {
	c := newConditions(d.Theory, Plan{Iterations: iterations})
	c.store.initial = func(name ast.Name) variable { return d.inputs[name] }
	return c
}

// run executes a program by the rules for triples, but keeps which error ends it, and the state then.
func (d *Difference) run(p *ast.Program, iterations int) *Conditions {
	c := d.start(iterations)
	c.raised = map[ast.Name][]*smt.Term{}
	c.exec(p.Body.(ast.Stmt))
	d.Incomplete = d.Incomplete || c.Incomplete
	return c
}
