package process

import (
	"context"
	"errors"
	"hash/maphash"
	"sync"
	"time"
)

// DefaultTimeout is the time that a run has before it is suspected of hanging.
const DefaultTimeout = 2 * time.Second

// Patience says how sure a time-out must be.
type Patience uint8

// The degrees of patience.
const (
	// Searching confirms time-outs until a few hangs are known. After that
	// it gives up early on a slow run, so that going on stays affordable.
	Searching Patience = iota
	// Hurried allows a few times what runs have been taking. It is for shrinking, whose result is checked again.
	Hurried
	// Careful confirms every time-out.
	Careful
)

const (
	// enoughHangs is how many a search confirms.
	enoughHangs = 3
	// leastLimit is what the most hurried run gets.
	leastLimit = 100 * time.Millisecond
)

// ErrUnsure is the error of a run that timed out, but was not shown to hang.
var ErrUnsure = errors.New("the run was too slow to judge")

// A Clock runs an implementation under time limits that do not blame it for a busy machine.
type Clock struct {
	runner  Runner
	timeout time.Duration
	// simplest is a program that the implementation has been seen to run.
	simplest string

	// alone is held for writing while a time-out is confirmed, which pauses the other workers.
	alone sync.RWMutex

	mu sync.Mutex
	// slowest is the time of the slowest recent run, or 0 before the first.
	slowest time.Duration
	seed    maphash.Seed
	hangs   map[uint64]Result
}

// NewClock returns a Clock that measures how busy the machine is by running simplest.
func NewClock(r Runner, timeout time.Duration, simplest string) *Clock {
	return &Clock{runner: r, timeout: timeout, simplest: simplest, seed: maphash.MakeSeed(), hangs: map[uint64]Result{}}
}

// Run runs a text. Extra is added to each limit, for a program that has much to do.
func (c *Clock) Run(ctx context.Context, text string, extra time.Duration, patience Patience) (Result, error) {
	key := maphash.String(c.seed, text)
	c.mu.Lock()
	hang, known := c.hangs[key]
	enough := len(c.hangs) >= enoughHangs
	c.mu.Unlock()
	switch {
	case known:
		return hang, nil
	case patience == Hurried:
		return c.hurry(ctx, text, extra)
	}
	givesUp := patience == Searching && enough
	switch r, err := c.try(ctx, text, c.limit(givesUp), extra); {
	case err != nil || !r.TimedOut:
		return r, err
	case givesUp:
		return r, ErrUnsure
	}
	return c.confirm(ctx, key, text, extra)
}

// hurry gives a text two short tries. The simplest program runs in between, so
// that the second limit allows for a machine that has just become busy.
func (c *Clock) hurry(ctx context.Context, text string, extra time.Duration) (Result, error) {
	r, err := c.try(ctx, text, c.limit(true), extra)
	if err != nil || !r.TimedOut {
		return r, err
	}
	if _, err := c.try(ctx, c.simplest, 4*c.timeout, 0); err != nil {
		return r, err
	}
	return c.try(ctx, text, c.limit(true), extra)
}

func (c *Clock) limit(short bool) time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	usual := max(c.timeout, 3*c.slowest)
	if short {
		return min(usual, max(leastLimit, 4*c.slowest))
	}
	return usual
}

func (c *Clock) try(ctx context.Context, text string, limit, extra time.Duration) (Result, error) {
	c.alone.RLock()
	r, err := c.runner.Run(ctx, text, limit+extra)
	c.alone.RUnlock()
	if err == nil && !r.TimedOut {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.slowest = max(c.slowest-c.slowest/64, r.Took-extra, 1)
	}
	return r, err
}

// confirm runs a text again, alone and for longer. It is a hang only if the
// simplest program runs in a small part of that time, both before and after.
func (c *Clock) confirm(ctx context.Context, key uint64, text string, extra time.Duration) (Result, error) {
	const margin = 10
	c.alone.Lock()
	defer c.alone.Unlock()
	if text == c.simplest && c.isFresh() {
		return c.runner.Run(ctx, text, 2*c.timeout)
	}
	before, err := c.pace(ctx)
	if err != nil {
		return Result{}, err
	}
	limit := max(2*c.timeout, 2*margin*before) + 2*extra
	r, err := c.runner.Run(ctx, text, limit)
	if err != nil || !r.TimedOut {
		return r, err
	}
	switch after, err := c.pace(ctx); {
	case err != nil:
		return r, err
	case margin*after > limit:
		return r, ErrUnsure
	}
	r.Took = limit
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hangs[key] = r
	return r, nil
}

// isFresh reports whether no run has ended yet, so that there is nothing to measure the machine with.
func (c *Clock) isFresh() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.slowest == 0
}

// pace returns the time that the simplest program takes now.
func (c *Clock) pace(ctx context.Context) (time.Duration, error) {
	r, err := c.runner.Run(ctx, c.simplest, 4*c.timeout)
	if err == nil && r.TimedOut {
		err = ErrUnsure
	}
	return r.Took, err
}
