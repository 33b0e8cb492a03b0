package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// The longest array that is drawn, and the longest that the search makes to meet a condition.
const (
	maxDrawnLength = 300
	maxGrownLength = 100_000
)

// maxLength keeps arrays short unless the triple has constants that may call for long ones.
func (p *profile) maxLength() int {
	longest := 32
	for _, constant := range p.constants {
		if n, fits := constant.Int64(); fits && n <= maxGrownLength {
			longest = max(longest, min(4*int(max(n, 0)), maxGrownLength))
		}
	}
	return longest
}

// A shape is how one case draws an array, at any length.
type shape struct {
	next    trend
	arrange func(elements []value.Int)
}

// A trend gives the next element of an array.
type trend func(before []value.Int) value.Int

// startingState draws the inputs. The arrays often have one length, and the integers are often their indexes or elements.
func (c *chooser) startingState() value.State {
	state := c.State()
	if len(c.arrays) == 0 {
		return state
	}
	c.shapes = map[ast.Name]shape{}
	var drawn [][]value.Int
	length := c.length()
	for _, name := range c.arrays {
		if c.random.OneIn(3) {
			length = c.length()
		}
		c.shapes[name] = shape{c.trend(), c.arrangement(drawn)}
		elements := c.resized(name, nil, length)
		drawn, state = append(drawn, elements), state.With(name, value.Array(elements))
	}
	for _, name := range c.profile.Inputs {
		elements, n := kit.Pick(c.random, drawn...), state.Int(name)
		switch way := c.random.Weighted(4, 2, 3, 3); {
		case way == 1:
			n = kit.Int(len(elements) - c.random.Intn(3)/2)
		case way == 2:
			n = kit.Int(c.random.Intn(len(elements) + 1))
		case way == 3 && len(elements) > 0:
			n = kit.Plus(kit.Pick(c.random, elements...), kit.Pick(c.random, 0, 0, 0, 0, 1, -1))
		}
		state = state.With(name, value.Of(n))
	}
	return state
}

// length is mostly small, but may pass a constant of the triple.
func (c *chooser) length() int {
	if n, _ := kit.Pick(c.random, c.constants...).Int64(); -maxDrawnLength < n && n < maxDrawnLength && c.longest > 2 && c.random.OneIn(12) {
		return int(max(n, -n)) + c.random.Intn(3)
	}
	return c.random.Intn(min(c.longest, []int{3, 6, 10, 24}[c.random.Weighted(6, 8, 5, 1)]) + 1)
}

func (c *chooser) trend() trend {
	switch c.random.Weighted(4, 2, 3, 4) {
	case 0:
		return func([]value.Int) value.Int { return c.Number() }
	case 1: // a few values, so that many are equal
		values := []value.Int{c.Number(), c.Number(), c.Number()}[:c.random.Between(1, 3)]
		return func([]value.Int) value.Int { return kit.Pick(c.random, values...) }
	case 2:
		least, spread := kit.Pick(c.random, 0, 0, 1, -1), kit.Pick(c.random, 1, 2, 4, 10, 100)
		return func([]value.Int) value.Int { return kit.Int(least + c.random.Intn(spread+1)) }
	}
	sign, least, spread := kit.Pick(c.random, 1, 1, 1, -1), c.random.Intn(2), kit.Pick(c.random, 1, 2, 3, 10)
	return func(before []value.Int) value.Int {
		if len(before) == 0 {
			return c.Number()
		}
		return kit.Plus(before[len(before)-1], sign*(least+c.random.Intn(spread)))
	}
}

// resized returns an array of another length. Without a chooser it can only be shorter.
func (c *chooser) resized(name ast.Name, elements []value.Int, length int) []value.Int {
	elements = slices.Clone(elements[:min(length, len(elements))])
	if c == nil {
		return elements
	}
	for len(elements) < length {
		elements = append(elements, c.shapes[name].next(elements))
	}
	c.shapes[name].arrange(elements)
	return elements
}

// arrangement now and then makes an array a permutation of its indexes, symmetric, like another array, or shuffled.
func (c *chooser) arrangement(others [][]value.Int) func([]value.Int) {
	shuffle := func(elements []value.Int) {
		for i := range elements {
			j := c.random.Intn(i + 1)
			elements[i], elements[j] = elements[j], elements[i]
		}
	}
	switch c.random.Weighted(14, 1, 1, kit.If(len(others) > 0, 2), 2) {
	case 1:
		return func(elements []value.Int) {
			for i := range elements {
				elements[i] = kit.Int(i)
			}
			shuffle(elements)
		}
	case 2:
		return func(elements []value.Int) {
			for i := range len(elements) / 2 {
				elements[len(elements)-1-i] = elements[i]
			}
		}
	case 3:
		other := kit.Pick(c.random, others...)
		return func(elements []value.Int) { copy(elements, other) }
	case 4:
		return shuffle
	}
	return func([]value.Int) {}
}
