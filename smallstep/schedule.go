package smallstep

import (
	"slices"

	"github.com/semprop/semprop/value"
)

// findCycle adds the outcome "diverges" if some schedule comes back to a configuration.
func (x *exploration) findCycle() {
	endless := x.endless()
	at := slices.Index(endless, true)
	if at < 0 {
		return
	}
	e := ending{outcome: value.Outcome{Kind: value.Diverges}, route: x.visits[at].route}
	for met := map[int]bool{}; !met[at]; {
		met[at] = true
		edges := x.visits[at].successors
		next := edges[slices.IndexFunc(edges, func(e edge) bool { return endless[e.to] })]
		at, e.cycle = next.to, append(e.cycle, next.move)
	}
	x.endings[value.Diverges.String()] = e
}

// endless reports which visits start a path without end: those left when dead ends are removed over and over.
func (x *exploration) endless() []bool {
	ways, predecessors := make([]int, len(x.visits)), make([][]int, len(x.visits))
	var dead []int
	for i, v := range x.visits {
		if ways[i] = len(v.successors); ways[i] == 0 {
			dead = append(dead, i)
		}
		for _, next := range v.successors {
			predecessors[next.to] = append(predecessors[next.to], i)
		}
	}
	for k := 0; k < len(dead); k++ {
		for _, i := range predecessors[dead[k]] {
			if ways[i]--; ways[i] == 0 {
				dead = append(dead, i)
			}
		}
	}
	endless := make([]bool, len(ways))
	for i, n := range ways {
		endless[i] = n > 0
	}
	return endless
}

// replay takes the schedule that leads to an ending from c, a first configuration with a trace.
func (x *exploration) replay(e ending, c *config) {
	var moves []derivation
	for r := e.route; r.move != nil; r = x.visits[r.from].route {
		moves = append(moves, r.move)
	}
	slices.Reverse(moves)
	for _, move := range append(moves, e.cycle...) {
		if c.run.Trace.Cut || c.Final() {
			break
		}
		c.reschedule()
		c.act(move)
	}
}
