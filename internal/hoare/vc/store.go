package vc

import (
	"cmp"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
)

// store maps variables to terms. It keeps a trail, so that a branch costs only what it assigns.
type store struct {
	initial func(ast.Name) variable
	current map[ast.Name]variable
	trail   []overwritten
}

type overwritten struct {
	name ast.Name
	was  variable
}

func (s *store) read(name ast.Name) variable {
	if found, ok := s.current[name]; ok {
		return found
	}
	return s.initial(name)
}

func (s *store) write(name ast.Name, to variable) {
	s.trail = append(s.trail, overwritten{name, s.read(name)})
	s.current[name] = to
}

// tentatively runs a branch, undoes its writes, and returns them.
func (s *store) tentatively(branch func()) map[ast.Name]variable {
	mark := len(s.trail)
	branch()
	written := map[ast.Name]variable{}
	for _, entry := range slices.Backward(s.trail[mark:]) {
		if _, seen := written[entry.name]; !seen {
			written[entry.name] = s.current[entry.name]
		}
		s.current[entry.name] = entry.was
	}
	s.trail = s.trail[:mark]
	return written
}

// merge makes the writes of one branch or the other, as test says.
func (s *store) merge(b *smt.Builder, test *smt.Term, yes, no map[ast.Name]variable) {
	for _, name := range assertion.Union(slices.Collect(maps.Keys(yes)), slices.Collect(maps.Keys(no))) {
		x, y := cmp.Or(yes[name], s.read(name)), cmp.Or(no[name], s.read(name))
		s.write(name, variable{b.Ite(test, x.value, y.value), b.Ite(test, x.isSet, y.isSet)})
	}
}
