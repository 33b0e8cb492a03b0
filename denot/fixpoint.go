package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// domain is a domain of functions D, ordered by how defined they are.
type domain[D any] struct {
	// bottom is the function that is defined nowhere.
	bottom D
	// lazily returns the function that does what d() does, and asks for d() only when it is applied.
	lazily func(d func() D) D
}

// functional is a continuous map on a domain.
type functional[D any] func(D) D

// iterate returns Fⁿ(d). It unfolds F only as it is applied, so it takes no memory in proportion to n.
func (dom domain[D]) iterate(f functional[D], n int, d D) D {
	if n <= 0 {
		return d
	}
	return f(dom.lazily(func() D { return dom.iterate(f, n-1, d) }))
}

// fix returns the least fixpoint of F, the limit of Fⁿ(⊥): each application unfolds F as far as it needs to.
func (dom domain[D]) fix(f functional[D]) D {
	var limit D
	limit = f(dom.lazily(func() D { return limit }))
	return limit
}

// standIn replaces the fixpoint of one phrase by Fⁿ(⊥), or by Fⁿ of the fixpoint.
type standIn struct {
	of         ast.Node
	unfoldings int
	fromLimit  bool
}

// solver returns what takes the functional of a phrase to its meaning: fix, unless something stands in for that.
func solver[D any](s standIn, phrase ast.Node, dom domain[D]) func(functional[D]) D {
	switch {
	case s.of != phrase:
		return dom.fix
	case s.fromLimit:
		return func(f functional[D]) D { return dom.iterate(f, s.unfoldings, dom.fix(f)) }
	}
	return func(f functional[D]) D { return dom.iterate(f, s.unfoldings, dom.bottom) }
}

// power returns the domain of n-tuples, in which mutually recursive definitions are solved.
func power[D any](dom domain[D], n int) domain[[]D] {
	bottom := make([]D, n)
	for i := range bottom {
		bottom[i] = dom.bottom
	}
	return domain[[]D]{bottom, func(tuple func() []D) []D {
		parts := make([]D, n)
		for i := range parts {
			parts[i] = dom.lazily(func() D { return tuple()[i] })
		}
		return parts
	}}
}

// callable is the meaning of something that is called with an A. Only dynamic scope uses the caller's environment.
type callable[A any] func(caller environment, argument A) (prim.Value, *prim.Stop)

func callables[A any]() domain[callable[A]] {
	return domain[callable[A]]{
		bottom: func(environment, A) (prim.Value, *prim.Stop) { return prim.Value{}, undefined },
		lazily: func(c func() callable[A]) callable[A] {
			return func(caller environment, argument A) (prim.Value, *prim.Stop) { return c()(caller, argument) }
		},
	}
}

// definition is the meaning of one "f = b" in a recursive group.
type definition[A any] struct {
	body func(environment) callable[A]              // ⟦b⟧
	bind func(environment, callable[A]) environment // ρ, g ↦ ρ[f ↦ g]
}

// recursion returns the function from ρ to ρ[f ↦ fix F], where F(g) = ⟦b⟧ρ[f ↦ g] is
// taken over tuples. The group is a Procs, a Funcs or a LetRec, and show prints an argument for a trace.
func recursion[A any](m *model, group ast.Node, definitions []definition[A], show func(A) string) func(environment) environment {
	bind := func(env environment, tuple []callable[A]) environment {
		for i, g := range tuple {
			env = definitions[i].bind(env, g)
		}
		return env
	}
	tuples := power(callables[A](), len(definitions))
	solve, traced := solver(m.standIn, group, tuples), m.tracesRecursion(group)
	return func(env environment) environment {
		f := func(assumed []callable[A]) []callable[A] {
			inside, tuple := bind(env, assumed), make([]callable[A], len(definitions))
			for i, d := range definitions {
				tuple[i] = d.body(inside)
			}
			return tuple
		}
		if traced {
			return bind(env, chainedGroup(m, group, env, tuples.bottom, f, solve(f), show))
		}
		return bind(env, solve(f))
	}
}

// iteration is a command that may end by handing over to another, which it
// returns rather than calls. That is how a loop runs in constant memory.
type iteration func(*execution) (iteration, *prim.Stop)

// execution is a loop under way, with the environment that it hands over.
type execution struct {
	prim.Loop
	env environment
}

var iterations = domain[iteration]{
	bottom: func(*execution) (iteration, *prim.Stop) { return nil, undefined },
	lazily: func(w func() iteration) iteration {
		return func(*execution) (iteration, *prim.Stop) { return w(), nil }
	},
}

// from applies w, and then whatever it hands over to.
func (w iteration) from(x *execution) (stop *prim.Stop) {
	for w != nil {
		w, stop = w(x)
	}
	return stop
}

func (w iteration) complete(env environment) *prim.Stop { return w.from(&execution{env: env}) }

// loop returns the meaning of a loop whose functional is f.
func (m *model) loop(s ast.Stmt, f functional[iteration]) command {
	loop := solver(m.standIn, s, iterations)(f)
	if m.chains != nil {
		return m.chainedLoop(s, f, loop)
	}
	return loop.complete
}

// while is the equation ⟦while e do s⟧ = fix F, with
//
//	[while-true]  F(w) = w ∘ ⟦s⟧         where ⟦e⟧ is true
//	[while-false] F(w) = the identity    where it is false
func (m *model) while(s *ast.While) command {
	m.nesting += 3
	test, body := m.condition(s.Test), m.stmt(s.Body)
	m.nesting -= 3
	return m.loop(s, func(w iteration) iteration {
		return func(x *execution) (iteration, *prim.Stop) {
			if goesOn, stop := m.round(x, test, body, whileTrue, whileFalse); !goesOn {
				return nil, stop
			}
			return w, nil
		}
	})
}

// round applies the test of a loop, and its body where that is true. It reports whether the loop goes on.
func (m *model) round(x *execution, test condition, body command, ifTrue, ifFalse equation) (bool, *prim.Stop) {
	holds, stop := test(x.env)
	if stop != nil {
		return false, stop
	}
	if !holds {
		m.use(ifFalse)
		return false, nil
	}
	m.use(ifTrue)
	if stop = m.iterate(&x.Loop); stop == nil {
		stop = body(x.env)
	}
	if stop != nil {
		return m.afterExit(stop)
	}
	return true, nil
}

func (m *model) iterate(execution *prim.Loop) *prim.Stop {
	if m.run != m.main {
		// Looking for a repeat marks cells, which the real run would notice.
		return m.run.Spend()
	}
	return m.run.Iterate(execution)
}
