package tester

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// The stop of an evaluation that would need every integer.
var unbounded = prim.Limit("the range of a quantifier")

const (
	// The work of a run's quantifiers is free at first, and then costs fuel.
	freeWork              = 1 << 15
	quantifierWorkPerFuel = 6
	// Where a name has no bound, about this many instances are tried, in case one decides.
	instancesSampled = 64
)

// WhyUnbounded says why testing cannot evaluate a quantifier.
func WhyUnbounded(q *ast.Quantifier) string {
	where, join := "", "==>"
	if q.Line > 0 {
		where = fmt.Sprintf(" on line %d", q.Line)
	}
	if q.Exists {
		join = "and"
	}
	return fmt.Sprintf(`testing cannot try every integer, and found no bounds for the quantifier%s: start its body with some, as in "0 <= %s < n %s …", or use --prove`,
		where, q.Names[0], join)
}

// instance gives values to the names of a quantifier, which are the last of its frame. The zero instance is none.
type instance struct {
	*frame
	ordinal int // how many came before it
}

func (i instance) show(q *ast.Quantifier) string {
	parts := make([]string, len(q.Names))
	for k, name := range q.Names {
		v, _ := i.lookUp(name)
		parts[k] = fmt.Sprintf("%s = %s", name, asInteger(v))
	}
	return strings.Join(parts, ", ")
}

// decide returns the first instance that is false, of a forall, or true, of an exists.
func (r *Runner) decide(q *ast.Quantifier, in *frame) (instance, *prim.Stop) {
	return r.firstInstance(q, in, false)
}

// firstInstance is decide, but with orError it also takes an instance that raises an error.
func (r *Runner) firstInstance(q *ast.Quantifier, in *frame, orError bool) (instance, *prim.Stop) {
	if !r.quantifying {
		r.quantifying, r.paidWork = true, r.paidWork+r.result.work
		defer func() { r.quantifying, r.paidWork = false, r.paidWork-r.result.work }()
	}
	ranges := r.boundsOf(q, in, true)
	if ranges.finite() {
		return r.enumerate(q, in, ranges, orError)
	}
	// Instances with no bounds may raise errors. If those that could decide have bounds, one error settles the matter.
	deciding := r.boundsOf(q, in, false)
	found, stop := r.enumerate(q, in, deciding.sample(), orError)
	if found.frame == nil && stop == nil {
		found, stop = r.enumerate(q, in, deciding.border(ranges, r.allIntegers()), orError)
	}
	if found.frame == nil && (stop == nil || stop.IsError() && !deciding.finite()) {
		stop, r.lastUnbounded = unbounded, q
	}
	return found, stop
}

// enumerate goes through the instances within finite ranges, the last name fastest.
func (r *Runner) enumerate(q *ast.Quantifier, in *frame, ranges box, orError bool) (instance, *prim.Stop) {
	if stop := r.pay(q); ranges == nil || stop != nil {
		return instance{}, stop
	}
	next := instance{frame: in.with(q.Names...)}
	values := next.args[len(next.args)-len(q.Names):]
	for i := range values {
		values[i] = prim.Int(ranges[i].low)
	}
	var failure *prim.Stop
	var outside access
	for more := true; more; more, next.ordinal = ranges.step(values), next.ordinal+1 {
		r.result.work += 1 + len(next.params)/8
		if stop := r.pay(q); stop != nil {
			return instance{}, stop
		}
		switch holds, stop := r.truth(q.Body, next.frame); {
		case stop == nil && holds == q.Exists, stop != nil && stop.IsError() && orError:
			return next, nil
		case stop != nil && !stop.IsError():
			return instance{}, stop
		case stop != nil && failure == nil:
			failure, outside = stop, r.outside
		}
	}
	r.outside = outside
	return instance{}, failure
}

// fuelOwed returns the fuel for the work that quantifiers have done since they last paid.
func (r *Runner) fuelOwed() int {
	return (r.result.work - r.paidWork - freeWork) / quantifierWorkPerFuel
}

func (r *Runner) pay(q *ast.Quantifier) *prim.Stop {
	for range r.fuelOwed() {
		if stop := r.Spend(); stop != nil {
			r.result.Culprit = q.Pos
			return stop
		}
		r.paidWork += quantifierWorkPerFuel
	}
	return nil
}

// step moves values on to the next point of b, and reports whether there is one.
func (b box) step(values []prim.Value) bool {
	for i := range slices.Backward(values) {
		if n := asInteger(values[i]); n.Cmp(b[i].high) < 0 {
			values[i] = prim.Int(n.Add(one))
			return true
		}
		values[i] = prim.Int(b[i].low)
	}
	return false
}

// sample returns a finite part of b: all of a range that has both ends, and some of any other.
func (b box) sample() box {
	b = slices.Clone(b)
	reach := value.NewInt(int64(max(instancesSampled>>max(2*len(b)-1, 0), 1)))
	for i := range b {
		switch r := &b[i]; {
		case !r.hasLow && !r.hasHigh:
			r.low, r.high = reach.Neg(), reach
		case !r.hasLow:
			r.low = r.high.Sub(reach)
		case !r.hasHigh:
			r.high = r.low.Add(reach)
		}
		b[i].hasLow, b[i].hasHigh = true, true
	}
	return b
}

// border returns the sample of b with one more integer at each end, or if b is empty a sample of wider.
func (b box) border(wider box, all interval) box {
	if b == nil {
		return wider.sample()
	}
	b = b.sample()
	for i := range b {
		if b[i].low, b[i].high = b[i].low.Sub(one), b[i].high.Add(one); all.hasLow {
			b[i].atLeast(all.low)
			b[i].atMost(all.high)
		}
	}
	return b
}

// anyInstance returns the instance that some bits pick from those that could decide q, or a small one if none could.
func (r *Runner) anyInstance(q *ast.Quantifier, in *frame, bits uint64) *frame {
	ranges, picked := r.boundsOf(q, in, true).sample(), in.with(q.Names...)
	values := picked.args[len(picked.args)-len(q.Names):]
	for i := range values {
		n := value.NewInt(int64(i) + int64(bits&1))
		if ranges != nil {
			_, offset, _ := value.NewInt(int64(bits>>(5*i+2))).DivMod(ranges[i].high.Sub(ranges[i].low).Add(one), value.Truncate)
			n = ranges[i].low.Add(offset)
		}
		values[i] = prim.Int(n)
	}
	return picked
}
