package product

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
)

// The most iterations of one side that go with one of the other, and that are written out in place of a loop.
const (
	maxStride   = 16
	maxUnrolled = 8
)

// So many iterations are left over only where two loops go at different rates.
const outOfStep = 3

// waysToAlign returns the laws that may suit two loops, the likeliest first.
func (a *aligner) waysToAlign(t todo, at runs) (ways []func() ast.Stmt) {
	loops := t.loops()
	for side, loop := range loops {
		if !at.where(loop.Test).any() && at.where(loops[1-side].Test).any() {
			return append(ways, func() ast.Stmt { return a.ahead(t, side, at) })
		}
	}
	best := a.bestSchedule(loops, at)
	ways = append(ways, func() ast.Stmt { return a.peel(t, best.schedule, [2]int{}, at) })
	if best.complete {
		return ways
	}
	for side, loop := range loops {
		if countLoops(loop) > 1 && countLoops(loops[1-side]) == 1 && best.leftOver >= outOfStep && lastsThrough(loops[1-side], loop, at) {
			ways = slices.Insert(ways, 0, func() ast.Stmt { return a.within(t, side, at) })
		}
		if ahead := func() ast.Stmt { return a.ahead(t, side, at) }; best.leftOver >= outOfStep && nextIsInStep(t[side], loops[1-side], at) {
			ways = slices.Insert(ways, 0, ahead)
		} else if countLoops(t[side][1:]...) > 0 {
			ways = append(ways, ahead)
		}
	}
	if best.schedule != lockstep {
		ways = append(ways, func() ast.Stmt { return a.together(t, lockstep, at) })
	}
	return append(ways, func() ast.Stmt { // each loop may have a closed form
		return ast.Sequence(a.inTurn(at, t[0][:1], t[1][:1]), a.align(t.replacing(0).replacing(1), at.after(loops[0], loops[1])))
	})
}

// lastsThrough reports whether a single loop has iterations enough to go with all those of the loops inside another.
func lastsThrough(single, outer *ast.While, at runs) bool {
	available := at.counts(single)
	for i, needed := range at.innerCounts(outer) {
		if available[i] != endless && needed >= available[i]+outOfStep {
			return false
		}
	}
	return true
}

// nextIsInStep reports whether the loop that follows the first of some steps makes as many iterations as another, as after a loop was hoisted.
func nextIsInStep(steps []ast.Stmt, other *ast.While, at runs) bool {
	for i := 1; i < len(steps); i++ {
		if next, isLoop := steps[i].(*ast.While); isLoop {
			at = at.after(steps[:i]...)
			return at.where(next.Test).any() && lockstep.leftOver([2][]int{at.counts(next), at.counts(other)}) < outOfStep
		}
	}
	return false
}

// rating is how well a schedule keeps two loops in step in the test runs.
type rating struct {
	schedule
	// equations counts the linear ones that hold at the start of every iteration, and twins those of the form x = x'.
	equations, twins int
	// leftOver is the most iterations that one side has left when the other is done.
	leftOver int
	// complete is that the equations give each side's variables from the other's.
	complete bool
}

func (r rating) compare(other rating) int {
	return cmp.Or(r.equations-other.equations, min(other.leftOver/outOfStep, 1)-min(r.leftOver/outOfStep, 1), r.twins-other.twins)
}

func (a *aligner) bestSchedule(loops [2]*ast.While, at runs) rating {
	counts := [2][]int{at.counts(loops[0]), at.counts(loops[1])}
	best, rates := a.rate(lockstep, loops, counts, at), a.rates(loops, counts)
	for _, peel := range [][2]int{{}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}} {
		for _, s := range rates {
			if s.peel = peel; s != lockstep {
				if r := a.rate(s, loops, counts, at); r.compare(best) > 0 {
					best = r
				}
			}
		}
	}
	return best
}

