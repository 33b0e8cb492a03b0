package semantics

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/value"
)

// Traced is Outcomes with a trace of each. For par, only the small-step
// semantics has one for every outcome: the big-step trace runs the left side first.
func (s Semantics) Traced(p *ast.Program, start value.State, o eval.Options) (Outcomes, []*eval.Trace) {
	if feature.Interleaving.In(p.Dialect.Lang) && s.Name == SmallStep().Name {
		var outcomes Outcomes
		var traces []*eval.Trace
		for _, schedule := range smallstep.Schedules(p, start, o) {
			outcomes, traces = append(outcomes, schedule.Outcome), append(traces, schedule.Trace)
		}
		return outcomes, traces
	}
	traced := o
	traced.Trace = &eval.Trace{}
	outcomes := Outcomes{s.Run(p, start, traced)}
	if feature.Interleaving.In(p.Dialect.Lang) {
		for _, other := range s.RunAll(p, start, o) {
			if !other.Equal(outcomes[0]) {
				outcomes = append(outcomes, other)
			}
		}
	}
	return outcomes, []*eval.Trace{traced.Trace}
}
