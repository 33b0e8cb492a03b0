package smt

import "github.com/semprop/semprop/value"

// Number returns a literal, wrapped to the builder's width.
func (b *Builder) Number(n value.Int) *Term {
	n = n.Wrap(b.width)
	return shared(b, b.spelt, n.String(), Term{op: opLiteral, number: n})
}

// Int is Number for a small literal.
func (b *Builder) Int(n int64) *Term { return b.Number(value.NewInt(n)) }

// Lt returns x < y.
func (b *Builder) Lt(x, y *Term) *Term {
	if x == y || x.IsLiteral() && y.IsLiteral() {
		return b.Truth(x.number.Cmp(y.number) < 0)
	}
	return b.node(opLt, Bool, x, y)
}

// Le returns x <= y.
func (b *Builder) Le(x, y *Term) *Term { return b.Not(b.Lt(y, x)) }

// Add returns x + y.
func (b *Builder) Add(x, y *Term) *Term {
	switch {
	case x.IsLiteral() && y.IsLiteral():
		return b.Number(x.number.Add(y.number))
	case x.IsLiteral():
		return b.Add(y, x)
	case y.IsLiteral() && y.number.Sign() == 0:
		return x
	case y.IsLiteral() && x.op == opAdd && x.args[1].IsLiteral():
		return b.Add(x.args[0], b.Add(x.args[1], y))
	}
	return b.node(opAdd, Int, x, y)
}

// Sub returns x - y.
func (b *Builder) Sub(x, y *Term) *Term {
	if y.IsLiteral() {
		return b.Add(x, b.Number(y.number.Neg()))
	}
	return b.node(opSub, Int, x, y)
}

// Neg returns -x.
func (b *Builder) Neg(x *Term) *Term { return b.Sub(b.Int(0), x) }

// Repeated squaring would make a folded literal exponentially long.
const maxFoldedWidth = 1 << 12

// Mul returns x * y.
func (b *Builder) Mul(x, y *Term) *Term {
	if x.IsLiteral() && y.IsLiteral() && x.number.Width()+y.number.Width() <= maxFoldedWidth {
		return b.Number(x.number.Mul(y.number))
	}
	return b.node(opMul, Int, x, y)
}

// DivMod returns the quotient and the remainder under the builder's rounding.
// They mean nothing if y is 0.
func (b *Builder) DivMod(x, y *Term) (quotient, remainder *Term) {
	if x.IsLiteral() && y.IsLiteral() {
		q, r, _ := x.number.DivMod(y.number, b.rounding)
		return b.Number(q), b.Number(r)
	}
	// The theory's own division is Euclidean on integers, and truncates on bit vectors.
	q, r := b.node(opDiv, Int, x, y), b.node(opMod, Int, x, y)
	inexact := b.Not(b.Eq(r, b.Int(0)))
	switch {
	case b.width == 0 && b.rounding == value.Truncate:
		return b.carry(b.And(inexact, b.negative(x)), b.Not(b.negative(y)), q, r, y)
	case b.width == 0 && b.rounding == value.Floor:
		return b.carry(b.And(inexact, b.negative(y)), b.False, q, r, y)
	case b.width != 0 && b.rounding == value.Floor:
		signsDiffer := b.Not(b.Eq(b.negative(r), b.negative(y)))
		return b.carry(b.And(inexact, signsDiffer), b.False, q, r, y)
	case b.width != 0 && b.rounding == value.Euclid:
		return b.carry(b.negative(r), b.negative(y), q, r, y)
	}
	return q, r
}

func (b *Builder) negative(x *Term) *Term { return b.Lt(x, b.Int(0)) }

// carry moves a quotient one up or down where needed, and keeps q*y + r as it was.
func (b *Builder) carry(needed, up, q, r, y *Term) (quotient, remainder *Term) {
	return b.Ite(needed, b.Add(q, b.Ite(up, b.Int(1), b.Int(-1))), q),
		b.Ite(needed, b.Add(r, b.Ite(up, b.Neg(y), y)), r)
}
