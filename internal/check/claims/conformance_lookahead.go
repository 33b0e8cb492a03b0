package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
)

// A shrinker asks about one candidate at a time, and most do not fail. So it is told that the next few do not,
// which shows what they are, and they go to the implementation as one batch. It then starts over, and is given the
// verdicts that are known. It takes the path that it would have taken anyway, with about one start for each step.
type lookahead struct {
	*Conformance
	fails func(timedCase) bool

	verdicts []bool // on each candidate so far
	// control is the last case that failed. It goes into every batch, which says nothing unless it fails there too.
	control timedCase
	useless bool
}

// The candidates of a batch have about this many nodes in all, since those after the first that fails are wasted.
const lookaheadNodes = 1500

func (c *Conformance) lookingAhead(of campaign.Subject[timedCase]) campaign.Subject[timedCase] {
	shrink := of.Shrink
	if c.Batch <= 2 {
		return of
	}
	of.Shrink = func(t timedCase, fails func(timedCase) bool) (timedCase, int) {
		l := &lookahead{Conformance: c, fails: fails, control: t}
		for {
			least, runs, next := l.untilUnknown(func(fails func(timedCase) bool) (timedCase, int) { return shrink(t, fails) })
			if len(next) == 0 {
				return least, runs
			}
			l.settle(next)
		}
	}
	return of
}

// untilUnknown runs a shrinker to its end, or else returns the candidates that it would try next if none of them failed.
func (l *lookahead) untilUnknown(shrink func(func(timedCase) bool) (timedCase, int)) (least timedCase, runs int, next []timedCase) {
	type enough struct{}
	defer func() {
		if cause := recover(); cause != nil && cause != (enough{}) {
			panic(cause)
		}
	}()
	asked, nodes := 0, 0
	least, runs = shrink(func(t timedCase) bool {
		if asked++; asked <= len(l.verdicts) {
			return l.verdicts[asked-1]
		}
		size := ast.Size(t.Case.Program.Body)
		waits := !l.useless && t.Policy == process.ShortLimits && max(size, ast.Size(l.control.Case.Program.Body)) <= lookaheadNodes/8
		switch {
		case !waits && len(next) == 0:
			return l.ask(t)
		case !waits, nodes > lookaheadNodes, len(next)+1 >= l.Batch:
			panic(enough{})
		}
		next, nodes = append(next, t), nodes+size
		return false
	})
	return least, runs, next
}

func (l *lookahead) ask(t timedCase) bool {
	failed := l.fails(t)
	if l.verdicts = append(l.verdicts, failed); failed {
		l.control, l.control.Answers = t, nil
	}
	return failed
}

// settle adds the verdicts on some candidates, up to the first that fails. The first to be checked runs them all as a batch.
func (l *lookahead) settle(candidates []timedCase) {
	var answers [][]process.Result
	for i, t := range candidates {
		t.Answers = func(probe *campaign.Probe, budget eval.Options) []process.Result {
			if answers == nil {
				answers = l.run(*probe, budget, candidates)
			}
			return answers[i]
		}
		if l.ask(t) {
			return
		}
	}
}

// run returns the answers of a batch for each candidate, or nil for one that is better run alone.
func (l *lookahead) run(probe campaign.Probe, budget eval.Options, candidates []timedCase) [][]process.Result {
	answers := make([][]process.Result, len(candidates))
	batched := func(t timedCase) *question {
		if q, _ := l.question(&probe, t, budget); q != nil && l.fitsBatch(q) {
			return q
		}
		return nil
	}
	control := batched(l.control)
	if l.useless = control == nil || l.trial.failed(); l.useless {
		return answers
	}
	questions, places := []*question{control}, []int(nil)
	for i, t := range candidates {
		if q := batched(t); q != nil {
			questions, places = append(questions, q), append(places, i)
		}
	}
	if len(places) < 2 {
		return answers
	}
	run := l.tryBatch(probe.Context, questions, process.ShortLimits)
	if l.useless = len(run.answers) == 0 || !l.judgeAnswers(probe.Context, control, run.answers[0]).Failed(); l.useless {
		return answers
	}
	for i, answer := range run.answers[1:] {
		answers[places[i]] = answer
	}
	return answers
}

// answered returns the result of a candidate, if a batch has settled it. Only a run alone tells an error from a crash.
func (c *Conformance) answered(probe *campaign.Probe, q *question) (result campaign.Result, settled bool) {
	if q.Answers == nil {
		return result, false
	}
	answers := q.Answers(probe, q.budget)
	result = c.judgeAnswers(probe.Context, q, answers)
	return result, answers != nil && (result.Held() || slices.Contains(plainFaults, process.Fault(result.Kind())))
}

var plainFaults = []process.Fault{process.WrongState, process.WrongValue, process.WrongOutput, process.MissingError}
