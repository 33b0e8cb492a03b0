package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/render/tracefmt"
)

// field is a labelled part of a report, in no format yet.
type field struct {
	Label, Text string
	Kind        fieldKind
}

type fieldKind string

const (
	prose      fieldKind = "prose" // may be wrapped
	verbatim   fieldKind = "verbatim"
	program    fieldKind = "program"
	proof      fieldKind = "proof"
	outcomes   fieldKind = "outcomes"
	difference fieldKind = "difference"
	command    fieldKind = "command" // must reach the shell unchanged
)

func filled(fields ...field) []field {
	return slices.DeleteFunc(fields, func(f field) bool { return f.Text == "" })
}

// evidence returns the least that shows a counterexample to be one.
func (c Counterexample) evidence() []field {
	choices := c.Set
	if c.Untyped {
		choices = append(slices.Clip(choices), "untyped")
	}
	fields, listings := []field{{"program", c.Program, program}}, c.Listings
	// Of two programs that are compared, the second is a listing under its run's name.
	if len(c.Runs) == 2 && len(listings) == 1 && listings[0].Title == c.Runs[1].By {
		fields, listings = []field{{c.Runs[0].By, c.Program, program}, {c.Runs[1].By, listings[0].Text, program}}, nil
	}
	if len(c.State) > 0 {
		fields = append(fields, field{"from state", c.State.Values().String(), verbatim})
	}
	fields = append(fields, field{"choices", strings.Join(choices, " "), verbatim})
	for _, premise := range c.Premises {
		fields = append(fields, field{"premise", premise.proof(), proof})
	}
	verdict := []field{{"outcomes", c.outcomes(), outcomes}, {"problem", c.Message, prose}, {"hint", c.Hint, prose}, {"why", c.Why, verbatim}}
	return filled(slices.Concat(fields, listed(listings), verdict)...)
}

// proof returns the first lines of the proof of a premise, and the last, where a sequence of steps ends.
func (r Run) proof() string {
	const mostLines = 12
	if r.Trace == nil {
		return cmp.Or(r.Outcome, "-")
	}
	lines := strings.Split(strings.TrimSuffix(tracefmt.Text(r.Trace), "\n"), "\n")
	if cut := len(lines) - mostLines; cut > 1 {
		lines = slices.Replace(lines, mostLines-1, len(lines)-1, "… "+english.Plural(cut, "more line")+", which --format html shows")
	}
	return strings.Join(lines, "\n")
}

// fields returns all that is known of a counterexample but its traces.
func (c Counterexample) fields() []field {
	return append(c.evidence(), filled(
		field{"difference", c.Difference, difference},
		field{"found", c.history(), prose},
		field{"saved as", c.File, verbatim},
		field{"replay", c.Replay, command},
	)...)
}

func (c Counterexample) outcomes() string {
	widest := 0
	for _, run := range c.Runs {
		widest = max(widest, utf8.RuneCountInString(run.By))
	}
	return english.Join(c.Runs, "\n", func(run Run) string { return fmt.Sprintf("%-*s  %s", widest, run.By, run.Outcome) })
}

func (c Counterexample) history() string {
	var parts []string
	if c.FoundAfter > 0 {
		parts = append(parts, "after "+english.Plural(c.FoundAfter, "case"))
	}
	if c.ShrinkRuns > 0 {
		parts = append(parts, "shrunk in "+english.Plural(c.ShrinkRuns, "run"))
	}
	if c.Unshrunk {
		parts = append(parts, "shrinking was interrupted")
	}
	if c.Repeats > 0 {
		parts = append(parts, "met "+english.Plural(c.Repeats, "more time"))
	}
	return strings.Join(parts, ", ")
}

func listed(listings []Listing) []field {
	var fields []field
	for _, l := range listings {
		fields = append(fields, field{l.Title, strings.TrimRight(l.Text, "\n"), verbatim})
	}
	return filled(fields...)
}

// remarks returns what p left untested, and its remarks, notes and listings.
func (p Property) remarks() []field {
	fields := []field{{"untested", strings.Join(p.Untested, "; "), prose}}
	for _, r := range p.Remarks {
		fields = append(fields, field{"note", r.Text + " (" + english.Plural(r.Cases, "case") + ")", prose})
		fields = append(fields, listed(r.Listings)...)
	}
	for _, note := range p.Notes {
		fields = append(fields, field{"note", note, prose})
	}
	return append(filled(fields...), listed(p.Listings)...)
}

// account returns what a report of one property says of it besides its counterexamples.
func (r *Report) account() []field {
	p := r.Properties[0]
	fields := []field{{"claim", cmp.Or(p.Statement, p.title()), prose}}
	if p.Cases > 0 {
		fields = append(fields, field{"cases", p.summary(), prose})
	}
	// What was generated matters only to the strength of a search that found nothing.
	g := p.Generated
	ranPrograms := p.Cases > 1 && g.runs() > 0
	if p.Verdict != Refuted && ranPrograms {
		if r.Command != "equiv" {
			fields = append(fields, field{"programs", p.meanSize() + " nodes on average" + g.looping(), prose})
		}
		fields = append(fields, field{"runs", g.endings(), prose})
	}
	if p.Verdict != Refuted && (ranPrograms || g.runs() == 0) {
		for _, c := range r.Rules {
			fields = append(fields, field{"rules", c.Semantics + ": " + c.summary(), prose})
		}
	}
	return slices.Concat(fields, r.blamed(), p.remarks())
}

func (g Generated) looping() string {
	if total(g.Loops) == 0 {
		return ""
	}
	return "; " + share(g.LongLoops, total(g.Loops)) + " of those with a loop iterate three times or more"
}

func (g Generated) endings() string {
	var parts []string
	for _, kind := range outcomeKinds {
		if n := g.Outcomes[kind]; n > 0 {
			parts = append(parts, share(n, g.runs())+" "+kind)
		}
	}
	return strings.Join(parts, ", ")
}
