// Package derive runs the judgements and functions of a rules file, from their inputs to all their answers.
package derive

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// A unit of fuel is one use of a judgement or a function. Large terms and integers take more.
const (
	CaseFuel = 10_000    // for a generated case
	RunFuel  = 2_000_000 // for a given one
	// MaxDepth is the most judgements and calls that may be under way at once.
	MaxDepth = 100_000
	// maxStack bounds Go's stack, whose overflow cannot be caught. It is in frames of roughly 250 bytes.
	// A judgement or a call holds some while it runs, and a premise while those after it run.
	maxStack, callFrames, premiseFrames, stepsFrames = 17 * MaxDepth, 5, 5, 8
	// maxRemembered is the number of remembered calls at which they are forgotten, to bound memory.
	maxRemembered = 1 << 18
	// nodesCompared is how many a unit of fuel pays for. Most comparisons end early, at parts that the terms share.
	nodesCompared = 512
)

// Env gives each metavariable its term, by its Slot. One that is not yet known has nil.
type Env = []*term.Term

// Fired is a set of rules. Rule i is number i%256 of set i/256.
type Fired [4]eval.RuleSet

func (f *Fired) add(r *spec.Rule) { f[r.Index>>8].Add(uint8(r.Index)) }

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
	remembered    table[call]
	active        []activity
	trail         []int
	spare         Env
	undefined     *Undefined
	arenas
}

// arenas hold what a machine makes. They are open only during a test that returns none of it.
type arenas struct {
	terms   term.Arena
	calls   generic.Arena[entry[call]]
	reached generic.Arena[entry[reached]]
	parts   generic.Arena[part]
	frames  generic.Arena[frame]
}

func (a *arenas) allArenas() [6]generic.AnyArena {
	return [...]generic.AnyArena{&a.terms.Terms, &a.terms.Lists, &a.calls, &a.reached, &a.parts, &a.frames}
}

// New returns a machine with some fuel.
func New(fuel int) *Machine {
	m := &Machine{}
	m.Refuel(fuel)
	return m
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
	m.remembered.clear()
}

// Refuel is Reset with another amount of fuel.
func (m *Machine) Refuel(fuel int) {
	m.budget = fuel
	m.Reset()
}

// Used returns the fuel that has been spent.
func (m *Machine) Used() int { return m.budget - m.fuel }

func (m *Machine) answered(at ast.Pos) {
	if m.Answered != nil {
		m.Answered[at] = true
	}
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
