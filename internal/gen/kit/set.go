package kit

import (
	"iter"
	"math/bits"
)

// Set is a set of operators, or of variables that are each known by an index.
type Set uint64

// MaxVariables is how many a Set can tell apart.
const MaxVariables = 64

// Only returns the set of i alone.
func Only(i int) Set { return 1 << (uint(i) % 64) }

// Below returns the set from 0 to n-1.
func Below(n int) Set { return 1<<n - 1 }

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s&Only(i) != 0 }

// Put adds i to s, or takes it out.
func (s *Set) Put(i int, member bool) {
	*s = *s&^Only(i) | If(member, Only(i))
}

// Len returns the number of members.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// First returns the least member.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// Preferring returns the members of s that are in t, or all of s if none is.
func (s Set) Preferring(t Set) Set {
	if s&t != 0 {
		return s & t
	}
	return s
}

// All yields the members in order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}
