package value

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// numbers returns the neighbours of the powers of two at which Int changes its ways, and some at random.
func numbers() []*big.Int {
	var all []*big.Int
	for _, bits := range []uint{0, 2, 31, 32, 62, 63, 64, 128} {
		for offset := int64(-1); offset <= 1; offset++ {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			n.Add(n, big.NewInt(offset))
			all = append(all, n, new(big.Int).Neg(n))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		n := big.NewInt(int64(random.Uint64()) >> random.IntN(64))
		all = append(all, n.Lsh(n, uint(max(0, random.IntN(80)-50))))
	}
	return all
}

// same also checks that got is a word whenever it fits in one.
func same(got Int, want *big.Int) bool {
	_, small := got.Int64()
	return got.Big().Cmp(want) == 0 && small == want.IsInt64()
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	all := numbers()
	for _, x := range all {
		a := FromBig(x)
		if parsed, ok := ParseInt(a.String()); !ok || !same(parsed, x) || a.Sign() != x.Sign() || !same(a.Neg(), new(big.Int).Neg(x)) {
			t.Fatalf("%s is printed, parsed, signed or negated wrongly", x)
		}
		for _, y := range all {
			b := FromBig(y)
			if !same(a.Add(b), new(big.Int).Add(x, y)) || !same(a.Sub(b), new(big.Int).Sub(x, y)) || !same(a.Mul(b), new(big.Int).Mul(x, y)) {
				t.Fatalf("%s and %s give sum %s, difference %s and product %s", x, y, a.Add(b), a.Sub(b), a.Mul(b))
			}
			if a.Cmp(b) != x.Cmp(y) || a.Equal(b) != (x.Cmp(y) == 0) {
				t.Fatalf("%s and %s compare as %d", x, y, a.Cmp(b))
			}
		}
	}
}

// a = q*b + r, |r| < |b| and the sign of r leave one answer for each rounding.
func TestRoundings(t *testing.T) {
	all := numbers()
	for _, x := range all {
		for _, y := range all {
			for rounding, sign := range map[Rounding]int{Truncate: x.Sign(), Floor: y.Sign(), Euclid: 1} {
				q, r, ok := FromBig(x).DivMod(FromBig(y), rounding)
				if ok != (y.Sign() != 0) {
					t.Fatalf("%s / %s: ok is %t", x, y, ok)
				}
				if ok && (!same(r, new(big.Int).Sub(x, new(big.Int).Mul(q.Big(), y))) || r.Big().CmpAbs(y) >= 0 || r.Sign() != 0 && r.Sign() != sign) {
					t.Fatalf("%s / %s with rounding %d gives %s and %s", x, y, rounding, q, r)
				}
			}
		}
	}
}

func TestWrapAndWidth(t *testing.T) {
	wrapped := func(x *big.Int, width int) *big.Int {
		half := new(big.Int).Lsh(big.NewInt(1), uint(width-1))
		n := new(big.Int).Add(x, half)
		return n.Sub(n.Mod(n, new(big.Int).Lsh(half, 1)), half)
	}
	for _, x := range numbers() {
		a := FromBig(x)
		for width := 1; width <= 64; width++ {
			if want := wrapped(x, width); !same(a.Wrap(width), want) {
				t.Fatalf("%s wraps at %d bits to %s, want %s", x, width, a.Wrap(width), want)
			}
		}
		least := 1
		for wrapped(x, least).Cmp(x) != 0 {
			least++
		}
		if a.Width() != least || !same(a.Wrap(0), x) {
			t.Fatalf("%s has width %d, want %d", x, a.Width(), least)
		}
	}
}

func TestParseIntRefuses(t *testing.T) {
	for _, text := range []string{"", "-", "1.5", "0x10", "1_000", " 1", "--1", "1e3"} {
		if n, ok := ParseInt(text); ok {
			t.Errorf("%q was read as %s", text, n)
		}
	}
}
