package derive

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// matchContext matches E[e] with each way to split a term.
func (m *Machine) matchContext(p *spec.Expr, t *term.Term, later postponed, env Env, then func() bool) bool {
	context, mark := p.Args[0], len(m.trail)
	m.spend(t.Size() / 64)
	return m.split(context.Sort, t, nil, func(inner *term.Term, hole *term.Production, around *frame) (done bool) {
		rest := later
		if m.bind(p.Args[1], inner, env, &rest) {
			done = m.bind(context, m.plug(around, term.Node(hole)), env, &rest) && m.finish(rest, env, then)
		}
		m.undo(env, mark)
		return done
	})
}

// frame is a node on the way from the root of a term to the hole, and the operand that the way takes.
type frame struct {
	node  *term.Term
	arg   int
	outer *frame
}

func (m *Machine) plug(f *frame, t *term.Term) *term.Term {
	depth := 0
	for ; f != nil; f = f.outer {
		t = m.terms.With(f.node, f.arg, t)
		depth++
	}
	m.spend(depth / 16)
	return t
}

// split finds each way to read t as a context of a sort around an inner term.
func (m *Machine) split(context *term.Sort, t *term.Term, around *frame, found func(*term.Term, *term.Production, *frame) bool) bool {
alternatives:
	for _, p := range context.Alternatives {
		inner, way := t, around
		for i := p.HoleIn(); i >= 0; i = p.HoleIn() {
			if inner.Production != p.Production {
				continue alternatives
			}
			for other, arg := range p.Args {
				if other != i && !arg.Matches(inner.Args[other]) {
					continue alternatives
				}
			}
			f := m.frames.Next()
			f.node, f.arg, f.outer = inner, i, way
			p, inner, way = p.Args[i], inner.Args[i], f
		}
		if m.splits++; m.splits%8 == 0 {
			m.spend(1)
		}
		m.deepen(1)
		done := p.Any == nil && found(inner, p.Production, way) || p.Any != nil && m.split(p.Any, inner, way, found)
		if m.stack--; done {
			return true
		}
	}
	return false
}
