package claims

import (
	"errors"
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/gen/kit"
	mlgen "github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/prim/termview"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/syntax/static/textbook"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// Past one of these, a case is undecided.
const (
	textbookSteps        = 2_000_000
	textbookStepsPerFuel = 5
	maxTermSize          = 200_000
	// These bound the sum of the sizes of a run's configurations.
	typedNodes        = 200_000
	typedNodesPerFuel = 10
)

// typeSystem is a way to type programs, and the steps that should keep their types.
type typeSystem struct {
	infer func(*ast.Program) (infer.T, error)
	start func(*ast.Program, eval.Options) termview.Run
}

func mlTypeSystem() typeSystem { return typeSystem{infer.Type, termview.Start} }

// mlTypeSafety also takes programs that were not built to be typed, since
// only those can show that inference accepts too much.
func (s Setup) mlTypeSafety(system typeSystem) campaign.Checker {
	info := campaign.Info{
		Name: "type-safety", Cases: costlyCases,
		Statement: "A typed program can always take a step, each step keeps its type, and the inferred type is principal.",
	}
	return s.claim(info, system.check, mutants(30, leastChecked), shrinkUntyped, unrestricted(15))
}

// shrinkUntyped makes a subject shrink without the static check's inference. That
// is under test here, and would refuse the very programs which show it to be too strict.
func shrinkUntyped(_ Setup, subject *campaign.Subject[gen.Case]) {
	usual := subject.Shrink
	subject.Shrink = func(c gen.Case, fails func(gen.Case) bool) (gen.Case, int) {
		marked := func(untyped bool) gen.Case {
			d := c.Program.Dialect
			d.Untyped = untyped
			return gen.Case{Program: c.Program.In(d)}
		}
		c, runs := usual(marked(true), fails)
		return marked(!infers(c.Program)), runs
	}
}

// infers reports whether inference gives p a type. The failure in hand may be that it panics.
func infers(p *ast.Program) (typed bool) {
	defer func() { typed = recover() == nil && typed }()
	_, err := infer.Type(p)
	return err == nil
}

// noValueRestriction is refuted by a reference that is written at one type and read at another.
func noValueRestriction(s Setup) campaign.Checker {
	return s.falseClaim(ast.ML, "no-value-restriction", "Programs typed without the value restriction never go wrong.",
		func(probe *campaign.Probe, c gen.Case) campaign.Result {
			t, err := infer.Unrestricted.Type(c.Program)
			if err != nil {
				return campaign.Discard()
			}
			return s.neverWrong(probe, c).Also("", func(into *reports.Counterexample) {
				into.Message = fmt.Sprintf("If every let generalises, this has type %s.", t)
			})
		}, unrestricted(100))
}

// unrestricted mixes in programs that are typed only if every let generalises.
// They are marked untyped, so that they can be shrunk and read back.
func unrestricted(percent int) variation {
	return func(s Setup, subject *campaign.Subject[gen.Case]) {
		d := s.Dialects[0]
		d.Untyped = false
		generator := &mlgen.Generator{Limits: kit.NewLimits(kit.Config{Dialect: d, Size: s.Size}), Unrestricted: true}
		mix(subject, percent, func(src *gen.Source, _ func() gen.Case) gen.Case {
			body, _ := generator.Program((*kit.Source)(src))
			return gen.Case{Program: &ast.Program{Dialect: leastChecked(d), Body: body}}
		})
	}
}

// check holds the inferred type against that of algorithm W, which is principal, and then runs the program.
func (system typeSystem) check(probe *campaign.Probe, c gen.Case) campaign.Result {
	inferred, err := system.infer(c.Program)
	steps := allowance(probe, textbookSteps, textbookStepsPerFuel)
	if pastLimit(err) {
		// If W is done long before it could have made so large a type, the limit was no excuse.
		steps = infer.MaxTypeSize / 10
	}
	principal, wErr := textbook.Type(c.Program.Body.(ast.Expr), steps)
	switch {
	case errors.Is(wErr, textbook.ErrTooSlow):
		return campaign.PastLimit("steps of algorithm W")
	case pastLimit(err) && wErr != nil:
		return campaign.Failf("accepted", "algorithm W soon finds that there is no type, but inference goes on to a limit: %s", causeOf(err))
	case err != nil && wErr != nil:
		return campaign.Discard()
	case err != nil:
		return campaign.Failf("refused", "algorithm W gives the type %s, but inference refuses the program: %v", principal, err)
	case wErr != nil:
		return campaign.Failf("accepted", "inference gives the type %s, but algorithm W finds none", inferred)
	case inferred.String() != principal.String():
		return campaign.Failf("not principal", "inference gives the type %s, but the principal type is %s", inferred, principal)
	}
	return system.run(probe, c.Program, inferred)
}

// run checks progress and preservation at each step. The last term is the value, so that has the type too.
func (system typeSystem) run(probe *campaign.Probe, p *ast.Program, t infer.T) campaign.Result {
	rules := infer.ValueRestriction
	if p.Dialect.Call == ast.ByName {
		// A step may put any expression where a variable stood, in a let that generalised because of it.
		rules = infer.Unrestricted
	}
	run, room := system.start(p, probe.Budget()), allowance(probe, typedNodes, typedNodesPerFuel)
	defer func() { probe.Ran(run.Outcome()) }()
	for step, rule := 0, "the start"; ; step++ {
		view, ok := run.View(maxTermSize)
		switch {
		case !ok && run.Final() && !run.Outcome().Ended():
			return undecided(run.Outcome())
		case !ok:
			return campaign.PastLimit("term size")
		case room < 0:
			return campaign.PastLimit("nodes typed")
		case view.Wrong || run.Final() && goesWrong(p.Dialect, run.Outcome()):
			return stepFailure("no progress", view, "step %d (%s) goes wrong", step, rule)
		}
		for _, location := range view.Store {
			room -= ast.Size(location.Content)
		}
		room -= ast.Size(view.Term)
		switch next, err := rules.Configuration(view.Term, view.Store); {
		case pastLimit(err):
			return campaign.PastLimit("type inference")
		case err != nil:
			return stepFailure("type not preserved", view, "after step %d (%s) there is no type: %v", step, rule, causeOf(err))
		case !t.InstanceOf(next):
			return stepFailure("type not preserved", view, "step %d (%s) takes the type from %s to %s", step, rule, t, next)
		case run.Final():
			return campaign.Holds()
		default:
			t, rule = next, run.Step()
		}
	}
}

func pastLimit(err error) bool { return errors.As(err, new(*infer.LimitError)) }

// causeOf leaves out the position, which means nothing in a term that steps have made.
func causeOf(err error) string {
	if placed, ok := errors.AsType[*source.Error](err); ok {
		return placed.Cause
	}
	return err.Error()
}

func stepFailure(kind string, view termview.View, format string, args ...any) campaign.Result {
	return campaign.Failf(kind, format, args...).Also("", func(into *reports.Counterexample) {
		text := syntax.PrintLine(ast.ML, view.Term)
		for _, location := range view.Store {
			text += fmt.Sprintf("\n%s holds %s", location.Name, syntax.PrintLine(ast.ML, location.Content))
		}
		into.Listings = []reports.Listing{{Title: "the term then", Text: text}}
	})
}
