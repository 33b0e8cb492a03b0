// Package claims holds the properties that "semprop check" knows.
package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
)

// catalogue lists the properties in the order of the report. Each gives nil
// for a language that it does not apply to.
var catalogue = []func(Setup) campaign.Checker{
	determinism,
	bigSmall,
	interleaving,
	machineAgrees,
	denotation,
	leastFixpoint,
	sequenceSteps,
	hoareSound,
	hoareWP,
	lawsHold,
	coincidence,
	mlCoincidence,
	typeSafety,
	byName,
	roundTrip,

	// The false claims.
	parIsDeterministic,
	bigStepInterleaves,
	guardMotion,
	forwardAssignment,
	ordersAgree,
	noValueRestriction,
}

// For returns the properties that apply to a language.
func For(s Setup) []campaign.Checker {
	var checkers []campaign.Checker
	for _, build := range catalogue {
		if checker := build(s); checker != nil {
			checkers = append(checkers, checker)
		}
	}
	return checkers
}

// Select returns the properties of some languages that have one of the names, or all if none is given.
func Select(setups []Setup, names []string) ([]campaign.Checker, error) {
	var chosen []campaign.Checker
	var known, langs []string
	for _, s := range setups {
		langs = append(langs, s.Lang.String())
		for _, checker := range For(s) {
			name := checker.About().Name
			if !slices.Contains(known, name) {
				known = append(known, name)
			}
			if len(names) == 0 || slices.Contains(names, name) {
				chosen = append(chosen, checker)
			}
		}
	}
	for _, name := range names {
		switch list := strings.Join(known, ", "); {
		case slices.Contains(known, name):
		case len(setups) == len(ast.Langs()):
			return nil, fmt.Errorf("unknown property %q: the properties are %s", name, list)
		default:
			return nil, fmt.Errorf("no property %q for %s: the properties are %s", name, strings.Join(langs, ", "), list)
		}
	}
	return chosen, nil
}
