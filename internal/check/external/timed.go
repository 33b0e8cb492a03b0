package external

import (
	"context"
	"sort"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/reports"
)

// Timed is a case, with how long to wait for it.
type Timed[C any] struct {
	Case   C
	Policy process.TimeoutPolicy
	// Given says that the case was read from a text, so that it is an error for it not to end.
	Given bool
	// Spelling, if not 0, is the one way to spell the case that the implementation is given.
	Spelling int
	// Answers, if not nil, returns what the implementation made of the case in a batch, or nil.
	Answers func(*campaign.Probe, eval.Options) []process.Result
}

// with returns another case, in the spelling of this one.
func (t Timed[C]) with(c C, policy process.TimeoutPolicy) Timed[C] {
	return Timed[C]{Case: c, Policy: policy, Spelling: t.Spelling}
}

// Subject gives each case of a subject its policy.
func Subject[C any](of campaign.Subject[C]) campaign.Subject[Timed[C]] {
	var causes campaign.Causes[Timed[C]]
	if of.Causes != nil {
		causes = timedCauses[C]{of.Causes}
	}
	return campaign.Subject[Timed[C]]{
		Causes: causes,
		Generate: func(src *gen.Source, k int) Timed[C] {
			return Timed[C]{Case: of.Generate(src, k), Policy: process.ConfirmFirstFew}
		},
		Shrink: func(t Timed[C], fails func(Timed[C]) bool) (Timed[C], int) {
			return shrinkWithShortLimits(of, t, fails)
		},
		Measure:  func(t Timed[C]) (int, ast.Constructs) { return of.Measure(t.Case) },
		Describe: func(t Timed[C], into *reports.Counterexample) { of.Describe(t.Case, into) },
		Load: func(saved reports.Counterexample) (Timed[C], error) {
			loaded, err := of.Load(saved)
			return Timed[C]{Case: loaded, Policy: process.ConfirmAll, Given: true}, err
		},
	}
}

type timedCauses[C any] struct{ of campaign.Causes[C] }

func (t timedCauses[C]) Triggers(least Timed[C], check func(Timed[C]) campaign.Result) []string {
	return t.of.Triggers(least.Case, func(c C) campaign.Result { return check(least.with(c, process.ShortLimits)) })
}

func (t timedCauses[C]) Provokes(c Timed[C], triggers []string) bool {
	return t.of.Provokes(c.Case, triggers)
}

func (t timedCauses[C]) Avoid(c Timed[C], triggers []string) campaign.Avoided[Timed[C]] {
	return campaign.Wrapped(t.of.Avoid(c.Case, triggers), func(avoided C) Timed[C] { return c.with(avoided, c.Policy) })
}

// shrinkWithShortLimits shrinks under short time limits, which may take a slow run for a hang. So it
// then looks, with the full limits, for the last case on its way that really fails.
func shrinkWithShortLimits[C any](of campaign.Subject[C], start Timed[C], fails func(Timed[C]) bool) (Timed[C], int) {
	failing := []C{start.Case}
	least, runs := of.Shrink(start.Case, func(candidate C) bool {
		failed := fails(start.with(candidate, process.ShortLimits))
		if failed {
			failing = append(failing, candidate)
		}
		return failed
	})
	passes := func(c C) bool {
		runs++
		return !fails(start.with(c, process.ConfirmAll))
	}
	if passes(least) {
		least = failing[sort.Search(len(failing)-1, func(i int) bool { return passes(failing[i+1]) })]
	}
	start.Case, start.Policy = least, process.ConfirmAll
	return start, runs
}

// Shrink returns the least case that fails a check as a given one does, or nil if that one does not fail.
func Shrink[C any](ctx context.Context, of campaign.Subject[Timed[C]], start C, check func(*campaign.Probe, Timed[C]) campaign.Result) (*reports.Counterexample, error) {
	of.Generate = func(*gen.Source, int) Timed[C] { return Timed[C]{Case: start, Policy: process.ConfirmFirstFew} }
	// The user has one fault in mind, so not even one wrong answer may turn into another.
	keepingKind := func(probe *campaign.Probe, t Timed[C]) campaign.Result {
		result := check(probe, t)
		if result.Failed() {
			return result.KeepingKind()
		}
		return result
	}
	report, err := campaign.RunOne(ctx, &campaign.Property[Timed[C]]{Subject: of, Check: keepingKind}, nil)
	if err != nil || len(report.Properties[0].Counterexamples) == 0 {
		return nil, err
	}
	return &report.Properties[0].Counterexamples[0], nil
}
