package tester

import (
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// This file finds the bounds of a quantifier, by propagating intervals through the comparisons of its body.

// interval holds the integers from low to high. It may lack either end.
type interval struct {
	low, high       value.Int
	hasLow, hasHigh bool
}

// box has an interval for each of some names. The nil box is empty.
type box []interval

func (b box) finite() bool {
	return !slices.ContainsFunc(b, func(i interval) bool { return !i.hasLow || !i.hasHigh })
}

// hull returns the least box that holds two others. It may reuse a.
func hull(a, b box) box {
	if a == nil || b == nil {
		return append(a, b...)
	}
	for k := range a {
		i, j := &a[k], b[k]
		if i.hasLow = i.hasLow && j.hasLow; j.low.Cmp(i.low) < 0 {
			i.low = j.low
		}
		if i.hasHigh = i.hasHigh && j.hasHigh; j.high.Cmp(i.high) > 0 {
			i.high = j.high
		}
	}
	return a
}

func (i *interval) atMost(n value.Int) {
	if !i.hasHigh || n.Cmp(i.high) < 0 {
		i.high, i.hasHigh = n, true
	}
}

func (i *interval) atLeast(n value.Int) {
	if !i.hasLow || n.Cmp(i.low) > 0 {
		i.low, i.hasLow = n, true
	}
}

// Where integers wrap at no more than this width, a quantifier can try them all.
const enumerableWidth = 16

// allIntegers returns the range of the dialect.
func (r *Runner) allIntegers() interval {
	if r.Dialect.Width == 0 {
		return interval{}
	}
	limit := value.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(r.Dialect.Width-1)))
	return interval{limit.Neg(), limit.Sub(one), true, true}
}

// boundsOf returns a box that holds every instance that decides q, and with errors every one that raises an error too.
func (r *Runner) boundsOf(q *ast.Quantifier, in *frame, errors bool) box {
	all := r.allIntegers()
	n, b := narrowing{Runner: r, in: in, names: q.Names, errors: errors}, slices.Repeat(box{all}, len(q.Names))
	// A bound travels along a chain such as 0 <= p < q < n by one name in each round.
	for range min(len(q.Names), maxNamesNarrowed) + 1 {
		if b = n.narrow(q.Body, q.Exists, b); b.finite() && r.Dialect.Width == 0 {
			break
		}
	}
	for i := range b {
		if r.Dialect.Width > enumerableWidth && b[i].high.Sub(b[i].low).Width() > enumerableWidth {
			b[i].hasLow, b[i].hasHigh = !b[i].low.Equal(all.low), !b[i].high.Equal(all.high)
		}
	}
	return b
}

// Bounds are followed through so many names, which limits the work on nested quantifiers.
const maxNamesNarrowed = 8

type narrowing struct {
	*Runner
	in         *frame
	names      []ast.Name // of the box; a later one hides an earlier one
	errors     bool
	unfoldings int // around the expression at hand
}

// exhausted counts a step, and reports whether the fuel cannot pay for more. No bounds are then as good as any.
func (n narrowing) exhausted() bool {
	n.result.work++
	return n.quantifying && n.fuelOwed() > n.Fuel()-n.Spent()
}

// narrow returns the part of b in which e may come out as wanted. It may reuse b.
func (n narrowing) narrow(e ast.Expr, want bool, b box) box {
	if b == nil || n.exhausted() {
		return b
	}
	switch e := e.(type) {
	case *ast.Bool:
		if e.Value != want {
			return nil
		}
	case *ast.Unary:
		if e.Op == ast.Not {
			return n.narrow(e.Operand, !want, b)
		}
	case *ast.Quantifier: // whichever way it comes out, some instance does too
		if len(n.names) >= maxNamesNarrowed {
			return b
		}
		inner := n
		inner.names = slices.Concat(n.names, e.Names)
		wider := append(slices.Clip(b), slices.Repeat(box{n.allIntegers()}, len(e.Names))...)
		if wider = inner.narrow(e.Body, want, wider); !wider.finite() {
			wider = inner.narrow(e.Body, want, wider)
		}
		return slices.Clip(wider[:min(len(wider), len(b))])
	case *ast.Binary:
		if e.Op.IsLogical() {
			return n.connective(e, want, b)
		} else if e.Op.IsComparison() {
			return n.comparison(e, want, b)
		}
	case *ast.Cond:
		return hull(n.branch(e.Test, true, e.Then, want, slices.Clone(b)), n.branch(e.Test, false, e.Else, want, b))
	case *ast.Call:
		return n.throughUnfolding(e, want, b)
	}
	return b
}

// branch narrows b to where a test comes out one way, and then e as wanted.
func (n narrowing) branch(test ast.Expr, way bool, e ast.Expr, want bool, b box) box {
	if b = n.narrow(test, way, b); b == nil || n.errors && n.mayRaise(test, b) {
		return b
	}
	return n.narrow(e, want, b)
}

