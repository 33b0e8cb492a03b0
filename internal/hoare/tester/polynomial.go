package tester

import (
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// polynomial is a constant, plus multiples of the names of a box and of their squares.
type polynomial struct {
	constant value.Int
	terms    []term
}

type term struct {
	factor  value.Int // not 0
	name    int
	squared bool
}

// polynomial returns e with all that the names do not affect evaluated. It fails if e has another form, or no value.
func (n narrowing) polynomial(e ast.Expr) (polynomial, bool) {
	switch e := e.(type) {
	case *ast.Var:
		for i, name := range slices.Backward(n.names) {
			if name == e.Name {
				return polynomial{terms: []term{{one, i, false}}}, true
			}
		}
	case *ast.Unary:
		if e.Op == ast.Neg {
			p, ok := n.polynomial(e.Operand)
			return polynomial{}.plus(one.Neg(), p), ok
		}
	case *ast.Binary:
		if e.Op == ast.Add || e.Op == ast.Sub || e.Op == ast.Mul {
			return n.combined(e)
		}
	}
	if n.mentionsNames(e) {
		return polynomial{}, false
	}
	v, stop := n.eval(e, n.in)
	constant, isInteger := v.Int()
	return polynomial{constant: constant}, stop == nil && isInteger
}

func (n narrowing) combined(e *ast.Binary) (p polynomial, ok bool) {
	n.result.work++
	left, ok := n.polynomial(e.Left)
	if !ok {
		return p, false
	}
	right, ok := n.polynomial(e.Right)
	switch {
	case !ok || left.constant.Width()+right.constant.Width() > maxWidth:
		return p, false
	case e.Op == ast.Add:
		p = left.plus(one, right)
	case e.Op == ast.Sub:
		p = left.plus(one.Neg(), right)
	default:
		p = polynomial{}.plus(left.constant, right).plus(right.constant, polynomial{terms: left.terms})
		for _, x := range left.terms {
			for _, y := range right.terms {
				ok = ok && x.name == y.name && !x.squared && !y.squared
				p = p.plus(x.factor, polynomial{terms: []term{{y.factor, x.name, true}}})
			}
		}
	}
	if len(p.terms) == 0 {
		p.constant = p.constant.Wrap(n.Dialect.Width)
	}
	return p, ok
}

// plus returns p + factor*q.
func (p polynomial) plus(factor value.Int, q polynomial) polynomial {
	terms := slices.Clone(p.terms)
	for _, t := range q.terms {
		t.factor = t.factor.Mul(factor)
		if i := slices.IndexFunc(terms, func(u term) bool { return u.name == t.name && u.squared == t.squared }); i >= 0 {
			terms[i].factor = terms[i].factor.Add(t.factor)
		} else {
			terms = append(terms, t)
		}
	}
	return polynomial{p.constant.Add(q.constant.Mul(factor)), slices.DeleteFunc(terms, func(t term) bool { return t.factor.Sign() == 0 })}
}

// least returns a lower bound in b, if it finds one, on p without one of its terms.
func (p polynomial) least(b box, without int) (value.Int, bool) {
	total := p.constant
	for i, t := range p.terms {
		switch in, positive := b[t.name], t.factor.Sign() > 0; {
		case i == without, t.squared && positive:
		case t.squared && in.hasLow && in.hasHigh:
			total = total.Add(t.factor.Mul(in.low.Mul(in.low).Add(in.high.Mul(in.high))))
		case !t.squared && positive && in.hasLow:
			total = total.Add(t.factor.Mul(in.low))
		case !t.squared && !positive && in.hasHigh:
			total = total.Add(t.factor.Mul(in.high))
		default:
			return total, false
		}
	}
	return total, true
}

// notPositive narrows b to where p may be at most 0.
func (p polynomial) notPositive(b box) box {
	if b == nil {
		return nil
	}
	if least, ok := p.least(b, -1); ok && least.Sign() > 0 {
		return nil
	}
	for i, t := range p.terms {
		rest, ok := p.least(b, i)
		in := &b[t.name]
		switch positive := t.factor.Sign() > 0; {
		case !ok:
		case !t.squared && positive:
			most, _, _ := rest.Neg().DivMod(t.factor, value.Floor)
			in.atMost(most)
		case !t.squared:
			most, _, _ := rest.DivMod(t.factor, value.Floor)
			in.atLeast(most.Neg())
		case positive && rest.Sign() <= 0:
			square, _, _ := rest.Neg().DivMod(t.factor, value.Floor)
			root := value.FromBig(new(big.Int).Sqrt(square.Big()))
			in.atMost(root)
			in.atLeast(root.Neg())
		}
		if in.hasLow && in.hasHigh && in.low.Cmp(in.high) > 0 {
			return nil
		}
	}
	return b
}
