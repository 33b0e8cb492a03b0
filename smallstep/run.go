package smallstep

import (
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// config is a term and a memory. Taking a step changes it in place.
type config struct {
	focus      *term // the root, once the configuration is final
	allowed    rule  // or anyRule, or noRule
	applied    rule
	fitting    ruleSet
	raised     *prim.Stop
	midAction  bool // see parallel
	functional bool // the program is an expression, and goes by substitution
	terms      int  // in the chain of spares that starts at the root
	sweeper    prim.Sweeper[binding]
	run        prim.Run
	root       term
	names      *names
	copies     []termCopy // storage for transientWhole
	goals      []*goal    // storage for derive
}

// A run reuses the storage of an earlier one, unless that was deep or long.
const maxPooledTerms = 256

var pool = sync.Pool{New: func() any { return new(config) }}

// Run takes steps from a state until the configuration is final. Under par, the left side goes first.
// The outcome in a dialect that Supports refuses is unknown.
func Run(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	if Supports(p.Dialect) != nil {
		return value.Outcome{Kind: value.Unknown, Limit: "smallstep's dialects"}
	}
	c := newConfig(p, start, o)
	for o.Trace != nil && !o.Trace.Cut && !c.Final() {
		c.Step()
	}
	c.tryRules(true)
	if !c.Final() {
		c.halt(prim.NoRule)
	}
	outcome := c.Outcome()
	c.release()
	return outcome
}

// release ends the use of c.
func (c *config) release() {
	if c.terms <= maxPooledTerms && c.run.Reusable() {
		pool.Put(c)
	}
}

func newConfig(p *ast.Program, start value.State, o eval.Options) *config {
	c := pool.Get().(*config)
	c.start(p, start, o)
	return c
}

func (c *config) start(p *ast.Program, start value.State, o eval.Options) {
	c.run.Start(p, start, o)
	c.focus, c.allowed, c.raised, c.midAction, c.names = &c.root, anyRule, nil, false, nil
	c.root.progress[first] = unreduced
	c.prepare(&c.root, first)
	program := c.enter(&c.root, first)
	if c.functional = feature.Functional.In(p.Dialect.Lang); c.functional {
		c.rewrite(program, p.Body.(ast.Expr))
	} else {
		c.becomeStmt(program, p.Body.(ast.Stmt))
		program.topLevel = true
	}
	if o.Trace != nil {
		c.record("")
	}
}

// Final reports whether the run is over: the term is a value, skip or an error, or a budget is spent.
func (c *config) Final() bool { return c.focus == &c.root }

// advance uses the first allowed rule that fits the focus. It returns the rule if it was an axiom, which completes a step.
func (c *config) advance() (axiom rule, stepped bool) {
	var sides string
	if c.run.Trace != nil {
		sides = c.sidesOfPar()
	}
	if c.tryRules(false); c.applied == noRule {
		c.halt(prim.NoRule)
		return 0, false
	}
	if c.run.Fired.Add(uint8(c.applied)); c.applied.isCongruence() {
		return 0, false
	}
	c.midAction = c.applied.isInterior()
	if c.run.Trace != nil {
		c.record(sides + c.applied.String())
	}
	return c.applied, true
}

// Step takes the step that Run would, and returns the name of its axiom, or "" if there is none.
func (c *config) Step() string {
	for !c.Final() {
		if axiom, stepped := c.advance(); stepped {
			return axiom.String()
		}
	}
	return ""
}

// Outcome returns how the run ended. Before it has, that is unknown, with the state so far.
func (c *config) Outcome() value.Outcome {
	switch {
	case !c.Final():
		return c.run.Finish(prim.Limit("steps"))
	case c.root.progress[first] == raised:
		return c.run.Finish(c.raised)
	}
	return c.run.FinishWith(c.root.value[first], nil)
}
