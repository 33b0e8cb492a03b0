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
		if s.src.OneIn(2) {
			return s.solveRight(e, want, before) || s.solveLeft(e, want, before)
		}
		return s.solveLeft(e, want, before) || s.solveRight(e, want, before)
	}
	return false
}

func (s *Picker) solveLeft(e *ast.Binary, want value.Int, before int) bool {
	right, ok := s.estimate(e.Right, before)
	if !ok {
		return false
	}
	switch e.Op {
	case ast.Add:
		want = want.Sub(right)
	case ast.Sub:
		want = want.Add(right)
	case ast.Mul:
		if root, square := s.squareRoot(e, want); square {
			want = root
		} else {
			want, ok = s.limits.Apply(ast.Div, want, right)
		}
	case ast.Div:
		want, ok = s.limits.Apply(ast.Mul, want, right)
	case ast.Mod:
		want = want.Add(right.Mul(Int(s.src.Intn(4))))
	default:
		return false
	}
	return ok && s.solve(e.Left, want, before)
}

// squareRoot returns a root of want, if e is a square and want is not negative.
func (s *Picker) squareRoot(e *ast.Binary, want value.Int) (value.Int, bool) {
	if want.Sign() < 0 || !ast.Equal(e.Left, e.Right) {
		return value.Int{}, false
	}
	root := value.FromBig(new(big.Int).Sqrt(want.Big()))
	return Pick(s.src, root, root.Neg()), true
}

func (s *Picker) solveRight(e *ast.Binary, want value.Int, before int) bool {
	left, ok := s.estimate(e.Left, before)
	if !ok {
		return false
	}
	switch e.Op {
	case ast.Add:
		want = want.Sub(left)
	case ast.Sub, ast.Mod:
		want = left.Sub(want)
	case ast.Mul:
		want, ok = s.limits.Apply(ast.Div, want, left)
	case ast.Div:
		want, ok = s.limits.Apply(ast.Div, left, want)
	default:
		return false
	}
	return ok && s.solve(e.Right, want, before)
}
