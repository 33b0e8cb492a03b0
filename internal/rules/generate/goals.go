package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// The goals in this file run the built-in forms of the notation in any direction.

// membership is "t is in sort".
type membership struct {
	t    *node
	sort *term.Sort
}

func (g *membership) urgency(*search) urgency { return when(!g.t.isOpen(), blocked) }

func (g *membership) solve(s *search, rest []goal) bool {
	switch t := g.t.resolved(); {
	case t.isOpen():
		return s.anyOf(rest, s.evenOdds(2), func(int) bool { return s.fillIn(t) && g.sort.Has(t.bound.known) })
	case t.known != nil || t.sort.Within(g.sort):
		return s.try(rest, func() bool { return s.admits(g.sort, t) })
	}
	return s.anyOf(rest, s.evenOdds(len(g.sort.Alternatives)), func(i int) bool {
		return s.unify(g.t, s.unfilled(g.sort.Alternatives[i]))
	})
}

// difference is "a ≠ b".
type difference struct{ a, b *node }

func (g *difference) urgency(s *search) urgency {
	return when(g.a.resolved() == g.b.resolved() || s.firstOpen(g.a, g.b) == nil, blocked)
}

func (g *difference) solve(s *search, rest []goal) bool {
	differ := &check{[]*node{g.a, g.b}, func(t []*term.Term) bool { return !term.Equal(t[0], t[1]) }}
	return g.a.resolved() != g.b.resolved() && differ.solve(s, rest)
}

// comparison is "a < b" or another order of integers.
type comparison struct {
	kind spec.PremiseKind
	a, b *node
}

func (g *comparison) urgency(*search) urgency { return when(!g.a.isOpen() || !g.b.isOpen(), blocked) }

func (g *comparison) solve(s *search, rest []goal) bool {
	a, b := g.a.resolved(), g.b.resolved()
	switch {
	case a.isOpen() && b.isOpen():
		return s.guess(a, g, rest)
	case a.known != nil && b.known != nil:
		return s.try(rest, func() bool { return derive.Related(g.kind, a.known, b.known) })
	case a.isOpen():
		a, b = b, a
	}
	if a.known == nil {
		return false
	}
	near := []value.Int{kit.Int(0), kit.Int(1), kit.Int(2), kit.Int(3)}
	for offset := -1; offset <= 1; offset++ {
		if n := kit.Plus(a.known.Int, offset); !slices.ContainsFunc(near, n.Equal) {
			near = append(near, n)
		}
	}
	return s.anyOf(rest, []int{8, 8, 4, 2, 1, 1, 1}[:len(near)], func(i int) bool {
		return s.equals(b, term.Integer(a.sort, near[i])) && derive.Related(g.kind, g.a.resolved().known, g.b.resolved().known)
	})
}

// arithmetic is "a op b = result".
type arithmetic struct {
	expr         *spec.Expr
	a, b, result *node
}

func (g *arithmetic) invertible() bool {
	return (g.expr.Operator == '+' || g.expr.Operator == '-') && g.result.resolved().known != nil && g.a.isOpen() != g.b.isOpen()
}

func (g *arithmetic) urgency(s *search) urgency {
	return when(g.invertible() || s.firstOpen(g.a, g.b) == nil, blocked)
}

func (g *arithmetic) solve(s *search, rest []goal) bool {
	a, b, result := g.a.resolved(), g.b.resolved(), g.result.resolved().known
	if open := s.firstOpen(a, b); open != nil && !g.invertible() {
		return s.guess(open, g, rest)
	}
	return s.try(rest, func() bool {
		integer := func(n value.Int) *term.Term { return term.Integer(g.expr.Sort, n) }
		switch adds := g.expr.Operator == '+'; {
		case a.known != nil && b.known != nil:
			return s.equals(g.result, s.machine.Apply(g.expr, []*term.Term{a.known, b.known}))
		case a.known != nil && adds:
			return s.equals(b, integer(result.Int.Sub(a.known.Int)))
		case a.known != nil:
			return s.equals(b, integer(a.known.Int.Sub(result.Int)))
		case adds:
			return s.equals(a, integer(result.Int.Sub(b.known.Int)))
		}
		return s.equals(a, integer(result.Int.Add(b.known.Int)))
	})
}

