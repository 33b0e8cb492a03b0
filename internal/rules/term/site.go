package term

import "slices"

// Site is a place in one of several terms.
type Site struct {
	Term *Term
	// Sort is what the place takes.
	Sort *Sort
	// Parts is how many of the sites that follow are inside this one.
	Parts int

	parent, arg int // a root has no parent, and its arg is its number
}

// Sites are all the places in some terms, each before its parts.
type Sites struct {
	All   []Site
	Roots []*Term
}

// SitesOf returns the places in some terms, each of which stands for one of its sort.
func SitesOf(roots []*Term, sorts []*Sort) Sites {
	s := Sites{Roots: roots, All: make([]Site, 0, Size(roots)+len(roots))}
	for i, t := range roots {
		s.add(Site{Term: t, Sort: sorts[i], parent: -1, arg: i})
	}
	return s
}

func (s *Sites) add(site Site) {
	at := len(s.All)
	s.All = append(s.All, site)
	for i, arg := range site.Term.Args {
		s.add(Site{Term: arg, Sort: site.Term.ArgSort(i), parent: at, arg: i})
	}
	s.All[at].Parts = len(s.All) - at - 1
}

// With returns the terms with t at a site, or nil if t is nil or does not fit.
func (s Sites) With(at int, t *Term) []*Term {
	site := s.All[at]
	for ; site.parent >= 0; site = s.All[site.parent] {
		t = s.All[site.parent].Term.With(site.arg, t)
	}
	if t == nil || !site.Sort.Has(t) {
		return nil
	}
	roots := slices.Clone(s.Roots)
	roots[site.arg] = t
	return roots
}

// Size returns the size of some terms together.
func Size(terms []*Term) (size int) {
	for _, t := range terms {
		size += t.Size()
	}
	return size
}

// Hash is the same for lists of Identical terms.
func Hash(terms []*Term) (hash uint64) {
	for _, t := range terms {
		hash = mix(hash, t.exact)
	}
	return hash
}
