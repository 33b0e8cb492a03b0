package vc

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// Unrolling stops after this many statements, since nested loops multiply.
const maxUnrolled = 30_000

// Cut is a loop as one iteration from an arbitrary state.
type Cut struct {
	// Head holds the arbitrary values of the variables that the loop assigns. The others keep what is known of them.
	Head map[ast.Name]*smt.Term
	// Begins is the condition that the iteration is made, and Again that it also comes back to the guard.
	Begins, Again *smt.Term
	// Changes are those of the plan's Measures.
	Changes   []Change
	Predicate *smt.Symbol
}

func (c *Conditions) loop(s *ast.While) {
	c.checkInvariants(s, assertion.Established)
	if c.plan.Iterations > 0 {
		c.unroll(s, c.plan.Iterations)
	} else {
		c.cut(s)
	}
}

func (c *Conditions) unroll(s *ast.While, iterations int) {
	c.branch(c.asTruth(c.operand(s, s.Test)), func() {
		if iterations == 0 || c.steps > maxUnrolled {
			c.goesOn, c.reach = c.Or(c.goesOn, c.reach), c.False
			c.Incomplete = c.Incomplete || iterations > 0
			return
		}
		c.iterate(s)
		c.unroll(s, iterations-1)
	}, func() {})
}

func (c *Conditions) cut(s *ast.While) {
	cut := &Cut{Head: map[ast.Name]*smt.Term{}}
	c.Cuts[s] = cut
	if c.plan.PredicateArgs != nil && s.Invariant == nil {
		cut.Predicate = c.Symbol(len(c.plan.PredicateArgs), smt.Bool)
		c.Predicates = append(c.Predicates, cut.Predicate)
	}
	c.constrain(s)
	for _, name := range assertion.Assigned(s.Body) {
		if was := c.store.read(name).value; was.Sort() == smt.Array {
			cut.Head[name] = c.NewArray(was.Length())
		} else {
			cut.Head[name] = c.Variable(smt.Int)
		}
		c.store.write(name, variable{cut.Head[name], c.True})
	}
	c.reach = c.And(append(c.invariants(s), c.reach, c.predicate(s))...)
	test := c.asTruth(c.operand(s, s.Test))
	leaves := c.And(c.reach, c.Not(test))
	c.reach = c.And(c.reach, test)
	cut.Begins = c.reach
	c.store.tentatively(func() {
		before, _ := c.measure(c.plan.Measures[s])
		c.iterate(s)
		c.constrain(s)
		after, _ := c.measure(c.plan.Measures[s])
		cut.Changes = changes(before, after)
	})
	cut.Again, c.reach = c.reach, leaves
}

func (c *Conditions) predicate(s *ast.While) *smt.Term {
	if c.Cuts[s].Predicate == nil {
		return c.True
	}
	args := make([]*smt.Term, len(c.plan.PredicateArgs))
	for i, name := range c.plan.PredicateArgs {
		args[i] = c.store.read(name).value
	}
	return c.Apply(c.Cuts[s].Predicate, args...)
}

// constrain says that the loop's predicate, if it has one, holds here.
func (c *Conditions) constrain(s *ast.While) {
	if head := c.predicate(s); head != c.True {
		c.Clauses = append(c.Clauses, smt.Clause{Body: c.reach, Head: head})
	}
}

func (c *Conditions) invariants(s *ast.While) []*smt.Term {
	var terms []*smt.Term
	for _, e := range c.plan.Annotations[s].Invariants {
		terms = append(terms, c.holds(e))
	}
	return terms
}

func (c *Conditions) checkInvariants(s *ast.While, kind assertion.ObligationKind) {
	for i, holds := range c.invariants(s) {
		c.oblige(Obligation{Kind: kind, Node: c.plan.Annotations[s].Invariants[i], Loop: s}, holds)
	}
}

func (c *Conditions) measure(exprs []ast.Expr) (values []*smt.Term, defined *smt.Term) {
	defined = c.True
	for _, e := range exprs {
		result, hasValue := c.evaluate(e)
		values, defined = append(values, result), c.And(defined, hasValue)
	}
	return values, defined
}

func (c *Conditions) iterate(s *ast.While) {
	ranking := c.plan.Annotations[s].Ranking
	before, defined := c.measure(ranking)
	if len(ranking) == 1 {
		// A variant is checked before the body too, where a run would find it wrong.
		c.demand(Obligation{Kind: assertion.Decreases, Node: ranking[0], Loop: s}, c.And(defined, c.Le(c.Int(0), before[0])))
	}
	c.exec(s.Body)
	c.checkInvariants(s, assertion.Preserved)
	if len(ranking) == 0 {
		return
	}
	after, stillDefined := c.measure(ranking)
	decreases := c.Falls(changes(before, after)...)
	c.oblige(Obligation{Kind: assertion.Decreases, Node: ranking[0], Loop: s}, c.And(defined, stillDefined, decreases))
}

// Change is the value of a measure before and after a step.
type Change struct{ Before, After *smt.Term }

func changes(before, after []*smt.Term) []Change {
	list := make([]Change, len(before))
	for i := range list {
		list[i] = Change{before[i], after[i]}
	}
	return list
}

// Falls is the condition that one of the measures gets smaller from a value
// that is not negative, and that none before it grows.
func (t *Theory) Falls(measures ...Change) *smt.Term {
	if len(measures) == 0 {
		return t.False
	}
	m := measures[0]
	first := t.And(t.Le(t.Int(0), m.Before), t.Lt(m.After, m.Before))
	return t.Or(first, t.And(t.Le(m.After, m.Before), t.Falls(measures[1:]...)))
}
