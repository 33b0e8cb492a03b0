package derive

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// An explanation follows failed premises this deep, and shows this many other answers.
const maxWhyDepth, maxInstead = 40, 3

// Failure is why a premise does not hold.
type Failure struct {
	Premise *spec.Premise
	// Env has what was known when the premise was reached.
	Env Env
	// Values has the term of each of its Args that is an input, or nil.
	Values []*term.Term
	// Undefined, if not nil, is a part that has no value. It may be inside a function that the premise calls.
	Undefined *Undefined
	// Instead proves some of what does hold: the judgement's other answers, what "no" denies,
	// or the sequences of steps that can go no further. Endless says that steps only go round in a cycle.
	Instead []*Proof
	Endless bool
	// Attempts are the rules whose conclusion matches a judgement that has no answer.
	// Repeated says that they are left out, since they come earlier in the explanation or lie too deep.
	Attempts []Attempt
	Repeated bool
	// Stuck is why the first of those sequences has no further step.
	Stuck *Failure
}

// Attempt is a rule that was tried. Its Failure is that of a premise, or of its Conclusion if an output has no value.
type Attempt struct {
	Rule    *spec.Rule
	Failure *Failure
}

// Why explains that some premises have no answer, by the last one that is reached. It is nil if they have
// one, or if a limit is met. The machine must be proving.
func (m *Machine) Why(premises []*spec.Premise, env Env) (f *Failure) {
	_ = m.limited(func() { f = m.explainer().premises(premises, slices.Clone(env)) })
	return f
}

// explainer explains each judgement once: rules that share a failing premise would repeat it 2ⁿ times.
type explainer struct {
	*Machine
	explained map[*call]bool
	depth     int
}

func (m *Machine) explainer() *explainer { return &explainer{Machine: m, explained: map[*call]bool{}} }

func (x *explainer) premises(premises []*spec.Premise, env Env) *Failure {
	for n := len(premises); n >= 0; n-- {
		var known Env
		if x.solve(premises[:n], env, nil, func([]*Proof) bool { known = slices.Clone(env); return true }) {
			if n == len(premises) {
				break
			}
			return x.premise(premises[n], known)
		}
	}
	return nil
}

func (x *explainer) premise(p *spec.Premise, env Env) *Failure {
	f := x.inputs(p, p.Inputs(), env)
	j := p.Judgement
	if f.Undefined != nil {
		return f
	}
	if j == nil {
		// What is left to go wrong is a computed part of the pattern.
		x.undefined = nil
		x.Machine.premise(p, env, func(*Proof) bool { return true })
		f.Undefined = x.undefined
		return f
	}
	inputs := x.places(p, j.Inputs, env)
	switch {
	case inputs == nil:
	case p.Negated:
		x.judgement(p, env, func(proof *Proof) bool { f.Instead = []*Proof{proof}; return true })
	case p.Kind == spec.Steps:
		x.steps(f, inputs)
	default:
		x.derivations(f, inputs)
	}
	return f
}

func (x *explainer) inputs(p *spec.Premise, which []int, env Env) *Failure {
	f := &Failure{Premise: p, Env: env, Values: make([]*term.Term, len(p.Args))}
	for _, i := range which {
		if f.Values[i] = x.value(p.Args[i], env); f.Values[i] == nil {
			f.Undefined = x.undefined
			break
		}
	}
	return f
}

func (x *explainer) steps(f *Failure, start []*term.Term) {
	j := f.Premise.Judgement
	var ends []*reached
	x.reach(j, start, func(*reached) bool { return len(ends) == maxInstead }, func(end *reached) { ends = append(ends, end) })
	for _, end := range ends {
		f.Instead = append(f.Instead, x.sequence(j, start, end))
	}
	if f.Endless = len(ends) == 0; !f.Endless {
		step := &spec.Premise{At: f.Premise.At, Kind: spec.Holds, Judgement: j, Args: make([]*spec.Expr, 2)}
		step.Args[j.Inputs[0]] = &spec.Expr{Kind: spec.Literal, Term: ends[0].outputs[0], Sort: j.Places[j.Inputs[0]]}
		step.Args[j.Outputs[0]] = &spec.Expr{Kind: spec.Wildcard, Sort: j.Places[j.Outputs[0]]}
		f.Stuck = x.premise(step, nil)
	}
}

func (x *explainer) derivations(f *Failure, inputs []*term.Term) {
	j := f.Premise.Judgement
	c := x.ask(j, inputs)
	for _, a := range c.answers[:min(len(c.answers), maxInstead)] {
		f.Instead = append(f.Instead, a.proof)
	}
	if f.Repeated = x.explained[c] || x.depth == maxWhyDepth; f.Repeated || len(c.answers) > 0 {
		return
	}
	x.explained[c] = true
	x.depth++
	for _, rule := range j.Rules {
		if failure := x.rule(rule, inputs); failure != nil {
			f.Attempts = append(f.Attempts, Attempt{rule, failure})
		}
	}
	x.depth--
}

// rule explains the last way in which a rule's conclusion matches, which for a context is the innermost.
func (x *explainer) rule(rule *spec.Rule, inputs []*term.Term) *Failure {
	j := rule.Conclusion.Judgement
	env := make(Env, len(rule.Variables))
	var matched Env
	if x.match(rule.Conclusion.Args, j.Inputs, inputs, env, func() bool { matched = slices.Clone(env); return false }); matched == nil {
		return nil
	}
	f := x.premises(rule.Premises, matched)
	if f == nil {
		x.solve(rule.Premises, matched, nil, func([]*Proof) bool {
			f = x.inputs(rule.Conclusion, j.Outputs, slices.Clone(matched))
			return true
		})
	}
	return f
}
