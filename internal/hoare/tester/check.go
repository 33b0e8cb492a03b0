package tester

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
)

func (r *Runner) violate(kind assertion.ObligationKind, at ast.Node, format string, args ...any) *prim.Stop {
	r.result.Ending, r.result.Violated, r.result.At, r.result.Message = Refuting, kind, at.Position(), fmt.Sprintf(format, args...)
	r.result.Culprit = r.result.At
	return decided
}

// check ends the run unless an annotation holds.
func (r *Runner) check(kind assertion.ObligationKind, e ast.Expr, what, when string) *prim.Stop {
	holds, stop := r.test(e)
	switch {
	case stop == unbounded: // the rest of the run may yet refute the triple
		r.result.Unbounded = r.lastUnbounded
		return nil
	case stop != nil && stop.IsError():
		r.violate(kind, e, "%s has no value%s: %s", what, when, r.describe(stop))
	case stop == nil && !holds:
		r.violate(kind, e, "%s is false%s", what, when)
	default:
		return stop
	}
	r.findCulprit(e)
	return decided
}

// findCulprit narrows a violation down to a conjunct of e, and to an instance if that is a forall.
func (r *Runner) findCulprit(e ast.Expr) {
	for _, part := range assertion.Conjuncts(e) {
		holds, stop := r.truth(part, nil)
		if stop == nil && holds {
			continue
		}
		if part.Position().Line > 0 && (stop == nil || stop.IsError()) {
			r.result.Culprit = part.Position()
		}
		if q, ok := part.(*ast.Quantifier); ok && stop == nil && !q.Exists {
			if found, stop := r.decide(q, nil); stop == nil {
				r.result.Message += ", for " + found.show(q)
			}
		}
		return
	}
}

func (r *Runner) assert(s *ast.Assert) *prim.Stop {
	if s.Decoration {
		stop := r.check(assertion.Asserted, s.Test, "the assertion", "")
		if r.result.Ending == Refuting {
			r.result.At = s.Pos
		}
		return stop
	}
	switch holds, stop := r.test(s.Test); {
	case stop == unbounded:
		r.result.Unbounded = r.lastUnbounded
		return nil
	case stop == nil && !holds:
		return r.violate(assertion.Asserted, s, "the assertion is false")
	default:
		return stop
	}
}
