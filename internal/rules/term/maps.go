package term

import (
	"slices"
	"sort"
)

// EmptyMap returns the map {} of a sort.
func EmptyMap(s *Sort) *Term { return newMap(s, nil) }

func newMap(s *Sort, entries []*Term) *Term {
	t := &Term{Sort: s, Args: entries}
	t.summarise(uint64(s.index)+2000, len(entries)/2)
	return t.classify(s.refined)
}

// find returns the place in Args where a key is, or would be.
func (t *Term) find(key *Term) (int, bool) {
	i, found := sort.Find(len(t.Args)/2, func(i int) int { return Compare(key, t.Args[2*i]) })
	return 2 * i, found
}

// HasKey reports whether the map t has an entry for a key. No entry holds the default.
func (t *Term) HasKey(key *Term) bool {
	_, found := t.find(key)
	return found
}

// Lookup returns what the map t gives a key, or nil.
func (t *Term) Lookup(key *Term) *Term {
	if i, found := t.find(key); found {
		return t.Args[i+1]
	}
	return t.Sort.Default
}

// Update returns t[key ↦ v], or nil if the key or the value is outside its sort.
func (t *Term) Update(key, v *Term) *Term {
	s := t.Sort
	switch {
	case !s.Key.Has(key) || !s.Value.Has(v):
		return nil
	case s.Default != nil && Equal(v, s.Default):
		return t.Without(key)
	}
	i, found := t.find(key)
	rest := t.Args[i:]
	if found {
		rest = rest[2:]
	}
	return newMap(s, slices.Concat(t.Args[:i], []*Term{key, v}, rest))
}

// Without returns the map t less a key.
func (t *Term) Without(key *Term) *Term {
	if i, found := t.find(key); found {
		return newMap(t.Sort, slices.Concat(t.Args[:i], t.Args[i+2:]))
	}
	return t
}
