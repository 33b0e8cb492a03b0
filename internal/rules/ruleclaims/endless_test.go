package ruleclaims

import (
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/reports"
)

func TestAnEquationThatNeverAnswersIsNoPassThoughMostCasesAvoidIt(t *testing.T) {
	const text = "integers n\nfunction f(n) : n\n  %s\n  f(n) = 0\n\n--- claim c\nf(n) ≥ 0\n"
	for equation, endless := range map[string]bool{
		"f(-3) = f(-2 - 1)":                  true,
		"f(n) = f(n * n - 12)   when n < -2": false, // it ends for all but -3
	} {
		report := checked(t, fmt.Sprintf(text, equation), Options{})
		if blamed := strings.Contains(report.Reason, "an equation (line 3)"); blamed != endless || (report.Verdict == reports.Passed) == endless {
			t.Errorf("%s: got %s %s", equation, report.Verdict, report.Reason)
		}
	}
}
