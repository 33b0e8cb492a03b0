package prover

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// obstacle is why there is no proof of a triple that no run has refuted.
type obstacle struct {
	cause  reports.Cause
	at     ast.Pos
	reason string
	state  *value.State // that shows it, if there is one
	notes  []string
}

func because(cause reports.Cause, blamed ast.Node, format string, args ...any) *obstacle {
	return &obstacle{cause: cause, at: blamed.Position(), reason: fmt.Sprintf(format, args...)}
}

func (v *verification) obstructed(o *obstacle) *reports.Report {
	if o.state != nil {
		v.report.State = reports.StateOf(*o.state)
	}
	for _, note := range o.notes {
		v.note("%s", note)
	}
	v.blame(o.at)
	return v.inconclusive(o.cause, "%s", o.reason)
}

// explain says why an attempt has left a condition open. The solver is blamed last.
func (p *proof) explain(a *attempt) *obstacle {
	if a.fromHead != nil {
		return explainCut(a.fromHead)
	}
	open := a.finding.Obligation
	gaveUp := because(reports.SolverGaveUp, open.Node, "the solver gave up on showing that %s: %s", goal(open), a.finding.Why)
	if a.finding.Broken || p.solving.Err() != nil && a.finding.Status == smt.Unknown {
		return gaveUp
	}
	if open.Kind == assertion.Decreases && open.Loop.Variant == nil {
		return because(reports.NoVariant, open.Loop, "no variant was found for the loop%s that always has a value and decreases: write one", onLine(open.Loop))
	}
	if name := p.calledOutsideDomain(a); name != "" {
		return because(reports.OutsideDomain, open.Node, "to show that %s, %s must return, but that is known only where %s, and a call may be outside that",
			goal(open), name, show(p.domains[name]))
	}
	if loop := p.unannotatedBefore(open); loop != nil {
		return noInvariant(loop, open)
	}
	switch recursive := a.conditions.Recursive(open.Violation); {
	case a.finding.Status == smt.Unknown:
	case recursive != nil:
		return because(reports.LemmaNeeded, open.Node, "unfolding %s does not show that %s, and no small state breaks that: "+
			"it may take a lemma, and so induction, which the prover does only through a loop's invariant",
			english.Join(recursive, " and ", func(name ast.Name) string { return string(name) }), goal(open))
	case a.conditions.HasQuantifiers():
		if a.finding.Why == "" {
			gaveUp.reason += "its counterexample could not be checked by a run"
		}
		gaveUp.notes = []string{"no small state was shown to break it; a fact about a quantifier that takes induction has to be a loop's invariant"}
	default:
		gaveUp.reason += "its counterexample did not replay"
	}
	return gaveUp
}

func explainCut(run *cutRun) *obstacle {
	loop, failure := run.last.Loop, vc.Obligation{Kind: run.Violated, Node: run.At}
	if loop.Invariant == nil {
		return noInvariant(loop, failure)
	}
	o := because(reports.TooWeak, loop.Invariant, "the invariant of the loop%s is too weak to show that %s: it holds in %s, and from there %s",
		onLine(loop), goal(failure), run.last.State, run.Message)
	if run.Violated == assertion.Preserved && run.At == loop.Invariant.Position() {
		o = because(reports.NotPreserved, run.Culprit, "the invariant of the loop%s is not preserved: it holds in %s, but not after one iteration, in %s",
			onLine(loop), run.last.State, run.Outcome.State)
	}
	if assertion.Contains[*ast.Old](loop) {
		o.reason += fmt.Sprintf(", where old(…) is taken in %s", run.State)
	}
	o.state, o.notes = &run.last.State, []string{"no run was found that reaches this state, so the triple may yet be valid"}
	if run.Violated == assertion.Preserved && o.cause == reports.TooWeak {
		o.notes = append(o.notes, "it may be the outer invariant that has to say more")
	}
	return o
}

func noInvariant(loop *ast.While, failure vc.Obligation) *obstacle {
	return because(reports.NoInvariant, loop, "no invariant was found for the loop%s that shows that %s: write one", onLine(loop), goal(failure))
}

// unannotatedBefore returns the last loop with no written invariant that an obligation is in or after, or nil.
func (p *proof) unannotatedBefore(o vc.Obligation) *ast.While {
	at := o.Node.Position()
	if o.Kind == assertion.Preserved && o.Loop.Invariant != nil {
		inner := assertion.Find[*ast.While](o.Loop)
		at = inner[len(inner)-1].Pos
	}
	for _, loop := range slices.Backward(p.loops) {
		if isBefore := loop.Line < at.Line || loop.Line == at.Line && loop.Column <= at.Column; loop.Invariant == nil && (isBefore || o.Loop == loop) {
			return loop
		}
	}
	return nil
}

// calledOutsideDomain returns a function whose calls need only be within its domain for the open condition to hold, or "".
func (p *proof) calledOutsideDomain(a *attempt) ast.Name {
	c, violation := a.conditions, a.finding.Obligation.Violation
	for _, name := range c.Recursive(violation) {
		if within := c.WithinDomain(name, violation); within != c.True && p.part(32).Ask(p.solving, c.Theory, c.And(violation, within)).Status == smt.Unsat {
			return name
		}
	}
	return ""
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
	return "(" + showAll(ranking) + ") in lexicographic order"
}

func showAll(exprs []ast.Expr) string {
	return english.Join(exprs, ", ", func(e ast.Expr) string { return show(e) })
}
