package equiv

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/divergence"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

const usualStates = 10_000

// Programs returns the property that two programs of one dialect are equivalent.
// Its cases are starting states, or in ml contexts.
func Programs(a, b Side, c Comparison) (campaign.Checker, error) {
	d := a.Program.Dialect
	if len(c.Observe) > 0 && feature.Output.In(d.Lang) {
		return nil, fmt.Errorf("cannot observe %s: only what a script prints is compared", c.Observe[0])
	}
	known := append(Variables(a.Program), Variables(b.Program)...)
	for _, name := range c.Observe {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("cannot observe %s: neither program has such a variable", name)
		}
	}
	assumed, err := newAssumption(c.Assume, d, known)
	if err != nil {
		return nil, err
	}
	c.DoubtLongRuns = true
	if feature.Functional.In(d.Lang) {
		return expressions(a, b, c), nil
	}
	info := campaign.Info{
		Name: "equivalence", Lang: d.Lang.String(), Cases: 1,
		Statement: fmt.Sprintf("%s and %s have the same outcome from every state.", a.Name, b.Name),
	}
	if c.Assume.Test != nil {
		info.Statement = strings.TrimSuffix(info.Statement, ".") + " in which " + syntax.PrintLine(ast.Imp, c.Assume.Test) + "."
	}
	if len(c.Observe) > 0 {
		info.Statement += " Variables compared: " + english.Join(c.Observe, ", ", func(name ast.Name) string { return string(name) }) + "."
	}
	if feature.Output.In(d.Lang) {
		info.Statement = fmt.Sprintf("%s and %s print the same and end alike.", a.Name, b.Name)
	}
	longest := 0
	if d.Lang.HasGlobals() {
		if c.Fuel == 0 {
			longest = widthToPassConstants(a, b)
		}
		ending := slices.DeleteFunc([]Side{a, b}, func(s Side) bool { return divergence.Diverges(s.Program, value.State{}) })
		c.oftenDiverges = len(ending) == 0
		needed, width := needs(c.Fuel, ending...)
		c.Fuel = cmp.Or(c.Fuel, max(campaign.CaseFuel, 4*needed))
		c.MaxWidth = cmp.Or(c.MaxWidth, max(campaign.CaseWidth, 4*width))
		info.Cases = affordable(usualStates, needed, a, b)
	} else {
		c.Fuel, c.MaxWidth = cmp.Or(c.Fuel, eval.DefaultFuel), cmp.Or(c.MaxWidth, prim.MaxWidth)
	}
	return &campaign.Property[value.State]{Info: info, Subject: startingStates(a, b, assumed), Check: func(probe *campaign.Probe, start value.State) campaign.Result {
		if !assumed.holds(start) {
			return campaign.Discard()
		}
		c := c
		if width := widest(start); width <= longest && probe.Number%longRunEvery == 0 {
			c.Fuel = max(c.Fuel, 2<<width)
		}
		return c.Of(probe, a, b, start).Also("", func(into *reports.Counterexample) {
			into.Listings = append(into.Listings, reports.Listing{Title: b.Name, Text: syntax.Print(b.Program)})
		})
	}}, nil
}

// A difference may show only once a counter has passed a constant of the programs.
// So one case in so many, and every given case, has the fuel for that, if the constant has at most so many bits.
const (
	longRunEvery  = 16
	widestCounted = 18
)

func widthToPassConstants(sides ...Side) (width int) {
	for _, side := range sides {
		for n := range ast.All(side.Program.Body) {
			if literal, ok := n.(*ast.Number); ok && literal.Value.Width() <= widestCounted {
				width = max(width, literal.Value.Width()+1)
			}
		}
	}
	return width
}

// needs returns the most fuel, and the widest final value, of those sides that end from the empty state.
func needs(limit int, sides ...Side) (fuel, width int) {
	for _, side := range sides {
		if o := semantics.Reference(side.Program.Dialect.Lang).Run(side.Program, value.State{}, eval.Options{Fuel: limit}); o.Ended() {
			fuel, width = max(fuel, o.Fuel), max(width, widest(o.State))
		}
	}
	return fuel, width
}

// affordable returns the number of cases to try. Programs that are large or
// run long get fewer than usual, so that they take about as long as others.
func affordable(usual, fuel int, a, b Side) int {
	const fewest, stepsInAll = 20, 100_000_000
	steps := 100*fuel + 20*(ast.Size(a.Program.Body)+ast.Size(b.Program.Body))
	return min(usual, max(fewest, stepsInAll/steps))
}

// startingStates returns the cases for two programs, described with the first of them.
func startingStates(a, b Side, assumed assumption) campaign.Subject[value.State] {
	d := a.Program.Dialect
	states := kit.NewStates(kit.NewLimits(kit.Config{Dialect: d}), assumed.with(a.Program.Body, b.Program.Body)...)
	nodes, uses := testcase.Measure(gen.Case{Program: a.Program})
	return campaign.Subject[value.State]{
		Generate: func(src *gen.Source, _ int) value.State {
			if !d.Lang.HasGlobals() {
				return value.State{}
			}
			return assumed.draw(states, (*kit.Source)(src))
		},
		Shrink: func(start value.State, fails func(value.State) bool) (value.State, int) {
			return assumed.shrink(start, d.Width, fails)
		},
		Measure: func(value.State) (int, ast.Constructs) { return nodes, uses },
		Describe: func(start value.State, into *reports.Counterexample) {
			testcase.Describe(gen.Case{Program: a.Program, State: WithUnsetAsZero(start, a.Program, b.Program)}, into)
		},
		Load: func(c reports.Counterexample) (value.State, error) { return c.State.Values(), nil },
	}
}

// WithUnsetAsZero adds to a state the programs' variables that it lacks, if their dialect reads those as 0.
func WithUnsetAsZero(s value.State, programs ...*ast.Program) value.State {
	var bindings []value.Binding
	for _, p := range programs {
		if p.Dialect.Lang.HasGlobals() && p.Dialect.Unset == ast.UnsetIsZero {
			for _, name := range ast.FreeVars(p.Body) {
				if _, found := s.Get(name); !found {
					bindings = append(bindings, value.Binding{Name: name})
				}
			}
		}
	}
	if bindings == nil {
		return s
	}
	for name, v := range s.All() {
		bindings = append(bindings, value.Binding{Name: name, Value: v})
	}
	return value.NewState(bindings...)
}
