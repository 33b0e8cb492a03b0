package process

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/semprop/semprop/internal/generic"
)

// DefaultTimeout is the time that a run has before it is suspected of hanging.
const DefaultTimeout = 2 * time.Second

// TimeoutPolicy says which time-outs are confirmed before they count as hangs.
type TimeoutPolicy uint8

// The policies.
const (
	// ConfirmFirstFew confirms time-outs until a few hangs are known. After that
	// it gives up early on a slow run, so that going on stays affordable.
	ConfirmFirstFew TimeoutPolicy = iota
	// ShortLimits allows a few times what runs have been taking. It is for shrinking, whose result is checked again.
	ShortLimits
	// ConfirmAll confirms every time-out.
	ConfirmAll
)

const (
	// enoughHangs is how many a search confirms.
	enoughHangs = 3
	// leastLimit is the shortest of the short limits.
	leastLimit = 100 * time.Millisecond
	// Once enoughHangs short time-outs in a row have stood on a second try, only one in this many gets that, or the whole of leastLimit.
	retryEvery = 8
)

// ErrUnsure is the error of a run that timed out, but was not shown to hang.
var ErrUnsure = errors.New("the run was too slow to judge")

// A Watchdog runs an implementation under time limits that do not blame it for a busy machine.
type Watchdog struct {
	runner  Runner
	timeout time.Duration
	// simplest is a program that the implementation has been seen to run.
	simplest string

	// alone is held for writing while a time-out is confirmed, which pauses the other workers.
	alone sync.RWMutex

	mu sync.Mutex
	// slowest is the time of the slowest recent run, or 0 before the first.
	slowest time.Duration
	// hangs has the texts that are known to hang.
	hangs map[string]Result
	// shortHangs counts the short time-outs since one last proved to be only a slow run.
	shortHangs int
}

// NewWatchdog returns a Watchdog that measures how busy the machine is by running simplest.
func NewWatchdog(r Runner, timeout time.Duration, simplest string) *Watchdog {
	return &Watchdog{runner: r, timeout: timeout, simplest: simplest, hangs: map[string]Result{}}
}

// Run runs a text. Extra is added to each limit, for a program that has much to do.
func (w *Watchdog) Run(ctx context.Context, text string, extra time.Duration, policy TimeoutPolicy) (Result, error) {
	w.mu.Lock()
	hang, known := w.hangs[text]
	enough := len(w.hangs) >= enoughHangs
	hasty := policy == ShortLimits && w.shortHangs >= enoughHangs && w.shortHangs%retryEvery != 0
	w.mu.Unlock()
	if known {
		return hang, nil
	}
	short := policy == ShortLimits || policy == ConfirmFirstFew && enough
	var least time.Duration
	switch {
	case hasty:
		least = leastLimit / 4
	case short:
		least = leastLimit
	}
	r, err := w.try(ctx, text, w.limit(least), extra)
	switch {
	case err != nil || !r.TimedOut:
		return r, err
	case !short:
		return w.confirm(ctx, text, extra)
	case policy == ConfirmFirstFew:
		return r, ErrUnsure
	}
	if !hasty {
		// The simplest program runs before a second short try, whose limit then allows for a machine that has just become busy.
		if _, err := w.try(ctx, w.simplest, 4*w.timeout, 0); err != nil {
			return r, err
		}
		r, err = w.try(ctx, text, w.limit(least), extra)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.shortHangs++; !r.TimedOut {
		w.shortHangs = 0
	}
	return r, err
}

// Try runs a text once, and confirms no time-out. Its limit grows with the text, as the work of a compiler does.
func (w *Watchdog) Try(ctx context.Context, text string, extra time.Duration, policy TimeoutPolicy) (Result, error) {
	const bytesPerStart = 8 << 10
	w.mu.Lock()
	short := policy == ShortLimits || len(w.hangs) >= enoughHangs
	w.mu.Unlock()
	return w.try(ctx, text, w.limit(generic.Either(short, leastLimit, 0)), extra+w.Starts(1+len(text)/bytesPerStart))
}

// Starts returns how long so many runs may take.
func (w *Watchdog) Starts(count int) time.Duration {
	w.mu.Lock()
	defer w.mu.Unlock()
	return time.Duration(count) * w.slowest
}

// limit returns a short limit that is no less than least, or the usual one if that is 0.
func (w *Watchdog) limit(least time.Duration) time.Duration {
	w.mu.Lock()
	defer w.mu.Unlock()
	usual := max(w.timeout, 3*w.slowest)
	if least > 0 {
		return min(usual, max(least, 4*w.slowest))
	}
	return usual
}

func (w *Watchdog) try(ctx context.Context, text string, limit, extra time.Duration) (Result, error) {
	w.alone.RLock()
	r, err := w.runner.Run(ctx, text, limit+extra)
	w.alone.RUnlock()
	if err == nil && !r.TimedOut {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.slowest = max(w.slowest-w.slowest/64, r.Took-extra, 1)
	}
	return r, err
}

// confirm runs a text again, alone and for longer. It is a hang only if the
// simplest program runs in a small part of that time, both before and after.
func (w *Watchdog) confirm(ctx context.Context, text string, extra time.Duration) (Result, error) {
	const margin = 10
	w.alone.Lock()
	defer w.alone.Unlock()
	if text == w.simplest && w.isFresh() {
		return w.runner.Run(ctx, text, 2*w.timeout)
	}
	before, err := w.baseline(ctx)
	if err != nil {
		return Result{}, err
	}
	limit := max(2*w.timeout, 2*margin*before) + 2*extra
	r, err := w.runner.Run(ctx, text, limit)
	if err != nil || !r.TimedOut {
		return r, err
	}
	switch after, err := w.baseline(ctx); {
	case err != nil:
		return r, err
	case margin*after > limit:
		return r, ErrUnsure
	}
	r.Took = limit
	w.mu.Lock()
	defer w.mu.Unlock()
	w.hangs[text] = r
	return r, nil
}

// isFresh reports whether no run has ended yet, so that there is nothing to measure the machine with.
func (w *Watchdog) isFresh() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.slowest == 0
}

// baseline returns the time that the simplest program takes now.
func (w *Watchdog) baseline(ctx context.Context) (time.Duration, error) {
	r, err := w.runner.Run(ctx, w.simplest, 4*w.timeout)
	if err == nil && r.TimedOut {
		err = ErrUnsure
	}
	return r.Took, err
}
