package tester

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/divergence"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

func (r *Runner) loop(s *ast.While) *prim.Stop {
	if stop := r.invariant(s, assertion.Established, " when the loop is reached"); stop != nil {
		return stop
	}
	for name, v := range r.hooks.heads[s].All() {
		n, _ := v.Int()
		r.Write(r.Global(name), prim.Int(n))
	}
	r.result.looped = true
	var execution prim.Loop
	for iterations := 0; ; iterations++ {
		holds, stop := r.guard(s, s.Test)
		if r.hooks.AtHead != nil {
			r.hooks.AtHead(s, iterations, !holds, r.State)
		}
		if stop != nil || !holds {
			return stop
		}
		if stop = r.beginIteration(s, &execution); stop == nil {
			stop = r.iterate(s)
		}
		if stop != nil {
			return stop
		} else if r.hooks.heads != nil {
			return decided
		}
	}
}

// beginIteration spends the fuel of an iteration, and tells a loop that never ends from one that is merely long.
func (r *Runner) beginIteration(s *ast.While, execution *prim.Loop) *prim.Stop {
	stop, why := r.Iterate(execution), "it comes back to the same state"
	if stop == prim.OutOfFuel && r.diverges(s) {
		stop, why = prim.Diverges, "each iteration takes it further from its exit"
	}
	if stop == prim.Diverges && r.total {
		r.violate(assertion.Terminates, s, "the loop never ends: %s", why)
	}
	return stop
}

// diverges reports whether a loop of plain imp, which has nothing to check, is certain to run for ever from here.
func (r *Runner) diverges(s *ast.While) bool {
	for n := range ast.All(s) {
		loop, isLoop := n.(*ast.While)
		if !ast.Imp.Has(ast.ConstructOf(n)) || isLoop && (loop.Invariant != nil || loop.Variant != nil && r.total) {
			return false
		}
	}
	return divergence.Diverges(r.triple.Program.With(s), r.State())
}

func (r *Runner) invariant(s *ast.While, kind assertion.ObligationKind, when string) *prim.Stop {
	if s.Invariant == nil {
		return nil
	}
	return r.check(kind, s.Invariant, "the invariant", when)
}

func (r *Runner) iterate(s *ast.While) *prim.Stop {
	measured := r.total && s.Variant != nil
	before, stop := r.variant(s, measured)
	if stop == nil && before.Sign() < 0 {
		stop = r.violate(assertion.Decreases, s.Variant, "the variant is negative, %s, before an iteration", before)
	}
	if stop == nil {
		stop = r.exec(s.Body, true)
	}
	if stop == nil {
		stop = r.invariant(s, assertion.Preserved, " after an iteration")
	}
	if stop != nil || !measured {
		return stop
	}
	after, stop := r.variant(s, true)
	if stop == nil && after.Cmp(before) >= 0 {
		return r.violate(assertion.Decreases, s.Variant, "the variant does not decrease: an iteration takes it from %s to %s", before, after)
	}
	return stop
}

func (r *Runner) variant(s *ast.While, measured bool) (value.Int, *prim.Stop) {
	if !measured {
		return value.Int{}, nil
	}
	v, stop := r.eval(s.Variant, nil)
	if stop != nil && stop.IsError() {
		stop = r.violate(assertion.Decreases, s.Variant, "the variant has no value: %s", stop)
	}
	n, _ := v.Int()
	return n, stop
}
