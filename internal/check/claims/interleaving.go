package claims

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// These bound the configurations that are enumerated.
const (
	enumeratedConfigs        = 10_000
	enumeratedConfigsPerFuel = 0.05
)

func interleaving(s Setup) campaign.Checker {
	if !feature.Interleaving.In(s.Lang) {
		return nil
	}
	info := campaign.Info{Name: "interleaving",
		Statement: "The small-step outcomes are those of all the ways to interleave assignments and tests, and the big-step ones those of running each side whole."}
	// The generator's loops end on nearly every schedule, and those of mutants need not.
	return s.claim(info, func(probe *campaign.Probe, c gen.Case) campaign.Result {
		e := enumeration{joined: map[joint]ast.Stmt{}, perform: func(action ast.Stmt, from value.State) value.Outcome {
			return s.BigStep.Run(c.Program.With(action), from, probe.Budget())
		}}
		if result := e.matches(probe, c, s.SmallStep); !result.Held() {
			return result
		}
		e.wholeSides = true
		return e.matches(probe, c, s.BigStep)
	}, mutants(10, sameDialect))
}

// matches checks that a semantics gives the outcomes of the enumeration, and no others.
func (e enumeration) matches(probe *campaign.Probe, c gen.Case, by semantics.Semantics) campaign.Result {
	got := by.Outcomes(c.Program, c.State, probe.Budget())
	if !e.wholeSides { // a case is counted once
		probe.Ran(got.Typical())
	}
	if !got.Known() {
		return undecided(got.Typical())
	}
	want := e.outcomes(c, allowance(probe, enumeratedConfigs, enumeratedConfigsPerFuel))
	kind := "missing outcome"
	switch {
	case !want.Known():
		return undecided(want.Typical())
	case got.Within(want) != semantics.Agree:
		kind = "impossible outcome"
	case want.Within(got) == semantics.Agree:
		return campaign.Holds()
	}
	return campaign.Differ(kind, func(into *reports.Counterexample) {
		into.Runs = []reports.Run{{By: "interleavings", Outcome: want.String()}, {By: by.Name, Outcome: got.String()}}
		into.Difference = semantics.Difference(want, got)
	})
}

// enumeration interleaves a program's actions without any of the small-step rules.
// What is left of a program is a statement, or nil if nothing is.
type enumeration struct {
	// perform runs one assignment or assertion.
	perform func(ast.Stmt, value.State) value.Outcome
	// joined makes equal remainders one node, so that they compare by address.
	joined map[joint]ast.Stmt
	// wholeSides keeps only the schedules in which one side of a par ends before the other starts.
	wholeSides bool
}

type joint struct {
	first, second ast.Stmt
	parallel      bool
}

// move is the outcome of one action, and what is left to run if that is normal.
type move struct {
	value.Outcome
	rest ast.Stmt
}

func (e enumeration) join(j joint) ast.Stmt {
	switch {
	case j.first == nil:
		return j.second
	case j.second == nil:
		return j.first
	case e.joined[j] != nil:
	case j.parallel:
		e.joined[j] = &ast.Par{Left: j.first, Right: j.second}
	default:
		e.joined[j] = &ast.Seq{First: j.first, Second: j.second}
	}
	return e.joined[j]
}

// moves returns a move for each thread of s.
func (e enumeration) moves(s ast.Stmt, from value.State) []move {
	inside := func(part ast.Stmt, around func(rest ast.Stmt) joint) []move {
		moves := e.moves(part, from)
		for i := range moves {
			moves[i].rest = e.join(around(moves[i].rest))
		}
		return moves
	}
	branch := func(test ast.Expr, then, otherwise ast.Stmt) []move {
		if o := e.perform(&ast.Assert{Test: test}, from); o.Error != "abort" {
			return []move{{o, then}}
		}
		return []move{{value.Outcome{State: from}, otherwise}}
	}
	switch s := s.(type) {
	case *ast.Seq:
		return inside(s.First, func(rest ast.Stmt) joint { return joint{rest, s.Second, false} })
	case *ast.Par:
		if e.wholeSides {
			return append(e.moves(e.join(joint{s.Left, s.Right, false}), from), e.moves(e.join(joint{s.Right, s.Left, false}), from)...)
		}
		return append(inside(s.Left, func(rest ast.Stmt) joint { return joint{rest, s.Right, true} }),
			inside(s.Right, func(rest ast.Stmt) joint { return joint{s.Left, rest, true} })...)
	case *ast.If:
		return branch(s.Test, s.Then, s.Else)
	case *ast.While:
		return branch(s.Test, e.join(joint{s.Body, s, false}), nil)
	}
	return []move{{e.perform(s, from), nil}}
}

// outcomes searches depth first. To meet a configuration that is still on the path is to diverge.
func (e enumeration) outcomes(c gen.Case, room int) (found semantics.Outcomes) {
	type configuration struct {
		rest  ast.Stmt
		state string
	}
	type visit struct {
		configuration
		untried []move
	}
	add := func(o value.Outcome) {
		if !slices.ContainsFunc(found, o.Equal) {
			found = append(found, o)
		}
	}
	// A run gives every variable of the program its starting value, even in a branch that is not taken.
	body := c.Program.Body.(ast.Stmt)
	start := e.perform(&ast.If{Test: &ast.Bool{}, Then: body, Else: &ast.Skip{}}, c.State)
	onPath := map[configuration]bool{} // false once all that follows is searched
	for path := []visit{{untried: []move{{start, body}}}}; len(path) > 0; {
		last := &path[len(path)-1]
		if len(last.untried) == 0 {
			onPath[last.configuration], path = false, path[:len(path)-1]
			continue
		}
		m := last.untried[0]
		last.untried = last.untried[1:]
		next := configuration{m.rest, m.State.String()}
		switch cycles, seen := onPath[next]; {
		case m.Kind != value.Normal || m.rest == nil:
			add(m.Outcome)
		case cycles:
			add(value.Outcome{Kind: value.Diverges})
		case len(onPath) > room:
			return append(found, value.Outcome{Kind: value.Unknown, Limit: "configurations"})
		case !seen:
			onPath[next], path = true, append(path, visit{next, e.moves(m.rest, m.State)})
		}
	}
	return found
}
