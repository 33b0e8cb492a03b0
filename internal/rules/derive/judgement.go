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
	next     *call // with the same hash
}

// recall returns the record of a call, and whether it has been made before.
func (m *Machine) recall(callee int, inputs []*term.Term) (*call, bool) {
	hash := term.Hash(inputs) + uint64(callee)
	first := m.remembered[hash]
	for c := first; c != nil; c = c.next {
		if c.callee == callee && slices.EqualFunc(c.inputs, inputs, term.Identical) {
			if !c.finished {
				m.stop(Recursion)
			}
			m.spend(1 + unshared(c.inputs, inputs)/nodesCompared)
			return c, true
		}
	}
	if len(m.remembered) >= maxRemembered {
		clear(m.remembered)
	}
	c := &call{callee: callee, inputs: inputs, next: first}
	m.remembered[hash] = c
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
	for _, rule := range j.Rules {
		if clashes(rule.Conclusion.Args, j.Inputs, inputs) {
			continue
		}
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
	terms := make([]*term.Term, len(which))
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
	next *reached // with the same hash
}

// reach visits each configuration that zero or more steps lead to, the nearest first.
// It also says which have no step, once it knows.
func (m *Machine) reach(j *spec.Judgement, start []*term.Term, visit func(*reached) bool, final func(*reached)) bool {
	first := &reached{answer: answer{outputs: start}}
	seen, queue := map[uint64]*reached{start[0].AlphaHash(): first}, []*reached{first}
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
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
	steps:
		for _, step := range steps {
			hash := step.outputs[0].AlphaHash()
			for r := seen[hash]; r != nil; r = r.next {
				if m.equal(r.outputs[0], step.outputs[0]) {
					continue steps
				}
				m.spend(1)
			}
			seen[hash] = &reached{step, at, seen[hash]}
			queue = append(queue, seen[hash])
		}
	}
	return false
}
