package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/rules/term"
)

// edit makes one random change to a case. It is nil if the change breaks the grammar.
func (d *drawer) edit(sites term.Sites) []*term.Term {
	at := d.src.Intn(len(sites.All))
	if d.src.OneIn(8) {
		at = 0 // most changes at the top keep a term typed
	}
	site := sites.All[at]
	t, small := site.Term, func(s *term.Sort) *term.Term { return d.term(s, 1+d.src.Weighted(8, 2, 3, 1, 1)) }
	isNode := len(d.shapes[site.Sort.Index()]) > 0
	switch d.src.Weighted(4, kit.If(isNode, 6), 2, kit.If(site.Parts > 0, 2), kit.If(len(t.Args) > 1, 1), kit.If(t.Sort.Kind == term.Maps, 8)) {
	case 0:
		t = small(site.Sort)
	case 1:
		if t = d.wrap(site.Sort, t); t != nil && d.src.OneIn(2) {
			t = d.wrap(site.Sort, t)
		}
	case 2:
		t = d.another(site.Sort, sites.All)
	case 3:
		t = d.another(site.Sort, sites.All[at+1:at+1+site.Parts])
	case 4:
		i, k := d.src.Intn(len(t.Args)), d.src.Intn(len(t.Args))
		if t.Production == nil {
			t = t.Without(t.Args[i&^1])
		} else {
			args := slices.Clone(t.Args)
			args[i], args[k] = args[k], args[i]
			t = t.Rebuilt(args)
		}
	default:
		t = t.Update(small(t.Sort.Key), small(t.Sort.Value))
	}
	if t == nil || term.Identical(t, site.Term) {
		return nil
	}
	return sites.With(at, t)
}

// another returns the term of one of some sites that is of a sort, or nil.
func (d *drawer) another(s *term.Sort, sites []term.Site) *term.Term {
	first := d.src.Intn(len(sites))
	for i := range sites {
		if t := sites[(first+i)%len(sites)].Term; s.Has(t) {
			return t
		}
	}
	return nil
}

// wrap returns a term of a sort that has t as an operand, or nil.
func (d *drawer) wrap(s *term.Sort, t *term.Term) *term.Term {
	var chosen shape
	blank, total := -1, 0
	shapes := d.shapes[s.Index()]
	if sh, ok := d.template(s); ok {
		shapes = []shape{sh}
	}
	for _, sh := range shapes {
		for i, sort := range sh.blanks {
			if sh.Production == nil || !sort.Has(t) {
				continue
			}
			weight := d.weight(sh.Production.Index())
			if total += weight; d.src.Intn(total) < weight {
				chosen, blank = sh, i
			}
		}
	}
	if blank < 0 {
		return nil
	}
	return d.fill(chosen, chosen.least+d.src.Weighted(6, 1, 2, 1, 1), blank, t)
}
