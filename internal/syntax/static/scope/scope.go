// Package scope keeps what each name stands for while a checker walks a tree.
package scope

import "github.com/semprop/semprop/ast"

// Stack holds the bindings that are in scope. The zero Stack is empty.
type Stack[T any] struct {
	// Bound has the innermost meaning of each name. Only Bind and Leave change it.
	Bound map[ast.Name]T
	undo  []shadowed[T]
}

type shadowed[T any] struct {
	name     ast.Name
	old      T
	wasBound bool
}

// Bind gives a name a meaning, which hides any other until Leave.
func (s *Stack[T]) Bind(name ast.Name, meaning T) {
	if s.Bound == nil {
		s.Bound = map[ast.Name]T{}
	}
	old, wasBound := s.Bound[name]
	s.undo = append(s.undo, shadowed[T]{name, old, wasBound})
	s.Bound[name] = meaning
}

// Mark returns the point that Leave goes back to.
func (s *Stack[T]) Mark() int { return len(s.undo) }

// Leave undoes the bindings made since a mark.
func (s *Stack[T]) Leave(mark int) {
	for ; len(s.undo) > mark; s.undo = s.undo[:len(s.undo)-1] {
		if last := s.undo[len(s.undo)-1]; last.wasBound {
			s.Bound[last.name] = last.old
		} else {
			delete(s.Bound, last.name)
		}
	}
}
