package kit

import (
	"math/bits"

	"github.com/semprop/semprop/ast"
)

// Source is a stream of choices. A *gen.Source converts to it, and back.
type Source struct {
	state   uint64
	next    uint64          // mix(state), worked out ahead so that a choice need not wait for it
	choose  func(n int) int // nil for the seeded stream
	storage storage
}

// Seeded returns the choices of case k of a campaign. They depend on seed and k alone.
func Seeded(seed, k uint64) *Source {
	s := new(Source)
	s.seed(seed, k)
	return s
}

func (s *Source) seed(seed, k uint64) {
	s.state = mix(mix(seed) + k*0xd1342543de82ef95)
	s.advance()
}

// FromFunc returns a source whose choices are made by choose, which returns a number from 0 to n-1.
func FromFunc(choose func(n int) int) *Source { return &Source{choose: choose} }

// Intn returns a number from 0 to n-1. It returns 0 if n is below 2.
func (s *Source) Intn(n int) int {
	switch {
	case n < 2:
		return 0
	case s.choose != nil:
		return s.choose(n)
	}
	choice, _ := bits.Mul64(s.next, uint64(n))
	s.advance()
	return int(choice)
}

func (s *Source) advance() {
	s.state += 0x9e3779b97f4a7c15
	s.next = mix(s.state)
}

// Chance reports true with a probability of percent in a hundred.
func (s *Source) Chance(percent int) bool { return s.Intn(100) >= 100-percent }

// Pick returns one of the items, of which there must be at least one.
func Pick[T any](s *Source, items ...T) T { return items[s.Intn(len(items))] }

// mix is the output function of SplitMix64.
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Among returns a member of a set, or 0 if it is empty.
func (s *Source) Among(members Set) int {
	// Up to three members are dropped in each round, so a small set needs no branch that depends on the choice.
	for before, more := s.Intn(members.Len()), true; more; before, more = before-3, before > 3 {
		members &= members - If[Set](before > 0, 1)
		members &= members - If[Set](before > 1, 1)
		members &= members - If[Set](before > 2, 1)
	}
	return members.First() % MaxVariables
}

// Split shares size nodes between two parts, each of which gets an odd number if it can.
func (s *Source) Split(size int) (left, right int) {
	left = 1 + 2*s.Intn(size/2)
	return left, size - left
}

// Between returns a number from low to high, or low if high is below it.
func (s *Source) Between(low, high int) int { return low + s.Intn(high-low+1) }

// OneIn reports true once in n times.
func (s *Source) OneIn(n int) bool { return s.Intn(n) >= n-1 }

// Weighted returns the index of one of the weights, or 0 if all are 0.
func (s *Source) Weighted(weights ...int) int {
	total := 0
	for _, weight := range weights {
		total += weight
	}
	w := wheel{roll: s.Intn(total)}
	for _, weight := range weights {
		w = w.past(weight)
	}
	return w.index()
}

// wheel finds the weight that a roll falls in. It is given them all, since a
// processor could not predict where a loop that stopped there would end.
type wheel struct{ roll, passed, stopped int }

func (w wheel) past(weight int) wheel {
	w.roll -= weight
	w.stopped |= If(w.roll < 0, 1)
	w.passed += 1 - w.stopped
	return w
}

// index is 0 if the roll fell in no weight.
func (w wheel) index() int { return w.passed * w.stopped }

// Choice is a way to go on, with its weight.
type Choice[Way any] = struct {
	Weight int
	Way    Way
}

// Exprs is a table of ways to make an expression.
type Exprs = []Choice[func() ast.Expr]

// Stmts is a table of ways to emit statements.
type Stmts = []Choice[func()]

// TotalWeight returns the sum of the weights.
func TotalWeight[Way any](choices []Choice[Way]) (total int) {
	for _, c := range choices {
		total += c.Weight
	}
	return total
}

// Choose returns one of the ways by weight, or the first if all weights are 0.
func Choose[Way any](s *Source, choices []Choice[Way]) Way {
	w := wheel{roll: s.Intn(TotalWeight(choices))}
	for i := range choices {
		w = w.past(choices[i].Weight)
	}
	return choices[w.index()].Way
}

// SwapOneIn returns a and b, the other way round once in n times.
func SwapOneIn[T any](s *Source, n int, a, b T) (T, T) {
	if s.OneIn(n) {
		return b, a
	}
	return a, b
}

// If returns a weight, or a set, if a choice is open, and else 0.
func If[T int | Set](open bool, weight T) T {
	if open {
		return weight
	}
	return 0
}