// rates returns lockstep, the least strides that fit the numbers of iterations, and catching up until the guards read the same values.
func (a *aligner) rates(loops [2]*ast.While, counts [2][]int) []schedule {
	rates := []schedule{lockstep}
	if lockstep.leftOver(counts) < outOfStep || (countLoops(loops[0]) > 1) != (countLoops(loops[1]) > 1) {
		return rates
	}
	if fitting, found := fittingStrides(counts); found {
		rates = append(rates, fitting)
	}
	if level := a.twinsAmong(ast.FreeVars(assertion.And(loops[0].Test, loops[1].Test))); level != nil {
		for side := range loops {
			s := lockstep
			s.catchUp[side] = assertion.Not(assertion.And(level...))
			rates = append(rates, s)
		}
	}
	return rates
}

func fittingStrides(counts [2][]int) (schedule, bool) {
	for sum := 3; sum <= maxStride+1; sum++ {
		for first := 1; first < sum; first++ {
			if s := (schedule{stride: [2]int{first, sum - first}}); s.leftOver(counts) < outOfStep-1 {
				return s, true
			}
		}
	}
	return schedule{}, false
}

func (p *Pair) twinsAmong(names []ast.Name) (twins []ast.Expr) {
	for _, name := range names {
		if slices.Contains(names, p.copies[name]) {
			twins = append(twins, p.twins(name))
		}
	}
	return twins
}

func (s schedule) leftOver(counts [2][]int) (most int) {
	for i := range counts[0] {
		if first, second := counts[0][i], counts[1][i]; first != endless && second != endless {
			first, second = max(first-s.peel[0], 0), max(second-s.peel[1], 0)
			joint := min(first/s.stride[0], second/s.stride[1])
			most = max(most, (first-joint*s.stride[0])/s.stride[0], (second-joint*s.stride[1])/s.stride[1])
		}
	}
	return most
}

func (a *aligner) rate(s schedule, loops [2]*ast.While, counts [2][]int, at runs) rating {
	for side, loop := range loops {
		for range s.peel[side] {
			at = at.where(loop.Test).after(loop.Body)
		}
	}
	joint := s.loop(loops)
	iterations := at.iterations(joint)
	r := rating{schedule: s, leftOver: s.leftOver(counts)}
	if s != lockstep && len(iterations) < seenIterations/2 || len(iterations) == 0 { // few states meet many equations
		return r
	}
	at, variables := at.joined(iterations), assertion.Inputs(joint)
	r.equations = len(invariant.Equations(variables, at.states))
	for _, twins := range a.twinsAmong(variables) {
		if !at.where(assertion.Not(twins)).any() {
			r.twins++
		}
	}
	r.complete = true
	for _, loop := range loops {
		assigned := assertion.Assigned(loop)
		others := slices.DeleteFunc(slices.Clone(variables), func(name ast.Name) bool { return slices.Contains(assigned, name) })
		r.complete = r.complete && r.equations-len(invariant.Equations(others, at.states)) == len(variables)-len(others)
	}
	return r
}

// finishesFirst says whose loop to finish alone after a joint one. The other may go on beside a later loop.
func finishesFirst(t todo, at runs) int {
	switch first, second := at.where(t.loops()[0].Test).any(), at.where(t.loops()[1].Test).any(); {
	case first && !second, first == second && countLoops(t[1][1:]...) > countLoops(t[0][1:]...):
		return 1
	default:
		return 0
	}
}

// fewIterations returns the most iterations that the runs make of a loop, if that looks like a bound and not like chance.
func fewIterations(loop *ast.While, at runs) (most int, bounded bool) {
	counts := at.counts(loop)
	if len(counts) == 0 || slices.Contains(counts, endless) {
		return 0, false
	}
	most = slices.Max(counts)
	entered, reached := 0, 0
	for _, n := range counts {
		entered, reached = entered+min(n, 1), reached+n/max(most, 1)
	}
	return most, most == 0 || most <= maxUnrolled && countLoops(loop) == 1 && 2*most*reached >= entered
}

// branchAlike reports whether two ifs are worth taking together.
func branchAlike(first, second *ast.If, at runs) bool {
	return countLoops(first.Then) == countLoops(second.Then) && countLoops(first.Else) == countLoops(second.Else) &&
		!at.where(first.Test).where(assertion.Not(second.Test)).any() && !at.where(second.Test).where(assertion.Not(first.Test)).any()
}
