package vc

import (
	"context"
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
	// Quantifiers get more instances as it grows.
	Unfold int
	// Bare makes Ask say nothing of functions and quantifiers, which is quicker where they do not matter.
	Bare bool
}

const leastUnfolding = 2

// Part returns an oracle with a part of o's time.
func (o Oracle) Part(divisor int) Oracle {
	o.Limit /= time.Duration(divisor)
	return o
}

// Ask checks whether a formula of a theory can hold. With functions or quantifiers, only Unsat is certain.
func (o Oracle) Ask(ctx context.Context, t *Theory, formula *smt.Term, wanted ...*smt.Term) smt.Answer {
	if !t.IsExact() && !o.Bare && ctx.Err() == nil { // once the time is up, the solver is not asked
		formula = t.And(append(o.lemmas(t, formula).Lemmas, formula)...)
	}
	return o.Solver.Check(ctx, o.Limit, t.Builder, formula, wanted...)
}

// AskQuantified is Ask with the quantifiers left to the solver. It gives no model.
func (o Oracle) AskQuantified(ctx context.Context, t *Theory, formula *smt.Term) smt.Answer {
	return o.Solver.CheckQuantified(ctx, o.Limit, t.Builder, t.And(append(t.withoutInstances(formula), formula)...))
}

// Finding is what came of looking for a violation of some obligations.
type Finding struct {
	// Status is Unsat if there is none.
	Status smt.Status
	Why    string
	Broken bool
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
	var finding Finding
	if !c.HasQuantifiers() { // or the witnesses of each would multiply the instances of all
		if finding = o.Part(4).Search(ctx, c, c.Obligations); finding.Status != smt.Unknown {
			return finding
		}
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
