// Package smallstep is the structural operational semantics of every language.
//
// A configuration is a term and a memory, and a step rewrites the term.
// Expressions reduce a step at a time, a finished statement is skip, and a loop
// unfolds to an if. ml goes by substitution.
//
// Programs must pass syntax.Check, as those from syntax.Parse and gen do.
package smallstep

import (
	"errors"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/sos"
	"github.com/semprop/semprop/value"
)

// Run takes steps from a state until the configuration is final. Under par, the left side goes first.
// The outcome in a dialect that Supports refuses is unknown.
func Run(p *ast.Program, start value.State, o eval.Options) value.Outcome {
	if Supports(p.Dialect) != nil {
		return value.Outcome{Kind: value.Unknown, Limit: "smallstep's dialects"}
	}
	return sos.Run(p, start, o)
}

// RunAll returns the outcomes of all schedules, in the order of their printed forms.
// One is "diverges" if some schedule comes back to a configuration.
//
// Each schedule may use all the fuel. The search visits at most 1,000
// configurations and 4 more for each unit of fuel, and never more than 250,000.
// If it meets a limit, one outcome is "unknown" and others may be missing.
// It does not fill in o.Trace for par: Schedules gives a trace for each outcome.
func RunAll(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
	if p.Dialect.Lang != ast.ParLang {
		return []value.Outcome{Run(p, start, o)}
	}
	return sos.Explore(p, start, o).Outcomes()
}

// Schedule is an outcome and the steps of one way to it.
// For "diverges" they end at a configuration that they have met before.
type Schedule struct {
	Outcome value.Outcome
	Trace   *eval.Trace
}

// Schedules is RunAll with a schedule for each outcome.
func Schedules(p *ast.Program, start value.State, o eval.Options) []Schedule {
	if p.Dialect.Lang != ast.ParLang {
		o.Trace = new(eval.Trace)
		return []Schedule{{Run(p, start, o), o.Trace}}
	}
	exploration := sos.Explore(p, start, o)
	outcomes := exploration.Outcomes()
	schedules := make([]Schedule, len(outcomes))
	for i, trace := range exploration.Schedules() {
		schedules[i] = Schedule{outcomes[i], trace}
	}
	return schedules
}

// Rules returns the rules, each at the index that it has in an eval.RuleSet.
func Rules() []eval.Rule { return sos.Rules() }

// Supports returns nil, or why this semantics cannot express a dialect.
func Supports(d ast.Dialect) error {
	if d.Lang == ast.ML && d.Scope == ast.Dynamic {
		return errors.New("smallstep runs ml by substitution, which settles what a function's names mean where it is written, so it cannot express scope=dynamic")
	}
	return nil
}
