package properties

import (
	"context"
	"fmt"
	"os"
	"runtime/pprof"
	"strconv"
	"strings"
	"sync"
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
	restore := printLabelsInCrashes()
	w := &watchdog[C]{Property: *p, options: o}
	p.Subject.Generate, p.Subject.Shrink, p.Check = w.generate, w.shrink, w.check
	report := run(t, o, check{p, folder})
	// These are not deferred, since a generator's panic is to show the labels too.
	pprof.SetGoroutineLabels(context.Background())
	restore()
	return report
}

// godebug is the variable GODEBUG as it was before the checks that are under way.
var godebug struct {
	sync.Mutex
	checks int
	value  string
	wasSet bool
}

// printLabelsInCrashes adds to GODEBUG until the last check under way has called restore.
// If that cannot be done, a crash report only says less.
func printLabelsInCrashes() (restore func()) {
	godebug.Lock()
	defer godebug.Unlock()
	if godebug.checks++; godebug.checks == 1 {
		godebug.value, godebug.wasSet = os.LookupEnv("GODEBUG")
		// The last setting of a name counts, so one of the user's own wins.
		_ = os.Setenv("GODEBUG", strings.TrimSuffix("tracebacklabels=1,"+godebug.value, ","))
	}
	return func() {
		godebug.Lock()
		defer godebug.Unlock()
		if godebug.checks--; godebug.checks == 0 && godebug.wasSet {
			_ = os.Setenv("GODEBUG", godebug.value)
		} else if godebug.checks == 0 {
			_ = os.Unsetenv("GODEBUG")
		}
	}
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
		w.label(own.Number)
		before := snapshotOf(func() string { return w.text(c) })
		w.label(own.Number, "semprop.program", before.text)
		result := campaign.Failf("exit", "it ended its goroutine, as t.Fatal does: return an error instead")
		defer func() {
			if cause := recover(); cause != nil {
				result = campaign.Panicked(cause)
			}
			if result.Failed() && before.panicked != nil {
				result = campaign.Abort(fmt.Errorf("case %d of seed %d fails, but printing it panicked: %v", own.Number, w.options.Seed, before.panicked))
			}
			done <- result
		}()
		if result = w.Check(&own, c); result.Failed() && before.changed() {
			result = campaign.Abort(fmt.Errorf("the check fails on %s, but your code changed that program in place: work on a copy", before.text))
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

// snapshot is the text of a program before a user's code is given it. A check that passes needs no printer that works.
type snapshot struct {
	printer  func() string
	text     string
	panicked any
}

func snapshotOf(printer func() string) (s snapshot) {
	defer func() { s.printer, s.panicked = printer, recover() }()
	return snapshot{text: printer()}
}

// changed reports whether the program now has another text, and always that one: a printer
// that ranges over a map varies by itself, in as few as one call of eight.
func (s snapshot) changed() bool {
	const calls = 200
	now := snapshotOf(s.printer).text
	for i := 0; i < calls && now != s.text; i++ {
		if snapshotOf(s.printer).text != now {
			return false
		}
	}
	return now != s.text
}
