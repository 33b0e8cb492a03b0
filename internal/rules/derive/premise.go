package derive

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Proof is why a premise holds. It is a derivation by Rule, a side Condition, or else a sequence of steps.
type Proof struct {
	Rule *spec.Rule
	// Judgement and Places are the conclusion of a derivation, or the two ends of a sequence.
	Judgement *spec.Judgement
	Places    []*term.Term
	// Condition is a premise that has no derivation to show, and Env has the terms of its metavariables.
	Condition *spec.Premise
	Env       Env

	premises []*Proof
	last     *reached
}

// Premises returns the proofs of a rule's premises, or the derivation of each step of a sequence.
// Proofs share parts, so a whole tree may be far larger than the fuel that made it.
func (p *Proof) Premises() []*Proof {
	if p.last == nil {
		return p.premises
	}
	var steps []*Proof
	for at := p.last; at.from != nil; at = at.from {
		steps = append(steps, at.proof)
	}
	slices.Reverse(steps)
	return steps
}

// solve finds each way in which some premises hold, and adds their proofs to those that it is given.
func (m *Machine) solve(premises []*spec.Premise, env Env, proofs []*Proof, then func([]*Proof) bool) bool {
	if len(premises) == 0 {
		return then(proofs)
	}
	frames := premiseFrames
	if premises[0].Kind == spec.Steps {
		frames = stepsFrames
	}
	m.deepen(frames)
	done := m.premise(premises[0], env, func(proof *Proof) bool {
		if !m.proving {
			return m.solve(premises[1:], env, nil, then)
		}
		if proof == nil {
			proof = &Proof{Condition: premises[0], Env: slices.Clone(env)}
		}
		return m.solve(premises[1:], env, append(slices.Clip(proofs), proof), then)
	})
	m.stack -= frames
	return done
}

func (m *Machine) premise(p *spec.Premise, env Env, then func(*Proof) bool) bool {
	switch {
	case p.Negated:
		// An input that has no value fails the premise, as it does any other. It is not something that "no" denies.
		undefined := func(place int) bool { return m.value(p.Args[place], env) == nil }
		return !slices.ContainsFunc(p.Judgement.Inputs, undefined) && !m.judgement(p, env, func(*Proof) bool { return true }) && then(nil)
	case p.Judgement != nil:
		return m.judgement(p, env, then)
	case p.Kind == spec.Equal:
		t := m.value(p.Args[p.Known], env)
		return t != nil && m.match(p.Args[1-p.Known:], nil, []*term.Term{t}, env, func() bool { return then(nil) })
	case p.Kind == spec.Fresh:
		avoid := make([]*term.Term, len(p.Args)-1)
		for i, arg := range p.Args[1:] {
			if avoid[i] = m.value(arg, env); avoid[i] == nil {
				return false
			}
		}
		return m.match(p.Args, nil, []*term.Term{m.fresh(p.Args[0].Sort, avoid)}, env, func() bool { return then(nil) })
	}
	a := m.value(p.Args[0], env)
	if a == nil {
		return false
	}
	b := m.value(p.Args[1], env)
	if b != nil && p.Kind == spec.NotEqual {
		return !m.equal(a, b) && then(nil)
	}
	return b != nil && Related(p.Kind, a, b) && then(nil)
}

func (m *Machine) judgement(p *spec.Premise, env Env, then func(*Proof) bool) bool {
	j := p.Judgement
	inputs := m.places(p, j.Inputs, env)
	if inputs == nil {
		return false
	}
	if p.Kind == spec.Steps {
		return m.reach(j, inputs, func(at *reached) bool {
			return m.match(p.Args, j.Outputs, at.outputs, env, func() bool { return then(m.sequence(j, inputs, at)) })
		}, nil)
	}
	for i, a := range m.answers(j, inputs) {
		if m.spend(min(i, 1)); m.match(p.Args, j.Outputs, a.outputs, env, func() bool { return then(a.proof) }) {
			return true
		}
	}
	return false
}

func (m *Machine) sequence(j *spec.Judgement, start []*term.Term, end *reached) *Proof {
	if !m.proving {
		return nil
	}
	return &Proof{Judgement: j, Places: inOrder(j, start, end.outputs), last: end}
}

// Related decides a premise that orders two integers, or asks whether a map has a key.
func Related(kind spec.PremiseKind, a, b *term.Term) bool {
	switch kind {
	case spec.Less:
		return a.Int.Cmp(b.Int) < 0
	case spec.LessOrEqual:
		return a.Int.Cmp(b.Int) <= 0
	case spec.Greater:
		return a.Int.Cmp(b.Int) > 0
	case spec.GreaterOrEqual:
		return a.Int.Cmp(b.Int) >= 0
	}
	return b.HasKey(a) == (kind == spec.In)
}
