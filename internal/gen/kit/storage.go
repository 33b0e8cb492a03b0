package kit

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/value"
)

// storage holds the commonest parts of the cases that are made from one Source.
// It is used again only if that Source was borrowed, and has been given back.
type storage struct {
	numbers  generic.Arena[ast.Number]
	unaries  generic.Arena[ast.Unary]
	binaries generic.Arena[ast.Binary]
	assigns  generic.Arena[ast.Assign]
	seqs     generic.Arena[ast.Seq]
	ifs      generic.Arena[ast.If]
	whiles   generic.Arena[ast.While]
	programs generic.Arena[ast.Program]
	bindings generic.Arena[value.Binding]
}

var spareSources = sync.Pool{New: func() any { return new(Source) }}

// Borrow is Seeded for a caller that can tell when it has done with the cases.
func Borrow(seed, k uint64) *Source {
	s := spareSources.Get().(*Source)
	s.seed(seed, k)
	return s
}

// GiveBack lets later cases overwrite those that were made from s. Nothing may still refer to any part of them.
func (s *Source) GiveBack() {
	m := &s.storage
	m.numbers.Reset()
	m.unaries.Reset()
	m.binaries.Reset()
	m.assigns.Reset()
	m.seqs.Reset()
	m.ifs.Reset()
	m.whiles.Reset()
	m.programs.Reset()
	m.bindings.Reset()
	spareSources.Put(s)
}

// Program returns a program for a case that is made from s.
func (s *Source) Program(d *ast.Dialect, body ast.Node) *ast.Program {
	p := s.storage.programs.Next()
	p.Dialect, p.Body = *d, body
	return p
}

// Bindings returns room for a starting state of n variables.
func (s *Source) Bindings(n int) []value.Binding { return s.storage.bindings.Take(n) }
