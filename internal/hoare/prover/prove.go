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

// How deep the definitions of recursive functions are unfolded, in turn.
var unfoldings = []int{2, 8, 40}

// proof is a verification with a solver.
type proof struct {
	*verification
	// solving ends at the time limit. Testing and shrinking are bounded by work instead.
	solving context.Context
	oracle  vc.Oracle
	domains vc.Domains
	loops   []*ast.While
	samples tester.Samples
}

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
	brief := p.test(ctx, min(p.Cases, briefCases), min(p.Fuel, briefFuel), &p.samples)
	if brief.Refuting != nil {
		return p.shrunk(ctx, *brief.Refuting), nil
	}
	var cancel context.CancelFunc
	p.solving, cancel = context.WithTimeout(ctx, p.Timeout)
	defer cancel()

	var endless *ast.Function
	if p.domains, endless = invariant.Domains(p.solving, p.triple, p.oracle); endless != nil {
		return p.testFully(ctx, func() *reports.Report {
			return p.inconclusive(reports.EndlessFunction, "the function %s%s was not shown to terminate without an error, so no proof may lean on it",
				endless.Name, onLine(endless))
		}), nil
	}
	if brief.Decided == 0 {
		if report := p.vacuous(ctx); report != nil {
			return report, nil
		}
	}
	return p.decide(ctx), nil
}

// vacuous asks the solver for a state that meets the precondition. It returns nil if there is one, and it refutes nothing.
func (p *proof) vacuous(ctx context.Context) *reports.Report {
	c := vc.Encode(p.triple, vc.Plan{Domains: p.domains})
	switch witness := p.oracle.Search(p.solving, c, append(c.Obligations, vc.Obligation{Violation: c.Admits})); witness.Status {
	case smt.Unsat:
		return p.inconclusive(reports.Contradictory, "the precondition is contradictory: no state meets it, so the triple says nothing")
	case smt.Unknown:
		return p.inconclusive(reports.SolverGaveUp, "the solver gave up on whether any state meets the precondition: %s", witness.Why)
	default:
		return p.replay(ctx, witness)
	}
}

// replay runs a model as an input. It returns nil unless the run refutes the triple.
func (p *proof) replay(ctx context.Context, model vc.Finding) *reports.Report {
	run := p.runner.Try(tester.Input{State: model.State, Choices: model.Choices}, p.Fuel, p.samples.Hooks())
	if run.Ending != tester.Refuting {
		return nil
	}
	p.note("%s found the failing run", p.oracle.Solver.Name())
	return p.shrunk(ctx, run)
}

func (p *proof) testFully(ctx context.Context, otherwise func() *reports.Report) *reports.Report {
	if refuting := p.test(ctx, p.Cases, p.Fuel, nil).Refuting; refuting != nil {
		return p.shrunk(ctx, *refuting)
	}
	return otherwise()
}

// decide alternates between looking for a proof and for a failing run, the cheaper ways first.
func (p *proof) decide(ctx context.Context) *reports.Report {
	inference := invariant.New(p.triple, p.Total, p.oracle, p.domains, &p.samples)
	if len(p.loops) == 0 {
		p.oracle.Limit = p.Timeout
	}
	half, cancel := context.WithTimeout(p.solving, p.Timeout/2)
	defer cancel()
	inference.FromRuns(half)
	report, finding := p.check(ctx, inference)
	if report == nil && finding.Status != smt.Unsat && len(p.loops) > 0 {
		report = p.search(ctx)
	}
	if report == nil && finding.Status != smt.Unsat && inference.FromHorn(p.solving, p.Timeout/4) {
		report, finding = p.check(ctx, inference)
	}
	if report != nil {
		return report
	}
	return p.testFully(ctx, func() *reports.Report { return p.explain(inference, finding) })
}

// check verifies the annotations, given and inferred alike. Nothing else makes a triple proved.
// The report is nil unless the triple is proved or refuted.
func (p *proof) check(ctx context.Context, inference *invariant.Inference) (*reports.Report, vc.Finding) {
	annotations := inference.Annotations()
	c := vc.Encode(p.triple, vc.Plan{Annotations: annotations, Domains: p.domains})
	var finding vc.Finding
	for _, depth := range unfoldings {
		oracle := p.oracle
		oracle.Unfold = depth
		deeper := oracle.Verify(p.solving, c)
		if deeper.Status == smt.Unknown && finding.Status == smt.Sat {
			break
		}
		if finding = deeper; finding.Status != smt.Sat {
			break
		}
		if report := p.replay(ctx, finding); report != nil {
			return report, finding
		}
		if _, _, confirmed := p.confirm(finding); confirmed || len(p.domains) == 0 {
			break
		}
	}
	if finding.Status != smt.Unsat || inference.Unranked() != nil {
		return nil, finding
	}
	p.note("%s discharged %s", p.oracle.Solver.Name(), english.Plural(len(c.Obligations), "verification condition"))
	p.listInferred(annotations)
	if p.Outline {
		p.report.Outline = outline(p.triple, annotations)
		p.list("outline", p.report.Outline)
	}
	return p.conclude(reports.Proved), finding
}

// search looks for a failing run among those in which no loop goes past a bound.
func (p *proof) search(ctx context.Context) *reports.Report {
	given := vc.Written(p.triple, p.Total)
	quarter, cancel := context.WithTimeout(p.solving, p.Timeout/4)
	defer cancel()
	for _, iterations := range depths(p.Bound) {
		c := vc.Encode(p.triple, vc.Plan{Annotations: given, Domains: p.domains, Iterations: iterations})
		oracle := p.oracle
		oracle.Unfold = min(iterations+2, slices.Max(unfoldings))
		finding := oracle.Search(quarter, c, c.Obligations)
		if finding.Status == smt.Sat {
			return p.replay(ctx, finding)
		}
		if finding.Status == smt.Unknown || c.Incomplete {
			break
		}
	}
	return nil
}
