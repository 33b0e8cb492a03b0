package tester

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/value"
)

const (
	// Every case first gets this much fuel. Those that run out get more, in steps, while the work allowed lasts.
	firstFuel = 1000
	fuelStep  = 50
	// The work allowed for each case, on average, and for each unit of fuel in one round of retries.
	workPerCase = 10_000
	workPerFuel = 5
	// With so many decided runs a test can pass, however many others ran out of fuel.
	fewestCases = 30
	// The first of those may do the work of this many cases, however few are asked for.
	overrunCases = 1000
	// An input is small if its numbers add up to no more than this.
	smallInput = 30
)

// Budget says which inputs a test tries, and how long each may run.
type Budget struct {
	Seed        uint64
	Cases, Fuel int
}

// Summary is the result of a test. A run that repeats an earlier one is not counted.
type Summary struct {
	// Cases is the number of runs, Met of those that no condition ruled out, and Decided of those with an answer.
	Cases, Met, Decided int
	// States is the number of different starting states among Met.
	States int
	// Diverged is the number of the Decided that were shown never to end.
	Diverged int
	// Effort is the work of the first round of runs, in cases of the most work that is allowed on average.
	Effort int
	// Refuting is a run that refutes the triple, before shrinking.
	Refuting *Result
	// Inconclusive, if not empty, is why the test cannot pass though nothing is Refuting.
	Inconclusive string
	// Culprit is where the run that was last left undecided ran out of fuel.
	Culprit ast.Pos
	// Unbounded is a quantifier that left a run undecided, since no bounds were found for it.
	Unbounded *ast.Quantifier
}

type tester struct {
	Budget
	Summary
	samples   *Samples
	runner    *Runner
	profile   *profile
	hashSeed  maphash.Seed
	seen      map[uint64]bool
	states    map[uint64]bool
	undecided []pending
	work      int
}

// pending is a run that ran out of fuel.
type pending struct {
	Input
	chooser *chooser
	size    float64
	fuel    int
}

// Test runs the triple on inputs that meet its precondition, until one refutes it.
// Samples, if not nil, gains states that the loops were seen in.
func (r *Runner) Test(ctx context.Context, o Budget, samples *Samples) Summary {
	t := &tester{Budget: o, samples: samples, runner: r, profile: profileOf(r.triple),
		hashSeed: maphash.MakeSeed(), seen: map[uint64]bool{}, states: map[uint64]bool{}}
	fuel := min(firstFuel, o.Fuel)
	for k := 0; k < o.Cases && t.Refuting == nil && ctx.Err() == nil && t.affords(k); k++ {
		t.attempt(k, fuel)
	}
	t.Effort = t.work / workPerCase
	for fuel < o.Fuel && len(t.undecided) > 0 {
		fuel = min(fuel, o.Fuel/fuelStep+1) * fuelStep
		t.retry(ctx, min(fuel, o.Fuel))
	}
	t.States = len(t.states)
	if t.Refuting == nil {
		t.Inconclusive = t.whyInconclusive(ctx)
	}
	return t.Summary
}

// affords reports whether there is work left for case k. The first few may overrun.
func (t *tester) affords(k int) bool {
	if k < fewestCases {
		return t.work/workPerCase < max(t.Budget.Cases, overrunCases)
	}
	return t.work/workPerCase < t.Budget.Cases
}

