package ruleclaims

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

func checked(t *testing.T, text string, o Options) *reports.Report {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.rules")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	f, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	report, err := campaign.Run(t.Context(), campaign.Settings{Seed: 1, Cases: 60}, f.Checker(f.Claims[0], o))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// In each language, 0 and 1 alone lead round in a circle.
const circle = `
integers n
judgement n ⇓ n'   @out n'

n ≠ 0    n ≠ 1
--- other
n ⇓ n

n ≥ 0    n ≤ %d    n1 = 1 - n    n1 ⇓ n2
--- turn
n ⇓ n2

%s
`

func TestACircleInThePremisesDecidesNothing(t *testing.T) {
	report := checked(t, fmt.Sprintf(circle, 100, "n ⇓ n1\n--- claim c\nn1 ≠ 0"), Options{})
	if report.Verdict != reports.Passed || report.Properties[0].Limits["recursion"] == 0 {
		t.Errorf("got %s %s, with %v", report.Verdict, report.Reason, report.Properties[0].Limits)
	}
}

func TestACircleInTheConclusionIsNoPass(t *testing.T) {
	report := checked(t, fmt.Sprintf(circle, 100, "--- claim c\nn ⇓ n1"), Options{})
	if report.Verdict != reports.Inconclusive || !strings.Contains(report.Reason, "circle for n = ") {
		t.Errorf("got %s %s", report.Verdict, report.Reason)
	}
}

func TestARuleThatNeverAnswersIsNoPassThoughMostCasesAvoidIt(t *testing.T) {
	report := checked(t, fmt.Sprintf(circle, 1, "n ⇓ n1\n--- claim c\nn1 ≠ 0"), Options{})
	if report.Verdict != reports.Inconclusive || !strings.Contains(report.Reason, "the rule turn (line 10)") {
		t.Errorf("got %s %s", report.Verdict, report.Reason)
	}
}

func TestCoverageOfMoreRulesThanOneTableHolds(t *testing.T) {
	text := "integers n\njudgement n listed\n\n--- claim c\n299 listed\n"
	for n := range 300 {
		text += fmt.Sprintf("\n--- r%d\n%[1]d listed\n", n)
	}
	rules := checked(t, text, Options{}).Rules
	if len(rules) != 1 || !slices.Equal(rules[0].Fired, []string{"r299"}) || len(rules[0].Unfired) != 299 {
		t.Errorf("got %v", rules)
	}
}

func TestFuelAppliesToAFalseClaim(t *testing.T) {
	const text = "integers n\nfunction f(n) : n\n  f(0) = 0\n  f(n) = f(n - 1)\n\n--- false claim c\nf(12000) = 1\n"
	for fuel, want := range map[int]reports.Verdict{0: reports.Inconclusive, 20_000: reports.Passed} {
		if got := checked(t, text, Options{Fuel: fuel}).Verdict; got != want {
			t.Errorf("with fuel %d, got %s", fuel, got)
		}
	}
}
