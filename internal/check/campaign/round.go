package campaign

import (
	"context"
	"sync"
	"sync/atomic"
)

// A round gives each worker about this many shares, so that they finish together.
const sharesPerWorker = 48

// share is the result of some consecutive cases of a job, which one worker checks. Shares are
// added up in order, so neither their length nor the number of workers shows in a report.
type share struct {
	tally
	failed   []failedCase
	err      error
	complete bool
	futile   bool
	// ctx interrupts a check, whereas the end of the time lets it finish.
	ctx     context.Context
	abandon context.CancelFunc
}

// planRound returns where each share of the next round starts among the job's cases, and then where the last ends.
func (j *job) planRound(workers int) []int {
	n, stop := j.result.Cases, j.nextStop()
	bounds := []int{n}
	if j.info.Batch > 1 {
		for n < stop && len(bounds) <= workers {
			n = min(stop, j.info.batchEnd(n))
			bounds = append(bounds, n)
		}
		return bounds
	}
	cases := min(j.roundSize, stop-n)
	for end, length := n+cases, max(1, cases/(workers*sharesPerWorker)); n < end; {
		n = min(end, n+length)
		bounds = append(bounds, n)
	}
	return bounds
}

// round checks a job's next cases on all workers.
type round struct {
	job    *job
	bounds []int
	shares []share
	next   atomic.Int64
	last   atomic.Int64 // no share after this one will be used
}

func runRound(ctx context.Context, j *job, bounds []int, workers int) []share {
	r := round{job: j, bounds: bounds, shares: make([]share, len(bounds)-1)}
	for i := range r.shares {
		b := &r.shares[i]
		if b.ctx, b.abandon = ctx, func() {}; j.info.Batch > 1 {
			b.ctx, b.abandon = context.WithCancel(ctx)
		}
	}
	r.last.Store(int64(len(r.shares) - 1))
	var group sync.WaitGroup
	for range min(workers, len(r.shares)) - 1 {
		group.Go(r.work)
	}
	r.work()
	group.Wait()
	return r.shares
}

func (r *round) work() {
	for i := r.next.Add(1) - 1; i <= r.last.Load(); i = r.next.Add(1) - 1 {
		if r.shares[i].complete = r.fill(i); !r.shares[i].complete {
			r.endAt(i)
		}
	}
}

func (r *round) endAt(i int64) {
	for last := r.last.Load(); i < last && !r.last.CompareAndSwap(last, i); {
		last = r.last.Load()
	}
	for later := int(i) + 1; later < len(r.shares); later++ {
		r.shares[later].abandon()
	}
}

// fill checks the cases of share i, and reports whether the job goes on after it.
func (r *round) fill(i int64) bool {
	b, j := &r.shares[i], r.job
	probe, unused := &Probe{}, *j.newProbe(b.ctx)
	check := j.checker.oneByOne(j.campaign.settings.Seed)
	if j.info.Batch > 1 && !j.outOfTime() {
		var numbers []int
		for n := r.bounds[i]; n < r.bounds[i+1]; n++ {
			numbers = append(numbers, j.caseNumber(n))
		}
		check = j.checker.asBatch(j.campaign.settings.Seed, numbers, unused)
	}
	for n := r.bounds[i]; n < r.bounds[i+1]; n++ {
		if i > r.last.Load() {
			return false
		}
		k := j.caseNumber(n)
		*probe = unused
		f, result, inTime := check(probe, k, j.outOfTime())
		if !inTime {
			return false
		}
		if b.err = result.err; b.err != nil || b.ctx.Err() != nil {
			return false
		}
		if b.count(probe, result); f != nil {
			if b.failed = append(b.failed, j.prepare(f, k)); !j.keepGoing {
				return false
			}
		}
		if b.futile = result.futile && !j.timed; b.futile {
			return false
		}
	}
	return true
}
