package claims

import (
	"context"
	"slices"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/generic"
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
	// alone is its result as a program of its own, once it has been run so.
	alone *campaign.Result
}

type verdict = campaign.Verdict[execCase]

// checkInBatch is the property's CheckBatch.
func (c *Conformance) checkInBatch(probes []campaign.Probe, cases []execCase) []verdict {
	verdicts, places := make([]verdict, len(cases)), map[*member]int{}
	var members []*member
	for i, e := range cases {
		q, result := c.question(&probes[i], e.timedCase, probes[i].Budget())
		m := &member{question: q, probe: &probes[i]}
		verdicts[i] = func(bool) (execCase, campaign.Result, bool) {
			if q != nil {
				result = c.askAlone(m)
			}
			return e, result, true
		}
		if q != nil {
			members, places[m] = append(members, m), i
		}
	}
	for _, part := range bySize(c.toBatch(members)) {
		for i, v := range c.inOneProgram(part, process.ConfirmFirstFew) {
			verdicts[places[part[i]]] = v
		}
	}
	return verdicts
}

func (c *Conformance) askAlone(m *member) campaign.Result {
	if m.alone == nil {
		m.alone = new(c.ask(m.probe, m.question))
	}
	return *m.alone
}

// toBatch leaves out a case that ends in an error and one that does not, since only
// a whole program shows the exit status, and what the implementation does at the top level.
func (c *Conformance) toBatch(members []*member) (batched []*member) {
	metError, lastNormal := false, -1
	for _, m := range members {
		switch {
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

// fitsBatch reports whether a batch would go on after a case.
func (c *Conformance) fitsBatch(q *question) bool { return c.Style.Batch.Catches || !q.mayFail() }

func bySize(members []*member) (parts [][]*member) {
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
	return parts
}

// A batchCheck is one batch on its way to a verdict for each member.
type batchCheck struct {
	*Conformance
	members []*member
	policy  process.TimeoutPolicy

	run batchRun
	// retried has the verdicts on the members that the run did not answer for.
	retried []verdict
	// wrongOnlyHere says that some member's answer was wrong, and explained that some verdict was not a pass.
	wrongOnlyHere, explained bool
}

// inOneProgram returns the verdicts of a batch. If that goes wrong and no member is to blame, the last is about the whole.
func (c *Conformance) inOneProgram(members []*member, policy process.TimeoutPolicy) (verdicts []verdict) {
	s := &batchCheck{Conformance: c, members: members, policy: policy}
	for i, m := range members {
		verdicts = append(verdicts, func(late bool) (about execCase, result campaign.Result, ok bool) {
			switch {
			case i == 0 && late:
				return about, result, false
			case len(members) == 1:
				return execCase{timedCase: m.timedCase}, c.askAlone(m), true
			case i == 0:
				s.start(m.probe.Context)
			}
			about, result, ok = s.verdict(i, late)
			s.explained = s.explained || !result.Held()
			if ok && i == len(members)-1 && result.Held() && s.isSuspect(m.probe.Context) {
				about, result = s.asAWhole(m.probe)
			}
			return about, result, ok
		})
	}
	return verdicts
}

func (s *batchCheck) start(ctx context.Context) {
	if !s.trial.failed() {
		s.run = s.tryBatch(ctx, generic.Map(s.members, func(m *member) *question { return m.question }), s.policy)
	}
	if len(s.run.answers) == len(s.members) && !s.run.complete {
		s.run.answers = nil // it went wrong as it ended, which any member may have caused
	}
	var parts [][]*member
	switch rest := s.members[len(s.run.answers):]; {
	case len(rest) == 0:
	case len(s.run.answers) > 0: // it probably stopped at the next
		parts = [][]*member{rest[:1], rest[1:]}
	case s.takesBatches(ctx):
		parts = growing(rest)
	default:
		parts = slices.Collect(slices.Chunk(rest, 1))
	}
	// A hang is confirmed when its case runs alone, so it need not be waited for on the way there.
	policy := generic.Either(s.run.TimedOut, process.ShortLimits, s.policy)
	for _, part := range parts {
		s.retried = append(s.retried, s.inOneProgram(part, policy)...)
	}
}

// growing divides members of which any may be to blame, so that an early one is found about as soon as it would be alone.
func growing(members []*member) (parts [][]*member) {
	for done := 0; done < len(members); {
		next := min(done+generic.Either(done < 4, 1, done), len(members))
		parts, done = append(parts, members[done:next]), next
	}
	return parts
}

func (s *batchCheck) verdict(i int, late bool) (execCase, campaign.Result, bool) {
	if i >= len(s.run.answers) {
		return s.retried[i-len(s.run.answers)](late)
	}
	m, result := s.members[i], campaign.Holds()
	if !s.judgeAnswers(m.probe.Context, m.question, s.run.answers[i]).Held() {
		result = s.askAlone(m)
		s.wrongOnlyHere = s.wrongOnlyHere || result.Held()
	}
	return execCase{timedCase: m.timedCase}, result, true
}

func (s *batchCheck) isSuspect(ctx context.Context) bool {
	return (s.wrongOnlyHere || !s.run.complete && !s.explained) && s.takesBatches(ctx)
}

// asAWhole checks the members as one case, but for those that are known to be wrong alone.
func (s *batchCheck) asAWhole(probe *campaign.Probe) (execCase, campaign.Result) {
	members := slices.DeleteFunc(slices.Clone(s.members), func(m *member) bool { return m.alone != nil && !m.alone.Held() })
	whole := execCase{timedCase{Policy: process.ConfirmFirstFew}, generic.Map(members, func(m *member) batchCase {
		return batchCase{timedCase: m.timedCase, rightAlone: true, hasError: m.mayFail()}
	})}
	result := s.checkBatch(&campaign.Probe{Context: probe.Context}, whole, probe.Budget())
	switch {
	case result.Held() && !s.explained && !s.run.TimedOut:
		return whole, campaign.Doubt("a batch of cases failed, but not when it was replayed").WithRemark(campaign.Flaky, s.run.listings()...)
	case !result.Failed():
		return whole, campaign.Holds()
	}
	for _, m := range members { // most have so far been right only in smaller batches
		if alone := s.askAlone(m); !alone.Held() {
			return execCase{timedCase: m.timedCase}, alone
		}
	}
	return whole, result
}
