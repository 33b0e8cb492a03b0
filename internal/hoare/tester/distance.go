package tester

import (
	"math"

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
	progress     int          // grows with the conditions and the parts of the last one that were met
	atom         ast.Expr     // the first part that was not
	distance     value.Int    // by how much its left side is too large, or 1 if there is no telling
	reads        []coordinate // the last elements and lengths that it read
	isInequality bool         // it is a "<>"
}

// Progress counts conditions, then their parts, and then the instances and parts within a quantifier or a call.
// No condition has more parts than fit, given the limit on a file's size.
const (
	perCondition = perPart << 24
	perPart      = 1 << 18
	perInstance  = 16
)

// The search goes so many calls deep into a condition, and is told of so many reads.
const (
	maxCallsEntered = 64
	maxReads        = 32
)

// require rules the run out unless e comes out as wanted.
func (r *Runner) require(e ast.Expr, want bool) *prim.Stop {
	before := r.chosen
	holds, stop := r.truth(e, nil)
	if stop != nil {
		return stop
	}
	if holds == want {
		r.assumed++
		return nil
	}
	r.chosen = before
	r.ruleOut(e, want)
	return decided
}

func (r *Runner) ruleOut(e ast.Expr, want bool) {
	r.result.Ending = RuledOut
	r.result.miss = miss{progress: min(r.assumed+1, math.MaxInt/perCondition-1) * perCondition, atom: e, distance: one}
	(&approach{Runner: r}).meets(e, want, nil)
}

// An approach goes through the parts of a condition that would make it come out as wanted, and notes the first that does not.
type approach struct {
	*Runner
	inner int // the progress within a quantifier or a call
	calls int // how many have been entered
}

func (r *approach) meets(e ast.Expr, want bool, in *frame) bool {
	if not, ok := e.(*ast.Unary); ok && not.Op == ast.Not {
		return r.meets(not.Operand, !want, in)
	}
	b, ok := e.(*ast.Binary)
	if !ok || !b.Op.IsLogical() {
		return r.meetsAtom(e, want, in)
	}
	wantLeft := want != (b.Op == ast.Implies)
	switch {
	case want == (b.Op == ast.And):
		return r.meets(b.Left, wantLeft, in) && r.meets(b.Right, want, in)
	case in != nil && r.comesOut(e, want, in):
		return true
	case in != nil && b.Op == ast.Implies && !assertion.Contains[*ast.Index](b.Left):
		return r.meets(b.Right, want, in) // to narrow a quantifier's range would leave little to test
	}
	side := r.hooks.target.sides & 1
	if r.hooks.target.sides >>= 1; side == 0 {
		return r.meets(b.Left, wantLeft, in)
	}
	return r.meets(b.Right, want, in)
}

func (r *approach) comesOut(e ast.Expr, want bool, in *frame) bool {
	holds, stop := r.truth(e, in)
	return stop == nil && holds == want
}

func (r *approach) advance(inner int) {
	inner = min(inner, perPart-1-r.inner)
	r.inner, r.result.miss.progress = r.inner+inner, r.result.miss.progress+inner
}

func (r *approach) meetsAtom(e ast.Expr, want bool, in *frame) bool {
	before := r.chosen
	switch {
	case !r.comesOut(e, want, in):
	case in == nil:
		r.result.miss.progress += perPart
		return true
	default:
		r.advance(2)
		return true
	}
	r.chosen = before
	if r.calls == 0 { // within a function, the names are not those of inputs
		r.result.miss.atom = e
	}
	if part, in := r.partToMeet(e, want, in); part != nil {
		r.meets(part, want, in)
	} else if r.chosen = before; want {
		r.measure(assertion.Condition(e), in)
	} else {
		r.measure(assertion.Not(e), in)
	}
	return false
}

// partToMeet returns the instance of a quantifier, the body of a predicate or the branch that keeps e from coming out as wanted.
func (r *approach) partToMeet(e ast.Expr, want bool, in *frame) (ast.Expr, *frame) {
	switch e := e.(type) {
	case *ast.Quantifier:
		if want == e.Exists {
			return e.Body, r.anyInstance(e, in, r.hooks.target.sides)
		}
		if found, _ := r.firstInstance(e, in, true); found.frame != nil {
			r.advance(found.ordinal * perInstance)
			return e.Body, found.frame
		}
	case *ast.Cond:
		if holds, stop := r.truth(e.Test, in); stop == nil && holds {
			return e.Then, in
		} else if stop == nil {
			return e.Else, in
		}
	case *ast.Call:
		if callee, stop := r.enter(e, in); stop == nil && r.calls < maxCallsEntered {
			r.calls++
			return r.functions[e.Name].Body, &callee
		}
	}
	return nil, in
}

// measure notes how far a condition is from holding, and what it reads.
func (r *approach) measure(e ast.Expr, in *frame) {
	comparison, ok := e.(*ast.Binary)
	if !ok {
		return
	}
	var reads []coordinate
	if r.reads = &reads; len(r.arrayNames) > 0 {
		r.memo = nil // a call that is remembered would read nothing
	}
	left, right, stop := r.operands(comparison.Left, comparison.Right, in)
	r.reads, r.result.miss.reads = nil, reads[max(len(reads)-maxReads, 0):]
	r.result.miss.isInequality = comparison.Op == ast.Ne
	x, _ := left.Int()
	y, isInt := right.Int()
	switch difference := x.Sub(y); {
	case stop == outOfBounds:
		r.result.miss.distance, r.result.miss.reads = r.outside.excess(), []coordinate{{kind: ofLength, name: r.outside.name}}
		return
	case stop != nil || !isInt || comparison.Op == ast.Ne:
	case comparison.Op == ast.Lt:
		r.result.miss.distance = difference.Add(one)
	case comparison.Op == ast.Gt:
		r.result.miss.distance = difference.Sub(one)
	default:
		r.result.miss.distance = difference
	}
	if len(r.arrayNames) > 0 {
		r.advance(1) // it is further than if an index were out of bounds
	}
}
