package semantics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/reports"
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
	case !want.State.Equal(got.State):
		return "wrong state"
	}
	return "fuel"
}

// Difference returns the lines in which two sets of outcomes differ, marked
// "-" for the first and "+" for the second.
func Difference(a, b Outcomes) string {
	var lines differingLines
	left, right := a.fields(), b.fields()
	if cmp.Equal(left, right) && len(a) == 1 && len(b) == 1 {
		left["fuel used"], right["fuel used"] = fmt.Sprint(a[0].Fuel), fmt.Sprint(b[0].Fuel)
	}
	cmp.Equal(left, right, cmp.Reporter(&lines))
	return strings.Join(lines.found, "\n")
}

func (os Outcomes) fields() map[string]string {
	fields := map[string]string{}
	if len(os) != 1 {
		for _, o := range os {
			fields[o.String()] = "possible"
		}
		return fields
	}
	o := os[0]
	fields["outcome"] = strings.TrimSpace(o.Kind.String() + " " + o.Error)
	if o.Kind == value.Unknown {
		fields["outcome"] = o.String()
	}
	if o.Result != nil {
		fields["value"] = withSharing(*o.Result)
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

// differingLines is a cmp.Reporter for maps of strings. cmp.Diff varies its
// layout on purpose, which would make reports differ from run to run.
type differingLines struct {
	path  cmp.Path
	found []string
}

func (d *differingLines) PushStep(step cmp.PathStep) { d.path = append(d.path, step) }

func (d *differingLines) PopStep() { d.path = slices.Delete(d.path, len(d.path)-1, len(d.path)) }

func (d *differingLines) Report(result cmp.Result) {
	entry, isEntry := d.path.Last().(cmp.MapIndex)
	if result.Equal() || !isEntry {
		return
	}
	key := entry.Key().String()
	if !strings.HasSuffix(key, "=") {
		key += ":"
	}
	left, right := entry.Values()
	if left.IsValid() {
		d.found = append(d.found, "- "+key+" "+left.String())
	}
	if right.IsValid() {
		d.found = append(d.found, "+ "+key+" "+right.String())
	}
}
