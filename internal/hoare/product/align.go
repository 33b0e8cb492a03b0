package product

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// todo is what each of the two programs has yet to do.
type todo [2][]ast.Stmt

// replacing returns t with the first step of one side replaced by others, or by none.
func (t todo) replacing(side int, steps ...ast.Stmt) todo {
	t[side] = append(ast.Statements(ast.Sequence(steps...)), t[side][1:]...)
	return t
}

func (t todo) loops() [2]*ast.While { return [2]*ast.While{t[0][0].(*ast.While), t[1][0].(*ast.While)} }

func countLoops(steps ...ast.Stmt) int {
	return len(assertion.Find[*ast.While](ast.Sequence(steps...)))
}

// aligner builds one product. Test runs say which law to use, and what they suggest is asserted, never assumed.
type aligner struct {
	*Pair
	decisions
	parts map[*ast.While][2]Part
	// lent are the loops whose remaining iterations come later, so that stopping one early is no guess.
	lent  map[*ast.While]bool
	steps int
}

// Each branch has its own copy of what follows, so after this many steps the rest is not interleaved.
const maxSteps = 400

// align returns a statement that does what both sides have to do, from the states that runs are in.
func (a *aligner) align(t todo, at runs) ast.Stmt {
	a.steps++
	switch {
	case countLoops(t[0]...) == 0: // a loop goes first, while the other side still has its inputs
		return a.inTurn(at, t[1], t[0])
	case countLoops(t[1]...) == 0, a.steps > maxSteps:
		return a.inTurn(at, t[0], t[1])
	}
	for side, steps := range t {
		if plain := steps[:slices.IndexFunc(steps, func(s ast.Stmt) bool { return countLoops(s) > 0 })]; len(plain) > 0 {
			t[side] = steps[len(plain):]
			return ast.Sequence(ast.Sequence(plain...), a.align(t, at.after(plain...)))
		}
	}
	first, firstBranches := t[0][0].(*ast.If)
	second, secondBranches := t[1][0].(*ast.If)
	switch {
	case firstBranches && secondBranches && branchAlike(first, second, at):
		return ast.Sequence(a.branchTogether(first, second, at), a.align(t.replacing(0).replacing(1), at.after(first, second)))
	case firstBranches:
		return a.split(t, 0, first, at)
	case secondBranches:
		return a.split(t, 1, second, at)
	}
	return a.choose(a.waysToAlign(t, at))()
}

// branchTogether: (if b then s else t) ⊗ (if b' then s' else t')  =  assert b = b'; if b then s ⊗ s' else t ⊗ t'
func (a *aligner) branchTogether(first, second *ast.If, at runs) ast.Stmt {
	arm := func(holds ast.Expr, s, t ast.Stmt) func(runs) ast.Stmt {
		return func(at runs) ast.Stmt {
			return ast.Sequence(&ast.Assert{Test: holds}, a.align(todo{ast.Statements(s), ast.Statements(t)}, at))
		}
	}
	return branch(first.Test, at, arm(second.Test, first.Then, second.Then), arm(assertion.Not(second.Test), first.Else, second.Else))
}

// split: (if b then s else t; r) ⊗ q  =  if b then (s; r) ⊗ q else (t; r) ⊗ q
func (a *aligner) split(t todo, side int, s *ast.If, at runs) ast.Stmt {
	return branch(s.Test, at,
		func(at runs) ast.Stmt { return a.align(t.replacing(side, s.Then), at) },
		func(at runs) ast.Stmt { return a.align(t.replacing(side, s.Else), at) })
}

// branch returns an if, or asserts that its test comes out as it did in every run.
func branch(test ast.Expr, at runs, yes, no func(runs) ast.Stmt) ast.Stmt {
	switch taken, other := at.where(test), at.where(assertion.Not(test)); {
	case taken.any() && !other.any():
		return ast.Sequence(&ast.Assert{Test: test}, yes(taken))
	case other.any() && !taken.any():
		return ast.Sequence(&ast.Assert{Test: assertion.Not(test)}, no(other))
	default:
		return &ast.If{Test: test, Then: yes(taken), Else: no(other)}
	}
}

// peel: (while b do s; r) ⊗ q  =  if b then s; (while b do s; r) ⊗ q else r ⊗ q
func (a *aligner) peel(t todo, s schedule, done [2]int, at runs) ast.Stmt {
	for side, loop := range t.loops() {
		if done[side] < s.peel[side] {
			done[side]++
			return branch(loop.Test, at,
				func(at runs) ast.Stmt {
					return ast.Sequence(a.alone(loop.Body, at), a.peel(t, s, done, at.after(loop.Body)))
				},
				func(at runs) ast.Stmt { return a.align(t.replacing(side), at) })
		}
	}
	return a.together(t, s, at)
}

