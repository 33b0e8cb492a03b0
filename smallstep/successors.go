package smallstep

import (
	"slices"

	"github.com/semprop/semprop/internal/feature"
)

// derivation proves one step: congruence rules from the root inwards, then an axiom.
type derivation []rule

// termCopy is a term with storage for its own extra.
type termCopy struct {
	term  term
	extra extra
}

// whole returns the term of a configuration that is not final, with its focus put
// back in its context. It builds that in storage, as far as there is any.
func (c *config) whole(storage []termCopy) *term {
	var inner *term
	for t := c.focus; t != &c.root; t = t.outer {
		if len(storage) == 0 {
			storage = make([]termCopy, 1)
		}
		enclosing := &storage[0]
		storage = storage[1:]
		enclosing.term.copyFrom(t)
		if inner != nil {
			enclosing.term.park(t.hole, inner, &enclosing.extra)
		}
		inner = &enclosing.term
	}
	return inner
}

// briefly is whole for a term that is not needed after the next call.
func (c *config) briefly() *term {
	c.copies = slices.Grow(c.copies, c.terms)
	return c.whole(c.copies[:c.terms])
}

// refocus makes a whole term the focus.
func (c *config) refocus(whole *term) {
	c.focus, c.root.progress[first] = c.root.spare, unreduced
	c.focus.copyFrom(whole)
}

// successors returns a derivation for every step that the rules allow. It
// starts from the whole term and tries each rule, wherever the focus is.
func (c *config) successors() []derivation {
	if c.Final() {
		return nil
	}
	return c.derive(c.briefly())
}

// goal is a subterm that has to step, and the congruence rule that asks it to.
type goal struct {
	term          term
	via           rule
	parent, depth int
}

func (c *config) derive(whole *term) []derivation {
	focus, terms := c.focus, c.terms
	defer func() { c.focus, c.terms, c.allowed = focus, terms, anyRule }()

	var found []derivation
	goals := append(c.goals[:0], goal{term: *whole})
	for i := 0; i < len(goals); i++ {
		t := &c.scratch[0]
		*t = goals[i].term
		t.spare = &c.scratch[1]
		c.focus, c.allowed, c.fitting = t, noRule, ruleSet{}
		c.tryRules(false)
		for r := range c.fitting.all {
			if !r.isCongruence() {
				found = append(found, derivationOf(goals, i, r))
				continue
			}
			// A congruence rule changes nothing but the focus.
			c.focus, c.allowed = t, r
			c.tryRules(false)
			goals = append(goals, goal{*c.focus, r, i, goals[i].depth + 1})
		}
	}
	c.goals = goals
	slices.SortFunc(found, slices.Compare)
	return found
}

func derivationOf(goals []goal, last int, axiom rule) derivation {
	d := make(derivation, goals[last].depth+1)
	d[len(d)-1] = axiom
	for g := &goals[last]; g.depth > 0; g = &goals[g.parent] {
		d[g.depth-1] = g.via
	}
	return d
}

// reschedule puts the focus on the whole term, so that either side of a par can go next.
// A loop that then comes back to the same memory need not go round for ever.
func (c *config) reschedule() {
	c.refocus(c.whole(nil))
	if feature.Interleaving.In(c.run.Dialect.Lang) {
		c.run.ForgetLoops()
	}
}

func (c *config) follow(d derivation) {
	for _, r := range d {
		if c.allowed = r; !c.Final() {
			c.advance()
		}
	}
	c.allowed = anyRule
}
