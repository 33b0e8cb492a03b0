package ruleclaims

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/reports"
)

// Steps go on for ever from 1, though each of the rules gives answers.
const runaway = `
integers n
judgement n → n'   @out n'

n < 0
--- up
n → n + 1

n > 1
--- down
n → 0

n = 1
--- away
n → 1000

n ≥ 1000
--- further
n → n + 1

`

func TestAConclusionThatNeverEndsOnATinyCaseIsNoPass(t *testing.T) {
	report := checked(t, runaway+"n < 1000\n--- claim c\nn ≠ 1\nor\nn →* -9999", Options{})
	if report.Verdict != reports.Inconclusive || !strings.HasSuffix(report.Reason, "does not end for n = 1") {
		t.Errorf("got %s %s", report.Verdict, report.Reason)
	}
}

func TestADenialMayRunOutOfFuel(t *testing.T) {
	report := checked(t, runaway+"n < 1000\n--- claim c\nn ≠ 1\nor\nno n →* -9999", Options{})
	if report.Verdict != reports.Passed || len(report.Properties[0].Limits) == 0 {
		t.Errorf("got %s %s, with %v", report.Verdict, report.Reason, report.Properties[0].Limits)
	}
}
