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

// whole returns the term of a configuration that is not final, with its focus put back in its context.
func (c *config) whole() *term { return c.wholeIn(make([]termCopy, c.depth())) }

// transientWhole is whole for a term that is not needed after the next call.
func (c *config) transientWhole() *term {
	c.copies = slices.Grow(c.copies, c.terms)
	return c.wholeIn(c.copies[:c.terms])
}

func (c *config) wholeIn(storage []termCopy) (inner *term) {
	for t := c.focus; t != &c.root; t, storage = t.outer, storage[1:] {
		enclosing := &storage[0]
		enclosing.term.copyFrom(t)
		if inner != nil {
			enclosing.term.park(t.hole, inner, &enclosing.extra)
		}
		inner = &enclosing.term
	}
	return inner
}

// depth returns the number of terms from the focus outwards.
func (c *config) depth() (n int) {
	for t := c.focus; t != &c.root; t = t.outer {
		n++
	}
	return n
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
	return c.derive(c.transientWhole())
}

// goal is a subterm that has to step, and the congruence rule that asks it to.
type goal struct {
	term   term
	via    rule
	parent *goal
	depth  int
}

func (c *config) derive(whole *term) []derivation {
	focus, terms := c.focus, c.terms
	defer func() { c.focus, c.terms, c.allowed = focus, terms, anyRule }()

	var found []derivation
	c.goal(0).term.copyFrom(whole)
	for i, count := 0, 1; i < count; i++ {
		g := c.goals[i]
		c.focus, c.allowed, c.fitting = &g.term, noRule, ruleSet{}
		c.tryRules(false)
		for r := range c.fitting.all {
			if !r.isCongruence() {
				found = append(found, g.derivation(r))
				continue
			}
			// A congruence rule changes nothing but the focus, which it puts in the spare.
			premise := c.goal(count)
			premise.via, premise.parent, premise.depth = r, g, g.depth+1
			c.focus, c.allowed, g.term.spare = &g.term, r, &premise.term
			c.tryRules(false)
			count++
		}
	}
	slices.SortFunc(found, slices.Compare)
	return found
}

// goal returns the storage for the ith goal of a search. Those before it have theirs.
func (c *config) goal(i int) *goal {
	if i == len(c.goals) {
		c.goals = append(c.goals, new(goal))
	}
	return c.goals[i]
}

// derivation returns the rules that lead to g, and then an axiom.
func (g *goal) derivation(axiom rule) derivation {
	d := make(derivation, g.depth+1)
	for d[g.depth] = axiom; g.parent != nil; g = g.parent {
		d[g.depth-1] = g.via
	}
	return d
}

// reschedule puts the focus on the whole term, so that either side of a par can go next.
// A loop that then comes back to the same memory need not go round for ever.
func (c *config) reschedule() {
	c.refocus(c.whole())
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
