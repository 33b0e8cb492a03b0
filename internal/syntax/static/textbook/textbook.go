// Package textbook is Milner's algorithm W as it is taught: an explicit
// substitution, Robinson's unification, and generalisation by searching the
// environment. It is slow, and shares no step with package infer, whose answers it is there to check.
package textbook

import (
	"errors"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// Why Type gives no type.
var (
	ErrNoType  = errors.New("the program has no type")
	ErrTooSlow = errors.New("algorithm W took too many steps")
)

// Type returns the principal type of a closed expression under the value restriction.
// A step is a visit to one part of a type or of an environment.
func Type(e ast.Expr, maxSteps int) (infer.T, error) {
	w := state{substitution: map[int]infer.T{}, steps: maxSteps}
	t := w.apply(w.infer(nil, e))
	weak := !nonexpansive(e)
	return t.Substitute(func(v infer.T) infer.T { v.Weak = weak; return v }), w.err
}

// state goes on after an error, but does nothing more to the substitution.
type state struct {
	substitution map[int]infer.T
	variables    int
	steps        int // those left
	err          error
}

type scheme struct {
	quantified []int
	body       infer.T
}

type env struct {
	name ast.Name
	scheme
	outer *env
}

func (w *state) fresh() infer.T {
	w.variables++
	return infer.Var(w.variables)
}

func (w *state) step() bool {
	if w.steps--; w.steps < 0 && w.err == nil {
		w.err = ErrTooSlow
	}
	return w.err == nil
}

func (w *state) apply(t infer.T) infer.T {
	if !w.step() {
		return infer.T{}
	}
	if image, found := w.substitution[t.ID]; found {
		return w.apply(image)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = w.apply(arg)
	}
	return t
}

func variables(list []int, t infer.T) []int {
	if t.Kind == infer.Variable {
		return append(list, t.ID)
	}
	for _, arg := range t.Args {
		list = variables(list, arg)
	}
	return list
}

func (w *state) unify(a, b infer.T) {
	switch a, b = w.apply(a), w.apply(b); {
	case w.err != nil || a.Equal(b):
	case a.Kind == infer.Variable && !slices.Contains(variables(nil, b), a.ID):
		w.substitution[a.ID] = b
	case a.Kind != infer.Variable && b.Kind == infer.Variable:
		w.unify(b, a)
	case a.Kind == b.Kind:
		for i := range a.Args {
			w.unify(a.Args[i], b.Args[i])
		}
	default:
		w.err = ErrNoType
	}
}

func (w *state) generalize(g *env, t infer.T) scheme {
	s := scheme{body: w.apply(t)}
	s.quantified = variables(nil, s.body)
	for ; g != nil && len(s.quantified) > 0; g = g.outer {
		free := variables(nil, w.apply(g.body))
		s.quantified = slices.DeleteFunc(s.quantified, func(v int) bool {
			return slices.Contains(free, v) && !slices.Contains(g.quantified, v)
		})
	}
	return s
}

func (w *state) lookup(g *env, name ast.Name) infer.T {
	for ; g != nil && w.step(); g = g.outer {
		if g.name != name {
			continue
		}
		images := map[int]infer.T{}
		for _, v := range g.quantified {
			images[v] = w.fresh()
		}
		return g.body.Substitute(func(v infer.T) infer.T {
			if image, found := images[v.ID]; found {
				return image
			}
			return v
		})
	}
	if w.err == nil {
		w.err = ErrNoType
	}
	return infer.T{}
}
