package tester

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

var one = value.NewInt(1)

// target steers a search for inputs.
type target struct {
	// The run is ruled out unless test, when it is first met, comes out as wanted.
	test ast.Expr
	want bool
	// The bits of sides say which side of each disjunction to work towards.
	sides uint64
}

// miss is the branch distance of a run that was ruled out: how near it came to getting through.
type miss struct {
	progress int       // grows with the conditions and the parts of the last one that were met
	atom     ast.Expr  // the first part that was not
	distance value.Int // by how much its left side is too large, or 1 if there is no telling
}

// No condition has more parts than this, given the limit on a file's size.
const partsPerCondition = 1 << 24

// require rules the run out unless e comes out as wanted.
func (r *Runner) require(e ast.Expr, want bool) *prim.Stop {
	before := r.chosen
	holds, stop := r.truth(e, nil)
	if stop != nil {
		return stop
	}
	if r.assumed++; holds == want {
		return nil
	}
	r.result.Ending, r.chosen = RuledOut, before
	r.result.miss = miss{progress: r.assumed * partsPerCondition, atom: e, distance: one}
	r.meets(e, want)
	return decided
}

// meets goes through the parts of e that would make it come out as wanted, and notes the first that does not.
func (r *Runner) meets(e ast.Expr, want bool) bool {
	if not, ok := e.(*ast.Unary); ok && not.Op == ast.Not {
		return r.meets(not.Operand, !want)
	}
	b, ok := e.(*ast.Binary)
	if !ok || !b.Op.IsLogical() {
		return r.meetsAtom(e, want)
	}
	wantLeft := want != (b.Op == ast.Implies)
	if want == (b.Op == ast.And) {
		return r.meets(b.Left, wantLeft) && r.meets(b.Right, want)
	}
	side := r.hooks.target.sides & 1
	if r.hooks.target.sides >>= 1; side == 0 {
		return r.meets(b.Left, wantLeft)
	}
	return r.meets(b.Right, want)
}

func (r *Runner) meetsAtom(e ast.Expr, want bool) bool {
	before := r.chosen
	if holds, stop := r.truth(e, nil); stop == nil && holds == want {
		r.result.miss.progress++
		return true
	}
	if r.result.miss.atom = assertion.Condition(e); !want {
		r.result.miss.atom = assertion.Not(e)
	}
	comparison, ok := r.result.miss.atom.(*ast.Binary)
	if !ok || comparison.Op == ast.Ne {
		return false
	}
	r.chosen = before
	left, right, stop := r.operands(comparison, nil)
	x, _ := left.Int()
	y, isInt := right.Int()
	switch difference := x.Sub(y); {
	case stop != nil || !isInt:
	case comparison.Op == ast.Lt:
		r.result.miss.distance = difference.Add(one)
	case comparison.Op == ast.Gt:
		r.result.miss.distance = difference.Sub(one)
	default:
		r.result.miss.distance = difference
	}
	return false
}
