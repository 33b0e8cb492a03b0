package gen

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// search looks for a starting state that steers some programs down their rarer paths.
type search struct {
	g         *Generator
	src       *Source
	names     []ast.Name // sorted
	values    []value.Int
	pinned    []bool // the variables that a goal has settled
	constants []value.Int
	goals     []goal
	assigns   []*ast.Assign
	effort    int // the nodes that may still be visited in solving
}

// goal is two expressions whose being equal, or nearly so, changes what a program does.
type goal struct {
	op          ast.Op
	left, right ast.Expr
	assigns     int // how many assignments come before it in the text
}

func newSearch(g *Generator, src *Source, programs []*ast.Program) *search {
	s := &search{g: g, src: src}
	for _, p := range programs {
		s.names = append(s.names, ast.FreeVars(p.Body)...)
		for n := range ast.All(p.Body) {
			s.note(n)
		}
	}
	slices.Sort(s.names)
	s.names = slices.Compact(s.names)
	s.values = make([]value.Int, len(s.names))
	return s
}

func (s *search) note(n ast.Node) {
	switch n := n.(type) {
	case *ast.Number:
		s.constants = append(s.constants, n.Value)
	case *ast.Assign:
		s.assigns = append(s.assigns, n)
	case *ast.If:
		s.noteZero(n.Test)
	case *ast.While:
		s.noteZero(n.Test)
	case *ast.Binary:
		switch {
		case n.Op.IsComparison():
			s.goals = append(s.goals, goal{n.Op, n.Left, n.Right, len(s.assigns)})
		case n.Op == ast.Div || n.Op == ast.Mod:
			s.noteZero(n.Right)
		case n.Op.IsLogical():
			s.noteZero(n.Left)
			s.noteZero(n.Right)
		}
	}
}

// noteZero makes it a goal that e be 0, if it is an integer that can vary.
func (s *search) noteZero(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Number, *ast.Bool:
		return
	case *ast.Unary:
		s.noteZero(e.Operand)
		return
	case *ast.Binary:
		if !e.Op.IsArithmetic() {
			return
		}
	}
	s.goals = append(s.goals, goal{ast.Eq, e, &numberLeaves[sharedNumbers], len(s.assigns)})
}

func (s *search) state() value.State {
	large, borrowed := Pick(s.src, 0, 0, 10, 50), Pick(s.src, 0, 25, 50, 90)
	for i := range s.values {
		switch {
		case len(s.constants) > 0 && s.src.Chance(borrowed):
			s.values[i] = s.fromConstants()
		case i > 0 && s.src.oneIn(8):
			s.values[i] = plus(s.values[s.src.Intn(i)], Pick(s.src, 0, 0, 0, 1, -1))
		default:
			s.values[i] = s.g.numbers.draw(s.src, large)
		}
	}
	if len(s.goals) > 0 && s.src.oneIn(2) {
		s.pursueGoals()
	}
	unset := provided(s.g.config.Dialect.Unset == ast.UnsetIsError && s.src.oneIn(5), 40)
	bindings := make([]value.Binding, 0, len(s.names))
	for i, name := range s.names {
		if !s.src.Chance(unset) {
			bindings = append(bindings, value.Binding{Name: name, Value: value.Of(s.g.startable(s.values[i]))})
		}
	}
	return value.NewState(bindings...)
}

// fromConstants returns a constant of the programs, a neighbour of one, or a combination of two.
func (s *search) fromConstants() value.Int {
	a, b := Pick(s.src, s.constants...), Pick(s.src, s.constants...)
	switch s.src.weighted(5, 4, 1, 2) {
	case 1:
		return plus(a, Pick(s.src, 1, -1))
	case 2:
		return a.Neg()
	case 3:
		if n, ok := s.g.apply(Pick(s.src, ast.Add, ast.Sub, ast.Mul, ast.Div), a, b); ok {
			return n
		}
	}
	return a
}

// pursueGoals solves a run of neighbouring goals, since a rare path often lies behind several guards.
// Each takes a variable that no other has, so those with the fewest to choose from go first.
func (s *search) pursueGoals() {
	first := s.src.Intn(len(s.goals))
	goals := make([]goal, min(Pick(s.src, 1, 2, 3, 8), len(s.goals)))
	for i := range goals {
		goals[i] = s.goals[(first+i)%len(s.goals)]
	}
	slices.SortStableFunc(goals, func(a, b goal) int { return a.variables() - b.variables() })
	s.pinned = make([]bool, len(s.names))
	satisfy := s.src.oneIn(2)
	for _, g := range goals {
		offset := Pick(s.src, 0, 0, 0, 1, -1)
		if satisfy {
			offset = (provided(g.op == ast.Gt, 1) - provided(g.op == ast.Lt, 1)) * Pick(s.src, 1, 1, 2, s.src.between(3, 20))
		}
		if s.src.oneIn(2) {
			g.left, g.right, offset = g.right, g.left, -offset
		}
		s.effort = 400
		if before := Pick(s.src, 0, g.assigns, g.assigns); !s.equate(g.left, g.right, offset, before) {
			s.equate(g.right, g.left, -offset, before)
		}
	}
}

func (g goal) variables() int { return len(ast.FreeVars(g.left)) + len(ast.FreeVars(g.right)) }
