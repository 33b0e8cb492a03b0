// Package smallstep is the structural operational semantics of every language.
//
// A configuration is a term and a memory, and a step rewrites the term.
// Expressions reduce a step at a time, a finished statement is skip, and a loop
// unfolds to an if. ml goes by substitution.
//
// The term is kept split into the subterm in focus and the chain of terms around
// it, its evaluation context. A congruence rule moves the focus inwards, an axiom
// rewrites the focus, and a focus that is finished drops into the hole of the term
// around it. The next step starts from there, so a step takes constant time.
// Substitution is delayed for the same reason: a term is a piece of source and
// the substitution that is owed to it.
//
// Programs must pass syntax.Check, as those from syntax.Parse and gen do.
package smallstep

import (
	"errors"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// RunAll returns the outcomes of all schedules, in the order of their printed forms.
// One is "diverges" if some schedule comes back to a configuration.
//
// Each schedule may use all the fuel. The search visits at most 1,000
// configurations and 4 more for each unit of fuel, and never more than 250,000.
// If it meets a limit, one outcome is "unknown" and others may be missing.
// It does not fill in o.Trace for par: Schedules gives a trace for each outcome.
func RunAll(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
	if !feature.Interleaving.In(p.Dialect.Lang) {
		return []value.Outcome{Run(p, start, o)}
	}
	var outcomes []value.Outcome
	for _, e := range explore(p, start, o).sorted() {
		outcomes = append(outcomes, e.outcome)
	}
	return outcomes
}

// Schedule is an outcome and the steps of one way to it.
// For "diverges" they end at a configuration that they have met before.
type Schedule struct {
	Outcome value.Outcome
	Trace   *eval.Trace
}

// Schedules is RunAll with a schedule for each outcome.
func Schedules(p *ast.Program, start value.State, o eval.Options) []Schedule {
	if !feature.Interleaving.In(p.Dialect.Lang) {
		o.Trace = new(eval.Trace)
		return []Schedule{{Run(p, start, o), o.Trace}}
	}
	x := explore(p, start, o)
	var schedules []Schedule
	for _, e := range x.sorted() {
		o.Trace = new(eval.Trace)
		x.replay(e, newConfig(p, start, o))
		schedules = append(schedules, Schedule{e.outcome, o.Trace})
	}
	return schedules
}

// Supports returns nil, or why this semantics cannot express a dialect.
func Supports(d ast.Dialect) error {
	if feature.Functional.In(d.Lang) && d.Scope == ast.Dynamic {
		return errors.New("smallstep runs ml by substitution, which settles what a function's names mean where it is written, so it cannot express scope=dynamic")
	}
	return nil
}
