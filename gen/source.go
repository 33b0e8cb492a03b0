package gen

import "github.com/semprop/semprop/internal/gen/kit"

// Source is a stream of choices. A generator written over it serves a seeded
// campaign, rapid and "go test -fuzz" alike. It is not safe for concurrent use.
type Source kit.Source

// Seeded returns the choices of case k of a campaign. They depend on seed and k alone.
func Seeded(seed, k uint64) *Source { return (*Source)(kit.Seeded(seed, k)) }

// FromFunc returns a source whose choices are made by draw, which returns a number from 0 to n-1.
func FromFunc(draw func(n int) int) *Source { return (*Source)(kit.FromFunc(draw)) }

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
func (s *Source) Intn(n int) int { return (*kit.Source)(s).Intn(n) }

// Chance reports true with a probability of percent in a hundred.
func (s *Source) Chance(percent int) bool { return (*kit.Source)(s).Chance(percent) }

// Pick returns one of the items, of which there must be at least one.
func Pick[T any](s *Source, items ...T) T { return kit.Pick((*kit.Source)(s), items...) }
