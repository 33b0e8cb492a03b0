package campaign

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/reports"
)

// failing is a case that has just been seen to fail.
type failing interface {
	// asFound describes the case as it is.
	asFound() reports.Counterexample
	// finished is asFound, with a hint and the triggers if they are asked for.
	finished(hint, diagnose bool) reports.Counterexample
	// shrunk is finished for the least case that fails in the same way, after replaying it.
	shrunk(shrinking) reports.Counterexample
	// confirmed checks the case again. Unless it fails, it returns nil and what the two checks saw.
	confirmed() (failing, Result, []reports.Listing)
	blame(known []reports.Counterexample) blame
}

// shrinking says how to shrink.
type shrinking struct {
	// avoid holds the triggers of known faults, which the case must not slip into.
	avoid []string
	// diagnose asks for the triggers of the least case.
	diagnose bool
}

type failure[T any] struct {
	probe    Probe // as it is before a check
	property *Property[T]
	c        T
	result   Result
}

// failure checks c, and returns nil unless it fails.
func (p *Property[T]) failure(probe *Probe, c T) (failing, Result) {
	unused := *probe
	result := p.judge(probe, c)
	if !result.Failed() || probe.Context.Err() != nil {
		return nil, result
	}
	return &failure[T]{unused, p, c, result}, result
}

func (p *Property[T]) drawnCase(probe *Probe, src *gen.Source, k int) (failing, Result) {
	probe.Number = k + 1
	return p.failure(probe, p.Subject.Generate(src, k))
}

func (p *Property[T]) savedCase(probe *Probe, saved reports.Counterexample) (failing, Result) {
	c, err := p.Subject.Load(saved)
	if err != nil {
		return nil, Abort(fmt.Errorf("cannot replay a case of %s: %w", p.Name, err))
	}
	f, result := p.failure(probe, c)
	if result.status != discarded { // a case that no longer loads as a program is discarded, and cannot be measured
		probe.nodes, probe.uses = p.Subject.Measure(c)
	}
	return f, result
}

// measured describes the case, but not its failure.
func (f *failure[T]) measured() (described reports.Counterexample) {
	subject := f.property.Subject
	described = reports.Counterexample{Failed: f.result.kind, State: reports.State{}}
	subject.Describe(f.c, &described)
	nodes, uses := subject.Measure(f.c)
	described.Nodes = nodes
	for construct := range uses.All() {
		described.Constructs = append(described.Constructs, construct.String())
	}
	return described
}

func (f *failure[T]) asFound() (described reports.Counterexample) {
	described = f.measured()
	defer func() {
		if cause := recover(); cause != nil {
			described.Message += fmt.Sprintf("\nexplaining it panicked: %v", cause)
		}
	}()
	f.result.explain(&described)
	return described
}

func (f *failure[T]) finished(hint, diagnose bool) reports.Counterexample {
	if !hint {
		return f.finishedFrom(nil, diagnose)
	}
	return f.finishedFrom(f.result.hinter, diagnose)
}

// finishedFrom gives only a hint that also fits the original case, and none if that is nil.
func (f *failure[T]) finishedFrom(original Hinter, diagnose bool) reports.Counterexample {
	var excuses []string
	described := f.asFound()
	if f.result.hinter != nil && original != nil {
		described.Hint, excuses = f.result.hinter.Hint(original)
	}
	if diagnose {
		described.Triggers = f.triggers(excuses)
	}
	return described
}

// check judges another case as f's was judged. An interrupted check is undecided.
func (f *failure[T]) check(c T, confirming bool) Result {
	probe := f.probe
	if probe.Context.Err() != nil {
		return Undecided()
	}
	probe.Confirming = confirming
	if result := f.property.judge(&probe, c); probe.Context.Err() == nil {
		return result
	}
	return Undecided()
}

func (f *failure[T]) with(c T, result Result) *failure[T] {
	return &failure[T]{f.probe, f.property, c, result}
}

func (f *failure[T]) confirmed() (failing, Result, []reports.Listing) {
	again := f.check(f.c, true)
	if again.Failed() {
		return f.with(f.c, again), again, nil
	}
	found := f.asFound()
	listings := []reports.Listing{{Title: "program", Text: found.Program}}
	if len(found.State) > 0 {
		listings = append(listings, reports.Listing{Title: "from state", Text: found.State.Values().String()})
	}
	if f.result.output == nil || again.output == nil {
		return nil, again, append(listings, reports.Listing{Title: "first check", Text: strings.TrimSpace(found.Failed + "\n" + found.Message)})
	}
	return nil, again, append(listings, reports.Listing{Title: "first run", Text: f.result.output()}, reports.Listing{Title: "second run", Text: again.output()})
}

// provoking returns a test for some triggers. It leaves out any that the case itself has, which would refuse every candidate.
func (f *failure[T]) provoking(triggers []string) func(T) bool {
	causes := f.causes()
	if causes == nil || len(triggers) == 0 {
		return func(T) bool { return false }
	}
	if all := triggers; causes.Provokes(f.c, all) {
		triggers = nil
		for _, trigger := range all {
			if more := append(slices.Clip(triggers), trigger); !causes.Provokes(f.c, more) {
				triggers = more
			}
		}
	}
	return func(c T) bool { return causes.Provokes(c, triggers) }
}

// shrinkUntilInterrupted unwinds the shrinker at an interruption, and then returns the case as it was.
// Left to itself, that would go through all its candidates, which for a large case takes a minute.
func (f *failure[T]) shrinkUntilInterrupted(fails func(T) bool) (least T, runs int) {
	type interruption struct{}
	defer func() {
		if cause := recover(); cause != nil && cause != (interruption{}) {
			panic(cause)
		}
	}()
	least = f.c
	return f.property.Subject.Shrink(f.c, func(c T) bool {
		if f.probe.Context.Err() != nil {
			panic(interruption{})
		}
		runs++
		return fails(c)
	})
}

func (f *failure[T]) shrunk(how shrinking) reports.Counterexample {
	alike := func(result Result) bool { return result.Failed() && result.family == f.result.family }
	best, provokes := f, f.provoking(how.avoid)
	least, runs := f.shrinkUntilInterrupted(func(c T) bool {
		if provokes(c) {
			return false
		}
		result := f.check(c, false)
		if !alike(result) || result.excusedBy(how.avoid) {
			return false
		}
		best = f.with(c, result)
		return true
	})
	// If the replay does not fail, the last case that was seen to fail stands.
	again := f.check(least, true)
	if alike(again) {
		best = f.with(least, again)
	}
	original := f.result.hinter
	if !alike(again) {
		original = nil
	}
	described := best.finishedFrom(original, how.diagnose)
	described.ShrinkRuns, described.Unshrunk = runs, f.probe.Context.Err() != nil
	if !alike(again) && !described.Unshrunk {
		described.Message += "\nThis case does not fail every time."
		if again.output != nil {
			described.Listings = append(described.Listings, reports.Listing{Title: "another run", Text: again.output()})
		}
	}
	return described
}
