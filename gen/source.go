// Package gen makes programs and starting states, at random and by enumeration.
package gen

import "math/bits"

// Source is a stream of choices. A generator written over it serves a seeded
// campaign, rapid and "go test -fuzz" alike. It is not safe for concurrent use.
type Source struct {
	state uint64
	draw  func(n int) int // nil for the seeded stream
}

// Seeded returns the choices of case k of a campaign. They depend on seed and k alone.
func Seeded(seed, k uint64) *Source {
	return &Source{state: mix(mix(seed) + k*0xd1342543de82ef95)}
}

// FromFunc returns a source whose choices are made by draw, which returns a number from 0 to n-1.
func FromFunc(draw func(n int) int) *Source { return &Source{draw: draw} }

// FromBytes returns a source that reads its choices from data. When the data
// runs out, it goes on with a stream seeded by the data's length.
func FromBytes(data []byte) *Source {
	rest := Seeded(0, uint64(len(data)))
	return FromFunc(func(n int) int {
		if len(data) == 0 {
			return rest.Intn(n)
		}
		var choice uint64
		for span := n - 1; span > 0 && len(data) > 0; span >>= 8 {
			choice, data = choice<<8|uint64(data[0]), data[1:]
		}
		return int(choice % uint64(n))
	})
}

// Intn returns a number from 0 to n-1. It returns 0 if n is below 2.
func (s *Source) Intn(n int) int {
	switch {
	case n < 2:
		return 0
	case s.draw != nil:
		return s.draw(n)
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
