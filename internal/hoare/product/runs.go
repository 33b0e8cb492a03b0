package product

import (
	"context"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/value"
)

// The limits on test runs: how many start, the fuel and the bits for one statement, and the iterations that are looked at.
const (
	drawnRuns      = 80
	runFuel        = 1500
	runWidth       = 4096
	seenIterations = 8
	maxRuns        = 300
)

// So many runs are followed to a late iteration, and pay this for each besides the fuel of its body.
const (
	lateRuns         = 12
	fuelPerIteration = 4
)

// runs are the states that test runs are in at one place of a product.
type runs struct {
	ctx     context.Context // once it has ended, no run gets anywhere
	dialect ast.Dialect
	states  []value.State
}

// Draw returns starting states that meet the pair's assumption.
func (p *Pair) Draw(seed uint64) []value.State {
	whole := ast.Sequence(&ast.Assume{Test: p.assumed.Test}, p.programs[0], renamed(p.programs[1], p.Originals()))
	states, assumed := kit.NewStates(kit.NewLimits(kit.Config{Dialect: p.dialect}), whole), tester.NewCondition(p.dialect, p.assumed)
	var drawn []value.State
	for k := uint64(0); k < 4*drawnRuns && len(drawn) < drawnRuns; k++ {
		random := kit.Seeded(seed, k)
		if state, met := assumed.Meet(states.Picker(random, kit.Pick(random, 3, 10, 40, 200, 0)).State(), random); met {
			drawn = append(drawn, state)
		}
	}
	return drawn
}

func (r runs) any() bool { return len(r.states) > 0 }

func (r runs) run(s ast.Stmt, from value.State) value.Outcome {
	if r.ctx.Err() != nil {
		return value.Outcome{Kind: value.Unknown}
	}
	return bigstep.Run(&ast.Program{Dialect: r.dialect, Body: s}, from, eval.Options{Fuel: runFuel, MaxWidth: runWidth})
}

func (r runs) holds(test ast.Expr, state value.State) bool {
	v, _ := tester.Value(r.dialect, test, state)
	return v.Sign() != 0
}

// where returns the runs in which a test holds.
func (r runs) where(test ast.Expr) runs {
	r.states = slices.DeleteFunc(slices.Clone(r.states), func(state value.State) bool { return !r.holds(test, state) })
	return r
}

// after returns the runs that get to the end of some steps.
func (r runs) after(steps ...ast.Stmt) runs {
	s, ended := ast.Sequence(steps...), runs{ctx: r.ctx, dialect: r.dialect}
	for _, state := range r.states {
		if outcome := r.run(s, state); outcome.Kind == value.Normal {
			ended.states = append(ended.states, outcome.State)
		}
	}
	return ended
}

// iterations returns the runs at the start of each of the first iterations of a loop.
func (r runs) iterations(loop *ast.While) (starts []runs) {
	for r = r.where(loop.Test); r.any() && len(starts) < seenIterations; r = r.after(loop.Body).where(loop.Test) {
		starts = append(starts, r)
	}
	return starts
}

// entering returns the runs at the start of a loop's body. An inner loop may do more in a late iteration than in any of the first.
func (r runs) entering(loop *ast.While) runs {
	starts := r.iterations(loop)
	if len(starts) == seenIterations && countLoops(loop.Body) > 0 {
		starts = append(starts, starts[seenIterations-1].atMost(lateRuns).lastIteration(loop))
	}
	return r.joined(starts)
}

// lastIteration takes runs from the start of an iteration to that of the last one that their fuel reaches.
func (r runs) lastIteration(loop *ast.While) runs {
	r.states = slices.Clone(r.states)
	for i := range r.states {
		for spent := 0; spent < runFuel; {
			outcome := r.run(loop.Body, r.states[i])
			if outcome.Kind != value.Normal || !r.holds(loop.Test, outcome.State) {
				break
			}
			r.states[i], spent = outcome.State, spent+outcome.Fuel+fuelPerIteration
		}
	}
	return r
}

// atMost returns so many of the runs, evenly spaced. The last is among them, since it may be there to correct a guess.
func (r runs) atMost(n int) runs {
	r.states = generic.Spread(r.states, n, true)
	return r
}

func (r runs) joined(all []runs) runs {
	r.states = nil
	for _, part := range all {
		r.states = append(r.states, part.atMost(maxRuns/len(all)).states...)
	}
	return r
}

// endless stands for the iterations of a run that was cut short.
const endless = -1

const counter = "#" // no program has this name

func counted(loop *ast.While) *ast.While {
	return &ast.While{Test: loop.Test, Body: ast.Sequence(loop.Body,
		&ast.Assign{Name: counter, Value: assertion.Binary(assertion.Var(counter), ast.Add, ast.Int(1))})}
}

// counts returns how many iterations each run makes of a loop.
func (r runs) counts(loop *ast.While) []int { return r.count(counted(loop)) }

// innerCounts returns how many iterations each run makes in all of the loops inside one.
func (r runs) innerCounts(outer *ast.While) []int {
	body := ast.Rewrite(outer.Body, func(n ast.Node) ast.Node {
		if inner, ok := n.(*ast.While); ok {
			return counted(inner)
		}
		return n
	})
	return r.count(&ast.While{Test: outer.Test, Body: body.(ast.Stmt)})
}

func (r runs) count(counting *ast.While) []int {
	counts := make([]int, len(r.states))
	for i, state := range r.states {
		counts[i] = endless
		if outcome := r.run(counting, state); outcome.Kind == value.Normal {
			n, _ := outcome.State.Int(counter).Int64()
			counts[i] = max(int(n), endless)
		}
	}
	return counts
}
