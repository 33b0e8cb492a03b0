package assertion

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Sum is a linear combination of expressions, plus a constant.
type Sum struct {
	Terms    []Term // in the order of their keys, none with the factor 0
	Constant value.Int
}

// Term is a multiple of an expression that a Sum does not look into.
type Term struct {
	Factor value.Int
	Of     ast.Expr
	Key    string
}

var one = value.NewInt(1)

// Atom returns e as a sum of one term.
func Atom(e ast.Expr) Sum { return Sum{Terms: []Term{{one, e, Key(e)}}} }

// Linear returns an expression over unbounded integers as a sum.
func Linear(e ast.Expr) Sum {
	switch e := e.(type) {
	case *ast.Number:
		return Sum{Constant: e.Value}
	case *ast.Unary:
		return Linear(e.Operand).Neg()
	case *ast.Binary:
		switch e.Op {
		case ast.Add:
			return Linear(e.Left).Plus(one, Linear(e.Right))
		case ast.Sub:
			return Linear(e.Left).Minus(Linear(e.Right))
		case ast.Mul:
			if left, right := Linear(e.Left), Linear(e.Right); len(left.Terms) == 0 {
				return Sum{}.Plus(left.Constant, right)
			} else if len(right.Terms) == 0 {
				return Sum{}.Plus(right.Constant, left)
			}
		}
	}
	return Atom(e)
}

// Plus returns s + factor*t.
func (s Sum) Plus(factor value.Int, t Sum) Sum {
	terms, rest := make([]Term, 0, len(s.Terms)+len(t.Terms)), s.Terms
	for _, term := range t.Terms {
		for len(rest) > 0 && rest[0].Key < term.Key {
			terms, rest = append(terms, rest[0]), rest[1:]
		}
		if term.Factor = term.Factor.Mul(factor); len(rest) > 0 && rest[0].Key == term.Key {
			term.Factor, rest = term.Factor.Add(rest[0].Factor), rest[1:]
		}
		if term.Factor.Sign() != 0 {
			terms = append(terms, term)
		}
	}
	terms = append(terms, rest...)
	return Sum{terms, s.Constant.Add(t.Constant.Mul(factor))}
}

// Minus returns s - t.
func (s Sum) Minus(t Sum) Sum { return s.Plus(one.Neg(), t) }

// Neg returns -s.
func (s Sum) Neg() Sum { return Sum{}.Minus(s) }

// Shift returns s + n.
func (s Sum) Shift(n value.Int) Sum { return Sum{s.Terms, s.Constant.Add(n)} }

// sides returns two sums with positive factors whose difference is s. The second has the constant.
func (s Sum) sides() (left, right Sum) {
	for _, t := range s.Terms {
		if t.Factor.Sign() > 0 {
			left.Terms = append(left.Terms, t)
		}
	}
	return left, left.Minus(s)
}

// Expr returns s as one would write it.
func (s Sum) Expr() ast.Expr {
	var e ast.Expr
	add := func(op ast.Op, part ast.Expr) {
		switch {
		case e != nil:
			e = Binary(e, op, part)
		case op == ast.Sub:
			e = &ast.Unary{Op: ast.Neg, Operand: part}
		default:
			e = part
		}
	}
	added, subtracted := s.sides()
	for _, t := range added.Terms {
		add(ast.Add, t.expr())
	}
	constant := s.Constant
	if e == nil && (constant.Sign() != 0 || len(s.Terms) == 0) {
		e, constant = Number(constant), value.Int{}
	}
	for _, t := range subtracted.Terms {
		add(ast.Sub, t.expr())
	}
	if constant.Sign() > 0 {
		add(ast.Add, Number(constant))
	} else if constant.Sign() < 0 {
		add(ast.Sub, Number(constant.Neg()))
	}
	return e
}

func (t Term) expr() ast.Expr {
	if t.Factor.Equal(one) {
		return t.Of
	}
	return scaled(Number(t.Factor), t.Of)
}

// scaled multiplies from the left, so that "2 * x * y" needs no brackets.
func scaled(factor, e ast.Expr) ast.Expr {
	if product, ok := e.(*ast.Binary); ok && product.Op == ast.Mul {
		return Binary(scaled(factor, product.Left), ast.Mul, product.Right)
	}
	return Binary(factor, ast.Mul, e)
}

var mirrors = map[ast.Op]ast.Op{ast.Eq: ast.Eq, ast.Ne: ast.Ne, ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.Le: ast.Ge, ast.Ge: ast.Le}

// Compare returns "s op 0", with each term on the side where it is positive.
func (s Sum) Compare(op ast.Op) ast.Expr {
	left, right := s.sides()
	switch {
	case len(left.Terms) == 0 && len(right.Terms) > 0:
		return s.Neg().Compare(mirrors[op])
	case len(right.Terms) > 0 && op == ast.Ge && right.Constant.Equal(one):
		return s.Shift(one).Compare(ast.Gt)
	case len(right.Terms) > 0 && op == ast.Le && right.Constant.Equal(one.Neg()):
		return s.Shift(one.Neg()).Compare(ast.Lt)
	}
	return Binary(left.Expr(), op, right.Expr())
}
