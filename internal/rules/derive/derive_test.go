package derive_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func read(t *testing.T, text string) *notation.Language {
	t.Helper()
	return testenv.Must(notation.Read("test.rules", text))(t)
}

// load reads a file of testdata, with some more paragraphs.
func load(t *testing.T, name, more string) *notation.Language {
	t.Helper()
	text := testenv.Must(os.ReadFile("testdata/" + name + ".rules"))(t)
	return read(t, string(text)+"\n"+more)
}

func query(t *testing.T, l *notation.Language, text string) *spec.Claim {
	t.Helper()
	return testenv.Must(l.Query("", text))(t)
}

// ask returns what the _ of a query stand for in each answer, or "holds" if it has none.
func ask(t *testing.T, l *notation.Language, m *derive.Machine, text string) (string, *derive.Limit) {
	t.Helper()
	q := query(t, l, text)
	solutions, limit := m.Solve(q.Premises, derive.Start(q, nil))
	var answers []string
	for _, s := range solutions {
		if answers = append(answers, english.Join(s.Env, ", ", l.Print)); len(s.Env) == 0 {
			answers[len(answers)-1] = "holds"
		}
	}
	slices.Sort(answers)
	return strings.Join(answers, " | "), limit
}

func unspaced(text string) string { return strings.ReplaceAll(text, " ", "") }

func TestAnswers(t *testing.T) {
	l := load(t, "features", "")
	for _, c := range []struct{ name, query, want string }{
		{"a repeated binder", "bodies(λx. x, λy. y) = λz. z + z", "holds"},
		{"a repeated binder whose name is taken", "bodies(λx. x, λy. x + y) = λz. z + (x + z)", "holds"},
		{"binders that trade places", "bodies(two x y. x, two y x. x + y) = two a b. a + (b + a)", "holds"},
		{"a repeated context", "sameplace(λx. x, λx. y) = _", "x + y"},
		{"contexts that capture different names", "sameplace(λx. x, λy. y) = _", ""},
		{"an entry", "read(x, {}[x ↦ 4][y ↦ 5]) = _", "4"},
		{"an entry that holds the default", "read(x, {}[x ↦ 0]) = _", "0"},
		{"a missing entry", "fetch(x, {}[y ↦ 1]) = _", ""},
		{"each entry, with equal answers once", "{}[x ↦ 1][y ↦ 2][z ↦ 1] holds _", "1 | 2"},
		{"answers that differ in bound names", "(λx. x) + (λy. y) offers _", "λx. x"},
		{"a result in a subset", "value(3) = _", "3"},
		{"a result outside it", "value(x) = _", ""},
		{"division truncates", "inverse(-5) = _", "-2"},
		{"a failed premise leads to the next equation", "inverse(5) = _", "-1"},
		{"a failed result does not", "inverse(0) = _", ""},
		{"a fresh name", "newname(λx. y) = _", "z"},
		{"a fresh number", "newnumber(1 + 0 + 3) = _", "2"},
		{"a context", "1 + (2 + 3) + (4 + 5) ⟶ _", "1 + 5 + (4 + 5)"},
		{"a context as data", "1 + grab ⟶ _", "cont<1 + hole>"},
		{"a context as data, plugged", "cont<1 + hole> + 2 + 7 ⟶ _", "1 + 2"},
		{"a context of another sort", "(say 1 + 2 + 3); (say 1 + 1) ⟹ _", "say 3 + 3; (say 1 + 1)"},
		{"steps", "1 + 2 + 3 ⟶* _", "1 + 2 + 3 | 3 + 3 | 6"},
		{"steps in a cycle", "0 ↝* _", "0 | 1 | 2"},
		{"a shared premise is run once", "200 even", "holds"},
		{"no", "201 even", ""},
	} {
		for _, m := range []*derive.Machine{derive.New(derive.CaseFuel), derive.Proving(derive.CaseFuel)} {
			if got, limit := ask(t, l, m, c.query); unspaced(got) != unspaced(c.want) || limit != nil {
				t.Errorf("%s: %s gives %q, %v; want %q", c.name, c.query, got, limit, c.want)
			}
		}
	}
}

func TestWhyFollowsTheLastPremiseThatIsReached(t *testing.T) {
	l := load(t, "features", "")
	why := func(text string) *derive.Failure {
		q := query(t, l, text)
		return derive.Proving(derive.CaseFuel).Why(q.Premises, derive.Start(q, nil))
	}
	if f := why("2 even"); f != nil {
		t.Error("a premise that holds has a failure")
	}
	if f := why("1 even"); len(f.Attempts) != 2 || f.Attempts[0].Failure.Premise.Kind != spec.Equal || f.Attempts[1].Failure.Instead[0].Rule.Name != "zero" {
		t.Errorf("1 even: %+v", f)
	}
	if f := why("inverse(0) = _"); f.Undefined == nil || f.Undefined.Expr.Operator != '/' {
		t.Errorf("inverse(0): %+v", f)
	}
	if f := why("1 + 2 + x ⟶* 0"); f.Stuck == nil || l.Print(f.Stuck.Values[0]) != "3 + x" || len(f.Instead[0].Premises()) != 1 {
		t.Errorf("stuck steps: %+v", f)
	}
	if f := why("0 ↝* 3"); !f.Endless {
		t.Errorf("a cycle: %+v", f)
	}
}

func TestAnAnswerOutlivesLaterTests(t *testing.T) {
	l, m := load(t, "features", "e ⟶* e'\n--- claim c\ne' = e'\n"), derive.New(derive.CaseFuel)
	q, c := query(t, l, "1 + 2 + x ⟶ _"), testenv.Must(l.Case("", "4 + 5 + 6 + y", l.Claims[0]))(t)
	var kept []derive.Solution
	for range 3 {
		m.Test(l.Claims[0], c)
		solutions, _ := m.Solve(q.Premises, derive.Start(q, nil))
		kept = append(kept, solutions...)
	}
	if got := english.Join(kept, ", ", func(s derive.Solution) string { return l.Print(s.Env[0]) }); got != "3 + x, 3 + x, 3 + x" {
		t.Errorf("the answers have become %s", got)
	}
}
