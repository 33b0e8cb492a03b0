package testcase

import (
	"sync"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/syntax"
)

// Reused memory must not show: each case is the one that a new source makes, and any that may be kept stays so.
func TestReusedMemoryChangesNoCase(t *testing.T) {
	const seed, cases = 1, 150
	text := func(c gen.Case) string {
		return c.Program.Dialect.String() + syntax.Print(c.Program) + c.State.String()
	}
	for _, lang := range []ast.Lang{ast.Imp, ast.C0L3, ast.ML} {
		for _, keepsNothing := range []bool{true, false} {
			subject := Subject(gen.Config{Size: 20}, feature.Dialects(lang.Dialect()), shrink.Options{})
			subject.Shrink = func(c gen.Case, _ func(gen.Case) bool) (gen.Case, int) { return c, 0 }
			subject.Causes = nil
			want := func(k int) string { return text(subject.Generate(gen.Seeded(seed, uint64(k)), k)) }
			var kept sync.Map
			check := func(probe *campaign.Probe, c gen.Case) campaign.Result {
				k := probe.Number - 1
				if text(c) != want(k) {
					t.Errorf("case %d is\n%s\nand not\n%s", k, text(c), want(k))
				}
				fails := k%10 == 9
				if fails || !keepsNothing {
					kept.Store(k, c)
				}
				if fails {
					return campaign.Failf("planted", "every tenth case fails")
				}
				return campaign.Holds()
			}
			property := &campaign.Property[gen.Case]{Subject: subject, KeepsNothing: keepsNothing, Check: check}
			report, err := campaign.Run(t.Context(), campaign.Settings{Seed: seed, Cases: cases, Jobs: 2, KeepGoing: true}, property)
			if err != nil || report.Properties[0].Failures != cases/10 {
				t.Fatal(report.Properties[0].Failures, err)
			}
			for k, c := range kept.Range {
				if got := text(c.(gen.Case)); got != want(k.(int)) {
					t.Errorf("case %d has become\n%s", k, got)
				}
			}
		}
	}
}
