package textbook

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

var (
	integer = infer.Make(infer.Int)
	boolean = infer.Make(infer.Bool)
	unit    = infer.Make(infer.Unit)
)

func (w *state) infer(g *env, e ast.Expr) infer.T {
	switch e := e.(type) {
	case *ast.Number:
		return integer
	case *ast.Bool:
		return boolean
	case *ast.Unit:
		return unit
	case *ast.Nil:
		return infer.Make(infer.List, w.fresh())
	case *ast.Var:
		return w.lookup(g, e.Name)
	case *ast.Fun:
		param := w.fresh()
		return infer.Make(infer.Arrow, param, w.infer(&env{e.Param, scheme{body: param}, g}, e.Body))
	case *ast.Apply:
		a, b := w.fresh(), w.fresh()
		return w.operate(g, []infer.T{infer.Make(infer.Arrow, a, b), a, b}, e.Fn, e.Arg)
	case *ast.Unary:
		return w.operate(g, w.signature(e.Op), e.Operand)
	case *ast.Binary:
		return w.operate(g, w.signature(e.Op), e.Left, e.Right)
	case *ast.Cond:
		a := w.fresh()
		return w.operate(g, []infer.T{boolean, a, a, a}, e.Test, e.Then, e.Else)
	case *ast.Then:
		w.infer(g, e.First)
		return w.infer(g, e.Second)
	case *ast.Let:
		return w.match(g, e.Value, []ast.Arm{{Pattern: &ast.Pattern{Name: e.Name}, Body: e.Body}})
	case *ast.Match:
		return w.match(g, e.Subject, e.Arms)
	case *ast.LetRec:
		return w.letRec(g, e)
	case *ast.LetException:
		return w.infer(g, e.Body)
	case *ast.Handle:
		t := w.infer(g, e.Body)
		for _, handler := range e.Handlers {
			w.unify(t, w.infer(g, handler.Body))
		}
		return t
	case *ast.Raise:
		return w.fresh()
	default:
		panic(fmt.Sprintf("textbook: no rule for %T", e))
	}
}

// operate takes the types of the operands and then of the result.
func (w *state) operate(g *env, signature []infer.T, operands ...ast.Expr) infer.T {
	for i, operand := range operands {
		w.unify(signature[i], w.infer(g, operand))
	}
	return signature[len(operands)]
}

func (w *state) signature(op ast.Op) []infer.T {
	a, b := w.fresh(), w.fresh()
	list, ref, pair := infer.Make(infer.List, a), infer.Make(infer.Ref, a), infer.Make(infer.Pair, a, b)
	switch op {
	case ast.Not, ast.And, ast.Or:
		return []infer.T{boolean, boolean, boolean}
	case ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge:
		return []infer.T{a, a, boolean}
	case ast.NewRef:
		return []infer.T{a, ref}
	case ast.Deref:
		return []infer.T{ref, a}
	case ast.SetRef:
		return []infer.T{ref, a, unit}
	case ast.Head:
		return []infer.T{list, a}
	case ast.Tail:
		return []infer.T{list, list}
	case ast.Cons:
		return []infer.T{a, list, list}
	case ast.Fst:
		return []infer.T{pair, a}
	case ast.Snd:
		return []infer.T{pair, b}
	case ast.Pair:
		return []infer.T{a, b, pair}
	}
	return []infer.T{integer, integer, integer}
}

func (w *state) letRec(g *env, e *ast.LetRec) infer.T {
	inside, after := g, g
	types := make([]infer.T, len(e.Defs))
	for i, def := range e.Defs {
		types[i] = w.fresh()
		inside = &env{def.Name, scheme{body: types[i]}, inside}
	}
	for i, def := range e.Defs {
		w.unify(types[i], w.infer(inside, def.Fun))
	}
	for i, def := range e.Defs {
		after = &env{def.Name, w.generalize(g, types[i]), after}
	}
	return w.infer(after, e.Body)
}

func (w *state) match(g *env, subject ast.Expr, arms []ast.Arm) infer.T {
	t, result, general := w.infer(g, subject), w.fresh(), nonexpansive(subject)
	bound := make([]*env, len(arms))
	for i, arm := range arms {
		w.unify(t, w.pattern(&bound[i], arm.Pattern))
	}
	for i, arm := range arms {
		inside := g
		for b := bound[i]; b != nil; b = b.outer {
			if general {
				b.scheme = w.generalize(g, b.body)
			}
			inside = &env{b.name, b.scheme, inside}
		}
		w.unify(result, w.infer(inside, arm.Body))
	}
	return result
}

// pattern returns the type of p, and adds its names to bound.
func (w *state) pattern(bound **env, p *ast.Pattern) infer.T {
	switch p.Kind {
	case ast.NumberPattern:
		return integer
	case ast.BoolPattern:
		return boolean
	case ast.UnitPattern:
		return unit
	case ast.NilPattern:
		return infer.Make(infer.List, w.fresh())
	case ast.ConsPattern:
		list := infer.Make(infer.List, w.pattern(bound, p.Left))
		w.unify(list, w.pattern(bound, p.Right))
		return list
	case ast.PairPattern:
		return infer.Make(infer.Pair, w.pattern(bound, p.Left), w.pattern(bound, p.Right))
	}
	*bound = &env{p.Name, scheme{body: w.fresh()}, *bound}
	return (*bound).body
}

func nonexpansive(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Apply, *ast.Handle, *ast.LetException:
		return false
	case *ast.Unary:
		operand := ast.ConstructOf(e.Operand)
		return e.Op == ast.Neg && (operand == ast.NumberExpr || operand == ast.Neg.Construct() && nonexpansive(e.Operand))
	case *ast.Binary:
		return (e.Op == ast.Cons || e.Op == ast.Pair) && nonexpansive(e.Left) && nonexpansive(e.Right)
	case *ast.Cond:
		return nonexpansive(e.Then) && nonexpansive(e.Else)
	case *ast.Then:
		return nonexpansive(e.Second)
	case *ast.Let:
		return nonexpansive(e.Value) && nonexpansive(e.Body)
	case *ast.LetRec:
		return nonexpansive(e.Body)
	case *ast.Match:
		return nonexpansive(e.Subject) && !slices.ContainsFunc(e.Arms, func(arm ast.Arm) bool { return !nonexpansive(arm.Body) })
	}
	return true
}
