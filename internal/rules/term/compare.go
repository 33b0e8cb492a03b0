package term

import (
	"cmp"
	"slices"
	"strings"
)

// Identical reports whether two terms are the same, down to their bound names.
func Identical(a, b *Term) bool {
	return a == b || a.exact == b.exact && a.Sort == b.Sort && a.Production == b.Production &&
		a.Name == b.Name && a.Int.Equal(b.Int) && slices.EqualFunc(a.Args, b.Args, Identical)
}

// Equal reports whether two terms are the same up to bound names.
func Equal(a, b *Term) bool {
	return Identical(a, b) || a.binds && a.blind == b.blind && Compare(a, b) == 0
}

// Compare orders terms, up to bound names.
func Compare(a, b *Term) int { return compareUnder(a, b, nil) }

// binderPair is the names that two terms bind at one place, and the pairs outside it.
type binderPair struct {
	a, b  *Term
	outer *binderPair
}

func compareUnder(a, b *Term, bound *binderPair) int {
	switch {
	case a == b && bound == nil:
		return 0
	case a.Sort != b.Sort:
		return cmp.Compare(a.Sort.index, b.Sort.index)
	case a.Production != b.Production:
		return cmp.Compare(a.Production.index, b.Production.index)
	case a.Sort.Kind == Integers:
		return a.Int.Cmp(b.Int)
	case a.Sort.Kind == Names:
		return compareNames(a, b, bound)
	case len(a.Args) != len(b.Args):
		return cmp.Compare(len(a.Args), len(b.Args))
	}
	for i := range a.Args {
		inner := bound
		if a.isKey(i) {
			inner = nil
		}
		for _, binding := range a.bindings() {
			if binding.Scope == i {
				inner = &binderPair{a.Args[binding.Name], b.Args[binding.Name], inner}
			}
		}
		if !a.isBinder(i) {
			if order := compareUnder(a.Args[i], b.Args[i], inner); order != 0 {
				return order
			}
		}
	}
	// A binder around a hole keeps its name, since it captures that name in whatever fills the hole.
	for _, binding := range a.bindings() {
		if x, y := a.Args[binding.Name], b.Args[binding.Name]; a.hasHoleIn(binding.Scope) && x.Name != y.Name {
			return strings.Compare(x.Name, y.Name)
		}
	}
	return 0
}

func compareNames(a, b *Term, bound *binderPair) int {
	for ; bound != nil; bound = bound.outer {
		switch left, right := sameName(a, bound.a), sameName(b, bound.b); {
		case left && right:
			return 0
		case left:
			return -1
		case right:
			return 1
		}
	}
	return strings.Compare(a.Name, b.Name)
}

func sameName(a, b *Term) bool { return a.Sort == b.Sort && a.Name == b.Name }
