package properties

import (
	"context"
	"fmt"
	"os"
	"runtime/pprof"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// Go cannot stop a goroutine, so each hang holds on to a core until the
// test ends. After this many, shrinking stops where it is.
const maxHangs = 6

// watchdog stands between the runner and a user's code. It makes a hang a counterexample. A stack overflow
// cannot be caught, so it labels each goroutine with its case, and Go prints the labels as the process dies.
type watchdog[C any] struct {
	campaign.Property[C]
	options   Options
	hangs     atomic.Int32
	shrinking atomic.Bool
}

// runWatched is run for a property that calls a user's code.
func runWatched[C any](t T, p *campaign.Property[C], folder store, o Options) *reports.Report {
	t.Helper()
	if settings := os.Getenv("GODEBUG"); !strings.Contains(settings, "tracebacklabels=") {
		if err := os.Setenv("GODEBUG", strings.TrimPrefix(settings+",tracebacklabels=1", ",")); err != nil {
			return refuse(t, err)
		}
	}
	w := &watchdog[C]{Property: *p, options: o}
	p.Subject.Generate, p.Subject.Shrink, p.Check = w.generate, w.shrink, w.check
	report := run(t, p, folder, o)
	pprof.SetGoroutineLabels(context.Background()) // not deferred, since a generator's panic is to show them too
	return report
}

func (w *watchdog[C]) label(number int, labels ...string) {
	if number > 0 {
		labels = append(labels, "semprop.seed", strconv.FormatUint(w.options.Seed, 10), "semprop.case", strconv.Itoa(number))
	}
	if w.shrinking.Load() {
		labels = append(labels, "semprop.stage", "shrinking")
	}
	pprof.SetGoroutineLabels(pprof.WithLabels(context.Background(), pprof.Labels(labels...)))
}

func (w *watchdog[C]) generate(src *gen.Source, k int) C {
	w.label(k + 1)
	return w.Subject.Generate(src, k)
}

func (w *watchdog[C]) shrink(c C, fails func(C) bool) (C, int) {
	w.shrinking.Store(true)
	defer w.shrinking.Store(false)
	return w.Subject.Shrink(c, func(candidate C) bool { return w.hangs.Load() < maxHangs && fails(candidate) })
}

func (w *watchdog[C]) text(c C) string {
	var described reports.Counterexample
	if w.Subject.Describe(c, &described); len(described.State) > 0 {
		return fmt.Sprintf("%s from %s", strings.TrimSpace(described.Program), described.State.Values())
	}
	return strings.TrimSpace(described.Program)
}

func (w *watchdog[C]) check(probe *campaign.Probe, c C) campaign.Result {
	own := *probe // a call that is given up on may still write to it
	done := make(chan campaign.Result, 1)
	go func() {
		result, printed := campaign.Failf("exit", "it ended its goroutine, as t.Fatal does: return an error instead"), false
		defer func() {
			if cause := recover(); cause != nil && printed {
				result = campaign.Panicked(cause)
			} else if cause != nil {
				result = campaign.Abort(fmt.Errorf("printing case %d of seed %d panicked: %v", own.Number, w.options.Seed, cause))
			}
			done <- result
		}()
		text := w.text(c)
		w.label(own.Number, "semprop.program", text)
		printed = true
		if result = w.Check(&own, c); result.Failed() && w.text(c) != text {
			result = campaign.Abort(fmt.Errorf("the check fails on %s, but your code changed that program in place: work on a copy", text))
		}
	}()
	select {
	case result := <-done:
		*probe = own
		return result
	case <-time.After(w.options.Timeout):
		w.hangs.Add(1)
		return campaign.Failf("hang", "no answer in %v", w.options.Timeout)
	}
}
