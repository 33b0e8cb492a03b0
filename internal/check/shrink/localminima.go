package shrink

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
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

// tryPairsOfMoves makes two moves at once: it removes a subterm, after which the case may pass, and
// makes one more change, such as exchanging two operands, after which it may fail again.
func (s *search) tryPairsOfMoves(minimum *view) bool {
	const mostNodes = 24
	if minimum.cost.nodes > mostNodes {
		return false
	}
	for _, cut := range minimum.neighbours(hoistChildren, toLeaf, dropParts) {
		for _, c := range newView(cut, s.Names).neighbours(hoistChildren, sameSize, exchangeBits, mergeNames) {
			if ast.Size(c.Program.Body) < minimum.cost.nodes && s.try(c) {
				return true
			}
		}
	}
	return false
}

// sameSize proposes cases that are no smaller: the last two children exchanged, or another variable.
func sameSize(v *view, at *site) []gen.Case {
	var nodes []ast.Node
	if n := len(at.children); n >= 2 {
		if a, b := at.children[n-2], at.children[n-1]; a.fits(b.node) && b.fits(a.node) {
			nodes = append(nodes, withChild(withChild(at.node, a.child, b.node), b.child, a.node))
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

// tryUnrolling replaces a recursive function by copies of it, and shrinks the larger program that results. A failure
// that needs two activations needs different parts of each, so the copies shrink where one body cannot.
func (s *search) tryUnrolling(minimum *view) bool {
	const mostNodes = 40
	if minimum.cost.nodes > mostNodes {
		return false
	}
	for _, c := range minimum.neighbours(unroll) {
		if s.step(s.normal(c)) {
			if s.descend(); s.at.cost.nodes < minimum.cost.nodes {
				return true
			}
			s.at = minimum
		}
	}
	return false
}

// unroll replaces a let rec by two or three levels of plain lets. A deeper call raises an exception, which has any type.
func unroll(v *view, at *site) []gen.Case {
	rec, ok := at.node.(*ast.LetRec)
	if !ok {
		return nil
	}
	level := func(body ast.Expr, innermost bool) ast.Expr {
		for _, def := range rec.Defs {
			var f ast.Node = def.Fun
			for _, callee := range rec.Defs {
				if innermost {
					f = substitute(f, callee.Name, &ast.Raise{Name: "Not_found"})
				}
			}
			body = &ast.Let{Name: def.Name, Value: f.(ast.Expr), Body: body}
		}
		return body
	}
	outermost := level(rec.Body, false)
	return v.put(at, level(outermost, true), level(level(outermost, false), true))
}
