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
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// Equivalence is what the solver made of two programs.
type Equivalence struct {
	Proved bool
	// Candidates are states from which the programs may differ. They need replaying.
	Candidates []value.State
	// Reason says how it was proved, or why it was not.
	Reason string
	Cause  reports.Cause
	// Inferred and Listings give the relations between loops that a proof rests on.
	Inferred []reports.Inferred
	Listings []reports.Listing
}

// Comparer proves two programs of imp equivalent, or looks for a state that tells them apart.
type Comparer struct {
	Options
	pair   vc.Pair
	names  [2]string
	oracle vc.Oracle // with all the time, of which each query takes a part
}

// NewComparer returns an error if the programs are not of imp, or there is no solver. The names are for messages.
func NewComparer(pair vc.Pair, names [2]string, o Options) (*Comparer, error) {
	if lang := pair.A.Dialect.Lang; !feature.HoareTriples.In(lang) {
		return nil, fmt.Errorf("--prove is for programs of imp, not of %s: leave it out to test them", lang)
	}
	o = o.withDefaults()
	solver, err := smt.Find(o.Solver)
	return &Comparer{o, pair, names, vc.Oracle{Solver: solver, Limit: o.Timeout}}, err
}

// Decide unrolls loops that have a bound, and relates the others.
func (c *Comparer) Decide(ctx context.Context) Equivalence {
	defer c.oracle.Solver.Close()
	ctx, cancel := context.WithTimeout(ctx, c.Timeout)
	defer cancel()
	switch {
	case c.pair.Assume.Test != nil && c.isVacuous(ctx):
		return Equivalence{Cause: reports.Contradictory, Reason: "no state meets the assumption, so the programs are equivalent under it, but only vacuously"}
	case ast.Equal(c.pair.A.Body, c.pair.B.Body):
		return Equivalence{Proved: true, Reason: "the two programs are the same"}
	case !c.hasLoops():
		e, _ := c.unroll(ctx, c.oracle, 1)
		return e
	}
	first, oracle := min(c.Bound, 2), c.oracle.Part(32)
	if deepest := vc.Compare(c.pair, c.Bound); oracle.Ask(ctx, deepest.Theory, deepest.SomeGoOn).Status == smt.Unsat {
		first, oracle = c.Bound, c.oracle.Part(4)
	}
	if e, settled := c.unroll(ctx, oracle, first); settled {
		return e
	}
	most, cancel := context.WithTimeout(ctx, c.Timeout*3/4)
	defer cancel()
	related := c.relate(ctx, most)
	if related.Proved || related.Candidates != nil {
		return related
	}
	e, settled := c.unroll(ctx, c.oracle.Part(4), c.Bound)
	if !settled {
		e.Cause, e.Reason = related.Cause, related.Reason+"; "+e.Reason
	}
	return e
}

func (c *Comparer) hasLoops() bool {
	return assertion.Contains[*ast.While](c.pair.A.Body) || assertion.Contains[*ast.While](c.pair.B.Body)
}

// isVacuous reports whether no state meets the assumption.
func (c *Comparer) isVacuous(ctx context.Context) bool {
	d := vc.Compare(c.pair, 1)
	return c.oracle.Part(8).Ask(ctx, d.Theory, d.Admits).Status == smt.Unsat
}

// unroll compares the runs in which no loop goes past a bound. It is settled by a difference, or if there are no other runs.
func (c *Comparer) unroll(ctx context.Context, oracle vc.Oracle, bound int) (e Equivalence, settled bool) {
	e.Cause = reports.SolverGaveUp
	for _, iterations := range depths(bound) {
		d := vc.Compare(c.pair, iterations)
		switch differs := oracle.Ask(ctx, d.Theory, d.Differs, d.Inputs()...); differs.Status {
		case smt.Sat:
			return Equivalence{Candidates: []value.State{d.State(differs)}, Cause: reports.SolverGaveUp, Reason: unreplayed}, true
		case smt.Unknown:
			e.Reason = strings.TrimPrefix(e.Reason+"; the solver gave up: "+differs.Why, "; ")
			return e, false
		}
		within := english.Plural(iterations, "iteration")
		if !c.hasLoops() {
			return Equivalence{Proved: true, Reason: c.oracle.Solver.Name() + " showed that no state tells the programs apart"}, true
		}
		if oracle.Ask(ctx, d.Theory, d.SomeGoOn).Status == smt.Unsat {
			return Equivalence{Proved: true, Reason: fmt.Sprintf(
				"%s showed that no loop makes more than %s, and that no state tells the programs apart", c.oracle.Solver.Name(), within)}, true
		}
		if d.Incomplete {
			e.Reason = strings.TrimPrefix(e.Reason+"; the loops are too large to unroll further", "; ")
			break
		}
		if oneSided := oracle.Ask(ctx, d.Theory, d.OneGoesOn, d.Inputs()...); oneSided.Status == smt.Sat {
			e.Candidates = append(e.Candidates, d.State(oneSided))
		}
		e.Reason = fmt.Sprintf("the programs agree wherever no loop makes more than %s, but longer runs were only tested", within)
	}
	return e, false
}

const unreplayed = "a state was found from which the programs seemed to differ, but it did not replay"

// depths returns how far to unroll in turn: shallow first, since that is quick and gives short runs.
func depths(bound int) []int {
	var list []int
	for iterations := 2; iterations < bound; iterations *= 4 {
		list = append(list, iterations)
	}
	return append(list, bound)
}
