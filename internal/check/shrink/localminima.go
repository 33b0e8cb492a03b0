package shrink

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// leaveLocalMinima looks for a smaller tree that no single move reaches. Each way of
// looking gets a fixed number of runs, and more only if it finds one.
func (s *search) leaveLocalMinima() {
	for s.withinRuns(60, s.tryPairsOfMoves) || s.withinRuns(240, s.tryUnrolling) {
		s.descend()
	}
}

// withinRuns limits the runs of a search from the current case, and goes back to that if it finds nothing.
func (s *search) withinRuns(runs int, look func(minimum *view) bool) bool {
	minimum, limit := s.at, s.maxRuns
	s.maxRuns = min(limit, s.runs+runs)
	found := look(minimum)
	if s.maxRuns = limit; !found {
		s.at = minimum
	}
	return found
}

// tryPairsOfMoves makes two moves at once: it removes a subterm, after which the case may pass, and makes one
// more change, such as exchanging two operands, after which it may fail again. There are many such pairs, so
// it first tries those whose run under the reference semantics is most like that of the current case.
func (s *search) tryPairsOfMoves(minimum *view) bool {
	const mostNodes = 24
	if minimum.cost.nodes > mostNodes {
		return false
	}
	type candidate struct {
		gen.Case
		distance int
	}
	var candidates []candidate
	wanted := s.behaviourOf(minimum.Case)
	listed := map[key]bool{}
	for cut := range minimum.neighbours(hoistChildren, toLeaf, dropParts) {
		for c := range newView(cut, s.Names).neighbours(hoistChildren, sameSize, exchangeBits, mergeNames) {
			c = s.normal(c)
			k := keyOf(c)
			if _, tried := s.tried[k]; tried || listed[k] || ast.Size(c.Program.Body) >= minimum.cost.nodes {
				continue
			}
			if listed[k] = true; s.valid(c) {
				candidates = append(candidates, candidate{c, wanted.distance(s.behaviourOf(c))})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	return slices.ContainsFunc(candidates, func(c candidate) bool { return c.distance < far && s.try(c.Case) })
}

// behaviour is what two runs are compared by: the outcome and the rules used.
type behaviour struct {
	value.Outcome
	rules    eval.RuleSet
	noEffect bool // it ended in its starting state, with no result
}

func (s *search) behaviourOf(c gen.Case) (b behaviour) {
	const enough = 300
	b.Outcome = reference(c, eval.Options{Fuel: enough, Fired: &b.rules})
	b.noEffect = b.Kind == value.Normal && b.Result == nil && b.State.Equal(c.State)
	return b
}

// far is the distance from which a candidate is not worth a run.
const far = 5

func (a behaviour) distance(b behaviour) int {
	distance := 0
	for _, differs := range []bool{a.Kind != b.Kind, a.Error != b.Error, a.Fuel > b.Fuel, b.noEffect && !a.noEffect} {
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

// sameSize proposes cases that are no smaller: parts exchanged, or another variable.
func sameSize(v *view, at *site) []gen.Case {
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

// exchangeBits turns every 0 into 1, and every 1 into 0, which inverts the guards.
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
