package gen_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

// some reports whether a node of type T in the tree under n satisfies holds.
func some[T ast.Node](n ast.Node, holds func(T) bool) bool {
	for n := range ast.All(n) {
		if n, ok := n.(T); ok && holds(n) {
			return true
		}
	}
	return false
}

func is[T ast.Node](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

func has[T ast.Node](n ast.Node) bool { return some(n, func(T) bool { return true }) }

func reads(n ast.Node, name ast.Name) bool {
	return some(n, func(v *ast.Var) bool { return v.Name == name })
}

func assigns(n ast.Node, name ast.Name) bool {
	return some(n, func(a *ast.Assign) bool { return a.Name == name }) || some(n, func(s *ast.Store) bool { return s.Name == name })
}

func calls(n ast.Node, name ast.Name) bool {
	return some(n, func(c *ast.Call) bool { return c.Name == name })
}

func isOp(n ast.Node, op ast.Op) bool { return ast.ConstructOf(n) == op.Construct() }

type shape func(gen.Case) bool

func node[T ast.Node](holds func(T) bool) shape {
	return func(c gen.Case) bool { return some(c.Program.Body, holds) }
}

// sensitiveTo is the shape of the cases that end otherwise under another setting.
func sensitiveTo(setting string) shape {
	return func(c gen.Case) bool {
		other, err := c.Program.Dialect.Set(setting)
		if err != nil {
			panic(err)
		}
		before, after := run(c), run(gen.Case{Program: c.Program.In(other), State: c.State})
		return before.Ended() && after.Ended() && !before.Equal(after)
	}
}

func endsNormally(s shape) shape {
	return func(c gen.Case) bool { return s(c) && run(c).Ended() && run(c).Error == "" }
}

func operands(outer, inner ast.Op, onRight bool) shape {
	return node(func(b *ast.Binary) bool {
		return b.Op == outer && (onRight && isOp(b.Right, inner) || !onRight && isOp(b.Left, inner))
	})
}

var hardShapes = map[string][]struct {
	name  string
	least int // of 3,000 cases
	shape shape
}{
	"imp": {
		{"a loop of over 100 iterations", 15, func(c gen.Case) bool { return run(c).LongestLoop > 100 }},
		{"a loop of over 1,000 iterations", 4, func(c gen.Case) bool { o := runOn(c, 20_000); return o.Ended() && o.LongestLoop > 1000 }},
		{"a loop that never ends", 1, func(c gen.Case) bool { return !runOn(c, 20_000).Ended() }},
		{"a loop in a loop", 80, node(func(w *ast.While) bool { return has[*ast.While](w.Body) })},
		{"a loop guarded by or", 20, node(func(w *ast.While) bool { return isOp(w.Test, ast.Or) })},
		{"a loop guarded by an integer", 50, node(func(w *ast.While) bool { return is[*ast.Var](w.Test) })},
		{"an empty loop", 15, node(func(w *ast.While) bool { return is[*ast.Skip](w.Body) })},
		{"equal branches", 20, node(func(s *ast.If) bool { return ast.Equal(s.Then, s.Else) })},
		{"x := x", 30, node(func(a *ast.Assign) bool { return ast.Equal(a.Value, &ast.Var{Name: a.Name}) })},
		{"e - e", 30, node(func(b *ast.Binary) bool { return b.Op == ast.Sub && ast.Equal(b.Left, b.Right) })},
		{"an operation beside its mirror image", 20, node(func(b *ast.Binary) bool {
			l, _ := b.Left.(*ast.Binary)
			return l != nil && !ast.Equal(l.Left, l.Right) && ast.Equal(b.Right, &ast.Binary{Op: l.Op, Left: l.Right, Right: l.Left})
		})},
		{"two loops with one guard", 10, node(func(s *ast.Seq) bool {
			first, _ := s.First.(*ast.While)
			return first != nil && some(s.Second, func(w *ast.While) bool { return ast.Equal(w.Test, first.Test) })
		})},
		{"a loop whose body is an if", 15, node(func(w *ast.While) bool { return is[*ast.If](w.Body) })},
		{"a - (b - c)", 20, operands(ast.Sub, ast.Sub, true)},
		{"a / b * c", 20, operands(ast.Mul, ast.Div, false)},
		{"a or b and c", 15, operands(ast.Or, ast.And, true)},
		{"not a and b", 15, operands(ast.And, ast.Not, false)},
		{"many variables", 15, func(c gen.Case) bool { return c.State.Len() > 16 }},
		{"rounding shows", 100, sensitiveTo("division=floor")},
		{"overflow of 64 bits shows", 60, sensitiveTo("ints=wrap64")},
		{"a short circuit shows", 10, sensitiveTo("logic=strict")},
	},
	"impe": {
		{"a throw from a loop", 30, node(func(t *ast.Try) bool {
			return some(t.Body, func(w *ast.While) bool { return has[*ast.Throw](w.Body) })
		})},
		{"a throw in a handler", 30, node(func(t *ast.Try) bool { return has[*ast.Throw](t.Handler) })},
		{"a handler that reads what the body wrote", 150, node(func(t *ast.Try) bool {
			return some(t.Handler, func(v *ast.Var) bool { return assigns(t.Body, v.Name) })
		})},
		{"catch div0", 150, node(func(t *ast.Try) bool { return t.Name == "div0" })},
		{"an unset variable is read", 150, sensitiveTo("unset=zero")},
		{"order shows", 10, sensitiveTo("order=right")},
	},
	"proc": {
		{"recursion that ends", 150, endsNormally(node(func(p *ast.Proc) bool { return calls(p.Body, p.Name) }))},
		{"mutual recursion that ends", 15, endsNormally(node(func(g *ast.Procs) bool {
			return len(g.Procs) == 2 && calls(g.Procs[0], g.Procs[1].Name) && calls(g.Procs[1], g.Procs[0].Name)
		}))},
		{"a procedure in a procedure", 50, node(func(p *ast.Proc) bool { return has[*ast.Procs](p.Body) })},
		{"an assignment to a parameter", 200, node(func(p *ast.Proc) bool {
			return slices.ContainsFunc(p.Params, func(param ast.Param) bool { return assigns(p.Body, param.Name) })
		})},
		{"a throw from a call", 30, endsNormally(node(func(p *ast.Proc) bool { return has[*ast.Throw](p.Body) && !has[*ast.Try](p.Body) }))},
		{"a handler that reads a hidden name", 30, node(func(t *ast.Try) bool {
			return some(t.Body, func(d *ast.Declare) bool { return has[*ast.Throw](d.Body) && reads(t.Handler, d.Name) })
		})},
		{"scope shows", 60, sensitiveTo("scope=dynamic")},
	},
	"proc call=reference": {
		{"aliased arguments", 100, node(func(c *ast.Call) bool { return len(c.Args) >= 2 && ast.Equal(c.Args[0], c.Args[1]) })},
		{"passing shows", 200, sensitiveTo("call=value")},
	},
	"proc call=name": {
		{"an argument changes between its reads", 15, func(c gen.Case) bool {
			assigned := some(c.Program.Body, func(p *ast.Proc) bool {
				return slices.ContainsFunc(p.Params, func(param ast.Param) bool { return assigns(p.Body, param.Name) })
			})
			return !assigned && sensitiveTo("call=value")(c)
		}},
	},
	"ref": {
		{"a reference to a reference", 200, operandOf(ast.Deref, ast.Deref)},
		{"an alias", 100, node(func(d *ast.Define) bool { return is[*ast.Var](d.Value) })},
		{"a reference that outlives its block", 15, node(func(s *ast.Seq) bool {
			d, ok := s.First.(*ast.Define)
			return ok && isOp(d.Value, ast.NewRef) && some(d.Body, func(s *ast.Store) bool { return ast.Equal(s.Value, &ast.Var{Name: d.Name}) })
		})},
		{"shadowing", 150, node(func(d *ast.Define) bool {
			return some(d.Body, func(inner *ast.Define) bool { return inner.Name == d.Name })
		})},
		{"recursion that ends", 60, endsNormally(node(func(p *ast.Proc) bool { return calls(p.Body, p.Name) }))},
		{"order shows", 30, sensitiveTo("order=right")},
		{"scope shows", 30, sensitiveTo("scope=dynamic")},
		{"passing by name shows", 20, sensitiveTo("call=name")},
	},
	"par": {
		{"a par in a par", 150, node(func(p *ast.Par) bool { return has[*ast.Par](p.Left) || has[*ast.Par](p.Right) })},
		{"a loop in a par", 150, node(func(p *ast.Par) bool { return has[*ast.While](p) })},
		{"a par in a loop", 80, node(func(w *ast.While) bool { return has[*ast.Par](w.Body) })},
		{"a race", 900, node(func(p *ast.Par) bool {
			return some(p.Left, func(a *ast.Assign) bool { return reads(p.Right, a.Name) || assigns(p.Right, a.Name) })
		})},
	},
}

func operandOf(outer, inner ast.Op) shape {
	return node(func(u *ast.Unary) bool { return u.Op == outer && isOp(u.Operand, inner) })
}

func TestHardShapesAreCommon(t *testing.T) {
	for name, shapes := range hardShapes {
		all := cases(gen.Config{Dialect: dialect(t, name)}, 3000)
		for _, s := range shapes {
			found := count(all, s.shape)
			t.Logf("%s: %s: %d", name, s.name, found)
			if found < s.least {
				t.Errorf("%s: %s: in %d of %d cases, want at least %d", name, s.name, found, len(all), s.least)
			}
		}
	}
}
