package prover

import (
	"context"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
)

// A brief test comes first. It refutes most false triples, and gives inference its samples.
const (
	briefCases = 200
	briefFuel  = 250_000
)

// proof is a verification with a solver, of a whole triple or of one step.
type proof struct {
	*verification
	// solving ends at the time limit. Testing and shrinking are bounded by work instead.
	solving context.Context
	oracle  vc.Oracle
	domains vc.Domains
	loops   []*ast.While
	samples tester.Samples
	// stepsProved says that every step of a decorated program is, and so the triple but for termination.
	stepsProved bool
}

// outcome is what came of a proof. The triple is proved if it has neither a refuting run nor an obstacle.
type outcome struct {
	refuting *tester.Result
	bySolver bool
	obstacle *obstacle

	annotations invariant.Annotations
	conditions  int
}

func (o outcome) isProved() bool { return o.refuting == nil && o.obstacle == nil }

// Prove proves or refutes a well-formed triple. The error says that there is no such solver.
func Prove(ctx context.Context, t *ast.Triple, o Options) (*reports.Report, error) {
	p := &proof{verification: newVerification(t, o)}
	solver, err := smt.Find(p.Solver)
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	p.oracle = vc.Oracle{Solver: solver, Limit: p.Timeout / 4}
	p.loops = assertion.Find[*ast.While](p.triple.Program.Body)
	brief := p.testBriefly(ctx)
	if brief.Refuting != nil {
		return p.shrunk(ctx, *brief.Refuting), nil
	}
	var cancel context.CancelFunc
	p.solving, cancel = context.WithTimeout(ctx, p.Timeout)
	defer cancel()

	var endless *ast.Function
	if p.domains, endless = invariant.Domains(p.solving, p.triple, p.oracle); endless != nil {
		return p.unproved(ctx, p.testFully(ctx, because(reports.EndlessFunction, endless,
			"the function %s%s was not shown to terminate without an error, so no proof may lean on it", endless.Name, onLine(endless)))), nil
	}
	admitted := smt.Sat
	if brief.Met == 0 || brief.Decided == 0 {
		var run *tester.Result
		if admitted, run = p.admits(); run != nil {
			return p.unproved(ctx, outcome{refuting: run, bySolver: true}), nil
		}
	}
	result := p.decideStepwise(ctx)
	if !result.isProved() {
		return p.unproved(ctx, result), nil
	}
	return p.proved(result, admitted), nil
}

func (p *proof) proved(o outcome, admitted smt.Status) *reports.Report {
	switch admitted {
	case smt.Unsat:
		p.blame(p.triple.Pre.Position())
		return p.inconclusive(reports.Contradictory, "the triple is valid, but only vacuously: the precondition is contradictory, so no state meets it")
	case smt.Unknown:
		p.note("no state was found that meets the precondition, so the triple may be valid only vacuously")
	}
	p.note("%s discharged %s", p.oracle.Solver.Name(), english.Plural(o.conditions, "verification condition"))
	p.listInferred(o.annotations)
	if p.Outline {
		p.report.Outline = p.outline(o.annotations)
		p.list("outline", p.report.Outline)
	}
	return p.conclude(reports.Proved)
}

func (p *proof) unproved(ctx context.Context, o outcome) *reports.Report {
	if o.refuting == nil {
		return p.obstructed(o.obstacle)
	}
	if o.bySolver {
		p.note("%s found the failing run", p.oracle.Solver.Name())
	}
	return p.shrunk(ctx, *o.refuting)
}

// admits asks the solver whether any state meets the precondition, and gives the run from there if that refutes the triple.
func (p *proof) admits() (smt.Status, *tester.Result) {
	c := vc.Encode(p.triple, vc.Plan{Domains: p.domains})
	obligations, oracle := []vc.Obligation{{Violation: c.Admits}}, p.oracle.Part(2)
	witness := oracle.Search(p.solving, c, obligations)
	if witness.Status != smt.Sat {
		return witness.Status, nil
	}
	for model := range p.models(c, obligations, witness) {
		switch run := p.run(model); {
		case run.Ending == tester.Refuting:
			return smt.Sat, &run
		case run.Ending != tester.RuledOut || c.IsExact():
			return smt.Sat, nil
		}
	}
	if p.insist(c, obligations[0], witness).Status == smt.Unsat {
		return smt.Unsat, nil
	}
	return smt.Unknown, nil
}

