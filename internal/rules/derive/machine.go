// Package derive runs the judgements and functions of a rules file, from their inputs to all their answers.
package derive

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// A unit of fuel is one use of a judgement or a function. Large terms and integers take more.
const (
	CaseFuel = 10_000    // for a generated case
	RunFuel  = 2_000_000 // for a given one
	// MaxDepth is the most judgements and calls that may be under way at once.
	MaxDepth = 100_000
	// maxStack bounds Go's stack, whose overflow cannot be caught. Its unit is roughly 250 bytes.
	maxStack = 16 * MaxDepth
	// maxRemembered is the number of remembered calls at which they are forgotten, to bound memory.
	maxRemembered = 1 << 18
	// nodesCompared is how many a unit of fuel pays for. Most comparisons end early, at parts that the terms share.
	nodesCompared = 512
)

// Env gives each metavariable its term, by its Slot. One that is not yet known has nil.
type Env = []*term.Term

// Fired is a set of rules. Rule i is number i%256 of set i/256.
type Fired [4]eval.RuleSet

// Has reports whether r is in f.
func (f *Fired) Has(r *spec.Rule) bool { return f[r.Index>>8].Has(uint8(r.Index)) }

func (f *Fired) add(r *spec.Rule) { f[r.Index>>8].Add(uint8(r.Index)) }

// Limit is the error of a run that was cut short, and so decides nothing.
type Limit struct {
	// On is fuel, depth, term size or recursion.
	On string
	// Rule and Equation, if not nil, are those that were under way most often. For Recursion only the innermost is named.
	Rule     *spec.Rule
	Equation *spec.Equation
}

// activity is a judgement that is trying a rule, or a function that is trying an equation.
type activity struct {
	rule     *spec.Rule
	equation *spec.Equation
}

// Recursion is the Limit of a judgement or a function that needs its own answer for the same inputs.
const Recursion = "recursion"

func (l *Limit) Error() string { return "it went past the limit on " + l.On }

// Machine runs one case at a time. It is not safe for concurrent use.
type Machine struct {
	// Fired gains each rule that gives an answer.
	Fired Fired
	// Paths gains each path that is taken.
	Paths Paths
	// Answered, if not nil, gains the position of each rule and equation that gives an answer. Reset leaves it alone.
	Answered map[ast.Pos]bool

	clause        uint32     // a hash of the rule or equation under way
	uses          [256]uint8 // of each clause, by its hash
	fuel, budget  int
	splits, stack int
	proving       bool
	remembered    map[uint64]*call
	active        []activity
	costly        []*bool // by the Index of a function, once it is known
	trail         []int
	spare         Env
	undefined     *Undefined
}

// New returns a machine with some fuel.
func New(fuel int) *Machine {
	return &Machine{fuel: fuel, budget: fuel, remembered: map[uint64]*call{}}
}

// Proving returns a machine that also builds the proofs of its answers.
func Proving(fuel int) *Machine {
	m := New(fuel)
	m.proving = true
	return m
}

// Reset makes m as it was when new.
func (m *Machine) Reset() {
	m.fuel, m.splits, m.clause, m.Fired, m.Paths = m.budget, 0, 0, Fired{}, Paths{}
	clear(m.uses[:])
	if len(m.remembered) > 128 {
		m.remembered = map[uint64]*call{} // clearing a large map would slow every later case
	}
	clear(m.remembered)
}

// Refuel is Reset with another amount of fuel.
func (m *Machine) Refuel(fuel int) {
	m.budget = fuel
	m.Reset()
}

// Used returns the fuel that has been spent.
func (m *Machine) Used() int { return m.budget - m.fuel }

func (m *Machine) spend(fuel int) {
	if m.fuel -= fuel; m.fuel < 0 {
		m.stop("fuel")
	}
}

// bounded returns t, unless it is too large. Shared parts let a term double at each step.
func (m *Machine) bounded(t *term.Term) *term.Term {
	if t != nil && t.Size() > min(max(m.budget, CaseFuel), 1<<20) {
		m.stop("term size")
	}
	return t
}

// equal is term.Equal, which takes long only if the hashes agree.
func (m *Machine) equal(a, b *term.Term) bool {
	if a == b || a.AlphaHash() != b.AlphaHash() {
		return a == b
	}
	m.spend(a.Size() / nodesCompared)
	return term.Equal(a, b)
}

// deepen counts the frames of a call that is about to be made. The caller takes them off m.stack again.
func (m *Machine) deepen(frames int) {
	if m.stack += frames; m.stack > maxStack {
		m.stop("depth")
	}
}

func (m *Machine) enter() {
	if m.spend(1); len(m.active) >= MaxDepth {
		m.stop("depth")
	}
	m.active = append(m.active, activity{})
}

func (m *Machine) leave(caller uint32) { m.active, m.clause = m.active[:len(m.active)-1], caller }

func (m *Machine) answered(at ast.Pos) {
	if m.Answered != nil {
		m.Answered[at] = true
	}
}

func (m *Machine) stop(on string) {
	limit, counts := &Limit{On: on}, map[activity]int{}
	for _, a := range m.active {
		switch counts[a]++; {
		case on == Recursion:
			limit.Rule, limit.Equation = a.rule, a.equation
		case a.rule != nil && counts[a] > max(1, counts[activity{rule: limit.Rule}]):
			limit.Rule = a.rule
		case a.equation != nil && counts[a] > max(1, counts[activity{equation: limit.Equation}]):
			limit.Equation = a.equation
		}
	}
	panic(limit)
}

// limited calls run, and returns the limit that cut it short, if one did.
func (m *Machine) limited(run func()) (limit *Limit) {
	active, trail, stack, clause := len(m.active), len(m.trail), m.stack, m.clause
	defer func() {
		if cause := recover(); cause != nil {
			if limit, _ = cause.(*Limit); limit == nil {
				panic(cause)
			}
			m.active, m.trail, m.stack, m.clause, m.spare = m.active[:active], m.trail[:trail], stack, clause, nil
			clear(m.remembered) // some of them will never finish
		}
	}()
	run()
	return nil
}

// newEnv returns an Env in which nothing is known, and what to give release once that is so again.
func (m *Machine) newEnv(variables int) (env, before Env) {
	if len(m.spare) < variables {
		m.spare = make(Env, max(256, variables))
	}
	before = m.spare
	env, m.spare = before[:variables:variables], before[variables:]
	return env, before
}

func (m *Machine) release(before Env) { m.spare = before }
