package campaign

import (
	"iter"
	"slices"

	"github.com/semprop/semprop/gen"
)

// A caseChecker generates case k of a seed, and checks it.
type caseChecker func(probe *Probe, seed uint64, k int) (failing, Result)

// firstBatches are where the first batches end that are checked together. They are short, since most faults show early.
var firstBatches = []int{16, 64}

// batchEnd returns where the batch ends that holds a job's nth case. That depends on nothing else, so neither does a verdict.
func (info Info) batchEnd(n int) int {
	end := (n/info.Together + 1) * info.Together
	for _, early := range firstBatches {
		if n < early {
			return min(end, early)
		}
	}
	return end
}

// together returns a checker for the cases of some numbers, which must be asked for in that order, and a function that ends it.
func (p *Property[T]) together(unused Probe, seed uint64, numbers []int) (caseChecker, func()) {
	probes, cases := make([]Probe, len(numbers)), make([]T, len(numbers))
	for i, k := range numbers {
		cases[i], probes[i] = p.Subject.Generate(gen.Seeded(seed, uint64(k)), k), unused
		probes[i].Number = k + 1
		probes[i].nodes, probes[i].uses = p.Subject.Measure(cases[i])
	}
	before, done := slices.Clone(probes), 0
	next, stop := iter.Pull2(p.CheckTogether(probes, cases))
	return func(probe *Probe, _ uint64, _ int) (failing, Result) {
		i := done
		done++
		c, result, answered := unlessItPanics(next)
		if !answered { // the case that is to blame will panic alone too
			*probe = before[i]
			return p.failure(probe, cases[i])
		}
		if *probe = probes[i]; !result.Failed() {
			return nil, result
		}
		return &failure[T]{before[i], p, c, result}, result
	}, stop
}

func unlessItPanics[T any](next func() (T, Result, bool)) (c T, result Result, answered bool) {
	defer func() { _ = recover() }()
	return next()
}
