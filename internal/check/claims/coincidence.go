package claims

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

func coincidence(s Setup) campaign.Checker {
	if !s.Lang.HasGlobals() {
		return nil
	}
	info := campaign.Info{Name: "coincidence", Statement: "Only the variables that a program reads matter, and only those that it assigns change."}
	reference := s.reference()
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		read, assigned := effects(c.Program)
		varied := varyUnread(c, read)
		outcomes := reference.Outcomes(c.Program, c.State, probe.Budget())
		others := reference.Outcomes(c.Program, varied, probe.Budget())
		probe.Ran(outcomes.Typical())
		if !outcomes.Known() || !others.Known() {
			return undecided(outcomes.Typical(), others.Typical())
		}
		for name, before := range varied.All() {
			changed := func(o value.Outcome) bool {
				return o.Ended() && !o.State.Int(name).Equal(varied.Int(name).Wrap(c.Program.Dialect.Width))
			}
			if !assigned[name] && slices.ContainsFunc(others, changed) {
				return campaign.Failf("unassigned variable changed", "from %s it gives %s, but nothing assigns %s, which was %s", varied, others, name, before)
			}
		}
		// Whether the other variables keep their starting values is no sign of a fault.
		a, b := restrict(outcomes, read), restrict(others, read)
		if a.Within(b) == semantics.Agree && b.Within(a) == semantics.Agree {
			return campaign.Holds()
		}
		return campaign.Fail("unread variable matters", func(into *reports.Counterexample) {
			into.Runs = []reports.Run{
				{By: fmt.Sprint("from ", c.State), Outcome: outcomes.String()},
				{By: fmt.Sprint("from ", varied), Outcome: others.String()},
			}
			into.Difference = semantics.Difference(a, b)
		})
	})
}

// effects returns the globals that p may read, and the variables that it may assign.
func effects(p *ast.Program) (read, assigned map[ast.Name]bool) {
	read, assigned = map[ast.Name]bool{}, map[ast.Name]bool{}
	free := ast.FreeVars(p.Body)
	for n := range ast.All(p.Body) {
		switch n := n.(type) {
		case *ast.Var:
			read[n.Name] = slices.Contains(free, n.Name)
		case *ast.Assign:
			assigned[n.Name] = true
		case *ast.Declare: // at the top level, it hides the global
			assigned[n.Name] = true
		case *ast.Call: // an argument may be passed by reference
			for _, arg := range n.Args {
				if v, ok := arg.(*ast.Var); ok {
					assigned[v.Name] = true
				}
			}
		}
	}
	return read, assigned
}

// varyUnread changes every variable that the program does not read: those that
// it only assigns, those that it declares for itself, and one that it never names.
func varyUnread(c gen.Case, read map[ast.Name]bool) value.State {
	names := []ast.Name{"unmentioned"}
	for n := range ast.All(c.Program.Body) {
		if assign, ok := n.(*ast.Assign); ok {
			names = append(names, assign.Name)
		}
		names = append(names, scope.VariablesBound(n)...)
	}
	state := c.State
	for _, name := range names {
		if !read[name] {
			state = state.With(name, value.Of(c.State.Int(name).Add(value.NewInt(7))))
		}
	}
	return state
}

func restrict(outcomes semantics.Outcomes, names map[ast.Name]bool) semantics.Outcomes {
	restricted := slices.Clone(outcomes)
	for i, o := range outcomes {
		restricted[i].State = o.State.Only(func(name ast.Name) bool { return names[name] })
	}
	return restricted
}
