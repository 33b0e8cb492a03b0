package term

// EmptyMap returns the map {} of a sort.
func EmptyMap(s *Sort) *Term { return (*Arena)(nil).newMap(s, nil, nil, nil) }

// newMap returns the map whose Args are three lists in turn.
func (a *Arena) newMap(s *Sort, before, entry, after []*Term) *Term {
	t := a.blank(s, len(before)+len(entry)+len(after))
	t.Args = append(append(append(t.Args[:0], before...), entry...), after...)
	t.summarise(uint64(s.index)+2000, len(t.Args)/2)
	return t.classify(s.refined)
}

// find returns the place in Args where a key is, or would be.
func (t *Term) find(key *Term) (int, bool) {
	low, high := 0, len(t.Args)/2
	for low < high {
		middle := (low + high) / 2
		switch order := Compare(key, t.Args[2*middle]); {
		case order == 0:
			return 2 * middle, true
		case order < 0:
			high = middle
		default:
			low = middle + 1
		}
	}
	return 2 * low, false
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
func (t *Term) Update(key, v *Term) *Term { return (*Arena)(nil).Update(t, key, v) }

// Update is t.Update.
func (a *Arena) Update(t, key, v *Term) *Term {
	s := t.Sort
	switch {
	case !s.Key.Has(key) || !s.Value.Has(v):
		return nil
	case s.Default != nil && Equal(v, s.Default):
		return a.without(t, key)
	}
	i, found := t.find(key)
	rest := t.Args[i:]
	if found {
		rest = rest[2:]
	}
	return a.newMap(s, t.Args[:i], []*Term{key, v}, rest)
}

// Without returns the map t less a key.
func (t *Term) Without(key *Term) *Term { return (*Arena)(nil).without(t, key) }

func (a *Arena) without(t, key *Term) *Term {
	if i, found := t.find(key); found {
		return a.newMap(t.Sort, t.Args[:i], nil, t.Args[i+2:])
	}
	return t
}
