// Package divergence proves that some imp programs never end although no state
// repeats: those with a loop whose variables move by a fixed amount in each
// iteration, and only further from anything that would change its course.
package divergence

import (
	"maps"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// maxSteps bounds the statements that one attempt executes.
const maxSteps = 5000

// Diverges reports whether p is certain never to end from a state. False says nothing.
func Diverges(p *ast.Program, start value.State) bool {
	body, isStmt := p.Body.(ast.Stmt)
	if !isStmt || p.Dialect.Width != 0 || !p.Dialect.Lang.HasGlobals() {
		return false
	}
	r := run{dialect: p.Dialect}
	s := state{}
	for _, name := range ast.FreeVars(body) {
		if _, set := start.Get(name); set || p.Dialect.Unset == ast.UnsetIsZero {
			s[name] = progression{base: start.Int(name)}
		}
	}
	r.exec(body, s)
	return r.proved
}

type state map[ast.Name]progression

// run executes a program on all the states of a progression at once, for as long as they take one path.
type run struct {
	dialect     ast.Dialect
	steps       int
	inInduction bool // the state is that of a guess about a loop
	proved      bool
}

// exec reports whether s ends normally, on one path, from every state.
func (r *run) exec(s ast.Stmt, now state) bool {
	if r.steps++; r.steps > maxSteps {
		return false
	}
	switch s := s.(type) {
	case *ast.Skip:
		return true
	case *ast.Assign:
		v, ok := r.eval(s.Value, now)
		now[s.Name] = v
		return ok
	case *ast.Seq:
		return r.exec(s.First, now) && r.exec(s.Second, now)
	case *ast.If:
		holds, ok := r.test(s.Test, now)
		if holds {
			return ok && r.exec(s.Then, now)
		}
		return ok && r.exec(s.Else, now)
	case *ast.While:
		return r.loop(s, now)
	}
	return false
}

func (r *run) loop(loop *ast.While, now state) bool {
	for iterations := 1; ; iterations++ {
		if holds, ok := r.test(loop.Test, now); !ok || !holds {
			return ok
		}
		var before state
		if !r.inInduction && iterations&(iterations-1) == 0 {
			before = maps.Clone(now)
		}
		if !r.exec(loop.Body, now) {
			return false
		}
		if before != nil && r.neverExits(loop, before, now) {
			r.proved = true
			return false
		}
	}
}

// neverExits guesses that after k more iterations each variable has moved k
// times as far as in the last, and proves it by induction on k. A variable
// that breaks the guess becomes unknown, which is fine unless a guard reads it.
func (r *run) neverExits(loop *ast.While, before, now state) bool {
	r.inInduction = true
	defer func() { r.inInduction = false }()
	guess := state{}
	for name, v := range now {
		guess[name] = progression{base: v.base, slope: v.base.Sub(before[name].base), unknown: v.unknown}
	}
	for weakened := true; weakened; {
		next := maps.Clone(guess)
		if holds, ok := r.test(loop.Test, next); !ok || !holds || !r.exec(loop.Body, next) {
			return false
		}
		weakened = false
		for name, v := range guess {
			if got := next[name]; !v.unknown && (got.unknown || !got.slope.Equal(v.slope) || !got.base.Equal(v.base.Add(v.slope))) {
				guess[name], weakened = progression{unknown: true}, true
			}
		}
	}
	return true
}
