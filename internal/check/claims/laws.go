package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/gen/mutate"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// law is an equation between phrases. Rewrite gives the right side for a node
// that fits the left, and otherwise nil.
type law struct {
	name    string
	rewrite func(ast.Node) ast.Node
}

// Each law is tried in at most this many places of a program.
const sitesPerLaw = 3

func lawsHold(s Setup) campaign.Checker {
	info := campaign.Info{Name: "laws", Cases: costlyCases,
		Statement: "The laws of equivalence hold wherever in a program they are applied, and the operators on integers are as defined."}
	equivalences := checkLaws(equiv.Comparison{Semantics: s.reference()},
		law{"loop unfolding", unfoldLoop},
		law{"associativity of ;", associate},
		law{"if distributed over ;", distributeIf},
		law{"let as application", letAsApplication},
		law{"op= as an assignment", expandUpdate},
	)
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		if result := operatorsAsDefined(probe, c); result.Failed() {
			return result
		}
		return equivalences(probe, c)
	})
}

func guardMotion(s Setup) campaign.Checker {
	return s.falseClaim(ast.Imp, "guard-motion", "A statement can move past the guard of the if that follows it.",
		checkLaws(equiv.Comparison{Semantics: s.reference(), IgnoreErrorState: true}, law{"moving past a guard", moveIntoIf}))
}

// while b do s  =  if b then (s; while b do s) else skip,  unless s breaks or continues
func unfoldLoop(n ast.Node) ast.Node {
	if loop, ok := n.(*ast.While); ok && !jumpsOut(loop.Body) {
		return &ast.If{Test: loop.Test, Then: ast.Sequence(loop.Body, loop), Else: &ast.Skip{}}
	}
	return nil
}

// jumpsOut reports whether n has a break or a continue that is in no loop of its own.
func jumpsOut(n ast.Node) bool {
	switch n.(type) {
	case *ast.Break, *ast.Continue:
		return true
	case *ast.While, *ast.For, ast.Expr:
		return false
	}
	return slices.ContainsFunc(ast.AppendChildren(nil, n), jumpsOut)
}

// x op= e  =  x = x op e,  for a variable x
func expandUpdate(n ast.Node) ast.Node {
	if s, ok := n.(*ast.Update); ok && s.Compound {
		if x, ok := s.Target.(*ast.Var); ok {
			return &ast.Assign{Name: x.Name, Value: &ast.Binary{Op: s.Op, Left: x, Right: s.Value}}
		}
	}
	return nil
}

// a; (b; c)  =  (a; b); c
func associate(n ast.Node) ast.Node {
	if outer, ok := n.(*ast.Seq); ok {
		if inner, ok := outer.Second.(*ast.Seq); ok {
			return ast.Sequence(ast.Sequence(outer.First, inner.First), inner.Second)
		}
	}
	return nil
}

// (if b then s else t); u  =  if b then (s; u) else (t; u)
func distributeIf(n ast.Node) ast.Node {
	if seq, ok := n.(*ast.Seq); ok && !declares(seq.Second) {
		if choice, ok := seq.First.(*ast.If); ok {
			return &ast.If{Test: choice.Test, Then: ast.Sequence(choice.Then, seq.Second), Else: ast.Sequence(choice.Else, seq.Second)}
		}
	}
	return nil
}

// declares reports whether s ends in a declaration, which would leave the final state if s moved into a branch.
func declares(s ast.Stmt) bool {
	parts := ast.Statements(s)
	switch parts[len(parts)-1].(type) {
	case *ast.Declare, *ast.Define, *ast.Procs:
		return true
	}
	return false
}

// let x = v in e  =  (fun x -> e) v
func letAsApplication(n ast.Node) ast.Node {
	if let, ok := n.(*ast.Let); ok {
		return &ast.Apply{Fn: &ast.Fun{Param: let.Name, Body: let.Body}, Arg: let.Value}
	}
	return nil
}

// u; (if b then s else t)  ≠  if b then (u; s) else (u; t), since u may change b
func moveIntoIf(n ast.Node) ast.Node {
	if seq, ok := n.(*ast.Seq); ok {
		if choice, ok := seq.Second.(*ast.If); ok {
			return &ast.If{Test: choice.Test, Then: ast.Sequence(seq.First, choice.Then), Else: ast.Sequence(seq.First, choice.Else)}
		}
	}
	return nil
}

// checkLaws applies each law to one phrase at a time, and runs the whole
// program. So it also checks that equivalence is a congruence.
func checkLaws(comparison equiv.Comparison, laws ...law) checkFunc {
	return func(probe *campaign.Probe, c gen.Case) campaign.Result {
		result, comparison := campaign.Discard(), comparison
		comparison.Semantics = comparison.Semantics.Remembering(c.Program, c.State, probe.Budget())
		for _, l := range laws {
			for _, rewritten := range l.applications(c.Program) {
				result = comparison.Of(probe,
					equiv.Side{Name: "before", Program: c.Program}, equiv.Side{Name: "after", Program: rewritten}, c.State)
				if !result.Held() {
					return result.Also(l.name+": ", func(into *reports.Counterexample) {
						into.Listings = []reports.Listing{{Title: "rewritten", Text: syntax.Print(rewritten)}}
					})
				}
			}
		}
		return result
	}
}

// applications returns p with one phrase rewritten, for each of the first few that fit the law.
func (l law) applications(p *ast.Program) (programs []*ast.Program) {
	for n := range ast.All(p.Body) {
		if rewritten := l.rewrite(n); rewritten != nil {
			if programs = append(programs, mutate.Replace(p, n, rewritten)); len(programs) == sitesPerLaw {
				break
			}
		}
	}
	return programs
}
