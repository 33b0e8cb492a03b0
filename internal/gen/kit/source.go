package kit

import "math/bits"

// Source is a stream of choices. A *gen.Source converts to it, and back.
type Source struct {
	state  uint64
	choose func(n int) int // nil for the seeded stream
}

// Seeded returns the choices of case k of a campaign. They depend on seed and k alone.
func Seeded(seed, k uint64) *Source {
	return &Source{state: mix(mix(seed) + k*0xd1342543de82ef95)}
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
	s.state += 0x9e3779b97f4a7c15
	choice, _ := bits.Mul64(mix(s.state), uint64(n))
	return int(choice)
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

// Among returns a member of a set that is not empty.
func (s *Source) Among(members Set) int {
	for range s.Intn(members.Len()) {
		members &= members - 1
	}
	return members.First()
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
	roll := s.Intn(total)
	for i, weight := range weights {
		if roll -= weight; roll < 0 {
			return i
		}
	}
	return 0
}

// If returns a weight, or a set, if a choice is open, and else 0.
func If[T int | Set](open bool, weight T) T {
	if open {
		return weight
	}
	return 0
}