// together: (while b do s; r) ⊗ (while b' do s'; r')  =  while b and b' do s ⊗ s'; (while b do s; r) ⊗ (while b' do s'; r')
//
// Either side may make more iterations than one. Afterwards one of the two loops is finished alone.
func (a *aligner) together(t todo, s schedule, at runs) ast.Stmt {
	loops := t.loops()
	bodies, catchUp := s.iteration(loops)
	plain := s.loop(loops)
	entering := at.entering(plain)
	joint := &ast.While{Test: plain.Test, Body: ast.Sequence(a.align(bodies, entering), a.alone(catchUp, entering.after(slices.Concat(bodies[:]...)...)))}
	a.parts[joint] = s.parts(loops)
	at = at.after(plain)
	return ast.Sequence(joint, a.ahead(t, finishesFirst(t, at), at))
}

// ahead: (s; r) ⊗ q  =  s; r ⊗ q
func (a *aligner) ahead(t todo, side int, at runs) ast.Stmt {
	return ast.Sequence(a.alone(t[side][0], at), a.align(t.replacing(side), at.after(t[side][0])))
}

// within: (while b do s; r) ⊗ (while b' do s'; r')  =  while b do s ⊗ (some iterations of s'); r ⊗ (while b' do s'; r')
func (a *aligner) within(t todo, outer int, at runs) ast.Stmt {
	loops := t.loops()
	lent := *loops[1-outer]
	a.lent[&lent] = true
	var bodies todo
	bodies[outer], bodies[1-outer] = ast.Statements(loops[outer].Body), []ast.Stmt{&lent}
	// Only the first iteration has runs to go by, since where the later ones start depends on what is built here.
	loop := a.oneSided(loops[outer], a.align(bodies, at.where(loops[outer].Test)))
	return ast.Sequence(loop, a.align(t.replacing(outer), at.after(withoutGuesses(loop))))
}

func withoutGuesses(s ast.Stmt) ast.Stmt {
	return ast.Rewrite(s, func(n ast.Node) ast.Node {
		if _, isGuess := n.(*ast.Assert); isGuess {
			return &ast.Skip{}
		}
		return n
	}).(ast.Stmt)
}

func (a *aligner) inTurn(at runs, first, second []ast.Stmt) ast.Stmt {
	return a.alone(ast.Sequence(slices.Concat(first, second)...), at)
}

// alone returns a statement that does what s does, with loops of its own.
func (a *aligner) alone(body ast.Stmt, at runs) ast.Stmt {
	steps := ast.Statements(body)
	for i, s := range steps {
		if countLoops(steps[i:]...) == 0 {
			break
		}
		switch s := s.(type) {
		case *ast.If:
			steps[i] = &ast.If{Test: s.Test, Then: a.alone(s.Then, at.where(s.Test)), Else: a.alone(s.Else, at.where(assertion.Not(s.Test)))}
		case *ast.While:
			steps[i] = a.loopAlone(s, at)
		}
		at = at.after(s)
	}
	return ast.Sequence(steps...)
}

func (a *aligner) loopAlone(loop *ast.While, at runs) ast.Stmt {
	if a.lent[loop] {
		return &ast.Skip{}
	}
	if most, bounded := fewIterations(loop, at); bounded {
		return unrolled(loop.Test, loop.Body, most, &ast.Assert{Test: assertion.Not(loop.Test)})
	}
	return a.oneSided(loop, a.alone(loop.Body, at.entering(loop)))
}

func (a *aligner) oneSided(original *ast.While, body ast.Stmt) *ast.While {
	loop := &ast.While{Test: original.Test, Body: ast.Sequence(a.noteCounters(original, body), body)}
	var parts [2]Part
	parts[a.sideOf(original)] = Part{At: original.Pos, Stride: 1}
	a.parts[loop] = parts
	return loop
}

// noteCounters copies the variables of a loop's guard that an inner loop moves, so that an invariant can say which way.
func (a *aligner) noteCounters(loop *ast.While, body ast.Stmt) ast.Stmt {
	var moved []ast.Name
	for _, inner := range assertion.Find[*ast.While](body) {
		moved = assertion.Union(moved, assertion.Assigned(inner))
	}
	var copies []ast.Stmt
	for _, name := range moved {
		if assertion.Mentions(loop.Test, name) {
			copies = append(copies, &ast.Assign{Name: a.atIterationStart(name), Value: assertion.Var(name)})
		}
	}
	return ast.Sequence(copies...)
}

// sideOf tells whose a loop is.
func (p *Pair) sideOf(loop *ast.While) int {
	if slices.Contains(assertion.Find[*ast.While](p.programs[0]), loop) {
		return 0
	}
	return 1
}

// unrolled returns "if test then body; if test then body; … last", with so many bodies.
func unrolled(test ast.Expr, body ast.Stmt, times int, last ast.Stmt) ast.Stmt {
	for range times {
		last = &ast.If{Test: test, Then: ast.Sequence(body, last), Else: &ast.Skip{}}
	}
	return last
}
