package gen

import (
	"iter"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// The enumeration stops at whichever of these it meets first.
const (
	maxCatalogued     = 1 << 17
	maxCataloguedSize = 12
)

// catalogue holds as many of the smallest cases as have been asked for.
type catalogue struct {
	mutex    sync.Mutex
	cases    []Case
	complete bool
}

// Nth returns case k, from 0, of the smallest cases in order of size. No two
// differ only in their names. It returns false past the last, which is at most case 131,071.
func (g *Generator) Nth(k int) (Case, bool) {
	if k < 0 || k >= maxCatalogued {
		return Case{}, false
	}
	c := &g.smallest
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if k >= len(c.cases) && !c.complete {
		// Starting again with four times as many keeps the work linear, and needs no coroutine.
		want := min(max(4*k, 256), maxCatalogued)
		c.cases = make([]Case, 0, want)
		for next := range g.inOrderOfSize() {
			if c.cases = append(c.cases, next); len(c.cases) == want {
				break
			}
		}
		c.complete = len(c.cases) < want
	}
	if k >= len(c.cases) {
		return Case{}, false
	}
	return c.cases[k], true
}

func (g *Generator) inOrderOfSize() iter.Seq[Case] {
	switch lang := g.config.Dialect.Lang; {
	case lang == ast.ML:
		return g.smallMLCases
	case lang.IsC0():
		return g.c0.smallCases
	default:
		return g.smallWhileCases
	}
}

func (g *Generator) smallWhileCases(yield func(Case) bool) {
	e := newEnumerator(g)
	for size := 1; size <= maxCataloguedSize; size++ {
		for body, after := range e.statements(size, context{}) {
			if e.givesUp() {
				return
			}
			e.patience = maxPatience
			program := &ast.Program{Dialect: g.config.Dialect, Body: body}
			if !yield(Case{Program: program}) {
				return
			}
			for _, state := range e.states[after.globalsRead] {
				if !yield(Case{Program: program, State: state}) {
					return
				}
			}
		}
	}
}

// smallStates returns the states to try, besides the empty one, on a program that reads some variables.
func (g *Generator) smallStates(vars vocabulary, read bitset) []value.State {
	if read == 0 {
		return nil
	}
	var states []value.State
	for _, values := range [][]int{{1, 2, 3}, {-1, 2, -3}} {
		var bindings []value.Binding
		for v := range read.all() {
			bindings = append(bindings, value.Binding{Name: vars[v].Name, Value: value.Of(g.startable(intOf(values[len(bindings)])))})
		}
		states = append(states, value.NewState(bindings...))
	}
	return states
}
