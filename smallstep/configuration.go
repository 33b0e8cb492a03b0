package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// Configuration is a term and a memory. Taking a step changes it in place.
type Configuration struct{ config *config }

// Start returns the first configuration of a run. The error is that of Supports.
func Start(p *ast.Program, start value.State, o eval.Options) (*Configuration, error) {
	if err := Supports(p.Dialect); err != nil {
		return nil, err
	}
	return &Configuration{newConfig(p, start, o)}, nil
}

// Final reports whether the run is over: the term is a value, skip or an error,
// or the run is out of fuel, past a limit, or known never to end.
func (c *Configuration) Final() bool { return c.config.Final() }

// Outcome returns how the run ended. Before it has, that is unknown, with the state so far.
func (c *Configuration) Outcome() value.Outcome { return c.config.Outcome() }

// Step takes the step that Run would and returns the name of its axiom, or "" if c is final.
// After a Take, it keeps to the side of a par that last moved, until that side ends.
func (c *Configuration) Step() string { return c.config.Step() }

// Successors returns every step that the rules allow from c, found by trying each
// rule on the whole term. A step is given by the names of the rules that derive
// it: congruence rules from the outside in, then an axiom. c does not change.
func (c *Configuration) Successors() [][]string {
	derivations := c.config.successors()
	names := make([][]string, len(derivations))
	for i, d := range derivations {
		names[i] = make([]string, len(d))
		for k, r := range d {
			names[i][k] = r.String()
		}
	}
	return names
}

// Take takes the step at an index of Successors. It panics if the index is out of range.
func (c *Configuration) Take(successor int) {
	d := c.config.successors()[successor]
	c.config.reschedule()
	c.config.follow(d)
}

// String returns c as "⟨term, state⟩", abridged if it is large.
func (c *Configuration) String() string {
	state, term := c.config.show()
	return "⟨" + term + ", " + state + "⟩"
}
