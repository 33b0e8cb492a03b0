package derive

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// Limit is the error of a run that was cut short, and so decides nothing.
type Limit struct {
	// On is fuel, depth, term size or recursion.
	On string
	// Rule and Equation, if not nil, are those that were under way most often. For Recursion only the innermost is named.
	Rule     *spec.Rule
	Equation *spec.Equation
}

// activity is a judgement that is trying a rule, or a function that is trying an equation.
type activity struct {
	rule     *spec.Rule
	equation *spec.Equation
}

// Recursion is the Limit of a judgement or a function that needs its own answer for the same inputs.
const Recursion = "recursion"

func (l *Limit) Error() string { return "it went past the limit on " + l.On }

func (m *Machine) spend(fuel int) {
	if m.fuel -= fuel; m.fuel < 0 {
		m.stop("fuel")
	}
}

// bounded returns t, unless it is too large. Shared parts let a term double at each step.
func (m *Machine) bounded(t *term.Term) *term.Term {
	if t != nil && t.Size() > min(max(m.budget, CaseFuel), 1<<20) {
		m.stop("term size")
	}
	return t
}

// equal is term.Equal, which takes long only if the hashes agree.
func (m *Machine) equal(a, b *term.Term) bool {
	if a == b || a.AlphaHash() != b.AlphaHash() {
		return a == b
	}
	m.spend(a.Size() / nodesCompared)
	return term.Equal(a, b)
}

// deepen counts the frames of a call that is about to be made. The caller takes them off m.stack again.
func (m *Machine) deepen(frames int) {
	if m.stack += frames; m.stack > maxStack {
		m.stop("depth")
	}
}

func (m *Machine) enter() {
	if m.spend(1); len(m.active) >= MaxDepth {
		m.stop("depth")
	}
	m.deepen(callFrames)
	m.active = append(m.active, activity{})
}

func (m *Machine) leave(caller uint32) {
	m.active, m.clause, m.stack = m.active[:len(m.active)-1], caller, m.stack-callFrames
}

func (m *Machine) stop(on string) {
	if on == Recursion {
		innermost := m.active[len(m.active)-1]
		panic(&Limit{on, innermost.rule, innermost.equation})
	}
	limit, counts := &Limit{On: on}, map[activity]int{}
	for _, a := range m.active {
		switch counts[a]++; {
		case a.rule != nil && counts[a] > max(1, counts[activity{rule: limit.Rule}]):
			limit.Rule = a.rule
		case a.equation != nil && counts[a] > max(1, counts[activity{equation: limit.Equation}]):
			limit.Equation = a.equation
		}
	}
	panic(limit)
}

// limited calls run, and returns the limit that cut it short, if one did.
func (m *Machine) limited(run func()) (limit *Limit) {
	active, trail, stack, clause, spare := len(m.active), len(m.trail), m.stack, m.clause, m.spare
	defer func() {
		if cause := recover(); cause != nil {
			if limit, _ = cause.(*Limit); limit == nil {
				panic(cause)
			}
			m.active, m.trail, m.stack, m.clause, m.spare = m.active[:active], m.trail[:trail], stack, clause, spare
			clear(spare)
			m.remembered.clear() // some of them will never finish
		}
	}()
	run()
	return nil
}
