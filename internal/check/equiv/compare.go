// Package equiv tests whether two programs, or one program under two
// choices, do the same.
package equiv

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/divergence"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Side is one of the two programs compared.
type Side struct {
	Name    string
	Program *ast.Program
}

// Comparison says how to compare two programs. The zero value is ready to use.
type Comparison struct {
	// Observe, if not nil, holds the only variables that count.
	Observe []ast.Name
	// Assume is what Programs requires of starting states.
	Assume assertion.Assumption
	// IgnoreErrorState makes two runs that end in the same error alike, whatever their states.
	IgnoreErrorState bool
	// DoubtLongRuns makes it a doubt, and not just undecided, if from a small state
	// one side ends and the other is still running after far more fuel.
	DoubtLongRuns bool
	// Fuel and MaxWidth are those of a campaign's case if they are 0.
	Fuel, MaxWidth int
	// Semantics is the language's reference if it is not given.
	Semantics semantics.Semantics
	// Pure keeps the functions that ml programs are given from raising, and from using references of their own.
	Pure bool

	// oftenDiverges has divergence looked for before a run, and not only once its fuel is spent.
	oftenDiverges bool
	context       *ast.Program // what both sides have been put in, if anything
}

const (
	// When only one side ends, the other gets this many times the fuel…
	moreFuel = 50
	// …unless a starting value has more bits than this, which would explain a long run.
	smallWidth = 8
)

// Of compares two programs from one starting state. Running out of fuel
// refutes nothing: a difference in termination needs divergence to be shown.
func (c Comparison) Of(probe *campaign.Probe, a, b Side, start value.State) campaign.Result {
	if c.Semantics.Run == nil {
		c.Semantics = semantics.Reference(a.Program.Dialect.Lang)
	}
	options := probe.Budget()
	options.Fuel, options.MaxWidth = cmp.Or(c.Fuel, options.Fuel), cmp.Or(c.MaxWidth, options.MaxWidth)
	ofA, ofB := c.run(a.Program, start, options), c.run(b.Program, start, options)
	probe.Ran(ofA.Typical())
	if !ofA.Known() && !ofB.Known() {
		ofA = c.runFurther(ofA, a.Program, start, options, false) // if it diverges, so must the other
	}
	small := ofA.Known() != ofB.Known() && widest(start) <= smallWidth && (c.context == nil || hasSmallLiterals(c.context))
	if ofA.Known() != ofB.Known() {
		ofA, ofB = c.runFurther(ofA, a.Program, start, options, small), c.runFurther(ofB, b.Program, start, options, small)
	}
	seenA, seenB := c.observed(ofA, b.Program), c.observed(ofB, a.Program)
	aInB, bInA := seenA.Within(seenB), seenB.Within(seenA)
	switch {
	case aInB == semantics.Agree && bInA == semantics.Agree:
		return campaign.Holds()
	case aInB != semantics.Disagree && bInA != semantics.Disagree:
		if c.DoubtLongRuns && small && ofA.Typical().Ended() != ofB.Typical().Ended() {
			return campaign.Doubt(fmt.Sprintf("%s, %s gives %s and %s gives %s: one of them may not end", c.origin(start), a.Name, ofA, b.Name, ofB))
		}
		return campaign.PastLimit(cmp.Or(slices.Concat(ofA, ofB).Typical().Limit, "fuel"))
	}
	kind := "different outcomes"
	if len(seenA) == 1 && len(seenB) == 1 {
		kind = semantics.Mismatch(seenA[0], seenB[0])
	}
	return campaign.Differ(kind, func(into *reports.Counterexample) {
		into.Runs = []reports.Run{c.explain(a, ofA, start, options), c.explain(b, ofB, start, options)}
		into.Difference = semantics.Difference(seenA, seenB)
	})
}

func (c Comparison) run(p *ast.Program, start value.State, options eval.Options) semantics.Outcomes {
	if c.oftenDiverges && divergence.Diverges(p, start) {
		return semantics.Outcomes{{Kind: value.Diverges}}
	}
	return c.Semantics.Outcomes(p, start, options)
}

// runFurther tries harder to learn the outcome of a run that was cut short.
func (c Comparison) runFurther(known semantics.Outcomes, p *ast.Program, start value.State, options eval.Options, small bool) semantics.Outcomes {
	switch {
	case known.Known():
		return known
	case divergence.Diverges(p, start):
		return semantics.Outcomes{{Kind: value.Diverges}}
	case !small:
		return known
	}
	options.Fuel = max(options.Fuel, min(options.Fuel*moreFuel, eval.DefaultFuel))
	return c.Semantics.Outcomes(p, start, options)
}

// widest returns the most bits that an integer of s needs.
func widest(s value.State) (width int) {
	for name := range s.All() {
		width = max(width, s.Int(name).Width())
	}
	return width
}

func (c Comparison) explain(s Side, outcomes semantics.Outcomes, start value.State, options eval.Options) reports.Run {
	run := c.Semantics.Derive(s.Program, start, options)
	run.By, run.Outcome = s.Name, outcomes.String()
	return run
}

// observed returns what counts of a program's outcomes, beside those of the other program.
func (c Comparison) observed(outcomes semantics.Outcomes, other *ast.Program) semantics.Outcomes {
	seen := slices.Clone(outcomes)
	for i := range seen {
		o := &seen[i]
		// A variable that only the other program mentions was left at 0 by this one.
		o.State = WithUnsetAsZero(o.State, other)
		switch {
		case !o.Ended(), o.Kind == value.Error && c.IgnoreErrorState:
			o.State = value.State{}
		case c.Observe != nil:
			o.State = renumbered(o.State.Only(func(name ast.Name) bool { return slices.Contains(c.Observe, name) }))
		}
	}
	return seen
}

// renumbered numbers the references of s afresh, as if those of the variables that were left out had never been met.
func renumbered(s value.State) value.State {
	numbers := map[string]int{}
	for name, v := range s.All() {
		sharing := ""
		for address := range strings.FieldsFuncSeq(v.Sharing(), func(r rune) bool { return r == '@' }) {
			if numbers[address] == 0 {
				numbers[address] = len(numbers) + 1
			}
			sharing += "@" + strconv.Itoa(numbers[address])
		}
		if sharing != v.Sharing() {
			s = s.With(name, value.Shared(v.String(), sharing))
		}
	}
	return s
}

// OfRewrite compares a case's program with what an optimiser made of it.
// Variables that the optimiser brought in do not count.
func (c Comparison) OfRewrite(probe *campaign.Probe, original gen.Case, rewritten *ast.Program) campaign.Result {
	var result campaign.Result
	if err := static.Check(rewritten); err != nil {
		result = campaign.Failf("invalid program", "the rewritten program is not valid: %v", err)
	} else {
		if c.Observe == nil {
			c.Observe = Variables(original.Program)
		}
		result = c.Of(probe, Side{"original", original.Program}, Side{"rewritten", rewritten}, original.State)
	}
	return result.Also("", func(into *reports.Counterexample) {
		into.Listings = append(into.Listings, reports.Listing{Title: "rewritten to", Text: syntax.Print(rewritten)})
	})
}

// Variables returns the names that can show in a program's final state. It is never nil.
func Variables(p *ast.Program) []ast.Name {
	return append(ast.FreeVars(p.Body), prim.TopLevelNames(p.Body)...)
}
