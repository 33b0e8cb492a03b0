package properties_test

import (
	"context"
	"flag"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/properties/rapidcheck"
	"github.com/semprop/semprop/reports"
)

// builtin returns the claims of "semprop check" that should hold, in every language.
func builtin(tb testing.TB) (all []campaign.Checker) {
	for _, lang := range ast.Langs() {
		setup, err := claims.NewSetup(lang)
		if err != nil {
			tb.Fatal(err)
		}
		for _, checker := range claims.For(setup) {
			if checker.About().Role == reports.Claim {
				all = append(all, checker)
			}
		}
	}
	return all
}

func checkOne(t properties.T, checker campaign.Checker, src *gen.Source) {
	report, err := campaign.RunOne(context.Background(), checker, src)
	if err != nil {
		t.Errorf("%v", err)
	} else if report.Verdict == reports.Refuted {
		var text strings.Builder
		t.Errorf("%v\n%s", report.Write(&text, reports.Text), &text)
	}
}

// TestRapid takes rapid's flags, such as -rapid.checks. Its seed and count are fixed unless -rapid.seed or -rapid.checks is given.
func TestRapid(t *testing.T) {
	chosen := false
	flag.Visit(func(f *flag.Flag) { chosen = chosen || f.Name == "rapid.seed" || f.Name == "rapid.checks" })
	if !chosen {
		for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": testenv.Cases(15, 100)} {
			before := flag.Lookup(name).Value.String()
			t.Cleanup(func() { _ = flag.Set(name, before) }) // it was valid
			if err := flag.Set(name, strconv.Itoa(value)); err != nil {
				t.Fatal(err)
			}
		}
	}
	for _, checker := range builtin(t) {
		t.Run(checker.About().Lang+"/"+checker.About().Name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) { checkOne(t, checker, rapidcheck.Source(t)) })
		})
	}
}

// fuzz makes a target of the claims that keep accepts. The fuzzer picks one of them, and the choices of its case.
func fuzz(f *testing.F, keep func(campaign.Info) bool) {
	checkers := slices.DeleteFunc(builtin(f), func(c campaign.Checker) bool { return !keep(c.About()) })
	for i := range checkers {
		src, choices := gen.Seeded(1, uint64(i)), make([]byte, 300)
		for j := range choices {
			choices[j] = byte(src.Intn(256))
		}
		f.Add(uint8(i), choices)
	}
	f.Fuzz(func(t *testing.T, which uint8, choices []byte) {
		checkOne(t, checkers[int(which)%len(checkers)], gen.FromBytes(choices))
	})
}

func fuzzNamed(f *testing.F, name string) {
	fuzz(f, func(info campaign.Info) bool { return info.Name == name })
}

func FuzzAll(f *testing.F)         { fuzz(f, func(campaign.Info) bool { return true }) }
func FuzzDeterminism(f *testing.F) { fuzzNamed(f, "determinism") }
func FuzzBigSmall(f *testing.F)    { fuzzNamed(f, "big-small") }
func FuzzMachine(f *testing.F)     { fuzzNamed(f, "machine") }
func FuzzDenotation(f *testing.F)  { fuzzNamed(f, "denotation") }
func FuzzFixpoint(f *testing.F)    { fuzzNamed(f, "fixpoint") }
func FuzzSequence(f *testing.F)    { fuzzNamed(f, "sequence") }
func FuzzHoareSound(f *testing.F)  { fuzzNamed(f, "hoare-sound") }
func FuzzHoareWP(f *testing.F)     { fuzzNamed(f, "hoare-wp") }
func FuzzLaws(f *testing.F)        { fuzzNamed(f, "laws") }
func FuzzCoincidence(f *testing.F) { fuzzNamed(f, "coincidence") }
func FuzzTypeSafety(f *testing.F)  { fuzzNamed(f, "type-safety") }
func FuzzByName(f *testing.F)      { fuzzNamed(f, "by-name") }
func FuzzRoundTrip(f *testing.F)   { fuzzNamed(f, "round-trip") }
