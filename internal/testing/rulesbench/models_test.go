package main

import (
	"maps"
	"slices"
	"testing"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/reports"
)

func TestEveryPublishedFaultIsPlanted(t *testing.T) {
	want := map[string]int{
		"stlc": 9, "poly-stlc": 9, "stlc-sub": 9, "let-poly": 7, "list-machine": 3, "rbtrees": 3, "etna-stlc": 10, "etna-fsub": 18,
	}
	got, names := map[string]int{}, map[string]bool{}
	for _, m := range testenv.Must(readModels(""))(t) {
		for _, f := range m.faults {
			if !names[f.Name] {
				got[m.name]++
			}
			names[f.Name] = true
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the distinct faults are %v, want %v", got, want)
	}
}

func TestWitnessRefutesOnlyTheFaultyModel(t *testing.T) {
	for _, m := range append(testenv.Must(readModels(""))(t), testenv.Must(readModels("untuned"))(t)...) {
		correct := testenv.Must(m.load())(t)
		for _, f := range m.faults {
			t.Run(f.Name, func(t *testing.T) {
				faulty := testenv.Must(f.plant())(t)
				if !slices.Contains(testenv.Must(f.claims(faulty))(t), testenv.Must(claimNamed(faulty, f.Refutes))(t)) {
					t.Errorf("%s is not among the fault's claims", f.Refutes)
				}
				want := derive.Fails
				if f.Endless {
					want = derive.Undecided
				}
				if verdict := testenv.Must(verdictOn(faulty, f.Refutes, f.Witness))(t); verdict != want {
					t.Errorf("with the fault, %s does not fail: the verdict is %v", f.Refutes, verdict)
				}
				if verdict := testenv.Must(verdictOn(correct, f.Refutes, f.Witness))(t); verdict != derive.Holds && verdict != derive.Unmet {
					t.Errorf("without the fault, the verdict on %s is %v", f.Refutes, verdict)
				}
			})
		}
	}
}

func TestUnbrokenModelsPass(t *testing.T) {
	for _, m := range testenv.Must(readModels(""))(t) {
		t.Run(m.name, func(t *testing.T) {
			l := testenv.Must(m.load())(t)
			settings := campaign.Settings{Seed: 1, Cases: testenv.Cases(60, 6000) / len(l.Claims)}
			report := testenv.Must(campaign.Run(t.Context(), settings, m.checkers(l, l.Claims)...))(t)
			if report.Verdict != reports.Passed {
				t.Errorf("the verdict is %v: %+v", report.Verdict, report.Properties)
			}
		})
	}
}

// These reach rules that a short run seldom does.
func TestUnbrokenModelsHoldOnRareCases(t *testing.T) {
	rare := map[string][]string{
		"let-poly":  {"tl (cons 1 nil)", "hd (cons plus nil)", "let r = new (λx. x) in (λy. get r 1) (set r (λz. get r z))"},
		"poly-stlc": {"map⟨int⟩⟨int → int⟩ plus (cons⟨int⟩ 1 nil⟨int⟩)"},
	}
	for _, m := range testenv.Must(readModels(""))(t) {
		for _, program := range rare[m.name] {
			l := testenv.Must(m.load())(t)
			for _, claim := range l.Claims {
				if verdict := testenv.Must(verdictOn(l, claim.Name, program))(t); verdict != derive.Holds {
					t.Errorf("%s: the verdict of %s on %s is %v", m.name, claim.Name, program, verdict)
				}
			}
		}
	}
}
