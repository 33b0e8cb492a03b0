package prim

import (
	"hash/maphash"
	"iter"

	"github.com/semprop/semprop/ast"
)

// Env is a persistent map from names to whatever a semantics binds them to.
// The nil *Env is empty. It is a list, which indexes its older part once a
// lookup has far to go, so it must stay with one goroutine.
type Env[T any] struct {
	name  ast.Name
	bound T
	outer *Env[T]
	depth int
	index *treap[T] // of this link and all outer ones; only at multiples of indexEvery
}

const indexEvery = 16

// Bind returns e with one more binding, which hides any earlier one of the name.
func (e *Env[T]) Bind(name ast.Name, bound T) *Env[T] {
	link := &Env[T]{name: name, bound: bound, outer: e, depth: 1}
	if e != nil {
		link.depth += e.depth
	}
	return link
}

// Lookup returns the newest binding of a name.
func (e *Env[T]) Lookup(name ast.Name) (bound T, found bool) {
	if p := e.Find(name); p != nil {
		return *p, true
	}
	return bound, false
}

// Find is Lookup without the copy. It returns nil if the name is not bound.
func (e *Env[T]) Find(name ast.Name) *T {
	for walked := 0; e != nil; e, walked = e.outer, walked+1 {
		if sameName(e.name, name) {
			return &e.bound
		}
		if walked >= indexEvery && e.depth%indexEvery == 0 {
			if link := e.indexed().find(name); link != nil {
				return &link.bound
			}
			break
		}
	}
	return nil
}

// All yields the bindings from the newest to the oldest, hidden ones too.
func (e *Env[T]) All() iter.Seq2[ast.Name, T] {
	return func(yield func(ast.Name, T) bool) {
		for link := e; link != nil && yield(link.name, link.bound); link = link.outer {
			continue
		}
	}
}

func (e *Env[T]) indexed() *treap[T] {
	var pending []*Env[T]
	link := e
	for ; link != nil && link.index == nil; link = link.outer {
		pending = append(pending, link)
	}
	var index *treap[T]
	if link != nil {
		index = link.index
	}
	for i := len(pending) - 1; i >= 0; i-- {
		index = index.with(pending[i])
		if pending[i].depth%indexEvery == 0 {
			pending[i].index = index
		}
	}
	return index
}

// treap is a persistent search tree, balanced by the hashes of its names.
type treap[T any] struct {
	link        *Env[T]
	priority    uint64
	left, right *treap[T]
}

var treapSeed = maphash.MakeSeed()

func (t *treap[T]) find(name ast.Name) *Env[T] {
	for t != nil {
		switch {
		case name == t.link.name:
			return t.link
		case name < t.link.name:
			t = t.left
		default:
			t = t.right
		}
	}
	return nil
}

func (t *treap[T]) with(link *Env[T]) *treap[T] {
	if t == nil {
		return &treap[T]{link: link, priority: maphash.String(treapSeed, string(link.name))}
	}
	top := *t
	switch {
	case link.name == t.link.name:
		top.link = link
	case link.name < t.link.name:
		if top.left = t.left.with(link); top.left.priority > top.priority {
			raised := top.left
			top.left, raised.right = raised.right, &top
			return raised
		}
	default:
		if top.right = t.right.with(link); top.right.priority > top.priority {
			raised := top.right
			top.right, raised.left = raised.left, &top
			return raised
		}
	}
	return &top
}
