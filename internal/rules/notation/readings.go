package notation

import (
	"cmp"
	"slices"
)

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

// addItem keeps the cheapest reading of an item, and addSpan that of a span.
func (c *chart) addItem(it item) {
	c.fruitless = c.fruitless[:0]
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
		c.firstAmbiguity = cmp.Or(c.firstAmbiguity, old.ambiguity)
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
