package sos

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

// The limit on the configurations that Explore visits, which grows with the fuel up to the most.
const (
	baseConfigs    = 1000
	configsPerFuel = 4
	maxConfigs     = 250_000
)

var tooManyConfigs = prim.Limit("configurations")

// visit is a configuration at which the schedule has a choice.
type visit struct {
	term   *term
	memory []prim.Value
	laps   int
	route
	successors []edge
}

// edge is a move and the visit that it leads to.
type edge struct {
	move Derivation
	to   int
}

// route is the last move of a schedule, and where it was made. The move is nil at the start.
type route struct {
	from int
	move Derivation
}

// ending is an outcome and a schedule that leads to it.
type ending struct {
	outcome value.Outcome
	route
	cycle []Derivation // the moves that follow, up to a configuration met before
}

// Exploration is the graph of the configurations that a program can reach.
type Exploration struct {
	program *ast.Program
	start   value.State
	options eval.Options

	config   *Config
	limit    int
	visits   []visit
	seen     map[string]int
	nodes    map[ast.Node]uint64
	key      []byte
	endings  map[string]ending
	keyBytes int
	stopped  bool
}

// Explore follows every schedule of a par program, breadth first. Each may use all the fuel.
func Explore(p *ast.Program, start value.State, o eval.Options) *Exploration {
	o.Fuel, o.Trace = cmp.Or(max(o.Fuel, 0), eval.DefaultFuel), nil
	x := &Exploration{
		program: p, start: start, options: o,
		limit: min(baseConfigs+configsPerFuel*min(o.Fuel, maxConfigs), maxConfigs),
		seen:  map[string]int{}, nodes: map[ast.Node]uint64{}, endings: map[string]ending{},
	}
	x.config = x.begin(nil)
	x.arrive(route{})
	for i := 0; i < len(x.visits) && !x.stopped; i++ {
		x.expand(i)
	}
	x.config.Outcome() // passes on the rules of the schedules that did not end
	x.findCycle()
	return x
}

// begin starts a run whose fuel is the budget for all schedules together.
func (x *Exploration) begin(trace *eval.Trace) *Config {
	o := x.options
	o.Fuel, o.Trace = max(o.Fuel, o.Fuel+8*x.limit), trace
	return Start(x.program, x.start, o)
}

func (x *Exploration) expand(i int) {
	c, from := x.config, x.visits[i]
	c.midAction = false
	for _, move := range c.derive(from.term) {
		c.refocus(from.term)
		c.run.Restore(from.memory)
		c.laps, c.midAction = from.laps, false
		x.act(c, move)
		x.arrive(route{i, move})
	}
	x.visits[i].term, x.visits[i].memory = nil, nil
}

// act takes a step and those that follow it up to the next choice. Inside a par
// that comes after an assignment or a test: no other step touches memory.
func (x *Exploration) act(c *Config, move Derivation) {
	const actions ruleSet = 1<<assign | 1<<ifTrue | 1<<ifFalse
	concurrent := slices.ContainsFunc(move, func(r rule) bool { return r == parLeft || r == parRight })
	c.follow(move)
	for last := move[len(move)-1]; !c.Final() && c.laps <= x.options.Fuel; {
		if !c.midAction && (c.focus.form == parForm || concurrent && actions&(1<<last) != 0) {
			return
		}
		if axiom, stepped := c.advance(); stepped {
			last = axiom
		}
	}
}

// arrive files the configuration that a route has led to.
func (x *Exploration) arrive(r route) {
	c := x.config
	switch {
	case c.laps > x.options.Fuel:
		x.end(c.run.Finish(prim.OutOfFuel), r)
		return
	case c.Final() && c.root.progress[first] == raised && c.raised == prim.OutOfFuel:
		x.stop(tooManyConfigs, r)
		return
	case c.Final():
		x.end(c.Outcome(), r)
		return
	}
	whole, memory := c.whole(), c.run.Snapshot()
	x.key = x.appendTerm(appendMemory(x.key[:0], memory), whole)
	index, seen := x.seen[string(x.key)]
	if !seen {
		index = len(x.visits)
		if stop := x.room(); stop != nil {
			x.stop(stop, r)
			return
		}
		x.seen[string(x.key)] = index
		x.visits = append(x.visits, visit{term: whole, memory: memory, laps: c.laps, route: r})
	}
	if r.move != nil {
		x.visits[r.from].successors = append(x.visits[r.from].successors, edge{r.move, index})
	}
}

// room returns the limit that one more visit would pass, or nil.
func (x *Exploration) room() *prim.Stop {
	const maxKeyBytes = 1 << 26
	if x.keyBytes += len(x.key); len(x.visits) == x.limit || x.keyBytes > maxKeyBytes {
		return tooManyConfigs
	}
	return nil
}

func (x *Exploration) stop(limit *prim.Stop, r route) {
	x.stopped = true
	x.end(x.config.run.Finish(limit), r)
}

func (x *Exploration) end(o value.Outcome, r route) {
	o.Fuel = min(x.config.laps, x.options.Fuel)
	key := o.Kind.String()
	if o.Ended() {
		key = o.String()
	}
	// Of the reasons not to know, a limit says more than the fuel does.
	if earlier, found := x.endings[key]; !found || earlier.outcome.Limit == "" && o.Limit != "" {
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
func (x *Exploration) appendTerm(key []byte, t *term) []byte {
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

func (x *Exploration) sorted() []ending {
	return slices.SortedFunc(maps.Values(x.endings), func(a, b ending) int {
		return cmp.Compare(a.outcome.String(), b.outcome.String())
	})
}

// Outcomes returns the outcomes of all schedules, in the order of their printed forms.
func (x *Exploration) Outcomes() []value.Outcome {
	var outcomes []value.Outcome
	for _, e := range x.sorted() {
		outcomes = append(outcomes, e.outcome)
	}
	return outcomes
}
