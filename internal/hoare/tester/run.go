// Package tester tests Hoare triples by running them. It needs no solver.
//
// It has its own evaluator, since the four semantics know no assertions, choices or
// specification functions. The property hoare-sound compares it with them.
package tester

import (
	"fmt"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// Input decides a run: the starting state, and what unknown() gives each time. Later choices are 0.
// An array is a value.Array, and is empty if the state lacks it.
type Input struct {
	State   value.State
	Choices []value.Int
}

// complete returns the input as a run sees it: with a value for each variable, and every number in range.
func (r *Runner) complete(in Input) Input {
	width := r.triple.Program.Dialect.Width
	choices := slices.Clone(in.Choices)
	for i, n := range choices {
		choices[i] = n.Wrap(width)
	}
	state := StateOf(r.variables, in.State, width)
	for _, name := range r.arrayNames {
		state = state.With(name, value.Array(inRange(elementsOf(in.State, name), width)))
	}
	return Input{state, choices}
}

// StateOf returns a state with just these variables, within a width. Those that it lacked are 0.
func StateOf(variables []ast.Name, state value.State, width int) value.State {
	bindings := make([]value.Binding, len(variables))
	for i, name := range variables {
		bindings[i] = value.Binding{Name: name, Value: value.Of(state.Int(name).Wrap(width))}
	}
	return value.NewState(bindings...)
}

// Ending is what a run says about its triple.
type Ending uint8

// The endings.
const (
	Held      Ending = iota // the run ended well, or diverges and need not end
	RuledOut                // by the precondition or an assume
	Undecided               // out of fuel, or past a limit
	Refuting                // the run refutes the triple
)

// Result describes one run.
type Result struct {
	// Input has just the choices that the run made.
	Input
	Ending  Ending
	Outcome value.Outcome
	// Violated, At and Message say what a Refuting run failed to do.
	Violated assertion.ObligationKind
	At       ast.Pos
	Message  string
	// Culprit is At, or within an assertion the first conjunct that does not hold.
	// In an Undecided run, it is the loop or the quantifier that took the last of the fuel.
	Culprit ast.Pos
	// Overrun is the array, if the run failed by an index out of bounds.
	Overrun ast.Name
	// Unbounded is a quantifier that the run could not evaluate, since no bounds were found for it.
	Unbounded *ast.Quantifier

	miss   miss
	work   int
	looped bool
}

// Hooks watch and steer a run. The zero value does neither.
type Hooks struct {
	// AtHead sees the state before each test of a loop's guard.
	AtHead func(loop *ast.While, iterations int, leaving bool, state func() value.State)
	// OnStep hears of each test of a guard with its value, and of each assignment as "x := 1".
	OnStep func(s ast.Stmt, result string)

	heads     map[*ast.While]value.State // see TryCut
	withStart bool                       // AtHead sees its states as WithStart gives them
	chooser   *chooser
	target    target
}

// Runner runs one triple. It is not safe for concurrent use.
type Runner struct {
	triple    *ast.Triple
	total     bool
	variables []ast.Name
	functions map[ast.Name]function
	// arrayNames are the variables that are arrays, and assigned those that the program may change.
	arrayNames, assigned []ast.Name
	hasOld               bool
	mayFail              map[ast.Expr]bool     // see canFail
	unfolded             map[ast.Expr]ast.Expr // see unfold

	prim.Run
	hooks         Hooks
	result        Result
	chosen        int        // how many of result.Choices are used
	counter       *prim.Cell // changes with each choice, so that no cycle through one is taken for divergence
	assumed       int        // how many conditions have let the run through
	depth         int
	memo          map[callKey]prim.Value
	arrays        []array // each of arrayNames as it is, and then as it was at the start
	stores        int     // how many elements have been assigned
	quantifying   bool
	paidWork      int    // owes no fuel; between quantifiers it is kept relative to result.work
	outside       access // the last that was out of bounds
	lastUnbounded *ast.Quantifier
	reads         *[]coordinate // if not nil, gains the elements and lengths that are read
}

// A run whose integers outgrow this many bits is undecided.
const maxWidth = 1 << 16

// The stop of a run whose Ending is already set.
var decided = prim.Limit("the triple")

// NewRunner returns a runner for a well-formed triple. With total, runs must end and variants are checked.
func NewRunner(t *ast.Triple, total bool) *Runner {
	r := &Runner{triple: t, total: total, variables: ast.FreeVars(assertion.Whole(t)), functions: map[ast.Name]function{}}
	r.hasOld = assertion.Contains[*ast.Old](assertion.Whole(t))
	arrays := assertion.Arrays(t)
	r.arrayNames, r.assigned = arrays.Variables(), assertion.Assigned(t.Program.Body.(ast.Stmt))
	for _, f := range t.Functions {
		isArray := make([]bool, len(f.Params))
		for i := range f.Params {
			isArray[i] = arrays.Param(f, i)
		}
		r.functions[f.Name] = function{f, height(f.Body), isArray}
	}
	return r
}

// reset makes ready for a run in which every variable has a value.
func (r *Runner) reset(in Input, fuel int, hooks Hooks) {
	in = r.complete(in)
	r.Start(r.triple.Program.With(&ast.Skip{}), in.State, eval.Options{Fuel: fuel, MaxWidth: maxWidth})
	r.hooks, r.result = hooks, Result{Input: in, miss: miss{progress: math.MaxInt}, work: len(r.variables) + 1}
	r.chosen, r.assumed, r.depth, r.memo = 0, 0, 0, nil
	r.counter, r.paidWork = r.NewCell("", prim.Value{}), 0
	r.makeArrays()
}

// Try runs the triple from an input.
func (r *Runner) Try(in Input, fuel int, hooks Hooks) Result {
	r.reset(in, fuel, hooks)
	stop := r.whole()
	if stop == unbounded {
		r.result.Unbounded = r.lastUnbounded
	}
	if stop == decided {
		r.result.Outcome = r.Finish(nil)
	} else if r.result.Outcome = r.Finish(stop); r.result.Outcome.Kind == value.Unknown {
		r.result.Ending = Undecided
	}
	if r.result.Unbounded != nil && r.result.Ending == Held {
		r.result.Ending, r.result.Outcome = Undecided, r.Finish(unbounded)
	}
	r.result.Outcome.State = r.withArrays(r.result.Outcome.State)
	r.result.Choices = r.result.Choices[:r.chosen]
	return r.result
}

// A Visit is the state at a test of a loop's guard.
type Visit struct {
	Loop  *ast.While
	State value.State
}

// TryCut runs the loops as verification conditions see them: each from
// the values that heads gives, for one iteration that ends the run, or for none.
func (r *Runner) TryCut(in Input, heads map[*ast.While]value.State, fuel int) (run Result, visits []Visit) {
	run = r.Try(in, fuel, Hooks{heads: heads, AtHead: func(loop *ast.While, _ int, _ bool, state func() value.State) {
		visits = append(visits, Visit{loop, state()})
	}})
	return run, visits
}

func (r *Runner) whole() *prim.Stop {
	if stop := r.require(r.triple.Pre, true); stop != nil {
		if stop.IsError() {
			r.ruleOut(r.triple.Pre, true)
		}
		return stop
	}
	if stop := r.exec(r.triple.Program.Body.(ast.Stmt), false); stop != nil {
		return stop
	}
	return r.check(assertion.Postcondition, r.triple.Post, "the postcondition", "")
}

func (r *Runner) exec(s ast.Stmt, nested bool) *prim.Stop {
	for seq, isSeq := s.(*ast.Seq); isSeq; seq, isSeq = s.(*ast.Seq) {
		if stop := r.exec(seq.First, nested); stop != nil {
			return stop
		}
		s = seq.Second
	}
	r.result.work++
	stop := r.step(s, nested)
	if stop != nil && stop.IsError() && r.result.Ending != Refuting {
		r.violate(assertion.NoError, s, "the run ends in the %s", r.describe(stop))
	}
	return stop
}

func (r *Runner) step(s ast.Stmt, nested bool) *prim.Stop {
	switch s := s.(type) {
	case *ast.Assign:
		v, stop := r.eval(s.Value, nil)
		if stop == nil {
			r.Write(r.Global(s.Name), v)
			if r.hooks.OnStep != nil {
				r.hooks.OnStep(s, string(s.Name)+" := "+r.Show(v))
			}
		}
		return stop
	case *ast.Update, *ast.AssignEach:
		return r.assignAll(s)
	case *ast.If:
		holds, stop := r.guard(s, s.Test)
		if stop != nil {
			return stop
		} else if holds {
			return r.exec(s.Then, true)
		}
		return r.exec(s.Else, true)
	case *ast.While:
		return r.loop(s)
	case *ast.Assert:
		return r.assert(s)
	case *ast.Assume:
		if nested && assertion.Is(s.Test, false) {
			return decided // how an early return is written
		}
		return r.require(s.Test, true)
	case *ast.Skip:
		return nil
	default:
		panic(fmt.Sprintf("tester: no rule for %T", s))
	}
}

func (r *Runner) guard(s ast.Stmt, test ast.Expr) (bool, *prim.Stop) {
	holds, stop := r.test(test)
	if stop == nil && r.hooks.OnStep != nil {
		r.hooks.OnStep(s, r.Show(prim.Bool(holds)))
	}
	return holds, stop
}
