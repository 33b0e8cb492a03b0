package prim

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// minSweep is the length of the shortest environment that is worth a sweep.
const minSweep = 256

// Sweeper drops hidden bindings now and then. Under dynamic scope each call
// extends its caller's environment, which would otherwise grow with every tail call.
type Sweeper[T any] struct{ wait int }

// Sweep returns an environment in which every name means what it does in e.
// It takes constant time on average.
func (s *Sweeper[T]) Sweep(e *Env[T]) *Env[T] {
	if s.wait--; s.wait > 0 || e == nil || e.depth < minSweep {
		return e
	}
	s.wait = e.depth / 2
	var visible []*Env[T]
	seen := map[ast.Name]bool{}
	for link := e; link != nil; link = link.outer {
		if !seen[link.name] {
			seen[link.name] = true
			visible = append(visible, link)
		}
	}
	if 2*len(visible) > e.depth {
		return e
	}
	var swept *Env[T]
	for _, link := range slices.Backward(visible) {
		swept = swept.Bind(link.name, link.bound)
	}
	return swept
}
