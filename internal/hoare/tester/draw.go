package tester

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// The longest array that is drawn, and that the search makes to meet a condition.
const (
	maxDrawnLength = 300
	maxLength      = 100_000
)

// A trend gives the next element of an array.
type trend func(before []value.Int) value.Int

// startingState draws the inputs. The arrays often have one length, and the integers are often their indexes or elements.
func (c *chooser) startingState() value.State {
	state := c.State()
	if len(c.arrays) == 0 {
		return state
	}
	c.trends = map[ast.Name]trend{}
	var drawn [][]value.Int
	length := c.length()
	for _, name := range c.arrays {
		if c.random.OneIn(3) {
			length = c.length()
		}
		c.trends[name] = c.trend()
		elements := c.rearranged(c.resized(name, nil, length), drawn)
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
	if n, _ := kit.Pick(c.random, c.constants...).Int64(); 0 < n && n < maxDrawnLength && c.longest > 4 && c.random.OneIn(12) {
		return int(n) + c.random.Intn(3)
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

// resized returns an array of another length. Without a chooser, it grows by repeating its last element.
func (c *chooser) resized(name ast.Name, elements []value.Int, length int) []value.Int {
	elements = slices.Clone(elements[:min(length, len(elements))])
	for len(elements) < length {
		var next value.Int
		if c != nil {
			next = c.trends[name](elements)
		} else if len(elements) > 0 {
			next = elements[len(elements)-1]
		}
		elements = append(elements, next)
	}
	return elements
}

// rearranged now and then makes elements a permutation of their indexes, symmetric, like another array, or shuffled.
func (c *chooser) rearranged(elements []value.Int, others [][]value.Int) []value.Int {
	switch c.random.Weighted(14, 1, 1, 2, 2) {
	case 0:
		return elements
	case 1:
		for i := range elements {
			elements[i] = kit.Int(i)
		}
	case 2:
		for i := range len(elements) / 2 {
			elements[len(elements)-1-i] = elements[i]
		}
		return elements
	case 3:
		if len(others) > 0 {
			copy(elements, kit.Pick(c.random, others...))
		}
		return elements
	}
	for i := range elements {
		j := c.random.Intn(i + 1)
		elements[i], elements[j] = elements[j], elements[i]
	}
	return elements
}
