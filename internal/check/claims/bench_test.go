package claims

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// BenchmarkBigSmall times a whole case of imp: generating it, running it twice, comparing and counting.
func BenchmarkBigSmall(b *testing.B) {
	setup, err := NewSetup(ast.Imp)
	if err != nil {
		b.Fatal(err)
	}
	setup.Size = 26
	b.ReportAllocs()
	report, err := campaign.Run(b.Context(), campaign.Settings{Seed: 1, Cases: b.N, Jobs: 1}, bigSmall(setup))
	if err != nil || report.Verdict == reports.Refuted {
		b.Fatal(report.Verdict, err)
	}
	b.ReportMetric(float64(report.Properties[0].Decided)/b.Elapsed().Seconds(), "decided/s")
}
