package claims

import (
	"errors"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/reports"
)

// orBatches extends a subject to the batches that fail only as a whole.
func (c *Conformance) orBatches(of campaign.Subject[timedCase]) campaign.Subject[execCase] {
	shrinkOne := c.lookingAhead(of).Shrink
	return campaign.Subject[execCase]{
		Causes:   batchCauses{of.Causes},
		Generate: func(src *gen.Source, k int) execCase { return execCase{timedCase: of.Generate(src, k)} },
		Shrink: func(e execCase, fails func(execCase) bool) (execCase, int) {
			runs := 0
			if e.batch != nil {
				if e, runs = shrinkBatch(of, e, fails); e.batch != nil {
					return e, runs
				}
			}
			least, more := shrinkOne(e.timedCase, func(t timedCase) bool { return fails(execCase{timedCase: t}) })
			return execCase{timedCase: least}, runs + more
		},
		Measure: func(e execCase) (nodes int, uses ast.Constructs) {
			if e.batch == nil {
				return of.Measure(e.timedCase)
			}
			for _, b := range e.batch {
				more, others := of.Measure(b.timedCase)
				nodes, uses = nodes+more, uses.With(slices.Collect(others.All())...)
			}
			return nodes, uses
		},
		Describe: func(e execCase, into *reports.Counterexample) {
			if e.batch == nil {
				of.Describe(e.timedCase, into)
				return
			}
			into.Program = testcase.BatchText(generic.Map(e.batch, func(b batchCase) testcase.Spelled {
				return testcase.Spelled{Case: b.Case, Spelling: b.Spelling}
			}))
		},
		Load: func(saved reports.Counterexample) (execCase, error) {
			if testcase.IsBatch(saved.Program) {
				return c.loadBatch(saved.Program)
			}
			t, err := of.Load(saved)
			return execCase{timedCase: t}, err
		},
	}
}

func (c *Conformance) loadBatch(text string) (execCase, error) {
	e := execCase{timedCase: timedCase{Policy: process.ConfirmAll, Given: true}}
	if c.Style.Batch == nil || c.LongLived || c.Optimiser {
		return e, errors.New("a batch of cases needs a style with a [batch] table, and neither --long-lived nor --optimiser")
	}
	batch, err := testcase.ReadBatch(c.Dialect.Lang, c.Dialect.Settings(), "program", text)
	for _, b := range batch {
		if b.Spelling > c.Style.Spellings() {
			return e, fmt.Errorf("the style %s has no spelling %d", c.Style.Name, b.Spelling)
		}
		if err := c.Style.ForGiven().Check(b.Case); err != nil {
			return e, err
		}
		e.batch = append(e.batch, batchCase{timedCase: timedCase{Case: b.Case, Spelling: b.Spelling, Given: true}})
	}
	return e, err
}

// shrinkBatch drops cases, and then shrinks those that are left. It may come to one case that fails alone:
// a compiler that refuses a program seems right about it, for as long as the program has a run-time error.
func shrinkBatch(of campaign.Subject[timedCase], e execCase, fails func(execCase) bool) (_ execCase, runs int) {
	// A limit on size needs many cases, of which none gets much smaller.
	const mostRuns = 400
	adopts := func(batch []batchCase, policy process.TimeoutPolicy) bool {
		if runs++; !fails(execCase{timedCase{Policy: policy, Given: e.Given}, batch}) {
			return false
		}
		for i := range batch {
			batch[i].rightAlone = true
		}
		e.batch = batch
		return true
	}
	dropCases := func() {
		for length := len(e.batch) / 2; length > 0; length /= 2 {
			for i := 0; i < len(e.batch) && length < len(e.batch); {
				if !adopts(slices.Concat(e.batch[:i], e.batch[min(i+length, len(e.batch)):]), process.ShortLimits) {
					i += length
				}
			}
		}
	}
	found := e
	dropCases()
	for i := 0; i < len(e.batch) && runs < mostRuns; i++ {
		mayBeMasked := len(e.batch) == 1 && e.batch[0].hasError
		of.Shrink(e.batch[i].timedCase, func(t timedCase) bool {
			if e.batch == nil || runs >= mostRuns {
				return false
			}
			if mayBeMasked {
				if runs++; fails(execCase{timedCase: t}) {
					e = execCase{timedCase: t}
					return false
				}
			}
			batch := slices.Clone(e.batch)
			batch[i] = batchCase{timedCase: t}
			return adopts(batch, t.Policy)
		})
	}
	if e.batch == nil {
		e.Policy = process.ConfirmAll
		return e, runs
	}
	if dropCases(); !adopts(e.batch, process.ConfirmAll) { // a short limit took a slow run for a hang
		e = found
	}
	e.Policy = process.ConfirmAll
	return e, runs
}

// batchTrigger is that of every failure of a whole batch.
const batchTrigger = "batch"

type batchCauses struct{ of campaign.Causes[timedCase] }

func (b batchCauses) Triggers(least execCase, check func(execCase) campaign.Result) []string {
	if least.batch != nil {
		return []string{batchTrigger}
	}
	return b.of.Triggers(least.timedCase, func(t timedCase) campaign.Result { return check(execCase{timedCase: t}) })
}

func (b batchCauses) Provokes(e execCase, triggers []string) bool {
	return e.batch == nil && b.of.Provokes(e.timedCase, triggers)
}

func (b batchCauses) Avoid(e execCase, triggers []string) campaign.Avoided[execCase] {
	for _, member := range e.batch {
		if !member.hasError {
			continue
		}
		// Its error may have masked a known fault when it ran alone.
		if met := b.of.Avoid(member.timedCase, triggers).Met; met != "" {
			return campaign.Avoided[execCase]{Met: met, Costly: true}
		}
	}
	if e.batch != nil {
		return campaign.Avoided[execCase]{Met: generic.Either(slices.Contains(triggers, batchTrigger), batchTrigger, ""), Costly: true}
	}
	return campaign.Wrapped(b.of.Avoid(e.timedCase, triggers), func(t timedCase) execCase { return execCase{timedCase: t} })
}
