package equiv

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/gen/kit"
	mlgen "github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

const usualContexts = 3000

// contexts compares two ml expressions. A case is a context: a function that is applied to each.
type contexts struct {
	a, b Side
	Comparison
	// either has the most general type that both sides have, if there is one.
	either *ast.Program
	shared infer.T
	typed  bool
}

// expressions returns the property that no context tells two ml programs apart.
func expressions(a, b Side, c Comparison) campaign.Checker {
	either := a.Program.With(&ast.Cond{Test: &ast.Bool{}, Then: a.Program.Body.(ast.Expr), Else: b.Program.Body.(ast.Expr)})
	shared, err := infer.Type(either)
	x := contexts{a, b, c, either, shared, err == nil}
	p := &campaign.Property[gen.Case]{Subject: x.subject(), Info: campaign.Info{
		Name: "equivalence", Lang: either.Dialect.Lang.String(), Cases: 1,
		Statement: fmt.Sprintf("%s and %s have the same outcome in every context.", a.Name, b.Name),
	}}
	switch {
	case !x.typed && !either.Dialect.Untyped:
		p.Check = x.differentTypes
		p.Subject.Shrink = func(c gen.Case, _ func(gen.Case) bool) (gen.Case, int) { return c, 0 }
		return p
	case x.typed:
		p.Statement = fmt.Sprintf("%s and %s have the same outcome in every context, at the type %s.", a.Name, b.Name, shared)
	}
	if mayHaveFunctions := !x.typed || shared.Has(infer.Arrow); mayHaveFunctions {
		needed, _ := needs(x.Fuel, a, b)
		x.Fuel, p.Cases = cmp.Or(x.Fuel, campaign.CaseFuel+4*needed), affordable(usualContexts, needed, a, b)
	} else {
		x.Fuel, x.MaxWidth = cmp.Or(x.Fuel, eval.DefaultFuel), cmp.Or(x.MaxWidth, prim.MaxWidth)
	}
	p.Check = x.check
	return p
}

func (x *contexts) subject() campaign.Subject[gen.Case] {
	d := x.either.Dialect
	excluded := x.excluded()
	config := kit.Config{Dialect: d, Without: excluded}
	if config.Dialect.Untyped = false; x.Pure {
		config.Without = excluded.With(ast.MatchExpr) // an argument's match might fail
	}
	generator, constants := &mlgen.Generator{Limits: kit.NewLimits(config)}, shrink.Literals(x.either.Body)
	allow := func(c gen.Case) bool {
		return x.typeError(c) == nil && testcase.Within(gen.Config{Dialect: d, Without: excluded}, c)
	}
	subject := testcase.Subject(gen.Config{}, []ast.Dialect{d}, shrink.Options{Allow: allow})
	subject.Generate = func(src *gen.Source, _ int) gen.Case {
		t := x.shared
		switch {
		case !x.typed && d.Untyped:
			t = guessType(src)
		case !t.Has(infer.Arrow):
			t = infer.T{} // the value itself shows all that there is
		}
		return gen.Case{Program: x.either.With(generator.Context((*kit.Source)(src), t, constants))}
	}
	load := subject.Load
	subject.Load = func(saved reports.Counterexample) (gen.Case, error) {
		saved.Set, saved.Untyped = d.Settings(), d.Untyped
		c, err := load(saved)
		if err == nil {
			err = x.typeError(c)
		}
		return c, err
	}
	return subject
}

// excluded returns the constructs that contexts do without.
func (x *contexts) excluded() (s ast.Constructs) {
	if !x.Pure {
		return s
	}
	s = s.With(ast.RaiseExpr, ast.HandleExpr, ast.Div.Construct(), ast.Mod.Construct(), ast.Head.Construct(), ast.Tail.Construct())
	if x.shared.Has(infer.Ref) {
		return s
	}
	return s.With(ast.NewRef.Construct(), ast.Deref.Construct(), ast.SetRef.Construct())
}

// typeError returns why a context cannot be applied to both sides, or nil.
func (x *contexts) typeError(c gen.Case) error {
	if !x.typed || infer.Check(fill(c, x.either)) == nil {
		return nil
	}
	return fmt.Errorf("the context is not a function that takes a value of type %s", x.shared)
}

// guessType returns that of a function of up to three arguments, for programs that have no type.
func guessType(src *gen.Source) infer.T {
	t := infer.T{}
	for i := range src.Intn(4) {
		t = infer.Make(infer.Arrow, gen.Pick(src, infer.Var(i+1), infer.Var(i+1), infer.Make(infer.Arrow, infer.Var(i+1), t)), t)
	}
	return t
}

func fill(context gen.Case, p *ast.Program) *ast.Program {
	return p.With(&ast.Apply{Fn: context.Program.Body.(ast.Expr), Arg: p.Body.(ast.Expr)})
}

func (x *contexts) check(probe *campaign.Probe, c gen.Case) campaign.Result {
	comparison := x.Comparison
	comparison.context = c.Program
	result := comparison.Of(probe, Side{x.a.Name, fill(c, x.a.Program)}, Side{x.b.Name, fill(c, x.b.Program)}, value.State{})
	return result.Also("", func(into *reports.Counterexample) {
		into.Message = "This function gives one outcome when applied to " + x.a.Name + ", and another when applied to " + x.b.Name + "."
		into.Listings = x.listings()
	})
}

func (x *contexts) differentTypes(*campaign.Probe, gen.Case) campaign.Result {
	return campaign.Fail("different types", func(into *reports.Counterexample) {
		ofA, _ := infer.Type(x.a.Program)
		ofB, _ := infer.Type(x.b.Program)
		into.Message = fmt.Sprintf("%s has type %s but %s has type %s, and no type is an instance of both.", x.a.Name, ofA, x.b.Name, ofB)
		into.Listings = x.listings()
	})
}

func (x *contexts) listings() []reports.Listing {
	return []reports.Listing{{Title: x.a.Name, Text: syntax.Print(x.a.Program)}, {Title: x.b.Name, Text: syntax.Print(x.b.Program)}}
}

// hasSmallLiterals reports whether no number in a context would explain a long run.
func hasSmallLiterals(context *ast.Program) bool {
	return !slices.ContainsFunc(shrink.Literals(context.Body), func(n value.Int) bool { return n.Width() > smallWidth })
}

// origin says what a run started from.
func (c Comparison) origin(start value.State) string {
	if c.context != nil {
		return "in the context " + syntax.PrintLine(c.context.Dialect.Lang, c.context.Body)
	}
	return "from " + start.String()
}
