package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// lexicalML returns s with only the dialects of ml under static scope. Under dynamic scope these claims are false.
func (s Setup) lexicalML() Setup {
	return s.Where(func(d ast.Dialect) bool { return feature.Functional.In(d.Lang) && d.Scope == ast.Static })
}

func byName(s Setup) campaign.Checker {
	info := campaign.Info{Name: "by-name", Statement: "Without effects, call by name reaches any value that call by value does.", Cases: costlyCases}
	return s.lexicalML().claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		eager, lazy := c.Program.Dialect, c.Program.Dialect
		eager.Call, lazy.Call = ast.ByValue, ast.ByName
		if !isPure(c) {
			return campaign.Discard()
		}
		if o := s.reference().Run(c.Program.In(eager), c.State, probe.Budget()); o.Kind == value.Unknown {
			return undecided(o)
		} else if o.Kind != value.Normal {
			return campaign.Discard()
		}
		return equiv.Comparison{Semantics: s.reference()}.Of(probe,
			equiv.Side{Name: "call=value", Program: c.Program.In(eager)}, equiv.Side{Name: "call=name", Program: c.Program.In(lazy)}, c.State)
	}, purePrograms)
}

func purePrograms(s Setup, subject *campaign.Subject[gen.Case]) {
	*subject = testcase.Subject(gen.Config{Size: s.Size, Without: effectful}, s.Dialects, shrink.Options{Allow: isPure})
}

// effectful leaves raising out: a program that ends normally without a handler has raised nothing.
var effectful = ast.Constructs{}.With(ast.NewRef.Construct(), ast.Deref.Construct(), ast.SetRef.Construct(), ast.HandleExpr)

func isPure(c gen.Case) bool {
	_, uses := testcase.Measure(c)
	return uses.Without(effectful) == uses
}

// The coincidence of ml rebinds at most this many names, at about this many places of a program.
const (
	reboundNames = 12
	reboundSites = 32
)

func mlCoincidence(s Setup) campaign.Checker {
	info := campaign.Info{Name: "coincidence", Statement: "Only the free variables of an expression matter to it.", Cases: costlyCases}
	return s.lexicalML().claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		rebound := rebindTheRest(c.Program)
		return equiv.Comparison{Semantics: s.reference()}.Of(probe,
			equiv.Side{Name: "as it is", Program: c.Program}, equiv.Side{Name: "with other names rebound", Program: rebound}, c.State,
		).Also("", func(into *reports.Counterexample) {
			into.Listings = []reports.Listing{{Title: "with other names rebound", Text: syntax.Print(rebound)}}
		})
	})
}

// rebindTheRest puts "let x = () in" around subexpressions, for each name x of the program that is not free in them.
func rebindTheRest(p *ast.Program) *ast.Program {
	var names []ast.Name
	for n := range ast.All(p.Body) {
		if v, ok := n.(*ast.Var); ok && len(names) < reboundNames && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
	}
	every, count := 1+ast.Size(p.Body)/reboundSites, 0
	return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		// A function of a let rec has to stay one, and nothing can matter to a literal.
		switch n.(type) {
		case *ast.Fun, *ast.Number, *ast.Bool, *ast.Unit, *ast.Nil:
			return n
		}
		if count++; count%every != 0 {
			return n
		}
		e, free := n.(ast.Expr), ast.FreeVars(n)
		for _, name := range names {
			if !slices.Contains(free, name) {
				e = &ast.Let{Name: name, Value: &ast.Unit{}, Body: e}
			}
		}
		return e
	}))
}
