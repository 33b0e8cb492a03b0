package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/render/tracefmt"
	"github.com/semprop/semprop/internal/render/webpage"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// execution is what one semantics made of a program.
type execution struct {
	by       string
	outcomes semantics.Outcomes
	// traces are those of the first outcomes, if they were asked for.
	traces []*eval.Trace
}

// runResult is what one or all of the semantics made of a program.
type runResult struct {
	program    *ast.Program
	executions []execution
}

func (r runResult) disagrees() bool {
	for i, a := range r.executions {
		for _, b := range r.executions[i+1:] {
			agreement := semantics.Compare(r.program, a.outcomes[0], b.outcomes[0])
			if feature.Interleaving.In(r.program.Dialect.Lang) {
				agreement = a.outcomes.Within(b.outcomes) // bigstep comes first
			}
			if agreement == semantics.Disagree {
				return true
			}
		}
	}
	return false
}

// answer returns the execution that speaks for all. If one is unknown, they were not shown to agree.
func (r runResult) answer() execution {
	for _, e := range r.executions {
		if !e.outcomes.Known() {
			return e
		}
	}
	return r.executions[len(r.executions)-1]
}

// outcomeDocument is an outcome in run's JSON.
type outcomeDocument struct {
	Semantics string        `json:"semantics,omitempty"`
	Outcome   string        `json:"outcome"`
	Error     string        `json:"error,omitempty"`
	Limit     string        `json:"limit,omitempty"`
	Value     string        `json:"value,omitempty"`
	State     reports.State `json:"state,omitzero"`
	Output    printed       `json:"output,omitzero"`
	Trace     *eval.Trace   `json:"trace,omitempty"`
}

// printed is a script's output. Large integers are slow to write out, so that is left until JSON is asked for.
type printed value.Output

func (p printed) MarshalJSON() ([]byte, error) {
	return json.Marshal(generic.Map(p, value.Int.String))
}

type runDocument struct {
	Version int `json:"version"`
	outcomeDocument
	Type   string          `json:"type,omitempty"`
	States []reports.State `json:"states,omitzero"`
	// Runs has every outcome of every semantics, if there is more than one.
	Runs []outcomeDocument `json:"runs,omitempty"`
}

// latex is a format for traces alone, so it implies --trace.
const latex reports.Format = "latex"

func (r runResult) print(cmd *cobra.Command, format formatFlag) error {
	doc := r.document()
	return printRun(cmd, format, doc, r.titledTraces, func(w io.Writer) { r.writeText(w, doc.Type) })
}

// printRun is printResult with the formats that show traces.
func printRun[Document any](cmd *cobra.Command, format formatFlag, doc Document, traces func() []tracefmt.Titled, text func(io.Writer)) error {
	switch format.chosen {
	case reports.HTML:
		return webpage.WriteRun(cmd.OutOrStdout(), traces()...)
	case latex:
		text = func(w io.Writer) { fmt.Fprint(w, tracefmt.LaTeX(traces()...)) }
	}
	return printResult(cmd, format, doc, text)
}

func (r runResult) titledTraces() []tracefmt.Titled {
	var traces []tracefmt.Titled
	for _, e := range r.executions {
		for i, o := range e.outcomes {
			titled := tracefmt.Titled{Title: e.by + ": " + o.String()}
			if i < len(e.traces) {
				titled.Trace = e.traces[i]
			}
			traces = append(traces, titled)
		}
	}
	return traces
}

func (r runResult) describe(o value.Outcome) outcomeDocument {
	d := outcomeDocument{Outcome: o.Kind.String(), Error: o.Error, Limit: o.Limit}
	if lang := r.program.Dialect.Lang; feature.Output.In(lang) {
		d.Output = append(printed{}, o.Output...)
	} else if o.Ended() && !feature.ResultValue.In(lang) {
		d.State = reports.StateOf(o.State)
	}
	if o.Result != nil {
		d.Value = o.Result.String()
	}
	return d
}

func (r runResult) document() runDocument {
	answer := r.answer().outcomes
	doc := runDocument{Version: reports.Version, outcomeDocument: r.describe(answer.Typical())}
	if d := r.program.Dialect; feature.InferredTypes.In(d.Lang) && !d.Untyped {
		if t, err := infer.Type(r.program); err == nil {
			doc.Type = t.String()
		}
	}
	for _, e := range r.executions {
		for i, o := range e.outcomes {
			run := r.describe(o)
			if run.Semantics = e.by; i < len(e.traces) {
				run.Trace = e.traces[i]
			}
			doc.Runs = append(doc.Runs, run)
		}
	}
	if len(doc.Runs) == 1 {
		doc.Trace, doc.Runs = doc.Runs[0].Trace, nil
	}
	if feature.Interleaving.In(r.program.Dialect.Lang) {
		doc.States = []reports.State{}
		for _, o := range answer {
			if o.Kind == value.Normal {
				doc.States = append(doc.States, reports.StateOf(o.State))
			}
		}
		if len(answer) > 1 {
			doc.State = nil
		}
	}
	if r.disagrees() {
		doc.outcomeDocument = outcomeDocument{Outcome: "disagree"}
	}
	return doc
}

// writeText gives a normal value its type, unless that is empty.
func (r runResult) writeText(w io.Writer, typ string) {
	for _, e := range r.executions {
		for i, trace := range e.traces {
			if len(r.executions) > 1 || len(e.traces) > 1 {
				fmt.Fprintf(w, "%s: %s\n", e.by, e.outcomes[i])
			}
			fmt.Fprintln(w, tracefmt.Text(trace))
		}
	}
	answer := r.answer().outcomes
	differs := func(e execution) bool { return e.outcomes.Known() != answer.Known() }
	if r.disagrees() || slices.ContainsFunc(r.executions, differs) {
		for _, e := range r.executions {
			fmt.Fprintf(w, "%-9s  %s\n", e.by, e.outcomes)
		}
		if r.disagrees() {
			fmt.Fprintln(w, "the semantics disagree")
		}
		return
	}
	for _, o := range answer {
		if o.Output != nil {
			writeOutput(w, o)
			continue
		}
		if o.Kind == value.Normal && typ != "" {
			fmt.Fprintf(w, "- : %s = ", typ)
		}
		fmt.Fprintln(w, o)
	}
}

// writeOutput prints an integer to a line, as an implementation does, and then how the run ended unless that was normally.
func writeOutput(w io.Writer, o value.Outcome) {
	var text strings.Builder
	for _, n := range o.Output {
		text.WriteString(n.String() + "\n")
	}
	if o.Output = nil; o.Kind != value.Normal {
		text.WriteString(o.String() + "\n")
	}
	fmt.Fprint(w, text.String())
}
