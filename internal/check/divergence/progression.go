package divergence

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// progression is the integer base + k*slope for every k from 0 up, or else any integer.
// A truth value is the constant 0 or 1.
type progression struct {
	base, slope value.Int
	unknown     bool
}

// A number wider than this becomes unknown, which keeps arithmetic cheap.
const maxWidth = 512

func truth(b bool) progression {
	if b {
		return progression{base: value.NewInt(1)}
	}
	return progression{}
}

func (p progression) constant() bool { return !p.unknown && p.slope.Sign() == 0 }

// sign returns the sign of p, if it is the same for every k.
func (p progression) sign() (sign int, ok bool) {
	return p.base.Sign(), p.constant() || !p.unknown && p.base.Sign() == p.slope.Sign()
}

func (r *run) test(e ast.Expr, now state) (holds, ok bool) {
	v, ok := r.eval(e, now)
	sign, steady := v.sign()
	return sign != 0, ok && steady
}

// eval returns false if e may fail.
func (r *run) eval(e ast.Expr, now state) (progression, bool) {
	switch e := e.(type) {
	case *ast.Number:
		return progression{base: e.Value}, true
	case *ast.Bool:
		return truth(e.Value), true
	case *ast.Var:
		v, set := now[e.Name]
		return v, set
	case *ast.Unary:
		if e.Op == ast.Not {
			holds, ok := r.test(e.Operand, now)
			return truth(!holds), ok
		}
		v, ok := r.eval(e.Operand, now)
		return difference(progression{}, v), ok
	case *ast.Binary:
		if e.Op.IsLogical() {
			return r.logic(e, now)
		}
		a, aOK := r.eval(e.Left, now)
		b, bOK := r.eval(e.Right, now)
		v, ok := r.apply(e.Op, a, b)
		if v.unknown || v.base.Width() > maxWidth || v.slope.Width() > maxWidth {
			v = progression{unknown: true}
		}
		return v, aOK && bOK && ok
	}
	return progression{}, false
}

func (r *run) logic(e *ast.Binary, now state) (progression, bool) {
	left, leftOK := r.test(e.Left, now)
	right, rightOK := r.test(e.Right, now)
	if left == (e.Op == ast.Or) {
		return truth(left), leftOK && (rightOK || r.dialect.Logic == ast.ShortCircuit)
	}
	return truth(right), leftOK && rightOK
}

func difference(a, b progression) progression {
	return progression{a.base.Sub(b.base), a.slope.Sub(b.slope), a.unknown || b.unknown}
}

func (r *run) apply(op ast.Op, a, b progression) (progression, bool) {
	switch op {
	case ast.Add:
		return difference(a, difference(progression{}, b)), true
	case ast.Sub:
		return difference(a, b), true
	case ast.Mul:
		linear := !a.unknown && b.constant() || a.constant() && !b.unknown
		return progression{a.base.Mul(b.base), a.slope.Mul(b.base).Add(a.base.Mul(b.slope)), !linear}, true
	case ast.Div, ast.Mod:
		result, remainder, _ := a.base.DivMod(b.base, r.dialect.Division)
		if op == ast.Mod {
			result = remainder
		}
		sign, steady := b.sign()
		return progression{base: result, unknown: !a.constant() || !b.constant()}, steady && sign != 0
	}
	sign, steady := difference(a, b).sign()
	below, equal, above := op == ast.Lt || op == ast.Le, op == ast.Eq || op == ast.Le || op == ast.Ge, op == ast.Gt || op == ast.Ge
	return truth(sign < 0 && below || sign == 0 && equal || sign > 0 && above || sign != 0 && op == ast.Ne), steady
}
