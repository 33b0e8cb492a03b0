package kit

import (
	"math/big"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// The solving here is a heuristic: it takes the first "before" assignments of the text to have
// run once each, in order. A wrong guess costs only a state that is no better than chance.

// equate changes one variable so that left is right plus offset, and reports whether it found a way.
func (s *Picker) equate(left, right ast.Expr, offset, before int) bool {
	if s.src.OneIn(3) && s.interpolate(&ast.Binary{Op: ast.Sub, Left: left, Right: right}, Int(offset), before) {
		return true
	}
	want, ok := s.estimate(right, before)
	return ok && s.solve(left, Plus(want, offset), before)
}

// interpolate solves e = want as if e were linear in one variable, which may occur several times.
func (s *Picker) interpolate(e ast.Expr, want value.Int, before int) bool {
	if len(s.values) == 0 {
		return false
	}
	i := s.src.Intn(len(s.values))
	v := &s.values[i]
	old := *v
	here, ok := s.estimate(e, before)
	*v = Plus(old, 1)
	next, okNext := s.estimate(e, before)
	distance, _, sloped := want.Sub(here).DivMod(next.Sub(here), value.Truncate)
	if *v = old; ok && okNext && sloped && !s.pinned[i] {
		*v, s.pinned[i] = old.Add(distance), true
		return true
	}
	return false
}

// definition returns the last assignment to name among the first "before", and its own index.
func (s *Picker) definition(name ast.Name, before int) (ast.Expr, int) {
	for i := before - 1; i >= max(before-200, 0); i-- {
		if s.assigns[i].Name == name {
			return s.assigns[i].Value, i
		}
	}
	return nil, 0
}

func (s *Picker) estimate(e ast.Expr, before int) (value.Int, bool) {
	if s.effort--; s.effort < 0 {
		return value.Int{}, false
	}
	switch e := e.(type) {
	case *ast.Number:
		return e.Value, true
	case *ast.Var:
		if defined, at := s.definition(e.Name, before); defined != nil {
			return s.estimate(defined, at)
		}
		if i, found := slices.BinarySearch(s.Inputs, e.Name); found {
			return s.values[i], true
		}
	case *ast.Unary:
		n, ok := s.estimate(e.Operand, before)
		return n.Neg(), ok && e.Op == ast.Neg
	case *ast.Binary:
		left, okLeft := s.estimate(e.Left, before)
		if right, okRight := s.estimate(e.Right, before); okLeft && okRight {
			return s.limits.Apply(e.Op, left, right)
		}
	}
	return value.Int{}, false
}

// solve changes one variable so that e is want, by undoing the operators above it.
func (s *Picker) solve(e ast.Expr, want value.Int, before int) bool {
	if s.effort--; s.effort < 0 {
		return false
	}
	switch e := e.(type) {
	case *ast.Var:
		if defined, at := s.definition(e.Name, before); defined != nil {
			return s.solve(defined, want, at)
		}
		i, found := slices.BinarySearch(s.Inputs, e.Name)
		if !found || s.pinned[i] {
			return false
		}
		s.values[i], s.pinned[i] = want, true
		return true
	case *ast.Unary:
		return e.Op == ast.Neg && s.solve(e.Operand, want.Neg(), before)
	case *ast.Binary:
		left := !s.src.OneIn(2)
		return s.solveOperand(e, left, want, before) || s.solveOperand(e, !left, want, before)
	}
	return false
}

// solveOperand changes one variable of the left or the right operand so that e is want.
func (s *Picker) solveOperand(e *ast.Binary, left bool, want value.Int, before int) bool {
	operand, other := e.Left, e.Right
	if !left {
		operand, other = other, operand
	}
	known, ok := s.estimate(other, before)
	switch {
	case !ok:
	case e.Op == ast.Add:
		want = want.Sub(known)
	case e.Op == ast.Sub && left:
		want = want.Add(known)
	case e.Op == ast.Mod && left:
		want = want.Add(known.Mul(Int(s.src.Intn(4))))
	case e.Op == ast.Sub, e.Op == ast.Mod:
		want = known.Sub(want)
	case e.Op == ast.Mul && left && want.Sign() >= 0 && ast.Equal(e.Left, e.Right):
		root := value.FromBig(new(big.Int).Sqrt(want.Big()))
		want = Pick(s.src, root, root.Neg())
	case e.Op == ast.Mul:
		want, ok = s.limits.Apply(ast.Div, want, known)
	case e.Op == ast.Div && left:
		want, ok = s.limits.Apply(ast.Mul, want, known)
	case e.Op == ast.Div:
		want, ok = s.limits.Apply(ast.Div, known, want)
	default:
		return false
	}
	return ok && s.solve(operand, want, before)
}
