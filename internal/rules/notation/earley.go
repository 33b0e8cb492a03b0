package notation

import (
	"cmp"
	"slices"
)

// chart is one run of Earley's algorithm. It keeps predictions as sets of symbols, and completes short spans
// first, so it can build trees as it goes. Looking one token ahead, and remembering dead ends, makes right recursion linear.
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
	// fruitless are the spans completed since an item was last added, and deadEnds those of earlier positions.
	fruitless []deadEnd
	deadEnds  map[deadEnd]bool
	// firstAmbiguity may be in a part that no reading of the whole has.
	firstAmbiguity *ambiguity
}

// deadEnd is a span that leads to nothing before some kind of token, wherever it ends.
type deadEnd struct {
	symbol symbol
	origin int32
	before uint64
}

// run returns the span of all the tokens, or else the index of the first that does not fit. It stops if steps run out.
func (c *chart) run() (whole *span, stuck int) {
	c.waiting, c.predicted = [][]item{nil}, []symbolSet{c.corners[c.start]}
	c.deadEnds = map[deadEnd]bool{}
	for i, t := range c.tokens {
		if !t.isIn(c.predicted[i]) {
			return nil, i
		}
		for _, class := range t.classes {
			c.complete(span{symbol: class.symbol, origin: int32(i), cost: class.cost})
		}
		whole = c.completeSpans()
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

// completeSpans returns the span of all the tokens, if they have been passed and there is one.
func (c *chart) completeSpans() (whole *span) {
	next, before := len(c.waiting), uint64(0)
	if next < len(c.tokens) {
		before = c.tokens[next].kind()
	}
	for c.fruitless = c.fruitless[:0]; len(c.spans) > 0 && *c.steps > 0; {
		s := c.spans[len(c.spans)-1]
		c.spans = c.spans[:len(c.spans)-1]
		if s.symbol == c.start && s.origin == 0 && next == len(c.tokens) {
			whole = new(s)
		}
		if end := (deadEnd{s.symbol, s.origin, before}); !c.deadEnds[end] {
			c.fruitless = append(c.fruitless, end)
			c.complete(s)
		}
	}
	const worthRemembering = 8
	if len(c.fruitless) >= worthRemembering && next < len(c.tokens) {
		for _, end := range c.fruitless {
			c.deadEnds[end] = true
		}
	}
	return whole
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
