package campaign

import (
	"context"
	"sync"
	"sync/atomic"
)

// A round gives each worker about this many batches, so that they finish together.
const batchesPerWorker = 48

// batch is the result of some consecutive cases of a job. Batches are
// added up in order, so neither their length nor the number of workers shows in a report.
type batch struct {
	tally
	fired    firedRules
	failures []int // the numbers of the cases
	doubt    string
	err      error
	complete bool
}

// round checks a job's next cases on all workers.
type round struct {
	job      *job
	ctx      context.Context // interrupts a check
	timeIsUp *atomic.Bool    // lets a check finish
	batches  []batch
	first    int // the job's count of cases when the round began
	cases    int
	length   int // of a batch
	next     atomic.Int64
	last     atomic.Int64 // no batch after this one will be used
}

func runRound(ctx context.Context, j *job, cases, workers int, timeIsUp *atomic.Bool) []batch {
	r := round{job: j, ctx: ctx, timeIsUp: timeIsUp, first: j.result.Cases, cases: cases}
	r.length = max(1, cases/(workers*batchesPerWorker))
	r.batches = make([]batch, (cases+r.length-1)/r.length)
	r.last.Store(int64(len(r.batches) - 1))
	var group sync.WaitGroup
	for range min(workers, len(r.batches)) - 1 {
		group.Go(r.work)
	}
	r.work()
	group.Wait()
	return r.batches
}

func (r *round) work() {
	for i := r.next.Add(1) - 1; i <= r.last.Load(); i = r.next.Add(1) - 1 {
		if r.batches[i].complete = r.fill(i); !r.batches[i].complete {
			r.endAt(i)
		}
	}
}

func (r *round) endAt(i int64) {
	for last := r.last.Load(); i < last && !r.last.CompareAndSwap(last, i); {
		last = r.last.Load()
	}
}

// fill checks the cases of batch i, and reports whether the job goes on after it.
func (r *round) fill(i int64) bool {
	s, j := &r.batches[i], r.job
	probe, unused := &Probe{}, *j.newProbe(r.ctx)
	for n := int(i) * r.length; n < min(int(i+1)*r.length, r.cases); n++ {
		if i > r.last.Load() || r.timeIsUp.Load() {
			return false
		}
		k := j.caseNumber(r.first + n)
		*probe = unused
		result := j.checker.checkCase(probe, j.seed, k)
		if s.err = result.err; s.err != nil || r.ctx.Err() != nil {
			return false
		}
		s.count(probe, result)
		s.fired.merge(&probe.fired)
		switch {
		case result.status == doubtful && s.doubt == "":
			s.doubt = result.kind
		case result.Failed():
			if s.failures = append(s.failures, k); !j.keepGoing {
				return false
			}
		}
	}
	return true
}
