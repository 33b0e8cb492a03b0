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
	old, isNode := site.Term, len(d.shapes[site.Sort.Index()]) > 0
	parts := sites.All[at+1 : at+1+site.Parts]
	t := kit.Choose(d.src, []kit.Choice[func() *term.Term]{
		{Weight: 4, Way: func() *term.Term { return d.small(site.Sort) }},
		{Weight: kit.If(isNode, 3), Way: func() *term.Term { return d.wrap(site.Sort, old) }},
		{Weight: kit.If(isNode, 3), Way: func() *term.Term { return d.wrap(site.Sort, d.wrap(site.Sort, old)) }},
		{Weight: 2, Way: func() *term.Term { return d.another(site.Sort, sites.All) }},
		{Weight: kit.If(len(parts) > 0, 2), Way: func() *term.Term { return d.another(site.Sort, parts) }},
		{Weight: kit.If(isNode && len(parts) > 1, 3), Way: func() *term.Term { return d.recombine(site.Sort, parts) }},
		{Weight: kit.If(len(old.Args) > 1, 1), Way: func() *term.Term { return d.swapOrDrop(old) }},
		{Weight: kit.If(old.Sort.Kind == term.Maps, 8), Way: func() *term.Term { return old.Update(d.small(old.Sort.Key), d.small(old.Sort.Value)) }},
	})()
	if t == nil || term.Identical(t, old) {
		return nil
	}
	return sites.With(at, t)
}

func (d *drawer) small(s *term.Sort) *term.Term { return d.term(s, 1+d.src.Weighted(8, 2, 3, 1, 1)) }

// swapOrDrop swaps two operands of a node, or drops an entry of a map.
func (d *drawer) swapOrDrop(t *term.Term) *term.Term {
	i, k := d.src.Intn(len(t.Args)), d.src.Intn(len(t.Args))
	if t.Production == nil {
		return t.Without(t.Args[i&^1])
	}
	args := slices.Clone(t.Args)
	args[i], args[k] = args[k], args[i]
	return t.Rebuilt(args)
}

// recombine puts some parts together in another shape.
func (d *drawer) recombine(s *term.Sort, parts []term.Site) *term.Term {
	sh, ok := d.template(s)
	if !ok {
		sh = kit.Pick(d.src, d.shapes[s.Index()]...)
	}
	return sh.Fill(func(blank *term.Sort) *term.Term {
		if t := d.another(blank, parts); t != nil {
			return t
		}
		return d.small(blank)
	})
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
			if t == nil || sh.Production == nil || !sort.Has(t) {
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
