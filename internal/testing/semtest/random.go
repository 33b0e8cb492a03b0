package semtest

import (
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

// Random yields about so many seeded cases, spread over the dialects. In thorough tests there are twenty times as many.
func Random(dialects []ast.Dialect, cases int) func(func(gen.Case) bool) {
	if testenv.Thorough() {
		cases *= 20
	}
	return func(yield func(gen.Case) bool) {
		for i, d := range dialects {
			g := gen.New(gen.Config{Dialect: d})
			for k := range 1 + cases/len(dialects) {
				if !yield(g.Case(gen.Seeded(uint64(i), uint64(k)))) {
					return
				}
			}
		}
	}
}

// Agree checks that two semantics give one outcome for one cost on random
// programs, with the same writes on the way. It also checks that each rule that
// s fires says that it applies, and that each that applies to a language fires.
func Agree(t *testing.T, s, reference Semantics) {
	for _, lang := range ast.Langs() {
		supported := slices.DeleteFunc(feature.Dialects(lang.Dialect()), func(d ast.Dialect) bool { return s.Supports(d) != nil })
		rules, k := s.Rules(), 0
		var fired eval.RuleSet
		for c := range Random(supported, 1000) {
			k++
			used := agreeOn(t, s, reference, c, k%100 == 0)
			for i, rule := range rules {
				if used.Has(uint8(i)) && !rule.Applies(c.Program.Dialect) {
					t.Fatalf("%s\nfired %s, which claims not to apply", Describe(c), rule.Name)
				}
			}
			fired.Merge(used)
		}
		for _, c := range Cases() { // for what chance seldom reaches
			if strings.Fields(c.Dialect)[0] != lang.String() {
				continue
			}
			if p, start, o := c.Load(t); s.Supports(p.Dialect) == nil {
				o.Fired = &fired
				s.Run(p, start, o)
			}
		}
		for i, rule := range rules {
			if !fired.Has(uint8(i)) && slices.ContainsFunc(supported, rule.Applies) {
				t.Errorf("%s never fired %s", lang, rule.Name)
			}
		}
	}
}

func agreeOn(t *testing.T, s, reference Semantics, c gen.Case, traced bool) *eval.RuleSet {
	t.Helper()
	mine, theirs := eval.Options{Fuel: 300, MaxWidth: 1024, Fired: new(eval.RuleSet)}, eval.Options{Fuel: 300, MaxWidth: 1024}
	if traced {
		mine.Trace, theirs.Trace = new(eval.Trace), new(eval.Trace)
	}
	got, want := s.Run(c.Program, c.State, mine), reference.Run(c.Program, c.State, theirs)
	if !got.Equal(want) || !got.State.Equal(want.State) || got.Fuel != want.Fuel || got.LongestLoop != want.LongestLoop {
		t.Fatalf("%s\n got %s with fuel %d\nwant %s with fuel %d", Describe(c), got, got.Fuel, want, want.Fuel)
	}
	if traced && !slices.Equal(mine.Trace.Writes, theirs.Trace.Writes) {
		t.Fatalf("%s\nwrote %v\nwant  %v", Describe(c), mine.Trace.Writes, theirs.Trace.Writes)
	}
	return mine.Fired
}

// Describe prints a case for a test's failure.
func Describe(c gen.Case) string {
	return c.Program.Dialect.String() + ", from " + c.State.String() + ":\n" + syntax.Print(c.Program)
}
