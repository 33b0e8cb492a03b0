package vc

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// Obligation is what a triple requires at one place.
type Obligation struct {
	Kind assertion.ObligationKind
	// Node is the statement or the annotation that is checked, and Loop the loop of an annotation.
	Node ast.Node
	Loop *ast.While
	// Violation is the condition that a run gets there and fails.
	Violation *smt.Term
}

// Annotation is what is claimed of a loop.
type Annotation struct {
	// Invariants are each an obligation of their own.
	Invariants []ast.Expr
	// Ranking, if not empty, must decrease in lexicographic order.
	Ranking []ast.Expr
}

// Written returns the annotations that the loops of a triple come with. Variants count only if it is total.
func Written(t *ast.Triple, total bool) map[*ast.While]Annotation {
	all := map[*ast.While]Annotation{}
	for _, loop := range assertion.Find[*ast.While](t.Program.Body) {
		var a Annotation
		if loop.Invariant != nil {
			a.Invariants = assertion.Conjuncts(loop.Invariant)
		}
		if total && loop.Variant != nil {
			a.Ranking = assertion.Measures(loop.Variant)
		}
		all[loop] = a
	}
	return all
}

// Plan says how to treat the loops of a triple.
type Plan struct {
	Annotations map[*ast.While]Annotation
	Domains     Domains
	// Iterations, if positive, unrolls each loop so many times and leaves out the runs that go on.
	// Otherwise a loop is cut: one iteration, from any state that meets its invariants, stands for all.
	Iterations int
	// Measures are expressions whose change over an iteration is wanted.
	Measures map[*ast.While][]ast.Expr
	// PredicateArgs, if not nil, gives each loop that has no written invariant a predicate of these variables, for a solver to find.
	PredicateArgs []ast.Name
}

// Conditions are the verification conditions of a triple: it is valid if no obligation can be violated.
type Conditions struct {
	*Theory
	Obligations []Obligation
	Inputs      map[ast.Name]*smt.Term
	// Choices are in the order that a run makes them.
	Choices []Choice
	Cuts    map[*ast.While]*Cut
	// Clauses constrain the Predicates of the Cuts.
	Clauses    []smt.Clause
	Predicates []*smt.Symbol
	// Admits is the condition that a run gets past the precondition and the last assume at the top level.
	Admits *smt.Term
	// Incomplete reports that unrolling stopped early, as the formula grew too large.
	Incomplete bool

	plan  Plan
	store store
	// reach is the condition that a run is here: it has taken these branches and violated no obligation.
	reach *smt.Term
	// goesOn is the condition that a loop has gone past the plan's Iterations.
	goesOn *smt.Term
	steps  int

	// These two are kept only where programs are compared, and raised is nil elsewhere.
	raised    map[ast.Name][]*smt.Term // the conditions for each unset variable's error; under "", for div0
	errorFree *smt.Term                // none of them holds
}

func newConditions(t *Theory, plan Plan) *Conditions {
	c := &Conditions{Theory: t, Inputs: map[ast.Name]*smt.Term{}, Cuts: map[*ast.While]*Cut{}, plan: plan,
		reach: t.True, goesOn: t.False, errorFree: t.True}
	c.store = store{initial: c.input, current: map[ast.Name]variable{}}
	return c
}

// Encode returns the conditions of a well-formed triple in which no loop is shared.
func Encode(t *ast.Triple, plan Plan) *Conditions {
	c := newConditions(newTheory(t.Program.Dialect, t.Functions, plan.Domains), plan)
	for _, name := range assertion.Arrays(t).Variables() {
		length := c.Variable(smt.Int)
		c.Inputs[name], c.reach = c.NewArray(length), c.And(c.reach, c.Le(c.Int(0), length))
	}
	c.reach = c.And(c.reach, c.holds(t.Pre))
	c.Admits = c.reach
	for _, s := range ast.Statements(t.Program.Body.(ast.Stmt)) {
		c.exec(s)
		if _, assumes := s.(*ast.Assume); assumes {
			c.Admits = c.reach
		}
	}
	c.demand(Obligation{Kind: assertion.Postcondition, Node: t.Post}, c.holds(t.Post))
	return c
}

// Every variable of a triple is an input, so none is ever unset.
func (c *Conditions) input(name ast.Name) variable {
	if c.Inputs[name] == nil {
		c.Inputs[name] = c.Variable(smt.Int)
	}
	return variable{c.Inputs[name], c.True}
}

func (c *Conditions) evaluation() *evaluation {
	return &evaluation{Theory: c.Theory, effects: &effects{}, read: c.store.read, initial: c.store.initial}
}

// evaluate returns the value of e here, and the condition that it has one.
func (c *Conditions) evaluate(e ast.Expr) (result, defined *smt.Term) {
	v := c.evaluation()
	result = v.term(e, c.True)
	return result, c.record(v)
}

// record keeps what an evaluation here did, and returns the condition that it raised no error.
func (c *Conditions) record(v *evaluation) (defined *smt.Term) {
	for _, choice := range v.choices {
		c.Choices = append(c.Choices, Choice{c.And(c.reach, choice.Made), choice.Value})
	}
	if c.raised != nil {
		for _, failure := range v.errors {
			when := c.And(c.reach, failure.when)
			c.raised[failure.unset] = append(c.raised[failure.unset], c.And(c.errorFree, when))
			c.errorFree = c.And(c.errorFree, c.Not(when))
		}
	}
	return c.Not(v.failed())
}

func (c *Conditions) holds(e ast.Expr) *smt.Term {
	v := c.evaluation()
	o := v.outcome(e, c.True)
	c.record(v)
	return o.holds
}

func (c *Conditions) oblige(o Obligation, met *smt.Term) {
	if o.Violation = c.And(c.reach, c.Not(met)); o.Violation != c.False && met != c.reach {
		c.Obligations = append(c.Obligations, o)
	}
}

// demand adds an obligation, and goes on with the runs that meet it.
func (c *Conditions) demand(o Obligation, met *smt.Term) {
	c.oblige(o, met)
	c.reach = c.And(c.reach, met)
}
