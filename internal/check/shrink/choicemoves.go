package shrink

import (
	"math"
	"slices"

	"github.com/semprop/semprop/gen"
)

// descend makes edits that simplify the case until none is left.
func (s *choiceSearch[T]) descend() {
	s.learnEndings()
	s.toFixpoint(s.sweep(s.hoist, s.dropChildren), s.sweep(s.changeValue), s.sweep(s.exchangeChildren))
}

// sweep returns a pass that tries the moves at each node from the root down.
func (s *choiceSearch[T]) sweep(moves ...func(*call) bool) func() {
	return func() {
		for i := 0; i < len(s.at.calls) && !s.spent(); {
			if !slices.ContainsFunc(moves, func(move func(*call) bool) bool { return move(s.at.calls[i]) }) {
				i++
			}
		}
	}
}

// learnEndings finds for each new origin of draws the value that leads to the fewest draws.
func (s *choiceSearch[T]) learnEndings() {
	for _, c := range s.at.calls {
		if _, known := s.ending[c.origin]; known || !c.isDraw() || s.spent() {
			continue
		}
		fewest := math.MaxInt
		for _, value := range append(otherValues(c), c.value) {
			if next, ok := s.edited(s.toEnd, treeEdit{node: c, value: value}); ok && next.draws < fewest {
				s.ending[c.origin], fewest = value, next.draws
			}
		}
	}
}

// otherValues returns all those of a small range. Of a large one it returns ever shorter steps
// towards its ends and its middle, any of which may stand for 0.
func otherValues(c *call) (values []int) {
	const small = 24
	for value := 0; value < c.bound && c.bound <= small; value++ {
		values = append(values, value)
	}
	for _, target := range []int{0, c.bound / 2, c.bound - 1} {
		for step := target - c.value; step != 0 && c.bound > small; step /= 2 {
			values = append(values, c.value+step)
		}
	}
	return values
}

// changeValue gives another value to all the draws that are the same as c, as for a name, or to c alone.
func (s *choiceSearch[T]) changeValue(c *call) bool {
	return slices.ContainsFunc(otherValues(c), func(value int) bool {
		var together []treeEdit
		for _, other := range s.at.calls {
			if other.bound == c.bound && other.value == c.value {
				together = append(together, treeEdit{node: other, value: value})
			}
		}
		return value != c.value && (len(together) > 1 && together[0].node == c && s.try(together...) || s.try(treeEdit{node: c, value: value}))
	})
}

// hoist replaces a call by one of the same function below it: a term by a subterm.
func (s *choiceSearch[T]) hoist(c *call) bool {
	same := callsLike(c, c.appendAll(nil))
	return slices.ContainsFunc(same[1:min(len(same), nearby)], func(inner *call) bool {
		below, hoisted := inner.appendAll(nil), treeEdit{node: c, children: inner.children}
		// A variable may be picked by its place in a scope that has just lost a binder.
		return s.try(hoisted) || s.try(append(fromBound(below), hoisted)...) || s.tryResized(c, len(same)-len(callsLike(c, below)), hoisted)
	})
}

func callsLike(c *call, calls []*call) []*call {
	return slices.DeleteFunc(slices.Clone(calls), func(other *call) bool { return !c.like(other) })
}

// fromBound returns the edits that make some draws keep their distance from their bounds.
func fromBound(calls []*call) (edits []treeEdit) {
	for _, c := range calls {
		if c.isDraw() {
			edits = append(edits, treeEdit{node: c, value: c.value - c.bound})
		}
	}
	return edits
}

// tryResized tries an edit that takes some items out of c, for a generator that draws a size and then fills it.
// It lowers the size: that is the draw just before c or before a call around it. Those between share the size out.
func (s *choiceSearch[T]) tryResized(c *call, items int, edit treeEdit) bool {
	var sizes []*call
	for ; c.parent != nil; c = c.parent {
		if i := slices.Index(c.parent.children, c); i > 0 {
			before := c.parent.children[i-1]
			for len(before.children) == 1 {
				before = before.children[0]
			}
			if before.isDraw() {
				sizes = append(sizes, before)
			}
		}
	}
	for i, size := range sizes {
		if (i == 0 || i == len(sizes)-1) && size.value >= items && s.try(append(fromBound(sizes[:i]), edit, treeEdit{node: size, value: size.value - items})...) {
			return true
		}
	}
	return false
}

// dropChildren deletes all that a call does, or a span of it, such as some iterations of a loop.
func (s *choiceSearch[T]) dropChildren(c *call) bool {
	const few = 8
	for length := len(c.children); length > 0; length = max(length/2, min(length-1, few)) {
		for from := 0; from+length <= len(c.children); from += max(1, length-few) {
			span := c.children[from : from+length]
			iterations := len(slices.DeleteFunc(slices.Clone(span), func(other *call) bool { return other.origin != span[0].origin }))
			shorter := treeEdit{node: c, children: slices.Concat(c.children[:from], c.children[from+length:])}
			first := c.children[slices.IndexFunc(c.children, func(other *call) bool { return other.origin == span[0].origin })]
			if s.try(shorter) || s.tryResized(first, iterations, shorter) {
				return true
			}
		}
	}
	return false
}

func (s *choiceSearch[T]) exchangeChildren(c *call) bool {
	for i := 1; i < len(c.children); i++ {
		a, b := c.children[i-1], c.children[i]
		if a.like(b) && s.try(treeEdit{a, b.value, b.children}, treeEdit{b, a.value, a.children}) {
			return true
		}
	}
	return false
}

// randomWalk leaves a local minimum: it makes a few random edits at a time, and goes on from any
// failing case that is no larger. It reports whether it came to a smaller one.
func (s *choiceSearch[T]) randomWalk() bool {
	const attempts, runs = 3000, 300
	supply := func(o origin) int {
		if s.random.Chance(70) {
			return s.random.Intn(o.bound)
		}
		return s.toEnd(o)
	}
	size, lastRun := s.best.size, s.runs+runs
	for i := 0; i < attempts && s.runs < lastRun && !s.spent() && s.at.draws > 0; i++ {
		edits := make([]treeEdit, 1+s.random.Intn(3))
		for j := range edits {
			edits[j] = s.randomEdit()
		}
		if next, ok := s.edited(supply, edits...); ok && next.size <= size && s.step(next) && next.size < size {
			return true
		}
	}
	return false
}

func (s *choiceSearch[T]) randomEdit() treeEdit {
	c := gen.Pick(s.random, s.at.calls...)
	switch {
	case !c.isDraw() && s.random.Chance(40):
		return treeEdit{node: c}
	case !c.isDraw():
		return treeEdit{node: c, children: gen.Pick(s.random, callsLike(c, s.at.root.appendAll(nil))...).children}
	case s.random.Chance(50):
		return treeEdit{node: c, value: max(0, c.value-1-s.random.Intn(2))}
	}
	return treeEdit{node: c, value: s.random.Intn(c.bound)}
}
