package claims

import (
	"fmt"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// BenchmarkBigSmall times a whole case of imp: generating it, running it twice, comparing and counting.
func BenchmarkBigSmall(b *testing.B) {
	for _, fuel := range []int{32, campaign.CaseFuel} {
		b.Run(fmt.Sprint("fuel=", fuel), func(b *testing.B) {
			setup := benchmarkSetup(b, ast.Imp)
			setup.Size = 26
			timeCases(b, bigSmall(setup), fuel)
		})
	}
}

// BenchmarkClaims times a case of each claim of a default check.
func BenchmarkClaims(b *testing.B) {
	for _, lang := range ast.Langs() {
		for _, checker := range For(benchmarkSetup(b, lang)) {
			if info := checker.About(); info.Role == reports.Claim {
				b.Run(info.Lang+"/"+info.Name, func(b *testing.B) { timeCases(b, checker, 0) })
			}
		}
	}
}

func benchmarkSetup(b *testing.B, lang ast.Lang) Setup {
	setup, err := NewSetup(lang)
	if err != nil {
		b.Fatal(err)
	}
	return setup
}

func timeCases(b *testing.B, checker campaign.Checker, fuel int) {
	b.ReportAllocs()
	b.ResetTimer()
	report, err := campaign.Run(b.Context(), campaign.Settings{Seed: 1, Cases: b.N, Jobs: 1, Fuel: fuel}, checker)
	if err != nil || report.Verdict == reports.Refuted {
		b.Fatal(report.Verdict, err)
	}
	b.ReportMetric(float64(report.Properties[0].Decided)/b.Elapsed().Seconds(), "decided/s")
}
