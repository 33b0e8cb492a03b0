package smallstep_test

import (
	"testing"

	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/value"
)

var semantics = semtest.Semantics{Run: smallstep.Run, Rules: smallstep.Rules, Supports: smallstep.Supports}

func TestTable(t *testing.T)         { semtest.Table(t, semantics) }
func TestConstantSpace(t *testing.T) { semtest.ConstantSpace(t, semantics) }
func TestLongPrograms(t *testing.T)  { semtest.LongPrograms(t, semantics) }

func TestDeepRecursion(t *testing.T) {
	calls := 100_000
	if testenv.Thorough() {
		calls = 1_000_000
	}
	semtest.DeepRecursion(t, semantics, calls)
}

func TestEndlessRecursion(t *testing.T) {
	if !testenv.Thorough() {
		t.Skip("takes seconds and much memory: set SEMPROP_THOROUGH=true")
	}
	semtest.EndlessRecursion(t, semantics)
}

func TestAgreesWithBigStep(t *testing.T) {
	semtest.Agree(t, semantics, semtest.Semantics{Run: bigstep.Run})
}

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct{ lang, source string }{
		{"imp", "i := 12; s := 1; while i > 0 do if i % 2 = 0 then s := s + i else skip end; i := i - 1 end"},
		{"c0-l3", "int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } int main() { return fib(10); }"},
		{"ml", "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 10"},
	} {
		b.Run(c.lang, func(b *testing.B) {
			p := semtest.Parse(b, c.lang, c.source)
			b.ReportAllocs()
			for b.Loop() {
				smallstep.Run(p, value.State{}, eval.Options{})
			}
		})
	}
}
