package term_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// nameless writes a term with de Bruijn indices. Substitution is then plain replacement of text, since nothing can be captured.
func nameless(t *term.Term, bound []string) string {
	switch t.Sort.Kind {
	case term.Integers:
		return t.Int.String()
	case term.Names:
		name := fmt.Sprintf("<%s %s>", t.Sort, t.Name)
		if i := slices.Index(bound, name); i >= 0 {
			return fmt.Sprint("#", i)
		}
		return name
	}
	var parts []string
	if t.Production == nil {
		for i := 0; i < len(t.Args); i += 2 {
			parts = append(parts, t.Args[i].Name+":"+nameless(t.Args[i+1], bound))
		}
		slices.Sort(parts)
		return fmt.Sprint(parts)
	}
	for i, arg := range t.Args {
		inner := bound
		for name := range t.Args {
			if slices.Contains(t.Production.Binds, term.Binding{Name: name, Scope: i}) {
				inner = append([]string{nameless(t.Args[name], nil)}, inner...)
			}
		}
		if !slices.ContainsFunc(t.Production.Binds, func(b term.Binding) bool { return b.Name == i }) {
			parts = append(parts, nameless(arg, inner))
		}
	}
	return fmt.Sprint("(", t.Production.Index(), parts, ")")
}

// drawer makes terms with few names, which the two sorts share. The same shapes with other names are often equal.
type drawer struct {
	shapes, names *rand.Rand
	spellings     []string
}

func newDrawer(shapes, names uint64) drawer {
	return drawer{rand.New(rand.NewPCG(1, shapes)), rand.New(rand.NewPCG(shapes, names)), []string{"x", "y"}}
}

func (d drawer) term(s *term.Sort, depth int) *term.Term {
	switch s.Kind {
	case term.Names:
		return term.Name(s, d.spellings[d.names.IntN(len(d.spellings))])
	case term.Integers:
		return term.Integer(s, value.NewInt(d.shapes.Int64N(2)))
	case term.Maps:
		t := term.EmptyMap(s)
		for range d.shapes.IntN(3) {
			t = t.Update(d.term(s.Key, 0), d.term(s.Value, depth))
		}
		return t
	}
	for {
		p := s.Alternatives[d.shapes.IntN(len(s.Alternatives))]
		// Contexts and the place of &x are exceptions to plain replacement, and have their own tests.
		if p.Any != nil || depth > 0 && !slices.Contains([]string{"cont", "&"}, p.Production.Symbols[0].Text) {
			return p.Fill(func(s *term.Sort) *term.Term { return d.term(s, depth-1) })
		}
	}
}

func TestEqualityAndOrderAgreeWithDeBruijn(t *testing.T) {
	l, renamings := load(t), 0
	for seed := range uint64(4000) {
		draw := func(names uint64) *term.Term { return newDrawer(seed, names).term(l.sort("e"), 2) }
		a, b, c := draw(0), draw(1), draw(2)
		want := nameless(a, nil) == nameless(b, nil)
		if term.Equal(a, b) != want || (term.Compare(a, b) == 0) != want || want && a.AlphaHash() != b.AlphaHash() {
			t.Fatalf("%s and %s: want equal = %v", l.Print(a), l.Print(b), want)
		}
		if ab := term.Compare(a, b); ab != -term.Compare(b, a) || ab <= 0 && term.Compare(b, c) <= 0 && term.Compare(a, c) > 0 {
			t.Fatalf("no order for %s, %s and %s", l.Print(a), l.Print(b), l.Print(c))
		}
		if want && !term.Identical(a, b) {
			renamings++
		}
	}
	if renamings < 100 {
		t.Errorf("only %d pairs differ just in their bound names", renamings)
	}
}

func TestSubstitutionAgreesWithDeBruijn(t *testing.T) {
	l := load(t)
	for seed := range uint64(4000) {
		d := newDrawer(seed, 0)
		if seed%2 == 0 { // it takes a third name for a renamed binder to capture one
			d.spellings = append(d.spellings, "z")
		}
		e, v, x := d.term(l.sort("e"), 4), d.term(l.sort("e"), 2), d.term(l.sort("x"), 0)
		if seed%3 == 0 {
			v, x = d.term(l.sort("T"), 2), d.term(l.sort("α"), 0)
		}
		before, free := nameless(e, nil), nameless(x, nil)
		if e.HasFree(x) != strings.Contains(before, free) {
			t.Fatalf("HasFree is wrong about %s in %s", free, l.Print(e))
		}
		if got := e.Substitute(v, x); got == nil || nameless(got, nil) != strings.ReplaceAll(before, free, nameless(v, nil)) {
			t.Fatalf("(%s)[%s/%s] is wrong", l.Print(e), l.Print(v), free)
		}
	}
}

func TestRebindKeepsTheMeaning(t *testing.T) {
	l := load(t)
	for seed := range uint64(2000) {
		d := newDrawer(seed, 0)
		e := d.term(l.sort("e"), 3)
		if e.Production == nil {
			continue
		}
		for _, b := range e.Production.Binds {
			s := e.ArgSort(b.Name)
			fresh, used := e.Rebind(b.Name, s.FreshName(e)), e.Rebind(b.Name, d.term(s, 0))
			if fresh == nil || nameless(fresh, nil) != nameless(e, nil) || used != nil && nameless(used, nil) != nameless(e, nil) {
				t.Fatalf("renaming operand %d of %s went wrong", b.Name, l.Print(e))
			}
		}
	}
}
