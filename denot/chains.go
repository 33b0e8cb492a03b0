package denot

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// The bounds on a trace. Each link is worked out afresh, so they keep its cost from growing with the run.
const (
	maxChains   = 200
	maxLinks    = 64
	chainBudget = 1 << 20 // fuel for all links together
)

// chains records Kleene chains. A link is applied to the store as it is, and its writes are then undone.
type chains struct {
	trace  *eval.Trace
	budget int
	undo   []overwritten
}

type overwritten struct {
	location *prim.Cell
	content  prim.Value
}

func (c *chains) remember(location *prim.Cell) {
	content, _ := location.Content()
	c.undo = append(c.undo, overwritten{location, content})
}

// link applies an element of a chain, and prints the result unless there is a stop.
type link[D any] func(D) (string, *prim.Stop)

// recordChain adds ⊥, F(⊥), F²(⊥), … to the trace, each applied to the same argument.
func recordChain[D any](m *model, of ast.Node, at func() string, bottom D, f functional[D], apply link[D]) {
	c := m.chains
	if m.run != &m.main {
		return
	}
	if len(c.trace.Chains) == maxChains || c.budget <= 0 {
		c.trace.Cut = true
		return
	}
	chain := eval.Chain{Of: m.phrase(of), At: at()}
	for d, defined := bottom, false; !defined; d = f(d) {
		result, stop := m.tentatively(func() (string, *prim.Stop) { return apply(d) })
		switch {
		case len(chain.Links) == maxLinks || stop != nil && stop != undefined && !stop.IsError():
			result, c.trace.Cut = "…", true
		case stop == undefined:
			result = "⊥"
		case stop != nil:
			result = stop.String()
		}
		chain.Links, defined = append(chain.Links, result), result != "⊥"
	}
	c.trace.Chains = append(c.trace.Chains, chain)
}

// tentatively applies a meaning and leaves no mark on the run.
func (m *model) tentatively(apply func() (string, *prim.Stop)) (string, *prim.Stop) {
	c := m.chains
	m.run = new(prim.Run)
	m.run.Start(&ast.Program{Dialect: m.Dialect, Body: &ast.Skip{}}, value.State{}, eval.Options{Fuel: max(c.budget, 1)})
	result, stop := apply()
	for _, o := range slices.Backward(c.undo) {
		m.run.Write(o.location, o.content)
	}
	c.budget -= m.run.Spent()
	m.run, c.undo = &m.main, c.undo[:0]
	return result, stop
}

// chainedLoop returns the meaning of a loop, made to record its chain at each state that it starts from.
func (m *model) chainedLoop(s *ast.While, f functional[iteration], loop iteration) command {
	return func(env environment) *prim.Stop {
		state := func() string { return m.showState(env) }
		recordChain(m, s, state, iterations.bottom, f, func(w iteration) (string, *prim.Stop) {
			switch stop := w.complete(env); stop {
			case nil:
				return state(), nil
			case returning:
				return "return " + m.run.Show(m.returned), nil
			default:
				return "", stop
			}
		})
		return loop.complete(env)
	}
}

// chaining makes the members of a recursive group record their chain at each call from outside the group.
type chaining[D any] func(env environment, f functional[[]D], group []D) []D

func unchained[D any](_ environment, _ functional[[]D], group []D) []D { return group }

// tracesRecursion reports whether a group has a chain to record. Under dynamic scope
// a body finds the group in its caller's environment, so F is constant.
func (m *model) tracesRecursion() bool { return m.chains != nil && m.Scope == ast.Static }

func (m *model) chainedProcs(s *ast.Procs, tuples domain[[]routine]) chaining[routine] {
	if !m.tracesRecursion() || !callsItself(s) {
		return unchained
	}
	return func(env environment, f functional[[]routine], group []routine) []routine {
		chained := make([]routine, len(group))
		for i, p := range s.Procs {
			chained[i] = func(caller environment, arguments []denotable) (prim.Value, *prim.Stop) {
				at := func() string { return m.showCall(p.Name, arguments...) + m.showContext(env) }
				recordChain(m, p, at, tuples.bottom, f, func(d []routine) (string, *prim.Stop) {
					v, stop := d[i](caller, arguments)
					if stop == nil && !feature.ResultValue.In(m.Lang) {
						return m.showState(caller), nil
					}
					return m.run.Show(v), stop
				})
				return group[i](caller, arguments)
			}
		}
		return chained
	}
}

func callsItself(s *ast.Procs) bool {
	declared := map[ast.Name]bool{}
	for _, p := range s.Procs {
		declared[p.Name] = true
	}
	for _, p := range s.Procs {
		for n := range ast.All(p.Body) {
			if call, ok := n.(*ast.Call); ok && declared[call.Name] {
				return true
			}
		}
	}
	return false
}

func (m *model) chainedLetRec(e *ast.LetRec, tuples domain[[]mapping]) chaining[mapping] {
	if !m.tracesRecursion() {
		return unchained
	}
	return func(_ environment, f functional[[]mapping], group []mapping) []mapping {
		chained := make([]mapping, len(group))
		for i, def := range e.Defs {
			of := &ast.LetRec{Defs: e.Defs, Body: &ast.Var{Name: def.Name}}
			chained[i] = func(caller environment, argument denotable) (prim.Value, *prim.Stop) {
				at := func() string { return m.showCall(def.Name, argument) }
				recordChain(m, of, at, tuples.bottom, f, func(d []mapping) (string, *prim.Stop) {
					v, stop := m.complete(d[i](caller, argument))
					return m.run.Show(v), stop
				})
				return group[i](caller, argument)
			}
		}
		return chained
	}
}

func (m *model) phrase(n ast.Node) string {
	return prim.Abridge(n, func(n ast.Node) string { return syntax.PrintLine(m.Lang, n) })
}

func (m *model) showCall(name ast.Name, arguments ...denotable) string {
	shown := make([]string, len(arguments))
	for i, d := range arguments {
		shown[i] = m.show(d)
	}
	return string(name) + "(" + strings.Join(shown, ", ") + ")"
}

// showContext prints the state that a call starts from, in the languages where a procedure can see one.
func (m *model) showContext(env environment) string {
	if feature.MainFunction.In(m.Lang) {
		return ""
	}
	return " in " + m.showState(env)
}

func (m *model) show(d denotable) string {
	switch {
	case d.location != nil:
		content, _ := d.location.Content()
		return m.run.Show(content)
	case d.thunk != nil:
		return "<thunk>"
	}
	return m.run.Show(d.constant)
}

func (m *model) showState(env environment) string {
	return "{" + prim.ShowScope(&m.main, env.names, " = ", m.show) + "}"
}
