package claims

import (
	"context"
	"sync"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/reports"
)

// batchTrial is whether the implementation runs a batch of the simplest cases. That is tried once a batch has gone wrong.
type batchTrial struct {
	sync.Mutex
	done bool
	// failure is nil unless it does not.
	failure *reports.Counterexample
}

func (t *batchTrial) failed() bool {
	t.Lock()
	defer t.Unlock()
	return t.failure != nil
}

func (c *Conformance) takesBatches(ctx context.Context) bool {
	t := c.trial
	t.Lock()
	defer t.Unlock()
	if !t.done {
		simplest := batchCase{timedCase: timedCase{Case: c.simplest(), Spelling: min(1, c.Style.Spellings())}, rightAlone: true}
		probe := &campaign.Probe{Context: ctx}
		result := c.checkBatch(probe, execCase{timedCase{Policy: process.ConfirmAll}, []batchCase{simplest, simplest}}, probe.Budget())
		if t.done = result.Held() || result.Failed(); result.Failed() {
			t.failure = &reports.Counterexample{}
			result.Explain(t.failure)
		}
	}
	return t.failure == nil
}

// Warning says why the check was slower than it might have been, or is empty.
func (c *Conformance) Warning() string {
	if !c.trial.failed() {
		return ""
	}
	warning := "each case was run alone, as with --batch 1, since a batch of two trivial cases went wrong:"
	for _, listing := range c.trial.failure.Listings {
		warning += "\n" + process.Titled(listing.Title, listing.Text)
	}
	return warning
}
