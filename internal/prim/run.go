package prim

import (
	"cmp"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// Run is the memory and the budgets of one run of one program.
type Run struct {
	Dialect ast.Dialect
	// Trace is nil unless the run is traced.
	Trace *eval.Trace
	// Fired gathers the rules used, for Finish to pass on.
	Fired eval.RuleSet

	firedOut *eval.RuleSet
	blank    blankBindings
	meter
	memory
	heap
	printer
	cycleDetector

	// Results from least to most need neither wrapping nor a check of the limits.
	least, most int64
	maxWidth    int
}

// Start makes r ready to run p from a state. It reuses the cells of r's last run, which must be over.
func (r *Run) Start(p *ast.Program, start value.State, options eval.Options) {
	globals, topLevel, atMark, blank := r.globals[:0], r.topLevel[:0], r.atMark[:0], r.blank
	*r = Run{}
	r.Dialect, r.Trace, r.firedOut = p.Dialect, options.Trace, options.Fired
	r.globals, r.topLevel, r.atMark, r.blank = globals, topLevel, atMark, blank
	r.meter = newMeter(cmp.Or(max(options.Fuel, 0), eval.DefaultFuel))
	r.maxWidth = cmp.Or(max(options.MaxWidth, 0), MaxWidth)
	width := min(cmp.Or(p.Dialect.Width, 64), r.maxWidth)
	r.most = math.MaxInt64 >> (64 - width)
	r.least = -r.most - 1
	if p.Dialect.Lang.HasGlobals() {
		r.makeGlobals(ast.FreeVars(p.Body), start)
	}
	if feature.Output.In(p.Dialect.Lang) {
		r.output = value.Output{}
	}
	r.watched = r.Trace != nil
	if program, ok := p.Body.(*ast.Procs); ok && len(program.Records) > 0 {
		r.layouts = layOut(program.Records)
	}
}

// Reusable reports whether r is worth keeping for another Start. One that was long may keep much alive.
func (r *Run) Reusable() bool {
	const fuel, variables, pages = 4096, 1024, 64
	return r.spent <= fuel && len(r.globals)+len(r.topLevel) <= variables && len(r.pages) <= pages
}

// Finish returns the outcome of a statement that ended with stop, or normally if that is nil.
func (r *Run) Finish(stop *Stop) (outcome value.Outcome) {
	state, ok := r.observeState()
	if !ok && stop != TooDeep && stop != TooMuchHeap {
		stop = tooLarge
	}
	if stop != nil {
		outcome = stop.outcome()
	}
	outcome.State, outcome.Fuel, outcome.LongestLoop = state, r.spent, r.longestLoop
	outcome.Output = slices.Clip(r.output)
	if r.Trace != nil {
		r.Trace.Heap = r.ShowHeap(" = ")
	}
	if r.firedOut != nil {
		r.firedOut.Merge(&r.Fired)
	}
	return outcome
}

// FinishWith is Finish with the value of the program, in the languages where a program gives one.
func (r *Run) FinishWith(result Value, stop *Stop) value.Outcome {
	if stop != nil || !feature.ResultValue.In(r.Dialect.Lang) {
		return r.Finish(stop)
	}
	shown, ok := r.observer(maxObserved).observe(result)
	if !ok {
		return r.Finish(tooLarge)
	}
	outcome := r.Finish(nil)
	outcome.Result = &shown
	return outcome
}
