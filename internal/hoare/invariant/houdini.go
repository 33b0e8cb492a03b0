package invariant

import (
	"context"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

type claim struct {
	loop *ast.While
	fact ast.Node
}

// houdini assumes all the candidates and drops those that are then
// not established or not preserved, until none is. It reports whether more are proven than before.
func (in *Inference) houdini(ctx context.Context) bool {
	trying, unproven := perLoop{}, map[claim]bool{}
	for loop, offered := range in.offered {
		trying[loop] = slices.Clone(offered)
		for _, e := range offered {
			unproven[claim{loop, e}] = true
		}
		for _, e := range in.proven[loop] {
			delete(unproven, claim{loop, e})
		}
	}
	search := &refuter{oracle: in.oracle}
	for ctx.Err() == nil {
		c := in.encode(trying)
		obligations := slices.DeleteFunc(c.Obligations, func(o vc.Obligation) bool { return !unproven[claim{o.Loop, o.Node}] })
		possible := search.some(ctx, c.Theory, c.True, vc.Violations(obligations))
		if len(possible) == 0 {
			in.proven = trying
			return len(unproven) > 0
		}
		for _, i := range possible {
			failed := obligations[i]
			delete(unproven, claim{failed.Loop, failed.Node})
			trying[failed.Loop] = slices.DeleteFunc(trying[failed.Loop], func(e ast.Expr) bool { return e == failed.Node })
		}
	}
	return false
}

// refuter finds formulas that can hold. Once the solver gives up on them all together, it asks about each alone.
type refuter struct {
	oracle vc.Oracle
	singly bool
}

// some returns the indices of some formulas that are not shown impossible where given holds, or none if all are.
func (r *refuter) some(ctx context.Context, t *vc.Theory, given *smt.Term, formulas []*smt.Term) (found []int) {
	if !r.singly {
		answer := r.oracle.Part(2).Ask(ctx, t, t.And(given, t.Or(formulas...)), formulas...)
		for i, f := range formulas {
			if answer.Status == smt.Sat && answer.Holds(f) {
				found = append(found, i)
			}
		}
		if answer.Status == smt.Unsat || found != nil {
			return found
		}
		r.singly = true
	}
	for i, f := range formulas {
		if ctx.Err() != nil || r.oracle.Part(8).Ask(ctx, t, t.And(given, f)).Status != smt.Unsat {
			found = append(found, i)
		}
	}
	return found
}

// No more facts than this are picked for all the loops together.
const maxNeeded = 200

// needed returns a small part of what is proven that is still enough. It starts
// from what is picked, and adds the simplest fact that rules out each counterexample in turn.
func (in *Inference) needed(ctx context.Context, picked perLoop) perLoop {
	choice := perLoop{}
	for loop, facts := range in.proven {
		choice[loop] = simplestFirst(facts)
	}
	for range maxNeeded {
		finding := in.oracle.Part(2).Verify(ctx, in.encode(picked))
		if finding.Status == smt.Unsat {
			return in.pruned(ctx, picked)
		}
		if (finding.Status != smt.Sat || !in.exclude(finding, choice, picked)) && !pickNonlinear(choice, picked) {
			break
		}
	}
	return in.pruned(ctx, in.proven)
}

// exclude picks a fact that is false at the last loop of a counterexample where one is.
func (in *Inference) exclude(finding vc.Finding, choice, picked perLoop) bool {
	_, visits := in.runner.TryCut(tester.Input{State: finding.State, Choices: finding.Choices}, finding.Heads, 0)
	for _, visit := range slices.Backward(visits) {
		loop := visit.Loop
		var excluding ast.Expr
		in.runner.Evaluate(in.runner.WithStart(visit.State, finding.State), choice[loop], func(k int, v value.Int) {
			if excluding == nil && v.Sign() == 0 {
				excluding = choice[loop][k]
			}
		})
		if excluding != nil && !slices.Contains(picked[loop], excluding) {
			picked[loop] = append(picked[loop], excluding)
			return true
		}
	}
	return false
}

// pickNonlinear picks the facts without which a solver gives up, or makes up the values of functions.
func pickNonlinear(choice, picked perLoop) (more bool) {
	for loop, facts := range choice {
		for _, fact := range facts {
			if isNonlinear(fact) && !slices.Contains(picked[loop], fact) {
				picked[loop], more = append(picked[loop], fact), true
			}
		}
	}
	return more
}

// pruned drops from facts that are enough whatever it can, in ever shorter stretches, the most complex first.
func (in *Inference) pruned(ctx context.Context, facts perLoop) perLoop {
	facts = maps.Clone(facts)
	for _, loop := range slices.Backward(in.loops) {
		kept := simplestFirst(facts[loop])
		for span := max(len(kept)/3, 1); span > 0; span /= 2 {
			for end := len(kept); end > 0 && ctx.Err() == nil; end -= span {
				facts[loop] = slices.Concat(kept[:max(end-span, 0)], kept[end:])
				if c := in.encode(facts); in.oracle.Part(16).Search(ctx, c, c.Obligations).Status == smt.Unsat {
					kept = facts[loop]
				}
			}
		}
		facts[loop] = assertion.Distinct(kept)
	}
	return facts
}
