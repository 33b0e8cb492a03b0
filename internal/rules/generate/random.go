package generate

import (
	"math"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// drawer makes the random terms of one case from the grammar.
type drawer struct {
	*grammar
	src *kit.Source
	// Each case has its own number of names, and its own weight for each production and rule (swarm testing).
	nameCount     int
	templateShare int // the percentage of its terms that try a template
	swarm         uint64
	wide          bool // it may use large integers
	full          bool // it gives small places three nodes, where they would all be one constant such as skip
	drawn         []*term.Term
}

func (g *grammar) newDrawer(src *kit.Source) *drawer {
	d := &drawer{grammar: g, src: src, nameCount: 1 + src.Weighted(1, 5, 4, 2), wide: src.OneIn(16), full: src.Chance(60), templateShare: 20 * src.Intn(4)}
	if src.Chance(70) {
		d.swarm = uint64(1 + src.Intn(math.MaxInt32))
	}
	return d
}

// weight returns how much this case favours the feature with some number.
func (d *drawer) weight(feature int) int {
	if d.swarm == 0 {
		return 8
	}
	return [...]int{1, 8, 8, 24}[kit.Seeded(d.swarm, uint64(feature)).Intn(4)]
}

// term returns a term of about some size.
func (d *drawer) term(s *term.Sort, size int) *term.Term {
	switch s.Kind {
	case term.Names:
		return d.names[s.Index()][d.src.Intn(d.nameCount)]
	case term.Integers:
		return term.Integer(s, d.integer())
	case term.Maps:
		return d.mapping(s, size)
	}
	if len(d.drawn) > 0 && d.src.OneIn(8) {
		if t := kit.Pick(d.src, d.drawn...); s.Has(t) && t.Size() <= size && 3*t.Size() >= size {
			return t
		}
	}
	if size < 3 && d.full && d.hasOneLeaf(s) && d.src.Chance(60) {
		size, d.full = 3, false // if its parts could grow too, there might be no end
		defer func() { d.full = true }()
	}
	sh, ok := d.template(s)
	if !ok || sh.least > size {
		weights := make([]int, 0, 32)
		for _, sh := range d.shapes[s.Index()] {
			weights = append(weights, d.fitness(sh, max(size, d.least[s.Index()].Size())))
		}
		sh = d.shapes[s.Index()][d.src.Weighted(weights...)]
	}
	t := d.fill(sh, size, -1, nil)
	if t == nil {
		return d.least[s.Index()]
	}
	d.drawn = append(d.drawn, t)
	return t
}

// hasOneLeaf reports whether all the least terms of a sort are one constant, such as skip.
func (g *grammar) hasOneLeaf(s *term.Sort) bool {
	leaves := 0
	for _, sh := range g.shapes[s.Index()] {
		if sh.least <= 1 {
			leaves += 1 + len(sh.blanks)
		}
	}
	return leaves == 1
}

func (d *drawer) fitness(sh shape, size int) int {
	weight := 8
	if sh.Production != nil {
		weight = d.weight(sh.Production.Index())
	} else if sh.Any != nil {
		weight = d.weight(-1 - sh.Any.Index())
	}
	switch {
	case sh.least > size:
		return 0
	case sh.unbounded > 1 && size < sh.least+2*sh.unbounded:
		return weight // its parts would be mere leaves
	case sh.unbounded > 0:
		return weight * min(size, 12)
	}
	return weight * sh.least
}

// fill shares a size among the blanks of a shape. The one numbered given, if there is one, gets a term that exists.
func (d *drawer) fill(sh shape, size, given int, t *term.Term) *term.Term {
	spare, takers, blank := max(0, size-sh.least), sh.unbounded, -1
	return sh.Fill(func(s *term.Sort) *term.Term {
		share := 0
		if d.unbounded[s.Index()] {
			if share = spare; takers > 1 {
				share = min(spare, (d.src.Intn(2*spare/takers+1)+d.src.Intn(2*spare/takers+2))/2)
			}
			spare, takers = spare-share, takers-1
		} else {
			share = min(spare, 2)
		}
		if blank++; blank == given {
			return t
		}
		return d.term(s, d.least[s.Index()].Size()+share)
	})
}

func (d *drawer) mapping(s *term.Sort, size int) *term.Term {
	t, entries := term.EmptyMap(s), d.src.Intn(1+min(size/2, maxNames))
	for range entries {
		each := (size - entries) / entries
		t = t.Update(d.term(s.Key, each/3), d.term(s.Value, each-1))
	}
	return t
}

func (d *drawer) integer() value.Int {
	switch d.src.Weighted(12, 2, 2, kit.If(len(d.literals) > 0, 2), kit.If(d.wide, 6)) {
	case 0:
		return kit.Int(d.src.Weighted(3, 3, 2, 1))
	case 1:
		return kit.Int(-1 - d.src.Weighted(3, 2, 1))
	case 2:
		return kit.Int(d.src.Between(-9, 20))
	case 3:
		return kit.Plus(kit.Pick(d.src, d.literals...), d.src.Between(-1, 1))
	}
	edge := value.NewInt(kit.Pick[int64](d.src, math.MaxInt8, math.MaxUint8, math.MaxUint16, math.MaxInt32, math.MinInt32, math.MaxInt64, math.MinInt64))
	return kit.Plus(edge, d.src.Between(-1, 1))
}
