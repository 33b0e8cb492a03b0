package vc

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/value"
)

// Oracle is a solver with the terms on which it is asked.
type Oracle struct {
	Solver *smt.Solver
	// Limit is the time for one query.
	Limit time.Duration
	// Unfold is how deep the definitions of recursive functions are given. If it is 0, they are given twice.
	Unfold int
}

const leastUnfolding = 2

// Part returns an oracle with a part of o's time.
func (o Oracle) Part(divisor int) Oracle {
	o.Limit /= time.Duration(divisor)
	return o
}

// Ask checks whether a formula of a theory can hold.
func (o Oracle) Ask(ctx context.Context, t *Theory, formula *smt.Term, wanted ...*smt.Term) smt.Answer {
	return o.Solver.Check(ctx, o.Limit, t.Builder, t.And(formula, t.axioms(max(o.Unfold, leastUnfolding))), wanted...)
}

// Finding is what came of looking for a violation of some obligations.
type Finding struct {
	// Status is Unsat if there is none.
	Status smt.Status
	Why    string
	// Obligation is one that is violated, or one that the solver gave up on.
	Obligation Obligation

	// The rest is the solver's model of a violation. It needs replaying.
	State   value.State
	Choices []value.Int
	Heads   map[*ast.While]value.State
}

// Verify looks for a violation of any obligation: in all at once, and if the solver gives up on that, in each.
func (o Oracle) Verify(ctx context.Context, c *Conditions) Finding {
	if len(c.Obligations) < 2 {
		return o.Search(ctx, c, c.Obligations)
	}
	finding := o.Part(4).Search(ctx, c, c.Obligations)
	if finding.Status != smt.Unknown {
		return finding
	}
	for i := range c.Obligations {
		if finding = o.Search(ctx, c, c.Obligations[i:i+1]); finding.Status != smt.Unsat {
			break
		}
	}
	return finding
}

// Violations returns the condition for each obligation to be violated.
func Violations(obligations []Obligation) (conditions []*smt.Term) {
	for _, o := range obligations {
		conditions = append(conditions, o.Violation)
	}
	return conditions
}

// Search looks for a violation of one of the obligations, with one query.
func (o Oracle) Search(ctx context.Context, c *Conditions, obligations []Obligation) Finding {
	violations := Violations(obligations)
	answer := o.Ask(ctx, c.Theory, c.Or(violations...), append(c.unknowns(), violations...)...)
	finding := Finding{Status: answer.Status, Why: answer.Why}
	if answer.Status == smt.Unsat {
		return finding
	}
	finding.Obligation = obligations[max(slices.IndexFunc(violations, answer.Holds), 0)]
	finding.State, finding.Heads = stateIn(answer, c.Inputs), map[*ast.While]value.State{}
	for _, choice := range c.Choices {
		if answer.Holds(choice.Made) {
			finding.Choices = append(finding.Choices, answer.Int(choice.Value))
		}
	}
	for loop, cut := range c.Cuts {
		finding.Heads[loop] = stateIn(answer, cut.Head)
	}
	return finding
}

func (c *Conditions) unknowns() []*smt.Term {
	terms := slices.Collect(maps.Values(c.Inputs))
	for _, choice := range c.Choices {
		terms = append(terms, choice.Made, choice.Value)
	}
	for _, cut := range c.Cuts {
		terms = slices.AppendSeq(terms, maps.Values(cut.Head))
	}
	return terms
}

func stateIn(answer smt.Answer, variables map[ast.Name]*smt.Term) value.State {
	bindings := make([]value.Binding, 0, len(variables))
	for name, term := range variables {
		bindings = append(bindings, value.Binding{Name: name, Value: value.Of(answer.Int(term))})
	}
	return value.NewState(bindings...)
}
