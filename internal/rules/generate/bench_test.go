package generate

import (
	"flag"
	"runtime"
	"testing"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/testing/bench"
)

var (
	whileRules = flag.String("while", examples+"while.rules", "the rules `file` of BenchmarkWhile, which must have a claim big-to-small")
	aim        = flag.Int("size", DefaultSize, "the `nodes` that the benchmarks aim at")
	caseFuel   = flag.Int("fuel", derive.CaseFuel, "the `fuel` with which the benchmarks check a case")
)

// BenchmarkWhile compares big steps with small steps.
func BenchmarkWhile(b *testing.B) {
	b.Run("grammar", func(b *testing.B) { measure(b, *whileRules, "big-to-small", only((*attempt).fromGrammar)) })
	b.Run("campaign", func(b *testing.B) { measure(b, *whileRules, "big-to-small", (*Generator).Case) })
}

// BenchmarkTypedTerms makes terms of the simply typed λ-calculus, and checks that they have a type and can progress.
func BenchmarkTypedTerms(b *testing.B) {
	b.Run("derivation", func(b *testing.B) { measure(b, models+"stlc.rules", "progress", only((*attempt).derived)) })
	b.Run("campaign", func(b *testing.B) { measure(b, models+"stlc.rules", "progress", (*Generator).Case) })
}

type maker func(g *Generator, src *gen.Source, k int) []*term.Term

// only makes one candidate in one way, where a case of a campaign is the best of many that were tested.
func only(way func(*attempt, int) []*term.Term) maker {
	return func(g *Generator, src *gen.Source, _ int) []*term.Term {
		a := g.begin(src)
		defer a.end()
		return way(a, 1+src.Intn(2*g.size))
	}
}

// measure makes and checks cases. Its rates are for a second of processor time, and count the cases of which the
// premises and the conclusion hold. "Distinct" counts each such term once, and takes in the candidates.
// Nodes are those of the first term of a case, such as a program without its state.
func measure(b *testing.B, path, claim string, next maker) {
	l := load(b, path)
	g, m := NewTables(l.Definition).Generator(claimNamed(l, claim), *aim), derive.New(*caseFuel)
	distinct, distinctNodes := map[uint64]bool{}, 0
	g.tested = func(c []*term.Term, v derive.Verdict) {
		if hash := term.Hash(c); v == derive.Holds && !distinct[hash] {
			distinct[hash], distinctNodes = true, distinctNodes+c[0].Size()
		}
	}
	defer runtime.KeepAlive(make([]byte, 24<<20)) // as the command does, to make collections rarer
	b.ReportAllocs()
	decided, nodes, began := 0, 0, bench.Clock()
	for k := 0; b.Loop(); k++ {
		if c := next(g, gen.Seeded(1, uint64(k)), k); c != nil {
			m.Reset()
			v := m.Test(g.Claim, c).Verdict
			if g.tested(c, v); v == derive.Holds {
				decided, nodes = decided+1, nodes+c[0].Size()
			}
		}
	}
	seconds := (bench.Clock() - began).Seconds()
	b.ReportMetric(float64(decided)/seconds, "decided/s")
	b.ReportMetric(100*float64(decided)/float64(b.N), "%decided")
	b.ReportMetric(float64(nodes)/float64(decided), "nodes")
	b.ReportMetric(float64(len(distinct))/seconds, "distinct/s")
	b.ReportMetric(float64(distinctNodes)/float64(len(distinct)), "nodes/distinct")
}
