package denot

import (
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
	maxChains    = 200
	maxLinks     = 64
	chainBudget  = 1 << 20 // fuel for all links together
	cellsPerFuel = 16      // what a link allocates comes out of that too
)

// chains records Kleene chains. A link is applied to the store as it is, and its writes are then undone.
type chains struct {
	trace  *eval.Trace
	budget int
}

// recordChain adds ⊥, F(⊥), F²(⊥), … to the trace, each applied to the same argument.
// apply does that, and prints the result unless there is a stop.
func recordChain[D any](m *model, of ast.Node, at func() string, bottom D, f functional[D], apply func(D) (string, *prim.Stop)) {
	c := m.chains
	if m.run != m.main {
		return
	}
	if len(c.trace.Chains) == maxChains || c.budget <= 0 {
		c.trace.Cut = true
		return
	}
	chain := eval.Chain{Of: prim.Abridge(m.Lang, of, syntax.PrintLine), At: at()}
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
	giveBack := m.run.BorrowHeap(m.main)
	result, stop := apply()
	c.budget -= m.run.Spent() + giveBack()/cellsPerFuel
	m.run = m.main
	return result, stop
}

// chainedLoop returns the meaning of a loop, made to record its chain at each state that it starts from.
func (m *model) chainedLoop(s ast.Stmt, f functional[iteration], loop iteration) command {
	return func(env environment) *prim.Stop {
		state := func() string { return m.showState(env) }
		recordChain(m, s, state, iterations.bottom, f, func(w iteration) (string, *prim.Stop) {
			x := execution{env: env}
			switch stop := w.from(&x); stop {
			case nil:
				return m.showState(x.env), nil
			case returning:
				return "return " + m.run.Show(m.returned) + m.inHeap(), nil
			default:
				return "", stop
			}
		})
		return loop.complete(env)
	}
}

// tracesRecursion reports whether a group has a chain to record. Under dynamic scope
// a body finds the group in its caller's environment, so F is constant.
func (m *model) tracesRecursion(group ast.Node) bool {
	if m.chains == nil || m.Scope != ast.Static {
		return false
	}
	switch s := group.(type) {
	case *ast.Procs:
		return callsItself(s)
	case *ast.Funcs:
		return namesItself(s)
	}
	return true
}

func namesItself(s *ast.Funcs) bool {
	declared := map[ast.Name]bool{}
	for _, def := range s.Defs {
		declared[def.Name] = true
	}
	for _, def := range s.Defs {
		for n := range ast.All(def.Lambda) {
			if x, ok := n.(*ast.Var); ok && declared[x.Name] {
				return true
			}
		}
	}
	return false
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

// chainedGroup returns the solution of a recursive group, made to record its chain at each call from outside the group.
func chainedGroup[A any](m *model, group ast.Node, env environment, bottom []callable[A], f functional[[]callable[A]], solution []callable[A], show func(A) string) []callable[A] {
	// A call of a function is shown by its value, and that of a procedure by the states before and after it.
	byValue := feature.ResultValue.In(m.Lang) || m.Lang.Has(ast.ReturnStmt)
	chained := make([]callable[A], len(solution))
	for i := range chained {
		name, phrase := member(group, i)
		chained[i] = func(caller environment, argument A) (prim.Value, *prim.Stop) {
			at := func() string {
				call := string(name) + "(" + show(argument) + ")"
				if byValue {
					return call + m.inHeap()
				}
				return call + " in " + m.showState(env)
			}
			recordChain(m, phrase, at, bottom, f, func(d []callable[A]) (string, *prim.Stop) {
				v, stop := m.complete(d[i](caller, argument))
				if stop == nil && !byValue {
					return m.showState(caller), nil
				}
				return m.run.Show(v) + m.inHeap(), stop
			})
			return solution[i](caller, argument)
		}
	}
	return chained
}

// member returns the name of the ith definition of a group, and the phrase that stands for it in a trace.
func member(group ast.Node, i int) (ast.Name, ast.Node) {
	if s, ok := group.(*ast.Procs); ok {
		return s.Procs[i].Name, s.Procs[i]
	}
	if s, ok := group.(*ast.Funcs); ok {
		return s.Defs[i].Name, &ast.Funcs{Defs: s.Defs[i : i+1], Body: &ast.Skip{}}
	}
	defs := group.(*ast.LetRec).Defs
	return defs[i].Name, &ast.LetRec{Defs: defs, Body: &ast.Var{Name: defs[i].Name}}
}

func (m *model) showAll(arguments []denotable) string {
	shown := make([]string, len(arguments))
	for i, d := range arguments {
		shown[i] = m.show(d)
	}
	return strings.Join(shown, ", ")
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
	return prim.ShowState(prim.ShowScope(m.main, env.names, " = ", m.show), m.run.ShowHeap(" = "))
}

// inHeap returns what follows a call or its value, to show the heap if there is one.
func (m *model) inHeap() string {
	if heap := m.run.ShowHeap(" = "); heap != "" {
		return " in " + prim.ShowState(heap)
	}
	return ""
}