// run takes a model as an input.
func (p *proof) run(model vc.Finding) tester.Result {
	return p.runner.Try(tester.Input{State: model.State, Choices: model.Choices}, p.Fuel, p.samples.Hooks())
}

func (p *proof) testBriefly(ctx context.Context) tester.Summary {
	return p.test(ctx, min(p.Cases, briefCases), min(p.Fuel, briefFuel), &p.samples)
}

// testFully gives testing its chance before an obstacle is reported.
func (p *proof) testFully(ctx context.Context, otherwise *obstacle) outcome {
	return outcome{refuting: p.test(ctx, p.Cases, p.Fuel, nil).Refuting, obstacle: otherwise}
}

// decide alternates between looking for a proof and for a failing run, the cheaper ways first.
func (p *proof) decide(ctx context.Context) outcome {
	inference := invariant.New(p.triple, p.Total, p.oracle, p.domains, &p.samples)
	if len(p.loops) == 0 && len(p.domains) == 0 {
		p.oracle.Limit = p.Timeout / 4 * 3
	}
	half, cancel := context.WithTimeout(p.solving, p.Timeout/2)
	defer cancel()
	inference.FromRuns(half)
	a := p.check(inference)
	if a.isOpen() && len(p.loops) > 0 {
		a.refuting = p.search()
	}
	if a.isOpen() && inference.FromHorn(p.solving, p.Timeout/4) {
		a = p.check(inference)
	}
	switch unranked := p.unranked(a.annotations); {
	case a.refuting != nil:
		return outcome{refuting: a.refuting, bySolver: true}
	case a.isOpen():
		return p.testFully(ctx, p.explain(a))
	case unranked != nil:
		return p.testFully(ctx, because(reports.NoVariant, unranked,
			"the triple is partially correct, but no variant was found for the loop%s: write one", onLine(unranked)))
	}
	return outcome{annotations: a.annotations, conditions: len(a.conditions.Obligations)}
}

// unranked returns a loop that must end and has no variant among the annotations that were checked, or nil.
func (p *proof) unranked(checked invariant.Annotations) *ast.While {
	for _, loop := range p.loops {
		if p.Total && len(checked[loop].Ranking) == 0 {
			return loop
		}
	}
	return nil
}

// search looks for a failing run among those in which no loop goes past a bound, and first on short arrays.
func (p *proof) search() *tester.Result {
	quarter, cancel := context.WithTimeout(p.solving, p.Timeout/4)
	defer cancel()
	unrolled := func(iterations int) *vc.Conditions {
		return vc.Encode(p.triple, vc.Plan{Annotations: vc.Written(p.triple, p.Total), Domains: p.domains, Iterations: iterations})
	}
	for length := 1; length <= min(p.Bound, maxSearchedLength) && assertion.Arrays(p.triple).Variables() != nil; length++ {
		c := unrolled(length)
		if run := p.refutation(p.part(32).SearchSmall(quarter, c, c.Obligations, vc.Size{Length: length})); run != nil {
			return run
		}
	}
	for _, iterations := range depths(p.Bound) {
		c, oracle := unrolled(iterations), p.oracle
		oracle.Unfold = min(iterations+2, slices.Max(unfoldings))
		if c.HasQuantifiers() { // their instances grow much faster than the unrolling
			oracle = p.part(32)
		}
		if finding := oracle.Search(quarter, c, c.Obligations); finding.Status != smt.Unsat || c.Incomplete || c.HasQuantifiers() {
			return p.refutation(finding)
		}
	}
	return nil
}

const maxSearchedLength = 4

// refutation returns the run from a model, if there is one and it refutes the triple.
func (p *proof) refutation(model vc.Finding) *tester.Result {
	if model.Status == smt.Sat {
		if run := p.run(model); run.Ending == tester.Refuting {
			return &run
		}
	}
	return nil
}
