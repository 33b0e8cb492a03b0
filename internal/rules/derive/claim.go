package derive

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Verdict is what a case makes of a claim.
type Verdict uint8

// The verdicts.
const (
	Unmet     Verdict = iota // the premises have no answer
	Holds                    // the conclusion holds for every answer
	Fails                    // it does not hold for some answer
	Undecided                // a limit was met first
)

// Outcome is the result of testing a claim on a case.
type Outcome struct {
	Verdict Verdict
	// Limit is why it is Undecided, and InConclusion says that the premises had an answer by then.
	Limit        *Limit
	InConclusion bool
	// Solution is the answer to the premises for which it Fails, if the machine is proving.
	Solution
}

// Solution is one answer to some premises. Proofs has one for each, if the machine is proving.
type Solution struct {
	Env    Env
	Proofs []*Proof
}

// Start returns the Env of a claim with the terms of a case.
func Start(c *spec.Claim, terms []*term.Term) Env {
	env := make(Env, len(c.Variables))
	for i, v := range c.Generated {
		env[v.Slot] = terms[i]
	}
	return env
}

// Test judges a claim on the terms of its generated metavariables. Of a program, it asks only whether it has an answer.
func (m *Machine) Test(c *spec.Claim, terms []*term.Term) (o Outcome) {
	if !m.proving {
		for _, a := range m.allArenas() {
			a.Open()
		}
		defer func() {
			m.remembered.clear()
			for _, a := range m.allArenas() {
				a.Close()
			}
		}()
	}
	env := Start(c, terms)
	limit := m.limited(func() {
		m.solve(c.Premises, env, nil, func(proofs []*Proof) bool {
			holds, limit := m.anyOf(c.Alternatives, env)
			switch {
			case limit != nil:
				o = Outcome{Verdict: Undecided, Limit: limit, InConclusion: true}
			case holds:
				o.Verdict = Holds
				return len(c.Alternatives) == 0
			case m.proving:
				o = Outcome{Verdict: Fails, Solution: Solution{slices.Clone(env), proofs}}
			default:
				o.Verdict = Fails
			}
			return true
		})
	})
	if limit != nil {
		return Outcome{Verdict: Undecided, Limit: limit}
	}
	return o
}

// anyOf reports whether some alternative holds. One that meets a limit leaves the others a share of the fuel.
func (m *Machine) anyOf(alternatives [][]*spec.Premise, env Env) (holds bool, limit *Limit) {
	for i, lines := range alternatives {
		left := len(alternatives) - i
		kept := m.fuel - m.fuel/left
		m.fuel -= kept
		own := m.terms.Lists.Of(env...) // a limit leaves it half bound
		limit = cmp.Or(m.limited(func() { holds = m.solve(lines, own, nil, func([]*Proof) bool { return true }) }), limit)
		if m.fuel = max(m.fuel, 0) + kept; holds {
			break
		}
	}
	if holds || len(alternatives) == 0 {
		return true, nil
	}
	return false, limit
}

// Solve returns every answer to some premises. With a limit, it returns those found so far.
func (m *Machine) Solve(premises []*spec.Premise, env Env) (found []Solution, limit *Limit) {
	env = slices.Clone(env)
	limit = m.limited(func() {
		m.solve(premises, env, nil, func(proofs []*Proof) bool {
			m.spend(1)
			found = append(found, Solution{slices.Clone(env), proofs})
			return false
		})
	})
	return found, limit
}

// Result is an answer of a program.
type Result struct {
	Term *term.Term
	Solution
}

// Run returns the distinct answers of a program. With a limit, it returns those found so far.
func (m *Machine) Run(p *spec.Program, program *term.Term) (results []Result, limit *Limit) {
	env := Start(&p.Claim, []*term.Term{program})
	limit = m.limited(func() {
		m.solve(p.Premises, env, nil, func(proofs []*Proof) bool {
			m.spend(len(results) / 16)
			t := m.value(p.Result, env)
			if t != nil && !slices.ContainsFunc(results, func(r Result) bool { return m.equal(r.Term, t) }) {
				results = append(results, Result{t, Solution{slices.Clone(env), proofs}})
			}
			return false
		})
	})
	return results, limit
}

// Answers returns the outputs of each answer of a judgement.
func (m *Machine) Answers(j *spec.Judgement, inputs []*term.Term) (outputs [][]*term.Term, limit *Limit) {
	limit = m.limited(func() {
		for _, a := range m.answers(j, inputs) {
			outputs = append(outputs, a.outputs)
		}
	})
	return outputs, limit
}

// Value computes an expression whose metavariables are known. It is nil if that fails, or meets a limit.
func (m *Machine) Value(e *spec.Expr, env Env) (t *term.Term) {
	_ = m.limited(func() { t = m.value(e, env) })
	return t
}

// Apply computes the top of an expression from the terms of its Args. It is nil if that fails, or meets a limit.
func (m *Machine) Apply(e *spec.Expr, args []*term.Term) (t *term.Term) {
	_ = m.limited(func() { t = m.apply(e, args) })
	return t
}

// Call returns the result of a function. It is nil if that fails, or meets a limit.
func (m *Machine) Call(f *spec.Function, args []*term.Term) (t *term.Term) {
	_ = m.limited(func() { t = m.function(f, args) })
	return t
}
