package properties

import (
	"cmp"
	"sync/atomic"
	"time"

	"github.com/semprop/semprop/internal/check/campaign"
)

const (
	usualTimeout = 5 * time.Second
	// Go cannot stop a goroutine, so each hang holds on to a core until the
	// test ends. After this many, shrinking stops where it is.
	maxHangs = 6
)

// watched makes a hang in a user's code a counterexample.
func watched[C any](p *campaign.Property[C], timeout time.Duration) *campaign.Property[C] {
	timeout = cmp.Or(timeout, usualTimeout)
	var hangs atomic.Int32
	check, shrink := p.Check, p.Subject.Shrink
	p.Check = func(probe *campaign.Probe, c C) campaign.Result {
		own := *probe // a call that is given up on may still write to it
		done := make(chan campaign.Result, 1)
		go func() {
			result := campaign.Failf("exit", "it ended its goroutine, as t.Fatal does: return an error instead")
			defer func() {
				if cause := recover(); cause != nil {
					result = campaign.Panicked(cause)
				}
				done <- result
			}()
			result = check(&own, c)
		}()
		select {
		case result := <-done:
			*probe = own
			return result
		case <-time.After(timeout):
			hangs.Add(1)
			return campaign.Failf("hang", "no answer in %v", timeout)
		}
	}
	p.Subject.Shrink = func(c C, fails func(C) bool) (C, int) {
		return shrink(c, func(candidate C) bool { return hangs.Load() < maxHangs && fails(candidate) })
	}
	return p
}
