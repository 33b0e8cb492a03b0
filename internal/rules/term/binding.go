package term

import (
	"slices"
	"strconv"
	"unicode"
)

func (t *Term) bindings() []Binding {
	if t.Production == nil {
		return nil
	}
	return t.Production.Binds
}

// isBinder reports whether Args[i] is a name that t binds.
func (t *Term) isBinder(i int) bool {
	return slices.ContainsFunc(t.bindings(), func(b Binding) bool { return b.Name == i })
}

// isKey reports whether Args[i] is the key of a map, which no binder reaches.
func (t *Term) isKey(i int) bool { return t.Production == nil && i%2 == 0 }

// hides reports whether t binds the name x in Args[i].
func (t *Term) hides(x *Term, i int) bool {
	return slices.ContainsFunc(t.bindings(), func(b Binding) bool { return b.Scope == i && sameName(t.Args[b.Name], x) })
}

// reaches reports whether an x in Args[i] is the same x as outside t.
func (t *Term) reaches(x *Term, i int) bool { return !t.isBinder(i) && !t.isKey(i) && !t.hides(x, i) }

// HasFree reports whether the name x occurs free in t.
func (t *Term) HasFree(x *Term) bool {
	for i, arg := range t.Args {
		if t.reaches(x, i) && arg.HasFree(x) {
			return true
		}
	}
	return sameName(t, x)
}

// Substitute returns t[v/x], with binders renamed so that they capture nothing of v.
// It leaves an x in a place that takes only names, unless v is one. It is nil if v does not fit another place of x.
func (t *Term) Substitute(v, x *Term) *Term {
	if sameName(t, x) {
		return v
	}
	for _, b := range t.bindings() {
		if y := t.Args[b.Name]; v.HasFree(y) && t.reaches(x, b.Scope) && t.Args[b.Scope].HasFree(x) {
			if t = t.renamed(b.Name, y.Sort.FreshName(t, v, x)); t == nil {
				return nil
			}
		}
	}
	var args []*Term
	for i, arg := range t.Args {
		if !t.reaches(x, i) || t.ArgSort(i).Kind == Names && v.Sort != x.Sort {
			continue
		}
		changed := arg.Substitute(v, x)
		if changed == nil {
			return nil
		}
		if changed != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = changed
		}
	}
	if args == nil {
		return t
	}
	return t.Rebuilt(args)
}

// Rebuilt returns the node or the map t with other Args, or nil if one is outside its sort.
func (t *Term) Rebuilt(args []*Term) *Term {
	if t.Production != nil {
		return Node(t.Production, args...)
	}
	rebuilt := EmptyMap(t.Sort)
	for i := 0; i < len(args) && rebuilt != nil; i += 2 {
		rebuilt = rebuilt.Update(args[i], args[i+1])
	}
	return rebuilt
}

// Rebind returns a term that is Equal to t and has y as its binder Args[i], or nil if y would capture a name.
func (t *Term) Rebind(i int, y *Term) *Term {
	if rebound := t.renamed(i, y); rebound != nil && Equal(rebound, t) {
		return rebound
	}
	return nil
}

// renamed puts y for the binder Args[i] and for what it binds.
func (t *Term) renamed(i int, y *Term) *Term {
	args, x := slices.Clone(t.Args), t.Args[i]
	args[i] = y
	for _, b := range t.bindings() {
		if b.Name != i {
			continue
		}
		// Of two binders of one name for one scope, the later hides the earlier.
		hidden := slices.ContainsFunc(t.bindings(), func(c Binding) bool {
			return c.Scope == b.Scope && c.Name > i && sameName(t.Args[c.Name], x)
		})
		if !hidden {
			if args[b.Scope] = t.Args[b.Scope].Substitute(y, x); args[b.Scope] == nil {
				return nil
			}
		}
	}
	return Node(t.Production, args...)
}

// FreshName returns the first name of s that occurs in none of some terms.
func (s *Sort) FreshName(avoid ...*Term) *Term {
	used := map[string]bool{}
	for _, t := range avoid {
		t.Walk(func(part *Term) {
			if part.Sort == s {
				used[part.Name] = true
			}
		})
	}
	for name := range s.Names {
		if !used[name] {
			return Name(s, name)
		}
	}
	return nil // there is no end to the names
}

// Names yields the names of s in order: its letters, the next two of the alphabet, and then its first letter with a number.
func (s *Sort) Names(yield func(string) bool) {
	usable := func(name string) bool { return !s.grammar.reserved[name] }
	for _, letter := range s.Letters {
		if usable(letter) && !yield(letter) {
			return
		}
	}
	if last := []rune(s.Letters[len(s.Letters)-1]); len(last) == 1 {
		for next := last[0] + 1; next <= last[0]+2 && unicode.IsLetter(next); next++ {
			if name := string(next); usable(name) && s.grammar.owner[name] == nil && !yield(name) {
				return
			}
		}
	}
	for n := 1; ; n++ {
		if name := s.Letters[0] + strconv.Itoa(n); usable(name) && !yield(name) {
			return
		}
	}
}
