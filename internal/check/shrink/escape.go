package shrink

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// escape looks for a smaller tree that no single move reaches. Each way of
// looking gets a fixed number of runs, and more only if it finds one.
func (s *search) escape() {
	const patience = 60
	for s.within(patience, s.detour) || s.within(patience, s.leap) || s.within(4*patience, s.unwind) {
		s.descend()
	}
}

func (s *search) within(runs int, look func(home *view) bool) bool {
	home, limit := s.at, s.maxRuns
	s.maxRuns = min(limit, s.runs+runs)
	found := look(home)
	if s.maxRuns = limit; !found {
		s.at = home
	}
	return found
}

// detour steps to a failing neighbour that is no simpler, and goes down from there.
func (s *search) detour(home *view) bool {
	for c := range home.neighbours(recount, inline, sideways) {
		if s.spent() {
			break
		}
		if s.work += home.cost.nodes; s.step(s.normal(c)) {
			settle(s, s.sweep(hoistChildren, toValue, toLeaf, dropParts, inline))
			if s.at.cost.nodes < home.cost.nodes {
				return true
			}
			s.at = home
		}
	}
	return false
}

// leap makes a cut that loses the failure together with a change that may
// bring it back. There are many such pairs, so it first tries those whose run
// is most like that of the case in hand.
func (s *search) leap(home *view) bool {
	const mostNodes = 24
	if home.cost.nodes > mostNodes {
		return false
	}
	type guess struct {
		gen.Case
		distance int
	}
	var guesses []guess
	model := s.behaviourOf(home.Case)
	listed := map[key]bool{}
	for cut := range home.neighbours(hoistChildren, toLeaf, dropParts) {
		for c := range newView(cut, s.Names).neighbours(hoistChildren, sideways, renumber, exchangeBits, mergeNames) {
			c = s.normal(c)
			k := keyOf(c)
			if _, tried := s.tried[k]; tried || listed[k] || ast.Size(c.Program.Body) >= home.cost.nodes {
				continue
			}
			if listed[k] = true; s.valid(c) {
				guesses = append(guesses, guess{c, model.distance(s.behaviourOf(c))})
			}
		}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return cmp.Compare(a.distance, b.distance) })
	return slices.ContainsFunc(guesses, func(g guess) bool { return g.distance < far && s.try(g.Case) })
}

// behaviour is the outline of a run.
type behaviour struct {
	value.Outcome
	rules eval.RuleSet
	idle  bool // it ended as it began
}

func (s *search) behaviourOf(c gen.Case) (b behaviour) {
	const enough = 300
	b.Outcome = reference(c, eval.Options{Fuel: enough, Fired: &b.rules})
	b.idle = b.Kind == value.Normal && b.Result == nil && b.State.Equal(c.State)
	return b
}

// far is the distance from which a guess is not worth a run.
const far = 5

func (a behaviour) distance(b behaviour) int {
	distance := 0
	for _, differs := range []bool{a.Kind != b.Kind, a.Error != b.Error, a.Fuel > b.Fuel, b.idle && !a.idle} {
		if differs {
			distance += 2
		}
	}
	for rule := range 256 {
		if a.rules.Has(uint8(rule)) && !b.rules.Has(uint8(rule)) {
			distance++
		}
	}
	return distance
}

// sideways proposes neighbours of the same size.
func sideways(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	switch n := at.node.(type) {
	case *ast.Binary:
		nodes = append(nodes, &ast.Binary{Op: n.Op, Left: n.Right, Right: n.Left})
	case *ast.If:
		nodes = append(nodes, &ast.If{Test: n.Test, Then: n.Else, Else: n.Then})
	case *ast.Seq:
		nodes = append(nodes, &ast.Seq{First: n.Second, Second: n.First})
		if inner, ok := n.First.(*ast.Seq); ok {
			nodes = append(nodes, ast.Sequence(inner.First, inner.Second, n.Second))
		}
	}
	if name := variableOf(at.node); name != "" {
		for _, other := range v.visible(at) {
			if other != name {
				nodes = append(nodes, withVariable(at.node, other))
			}
		}
	}
	return v.put(at, nodes...)
}

// renumber gives one number another small value, or all of them different ones, which nothing masks.
func renumber(v *view, at *site) []gen.Case {
	if at.parent != nil {
		return nil
	}
	numbers := numbersOf(v.Case)
	distinct := make([]value.Int, len(numbers))
	for i := range distinct {
		distinct[i] = value.NewInt(int64(i + 2))
	}
	cases := []gen.Case{withNumbers(v.Case, distinct)}
	for i := range numbers {
		for _, other := range []value.Int{zero, one, two, one.Neg()} {
			cases = append(cases, withNumbers(v.Case, replaced(numbers, i, other)))
		}
	}
	return cases
}

// exchangeBits turns every 0 into 1, and every 1 into 0.
func exchangeBits(v *view, at *site) []gen.Case {
	if at.parent != nil {
		return nil
	}
	numbers := numbersOf(v.Case)
	for i, n := range numbers {
		if n.Equal(zero) || n.Equal(one) {
			numbers[i] = one.Sub(n)
		}
	}
	return []gen.Case{withNumbers(v.Case, numbers)}
}
