package reports_test

import (
	"log"
	"os"

	"github.com/semprop/semprop/reports"
)

func ExampleReport_Write() {
	report := reports.Report{Verdict: reports.Passed, Seed: 1, Properties: []reports.Property{{
		Statement: "Folding constants keeps the outcome.", Verdict: reports.Passed,
		Counts: reports.Counts{Cases: 3000, Decided: 2987},
	}}}
	if err := report.Write(os.Stdout, reports.Text); err != nil {
		log.Fatal(err)
	}
	// Output:
	// claim         Folding constants keeps the outcome.
	// cases         3,000 tried, 2,987 decided
	//
	// passed: no counterexample in 2,987 decided cases
	// seed 1, 0.00 s
}
