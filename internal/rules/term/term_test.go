package term_test

import (
	"testing"

	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/term"
)

const calculus = `
names x y
names α β
integers n
map ρ : x -> e
map σ : x -> n   @default 0

T ::= α | ∀ α . T   @bind α in T
e ::= λ x . e                     @bind x in e
    | Λ α . e                     @bind α in e
    | two x y . e                 @bind y in e   @bind x in e
    | rec x = e1 in e2            @bind x in e1   @bind x in e2
    | let x = e1 in e2            @bind x in e2
    | e + e   @left
    | x | n | & x | type [ T ] | env < ρ > | store < σ > | cont < E >
subset v of e ::= n | λ x . e
subset bit of e ::= 0 | 1
subset sum of e ::= v + v | sum + v
context E of e ::= hole | E + e | v + E | λ x . E
b ::= box v
`

type language struct {
	*notation.Language
	t *testing.T
}

func load(t *testing.T) language {
	t.Helper()
	l, err := notation.Read("calculus.rules", calculus)
	if err != nil {
		t.Fatal(err)
	}
	return language{l, t}
}

func (l language) sort(letter string) *term.Sort {
	for _, s := range l.Grammar.Sorts {
		if s.String() == letter {
			return s
		}
	}
	l.t.Fatalf("no sort %s", letter)
	return nil
}

func (l language) term(letter, text string) *term.Term {
	l.t.Helper()
	t, err := l.Term("", text, l.sort(letter))
	if err != nil {
		l.t.Fatal(err)
	}
	return t
}

func TestEqualityIsUpToBoundNames(t *testing.T) {
	l := load(t)
	for _, c := range []struct {
		sort, a, b string
		equal      bool
	}{
		{"e", "λx. x", "λy. y", true},
		{"e", "λx. y", "λy. y", false},
		{"e", "λx. λx. x", "λx. λy. x", false},
		{"e", "two x x. x", "two x y. y", true},
		{"e", "let x = x in x", "let y = x in y", true},
		{"e", "rec x = x in x", "rec y = x in y", false},
		{"e", "λx. env<{}[z ↦ x]>", "λy. env<{}[z ↦ y]>", true},
		{"e", "λx. env<{}[x ↦ 1]>", "λy. env<{}[y ↦ 1]>", false},
		{"σ", "{}[x ↦ 1][y ↦ 2]", "{}[y ↦ 2][x ↦ 1]", true},
		{"σ", "{}[x ↦ 1][x ↦ 0]", "{}", true},
		{"n", "18446744073709551616", "-18446744073709551616", false},
		{"E", "(λx. x) + hole", "(λy. y) + hole", true},
		{"E", "λx. hole", "λy. hole", false},
		{"e", "λx. cont<hole + x>", "λy. cont<hole + y>", true},
	} {
		a, b := l.term(c.sort, c.a), l.term(c.sort, c.b)
		if term.Equal(a, b) != c.equal || (term.Compare(a, b) == 0) != c.equal || c.equal && a.AlphaHash() != b.AlphaHash() {
			t.Errorf("%s and %s: want equal = %v", c.a, c.b, c.equal)
		}
	}
}

func TestLargeIntegersThatEndAlikeHaveDifferentHashes(t *testing.T) {
	l := load(t)
	if l.term("n", "73786976294838206464").AlphaHash() == l.term("n", "92233720368547758080").AlphaHash() {
		t.Error("4·2⁶⁴ and 5·2⁶⁴ collide")
	}
}

func TestSubstitution(t *testing.T) {
	l := load(t)
	for _, c := range []struct{ sort, in, v, want string }{
		{"e", "x + (λx. x)", "1", "1 + (λx. x)"},
		{"e", "λy. x + y", "y", "λz. y + z"},
		{"e", "two y y. x + y", "y", "two z w. y + w"},
		{"e", "let x = x in x", "1", "let x = 1 in x"},
		{"e", "&x + x", "1", "&x + 1"},
		{"e", "&x + x", "y", "&y + y"},
		{"e", "Λα. x", "type[α]", "Λβ. type[α]"},
		{"e", "env<{}[x ↦ x]>", "1", "env<{}[x ↦ 1]>"},
		{"E", "hole + x", "1", "hole + 1"},
	} {
		got := l.term(c.sort, c.in).Substitute(l.term("e", c.v), l.term("x", "x"))
		if got == nil || !term.Equal(got, l.term(c.sort, c.want)) {
			t.Errorf("(%s)[%s/x] is not %s", c.in, c.v, c.want)
		}
	}
}

func TestMembership(t *testing.T) {
	l := load(t)
	for _, c := range []struct {
		sort, text string
		has        bool
	}{
		{"v", "7", true}, {"v", "λx. x + x", true}, {"v", "x", false},
		{"bit", "1", true}, {"bit", "2", false},
		{"sum", "1 + 2 + 3", true}, {"sum", "1 + (2 + 3)", false}, {"sum", "1 + x + 3", false},
		{"e", "cont<hole>", true}, {"E", "cont<hole>", false},
	} {
		if l.sort(c.sort).Has(l.term("e", c.text)) != c.has {
			t.Errorf("%s in %s: want %v", c.text, c.sort, c.has)
		}
	}
	if l.sort("e").Has(l.term("E", "hole + 1")) {
		t.Error("a context is a term")
	}
	if l.term("b", "box 1").With(0, l.term("e", "x")) != nil {
		t.Error("a place for a value took a name")
	}
}

func TestPlugFillsOnlyItsOwnHoleAndCaptures(t *testing.T) {
	l := load(t)
	got := new(term.Arena).Plug(l.term("E", "λx. (λy. cont<hole>) + hole"), l.term("e", "x"))
	if !term.Identical(got, l.term("e", "λx. (λy. cont<hole>) + x")) {
		t.Errorf("got %s", l.Print(got))
	}
	if new(term.Arena).Plug(l.term("E", "hole + 1"), l.term("T", "α")) != nil {
		t.Error("a type filled the place of a term")
	}
}

func TestAFreshNameAvoidsBindersAndKeys(t *testing.T) {
	l := load(t)
	if got := l.sort("x").FreshName(l.term("e", "λx. store<{}[y ↦ 1]>")).Name; got != "z" {
		t.Errorf("got %s", got)
	}
}

func TestLeastTermsAreInTheirSorts(t *testing.T) {
	l := load(t)
	sizes := map[string]int{"e": 1, "ρ": 0, "sum": 3, "E": 1, "b": 2}
	for i, least := range l.Grammar.Least() {
		s := l.Grammar.Sorts[i]
		if want, listed := sizes[s.String()]; !s.Has(least) || listed && least.Size() != want {
			t.Errorf("the least %s is %s", s, l.Print(least))
		}
	}
}
