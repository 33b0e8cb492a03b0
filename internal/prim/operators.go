package prim

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/value"
)

// Number returns the value of a literal, wrapped as the dialect says.
func (r *Run) Number(n value.Int) Value {
	if word, ok := n.Int64(); ok && r.least <= word && word <= r.most {
		return Value{word: word}
	}
	return Int(n.Wrap(r.Dialect.Width))
}

// IsAmong reports whether v is the value of one of some literals.
func (r *Run) IsAmong(v Value, literals []value.Int) bool {
	return slices.ContainsFunc(literals, func(n value.Int) bool { return r.Number(n).identical(v) })
}

// InRange returns a starting state as a run sees it if integers wrap at width bits.
func InRange(start value.State, width int) value.State {
	for name, v := range start.All() {
		if n, _ := v.Int(); width != 0 && !n.Wrap(width).Equal(n) {
			start = start.With(name, value.Of(n.Wrap(width)))
		}
	}
	return start
}

// Truth returns what v means as a guard.
func (r *Run) Truth(v Value) (bool, *Stop) {
	if b, ok := v.Bool(); ok {
		return b, nil
	}
	if n, ok := v.Int(); ok && r.Dialect.Lang.Has(ast.IntGuard) {
		return n.Sign() != 0, nil
	}
	return false, TypeError
}

// Unary applies an operator to a value.
func (r *Run) Unary(op ast.Op, v Value) (Value, *Stop) {
	switch op {
	case ast.Neg:
		return r.Binary(ast.Sub, Value{}, v)
	case ast.Complement:
		return r.Binary(ast.Sub, Value{word: -1}, v)
	case ast.Not:
		b, stop := r.Truth(v)
		return Bool(!b), stop
	case ast.NewRef:
		return Ref(r.NewCell("ref", v)), nil
	case ast.Deref:
		if c, ok := v.Cell(); ok {
			return c.Read()
		}
	case ast.Head, ast.Tail:
		if head, tail, ok := v.Cons(); ok {
			return generic.Either(op == ast.Head, head, tail), nil
		}
		if v.IsNil() {
			return Value{}, failure
		}
	case ast.Fst, ast.Snd:
		if first, second, ok := v.Pair(); ok {
			return generic.Either(op == ast.Fst, first, second), nil
		}
	}
	return Value{}, TypeError
}

// Binary applies an operator to two values. Short circuits are the semantics' business.
func (r *Run) Binary(op ast.Op, a, b Value) (Value, *Stop) {
	if x, y := a.word, b.word; a.object == nil && b.object == nil && x == int64(int32(x)) && y == int64(int32(y)) {
		// Operands this small cannot overflow a word.
		var result int64
		switch {
		case ast.Add <= op && op <= ast.Mul: // working out all three is quicker than a branch on which
			result = [...]int64{x + y, ast.Sub - ast.Add: x - y, ast.Mul - ast.Add: x * y}[op-ast.Add]
		case op.IsComparison():
			return Bool(holds(op, x-y)), nil
		default:
			var ok bool
			if result, ok = r.smallResult(op, x, y); !ok {
				return r.general(op, a, b)
			}
		}
		if r.least <= result && result <= r.most {
			return Value{word: result}, nil
		}
		if width := r.Dialect.Width; width != 0 && width <= r.maxWidth {
			return Int(value.NewInt(result).Wrap(width)), nil
		}
	}
	return r.general(op, a, b)
}

// smallResult applies the rarer operators to small operands, where no choice of the dialect makes that an error.
func (r *Run) smallResult(op ast.Op, x, y int64) (result int64, ok bool) {
	switch truncates := y > 0 && (x >= 0 || r.Dialect.Division == value.Truncate); {
	case op == ast.Div && truncates:
		return x / y, true
	case op == ast.Mod && truncates:
		return x % y, true
	case op == ast.ShiftRight && r.canShift(y):
		return x >> y, true
	case op == ast.ShiftLeft && r.canShift(y) && y < 32:
		return x << y, true
	case op == ast.BitAnd:
		return x & y, true
	case op == ast.BitOr:
		return x | y, true
	case op == ast.BitXor:
		return x ^ y, true
	}
	return 0, false
}

