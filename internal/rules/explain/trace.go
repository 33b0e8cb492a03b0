// Package explain shows people why a judgement holds, or why it does not, in the syntax of their rules file.
package explain

import (
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// A derivation is shown to this depth, and a sequence inside one to this length.
const maxDepth, maxInnerSteps = 500, 50

// Trace returns a proof as a derivation or a sequence of steps, cut after so many judgements.
func Trace(l *notation.Language, p *derive.Proof, most int) *eval.Trace {
	t := tracer{Language: l, room: most, printed: map[*derive.Proof]string{}}
	if isSequence(p) {
		t.steps(p)
	} else {
		t.trace.Derivation = t.derivation(p, 0)
	}
	return &t.trace
}

// Proved returns what a proof shows, on one line.
func Proved(l *notation.Language, p *derive.Proof) string {
	if p.Condition != nil {
		return l.PrintPremise(p.Condition, abridgeAll(p.Env))
	}
	return l.PrintJudgement(p.Judgement, isSequence(p), abridgeAll(p.Places))
}

func isSequence(p *derive.Proof) bool { return p.Rule == nil && p.Condition == nil }

type tracer struct {
	*notation.Language
	trace   eval.Trace
	room    int
	printed map[*derive.Proof]string // proofs share parts
}

func (t *tracer) derivation(p *derive.Proof, depth int) *eval.Derivation {
	if t.room--; t.printed[p] == "" {
		t.printed[p] = Proved(t.Language, p)
	}
	d, premises := &eval.Derivation{Judgement: t.printed[p]}, p.Premises()
	if p.Rule != nil {
		d.Rule = p.Rule.Name
	} else if isSequence(p) {
		d.Rule = english.Plural(len(premises), "step")
	}
	for i, premise := range premises {
		if t.room <= 0 || depth == maxDepth || isSequence(p) && i == maxInnerSteps {
			d.Premises, t.trace.Cut = append(d.Premises, &eval.Derivation{Term: "…", Judgement: "…"}), true
			break
		}
		d.Premises = append(d.Premises, t.derivation(premise, depth+1))
	}
	return d
}

func (t *tracer) steps(sequence *derive.Proof) {
	j := sequence.Judgement
	t.trace.Steps = []eval.Step{{Configuration: Term(t.Language, sequence.Places[j.Inputs[0]])}}
	for _, step := range sequence.Premises() {
		if t.trace.Cut = len(t.trace.Steps) >= t.room; t.trace.Cut {
			return
		}
		t.trace.Steps = append(t.trace.Steps, eval.Step{Rule: stepName(step), Configuration: Term(t.Language, step.Places[j.Outputs[0]])})
	}
}

// stepName names a step by its rule and, if that only passes on a step of a part, by the rule of the innermost one.
func stepName(step *derive.Proof) string {
	innermost := step
	for inner := innerStep(step); inner != nil; inner = innerStep(inner) {
		innermost = inner
	}
	if innermost == step {
		return step.Rule.Name
	}
	return innermost.Rule.Name + " in " + step.Rule.Name
}

func innerStep(step *derive.Proof) *derive.Proof {
	for _, premise := range step.Premises() {
		if premise.Rule != nil && premise.Judgement == step.Judgement {
			return premise
		}
	}
	return nil
}

func literal(t *term.Term) *spec.Expr { return &spec.Expr{Kind: spec.Literal, Term: t, Sort: t.Sort} }
