// Package eval holds what every semantics takes and gives besides a program
// and an outcome: the options of a run, named rules, and traces.
package eval

import "github.com/semprop/semprop/ast"

// DefaultFuel is the fuel of a run whose Options give none.
const DefaultFuel = 10_000_000

// Options are the settings of one run. The zero value is ready to use.
type Options struct {
	// Fuel bounds the loop iterations and calls, which every semantics counts
	// alike. Evaluating an argument that was passed by name counts as a call.
	Fuel int
	// MaxWidth makes the outcome unknown once an integer needs more bits than
	// this in two's complement. If it is 0, the limit is 2^20.
	MaxWidth int
	// Fired, if not nil, gains the rules that the run used.
	Fired *RuleSet
	// Trace, if not nil, receives an account of the run.
	Trace *Trace
}

// Rule is a named rule of a semantics.
type Rule struct {
	Name string
	// Applies reports whether some program of a dialect can use the rule.
	Applies func(ast.Dialect) bool
}

// RuleSet is a set of the rules of one semantics, each known by its index in
// that semantics' Rules. The zero value is empty.
type RuleSet struct{ bits [4]uint64 }

// Add puts a rule in s.
func (s *RuleSet) Add(rule uint8) { s.bits[rule>>6] |= 1 << (rule & 63) }

// Has reports whether a rule is in s.
func (s *RuleSet) Has(rule uint8) bool { return s.bits[rule>>6]>>(rule&63)&1 != 0 }

// Merge puts the rules of t in s.
func (s *RuleSet) Merge(t *RuleSet) {
	for i, word := range t.bits {
		s.bits[i] |= word
	}
}
