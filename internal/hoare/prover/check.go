package prover

import (
	"iter"
	"slices"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

// attempt is one check of a triple's annotations.
type attempt struct {
	annotations invariant.Annotations
	conditions  *vc.Conditions
	// finding is Unsat if every condition holds.
	finding vc.Finding
	// A model is only believed once the interpreter shows it: as a run of the triple, or as one from the head of a loop.
	refuting *tester.Result
	fromHead *cutRun
}

// cutRun is a run that jumps to a model's state at each loop, and violates an obligation after the last.
type cutRun struct {
	tester.Result
	last tester.Visit
}

func (a *attempt) isOpen() bool { return a.refuting == nil && a.finding.Status != smt.Unsat }

const briefQuery = 200 * time.Millisecond

// check verifies the annotations, given and inferred alike. Nothing else makes a triple or a step proved.
func (p *proof) check(inference *invariant.Inference) *attempt {
	a := &attempt{annotations: inference.Annotations()}
	c := vc.Encode(p.triple, vc.Plan{Annotations: a.annotations, Domains: p.domains})
	if p.stepsProved {
		c.Obligations = slices.DeleteFunc(c.Obligations, func(o vc.Obligation) bool {
			isInferred := o.Loop != nil && o.Loop.Invariant == nil
			return o.Kind != assertion.Decreases && !isInferred
		})
	}
	if a.conditions, a.finding = c, p.oracle.Verify(p.solving, c); a.finding.Status == smt.Unsat {
		return a
	}
	if c.IsExact() {
		p.show(a, []vc.Obligation{a.finding.Obligation}, a.finding)
		return a
	}
	first := a.finding
	for i, o := range c.Obligations {
		if a.finding = first; o != first.Obligation {
			a.finding = p.part(4).Search(p.solving, c, c.Obligations[i:i+1])
		}
		if a.finding.Status != smt.Unsat && c.HasQuantifiers() { // the solver's own instances mostly succeed at once or never
			brief := vc.Oracle{Solver: p.oracle.Solver, Limit: min(p.Timeout/32, briefQuery)}
			if brief.AskQuantified(p.solving, c.Theory, o.Violation).Status == smt.Unsat {
				a.finding = vc.Finding{Status: smt.Unsat}
			}
		}
		if a.finding.Status == smt.Unsat {
			continue
		}
		if p.show(a, c.Obligations[i:i+1], vc.Finding{}) {
			break
		}
		if a.finding = p.insist(c, o, a.finding); a.finding.Status != smt.Unsat {
			p.show(a, c.Obligations[i:], a.finding) // a later one may plainly fail, which says more
			break
		}
	}
	return a
}

// part returns an oracle with a part of the whole time for each query.
func (p *proof) part(divisor int) vc.Oracle {
	return vc.Oracle{Solver: p.oracle.Solver, Limit: p.Timeout}.Part(divisor)
}

// How deep the definitions of recursive functions are unfolded, in turn, if twice is not enough.
var unfoldings = []int{8, 40}

// insist tells the solver more of the functions and the quantifiers of an obligation that it has not discharged.
func (p *proof) insist(c *vc.Conditions, o vc.Obligation, finding vc.Finding) vc.Finding {
	oracle := p.part(12)
	if c.HasQuantifiers() {
		answer := p.part(8).AskQuantified(p.solving, c.Theory, o.Violation)
		if finding.Why = answer.Why; answer.Status == smt.Unsat {
			return vc.Finding{Status: smt.Unsat}
		}
	}
	for _, oracle.Unfold = range unfoldings {
		deeper := oracle.Search(p.solving, c, []vc.Obligation{o})
		if deeper.Status == smt.Unknown {
			break
		}
		deeper.Why = finding.Why
		if finding = deeper; deeper.Status == smt.Unsat || c.Recursive(o.Violation) == nil {
			break
		}
	}
	return finding
}

// The sizes of state that are tried in turn, so that the one shown is easy to read.
var sizes = []vc.Size{{Length: 1, Magnitude: 1}, {Length: 2, Magnitude: 2}, {Length: 3, Magnitude: 4}, {Length: 5, Magnitude: 8}, {Length: 3, Magnitude: 100}, {Length: 4}}

// models yields small models that violate one of the obligations, and then the one that has been found, if any.
func (p *proof) models(c *vc.Conditions, obligations []vc.Obligation, found vc.Finding) iter.Seq[vc.Finding] {
	return func(yield func(vc.Finding) bool) {
		for _, size := range sizes {
			small := p.part(32).SearchSmall(p.solving, c, obligations, size)
			if small.Status == smt.Unknown {
				break
			} else if small.Status == smt.Sat && !yield(small) {
				return
			}
		}
		if found.Status == smt.Sat {
			yield(found)
		}
	}
}

// show looks for a violation of one of the obligations that the interpreter agrees with.
func (p *proof) show(a *attempt, obligations []vc.Obligation, found vc.Finding) bool {
	for model := range p.models(a.conditions, obligations, found) {
		if a.refuting = p.refutation(model); a.refuting != nil {
			return true
		}
		if a.fromHead = p.runCut(model); a.fromHead != nil {
			return true
		}
	}
	return false
}

// runCut returns the run of a model from the heads of its loops, if that meets the last one's invariant and then fails.
func (p *proof) runCut(model vc.Finding) *cutRun {
	run, visits := p.runner.TryCut(tester.Input{State: model.State, Choices: model.Choices}, model.Heads, briefFuel)
	if run.Ending != tester.Refuting || len(visits) == 0 {
		return nil
	}
	last := visits[len(visits)-1]
	holds := last.Loop.Invariant == nil
	if !holds {
		p.runner.Evaluate(p.runner.WithStart(last.State, run.State), []ast.Expr{last.Loop.Invariant}, func(_ int, v value.Int) { holds = v.Sign() != 0 })
	}
	if !holds {
		return nil
	}
	return &cutRun{run, last}
}
