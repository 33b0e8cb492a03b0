package claims

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// The four semantics share their operators, so they agree on a wrong one. Here each is defined again, without fast paths.

// These bound the operators of a program that are checked, and the numbers that they are applied to.
const (
	maxOperators = 2
	maxNumbers   = 3
)

// operatorsAsDefined applies a program's first operators on integers to pairs of the numbers that are written in it.
func operatorsAsDefined(probe *campaign.Probe, c gen.Case) campaign.Result {
	d := c.Program.Dialect
	var ops []ast.Op
	var numbers []value.Int
	for n := range ast.All(c.Program.Body) {
		if e, ok := n.(*ast.Binary); ok && len(ops) < maxOperators && (e.Op.IsArithmetic() || e.Op.IsComparison()) && !slices.Contains(ops, e.Op) {
			ops = append(ops, e.Op)
		} else if e, ok := n.(*ast.Number); ok && len(numbers) < maxNumbers && !slices.ContainsFunc(numbers, e.Value.Wrap(d.Width).Equal) {
			numbers = append(numbers, e.Value.Wrap(d.Width))
		}
	}
	var run prim.Run
	run.Start(c.Program.With(&ast.Skip{}), value.State{}, probe.Budget())
	for _, op := range ops {
		for _, x := range numbers {
			for _, y := range numbers {
				got, decided := applied(&run, op, x, y)
				if want := byDefinition(d, op, x.Big(), y.Big()); decided && got != want {
					return campaign.Failf("operator", "%s %s %s gives %s, but by its definition %s", x, op, y, got, want)
				}
			}
		}
	}
	return campaign.Holds()
}

const anError = "an error"

// applied returns what the semantics make of x op y, and false if that meets a limit.
func applied(run *prim.Run, op ast.Op, x, y value.Int) (string, bool) {
	v, stop := run.Binary(op, prim.Int(x), prim.Int(y))
	if stop != nil {
		return anError, stop.IsError()
	}
	if n, isInt := v.Int(); isInt {
		return n.String(), true
	}
	holds, _ := v.Bool()
	return strconv.FormatBool(holds), true
}

func byDefinition(d ast.Dialect, op ast.Op, x, y *big.Int) string {
	if order := x.Cmp(y); op.IsComparison() {
		return strconv.FormatBool(order < 0 && (op == ast.Lt || op == ast.Le || op == ast.Ne) ||
			order == 0 && (op == ast.Eq || op == ast.Le || op == ast.Ge) || order > 0 && (op == ast.Gt || op == ast.Ge || op == ast.Ne))
	}
	if n := exactResult(d, op, x, y); n != nil {
		return wrapped(n, d.Width).String()
	}
	return anError
}

// exactResult returns x op y before it wraps, or nil for an error.
func exactResult(d ast.Dialect, op ast.Op, x, y *big.Int) *big.Int {
	n := new(big.Int)
	switch op {
	case ast.Add:
		return n.Add(x, y)
	case ast.Sub:
		return n.Sub(x, y)
	case ast.Mul:
		return n.Mul(x, y)
	case ast.BitAnd:
		return n.And(x, y)
	case ast.BitOr:
		return n.Or(x, y)
	case ast.BitXor:
		return n.Xor(x, y)
	case ast.ShiftLeft, ast.ShiftRight:
		switch {
		case y.Sign() < 0 || y.Cmp(big.NewInt(int64(cmp.Or(d.Width, 32)))) >= 0:
			return nil
		case op == ast.ShiftLeft:
			return n.Lsh(x, uint(y.Uint64()))
		}
		return n.Rsh(x, uint(y.Uint64()))
	case ast.Div, ast.Mod:
		if y.Sign() == 0 {
			return nil
		}
		switch q := quotient(d, x, y); {
		case feature.ArithmeticTraps.In(d.Lang) && wrapped(q, d.Width).Cmp(q) != 0:
			return nil
		case op == ast.Div:
			return q
		default:
			return n.Sub(x, n.Mul(q, y))
		}
	}
	panic(fmt.Sprintf("claims: no definition of %s", op))
}

func quotient(d ast.Dialect, x, y *big.Int) *big.Int {
	q := new(big.Int)
	switch {
	case d.Division == value.Truncate:
		return q.Quo(x, y)
	case d.Division == value.Floor && y.Sign() < 0:
		return q.Div(new(big.Int).Neg(x), new(big.Int).Neg(y))
	}
	return q.Div(x, y) // Euclidean, which for a positive divisor is the floor
}

// wrapped returns the number from -2^(width-1) to 2^(width-1) - 1 that is congruent to n, or n if width is 0.
func wrapped(n *big.Int, width int) *big.Int {
	if n.BitLen() < width || width == 0 {
		return n
	}
	half := new(big.Int).Lsh(big.NewInt(1), uint(width-1))
	m := new(big.Int).Add(n, half)
	return m.Mod(m, new(big.Int).Lsh(half, 1)).Sub(m, half)
}
