package campaign

import (
	"slices"

	"github.com/semprop/semprop/reports"
)

func (j *job) coverage() []reports.Coverage {
	if j.expected == nil {
		j.expected = new(firedRules)
		for t, table := range j.info.Rules {
			for i, rule := range table.Rules {
				if len(table.Dialects) == 0 || slices.ContainsFunc(table.Dialects, rule.Applies) {
					j.expected[t].Add(uint8(i))
				}
			}
		}
	}
	covered := make([]reports.Coverage, len(j.info.Rules))
	for t, table := range j.info.Rules {
		covered[t].Semantics = table.Semantics
		for i, rule := range table.Rules {
			if j.fired[t].Has(uint8(i)) {
				covered[t].Fired = append(covered[t].Fired, rule.Name)
			} else if j.expected[t].Has(uint8(i)) {
				covered[t].Unfired = append(covered[t].Unfired, rule.Name)
			}
		}
	}
	return covered
}

// MergeCoverage returns the coverage of two sets of cases together.
func MergeCoverage(a, b []reports.Coverage) []reports.Coverage {
	merged := slices.Clone(a)
	for _, more := range b {
		i := slices.IndexFunc(merged, func(c reports.Coverage) bool { return c.Semantics == more.Semantics })
		if i < 0 {
			i, merged = len(merged), append(merged, reports.Coverage{Semantics: more.Semantics})
		}
		c := &merged[i]
		c.Fired = union(c.Fired, more.Fired)
		c.Unfired = slices.DeleteFunc(union(c.Unfired, more.Unfired), func(rule string) bool {
			_, fired := slices.BinarySearch(c.Fired, rule)
			return fired
		})
	}
	return merged
}

func union(a, b []string) []string {
	all := append(append([]string{}, a...), b...)
	slices.Sort(all)
	return slices.Compact(all)
}
