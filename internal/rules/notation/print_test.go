package notation

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

var languages = []string{"ambiguous", "calculus", "keywords", "statements"}

// randomTerm returns nil when it has not come to an end by some depth.
func randomTerm(r *rand.Rand, p *term.Pattern, depth int) *term.Term {
	switch s := p.Any; {
	case depth < 0:
		return nil
	case p.Number != nil:
		return term.Integer(p.Leaf, *p.Number)
	case p.EmptyMap:
		return term.EmptyMap(p.Leaf)
	case p.Production != nil:
		var args []*term.Term
		for _, arg := range p.Args {
			if args = append(args, randomTerm(r, arg, depth-1)); args[len(args)-1] == nil {
				return nil
			}
		}
		return term.Node(p.Production, args...)
	case s.Kind == term.Integers:
		return term.Integer(s, value.NewInt(r.Int64N(5)-2))
	case s.Kind == term.Names:
		for name := range s.Names {
			if r.IntN(3) == 0 {
				return term.Name(s, name)
			}
		}
	case s.Kind == term.Maps:
		m := term.EmptyMap(s)
		for range r.IntN(3) {
			if key, v := randomTerm(r, &term.Pattern{Any: s.Key}, depth-1), randomTerm(r, &term.Pattern{Any: s.Value}, depth-1); key != nil && v != nil {
				m = m.Update(key, v)
			}
		}
		return m
	}
	for range 2 {
		next := p.Any.Alternatives[r.IntN(len(p.Any.Alternatives))]
		if t := randomTerm(r, next, depth); t != nil {
			return t
		}
	}
	return nil
}

// checkRoundTrips returns the number of terms that it tried.
func checkRoundTrips(t *testing.T, l *Language, cases, depth int) (tried int) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	for i := range cases {
		s := l.Grammar.Sorts[i%len(l.Grammar.Sorts)]
		made := randomTerm(r, &term.Pattern{Any: s}, 1+r.IntN(depth))
		if made == nil {
			continue
		}
		tried++
		text := l.Print(made)
		if back, err := l.Term("printed", text, s); err != nil || !term.Identical(back, made) {
			t.Fatalf("%s, of sort %s, is not read back: %v", text, s, err)
		}
	}
	return tried
}

func TestPrintedTermsAreReadBack(t *testing.T) {
	for _, language := range languages {
		t.Run(language, func(t *testing.T) {
			cases := testenv.Cases(1500, 30_000)
			if tried := checkRoundTrips(t, load(t, language), cases, 5); tried < cases/2 {
				t.Errorf("only %d terms were made", tried)
			}
		})
	}
}

func TestPrintedTermsLookAsOnPaper(t *testing.T) {
	for _, c := range [][3]string{
		{"statements", "c", "⟨x := 1; skip, {}[x ↦ 2][y ↦ -1]⟩"},
		{"statements", "s", "(skip; skip); while a - (b - -1) * c do (x := 1 + 2 + 3; skip)"},
		{"statements", "s", "if (x) { skip } else { skip }"},
		{"calculus", "e", "(λx:int → int. x (-1)) (Λα. !f[∀β. β]) (unit, -x - - 1)"},
		{"calculus", "e", "let a, b = (@l 1) in cont (1 + hole)"},
		{"keywords", "e", "keep □ or hole.x"},
		{"ambiguous", "e", "(1 + 2) + if x then (if y then 1 else 2)"},
		{"ambiguous", "e", "<(@a nil)>"},
	} {
		l := load(t, c[0])
		read, err := l.Term("p", c[2], l.letters[c[1]])
		if err != nil {
			t.Error(err)
		} else if got := l.Print(read); got != c[2] {
			t.Errorf("got %s, want %s", got, c[2])
		}
	}
}

func TestOperatorsAndCallsAsOperands(t *testing.T) {
	l, err := Read("f", "names x\nintegers n\no ::= * | -\ne ::= n | e o e | □ o e | x ( x ) { e }")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"□ * 0", "0 - -1", "f(y) { 1 }"} {
		if read, err := l.Term("p", text, l.letters["e"]); err != nil {
			t.Error(err)
		} else if got := l.Print(read); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
	}
}

