package shrink_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/shrink"
	"github.com/semprop/semprop/internal/rules/term"
)

const typed = `names x
integers n
map Γ : x -> T
T ::= T → T   @right
    | int
e ::= λ x : T . e   @bind x in e
    | e e           @left
    | same ⟨ T ⟩ ( e , e ) | x | n

judgement Γ ⊢ e : T   @out T

----------- number
Γ ⊢ n : int

------------ name
Γ ⊢ x : Γ(x)

Γ[x ↦ T1] ⊢ e : T2
---------------------- lambda
Γ ⊢ λx:T1. e : T1 → T2

Γ ⊢ e1 : T1 → T2    Γ ⊢ e2 : T1
------------------------------- apply
Γ ⊢ e1 e2 : T2

Γ ⊢ e1 : T    Γ ⊢ e2 : T
------------------------- same
Γ ⊢ same⟨T⟩(e1, e2) : int

{} ⊢ e : T
---------- false claim nothing-has-a-function-type
T = int

Γ ⊢ x : T
--------- false claim every-name-is-an-int
T = int

{} ⊢ e : T
---------- program e
T
`

func language(t *testing.T) *notation.Language {
	t.Helper()
	l, err := notation.Read("typed.rules", typed)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestCounterexamplesShrinkToTheLeast(t *testing.T) {
	l := language(t)
	for i, test := range []struct{ start, least string }{
		{"e = (λf:int → int. λy:int → int. f (y 7)) (λz:int. -12)", "e = λx:int. 0"},
		{"Γ = {}[a ↦ int][b ↦ (int → int) → int][c ↦ int → int]\nx = b", "Γ = {}[x ↦ int → int]\nx = x"},
	} {
		claim := l.Claims[i]
		start, err := l.Case("", test.start, claim)
		if err != nil {
			t.Fatal(err)
		}
		least, _ := shrink.Case(generate.NewTables(l.Definition).Generator(claim, 0), start, 0, func(c []*term.Term) bool {
			return derive.New(derive.CaseFuel).Test(claim, c).Verdict == derive.Fails
		})
		if got := strings.TrimSpace(l.PrintCase(claim, least)); got != test.least {
			t.Errorf("%s shrank to %s, not %s", test.start, got, test.least)
		}
	}
}

func TestACaseMayHoldAContext(t *testing.T) {
	l, err := notation.Read("", "integers n\ne ::= e + e  @left\n  | n\ncontext E of e ::= hole | E + e\n\nfunction f(e) : e\n  f(e) = e\n\n--- claim c\nf(E[0]) = 0\n")
	if err != nil {
		t.Fatal(err)
	}
	claim := l.Claims[0]
	start, err := l.Case("", "E = hole + 5 + (6 + 7)", claim)
	if err != nil {
		t.Fatal(err)
	}
	least, _ := shrink.Case(generate.NewTables(l.Definition).Generator(claim, 0), start, 0, func([]*term.Term) bool { return true })
	if got := l.Print(least[0]); got != "hole + 0" {
		t.Errorf("got %s", got)
	}
}

func TestProgramsStayValid(t *testing.T) {
	l := language(t)
	claim := &l.Program.Claim
	g := generate.NewTables(l.Definition).Generator(claim, 0)
	for _, test := range []struct {
		start, shows, least string
		maxRuns             int
	}{
		{"(λf:int → int. f (f 1234)) (λy:int. y)", "1234", "1234", 1000},
		// The type and both operands must change together.
		{"same⟨int → int → int⟩(λa:int. λb:int. a, λc:int. λd:int. 5)", "same", "same ⟨int⟩ (0, 0)", 1000},
		{"(λf:int → int. f (f 1234)) (λy:int. y)", "1234", "", 2},
	} {
		start, err := l.Case("", test.start, claim)
		if err != nil {
			t.Fatal(err)
		}
		asked := 0
		least, runs := shrink.Case(g, start, test.maxRuns, func(c []*term.Term) bool {
			if asked++; derive.New(derive.CaseFuel).Test(claim, c).Verdict != derive.Holds {
				t.Errorf("%s has no type, but was tried", l.Print(c[0]))
			}
			return strings.Contains(l.Print(c[0]), test.shows)
		})
		unspaced := func(text string) string { return strings.ReplaceAll(text, " ", "") }
		if got := l.Print(least[0]); test.least != "" && unspaced(got) != unspaced(test.least) {
			t.Errorf("%s shrank to %s, not %s", test.start, got, test.least)
		}
		if runs != asked || runs > test.maxRuns {
			t.Errorf("%d runs were counted, %d made, and %d allowed", runs, asked, test.maxRuns)
		}
	}
}
