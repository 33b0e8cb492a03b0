package product

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// schedule says which iterations of two loops go together.
type schedule struct {
	peel, stride [2]int
	// catchUp, where it is not nil, is the condition for a side to make one iteration more.
	catchUp [2]ast.Expr
}

var lockstep = schedule{stride: [2]int{1, 1}}

// iteration returns what each side does in one iteration of the joint loop, and what then follows.
func (s schedule) iteration(loops [2]*ast.While) (bodies todo, catchUp ast.Stmt) {
	catchUp = &ast.Skip{}
	for side, loop := range loops {
		bodies[side] = ast.Statements(ast.Sequence(loop.Body, unrolled(loop.Test, loop.Body, s.stride[side]-1, &ast.Skip{})))
		if behind := s.catchUp[side]; behind != nil {
			catchUp = onlyIf(assertion.And(loop.Test, behind), loop.Body)
		}
	}
	return bodies, catchUp
}

// loop returns the joint loop, with one side's share of an iteration after the other's.
func (s schedule) loop(loops [2]*ast.While) *ast.While {
	bodies, catchUp := s.iteration(loops)
	return &ast.While{Test: assertion.And(loops[0].Test, loops[1].Test), Body: ast.Sequence(append(slices.Concat(bodies[:]...), catchUp)...)}
}

func (s schedule) parts(loops [2]*ast.While) (parts [2]Part) {
	for side, loop := range loops {
		if parts[side] = (Part{loop.Pos, s.peel[side], s.stride[side]}); s.catchUp[side] != nil {
			parts[side].Stride++
		}
	}
	return parts
}
