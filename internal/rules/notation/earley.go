package notation

import (
	"cmp"
	"slices"
)

// chart is one run of Earley's algorithm. It keeps predictions as sets of symbols, and looks one token ahead,
// which makes most right recursion linear. It completes short spans first, so it can build trees as it goes.
type chart struct {
	*cfg
	tokens []token
	start  symbol
	// steps is the work that is left.
	steps *int

	// waiting and predicted have an entry for each position that has been passed.
	waiting   [][]item
	predicted []symbolSet
	// items and spans are those that end at the current position. Both are sorted.
	items []item
	spans []span
}

// item is the cheapest way to read the first symbols of a rule, from origin on.
type item struct {
	rule        *cfgRule
	dot, origin int32
	cost        cost
	// rival, if not nil, is other operands that cost the same.
	operands, rival *operands
	ambiguity       *ambiguity
}

// operands is a list of trees, from the last to the first.
type operands struct {
	last   *tree
	before *operands
}

// span is the cheapest way to read a symbol, from origin on. A terminal has no tree.
type span struct {
	symbol    symbol
	origin    int32
	cost      cost
	tree      *tree
	ambiguity *ambiguity
}

// ambiguity is two readings of the same part of a text.
type ambiguity struct{ one, other *tree }

// run returns the span of all the tokens, or else the index of the first that does not fit. It stops if steps run out.
func (c *chart) run() (whole *span, stuck int) {
	c.waiting, c.predicted = [][]item{nil}, []symbolSet{c.corners[c.start]}
	for i, t := range c.tokens {
		if !t.isIn(c.predicted[i]) {
			return nil, i
		}
		for _, class := range t.classes {
			c.complete(span{symbol: class.symbol, origin: int32(i), cost: class.cost})
		}
		for len(c.spans) > 0 && *c.steps > 0 {
			s := c.spans[len(c.spans)-1]
			c.spans = c.spans[:len(c.spans)-1]
			if s.symbol == c.start && s.origin == 0 && i == len(c.tokens)-1 {
				whole = new(s)
			}
			c.complete(s)
		}
		if *c.steps <= 0 {
			return nil, i
		}
		predicted := c.newSet()
		for _, it := range c.items {
			predicted.addAll(c.corners[it.rule.body[it.dot]])
		}
		*c.steps -= len(c.items) * 4 // they take memory
		c.waiting, c.predicted, c.items = append(c.waiting, slices.Clone(c.items)), append(c.predicted, predicted), c.items[:0]
	}
	return whole, len(c.tokens)
}

// complete moves every item that waits for a span past it.
func (c *chart) complete(s span) {
	*c.steps -= 1 + (len(c.waiting[s.origin])+len(c.startingWith[s.symbol]))/8
	for _, it := range c.waiting[s.origin] {
		if it.rule.body[it.dot] == s.symbol {
			c.advance(it, s)
		}
	}
	for _, r := range c.startingWith[s.symbol] {
		if c.predicted[s.origin].has(r.head) {
			c.advance(item{rule: r, origin: s.origin, cost: r.cost}, s)
		}
	}
}

func (c *chart) advance(it item, s span) {
	*c.steps--
	it.dot++
	done := int(it.dot) == len(it.rule.body)
	if next := len(c.waiting); next < len(c.tokens) {
		if done && !c.tokens[next].isIn(c.follow[it.rule.head]) || !done && !c.tokens[next].isIn(c.corners[it.rule.body[it.dot]]) {
			return
		}
	}
	it.cost, it.ambiguity = it.cost+s.cost, cmp.Or(it.ambiguity, s.ambiguity)
	if done && it.dot == 1 && it.rule.label == nil {
		c.addSpan(span{it.rule.head, it.origin, it.cost, s.tree, it.ambiguity})
		return
	}
	*c.steps -= 2
	if s.tree != nil {
		if it.operands = (&operands{s.tree, it.operands}); it.rival != nil {
			it.rival = &operands{s.tree, it.rival}
		}
	}
	if !done {
		c.addItem(it)
		return
	}
	built := span{it.rule.head, it.origin, it.cost, c.build(it, it.operands), it.ambiguity}
	if it.rival != nil && built.ambiguity == nil {
		built.ambiguity = &ambiguity{built.tree, c.build(it, it.rival)}
	}
	c.addSpan(built)
}

func (c *chart) addItem(it item) {
	i, found := slices.BinarySearchFunc(c.items, it, func(a, b item) int {
		return int(cmp.Or(b.origin-a.origin, a.rule.index-b.rule.index, a.dot-b.dot))
	})
	if !found {
		*c.steps -= (len(c.items) - i) / 16
		c.items = slices.Insert(c.items, i, it)
		return
	}
	switch old := &c.items[i]; {
	case it.cost < old.cost:
		*old = it
	case it.cost > old.cost || old.rival != nil || old.ambiguity != nil:
	case sameOperands(old.operands, it.operands):
		*old = it
	default:
		old.rival = it.operands
	}
}

func (c *chart) addSpan(s span) {
	i, found := slices.BinarySearchFunc(c.spans, s, func(a, b span) int {
		return int(cmp.Or(a.origin-b.origin, c.rank[b.symbol]-c.rank[a.symbol]))
	})
	if !found {
		*c.steps -= (len(c.spans) - i) / 16
		c.spans = slices.Insert(c.spans, i, s)
		return
	}
	switch old := &c.spans[i]; {
	case s.cost < old.cost:
		*old = s
	case s.cost > old.cost || old.ambiguity != nil:
	case same(old.tree, s.tree) || moreSpecific(s.tree, old.tree):
		*old = s
	case !moreSpecific(old.tree, s.tree):
		old.ambiguity = &ambiguity{old.tree, s.tree}
	}
}

func sameOperands(a, b *operands) bool {
	return a == b || same(a.last, b.last) && sameOperands(a.before, b.before)
}

// build returns the tree of a complete item.
func (c *chart) build(it item, from *operands) *tree {
	if it.rule.label == nil {
		return from.last
	}
	*c.steps -= 4
	t := &tree{label: *it.rule.label, at: c.tokens[it.origin].at}
	for ; from != nil; from = from.before {
		t.args, t.depth = append(t.args, from.last), max(t.depth, from.last.depth+1)
	}
	slices.Reverse(t.args)
	if t.form <= number {
		for _, part := range c.tokens[it.origin:len(c.waiting)] {
			t.text += part.text
		}
	}
	return t
}
