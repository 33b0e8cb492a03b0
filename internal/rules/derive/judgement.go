package derive

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// answer is the outputs of a judgement, and their first derivation if the machine is proving.
type answer struct {
	outputs []*term.Term
	proof   *Proof
}

// call is a use of a judgement or a function. Remembering them keeps rules that share a premise from costing 2ⁿ.
type call struct {
	callee   int // the Index of a judgement, or the complement of a function's
	inputs   []*term.Term
	answers  []answer
	result   *term.Term
	finished bool
	one      [1]answer // holds answers if they fit
}

// recall returns the record of a call, and whether it has been made before.
func (m *Machine) recall(callee int, inputs []*term.Term) (*call, bool) {
	hash := term.Hash(inputs) + uint64(callee)
	for e := m.remembered.chain(hash); e != nil; e = e.next {
		if c := &e.value; e.hash == hash && c.callee == callee && slices.EqualFunc(c.inputs, inputs, term.Identical) {
			if !c.finished {
				m.stop(Recursion)
			}
			m.spend(1 + unshared(c.inputs, inputs)/nodesCompared)
			return c, true
		}
	}
	if m.remembered.entries >= maxRemembered {
		m.remembered.clear()
	}
	e := m.calls.Next()
	m.remembered.add(e, hash)
	c := &e.value
	c.callee, c.inputs, c.answers, c.finished = callee, inputs, c.one[:0], false
	return c, false
}

// unshared returns the size of the terms that are not the same object in two lists.
func unshared(a, b []*term.Term) (size int) {
	for i, t := range a {
		if t != b[i] {
			size += t.Size()
		}
	}
	return size
}

// answers returns all the distinct answers of a judgement.
func (m *Machine) answers(j *spec.Judgement, inputs []*term.Term) []answer {
	return m.ask(j, inputs).answers
}

func (m *Machine) ask(j *spec.Judgement, inputs []*term.Term) *call {
	c, known := m.recall(j.Index, inputs)
	if known {
		return c
	}
	m.enter()
	caller := m.clause
	for _, i := range j.ByInputs.Clauses(inputs) {
		rule := j.Rules[i]
		m.active[len(m.active)-1].rule, m.clause = rule, uint32(1+rule.Index)
		env, before := m.newEnv(len(rule.Variables))
		m.match(rule.Conclusion.Args, j.Inputs, inputs, env, func() bool {
			return m.solve(rule.Premises, env, nil, func(premises []*Proof) bool {
				if outputs := m.places(rule.Conclusion, j.Outputs, env); outputs != nil {
					m.applied(caller)
					m.conclude(c, rule, outputs, premises)
				}
				return false
			})
		})
		m.release(before)
	}
	m.leave(caller)
	c.finished = true
	return c
}

func (m *Machine) conclude(c *call, rule *spec.Rule, outputs []*term.Term, premises []*Proof) {
	m.Fired.add(rule)
	m.answered(rule.At)
	m.spend(len(c.answers) / 16)
	if slices.ContainsFunc(c.answers, func(a answer) bool { return slices.EqualFunc(a.outputs, outputs, m.equal) }) {
		m.spend(1)
		return
	}
	a := answer{outputs: outputs}
	if j := rule.Conclusion.Judgement; m.proving {
		a.proof = &Proof{Rule: rule, Judgement: j, Places: inOrder(j, c.inputs, outputs), premises: premises}
	}
	c.answers = append(c.answers, a)
}

// places computes some places of a judgement. It is nil if one fails, or is outside its sort.
func (m *Machine) places(p *spec.Premise, which []int, env Env) []*term.Term {
	terms := m.terms.Lists.Take(len(which))
	for i, place := range which {
		if terms[i] = m.value(p.Args[place], env); terms[i] == nil || !p.Judgement.Places[place].Has(terms[i]) {
			return nil
		}
	}
	return terms
}

func inOrder(j *spec.Judgement, inputs, outputs []*term.Term) []*term.Term {
	places := make([]*term.Term, len(j.Places))
	for i, t := range inputs {
		places[j.Inputs[i]] = t
	}
	for i, t := range outputs {
		places[j.Outputs[i]] = t
	}
	return places
}

// reached is a configuration, and the step that first led to it.
type reached struct {
	answer
	from *reached
	next *reached // to be visited
}

// reach visits each configuration that zero or more steps lead to, the nearest first.
// It also says which have no step, once it knows.
func (m *Machine) reach(j *spec.Judgement, start []*term.Term, visit func(*reached) bool, final func(*reached)) bool {
	seen := table[reached]{buckets: make([]*entry[reached], 16)}
	last := m.see(&seen, answer{outputs: start}, nil)
	for at := last; at != nil; at = at.next {
		if visit(at) {
			return true
		}
		var steps []answer
		if j.Places[j.Inputs[0]].Has(at.outputs[0]) {
			steps = m.answers(j, at.outputs)
		}
		if len(steps) == 0 && final != nil {
			final(at)
		}
		for _, step := range steps {
			if r := m.see(&seen, step, at); r != nil {
				last.next, last = r, r
			}
		}
	}
	return false
}

// see adds where a step leads to the configurations that have been seen. It is nil if that is among them already.
func (m *Machine) see(seen *table[reached], step answer, from *reached) *reached {
	hash := step.outputs[0].AlphaHash()
	for e := seen.chain(hash); e != nil; e = e.next {
		if e.hash != hash {
			continue
		}
		if m.equal(e.value.outputs[0], step.outputs[0]) {
			return nil
		}
		m.spend(1)
	}
	e := m.reached.Next()
	e.value = reached{answer: step, from: from}
	seen.add(e, hash)
	return &e.value
}