// lookup is "mapping(key) = result".
type lookup struct{ mapping, key, result *node }

func (g *lookup) urgency(*search) urgency { return informed }

func (g *lookup) solve(s *search, rest []goal) bool {
	mapping := g.mapping.resolved()
	if mapping.isOpen() {
		return s.try(rest, func() bool { return s.bind(mapping, s.entry(mapping.sort, s.variable(mapping.sort), g.key, g.result)) })
	}
	parts := s.parts(mapping)
	if len(parts) == 0 {
		return s.try(rest, func() bool { return s.equals(g.result, mapping.sort.Default) })
	}
	return s.either(rest,
		func() bool { return s.unify(g.key, parts[1]) && s.unify(g.result, parts[2]) },
		func() bool {
			s.add(&difference{g.key, parts[1]}, &lookup{parts[0], g.key, g.result})
			return true
		})
}

// plugging is "context[inner] = result", for a context of a sort.
type plugging struct {
	context, inner, result *node
	sort                   *term.Sort
}

func (g *plugging) urgency(*search) urgency {
	return when(!g.context.isOpen() || !g.result.isOpen(), unguided)
}

func (g *plugging) solve(s *search, rest []goal) bool {
	weights := s.evenOdds(len(g.sort.Alternatives))
	for i, p := range g.sort.Alternatives {
		if len(p.Args) == 0 {
			weights[i] = len(weights)
		}
	}
	return s.anyOf(rest, weights, func(i int) bool {
		// The context and the result are one pattern, and differ only in its hole.
		shared := map[*term.Pattern]*node{}
		context := s.instance(g.sort.Alternatives[i], func(p *term.Pattern) *node {
			if p.Any == nil {
				shared[p] = g.inner
				return s.known(term.Node(p.Production))
			}
			part := s.variable(p.Any)
			if shared[p] = part; p.Any.Kind == term.Context {
				shared[p] = s.variable(p.Any.Of)
				s.add(&plugging{part, g.inner, shared[p], p.Any})
			}
			return part
		})
		return s.unify(g.context, context) && s.unify(g.result, s.instance(g.sort.Alternatives[i], func(p *term.Pattern) *node { return shared[p] }))
	})
}

// substitution is "body[v/x] = result". While it is not all known, it takes every binder to be another name.
type substitution struct{ body, v, x, result *node }

func (g *substitution) urgency(*search) urgency {
	return when(!g.body.isOpen() || !g.result.isOpen(), blocked)
}

func (g *substitution) solve(s *search, rest []goal) bool {
	body, result := g.body.resolved(), g.result.resolved()
	replaced := func() bool { return s.unify(body, g.x) && s.unify(result, g.v) }
	kept := func() bool { s.add(&difference{body, g.x}); return s.unify(body, result) }
	switch {
	case s.firstOpen(body, g.v, g.x) == nil:
		t := s.termsOf(body, g.v, g.x)
		return t != nil && s.try(rest, func() bool { return s.equals(result, t[0].Substitute(t[1], t[2])) })
	case body.production != nil:
		return s.try(rest, func() bool { return g.descend(s, body.production) })
	case !body.isOpen() || body.sort.Kind == term.Names:
		return s.either(rest, replaced, kept)
	case result.production != nil:
		return s.either(rest, replaced, func() bool { return g.descend(s, result.production) })
	case result.isOpen():
		return s.guess(body, g, rest)
	}
	return s.either(rest, replaced, kept)
}

func (g *substitution) descend(s *search, p *term.Production) bool {
	before, after := make([]*node, len(p.Args)), make([]*node, len(p.Args))
	for i, sort := range p.Args {
		if before[i] = s.variable(sort); sort.Kind == term.Names || sort.Kind == term.Integers {
			after[i] = before[i]
		} else {
			after[i] = s.variable(sort)
			s.add(&substitution{before[i], g.v, g.x, after[i]})
		}
	}
	return s.unify(g.body, s.compound(p, before)) && s.unify(g.result, s.compound(p, after))
}
