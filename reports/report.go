// Package reports holds the results of checking, and writes them as text,
// JSON, Markdown, HTML and JUnit XML.
package reports

import (
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// Version is the version of the JSON documents.
const Version = 1

// Verdict is the answer to a check.
type Verdict string

// The verdicts.
const (
	Passed       Verdict = "passed" // testing found nothing
	Proved       Verdict = "proved"
	Refuted      Verdict = "refuted"
	Inconclusive Verdict = "inconclusive"
)

// Role says what a property's verdict means for the whole report.
type Role string

// The roles.
const (
	Claim      Role = "claim"       // should hold
	FalseClaim Role = "false-claim" // should be refuted, which shows that checks can fail
	Question   Role = "question"    // asks whether a choice matters; either answer is fine
)

// Report is the result of one command.
type Report struct {
	Version int `json:"version"`
	// Command is check, equiv, hoare or distinguish.
	Command string  `json:"command"`
	Verdict Verdict `json:"verdict"`
	// Reason says why the verdict is inconclusive.
	Reason  string  `json:"reason,omitempty"`
	Seed    uint64  `json:"seed"`
	Seconds float64 `json:"seconds"`
	// Checked is the number of cases that this run of a campaign checked. Any others come from its folder.
	Checked *int `json:"checked,omitempty"`
	// Build names the semprop that made the counts in a campaign's folder.
	Build string `json:"build,omitempty"`

	// A command that checks one thing repeats these from its counterexample.
	Program string `json:"program,omitempty"`
	State   State  `json:"state,omitzero"`
	Nodes   int    `json:"nodes,omitempty"`
	Failed  string `json:"failed,omitempty"`

	// These are about a triple. Met is the number of tested states that met its precondition.
	// Choices are what unknown() gave in the failing run, with "1:40" for forty ones.
	Met      *int       `json:"met,omitempty"`
	Choices  string     `json:"choices,omitempty"`
	Cause    Cause      `json:"cause,omitempty"`
	Inferred []Inferred `json:"inferred,omitempty"`
	Outline  string     `json:"outline,omitempty"`
	// Line is the line of the triple that is to blame, if one is. If Source is set to the triple's
	// text, every format but JSON shows that, numbered and with Line marked.
	Line   int    `json:"line,omitempty"`
	Source string `json:"-"`

	Properties []Property `json:"properties"`
	Rules      []Coverage `json:"rules,omitempty"`
}

// Property is the result of checking one property in one language.
type Property struct {
	Name string `json:"name"`
	Lang string `json:"lang"`
	Role Role   `json:"role"`
	// Statement says in a sentence what was checked.
	Statement string  `json:"statement,omitempty"`
	Verdict   Verdict `json:"verdict"`
	Reason    string  `json:"reason,omitempty"`
	// Exhaustive says that the property has no cases but these, so no budget or shard adds to them.
	Exhaustive bool `json:"exhaustive,omitempty"`
	Counts
	MeanNodes float64 `json:"mean_nodes"`
	// Seconds is the time spent on this property, if the report has several. JSON
	// leaves it out, so that a seed gives the same properties every time.
	Seconds float64 `json:"-"`
	// Doubt describes the first case that looked wrong but could not be shown to be.
	Doubt           string           `json:"doubt,omitempty"`
	Counterexamples []Counterexample `json:"counterexamples"`
	Notes           []string         `json:"notes,omitempty"`
	// Untested names what the cases leave out, since the implementation's style does.
	Untested []string `json:"untested,omitempty"`
	// Listings are texts that go with the verdict, such as a proof outline.
	Listings []Listing `json:"listings,omitempty"`
}

// Counterexample is a case that refutes a property.
type Counterexample struct {
	Program string `json:"program"`
	State   State  `json:"state"`
	// Set holds the choices that differ from the language's defaults, as name=value.
	Set     []string `json:"set,omitempty"`
	Untyped bool     `json:"untyped,omitempty"`
	Nodes   int      `json:"nodes"`
	// Failed names the kind of failure, which shrinking keeps.
	Failed string `json:"failed"`
	// Message says what went wrong.
	Message string `json:"message,omitempty"`
	// Hint says how the check might be set up otherwise, if the implementation is meant to behave so.
	Hint string `json:"hint,omitempty"`
	// Premises has the proof of each premise of a claim in a rules file. By is the premise as it is written,
	// and Outcome as it holds here. Why says, in indented lines, why the conclusion does not.
	Premises []Run  `json:"premises,omitempty"`
	Why      string `json:"why,omitempty"`
	// Listings are further texts that matter, such as a rewritten program or an implementation's output.
	Listings []Listing `json:"listings,omitempty"`
	Runs     []Run     `json:"runs,omitempty"`
	// Difference is that between the first run and one that disagrees with it.
	Difference string `json:"difference,omitempty"`
	// Replay is a shell command that checks this case again.
	Replay string `json:"replay,omitempty"`
	// File is where the case has been saved as source text, if it has.
	File string `json:"file,omitempty"`

	// FoundAfter is the number of the case, from 1, that this was shrunk from.
	FoundAfter int `json:"found_after"`
	ShrinkRuns int `json:"shrink_runs"`
	// Unshrunk reports that shrinking was interrupted.
	Unshrunk bool `json:"unshrunk,omitempty"`
	// Repeats counts later failures that were put down to the same fault.
	Repeats int `json:"repeats,omitempty"`
	// Constructs are those that the program uses.
	Constructs []string `json:"constructs,omitempty"`
	// Triggers say what brings the fault out. Counterexamples that share one show the same fault. Their wording may change.
	Triggers []string `json:"triggers,omitempty"`
}

// Listing is a titled piece of text.
type Listing struct {
	Title string `json:"title"`
	Text  string `json:"text"`
}

// Run is what one semantics, implementation or program made of a counterexample.
type Run struct {
	By      string      `json:"by"`
	Outcome string      `json:"outcome"`
	Trace   *eval.Trace `json:"trace,omitempty"`
}

// Coverage says which rules of a semantics the cases used, of those that they could have.
type Coverage struct {
	Semantics string   `json:"semantics"`
	Fired     []string `json:"fired"`
	Unfired   []string `json:"unfired"`
}

// State maps variables to values in the language's own syntax.
type State map[string]string

// StateOf returns s in the form that reports hold. It is never nil.
func StateOf(s value.State) State {
	printed := make(State, s.Len())
	for name, v := range s.All() {
		printed[string(name)] = v.String()
	}
	return printed
}

// Values returns the state that s was printed from.
func (s State) Values() value.State {
	bindings := make([]value.Binding, 0, len(s))
	for name, text := range s {
		bindings = append(bindings, value.Binding{Name: value.Name(name), Value: value.Printed(text)})
	}
	return value.NewState(bindings...)
}

// Cause says which kind of obstacle left a triple inconclusive.
type Cause string

// The causes.
const (
	NeverMet            Cause = "precondition-never-met"
	Undecided           Cause = "runs-undecided"
	UnboundedQuantifier Cause = "quantifier-unbounded"
	Contradictory       Cause = "precondition-contradictory"
	NotPreserved        Cause = "invariant-not-preserved"
	TooWeak             Cause = "invariant-too-weak"
	NoInvariant         Cause = "no-invariant-found"
	NoVariant           Cause = "no-variant-found"
	EndlessFunction     Cause = "function-may-not-terminate"
	SolverGaveUp        Cause = "solver-gave-up"
	StepDoesNotFollow   Cause = "step-does-not-follow"
	LemmaNeeded         Cause = "lemma-needed"
	OutsideDomain       Cause = "call-outside-domain"
)

// Inferred is what a proof found for the loop on a line, in source syntax.
type Inferred struct {
	Line      int    `json:"line"`
	Invariant string `json:"invariant,omitempty"`
	Variant   string `json:"variant,omitempty"`
}
