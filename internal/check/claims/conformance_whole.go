package claims

import (
	"context"
	"fmt"
	"slices"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/reports"
)

// An execCase is what an implementation is checked on: one case or, if batch is not nil, several as one program.
type execCase struct {
	timedCase
	batch []batchCase
}

type batchCase struct {
	timedCase
	// rightAlone says that the implementation has been seen to be.
	rightAlone bool
	// hasError says that the case is known to end in one.
	hasError bool
}

// A batchRun is what an implementation made of several cases in one program.
type batchRun struct {
	process.Result
	// answers are those for each file of the first few cases.
	answers [][]process.Result
	// complete says that all are there, and that the run ended well.
	complete bool
}

func (c *Conformance) join(questions []*question) string {
	var texts []string
	for _, q := range questions {
		for _, file := range q.texts {
			texts = append(texts, file.text)
		}
	}
	return c.Style.Batch.Join(texts)
}

func (c *Conformance) readBatch(questions []*question, r process.Result) batchRun {
	run, answers := batchRun{Result: r}, r.Answers(c.Style.Batch.End)
	for _, q := range questions {
		if len(answers) < len(q.texts) {
			return run
		}
		run.answers, answers = append(run.answers, answers[:len(q.texts)]), answers[len(q.texts):]
	}
	run.complete = len(answers) == 0 && c.Style.Reading.EndsWell(r)
	return run
}

// tryBatch runs some cases once, in the time that the longest may need. A run that goes wrong only leaves some unanswered.
func (c *Conformance) tryBatch(ctx context.Context, questions []*question, policy process.TimeoutPolicy) batchRun {
	longest := slices.MaxFunc(questions, func(p, q *question) int { return p.steps - q.steps })
	return c.readBatch(questions, c.started.TryBatch(ctx, c.join(questions), longest.steps, policy))
}

// judgeAnswers says what a batch's answers make of one of its cases.
func (c *Conformance) judgeAnswers(ctx context.Context, q *question, answers []process.Result) campaign.Result {
	for i, answer := range answers {
		if result := c.judge(c.Style.Reading.InBatch(), c.runOf(ctx, q, q.texts[i], answer), q.allowed); !result.Held() {
			return result
		}
	}
	return campaign.Holds()
}

func (r batchRun) listings() []reports.Listing {
	return []reports.Listing{{Title: "first run", Text: r.Output()}}
}

// checkBatch checks some cases as one program. It is a counterexample only if each is right alone.
func (c *Conformance) checkBatch(probe *campaign.Probe, e execCase, budget eval.Options) campaign.Result {
	var questions []*question
	steps := 0
	for _, b := range e.batch {
		b.Policy = e.Policy
		q, result := c.question(probe, b.timedCase, budget)
		if q == nil {
			return result
		}
		if !c.fitsBatch(q) {
			return campaign.Discard()
		}
		questions, steps = append(questions, q), steps+q.steps
	}
	if e.Given && c.Batch > 0 && len(questions) > c.Batch || c.Batch == 1 { // it is not meant to take this batch
		return c.askEach(probe, questions)
	}
	text := c.join(questions)
	result := c.started.AskBatch(probe, text, len(questions), steps, e.Policy, func(r process.Result) campaign.Result {
		return c.judgeBatch(probe.Context, questions, text, c.readBatch(questions, r))
	})
	for i, b := range e.batch {
		if !result.Failed() || b.rightAlone {
			continue
		}
		if alone := c.ask(probe, questions[i]); e.Given && !alone.Held() {
			return alone
		} else if !alone.Held() {
			return campaign.Discard()
		}
	}
	return result
}

func (c *Conformance) askEach(probe *campaign.Probe, questions []*question) campaign.Result {
	for _, q := range questions {
		if result := c.ask(probe, q); !result.Held() {
			return result
		}
	}
	return campaign.Holds()
}

func (c *Conformance) judgeBatch(ctx context.Context, questions []*question, text string, run batchRun) campaign.Result {
	fault, complaint, runs := process.Unreadable, "did not answer once for each case", []reports.Run(nil)
	wrong := 0
	for wrong < len(run.answers) && !c.judgeAnswers(ctx, questions[wrong], run.answers[wrong]).Failed() {
		wrong++
	}
	switch {
	case run.LostOutput():
		return campaign.PastLimit("output")
	case wrong < len(run.answers):
		q := questions[wrong]
		for _, answer := range run.answers[wrong] {
			if j := process.Judge(c.Style.Reading.InBatch(), c.Style.Expected(q.Case, q.allowed), answer); j.Fault != "" {
				fault, complaint = j.Fault, generic.Either(len(questions) == 1, "is wrong", fmt.Sprintf("is wrong on case %d", wrong+1))
				runs = []reports.Run{{By: "expected", Outcome: q.allowed.String()}, {By: "implementation", Outcome: shownOutcome(j, answer)}}
			}
		}
	case run.complete:
		return campaign.Holds()
	case run.TimedOut:
		fault, complaint = process.Hang, "did not finish in time, on two tries"
	case run.LooksLikeCrash():
		fault, complaint = process.Crash, "crashed with "+run.Ending()
	case !c.Style.Reading.EndsWell(run.Result):
		fault, complaint = process.ExtraError, "reported an error, with "+run.Ending()
	}
	return failure(fault, func(into *reports.Counterexample) {
		into.Message = "The implementation is right on each case alone. Given them as a batch, in one program, it " + complaint + "."
		if len(questions) == 1 {
			into.Message = "The implementation is right on this case alone. Inside the program that runs a batch, it " + complaint + "."
		}
		into.Hint = "If it is not meant to take such a program, or the style's [batch] table is at fault, --batch 1 runs each case alone."
		into.Runs = runs
		external.List(text, run.Result, into)
	})
}
