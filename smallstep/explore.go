package smallstep

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// The limit on the configurations that explore visits, which grows with the fuel up to the most.
const (
	baseConfigs    = 1000
	configsPerFuel = 4
	maxConfigs     = 250_000

	iterationsPerConfig = 8
	maxKeyBytes         = 1 << 26
	// A visit that waits keeps a copy of the terms above the move that led to it.
	maxWaitingTerms = 1 << 20
)

// visit is a configuration at which the schedule has a choice.
type visit struct {
	term   *term
	memory []prim.Value
	spent  int
	route
	successors []edge
}

// edge is a move and the visit that it leads to.
type edge struct {
	move derivation
	to   int
}

// route is the last move of a schedule, and where it was made. The move is nil at the start.
type route struct {
	from int
	move derivation
}

// ending is an outcome and a schedule that leads to it.
type ending struct {
	outcome value.Outcome
	route
	cycle []derivation // the moves that follow, up to a configuration met before
}

// exploration is the graph of the configurations that a program can reach.
type exploration struct {
	config       *config
	limit        int
	visits       []visit
	seen         map[string]int
	nodes        map[ast.Node]uint64
	key          []byte
	memory       []prim.Value
	endings      map[string]ending
	keyBytes     int
	iterations   int
	waitingTerms int
}

// explore follows every schedule of a par program, breadth first. Each may use all the fuel.
func explore(p *ast.Program, start value.State, o eval.Options) *exploration {
	o.Trace = nil
	c := newConfig(p, start, o)
	limit := min(baseConfigs+configsPerFuel*min(c.run.Fuel(), maxConfigs), maxConfigs)
	x := &exploration{
		config: c, limit: limit,
		seen: map[string]int{}, nodes: map[ast.Node]uint64{}, endings: map[string]ending{},
	}
	x.arrive(route{})
	for i := 0; i < len(x.visits); i++ {
		if !x.expand(i) {
			c.run.Rewind(x.visits[i].memory, x.visits[i].spent)
			x.end(c.run.Finish(prim.TooManyConfigs), x.visits[i].route)
			break
		}
	}
	c.Outcome() // passes on the rules of the schedules that did not end
	c.release()
	x.config = nil
	x.findCycle()
	return x
}

// expand makes every move from a visit. It reports false if it met a limit first.
func (x *exploration) expand(i int) bool {
	c, from := x.config, x.visits[i]
	c.run.Rewind(from.memory, from.spent) // which rule reads a variable depends on whether it is set
	c.midAction = false
	for _, move := range c.derive(from.term) {
		if x.exhausted() {
			return false
		}
		c.refocus(from.term)
		c.run.Rewind(from.memory, from.spent)
		c.midAction = false
		c.act(move)
		x.iterations += c.run.Spent() - from.spent
		x.arrive(route{i, move})
	}
	x.visits[i].term, x.visits[i].memory = nil, nil
	x.waitingTerms -= len(from.move)
	return true
}

// act takes a step and those that follow it up to the next choice. Inside a par
// that comes after an assignment or a test: no other step touches memory.
func (c *config) act(move derivation) {
	concurrent := slices.ContainsFunc(move, func(r rule) bool { return r == parLeft || r == parRight })
	c.follow(move)
	for last := move[len(move)-1]; !c.Final(); {
		if !c.midAction && (c.focus.form == parForm || concurrent && (last == assign || last == ifTrue || last == ifFalse)) {
			return
		}
		if axiom, stepped := c.advance(); stepped {
			last = axiom
		}
	}
}

// arrive files the configuration that a route has led to.
func (x *exploration) arrive(r route) {
	c := x.config
	if c.Final() {
		x.end(c.Outcome(), r)
		return
	}
	x.memory = c.run.AppendSnapshot(x.memory[:0])
	x.key = x.appendTerm(appendMemory(x.key[:0], x.memory), c.transientWhole())
	index, seen := x.seen[string(x.key)]
	if !seen {
		index = len(x.visits)
		x.keyBytes += len(x.key)
		x.waitingTerms += len(r.move)
		x.seen[string(x.key)] = index
		x.visits = append(x.visits, visit{term: c.whole(), memory: slices.Clone(x.memory), spent: c.run.Spent(), route: r})
	}
	if r.move != nil {
		x.visits[r.from].successors = append(x.visits[r.from].successors, edge{r.move, index})
	}
}

// exhausted reports whether the search is past a limit: on visits, on their size, or on the iterations of all schedules.
func (x *exploration) exhausted() bool {
	return len(x.visits) > x.limit || x.keyBytes > maxKeyBytes ||
		x.waitingTerms > maxWaitingTerms || x.iterations-iterationsPerConfig*x.limit > x.config.run.Fuel()
}

func (x *exploration) end(o value.Outcome, r route) {
	key := o.Kind.String()
	if o.Ended() {
		key = o.String()
	}
	// Of the reasons not to know, a limit says more than the fuel does.
	if earlier, found := x.endings[key]; !found || earlier.outcome.Limit == "" && o.Limit != "" {
		x.keyBytes += len(key)
		x.endings[key] = ending{outcome: o, route: r}
	}
}

func appendMemory(key []byte, memory []prim.Value) []byte {
	for _, v := range memory {
		n, isSet := v.Int()
		switch word, small := n.Int64(); {
		case !isSet:
			key = append(key, '?')
		case small:
			key = binary.AppendVarint(append(key, 'w'), word)
		default:
			key = append(n.Big().Append(append(key, 'b'), 16), ';')
		}
	}
	return key
}

// appendTerm spells out a term between actions, when its expressions are as in the source.
func (x *exploration) appendTerm(key []byte, t *term) []byte {
	id, known := x.nodes[t.node]
	if !known {
		id = uint64(len(x.nodes))
		x.nodes[t.node] = id
	}
	key = append(binary.AppendUvarint(key, id), byte(t.form))
	if t.form != seqForm && t.form != parForm {
		return key
	}
	for s, progress := range t.progress {
		if key = append(key, byte(progress)); progress == parked {
			key = x.appendTerm(key, t.extra.parked[s])
		}
	}
	return key
}

// sorted returns the endings in the order of their printed outcomes.
func (x *exploration) sorted() []ending {
	return slices.SortedFunc(maps.Values(x.endings), func(a, b ending) int {
		return cmp.Compare(a.outcome.String(), b.outcome.String())
	})
}

// findCycle adds the outcome "diverges" if some schedule comes back to a configuration.
func (x *exploration) findCycle() {
	ways := x.endlessMoves()
	at := slices.IndexFunc(ways, func(n int) bool { return n > 0 })
	if at < 0 {
		return
	}
	e := ending{outcome: value.Outcome{Kind: value.Diverges}, route: x.visits[at].route}
	for met := map[int]bool{}; !met[at]; {
		met[at] = true
		edges := x.visits[at].successors
		next := edges[slices.IndexFunc(edges, func(e edge) bool { return ways[e.to] > 0 })]
		at, e.cycle = next.to, append(e.cycle, next.move)
	}
	x.endings[value.Diverges.String()] = e
}

// endlessMoves counts each visit's moves that start a path without end: those left when dead ends are removed over and over.
func (x *exploration) endlessMoves() []int {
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
	return ways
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
