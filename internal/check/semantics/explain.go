package semantics

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/value"
)

// A counterexample keeps the trace of a run only if it is short enough to read.
const maxKeptFuel = 40

// Explain runs a program to say what s makes of it, with a trace if that is short.
// A panic of the semantics is shown as its outcome.
func (s Semantics) Explain(p *ast.Program, start value.State, o eval.Options) (run reports.Run) {
	run.By, o.Fired = s.Name, nil
	defer func() {
		if cause := recover(); cause != nil {
			run.Outcome = fmt.Sprint("panic: ", cause)
		}
	}()
	outcomes := s.Outcomes(p, start, o)
	run.Outcome = outcomes.String()
	if len(outcomes) == 1 && outcomes[0].Fuel <= maxKeptFuel {
		o.Trace = &eval.Trace{}
		s.Run(p, start, o)
		run.Trace = o.Trace
	}
	return run
}

// Derive is Explain for a semantics that is trusted, and not itself under test. Its trace
// is a big-step derivation, which reads best, unless the big-step rules give another outcome.
func (s Semantics) Derive(p *ast.Program, start value.State, o eval.Options) reports.Run {
	run := s.Explain(p, start, o)
	if big := BigStep(); run.Trace != nil && s.Name != big.Name && big.Supports(p.Dialect) == nil {
		if derived := big.Explain(p, start, o); derived.Outcome == run.Outcome {
			run.Trace = derived.Trace
		}
	}
	return run
}

// Mismatch names the way in which two outcomes differ.
func Mismatch(want, got value.Outcome) string {
	switch {
	case (want.Kind == value.Unknown || got.Kind == value.Unknown) && printsOtherwise(want, got):
		return "wrong output"
	case want.Kind != got.Kind && (!want.Ended() || !got.Ended()), want.Limit != got.Limit:
		return "termination"
	case want.Kind == value.Error && got.Kind == value.Normal:
		return "missing error"
	case want.Kind == value.Normal && got.Kind == value.Error:
		return "extra error"
	case want.Error != got.Error:
		return "wrong error"
	case want.Result != nil && !want.Equal(got):
		return "wrong value"
	case !want.Output.Equal(got.Output):
		return "wrong output"
	case !want.State.Equal(got.State):
		return "wrong state"
	}
	return "fuel"
}

// Difference returns the lines in which two sets of outcomes differ, marked
// "-" for the first and "+" for the second.
func Difference(a, b Outcomes) string {
	left, right := a.fields(), b.fields()
	if len(a) == 1 && len(b) == 1 && !a[0].Output.Equal(b[0].Output) {
		i := partingOf(a[0].Output, b[0].Output)
		label := fmt.Sprintf("print %d:", i+1)
		left[label], right[label] = printedAt(a[0].Output, i), printedAt(b[0].Output, i)
	}
	if maps.Equal(left, right) && len(a) == 1 && len(b) == 1 {
		left["fuel used:"], right["fuel used:"] = fmt.Sprint(a[0].Fuel), fmt.Sprint(b[0].Fuel)
	}
	all := maps.Clone(left)
	maps.Copy(all, right)
	var lines []string
	for _, label := range slices.Sorted(maps.Keys(all)) {
		if text, found := left[label]; found && text != right[label] {
			lines = append(lines, "- "+label+" "+text)
		}
		if text, found := right[label]; found && text != left[label] {
			lines = append(lines, "+ "+label+" "+text)
		}
	}
	return strings.Join(lines, "\n")
}

// partingOf returns the index of the first integer in which two outputs differ.
func partingOf(a, b value.Output) (i int) {
	for i < min(len(a), len(b)) && a[i].Equal(b[i]) {
		i++
	}
	return i
}

func printedAt(o value.Output, i int) string {
	if i == len(o) {
		return "nothing"
	}
	return o[i].String()
}

// fields returns the parts of the outcomes by their labels.
func (os Outcomes) fields() map[string]string {
	fields := map[string]string{}
	if len(os) != 1 {
		for _, o := range os {
			fields[o.String()+":"] = "possible"
		}
		return fields
	}
	o := os[0]
	fields["outcome:"] = strings.TrimSpace(o.Kind.String() + " " + o.Error)
	if o.Kind == value.Unknown {
		fields["outcome:"] = o.String()
	}
	if o.Result != nil {
		fields["value:"] = withSharing(*o.Result)
	}
	for name, v := range o.State.All() {
		fields[string(name)+" ="] = withSharing(v)
	}
	return fields
}

func withSharing(v value.Value) string {
	if v.Sharing() == "" {
		return v.String()
	}
	return v.String() + "  (at " + v.Sharing() + ")"
}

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
