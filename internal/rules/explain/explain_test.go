package explain_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/render/tracefmt"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
)

const rules = `
integers n
names x
e ::= λ x . e   @bind x in e
    | ⟨ e , e ⟩ | half ( e ) | grow ( n , e ) | flip | flop | n | x

function halve(n) : n
  halve(n) = n / 2   when n % 2 = 0

judgement e ⟶ e'   @out e'

n1 = halve(n)
--- half
half(n) ⟶ n1

--- flip
flip ⟶ flop

--- flop
flop ⟶ flip

n > 0    n1 = n - 1
--- grow
grow(n, e) ⟶ grow(n1, ⟨e, e⟩)

judgement n tall

--- ground
0 tall

n > 0    n - 1 tall    n - 1 tall
--- storey
n tall

judgement n odd

n > 1    n - 2 odd
--- down
n odd
`

func ask(t *testing.T, query string) (*notation.Language, []*spec.Premise, derive.Env) {
	t.Helper()
	l, err := notation.Read("rules", rules)
	if err != nil {
		t.Fatal(err)
	}
	claim, err := l.Query("query", query)
	if err != nil {
		t.Fatal(err)
	}
	return l, claim.Premises, derive.Start(claim, nil)
}

func why(t *testing.T, query string) string {
	t.Helper()
	l, premises, env := ask(t, query)
	return explain.Why(l, derive.Proving(derive.RunFuel).Why(premises, env))
}

func trace(t *testing.T, query string, most int) *eval.Trace {
	t.Helper()
	l, premises, env := ask(t, query)
	found, limit := derive.Proving(derive.RunFuel).Solve(premises, env)
	if len(found) == 0 {
		t.Fatal(query, limit)
	}
	return explain.Trace(l, found[0].Proofs[0], most)
}

func TestWhy(t *testing.T) {
	for query, want := range map[string]string{
		"1 ⟶ _":               "1 ⟶ _ fails: no rule matches",
		"flip ⟶ 1":            "flip ⟶ 1 fails: the rules give instead\n  flip ⟶ flop, by rule flip",
		"no flip ⟶ _":         "no flip ⟶ _ fails: there is a derivation\n  flip ⟶ flop, by rule flip",
		"flip ⟶* 1":           "flip ⟶* 1 fails: the steps go round in a cycle, and never get there",
		"1 ⟶* 2":              "1 ⟶* 2 fails: no rule matches, so there is no first step",
		"halve(4) = 3":        "halve(4) = 3 fails: halve(4) is 2",
		"halve(4) = halve(6)": "halve(4) = halve(6) fails: halve(4) is 2, and halve(6) is 3",
		"half(4) ⟶ halve(6)":  "half(4) ⟶ 3 fails: the rules give instead\n  half  half(4) ⟶ 2\n        │ 2 = halve(4)",
		"halve(3)":            "halve(3) = _ fails: no equation gives halve(3) a value of the sort n",
		"1 / 0 < 1":           "1 / 0 < 1 fails: 1 / 0 divides by zero",
		"half(3) ⟶ _":         "half(3) ⟶ _ fails\n  rule half needs n1 = halve(3), which fails: no equation gives halve(3) a value of the sort n",
		"2 odd":               "2 odd fails\n  rule down needs 0 odd, which fails\n    rule down needs 0 > 1, which fails",
		"grow(1, 0) ⟶* 0": `grow(1, 0) ⟶* 0 fails: the steps end elsewhere
          grow(1, 0)
  → grow  grow(0, ⟨0, 0⟩)
  no step follows grow(0, ⟨0, 0⟩)
    rule grow needs 0 > 0, which fails`,
	} {
		if diff := cmp.Diff(want, why(t, query)); diff != "" {
			t.Errorf("%s:\n%s", query, diff)
		}
	}
}

func TestAQueryComparesUpToBoundNames(t *testing.T) {
	for query, want := range map[string]int{"λa. a = λb. b": 1, "⟨λa. a, 1⟩ = ⟨λb. b, _⟩": 1, "λa. a = λb. a": 0} {
		_, premises, env := ask(t, query)
		if found, _ := derive.New(derive.RunFuel).Solve(premises, env); len(found) != want {
			t.Errorf("%s has %d answers", query, len(found))
		}
	}
}

func TestWhyStaysShort(t *testing.T) {
	if lines := strings.Count(why(t, "1000 odd"), "\n"); lines > 41 {
		t.Errorf("it has %d lines", lines)
	}
}

func TestAProofThatSharesItsPartsIsCut(t *testing.T) {
	got := trace(t, "200 tall", 100) // as a tree, it has 2²⁰⁰ leaves
	if n := tracefmt.Judgements(got.Derivation); !got.Cut || n < 100 || n > 200 {
		t.Errorf("got %d judgements, cut: %v", n, got.Cut)
	}
}

func TestATermThatSharesItsPartsIsAbridged(t *testing.T) {
	steps := trace(t, "grow(17, 0) ⟶* grow(0, _)", 100).Steps
	if last := steps[len(steps)-1].Configuration; len(steps) != 18 || len(last) > 1000 || !strings.Contains(last, "…") {
		t.Errorf("step %d is %.1000s", len(steps), last)
	}
}