func (r *Run) general(op ast.Op, a, b Value) (Value, *Stop) {
	switch {
	case op.IsArithmetic():
		x, xIsInt := a.Int()
		y, yIsInt := b.Int()
		if xIsInt && yIsInt {
			return r.arithmetic(op, x, y)
		}
	case (op == ast.Eq || op == ast.Ne) && a.isReference():
		same, stop := sameReference(a, b)
		return Bool(same == (op == ast.Eq)), stop
	case op.IsComparison():
		order, stop := r.compare(a, b, 0)
		return Bool(holds(op, int64(order))), stop
	case op.IsLogical():
		x, xStop := r.Truth(a)
		y, yStop := r.Truth(b)
		if xStop == nil && yStop == nil {
			return Bool(op == ast.And && x && y || op == ast.Or && (x || y) || op == ast.Implies && (!x || y)), nil
		}
	case op == ast.Cons && b.IsList():
		return Value{object: &cons{a, b}}, nil
	case op == ast.Pair:
		return Value{object: &pair{a, b}}, nil
	case op == ast.SetRef:
		if c, ok := a.Cell(); ok {
			r.Write(c, b)
			return Unit, nil
		}
	}
	return Value{}, TypeError
}

func (r *Run) arithmetic(op ast.Op, x, y value.Int) (Value, *Stop) {
	if stop := r.charge(cost(op, x, y)); stop != nil {
		return Value{}, stop
	}
	var result value.Int
	var stop *Stop
	switch op {
	case ast.Add:
		result = x.Add(y)
	case ast.Sub:
		result = x.Sub(y)
	case ast.Mul:
		result = x.Mul(y)
	case ast.Div, ast.Mod:
		result, stop = r.divide(op, x, y)
	case ast.ShiftLeft, ast.ShiftRight:
		result, stop = r.shift(op, x, y)
	case ast.BitAnd:
		result = value.FromBig(new(big.Int).And(x.Big(), y.Big()))
	case ast.BitOr:
		result = value.FromBig(new(big.Int).Or(x.Big(), y.Big()))
	case ast.BitXor:
		result = value.FromBig(new(big.Int).Xor(x.Big(), y.Big()))
	}
	if result = result.Wrap(r.Dialect.Width); stop == nil && result.Width() > r.maxWidth {
		stop = TooWide
	}
	return Int(result), stop
}

// cost is about the number of words that an operation on large integers goes through.
func cost(op ast.Op, x, y value.Int) int {
	a, b := (x.Width()-1)/64, (y.Width()-1)/64
	if op == ast.Mul || op == ast.Div || op == ast.Mod {
		return a + b + a*b/4
	}
	return a + b
}

func (r *Run) divide(op ast.Op, x, y value.Int) (value.Int, *Stop) {
	quotient, remainder, ok := x.DivMod(y, r.Dialect.Division)
	switch d := r.Dialect; {
	case feature.ArithmeticTraps.In(d.Lang) && (!ok || !quotient.Equal(quotient.Wrap(d.Width))):
		return value.Int{}, Arith
	case !ok && feature.ExceptionValues.In(d.Lang):
		return value.Int{}, divisionByZero
	case !ok:
		return value.Int{}, DivByZero
	case op == ast.Div:
		return quotient, nil
	}
	return remainder, nil
}

func (r *Run) canShift(count int64) bool {
	return 0 <= count && count < int64(cmp.Or(r.Dialect.Width, 32))
}

func (r *Run) shift(op ast.Op, x, y value.Int) (value.Int, *Stop) {
	count, ok := y.Int64()
	if !ok || !r.canShift(count) {
		return value.Int{}, Arith
	}
	switch word, small := x.Int64(); {
	case small && op == ast.ShiftRight:
		return value.NewInt(word >> count), nil
	case small && r.Dialect.Width != 0:
		return value.NewInt(word << count), nil
	case op == ast.ShiftRight:
		return value.FromBig(new(big.Int).Rsh(x.Big(), uint(count))), nil
	}
	return value.FromBig(new(big.Int).Lsh(x.Big(), uint(count))), nil
}
