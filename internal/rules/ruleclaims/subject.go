package ruleclaims

import (
	"cmp"
	"slices"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/shrink"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/reports"
)

// Options are the settings of a check. Each has a default, for 0.
type Options struct {
	// Size is the number of nodes to aim at.
	Size int
	// Fuel is that of each case.
	Fuel int
}

// instance is a term for each metavariable that a claim generates.
type instance struct {
	terms []*term.Term
	// given says that it was read from a text, and foreign that the text is no case of this claim.
	given, foreign bool
}

// subject returns the cases of a claim, less the means to print and read them.
func (f *File) subject(c *spec.Claim, size, maxRuns int) campaign.Subject[instance] {
	generator := sync.OnceValue(func() *generate.Generator { return f.generator(c, size) })
	return campaign.Subject[instance]{
		Generate: func(src *gen.Source, k int) instance { return instance{terms: generator().Case(src, k)} },
		Shrink: func(start instance, fails func(instance) bool) (instance, int) {
			least, runs := shrink.Case(generator(), start.terms, maxRuns, func(terms []*term.Term) bool { return fails(instance{terms: terms}) })
			return instance{terms: least}, runs
		},
		Measure: func(in instance) (int, ast.Constructs) { return term.Size(in.terms), ast.Constructs{} },
	}
}

// describe fills in a case's text, and the productions that tell its fault from others.
func describe(text string, in instance, into *reports.Counterexample) {
	var forms []string
	for _, t := range in.terms {
		t.Walk(func(part *term.Term) {
			forms = append(forms, formOf(part))
		})
	}
	slices.Sort(forms)
	into.Program, into.Constructs = text, slices.Compact(forms)
}

func formOf(t *term.Term) string {
	if t.Production == nil {
		return t.Sort.String()
	}
	return english.Join(t.Production.Symbols, " ", func(s term.Symbol) string { return s.Text })
}

// fuel returns that of a case, given the option, which may be 0.
func (in instance) fuel(option int) int {
	if in.given {
		return cmp.Or(option, derive.RunFuel)
	}
	return cmp.Or(option, derive.CaseFuel)
}

var machines = sync.Pool{New: func() any { return derive.New(0) }}

// withMachine calls run, and records the rules that it used.
func withMachine(probe *campaign.Probe, fuel int, run func(*derive.Machine)) {
	m := machines.Get().(*derive.Machine)
	m.Refuel(fuel)
	run(m)
	for i := range m.Fired {
		probe.Fired(i).Merge(&m.Fired[i])
	}
	machines.Put(m)
}
