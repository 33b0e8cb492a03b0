// Package cause tells one fault from another, in programs of the built-in languages.
//
// A fault is known by its triggers. An exact trigger is one kind of evaluation, such as "div negative",
// that has been seen to fail in a program of its own. Any other fault has the constructs of its least
// example, such as "with call declare", or in a script the parts that must touch or how they nest.
// A failure is a known fault's if it goes away with that fault's triggers.
package cause

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/static"
)

// Programs is the campaign.Causes of programs.
type Programs struct {
	// Allow, if not nil, says which cases may be checked.
	Allow func(gen.Case) bool
	// Names, if not empty, are the only names that variables may have.
	Names []ast.Name
}

func (p Programs) valid(c gen.Case) bool {
	return static.Check(c.Program) == nil && (p.Allow == nil || p.Allow(c))
}

const (
	// withPrefix starts a trigger that lists constructs.
	withPrefix = "with "
	// negativeLiteral is the trigger of a number below zero in the text or the starting state.
	negativeLiteral = "negative literal"
	// anyWidth joins faults that a wide number brings out by itself, whichever width each was shrunk to.
	anyWidth = "wide number"
	bitsForm = "number of %d bits"
)

// known is some triggers, each under its text up to the colon before the family of its failures.
type known struct {
	exact map[string]string
	// bits, if not 0, is the least width of a number that is a trigger, which is widthTrigger.
	bits         int
	widthTrigger string
	// constructs has the lists of constructs.
	constructs []string
	nests      []string
	// edges and broken have the trigger of each pattern of edges that is to be cut, and of each group that is to go.
	edges  map[string]string
	broken map[string]string
}

func parse(triggers []string) known {
	k := known{exact: map[string]string{}}
	var edges []string
	for _, trigger := range triggers {
		var bits int
		key, _, _ := strings.Cut(trigger, ":")
		switch n, _ := fmt.Sscanf(key, bitsForm, &bits); {
		case n == 1 && (k.bits == 0 || bits < k.bits):
			k.bits, k.widthTrigger = bits, trigger
		case strings.HasPrefix(key, withPrefix):
			k.constructs = append(k.constructs, trigger)
		case strings.HasPrefix(key, nestsPrefix):
			k.nests = append(k.nests, trigger)
		case strings.HasPrefix(key, edgesPrefix):
			edges = append(edges, trigger)
		case k.exact[key] == "":
			k.exact[key] = trigger
		}
	}
	k.edges, k.broken = patternsToCut(edges), brokenGroups(edges, k.nests)
	k.nests = worthRemoving(k.nests)
	return k
}

// Provokes reports whether a case has one of the exact triggers, or those of a fault of a script.
func (Programs) Provokes(c gen.Case, triggers []string) bool {
	k := parse(triggers)
	if k.provokesInScript(c) {
		return true
	}
	_, met := k.removeExact(c)
	// A failure that is shrunk to nothing would pass for a fault whose least example has no construct.
	return met != "" || slices.ContainsFunc(k.constructs, isEmptyList) && len(essentials(c.Program)) == 0
}

func isEmptyList(trigger string) bool {
	key, _, _ := strings.Cut(trigger, ":")
	return key == withPrefix
}

// Avoid removes the exact triggers from a case, or if it has none then a construct of each list that it has all of.
func (p Programs) Avoid(c gen.Case, triggers []string) campaign.Avoided[gen.Case] {
	// What is put in the place of one trigger may bring in another.
	const mostRounds = 8
	k, avoided := parse(triggers), campaign.Avoided[gen.Case]{Exact: true, Costly: feature.Output.In(c.Program.Dialect.Lang)}
	if k.exact[oddName] != "" {
		if renamed, odd := p.WithPlainNames(c); len(odd) > 0 {
			c, avoided.Met = renamed, oddName
		}
	}
	c, inScript := p.avoidInScript(c, k)
	avoided.Met = cmp.Or(avoided.Met, inScript)
	for range mostRounds {
		next, met := k.removeExact(c)
		if met == "" {
			if next, met = p.removeConstructs(c, k.constructs); met != "" {
				avoided.Met, avoided.Exact = met, false
			}
		}
		switch {
		case met == "" && avoided.Met != "" && p.valid(c):
			avoided.Case = &c
			return avoided
		case met == "":
			return avoided
		case avoided.Met == "":
			avoided.Met = met
		}
		if c = next; c.Program == nil {
			break
		}
	}
	return avoided
}

// Triggers returns those of a least failing case.
func (p Programs) Triggers(least gen.Case, check func(gen.Case) campaign.Result) []string {
	if renamed, odd := p.WithPlainNames(least); len(odd) > 0 && check(renamed).Held() {
		return []string{oddName}
	}
	alone := isolator{Programs: p, dialect: least.Program.Dialect, check: check}
	// A check that fails on the plainest program, or says nothing of it, has nothing to tell of an expression.
	if alone.try(ast.Int(1)).Held() {
		if triggers := alone.triggers(least); triggers != nil {
			return triggers
		}
	}
	if feature.Output.In(least.Program.Dialect.Lang) {
		return p.scriptTriggers(least, check)
	}
	trigger := withPrefix + strings.Join(essentials(least.Program), " ")
	if family := check(least).Family(); slices.Contains([]string{"crash", "panic"}, family) && !mayRaise(least.Program) {
		trigger += ": " + family
	}
	return []string{trigger}
}
