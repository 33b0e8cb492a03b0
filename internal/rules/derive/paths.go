package derive

import (
	"iter"
	"math/bits"

	"github.com/semprop/semprop/internal/rules/term"
)

// PathCount is the number of paths that can be told apart.
const PathCount = 1024

// Paths is a set of hashes, which tells how much of a definition a case has used. A path is a rule or
// an equation in some circumstance: under another, for the nth time, with small integers, or reading a key.
type Paths [PathCount / 64]uint64

// Has reports whether a path is in p.
func (p *Paths) Has(path int) bool { return p[path>>6]>>(path&63)&1 != 0 }

// All yields the paths in p.
func (p *Paths) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range p {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// applied records that the clause under way has given a result to its caller.
func (m *Machine) applied(caller uint32) {
	m.took(caller)
	count := &m.uses[m.clause*0x9e3779b1>>24]
	if *count < 255 {
		*count++
	}
	if n := uint32(*count); n == 3 || n > 1 && n&(n-1) == 0 && n <= 16 {
		m.took(^n)
	}
}

func (m *Machine) took(circumstance uint32) {
	path := (circumstance*0x9e3779b1 + m.clause) * 0x85ebca6b >> 22
	m.Paths[path>>6] |= 1 << (path & 63)
}

// smallIntegers hashes those among some terms, since a case that gives an index another value is new too.
func smallIntegers(terms []*term.Term) (hash uint32) {
	for _, t := range terms {
		if n, small := t.Int.Int64(); t.Sort.Kind == term.Integers && small {
			hash = hash*5 + uint32(min(max(n, -1), 3)+1)<<24
		}
	}
	return hash
}
