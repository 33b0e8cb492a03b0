package generate

import (
	"math"
	"math/bits"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// The enumeration goes up to this cost. A term's cost is its size, and a little more for rarer leaves.
const maxCost = 32

// The first two leaves of a sort cost 1, and the others 2.
var enumeratedIntegers = []int64{0, 1, 2, -1}

const enumeratedNames = 3

// counts has the number of terms of each cost. It stops growing at the largest uint64.
type counts [maxCost + 1]uint64

// enumeration numbers the terms of each sort in order of cost, as Duregård, Jansson and Wang's Feat does.
// A map that has a key twice, and a term that two patterns of a subset match, have several numbers.
type enumeration struct {
	*grammar
	sorts []counts
	forms [][]form
}

// form is one way to make a term from others.
type form struct {
	own   int
	parts *tuple
	make  func(parts []*term.Term) *term.Term
}

// tuple is a list of sorts, with the number of ways to fill it at each cost. The empty one has no rest.
type tuple struct {
	first *term.Sort
	rest  *tuple
	ways  counts
}

func newTuple(sorts []*term.Sort) *tuple {
	if len(sorts) == 0 {
		return &tuple{ways: counts{1}}
	}
	return &tuple{first: sorts[0], rest: newTuple(sorts[1:])}
}

func newEnumeration(g *grammar) *enumeration {
	e := &enumeration{grammar: g, sorts: make([]counts, len(g.Sorts))}
	for _, s := range g.Sorts {
		e.forms = append(e.forms, g.formsOf(s))
	}
	for cost := 1; cost <= maxCost; cost++ {
		// An inclusion costs nothing, so a sort may need another's count at the same cost.
		for changed, rounds := true, 0; changed && rounds <= len(g.Sorts); rounds++ {
			changed = false
			for i := range e.sorts {
				var total uint64
				for _, f := range e.forms[i] {
					e.count(f.parts, cost)
					total = plus(total, f.ways(cost))
				}
				changed = changed || total != e.sorts[i][cost]
				e.sorts[i][cost] = total
			}
		}
	}
	return e
}

func (g *grammar) formsOf(s *term.Sort) (forms []form) {
	leaf := func(t *term.Term) {
		forms = append(forms, form{1 + len(forms)/2, newTuple(nil), func([]*term.Term) *term.Term { return t }})
	}
	switch s.Kind {
	case term.Names:
		for _, name := range g.names[s.Index()][:enumeratedNames] {
			leaf(name)
		}
	case term.Integers:
		for _, n := range enumeratedIntegers {
			leaf(term.Integer(s, value.NewInt(n)))
		}
	case term.Maps:
		leaf(term.EmptyMap(s))
		update := func(parts []*term.Term) *term.Term { return parts[0].Update(parts[1], parts[2]) }
		forms = append(forms, form{0, newTuple([]*term.Sort{s, s.Key, s.Value}), update})
	}
	for _, sh := range g.shapes[s.Index()] {
		own := sh.own
		if sh.Any == nil {
			own = max(own, 1)
		}
		forms = append(forms, form{own, newTuple(sh.blanks), func(parts []*term.Term) *term.Term {
			return sh.Fill(func(*term.Sort) (next *term.Term) {
				next, parts = parts[0], parts[1:]
				return next
			})
		}})
	}
	return forms
}

func (f form) ways(cost int) uint64 {
	if cost < f.own {
		return 0
	}
	return f.parts.ways[cost-f.own]
}

func (e *enumeration) count(t *tuple, cost int) {
	if t.rest == nil {
		return
	}
	e.count(t.rest, cost)
	t.ways[cost] = 0
	for first := 1; first <= cost; first++ {
		t.ways[cost] = plus(t.ways[cost], times(e.sorts[t.first.Index()][first], t.rest.ways[cost-first]))
	}
}

// tuple returns the enumeration of lists of terms of some sorts.
func (e *enumeration) tuple(sorts []*term.Sort) *tuple {
	t := newTuple(sorts)
	for cost := range maxCost + 1 {
		e.count(t, cost)
	}
	return t
}

// nth returns list number n of a tuple, or nil if there is none.
func (e *enumeration) nth(t *tuple, n uint64) []*term.Term {
	for cost, ways := range t.ways {
		if n < ways {
			return e.terms(t, cost, n, []*term.Term{})
		}
		n -= ways
	}
	return nil
}

func (e *enumeration) terms(t *tuple, cost int, n uint64, before []*term.Term) []*term.Term {
	if t.rest == nil {
		return before
	}
	for first := 1; first <= cost; first++ {
		others := t.rest.ways[cost-first]
		if ways := times(e.sorts[t.first.Index()][first], others); n >= ways {
			n -= ways
		} else if head := e.term(t.first, first, n/others); head != nil {
			return e.terms(t.rest, cost-first, n%others, append(before, head))
		} else {
			break
		}
	}
	return nil
}

func (e *enumeration) term(s *term.Sort, cost int, n uint64) *term.Term {
	for _, f := range e.forms[s.Index()] {
		if ways := f.ways(cost); n >= ways {
			n -= ways
		} else if parts := e.terms(f.parts, cost-f.own, n, []*term.Term{}); parts != nil {
			return f.make(parts)
		} else {
			break
		}
	}
	return nil
}

func plus(a, b uint64) uint64 { return a + min(b, math.MaxUint64-a) }

func times(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return math.MaxUint64
}
