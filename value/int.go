// Package value holds what goes into a run and what comes out of it:
// integers, states and outcomes.
package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero Int is 0.
// Compare two with Equal or Cmp, not with ==.
type Int struct {
	small int64
	big   *big.Int // nil whenever the number fits in small
}

// NewInt returns n as an Int.
func NewInt(n int64) Int { return Int{small: n} }

// FromBig returns n as an Int. The caller must not change n afterwards.
func FromBig(n *big.Int) Int {
	if n.IsInt64() {
		return Int{small: n.Int64()}
	}
	return Int{big: n}
}

// ParseInt reads a decimal integer with an optional sign.
func ParseInt(text string) (Int, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return NewInt(n), true
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Int{}, false
	}
	return FromBig(n), true
}

// Int64 returns a as an int64, and whether it fits in one.
func (a Int) Int64() (int64, bool) { return a.small, a.big == nil }

// Big returns a as a big.Int, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.big != nil {
		return a.big
	}
	return big.NewInt(a.small)
}

// String returns a in decimal.
func (a Int) String() string {
	if a.big != nil {
		return a.big.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// Cmp returns -1, 0 or 1 as a is below, equal to or above b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.big == nil && b.big == nil:
		return cmp.Compare(a.small, b.small)
	case a.big == nil:
		return -b.big.Sign()
	case b.big == nil:
		return a.big.Sign()
	}
	return a.big.Cmp(b.big)
}

// Equal reports whether a and b are the same number.
func (a Int) Equal(b Int) bool { return a.Cmp(b) == 0 }

// Width returns the bits that a needs in two's complement, the sign included.
func (a Int) Width() int {
	switch {
	case a.big == nil:
		return bits.Len64(uint64(a.small^a.small>>63)) + 1
	case a.big.Sign() < 0 && int(a.big.TrailingZeroBits()) == a.big.BitLen()-1:
		return a.big.BitLen()
	}
	return a.big.BitLen() + 1
}

// Neg returns -a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if sum := a.small + b.small; a.big == nil && b.big == nil && (sum > a.small) == (b.small > 0) {
		return Int{small: sum}
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int {
	if rest := a.small - b.small; a.big == nil && b.big == nil && (rest < a.small) == (b.small > 0) {
		return Int{small: rest}
	}
	return FromBig(new(big.Int).Sub(a.Big(), b.Big()))
}

// Mul returns a * b.
func (a Int) Mul(b Int) Int {
	if a.big == nil && b.big == nil && a.Width()+b.Width() <= 64 {
		return Int{small: a.small * b.small}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Rounding says which quotient an inexact division gives.
type Rounding uint8

// The roundings, with what each makes of -7 / 2 and 7 / -2.
const (
	Truncate Rounding = iota // towards zero: -3 and -3
	Floor                    // downwards: -4 and -4
	Euclid                   // so that the remainder is never negative: -4 and -3
)

// DivMod returns q and r such that a = q*b + r. It returns false if b is 0.
func (a Int) DivMod(b Int, rounding Rounding) (q, r Int, ok bool) {
	switch {
	case b.Sign() == 0:
		return Int{}, Int{}, false
	case a.big == nil && b.big == nil && a.small != math.MinInt64:
		q, r = NewInt(a.small/b.small), NewInt(a.small%b.small)
	default:
		quotient, rest := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
		q, r = FromBig(quotient), FromBig(rest)
	}
	switch one := NewInt(1); {
	case rounding == Floor && r.Sign() == -b.Sign(), rounding == Euclid && r.Sign() < 0 && b.Sign() > 0:
		return q.Sub(one), r.Add(b), true
	case rounding == Euclid && r.Sign() < 0:
		return q.Add(one), r.Sub(b), true
	}
	return q, r, true
}

// Wrap returns a reduced to a two's complement number of 1 to 64 bits.
// A width of 0 leaves a as it is.
func (a Int) Wrap(width int) Int {
	if width == 0 {
		return a
	}
	low := a.small
	if a.big != nil {
		low = int64(new(big.Int).And(a.big, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
	}
	return Int{small: low << (64 - width) >> (64 - width)}
}
