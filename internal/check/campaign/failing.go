package campaign

import (
	"fmt"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/reports"
)

// failing is a case that has just been seen to fail.
type failing interface {
	// asFound describes the case as it is.
	asFound() reports.Counterexample
	// shrunk describes the least case that fails in the same way, after replaying it.
	shrunk() reports.Counterexample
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

func (f *failure[T]) asFound() (described reports.Counterexample) {
	subject := f.property.Subject
	described = reports.Counterexample{Failed: f.result.kind, State: reports.State{}}
	subject.Describe(f.c, &described)
	nodes, uses := subject.Measure(f.c)
	described.Nodes = nodes
	for construct := range uses.All() {
		described.Constructs = append(described.Constructs, construct.String())
	}
	defer func() {
		if cause := recover(); cause != nil {
			described.Message += fmt.Sprintf("\nexplaining it panicked: %v", cause)
		}
	}()
	f.result.explain(&described)
	return described
}

func (f *failure[T]) shrunk() reports.Counterexample {
	failsAlike := func(c T) (Result, bool) {
		if f.probe.Context.Err() != nil {
			return Result{}, false
		}
		probe := f.probe
		result := f.property.judge(&probe, c)
		return result, result.Failed() && result.family == f.result.family && f.probe.Context.Err() == nil
	}
	best := *f
	least, runs := f.property.Subject.Shrink(f.c, func(c T) bool {
		result, fails := failsAlike(c)
		if fails {
			best.c, best.result = c, result
		}
		return fails
	})
	// If the replay does not fail, the last case that was seen to fail stands.
	result, replayed := failsAlike(least)
	if replayed {
		best.c, best.result = least, result
	}
	described := best.asFound()
	described.ShrinkRuns, described.Unshrunk = runs, f.probe.Context.Err() != nil
	if !replayed && !described.Unshrunk {
		described.Message += "\nThis case does not fail every time."
	}
	return described
}
