package process

import (
	"context"
	"errors"
	"testing"
	"time"
)

// A machine pretends that each run in turn takes some time.
type machine struct {
	times []time.Duration
	spent time.Duration
}

func (m *machine) Close() {}

func (m *machine) Run(_ context.Context, _ string, limit time.Duration) (Result, error) {
	needs := m.times[0]
	m.times, m.spent = m.times[1:], m.spent+min(needs, limit)
	return Result{TimedOut: needs > limit, Took: min(needs, limit)}, nil
}

func TestWatchdog(t *testing.T) {
	const quick, slow, never = 10 * time.Millisecond, 3 * time.Second, time.Hour
	for name, test := range map[string]struct {
		policy TimeoutPolicy
		times  []time.Duration
		hangs  bool
		err    error
		most   time.Duration
	}{
		"a hang":                     {ConfirmFirstFew, []time.Duration{never, quick, never, quick}, true, nil, 7 * time.Second},
		"one slow run":               {ConfirmFirstFew, []time.Duration{never, quick, quick}, false, nil, slow},
		"a machine that stays busy":  {ConfirmAll, []time.Duration{never, slow, 10 * slow}, false, nil, time.Minute},
		"one that gets busy again":   {ConfirmAll, []time.Duration{never, quick, never, slow}, true, ErrUnsure, time.Minute},
		"one that has stopped":       {ConfirmAll, []time.Duration{never, never}, false, ErrUnsure, time.Minute},
		"a hang while shrinking":     {ShortLimits, []time.Duration{never, quick, never}, true, nil, time.Second / 4},
		"a slow run while shrinking": {ShortLimits, []time.Duration{slow, slow, slow}, false, nil, time.Minute},
	} {
		m := &machine{times: append([]time.Duration{quick}, test.times...)}
		watchdog := NewWatchdog(m, DefaultTimeout, "simplest")
		if _, err := watchdog.Run(t.Context(), "simplest", 0, ConfirmAll); err != nil {
			t.Fatal(err)
		}
		r, err := watchdog.Run(t.Context(), "program", 0, test.policy)
		if r.TimedOut != test.hangs || !errors.Is(err, test.err) || len(m.times) > 0 || m.spent > test.most {
			t.Errorf("%s: got %+v, %v after %s, with %d runs unused", name, r, err, m.spent, len(m.times))
		}
	}
}

func TestManyHangsWhileShrinkingCostLittle(t *testing.T) {
	const quick, never, hangs = time.Millisecond, time.Hour, 40
	m := &machine{times: []time.Duration{quick}}
	watchdog := NewWatchdog(m, DefaultTimeout, "simplest")
	if _, err := watchdog.Run(t.Context(), "simplest", 0, ConfirmAll); err != nil {
		t.Fatal(err)
	}
	for range hangs {
		m.times = []time.Duration{never, quick, never}
		if r, err := watchdog.Run(t.Context(), "program", 0, ShortLimits); err != nil || !r.TimedOut {
			t.Fatalf("got %+v, %v", r, err)
		}
	}
	if m.spent > hangs*leastLimit*2/3 {
		t.Errorf("they took %s", m.spent)
	}
}
