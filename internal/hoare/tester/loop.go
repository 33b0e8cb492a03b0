package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/divergence"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/value"
)

func (r *Runner) loop(s *ast.While) *prim.Stop {
	if stop := r.invariant(s, assertion.Established, " when the loop is reached"); stop != nil {
		return stop
	}
	for name, v := range r.hooks.heads[s].All() {
		if n, isInteger := v.Int(); isInteger {
			r.Write(r.Global(name), prim.Int(n))
		} else if i, isArray := slices.BinarySearch(r.arrayNames, name); isArray {
			r.arrays[i] = r.newArray(name, elementsOf(r.hooks.heads[s], name), true)
			r.stores++
		}
	}
	r.result.looped = true
	var execution prim.Loop
	for iterations := 0; ; iterations++ {
		holds, stop := r.guard(s, s.Test)
		if r.hooks.withStart && r.hasOld {
			r.hooks.AtHead(s, iterations, !holds, func() value.State { return r.WithStart(r.state(), r.result.State) })
		} else if r.hooks.AtHead != nil {
			r.hooks.AtHead(s, iterations, !holds, r.state)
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
	if stop == prim.OutOfFuel {
		r.result.Culprit = s.Pos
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
	if stop == nil && len(before) == 1 && before[0].Sign() < 0 {
		stop = r.violate(assertion.Decreases, s.Variant, "the variant is negative, %s, before an iteration", before[0])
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
	if stop == nil && !falls(before, after) {
		return r.violate(assertion.Decreases, s.Variant, "the variant does not decrease: an iteration takes it from %s to %s", before, after)
	}
	return stop
}

// measures are the values of the parts of a variant.
type measures []value.Int

func (m measures) String() string {
	if len(m) == 1 {
		return m[0].String()
	}
	return "(" + english.Join(m, ", ", value.Int.String) + ")"
}

// falls reports whether some part that was not negative has become less, and none before it has grown.
func falls(before, after measures) bool {
	for i := range before {
		if change := after[i].Cmp(before[i]); change > 0 {
			return false
		} else if change < 0 && before[i].Sign() >= 0 {
			return true
		}
	}
	return false
}

func (r *Runner) variant(s *ast.While, measured bool) (values measures, stop *prim.Stop) {
	if !measured {
		return nil, nil
	}
	for _, e := range assertion.Measures(s.Variant) {
		v, stop := r.eval(e, nil)
		if stop != nil && stop.IsError() {
			return nil, r.violate(assertion.Decreases, s.Variant, "the variant has no value: %s", r.describe(stop))
		} else if stop != nil {
			return nil, stop
		}
		values = append(values, asInteger(v))
	}
	return values, nil
}
