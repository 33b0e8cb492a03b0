package kit

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Catalogue holds as many of a family's smallest cases as have been asked for. It is safe for concurrent use.
type Catalogue struct {
	mutex    sync.Mutex
	bodies   []ast.Node
	states   []value.State
	complete bool
}

const maxCatalogued = 1 << 17

// Nth returns case k of those that f.Smallest yields.
func (c *Catalogue) Nth(f Family, k int) (body ast.Node, start value.State, found bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.bodies) <= k && k < maxCatalogued && !c.complete {
		// Starting again with four times as many keeps the work linear, and needs no coroutine.
		want := min(max(4*k, 256), maxCatalogued)
		c.bodies, c.states = make([]ast.Node, 0, want), make([]value.State, 0, want)
		for body, start := range f.Smallest {
			if c.bodies, c.states = append(c.bodies, body), append(c.states, start); len(c.bodies) == want {
				break
			}
		}
		c.complete = len(c.bodies) < want
	}
	if k < 0 || k >= len(c.bodies) {
		return nil, start, false
	}
	return c.bodies[k], c.states[k], true
}
