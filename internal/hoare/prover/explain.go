package prover

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// confirm runs a model of a verification condition, with a jump to the model's state at each loop.
// It reports whether the interpreter agrees that the run, from its last loop on, violates an obligation.
func (p *proof) confirm(model vc.Finding) (run tester.Result, last tester.Visit, confirmed bool) {
	run, visits := p.runner.TryCut(tester.Input{State: model.State, Choices: model.Choices}, model.Heads, briefFuel)
	if run.Ending != tester.Refuting || len(visits) == 0 {
		return run, last, false
	}
	last = visits[len(visits)-1]
	if confirmed = last.Loop.Invariant == nil; !confirmed {
		p.runner.Evaluate(last.State, []ast.Expr{last.Loop.Invariant}, func(_ int, v value.Int) { confirmed = v.Sign() != 0 })
	}
	return run, last, confirmed
}

// explain says why there is no proof of a triple that no run has refuted.
func (p *proof) explain(inference *invariant.Inference, finding vc.Finding) *reports.Report {
	switch finding.Status {
	case smt.Unsat:
		return p.inconclusive(reports.NoVariant, "the triple is partially correct, but no variant was found for the loop%s: write one",
			onLine(inference.Unranked()))
	case smt.Unknown:
		return p.inconclusive(reports.SolverGaveUp, "the solver gave up on showing that %s: %s", goal(finding.Obligation), finding.Why)
	}
	run, last, confirmed := p.confirm(finding)
	if !confirmed {
		return p.inconclusive(reports.SolverGaveUp, "the solver gave up on showing that %s: its counterexample did not replay", goal(finding.Obligation))
	}
	failure := vc.Obligation{Kind: run.Violated, Node: run.At}
	if last.Loop.Invariant == nil {
		return p.inconclusive(reports.NoInvariant, "no invariant was found for the loop%s that shows that %s: write one", onLine(last.Loop), goal(failure))
	}
	p.report.State = reports.StateOf(last.State)
	p.note("no run was found that reaches this state, so the triple may yet be valid")
	subject := "the invariant of the loop" + onLine(last.Loop)
	if run.Violated == assertion.Preserved && run.At == last.Loop.Invariant.Position() {
		return p.inconclusive(reports.NotPreserved, "%s is not preserved: it holds in %s, but not after one iteration, in %s",
			subject, last.State, run.Outcome.State)
	}
	return p.inconclusive(reports.TooWeak, "%s is too weak to show that %s: it holds in %s, and from there %s", subject, goal(failure), last.State, run.Message)
}

func goal(o vc.Obligation) string {
	return fmt.Sprintf([...]string{
		assertion.NoError:       "the statement%s raises no error",
		assertion.Asserted:      "the assertion%s holds",
		assertion.Established:   "the invariant%s holds when its loop is reached",
		assertion.Preserved:     "the invariant%s is preserved",
		assertion.Decreases:     "the variant%s decreases and is not negative",
		assertion.Terminates:    "the loop%s ends",
		assertion.Postcondition: "the postcondition%s holds",
	}[o.Kind], onLine(o.Node))
}

func (p *proof) list(title, text string) {
	p.property().Listings = append(p.property().Listings, reports.Listing{Title: title, Text: text})
}

// listInferred reports the annotations that the triple did not come with.
func (p *proof) listInferred(annotations invariant.Annotations) {
	var lines []string
	for _, loop := range p.loops {
		a, inferred := annotations[loop], reports.Inferred{Line: int(loop.Line)}
		if loop.Invariant == nil {
			inferred.Invariant = show(assertion.And(a.Invariants...))
			lines = append(lines, placed(loop.Pos, "invariant "+inferred.Invariant))
		}
		if loop.Variant == nil && p.Total {
			inferred.Variant = showRanking(a.Ranking)
			lines = append(lines, placed(loop.Pos, "variant "+inferred.Variant))
		}
		if inferred.Invariant+inferred.Variant != "" {
			p.report.Inferred = append(p.report.Inferred, inferred)
		}
	}
	if lines != nil {
		p.list("inferred", strings.Join(lines, "\n"))
	}
}

func showRanking(ranking []ast.Expr) string {
	if len(ranking) == 1 {
		return show(ranking[0])
	}
	return "(" + english.Join(ranking, ", ", func(e ast.Expr) string { return show(e) }) + ") in lexicographic order"
}