func TestAHugeTermIsCut(t *testing.T) {
	l := load(t, "statements")
	a := l.letters["a"]
	huge := term.Integer(l.letters["n"], value.NewInt(1))
	for range 60 {
		huge = term.Node(a.Productions[0], huge, huge)
	}
	if text := l.Print(huge); !strings.HasSuffix(text, "…") {
		t.Errorf("it ends in %s", text[len(text)-20:])
	}
}

func TestPremisesArePrintedWithTheirTerms(t *testing.T) {
	l := load(t, "calculus", "no e1 e2[e1/x] ⟶* v    n = (n1 - (n2 - 1)) * size(e1)    y fresh for e1, x\n--- claim c\nx ∉ env")
	e, err := l.Term("e", "λz:int. z", l.letters["e"])
	if err != nil {
		t.Fatal(err)
	}
	c := l.Claims[0]
	var got []string
	for _, p := range slices.Concat(c.Premises, c.Alternatives[0]) {
		got = append(got, l.PrintPremise(p, []*term.Term{e, e}))
	}
	got = append(got, l.PrintExpr(c.Premises[0].Args[0], nil), l.PrintJudgement(c.Premises[0].Judgement, true, []*term.Term{e, nil}))
	want := []string{
		"no (λz:int. z) (λz:int. z)[λz:int. z/x] ⟶* v", "n = (n1 - (n2 - 1)) * size(λz:int. z)", "y fresh for λz:int. z, x", "x ∉ env",
		"e1 e2[e1/x]", "λz:int. z ⟶* _",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestCases(t *testing.T) {
	l := load(t, "keywords", "--- claim one\ns == s", "--- claim two\ns == do e")
	for _, c := range []struct {
		claim      int
		text, want string
	}{
		{0, "# found by check\ns = s = 1\n", "s = s = 1"},
		{0, "s = 1", "s = s = 1"},
		{0, "do\n  1", "s = do 1"},
		{1, "e = 1 <\n  2\n\ns = e = 2", "s = e = 2\ne = 1 < 2"},
	} {
		terms, err := l.Case("c", c.text, l.Claims[c.claim])
		if err != nil {
			t.Fatal(err)
		}
		if got := l.PrintCase(l.Claims[c.claim], terms); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
	for text, want := range map[string]string{"s = do 1": "no line `e = …`", "do 1": "expected a line `s = …`", "s = do 1\ne = 1 <": "c:2:8: the text ends too soon"} {
		_, err := l.Case("c", text, l.Claims[1])
		wantError(t, err, want)
	}
}

// FuzzRead asks that every text is read or refused, and that what is read can be printed.
func FuzzRead(f *testing.F) {
	for _, language := range languages {
		f.Add(textOf(f, language))
	}
	for _, name := range []string{"grammar", "rules"} {
		archive, err := txtar.ParseFile("testdata/errors/" + name + ".txtar")
		if err != nil {
			f.Fatal(err)
		}
		for i := 0; i < len(archive.Files); i += 2 {
			f.Add(string(archive.Files[i].Data) + "\n" + string(archive.Comment))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Read("f", text)
		if err != nil {
			wantError(t, err, "f:")
			return
		}
		for _, r := range l.Rules {
			for _, p := range append(r.Premises, r.Conclusion) {
				if l.PrintPremise(p, nil) == "" {
					t.Errorf("a line of %s is printed as nothing", r.Name)
				}
			}
		}
		r := rand.New(rand.NewPCG(1, 2))
		for _, s := range l.Grammar.Sorts {
			if made := randomTerm(r, &term.Pattern{Any: s}, 2); made != nil && l.Print(made) == "" {
				t.Errorf("a term of %s is printed as nothing", s)
			}
		}
	})
}

func TestAngleBracketsAndPostfixSignsTouch(t *testing.T) {
	l, err := Read("f", "r ::= r < r\n | r * | r ? | pair < r , r > | a")
	if err != nil {
		t.Fatal(err)
	}
	const text = "pair<a*, a?> < a"
	if read, err := l.Term("p", text, l.letters["r"]); err != nil || l.Print(read) != text {
		t.Errorf("got %s, %v", l.Print(read), err)
	}
}
