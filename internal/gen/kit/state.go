package kit

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// States is what the text of some programs says about the starting states that
// steer them down their rarer paths. It is safe for concurrent use.
type States struct {
	// Inputs are the variables that get a value, sorted. They start as the free variables.
	Inputs []ast.Name

	limits    *Limits
	constants []value.Int
	goals     []goal
	assigns   []*ast.Assign
}

// Picker picks the integers of one run: its starting state, and any that it asks for later.
type Picker struct {
	*States
	src             *Source
	scale           int
	large, borrowed int // the percentages of integers that are large, and that come from the constants
	values          []value.Int
	pinned          []bool // the variables that a goal has settled
	effort          int    // the nodes that may still be visited in solving
}

// goal is two expressions whose being equal, or nearly so, changes what a program does.
type goal struct {
	op          ast.Op
	left, right ast.Expr
	assigns     int // how many assignments come before it in the text
}

// NewStates reads the trees, which may be statements or assertions.
func NewStates(l *Limits, trees ...ast.Node) *States {
	s := &States{limits: l}
	for _, tree := range trees {
		s.Inputs = append(s.Inputs, ast.FreeVars(tree)...)
		for n := range ast.All(tree) {
			s.note(n)
		}
	}
	slices.Sort(s.Inputs)
	s.Inputs = slices.Compact(s.Inputs)
	return s
}

func (s *States) note(n ast.Node) {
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
func (s *States) noteZero(e ast.Expr) {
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

// Picker starts a run. A scale above 0 suits programs whose inputs say how long they run: numbers are
// then spread evenly within that distance of 0, and only one run in ten has any at the edges of ranges.
func (s *States) Picker(src *Source, scale int) *Picker {
	p := &Picker{States: s, src: src, scale: scale, large: Pick(src, 0, 0, 10, 50), borrowed: Pick(src, 0, 25, 50, 90)}
	if scale > 0 {
		p.large, p.borrowed = If(src.OneIn(10), 50), p.borrowed/2
	}
	return p
}

// Number returns an integer: near a constant of the programs, near one of the starting state, or new.
func (s *Picker) Number() value.Int { return s.limits.Admissible(s.number()) }

func (s *Picker) number() value.Int {
	switch {
	case len(s.constants) > 0 && s.src.Chance(s.borrowed):
		return s.fromConstants()
	case len(s.values) > 0 && s.src.OneIn(8):
		return Plus(Pick(s.src, s.values...), Pick(s.src, 0, 0, 0, 1, -1))
	case s.scale > 0 && !s.src.Chance(s.large):
		return Int(s.src.Intn(s.scale+1) * Pick(s.src, 1, 1, 1, -1))
	}
	return s.limits.draw(s.src, s.large)
}

// State returns a value for each input. Where reading an unset variable is an error, some states leave a few out.
func (s *Picker) State() value.State {
	s.values = make([]value.Int, 0, len(s.Inputs))
	for range s.Inputs {
		s.values = append(s.values, s.number())
	}
	if len(s.goals) > 0 && s.src.OneIn(2) {
		s.pursueGoals()
	}
	unset := If(s.limits.Dialect.Unset == ast.UnsetIsError && s.src.OneIn(5), 40)
	bindings := make([]value.Binding, 0, len(s.Inputs))
	for i, name := range s.Inputs {
		if !s.src.Chance(unset) {
			bindings = append(bindings, value.Binding{Name: name, Value: value.Of(s.limits.Admissible(s.values[i]))})
		}
	}
	return value.NewState(bindings...)
}

// fromConstants returns a constant of the programs, a neighbour of one, or a combination of two.
func (s *Picker) fromConstants() value.Int {
	a, b := Pick(s.src, s.constants...), Pick(s.src, s.constants...)
	switch s.src.Weighted(5, 4, 1, 2) {
	case 1:
		return Plus(a, Pick(s.src, 1, -1))
	case 2:
		return a.Neg()
	case 3:
		if n, ok := s.limits.Apply(Pick(s.src, ast.Add, ast.Sub, ast.Mul, ast.Div), a, b); ok {
			return n
		}
	}
	return a
}

// pursueGoals solves a run of neighbouring goals, since a rare path often lies behind several guards.
// Each takes a variable that no other has, so those with the fewest to choose from go first.
func (s *Picker) pursueGoals() {
	first := s.src.Intn(len(s.goals))
	goals := make([]goal, min(Pick(s.src, 1, 2, 3, 8), len(s.goals)))
	for i := range goals {
		goals[i] = s.goals[(first+i)%len(s.goals)]
	}
	slices.SortStableFunc(goals, func(a, b goal) int { return a.variables() - b.variables() })
	s.pinned = make([]bool, len(s.Inputs))
	satisfy := s.src.OneIn(2)
	for _, g := range goals {
		offset := Pick(s.src, 0, 0, 0, 1, -1)
		if satisfy {
			offset = (If(g.op == ast.Gt, 1) - If(g.op == ast.Lt, 1)) * Pick(s.src, 1, 1, 2, s.src.Between(3, 20))
		}
		if s.src.OneIn(2) {
			g.left, g.right, offset = g.right, g.left, -offset
		}
		s.effort = 400
		if before := Pick(s.src, 0, g.assigns, g.assigns); !s.equate(g.left, g.right, offset, before) {
			s.equate(g.right, g.left, -offset, before)
		}
	}
}

func (g goal) variables() int { return len(ast.FreeVars(g.left)) + len(ast.FreeVars(g.right)) }