func (t *tester) attempt(k, fuel int) {
	c := t.profile.chooser(t.Seed, k)
	s := search{runner: t.runner, inputs: t.profile.Inputs, random: c.random, fuel: fuel, hooks: Hooks{chooser: c}, maxLength: t.profile.maxLength()}
	in := t.runner.complete(Input{State: c.startingState()})
	if t.seen[t.hash(in)] {
		return // its run makes no choice, so it would be the same again
	}
	// Some cases also work towards a branch, or against an assertion, that chance would miss.
	if k%4 == 3 {
		s.hooks.target = kit.Pick(c.random, t.profile.targets...)
		s.hooks.target.sides = uint64(c.random.Intn(1 << 30))
		if steered, ok := s.meet(in); ok {
			in = steered.Input
		}
		t.work, s.runs, s.work = t.work+s.work, 0, 0
	}
	s.hooks.target = target{sides: uint64(c.random.Intn(1 << 30))}
	result, _ := s.meet(in)
	t.work += s.work
	runHash := t.hash(result.Input)
	if t.seen[runHash] {
		return
	}
	t.seen[runHash] = true
	t.Summary.Cases++
	if t.samples != nil && result.looped {
		t.runner.Try(result.Input, fuel, t.samples.Hooks())
	}
	if result.Ending != RuledOut {
		t.Met++
		t.states[t.hash(Input{State: result.State})] = true
		t.record(result, c, fuel)
	}
}

func (t *tester) hash(in Input) uint64 {
	return maphash.String(t.hashSeed, in.State.String()+FormatChoices(in.Choices))
}

func (t *tester) record(result Result, c *chooser, fuel int) {
	switch result.Ending {
	case Undecided:
		if unbounded.Caused(result.Outcome) { // more fuel would not help
			t.Unbounded = cmp.Or(t.Unbounded, result.Unbounded)
			return
		}
		t.Culprit = result.Culprit
		t.undecided = append(t.undecided, pending{result.Input, c, result.size(), fuel})
		return
	case RuledOut: // on a retry, by an assume that less fuel did not reach
		t.Met--
		if len(result.Choices) == 0 {
			delete(t.states, t.hash(Input{State: result.State}))
		}
		return
	case Refuting:
		t.Refuting = &result
	}
	t.Decided++
	if result.Outcome.Kind == value.Diverges {
		t.Diverged++
	}
}

// retry gives more fuel to the undecided runs, the smallest first.
func (t *tester) retry(ctx context.Context, fuel int) {
	waiting := t.undecided
	slices.SortStableFunc(waiting, func(a, b pending) int { return cmp.Compare(a.size, b.size) })
	t.undecided, t.work = nil, 0
	for i, p := range waiting {
		if t.Refuting != nil || ctx.Err() != nil || t.work/workPerFuel > t.Fuel {
			t.undecided = append(t.undecided, waiting[i:]...)
			return
		}
		hooks := t.samples.Hooks()
		hooks.chooser = p.chooser
		result := t.runner.Try(p.Input, fuel, hooks)
		t.work += result.work
		t.record(result, p.chooser, fuel)
	}
}

func (t *tester) whyInconclusive(ctx context.Context) string {
	switch {
	case ctx.Err() != nil:
		return "testing was stopped before it was done"
	case t.Unbounded != nil:
		return WhyUnbounded(t.Unbounded)
	case t.Met == 0:
		return "no state that was tried met the precondition"
	case t.Decided == 0:
		return "every run that met the precondition ran out of fuel"
	case t.Decided < fewestCases && 2*t.Decided < t.Met:
		return fmt.Sprintf("only %d of the %d runs that met the precondition were decided; the others ran out of fuel", t.Decided, t.Met)
	}
	// Large inputs may simply need long. A small one that never finishes is likely a loop that grows for ever.
	for _, p := range t.undecided {
		if t.runner.total && p.fuel == t.Fuel && (2*t.Decided < t.Met || p.size <= smallInput) {
			return fmt.Sprintf("the run from %s neither ended nor repeated itself within its fuel and limits", p.State)
		}
	}
	return ""
}

// size is the sum of the magnitudes of an input's numbers.
func (in Input) size() (sum float64) {
	numbers := slices.Clip(in.Choices)
	for name := range in.State.All() {
		numbers = append(append(numbers, in.State.Int(name)), elementsOf(in.State, name)...)
	}
	for _, n := range numbers {
		approximate, _ := n.Big().Float64()
		sum += math.Abs(approximate)
	}
	return sum
}
