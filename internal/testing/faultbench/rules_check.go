package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/semprop/semprop/reports"
)

// rulesEngine is the Lang of a fault in the engine for rules files, which a check of the built-in languages never runs.
const rulesEngine = "rules"

// unpatchedReports keeps what the unpatched command makes of each rules file on each seed.
var unpatchedReports = map[rulesCheck]reports.Report{}

type rulesCheck struct {
	file string
	seed uint64
}

func (c rulesCheck) arguments() []string {
	return []string{"check", c.file, "--format", "json", "--seed", strconv.FormatUint(c.seed, 10)}
}

// checkRulesByDefault runs "semprop check FILE" on each example, until the patch changes the verdict on a claim.
func checkRulesByDefault(ctx context.Context, binary string, seed uint64, cache string) (*find, error) {
	root, err := moduleRoot(ctx)
	if err != nil {
		return nil, err
	}
	unpatched, err := goBuild(ctx, root, "./cmd/semprop", cache)
	if err != nil {
		return nil, err
	}
	files, _ := filepath.Glob(filepath.Join(root, "examples", "rules", "*.rules"))
	var found find
	for _, file := range files {
		check := rulesCheck{file, seed}
		want, known := unpatchedReports[check]
		if !known {
			if want, _, err = reportOf(ctx, unpatched, check.arguments()); err != nil {
				return nil, fmt.Errorf("without the patch: %w", err)
			}
			unpatchedReports[check] = want
		}
		got, spent, err := reportOf(ctx, binary, check.arguments())
		found.Lang, found.Finding = filepath.Base(file), found.Finding+spent
		if err != nil {
			return nil, fmt.Errorf("%s: %w", found.Lang, err)
		}
		for _, p := range got.Properties {
			if !slices.ContainsFunc(want.Properties, func(q reports.Property) bool { return q.Name == p.Name && q.Verdict == p.Verdict }) {
				if found.Property = fmt.Sprintf("%s (%s)", p.Name, p.Verdict); len(p.Counterexamples) > 0 {
					found.Counterexample = p.Counterexamples[0]
				}
				return &found, nil
			}
		}
	}
	return nil, nil
}
