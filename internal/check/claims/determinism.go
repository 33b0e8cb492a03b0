package claims

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/smallstep"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// configuration is a small-step run under way, as smallstep.Configuration presents one.
type configuration interface {
	fmt.Stringer
	Final() bool
	Outcome() value.Outcome
	Step() string
	Successors() [][]string
}

// stepper gives the first configuration of a run.
type stepper func(*ast.Program, value.State, eval.Options) configuration

// smallSteps is for the dialects that smallstep supports.
func smallSteps(p *ast.Program, start value.State, o eval.Options) configuration {
	c, err := smallstep.Start(p, start, o)
	if err != nil {
		panic(err)
	}
	return c
}

// ruleSearch holds the two ways of trying all the rules.
type ruleSearch struct {
	start       stepper
	derivations func(*ast.Program, value.State, eval.Options) bigstep.Census
}

// A step is searched from the root, so it costs as many rules as it is deep. These bound their sum over a run.
const (
	searchedRules        = 30_000
	searchedRulesPerFuel = 5
)

func determinism(s Setup) campaign.Checker {
	return s.determinism(ruleSearch{smallSteps, bigstep.Derivations})
}

func (s Setup) determinism(search ruleSearch) campaign.Checker {
	if feature.Interleaving.In(s.Lang) {
		return nil
	}
	return s.claim(campaign.Info{
		Name:      "determinism",
		Statement: "Until a run is over, just one small step can be taken, and no program has two big-step derivations.",
		Cases:     costlyCases,
	}, search.check)
}

func parIsDeterministic(s Setup) campaign.Checker {
	return s.falseClaim(ast.ParLang, "par-deterministic", "A configuration of par has at most one successor.",
		func(probe *campaign.Probe, c gen.Case) campaign.Result { return oneSuccessor(smallSteps, probe, c) })
}

func (search ruleSearch) check(probe *campaign.Probe, c gen.Case) campaign.Result {
	census := search.derivations(c.Program, c.State, probe.Budget())
	if conflict := census.Conflict; conflict != nil {
		return campaign.Failf(count(len(conflict.Rules), "big-step rule"), "the rules that apply to %s are [%s]",
			syntax.PrintLine(c.Program.Dialect.Lang, conflict.Term), strings.Join(conflict.Rules, ", "))
	}
	if smallstep.Supports(c.Program.Dialect) == nil {
		return oneSuccessor(search.start, probe, c)
	}
	return holdsIfComplete(probe, census.Outcomes[0])
}

// oneSuccessor tries all the rules at each step. It also checks that the step
// which a run finds from its focus is the one that they find from the root.
func oneSuccessor(start stepper, probe *campaign.Probe, c gen.Case) campaign.Result {
	config := start(c.Program, c.State, probe.Budget())
	room := allowance(probe, searchedRules, searchedRulesPerFuel)
	for steps := 0; !config.Final(); steps++ {
		if room < 0 {
			probe.Ran(config.Outcome())
			return campaign.PastLimit("steps searched")
		}
		successors := config.Successors()
		if len(successors) != 1 {
			return campaign.Failf(count(len(successors), "successor"), "after %d steps, %s steps by %v", steps, config, successors)
		}
		rules := successors[0]
		room -= len(rules)
		if taken := config.Step(); taken != rules[len(rules)-1] {
			return campaign.Failf("step outside the rules", "step %d is by %s, but the rules derive %v", steps+1, taken, rules)
		}
	}
	return holdsIfComplete(probe, config.Outcome())
}

// holdsIfComplete is the result for a run in which nothing was wrong. One that was cut short is undecided.
func holdsIfComplete(probe *campaign.Probe, o value.Outcome) campaign.Result {
	if probe.Ran(o); o.Kind == value.Unknown {
		return undecided(o)
	}
	return campaign.Holds()
}

// count names a failure to have exactly one of something.
func count(n int, thing string) string {
	if n == 0 {
		return "no " + thing
	}
	return "several " + thing + "s"
}
