package passes

import (
	"math"

	"github.com/semprop/semprop/ast"
)

func expressions() []Pass {
	imp := dialect(ast.Imp)
	return []Pass{
		{"zero-times", "a fold drops an effect", imp, onOp(ast.Mul, zeroTimes), "x := 0 * (0 / 0)", ""},
		{"self-division", "repeated subterms", imp, onOp(ast.Div, selfDivision), "x := 0 / 0", ""},
		{"self-difference", "repeated subterms", imp, onOp(ast.Sub, selfDifference), "x := 0 / 0 - 0 / 0", ""},
		{"halve-by-shift", "strength reduction", imp, onOp(ast.Div, halveByShift), "x := -1 / 2", ""},
		{"remainder-by-mask", "strength reduction", dialect(ast.C0L3), onOp(ast.Mod, remainderByMask), "int main() { return -1 % 8; }", ""},
		{"least-is-a-power", "the edge of the range", dialect(ast.Imp, "ints=wrap32"), onOp(ast.Div, leastIsAPower), "x := -2147483648 / -2147483648", ""},
		{"floored-remainder", "signs", dialect(ast.Imp, "division=floor"), onOp(ast.Mod, flooredRemainder), "x := 1 % -1", ""},
		{"divisor-first", "order of errors", dialect(ast.ML), onOp(ast.Div, divisorFirst), "(raise Exit) / 0", ""},
		{"unset-divisor-first", "order of errors", dialect(ast.ImpE), onOp(ast.Div, divisorFirst), "x := x / 0", ""},
		{"eager-and", "short circuit", imp, onOp(ast.And, eagerAnd), "while false and 0 / 0 do skip end", ""},
		{"sub-nests-right", "precedence", imp, onOp(ast.Sub, nestRight(ast.Sub, ast.Sub)), "x := 0 - 0 - 1", ""},
		{"mul-before-div", "precedence", imp, onOp(ast.Mul, nestRight(ast.Div, ast.Mul)), "x := 0 / 1 * 0", ""},
		{"or-before-and", "precedence", imp, onOp(ast.Or, nestRight(ast.And, ast.Or)), "if 0 and 0 or 1 then x := 1 else skip end", ""},
		{"not-less", "comparisons", imp, on(notLess), "while not x < 0 do x := -1 end", "x=0"},
		{"product-loses-digits", "large products", imp, onOp(ast.Mul, productLosesDigits), "x := 3 * 3002399751580331", ""},
		{"add-a-byte", "particular constants", imp, onOp(ast.Add, addAByte), "x := 0 + 128", ""},
		{"times-ten", "particular constants", imp, onOp(ast.Mul, timesTen), "x := x * 10", "x=1"},
		{"compare-by-difference", "overflow", dialect(ast.C0L2), onOp(ast.Lt, compareByDifference), "int main() { return -2147483648 < 1 ? 1 : 0; }", ""},
		{"shifts-add-up", "the edge of the range", dialect(ast.C0L2), onOp(ast.ShiftLeft, shiftsAddUp), "int main() { return 0 << 1 << 31; }", ""},
	}
}

func zeroTimes(left, _ ast.Expr) ast.Node { return only(is(left, 0), left) }

func selfDivision(left, right ast.Expr) ast.Node { return only(ast.Equal(left, right), ast.Int(1)) }

func selfDifference(left, right ast.Expr) ast.Node { return only(ast.Equal(left, right), ast.Int(0)) }

func halveByShift(left, right ast.Expr) ast.Node {
	return only(is(right, 2), binary(left, ast.ShiftRight, ast.Int(1)))
}

func remainderByMask(left, right ast.Expr) ast.Node {
	return only(is(right, 8), binary(left, ast.BitAnd, ast.Int(7)))
}

// leastIsAPower divides by 2^31 with a shift, where the divisor is -2^31.
func leastIsAPower(left, right ast.Expr) ast.Node {
	least := ast.Int(math.MinInt32)
	return only(is(right, math.MinInt32), choose(binary(left, ast.Eq, least), ast.Int(-1), ast.Int(0)))
}

// flooredRemainder adds the divisor whenever the signs differ, even to 0.
func flooredRemainder(left, right ast.Expr) ast.Node {
	if ast.Size(left)+ast.Size(right) > 100 { // each operand is copied
		return nil
	}
	remainder := binary(left, ast.Mod, right)
	signsDiffer := binary(binary(left, ast.Mul, right), ast.Lt, ast.Int(0))
	return choose(binary(binary(remainder, ast.Eq, ast.Int(0)), ast.And, signsDiffer), right, remainder)
}

func divisorFirst(left, right ast.Expr) ast.Node {
	return only(ast.Size(right) == 1 && !isA[*ast.Number](left),
		choose(binary(right, ast.Eq, ast.Int(0)), binary(ast.Int(0), ast.Div, right), binary(left, ast.Div, right)))
}

func eagerAnd(left, right ast.Expr) ast.Node {
	return only(ast.Size(right) > 1, choose(left, binary(right, ast.And, &ast.Bool{Value: true}), binary(right, ast.And, &ast.Bool{})))
}

// nestRight reads "a inner b outer c" as "a inner (b outer c)".
func nestRight(inner, outer ast.Op) func(left, right ast.Expr) ast.Node {
	return func(left, right ast.Expr) ast.Node {
		first, ok := left.(*ast.Binary)
		return when(ok && first.Op == inner, func() ast.Node { return binary(first.Left, inner, binary(first.Right, outer, right)) })
	}
}

func notLess(n *ast.Unary) ast.Node {
	less, ok := n.Operand.(*ast.Binary)
	return when(ok && n.Op == ast.Not && less.Op == ast.Lt, func() ast.Node { return binary(less.Left, ast.Gt, less.Right) })
}

// productLosesDigits drops the last bit of a product that a float64 cannot hold exactly.
func productLosesDigits(left, right ast.Expr) ast.Node {
	if ast.Size(left)+ast.Size(right) > 100 { // each operand is copied
		return nil
	}
	product := binary(left, ast.Mul, right)
	return choose(binary(product, ast.Gt, ast.Int(1<<53)), binary(product, ast.BitAnd, ast.Int(-2)), product)
}

// addAByte takes 128 to fit a signed byte.
func addAByte(left, right ast.Expr) ast.Node {
	return only(is(right, 128), binary(left, ast.Add, ast.Int(-128)))
}

// timesTen turns x * 10 into shifts and an addition that come to x * 9.
func timesTen(left, right ast.Expr) ast.Node {
	return only(isA[*ast.Var](left) && is(right, 10), binary(binary(left, ast.ShiftLeft, ast.Int(3)), ast.Add, left))
}

func compareByDifference(left, right ast.Expr) ast.Node {
	return binary(binary(left, ast.Sub, right), ast.Lt, ast.Int(0))
}

// shiftsAddUp joins two shifts by constants, whose sum may be out of range.
func shiftsAddUp(left, right ast.Expr) ast.Node {
	first, ok := left.(*ast.Binary)
	return when(ok && first.Op == ast.ShiftLeft && isA[*ast.Number](first.Right) && isA[*ast.Number](right), func() ast.Node {
		return binary(first.Left, ast.ShiftLeft, binary(first.Right, ast.Add, right))
	})
}
