// Package invariant infers loop invariants and ranking functions.
//
// It only proposes those: the caller checks them as ordinary annotations. But
// nothing checks Domains again, so a proof trusts that and the ranking that it finds.
package invariant

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/hoare/vc"
)

// Annotations maps loops to what is claimed of them.
type Annotations = map[*ast.While]vc.Annotation

type perLoop = map[*ast.While][]ast.Expr

// Inference looks for the annotations that one triple lacks.
type Inference struct {
	triple  *ast.Triple
	total   bool
	oracle  vc.Oracle
	domains vc.Domains
	samples *tester.Samples
	runner  *tester.Runner

	loops    []*ast.While
	mustEnd  []*ast.While
	about    map[*ast.While][]ast.Name // the variables to consider, where not all are
	likely   []ast.Expr                // conditions to consider besides the triple's own
	gathered map[*ast.While]*observations
	offered  perLoop // every candidate so far
	proven   perLoop // those that are inductive together
	simple   perLoop // what was proven of the first candidates
	rankings perLoop
}

// New returns an inference for a well-formed triple in which no loop is shared.
func New(t *ast.Triple, total bool, oracle vc.Oracle, domains vc.Domains, samples *tester.Samples) *Inference {
	in := &Inference{triple: t, total: total, oracle: oracle, domains: domains, samples: samples, runner: tester.NewRunner(t, false),
		loops: assertion.Find[*ast.While](t.Program.Body), gathered: map[*ast.While]*observations{}, offered: perLoop{}, proven: perLoop{}, rankings: perLoop{}}
	if total {
		in.mustEnd = in.loops
	}
	return in
}

// Annotations returns those that the triple has, with those inferred so far.
func (in *Inference) Annotations() Annotations { return in.annotated(in.proven) }

func (in *Inference) annotated(inferred perLoop) Annotations {
	all := vc.Written(in.triple, in.total)
	for loop, a := range all {
		if loop.Invariant == nil {
			a.Invariants = inferred[loop]
		}
		if a.Ranking == nil {
			a.Ranking = in.rankings[loop]
		}
		all[loop] = a
	}
	return all
}

func (in *Inference) encode(inferred perLoop) *vc.Conditions {
	return vc.Encode(in.triple, vc.Plan{Annotations: in.annotated(inferred), Domains: in.domains})
}

// open returns the loops that have no invariant.
func (in *Inference) open() []*ast.While {
	return slices.DeleteFunc(slices.Clone(in.loops), func(loop *ast.While) bool { return loop.Invariant != nil })
}

// FromRuns tries candidates drawn from the program and the samples, the
// simplest kinds first. It reports whether the annotations are now complete.
func (in *Inference) FromRuns(ctx context.Context) bool {
	if len(in.open()) == 0 {
		return in.rankAll(ctx)
	}
	if in.complete(ctx) {
		return true
	}
	kinds := []candidateKind{(*observations).facts, (*observations).phases, (*observations).cases, (*observations).polynomials}
	if isNonlinear(assertion.Whole(in.triple)) {
		kinds = []candidateKind{(*observations).facts, (*observations).polynomials, (*observations).nonlinear, (*observations).phases, (*observations).cases}
	}
	if assertion.Contains[*ast.Quantifier](assertion.Whole(in.triple)) { // what is missing then is seldom among the many that come last
		kinds = kinds[:2]
	}
	for _, kind := range kinds {
		if in.prove(ctx, in.candidates(ctx, kind)) && in.complete(ctx) {
			return true
		}
	}
	return false
}

// candidateKind proposes invariants of one form for a loop.
type candidateKind = func(*observations) []ast.Expr

func (in *Inference) candidates(ctx context.Context, kind candidateKind) perLoop {
	candidates, exits := perLoop{}, exitConditions(in.triple)
	for _, loop := range in.open() {
		if ctx.Err() != nil {
			break
		}
		if in.gathered[loop] == nil {
			in.gathered[loop] = in.gather(loop, exits[loop])
		}
		in.gathered[loop].know(in.proven[loop])
		candidates[loop] = kind(in.gathered[loop])
	}
	return candidates
}

// prove runs Houdini on new candidates, with the earlier ones that they may support, and reports whether more are proven.
func (in *Inference) prove(ctx context.Context, candidates perLoop) bool {
	fresh := false
	for loop, list := range candidates {
		before := len(in.offered[loop])
		in.offered[loop] = assertion.Distinct(append(in.offered[loop], list...))
		fresh = fresh || len(in.offered[loop]) > before
	}
	more := fresh && in.houdini(ctx)
	if in.simple == nil {
		in.simple = maps.Clone(in.proven)
	}
	return more
}

// complete reports whether what is proven is enough. If so, it keeps only what is needed.
func (in *Inference) complete(ctx context.Context) bool {
	if in.oracle.Part(2).Verify(ctx, in.encode(in.proven)).Status != smt.Unsat || !in.rankAll(ctx) {
		return false
	}
	in.proven = in.needed(ctx, perLoop{})
	return true
}

// isNonlinear reports whether n has a product of variables, or a call, which may hide one.
func isNonlinear[N ast.Node](n N) bool {
	return hasCalls(n) || slices.ContainsFunc(assertion.Find[*ast.Binary](n), func(b *ast.Binary) bool {
		return b.Op == ast.Mul && assertion.Contains[*ast.Var](b.Left) && assertion.Contains[*ast.Var](b.Right)
	})
}

// isCall reports whether n is one of a function, which to the solver a power and a factorial are too.
func isCall(n ast.Node) bool {
	switch n.(type) {
	case *ast.Call, *ast.Power, *ast.Factorial:
		return true
	}
	return false
}

func hasCalls(root ast.Node) bool {
	for n := range ast.All(root) {
		if isCall(n) {
			return true
		}
	}
	return false
}

// isScalar reports whether n is about the present values of integer variables alone.
func isScalar(root ast.Node) bool {
	for n := range ast.All(root) {
		switch n.(type) {
		case *ast.Index, *ast.Length, *ast.Quantifier, *ast.Old:
			return false
		}
	}
	return true
}

func simplestFirst(list []ast.Expr) []ast.Expr {
	sizes := make(map[ast.Expr]int, len(list))
	for _, e := range list {
		sizes[e] = ast.Size(e)
	}
	return slices.SortedStableFunc(slices.Values(list), func(a, b ast.Expr) int { return cmp.Compare(sizes[a], sizes[b]) })
}

func atMost[T any](n int, list []T) []T { return slices.Clip(list[:min(n, len(list))]) }
