package gen

import (
	"iter"
	"math/bits"
)

// bitset is a set of variables, each known by its index, or of operators.
type bitset uint64

const maxVariables = 64

func only(i int) bitset { return 1 << (uint(i) % 64) }

func firstFew(n int) bitset { return 1<<n - 1 }

func (s bitset) has(i int) bool { return s&only(i) != 0 }

func (s *bitset) put(i int, member bool) {
	if *s &^= only(i); member {
		*s |= only(i)
	}
}

func (s bitset) len() int { return bits.OnesCount64(uint64(s)) }

func (s bitset) first() int { return bits.TrailingZeros64(uint64(s)) }

// preferring returns the members of s that are in t, or all of s if none is.
func (s bitset) preferring(t bitset) bitset {
	if s&t != 0 {
		return s & t
	}
	return s
}

func (s bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.first()); {
			rest &= rest - 1
		}
	}
}

// among returns a member of a set that is not empty.
func (s *Source) among(members bitset) int {
	for range s.Intn(members.len()) {
		members &= members - 1
	}
	return members.first()
}

// between returns a number from low to high, or low if high is below it.
func (s *Source) between(low, high int) int { return low + s.Intn(high-low+1) }

// oneIn reports true once in n times.
func (s *Source) oneIn(n int) bool { return s.Intn(n) >= n-1 }

// weighted returns the index of one of the weights, or 0 if all are 0.
func (s *Source) weighted(weights ...int) int {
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

// provided returns weight if a choice is open, and else 0.
func provided(open bool, weight int) int {
	if open {
		return weight
	}
	return 0
}
