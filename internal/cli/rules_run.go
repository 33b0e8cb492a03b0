package cli

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/render/tracefmt"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// runRules is run for a program, or a query, of a rules file.
func (f *runFlags) runRules(cmd *cobra.Command, files []string) error {
	if err := inRange(cmd, "fuel", f.fuel, math.MaxInt64); err != nil {
		return err
	}
	if !cmd.Flags().Changed("fuel") {
		f.fuel = derive.RunFuel
	}
	rules, err := loadRules(cmd, f.language.lang)
	if err != nil {
		return err
	}
	o, err := f.outcomeByRules(cmd, rules, files)
	if err != nil {
		return err
	}
	result := answers{o}
	if err := printRun(cmd, f.format, result.document(), result.titledTraces, result.writeText); err != nil {
		return err
	}
	switch {
	case o.Limit != nil:
		return exitInconclusive
	case len(o.Answers) == 0:
		return exitRefuted
	}
	return nil
}

func (f *runFlags) outcomeByRules(cmd *cobra.Command, rules *ruleclaims.File, files []string) (o ruleclaims.Outcome, err error) {
	if cmd.Flags().Changed("query") {
		query, err := rules.Query("--query", f.query)
		if err != nil {
			return o, err
		}
		return rules.Ask(query, f.fuel, f.traced()), nil
	}
	if len(files) > 1 {
		return o, fmt.Errorf("run takes one program of %s, but was given %d files", rules.Name, len(files))
	}
	text, err := readSource(cmd, files[0])
	if err != nil {
		return o, err
	}
	program, err := rules.ReadProgram(files[0], text)
	if err != nil {
		return o, err
	}
	return rules.Run(program, f.fuel, f.traced()), nil
}

// answers is what the rules made of a program or a query.
type answers struct{ ruleclaims.Outcome }

type answersDocument struct {
	Version int `json:"version"`
	outcomeDocument
	Why    string   `json:"why,omitempty"`
	Values []string `json:"values"`
	// Proofs has them all, if there is more than one. Trace is that of the first answer's last premise.
	Proofs []proofDocument `json:"proofs,omitempty"`
}

// proofDocument is the proof of one premise of one answer.
type proofDocument struct {
	Value     string      `json:"value"`
	Judgement string      `json:"judgement"`
	Trace     *eval.Trace `json:"trace"`
}

const noAnswer = "no answer"

func (a answers) document() answersDocument {
	doc := answersDocument{Version: reports.Version, Why: a.Why, Values: []string{}}
	for _, answer := range a.Answers {
		doc.Values = append(doc.Values, answer.Value)
		for _, p := range answer.Proofs {
			doc.Proofs = append(doc.Proofs, proofDocument{answer.Value, p.Judgement, p.Trace})
		}
	}
	switch {
	case a.Limit != nil:
		doc.Outcome, doc.Limit = value.Unknown.String(), a.Limit.On
	case len(a.Answers) == 0:
		doc.Outcome, doc.Error = value.Error.String(), noAnswer
	default:
		doc.Outcome, doc.Value = value.Normal.String(), doc.Values[0]
	}
	if len(doc.Proofs) > 0 {
		doc.Trace = doc.Proofs[len(a.Answers[0].Proofs)-1].Trace
	}
	if len(doc.Proofs) == 1 {
		doc.Proofs = nil
	}
	return doc
}

// ending returns the lines that follow the answers, if there is anything to say.
func (a answers) ending() []string {
	switch limit := a.Limit; {
	case limit == nil && len(a.Answers) > 0:
		return nil
	case limit == nil:
		return strings.Split(noAnswer+": "+a.Why, "\n")
	}
	text := "unknown: " + a.Limit.Error()
	if len(a.Answers) > 0 {
		text = "there may be more answers: " + a.Limit.Error()
	}
	if a.Limit.Rule != nil {
		text += ", in the rule " + a.Limit.Rule.Name
	}
	if a.Limit.On == derive.Recursion {
		text += ": the search came back to a question that it had not yet answered"
	}
	return []string{text}
}

func (a answers) titledTraces() (traces []tracefmt.Titled) {
	for _, answer := range a.Answers {
		for _, p := range answer.Proofs {
			traces = append(traces, tracefmt.Titled{Title: p.Judgement, Trace: p.Trace})
		}
		traces = append(traces, tracefmt.Titled{Title: "answer: " + answer.Value})
	}
	for _, line := range a.ending() {
		traces = append(traces, tracefmt.Titled{Title: line})
	}
	return traces
}

func (a answers) writeText(w io.Writer) {
	for i, answer := range a.Answers {
		if i > 0 && len(a.Answers[i-1].Proofs) > 0 {
			fmt.Fprintln(w)
		}
		for _, p := range answer.Proofs {
			fmt.Fprintln(w, tracefmt.Text(p.Trace))
		}
		fmt.Fprintln(w, answer.Value)
	}
	for _, line := range a.ending() {
		fmt.Fprintln(w, line)
	}
}
