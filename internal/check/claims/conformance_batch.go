package claims

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/value"
)

// Starting a compiler costs far more than a case does, so cases go to it in batches: many in one program.
// A batch can only pass a case. One that it gets wrong is run alone, and that is what counts.

// mostBytes is the size at which a batch is cut short, since compilers slow down on huge files.
const mostBytes = 1 << 20

// A member is a case of a batch, with its probe.
type member struct {
	*question
	probe *campaign.Probe
}

// verdicts has a result for each of some members in turn, with the case that it is about.
type verdicts = iter.Seq2[execCase, campaign.Result]

// checkTogether is the property's CheckTogether.
func (c *Conformance) checkTogether(probes []campaign.Probe, cases []execCase) verdicts {
	return func(yield func(execCase, campaign.Result) bool) {
		members, results := make([]member, len(cases)), make([]campaign.Result, len(cases))
		for i, e := range cases {
			members[i].probe = &probes[i]
			members[i].question, results[i] = c.question(&probes[i], e.timedCase, probes[i].Budget())
		}
		batched := c.toBatch(members)
		next, stop := iter.Pull2(c.inBatches(batched))
		defer stop()
		for i, m := range members {
			e, result := cases[i], results[i]
			if slices.Contains(batched, m) {
				e, result, _ = next()
			} else if m.question != nil {
				result = c.ask(m.probe, m.question)
			}
			if !yield(e, result) {
				return
			}
		}
	}
}

// toBatch leaves out a case that ends in an error and one that does not, since only
// a whole program shows the exit status, and what the implementation does at the top level.
func (c *Conformance) toBatch(members []member) (batched []member) {
	metError, lastNormal := false, -1
	for _, m := range members {
		switch {
		case m.question == nil:
		case !m.mayFail():
			lastNormal, batched = len(batched), append(batched, m)
		case metError && c.Style.Batch.Catches:
			batched = append(batched, m)
		default:
			metError = true
		}
	}
	if lastNormal >= 0 {
		batched = slices.Delete(batched, lastNormal, lastNormal+1)
	}
	return batched
}

func (q *question) mayFail() bool {
	return slices.ContainsFunc(q.allowed, func(o value.Outcome) bool { return o.Kind == value.Error })
}

func (c *Conformance) inBatches(members []member) verdicts {
	var parts [][]member
	bytes := mostBytes
	for _, m := range members {
		if bytes >= mostBytes {
			parts, bytes = append(parts, nil), 0
		}
		for _, file := range m.texts {
			bytes += len(file.text)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], m)
	}
	return c.inParts(parts...)
}

func (c *Conformance) inParts(parts ...[]member) verdicts {
	return func(yield func(execCase, campaign.Result) bool) {
		for _, part := range parts {
			for e, result := range c.inOneProgram(part) {
				if !yield(e, result) {
					return
				}
			}
		}
	}
}

// inOneProgram runs a batch. If that goes wrong and no member is to blame, the last verdict is about the whole.
func (c *Conformance) inOneProgram(members []member) verdicts {
	return func(yield func(execCase, campaign.Result) bool) {
		if len(members) < 2 || c.batchesFail() {
			for _, m := range members {
				if !yield(execCase{timedCase: m.timedCase}, c.ask(m.probe, m.question)) {
					break
				}
			}
			return
		}
		ctx := members[0].probe.Context
		run := c.tryBatch(ctx, questionsOf(members), process.ConfirmFirstFew)
		next, stop := iter.Pull2(c.inParts(c.retries(ctx, members[len(run.answers):], len(run.answers) > 0)...))
		defer stop()
		var rightAlone []member
		onlyHere, unexplained := false, !run.complete
		for i, m := range members {
			e, result := execCase{timedCase: m.timedCase}, campaign.Holds()
			if i >= len(run.answers) {
				e, result, _ = next()
				unexplained = unexplained && result.Held()
			} else if !c.judgeAnswers(ctx, m.question, run.answers[i]).Held() {
				result = c.ask(m.probe, m.question)
				onlyHere, unexplained = onlyHere || result.Held(), unexplained && result.Held()
			}
			if result.Held() {
				rightAlone = append(rightAlone, m)
			}
			if i == len(members)-1 && result.Held() && (onlyHere || unexplained) && c.takesBatches(ctx) {
				e, result = c.asAWhole(m.probe, rightAlone, run, len(rightAlone) == len(members))
			}
			if !yield(e, result) {
				return
			}
		}
	}
}

// retries divides the members that a run did not answer for. If it answered for some, it probably stopped at the next.
// Otherwise any may be to blame, and the parts grow, so that an early one is found about as soon as it would be alone.
func (c *Conformance) retries(ctx context.Context, rest []member, answeredSome bool) (parts [][]member) {
	switch {
	case len(rest) == 0:
		return nil
	case answeredSome:
		return [][]member{rest[:1], rest[1:]}
	}
	for done := 0; done < len(rest); done += len(parts[len(parts)-1]) {
		length := done
		if done < 4 {
			length = 1
		}
		parts = append(parts, rest[done:min(done+length, len(rest))])
	}
	c.takesBatches(ctx)
	return parts
}

// asAWhole checks some members that are right alone as one case. They were in a run that went wrong, and same says that no others were.
func (c *Conformance) asAWhole(probe *campaign.Probe, members []member, first batchRun, same bool) (execCase, campaign.Result) {
	whole := execCase{timedCase: timedCase{Policy: process.ConfirmFirstFew}}
	for _, m := range members {
		whole.batch = append(whole.batch, batchCase{timedCase: m.timedCase, rightAlone: true, hasError: m.mayFail()})
	}
	switch result := c.checkBatch(&campaign.Probe{Context: probe.Context}, whole, probe.Budget()); {
	case result.Failed():
		return whole, result
	case result.Held() && same && !first.TimedOut:
		return whole, campaign.Doubt("a batch of cases failed, but not when it was replayed").WithRemark(campaign.Flaky, first.listings()...)
	}
	return whole, campaign.Holds()
}

func questionsOf(members []member) (questions []*question) {
	for _, m := range members {
		questions = append(questions, m.question)
	}
	return questions
}

// batchTrial is whether the implementation runs a batch of the simplest cases. That is tried once a batch has gone wrong.
type batchTrial struct {
	sync.Mutex
	tried  bool
	failed bool
}

func (c *Conformance) takesBatches(ctx context.Context) bool {
	c.trial.Lock()
	defer c.trial.Unlock()
	if !c.trial.tried {
		simplest := batchCase{timedCase: timedCase{Case: c.simplest(), Spelling: min(1, c.Style.Spellings())}, rightAlone: true}
		probe := &campaign.Probe{Context: ctx}
		result := c.checkBatch(probe, execCase{timedCase{Policy: process.ConfirmAll}, []batchCase{simplest, simplest}}, probe.Budget())
		c.trial.tried, c.trial.failed = ctx.Err() == nil, ctx.Err() == nil && !result.Held()
	}
	return !c.trial.failed
}

func (c *Conformance) batchesFail() bool {
	c.trial.Lock()
	defer c.trial.Unlock()
	return c.trial.failed
}

// Warning says why the check was slower than it might have been, or is empty.
func (c *Conformance) Warning() string {
	if !c.batchesFail() {
		return ""
	}
	return "the implementation cannot run the program that holds a batch of cases, so each was run alone; --batch 1 does that from the start"
}
