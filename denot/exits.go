package denot

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// A statement of script takes a store to a store and perhaps an exit: break, continue, return v or throw n.

func isExit(stop *prim.Stop) bool {
	return stop == breaking || stop == continuing || stop == returning || stop.Catchable()
}

func (m *model) exit(by equation, signal *prim.Stop) command {
	return func(environment) *prim.Stop {
		m.use(by)
		return signal
	}
}

// afterExit says what F(w) is where the body of a loop gives a stop: it goes on, or ends with another.
//
//	[loop-break]    F(w)ρσ = σ′        if the body gives break, σ′
//	[loop-continue] F(w)ρσ is as if the body had given σ′    if it gives continue, σ′
func (m *model) afterExit(exit *prim.Stop) (goesOn bool, stop *prim.Stop) {
	switch exit {
	case breaking:
		m.use(loopBreak)
		return false, nil
	case continuing:
		m.use(loopContinue)
		return true, nil
	}
	return false, exit
}

// forLoop is the equations
//
//	[for]       ⟦for (var x = e₀; e; t) s⟧ρ = (fix F)(⟦var x = e₀⟧ρ)
//	[for-true]  F(w)ρ = wρ′ ∘ ⟦t⟧ρ′ ∘ ⟦s⟧ρ    where ⟦e⟧ρ is true
//	[for-false] F(w)ρ = the identity          where it is false
//
// ρ′ is ρ under loopvar=shared. Under loopvar=fresh it has a new location for x, which holds what x does after s.
func (m *model) forLoop(s *ast.For) command {
	name, initial := s.Name, m.expr(s.Init)
	m.nesting += 3
	test, body, step := m.condition(s.Test), m.stmt(s.Body), m.stmt(s.Step)
	m.nesting -= 3
	loop := m.loop(s, func(w iteration) iteration {
		return func(x *execution) (iteration, *prim.Stop) {
			if goesOn, stop := m.round(x, test, body, forTrue, forFalse); !goesOn {
				return nil, stop
			}
			if m.LoopVar == ast.FreshLoopVar {
				x.env.names = x.env.names.Rebind(denotable{location: m.run.Renew(&x.Loop, x.env.names.Find(name).location)})
			}
			if stop := step(x.env); stop != nil {
				return nil, stop
			}
			return w, nil
		}
	})
	return func(env environment) *prim.Stop {
		v, stop := initial(env)
		if stop != nil {
			return stop
		}
		m.use(forStart)
		return loop(env.with(name, m.fresh(name, v)))
	}
}

// selection is the equations
//
//	[switch-case]    ⟦switch (e) { … }⟧ρ = Cᵢρ             if case i is the first that lists ⟦e⟧ρ
//	[switch-default] ⟦switch (e) { … }⟧ρ = Cᵢρ             if none does, and case i is the default
//	[switch-none]    ⟦switch (e) { … }⟧ρ = the identity    if there is no default either
func (m *model) selection(s *ast.Switch) command {
	cases, subject := s.Cases, m.expr(s.Subject)
	from, otherwise := m.cases(cases), slices.IndexFunc(cases, func(c ast.SwitchCase) bool { return len(c.Values) == 0 })
	return func(env environment) *prim.Stop {
		n, stop := subject(env)
		if stop != nil {
			return stop
		}
		if _, isInt := n.Int(); !isInt {
			return prim.TypeError
		}
		switch i := slices.IndexFunc(cases, func(c ast.SwitchCase) bool { return m.run.IsAmong(n, c.Values) }); {
		case i >= 0:
			m.use(switchCase)
			return from(i, env)
		case otherwise >= 0:
			m.use(switchDefault)
			return from(otherwise, env)
		}
		m.use(switchNone)
		return nil
	}
}

// cases returns the function from i to Cᵢ, the meaning of the cases from i on.
//
//	[fall-through] Cᵢρσ = Cᵢ₊₁ρσ′    if ⟦sᵢ⟧ρσ = σ′, and case i falls through and is not the last
//	[case-end]     Cᵢρσ = σ′         if ⟦sᵢ⟧ρσ = σ′ otherwise
//	[case-break]   Cᵢρσ = σ′         if ⟦sᵢ⟧ρσ = break, σ′
func (m *model) cases(cases []ast.SwitchCase) func(int, environment) *prim.Stop {
	m.nesting++
	bodies, fallsThrough := make([]command, len(cases)), make([]bool, len(cases))
	for i, c := range cases {
		bodies[i], fallsThrough[i] = m.stmt(c.Body), c.FallsThrough && i+1 < len(cases)
	}
	m.nesting--
	return func(i int, env environment) *prim.Stop {
		stop := bodies[i](env)
		for ; stop == nil && fallsThrough[i]; stop = bodies[i](env) {
			m.use(fallThrough)
			i++
		}
		switch stop {
		case nil:
			m.use(caseEnd)
		case breaking:
			m.use(caseBreak)
			return nil
		}
		return stop
	}
}

// catch is try for script, where the handler takes every throw, and [try-catch] binds x to a new location that holds n.
func (m *model) catch(body command, name ast.Name, handler command) command {
	return func(env environment) *prim.Stop {
		stop := body(env)
		switch {
		case stop == nil:
			m.use(tryNormal)
		case stop.Catchable():
			m.use(tryCatch)
			return handler(env.with(name, m.fresh(name, stop.Thrown())))
		case isExit(stop):
			m.use(tryPass)
		}
		return stop
	}
}

// [finally-normal]   ⟦try s finally f⟧ρσ = ⟦f⟧ρσ′    if ⟦s⟧ρσ = σ′
// [finally-resume]   ⟦try s finally f⟧ρσ = r, σ″     if ⟦s⟧ρσ = r, σ′ for an exit r, and ⟦f⟧ρσ′ = σ″
// [finally-override] ⟦try s finally f⟧ρσ = r′, σ″    likewise, if ⟦f⟧ρσ′ = r′, σ″
func (m *model) finally(body, cleanup command) command {
	return func(env environment) *prim.Stop {
		exit := body(env)
		if exit == nil {
			m.use(finallyNormal)
			return cleanup(env)
		}
		if !isExit(exit) {
			return exit
		}
		returned := m.returned
		if later := cleanup(env); later != nil {
			m.use(finallyOverride)
			return later
		}
		m.use(finallyResume)
		m.returned = returned
		return exit
	}
}