func (n narrowing) connective(e *ast.Binary, want bool, b box) box {
	wantLeft := want != (e.Op == ast.Implies)
	switch strict := e.Op != ast.Implies && n.Dialect.Logic == ast.Strict; {
	case want != (e.Op == ast.And):
		return hull(n.narrow(e.Left, wantLeft, slices.Clone(b)), n.narrow(e.Right, want, b))
	case n.errors && strict && n.mayRaise(e.Right, b):
		return b
	}
	return n.branch(e.Left, wantLeft, e.Right, want, b)
}

func (n narrowing) comparison(e *ast.Binary, want bool, b box) box {
	left, isLeft := n.polynomial(e.Left)
	right, isRight := n.polynomial(e.Right)
	if !isLeft || !isRight {
		return n.throughUnfolding(e, want, n.indexing(e.Right, n.indexing(e.Left, b)))
	}
	if !want {
		e = assertion.Not(e).(*ast.Binary)
	}
	if e.Op == ast.Ne || !n.fits(left, b) || !n.fits(right, b) {
		return b
	}
	below, above := left.plus(one.Neg(), right), right.plus(one.Neg(), left)
	if e.Op == ast.Lt || e.Op == ast.Gt {
		below.constant, above.constant = below.constant.Add(one), above.constant.Add(one)
	}
	if e.Op != ast.Gt && e.Op != ast.Ge {
		b = below.notPositive(b)
	}
	if e.Op != ast.Lt && e.Op != ast.Le {
		b = above.notPositive(b)
	}
	return b
}

// indexing returns the part of b in which an operand, if it is an element, is within its array.
func (n narrowing) indexing(operand ast.Expr, b box) box {
	element, ok := operand.(*ast.Index)
	if !ok || n.errors {
		return b
	}
	b = n.narrow(assertion.Binary(element.Index, ast.Ge, ast.Int(0)), true, b)
	return n.narrow(assertion.Binary(element.Index, ast.Lt, &ast.Length{Array: element.Array}), true, b)
}

// fits reports whether p does not wrap anywhere in b.
func (n narrowing) fits(p polynomial, b box) bool {
	if n.Dialect.Width == 0 {
		return true
	}
	all := n.allIntegers()
	least, hasLeast := p.least(b, -1)
	most, hasMost := polynomial{}.plus(one.Neg(), p).least(b, -1)
	return hasLeast && hasMost && least.Cmp(all.low) >= 0 && most.Neg().Cmp(all.high) <= 0
}

// mayRaise reports whether e might raise an error somewhere in b.
func (n narrowing) mayRaise(e ast.Expr, b box) bool {
	if !n.canFail(e) {
		return false
	} else if n.exhausted() {
		return true
	}
	switch e := e.(type) {
	case *ast.Unary:
		return n.mayRaise(e.Operand, b)
	case *ast.Binary:
		divides := e.Op == ast.Div || e.Op == ast.Mod
		return n.mayRaise(e.Left, b) || n.mayRaise(e.Right, b) || divides && n.allows(assertion.Binary(e.Right, ast.Eq, ast.Int(0)), b)
	case *ast.Index:
		return n.allows(assertion.Binary(e.Index, ast.Lt, ast.Int(0)), b) || n.allows(assertion.Binary(e.Index, ast.Ge, &ast.Length{Array: e.Array}), b)
	}
	if n.mentionsNames(e) {
		return true
	}
	_, stop := n.eval(e, n.in)
	return stop != nil
}

// allows reports whether a comparison might hold, or have no value, somewhere in b.
func (n narrowing) allows(comparison ast.Expr, b box) bool {
	return n.narrow(comparison, true, slices.Clone(b)) != nil
}

func (n narrowing) mentionsNames(e ast.Expr) bool {
	for below := range ast.All(e) {
		n.result.work++
		if v, ok := below.(*ast.Var); ok && slices.Contains(n.names, v.Name) {
			return true
		}
	}
	return false
}

// canFail reports whether evaluating e might raise an error, or not end, in any state.
func (r *Runner) canFail(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Var, *ast.Number:
		return false
	}
	if fails, known := r.mayFail[e]; known {
		return fails
	}
	if r.mayFail == nil {
		r.mayFail = map[ast.Expr]bool{}
	}
	r.mayFail[e] = true // which is the answer for a recursive function
	switch e := e.(type) {
	case *ast.Index, *ast.Power, *ast.Factorial:
		return true
	case *ast.Binary:
		if e.Op == ast.Div || e.Op == ast.Mod {
			return true
		}
	case *ast.Call:
		if r.canFail(r.functions[e.Name].Body) {
			return true
		}
	}
	r.mayFail[e] = slices.ContainsFunc(ast.AppendChildren(nil, e), func(n ast.Node) bool { return r.canFail(n.(ast.Expr)) })
	return r.mayFail[e]
}
