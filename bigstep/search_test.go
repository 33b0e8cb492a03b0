package bigstep

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/value"
)

func TestOneRuleAppliesOutsidePar(t *testing.T) {
	for _, c := range semtest.Cases() {
		p, start, o := c.Load(t)
		if p.Dialect.Lang == ast.ParLang {
			continue
		}
		census := Derivations(p, start, o)
		want := 0
		if census.Outcomes[0].Ended() {
			want = 1
		}
		if census.Conflict != nil || census.Count != want || len(census.Outcomes) != 1 || census.Outcomes[0].String() != c.Want {
			t.Errorf("%s\ngot %+v, want %d derivations of %s", c.Source, census, want, c.Want)
		}
	}
}

func TestParHasADerivationForEachOrder(t *testing.T) {
	for source, want := range map[string]int{
		"if false then par skip with skip end end":                1,
		"par x := 1 with x := 2 end":                              2,
		"par x := 1 with par x := 2 with x := 3 end end":          4,
		"while i < 3 do par i := i + 1 with skip end end":         8,
		"while i < 100 do par i := i + 1 with skip end end":       maxAttempts,
		"par x := 1 with while x = 0 do skip end end":             1,
		"par x := 1 with y := 1 / x; par skip with skip end end ": 3,
	} {
		if got := Derivations(semtest.Parse(t, "par", source), value.State{}, eval.Options{}); got.Count != want {
			t.Errorf("%s has %d derivations, want %d", source, got.Count, want)
		}
	}
}

func TestConflictNamesTheTermAndTheRules(t *testing.T) {
	p := semtest.Parse(t, "par", "x := 1; par x := 2 with x := 3 end")
	got := Derivations(p, value.State{}, eval.Options{}).Conflict
	if got == nil || got.Term != p.Body.(*ast.Seq).Second || !slices.Equal(got.Rules, []string{"par-left", "par-right"}) {
		t.Errorf("got %+v", got)
	}
}

func TestWrongSideConditionsAreSeen(t *testing.T) {
	for _, c := range []struct {
		rivals []when
		chosen rule
		rules  []string
	}{
		{[]when{{ifTrue, true}, {ifFalse, true}}, ifTrue, []string{"if-true", "if-false"}},
		{[]when{{ifTrue, false}, {ifFalse, false}}, noRule, nil},
	} {
		d := deriver{derivation: derivation{search: new(search)}}
		chosen := d.choose(&ast.If{}, c.rivals...)
		if got := d.search.conflict; chosen != c.chosen || got == nil || !slices.Equal(got.Rules, c.rules) {
			t.Errorf("chose rule %d with conflict %+v, want %d and %v", chosen, got, c.chosen, c.rules)
		}
	}
}
