package c0

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// scope is the stack of visible variables, with which of them are initialised
// on every path to here. A branch costs what it assigns, however many variables there are.
type scope struct {
	variables []variable
	index     map[ast.Name]int
	// assigned lists the variables that became initialised after their declaration, so that a branch can be undone.
	assigned []int
	// covered is how many variables, from the bottom, a return has made count as initialised.
	covered int
}

type variable struct {
	name        ast.Name
	typ         ast.Type
	initialised bool
}

func (s *scope) push(name ast.Name, typ ast.Type, initialised bool) {
	s.index[name] = len(s.variables)
	s.variables = append(s.variables, variable{name, typ, initialised})
}

// truncate ends the scope of all but the first n variables.
func (s *scope) truncate(n int) {
	for _, v := range s.variables[n:] {
		delete(s.index, v.name)
	}
	s.variables, s.covered = s.variables[:n], min(s.covered, n)
}

func (s *scope) initialised(i int) bool { return i < s.covered || s.variables[i].initialised }

func (s *scope) assign(i int) {
	if !s.initialised(i) {
		s.variables[i].initialised = true
		s.assigned = append(s.assigned, i)
	}
}

func (s *scope) assignAll() { s.covered = len(s.variables) }

// mark is the point at which a branch starts.
type mark struct{ assigned, covered int }

func (s *scope) mark() mark { return mark{len(s.assigned), s.covered} }

// effect is what a branch initialised.
type effect struct {
	assigned []int
	covered  int
}

// undo takes back what has been initialised since m, and returns it.
func (s *scope) undo(m mark) effect {
	outOfScope := func(i int) bool { return i >= len(s.variables) }
	e := effect{slices.DeleteFunc(slices.Clone(s.assigned[m.assigned:]), outOfScope), s.covered}
	for _, i := range e.assigned {
		s.variables[i].initialised = false
	}
	s.assigned, s.covered = s.assigned[:m.assigned], m.covered
	return e
}

// join keeps, of what has been initialised since m, what the other branch initialised too.
func (s *scope) join(m mark, other effect) {
	both := slices.DeleteFunc(other.assigned, func(i int) bool { return !s.initialised(i) })
	this := s.undo(m)
	s.covered = min(this.covered, other.covered)
	for _, i := range this.assigned {
		if i < other.covered {
			s.assign(i)
		}
	}
	for _, i := range both {
		s.assign(i)
	}
}
