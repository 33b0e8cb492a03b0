package shrink

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

// tryUnrolling replaces a recursive function by copies of it, and shrinks the larger program that results. A failure
// that needs two activations needs different parts of each, so the copies shrink where one body cannot.
func (s *search) tryUnrolling(minimum *view) bool {
	const mostNodes = 40
	if minimum.cost.nodes > mostNodes {
		return false
	}
	for c := range minimum.neighbours(unroll) {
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
