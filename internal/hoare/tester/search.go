package tester

import (
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

// The limits of the search for one input.
const (
	maxSearchRuns  = 300
	maxSearchWork  = 1 << 20
	maxSecantSteps = 24
	maxPinned      = 4
	maxCoordinates = 6
)

// coordinate is one number of an input.
type coordinate struct {
	kind  coordinateKind
	name  ast.Name
	index int // of an element or a choice
}

type coordinateKind uint8

const (
	ofVariable coordinateKind = iota
	ofChoice
	ofElement
	ofLength
)

func (in Input) get(c coordinate) value.Int {
	switch c.kind {
	case ofChoice:
		return in.Choices[c.index]
	case ofElement:
		return elementsOf(in.State, c.name)[c.index]
	case ofLength:
		return value.NewInt(int64(len(elementsOf(in.State, c.name))))
	}
	return in.State.Int(c.name)
}

// with returns an input with one number changed, and the value that it got: a length has limits.
func (s *search) with(in Input, c coordinate, n value.Int) (Input, value.Int) {
	switch elements := elementsOf(in.State, c.name); c.kind {
	case ofVariable:
		in.State = in.State.With(c.name, value.Of(n))
	case ofChoice:
		in.Choices = slices.Clone(in.Choices)
		in.Choices[c.index] = n
	case ofElement:
		elements = slices.Clone(elements)
		elements[c.index] = n
		in.State = in.State.With(c.name, value.Array(elements))
	case ofLength:
		length, fits := n.Int64()
		if !fits || length < 0 || length > int64(max(s.maxLength, len(elements))) {
			length = int64(max(len(elements)*n.Sign(), 0))
		}
		in.State = in.State.With(c.name, value.Array(s.hooks.chooser.resized(c.name, elements, int(length))))
		n = value.NewInt(length)
	}
	return in, n
}

// search moves an input that is ruled out until it is not.
//
// It takes the unmet conditions in order, and solves each for one number by the
// secant method. That is exact for a linear condition, however large its
// constants and whatever assignments come before it. If the move breaks earlier
// conditions, they are solved again for other numbers.
type search struct {
	runner     *Runner
	inputs     []ast.Name
	random     *kit.Source
	hooks      Hooks
	fuel       int
	maxLength  int // that an array is grown to
	runs, work int
}

func (s *search) run(in Input) Result {
	result := s.runner.Try(in, s.fuel, s.hooks)
	s.runs++
	s.work += result.work
	return result
}

func (s *search) exhausted() bool { return s.runs >= maxSearchRuns || s.work >= maxSearchWork }

// meet returns a run that is not ruled out, if it finds one that leaves the pinned numbers alone.
func (s *search) meet(in Input, pinned ...coordinate) (Result, bool) {
	return s.reach(in, math.MaxInt, pinned)
}

func (s *search) reach(in Input, progress int, pinned []coordinate) (Result, bool) {
	result, moved := s.run(in), true
	for moved && result.miss.progress < progress {
		// An earlier condition stops the run before it uses all its choices.
		if len(result.Choices) < len(in.Choices) {
			result.Choices = append(slices.Clip(result.Choices), in.Choices[len(result.Choices):]...)
		}
		result, moved = s.advance(result, pinned)
	}
	return result, moved
}

func (s *search) advance(from Result, pinned []coordinate) (Result, bool) {
	if len(pinned) > maxPinned {
		return from, false
	}
	for _, c := range s.coordinates(from) {
		if slices.Contains(pinned, c) {
			continue
		}
		if further, ok := s.solve(from, c, append(slices.Clip(pinned), c)); ok {
			return further, true
		}
	}
	return from, false
}

// coordinates returns the numbers that an unmet condition most likely depends on.
func (s *search) coordinates(from Result) []coordinate {
	var list []coordinate
	add := func(c coordinate) {
		if !slices.Contains(list, c) {
			list = append(list, c)
		}
	}
	// Of the elements that a condition compares, the furthest, or else the last read, is the least likely to matter to an earlier one.
	reads := slices.SortedStableFunc(slices.Values(from.miss.reads), func(a, b coordinate) int { return a.index - b.index })
	for _, c := range slices.Backward(reads) {
		if c.kind == ofElement && len(list) < maxCoordinates {
			add(c)
		}
	}
	lengths := slices.DeleteFunc(slices.Clone(from.miss.reads), func(c coordinate) bool { return c.kind != ofLength })
	if len(lengths) > 0 && from.miss.distance.Width() <= 4 && s.random.OneIn(2) {
		add(kit.Pick(s.random, lengths...))
	}
	names := ast.FreeVars(from.miss.atom)
	for i, first := 0, s.random.Intn(len(names)); i < min(len(names), maxCoordinates); i++ {
		name := names[(first+i)%len(names)]
		if _, isInput := slices.BinarySearch(s.inputs, name); isInput {
			add(coordinate{name: name})
		}
	}
	for _, c := range lengths {
		add(c)
	}
	for i := range min(len(from.Choices), maxCoordinates) {
		add(coordinate{kind: ofChoice, index: len(from.Choices) - 1 - i})
	}
	for i, first := 0, s.random.Intn(len(s.inputs)); i < min(len(s.inputs), maxCoordinates); i++ {
		add(coordinate{name: s.inputs[(first+i)%len(s.inputs)]})
	}
	// The condition may be about a variable that the program has computed from an array.
	if arrays := s.runner.arrayNames; len(arrays) > 0 {
		name := kit.Pick(s.random, arrays...)
		if length := len(elementsOf(from.State, name)); length > 0 {
			add(coordinate{ofElement, name, s.random.Intn(length)})
		}
		add(coordinate{kind: ofLength, name: name})
	}
	return list
}

// solve moves one number until the run gets further than it did.
func (s *search) solve(from Result, c coordinate, pinned []coordinate) (Result, bool) {
	x, distance := from.get(c), from.miss.distance
	step := value.NewInt(int64(1 - 2*s.random.Intn(2)))
	for tries, misses := 0, 0; tries < maxSecantSteps && misses < 3 && !s.exhausted(); tries++ {
		moved, next := s.with(from.Input, c, x.Add(step).Wrap(s.runner.Dialect.Width))
		if c.kind == ofLength && !next.Equal(x) {
			step = next.Sub(x)
		}
		result, reached := s.reach(moved, from.miss.progress, pinned)
		switch slope := result.miss.distance.Sub(distance); {
		case result.miss.progress > from.miss.progress:
			return result, true
		case c.kind == ofElement && from.miss.isInequality: // any other value may do, and near ones keep it in range
			step = kit.Int(s.random.Between(1, len(elementsOf(from.State, c.name))) * kit.Pick(s.random, 1, -1))
			misses += tries % 4 / 3
		case !reached && misses == 0:
			step, misses = step.Neg(), misses+1
		case !reached:
			step, misses = step.Add(one).Neg(), misses+1
		case slope.Sign() == 0: // a plateau, as division makes, or a number that does not matter
			step, misses = step.Mul(value.NewInt(256)), misses+1
		default:
			x, distance, step = next, result.miss.distance, divideOutwards(result.miss.distance.Mul(step).Neg(), slope)
			if tries >= 3 && step.Width() <= 2 {
				misses++ // it is stepping to and fro over a root that is no integer
			}
		}
	}
	return from, false
}

func divideOutwards(a, b value.Int) value.Int {
	q, r, _ := a.DivMod(b, value.Truncate)
	return q.Add(value.NewInt(int64(r.Sign() * b.Sign())))
}
