package prover

import (
	"context"
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/value"
)

// Equivalence is what the solver made of two programs.
type Equivalence struct {
	Proved bool
	// Candidates are states from which the programs may differ. They need replaying.
	Candidates []value.State
	// Reason says how it was proved, or how far the search went.
	Reason string
}

// Equivalent proves two programs of imp equivalent, or looks for a state that
// tells them apart. Loops are unrolled, which proves something only if no run goes past the bound.
func Equivalent(ctx context.Context, pair vc.Pair, o Options) (Equivalence, error) {
	if lang := pair.A.Dialect.Lang; !feature.HoareTriples.In(lang) {
		return Equivalence{}, fmt.Errorf("--prove is for programs of imp, not of %s: leave it out to test them", lang)
	}
	o = o.withDefaults()
	solver, err := smt.Find(o.Solver)
	if err != nil {
		return Equivalence{}, err
	}
	defer solver.Close()
	if ast.Equal(pair.A.Body, pair.B.Body) {
		return Equivalence{Proved: true, Reason: "the two programs are the same"}, nil
	}
	ctx, cancel := context.WithTimeout(ctx, o.Timeout)
	defer cancel()
	hasLoops := assertion.Contains[*ast.While](pair.A.Body) || assertion.Contains[*ast.While](pair.B.Body)
	oracle := vc.Oracle{Solver: solver, Limit: o.Timeout}
	if hasLoops {
		oracle = oracle.Part(4)
	}
	var e Equivalence
	for _, iterations := range depths(o.Bound) {
		d := vc.Compare(pair, iterations)
		switch differs := oracle.Ask(ctx, d.Theory, d.Differs, d.Inputs()...); differs.Status {
		case smt.Sat:
			return Equivalence{Candidates: []value.State{d.State(differs)}, Reason: "the solver's state did not replay"}, nil
		case smt.Unknown:
			e.Reason = strings.TrimPrefix(e.Reason+"; the solver gave up: "+differs.Why, "; ")
			return e, nil
		}
		if !hasLoops {
			return Equivalence{Proved: true, Reason: solver.Name() + " showed that no state tells the programs apart"}, nil
		}
		if oracle.Ask(ctx, d.Theory, d.SomeGoOn).Status == smt.Unsat {
			return Equivalence{Proved: true, Reason: fmt.Sprintf(
				"%s showed that no loop makes more than %s, and that no state tells the programs apart", solver.Name(), english.Plural(iterations, "iteration"))}, nil
		}
		if d.Incomplete {
			e.Reason = strings.TrimPrefix(e.Reason+"; the loops are too large to unroll further", "; ")
			break
		}
		if oneSided := oracle.Ask(ctx, d.Theory, d.OneGoesOn, d.Inputs()...); oneSided.Status == smt.Sat {
			e.Candidates = append(e.Candidates, d.State(oneSided))
		}
		e.Reason = fmt.Sprintf("the programs agree wherever no loop makes more than %s, but longer runs were only tested", english.Plural(iterations, "iteration"))
	}
	return e, nil
}

// depths returns how far to unroll in turn: shallow first, since that is quick and gives short runs.
func depths(bound int) []int {
	var list []int
	for iterations := 2; iterations < bound; iterations *= 4 {
		list = append(list, iterations)
	}
	return append(list, bound)
}
