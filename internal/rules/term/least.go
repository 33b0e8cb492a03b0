package term

import "github.com/semprop/semprop/value"

// Least returns a least term of each sort, by its Index. It is nil for a sort that has none.
func (g *Grammar) Least() []*Term {
	least := make([]*Term, len(g.Sorts))
	for changed := true; changed; {
		changed = false
		for i, s := range g.Sorts {
			offer := func(t *Term) {
				if t != nil && (least[i] == nil || t.size < least[i].size) {
					least[i], changed = t, true
				}
			}
			switch s.Kind {
			case Names:
				offer(s.FreshName())
			case Integers:
				offer(Integer(s, value.Int{}))
			case Maps:
				offer(EmptyMap(s))
			}
			for _, p := range s.Alternatives {
				offer(p.Fill(func(s *Sort) *Term { return least[s.index] }))
			}
		}
	}
	return least
}

// Fill returns the term of a pattern, with what choose gives for each metavariable, from left to right.
// It is nil if one of those is, or does not fit.
func (p *Pattern) Fill(choose func(*Sort) *Term) *Term {
	switch {
	case p.Any != nil:
		return choose(p.Any)
	case p.Number != nil:
		return Integer(p.Leaf, *p.Number)
	case p.EmptyMap:
		return EmptyMap(p.Leaf)
	}
	args := make([]*Term, len(p.Args))
	for i, arg := range p.Args {
		if args[i] = arg.Fill(choose); args[i] == nil {
			return nil
		}
	}
	return Node(p.Production, args...)
}
