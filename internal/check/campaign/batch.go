package campaign

import (
	"slices"

	"github.com/semprop/semprop/gen"
)

// A Verdict judges one case of a batch, after those before it. With the result comes the case that it is
// about: that one or, for a failure, any that Check fails on. If it is late and has much to do, it is not ok.
type Verdict[T any] func(late bool) (about T, result Result, ok bool)

// firstBatches are where a job's first batches end. They are short, since most faults show early.
var firstBatches = []int{16, 64}

// batchEnd returns where the batch ends that holds a job's nth case. That depends on nothing else, so neither does a verdict.
func (info Info) batchEnd(n int) int {
	end := (n/info.Batch + 1) * info.Batch
	for _, early := range firstBatches {
		if n < early {
			return min(end, early)
		}
	}
	return end
}

// A nextCase checks the next case of a share, whose number is k, unless it is too late for that.
type nextCase func(probe *Probe, k int, late bool) (f failing, result Result, ok bool)

func (p *Property[T]) oneByOne(seed uint64) nextCase {
	return func(probe *Probe, k int, late bool) (failing, Result, bool) {
		if late {
			return nil, Result{}, false
		}
		f, result := p.checkCase(probe, seed, k)
		return f, result, true
	}
}

func (p *Property[T]) asBatch(seed uint64, numbers []int, unused Probe) nextCase {
	probes, cases := make([]Probe, len(numbers)), make([]T, len(numbers))
	for i, k := range numbers {
		cases[i], probes[i] = p.Subject.Generate(gen.Seeded(seed, uint64(k)), k), unused
		probes[i].Number = k + 1
		probes[i].nodes, probes[i].uses = p.Subject.Measure(cases[i])
	}
	before := slices.Clone(probes)
	var verdicts []Verdict[T]
	panicked := panics(func() { verdicts = p.CheckBatch(probes, cases) })
	return func(probe *Probe, k int, late bool) (f failing, result Result, ok bool) {
		var about T
		i := slices.Index(numbers, k)
		if panicked = panicked || panics(func() { about, result, ok = verdicts[i](late) }); panicked {
			return p.oneByOne(seed)(probe, k, late) // the case that is to blame will panic alone too
		}
		if *probe = probes[i]; result.Failed() {
			f = &failure[T]{before[i], p, about, result}
		}
		return f, result, ok
	}
}

func panics(do func()) (did bool) {
	defer func() { did = recover() != nil }()
	do()
	return false
}
