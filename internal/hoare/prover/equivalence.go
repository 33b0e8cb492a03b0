package prover

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

// Equivalence is what the solver made of two programs.
type Equivalence struct {
	Proved bool
	// Suspects are states from which the programs may differ. They need replaying.
	Suspects []value.State
	// Account says how it was proved, or how far the search went.
	Account string
}

// Equivalent proves two programs of imp equivalent, or looks for a state that
// tells them apart. Loops are unrolled, which proves something only if no run goes past the bound.
func Equivalent(ctx context.Context, pair vc.Pair, o Options) (Equivalence, error) {
	if lang := pair.A.Dialect.Lang; lang != ast.Imp {
		return Equivalence{}, fmt.Errorf("--prove is for programs of imp, not of %s: leave it out to test them", lang)
	}
	solver, err := smt.Find(o.Solver)
	if err != nil {
		return Equivalence{}, err
	}
	defer solver.Close()
	if ast.Equal(pair.A.Body, pair.B.Body) {
		return Equivalence{Proved: true, Account: "the two programs are the same"}, nil
	}
	ctx, cancel := context.WithTimeout(ctx, o.timeout())
	defer cancel()
	hasLoops := assertion.Contains[*ast.While](pair.A.Body) || assertion.Contains[*ast.While](pair.B.Body)
	oracle, bound := vc.Oracle{Solver: solver, Limit: o.timeout()}, cmp.Or(o.Bound, DefaultBound)
	if hasLoops {
		oracle = oracle.Part(4)
	}
	var e Equivalence
	for _, laps := range depths(bound) {
		d := vc.Compare(pair, laps)
		switch differs := oracle.Ask(ctx, d.Theory, d.Differs, d.Inputs()...); differs.Status {
		case smt.Sat:
			return Equivalence{Suspects: []value.State{d.State(differs)}, Account: "the solver's state did not replay"}, nil
		case smt.Unknown:
			e.Account = joined(e.Account, "the solver gave up: "+differs.Why)
			return e, nil
		}
		if !hasLoops {
			return Equivalence{Proved: true, Account: solver.Name() + " showed that no state tells the programs apart"}, nil
		}
		if oracle.Ask(ctx, d.Theory, d.SomeGoOn).Status == smt.Unsat {
			return Equivalence{Proved: true, Account: fmt.Sprintf(
				"%s showed that no loop makes more than %s, and that no state tells the programs apart", solver.Name(), plural(laps, "iteration"))}, nil
		}
		if d.Incomplete {
			e.Account = joined(e.Account, "the loops are too large to unroll further")
			break
		}
		if lopsided := oracle.Ask(ctx, d.Theory, d.OneGoesOn, d.Inputs()...); lopsided.Status == smt.Sat {
			e.Suspects = append(e.Suspects, d.State(lopsided))
		}
		e.Account = fmt.Sprintf("the programs agree wherever no loop makes more than %s, but longer runs were only tested", plural(laps, "iteration"))
	}
	return e, nil
}

// depths returns how far to unroll in turn: shallow first, since that is quick and gives short runs.
func depths(bound int) []int {
	var list []int
	for laps := 2; laps < bound; laps *= 4 {
		list = append(list, laps)
	}
	return append(list, bound)
}

func (o Options) timeout() time.Duration { return cmp.Or(o.Timeout, DefaultTimeout) }
