// Package shrink turns a failing case into the simplest one that still fails.
//
//   - Case takes a program and its starting state, in any of the built-in languages.
//   - Numbers takes the input of a fixed program.
//   - Choices takes a case of any type, given its generator.
//   - Minimize takes a case of any type, given its simpler neighbours.
package shrink

import "iter"

// Space describes the cases of a type.
type Space[T any] struct {
	// Candidates yields cases simpler than its argument, the boldest first.
	Candidates func(T) iter.Seq[T]
	// Key is equal for two cases only if they are the same.
	Key func(T) string
}

// Minimize walks from start, which is taken to fail, to a failing case none of
// whose candidates fails, and returns it with the number of calls of fails.
// It tries no case twice, and stops early after maxRuns calls.
func Minimize[T any](start T, s Space[T], maxRuns int, fails func(T) bool) (least T, runs int) {
	if maxRuns <= 0 {
		maxRuns = DefaultMaxRuns
	}
	seen := map[string]bool{s.Key(start): true}
	least = start
	// The candidates before the last success are like ones that have just
	// passed, so they wait until the later ones are used up.
	for resume := 0; ; {
		index, found := -1, false
		for candidate := range s.Candidates(least) {
			if index++; index < resume {
				continue
			}
			key := s.Key(candidate)
			if seen[key] {
				continue
			}
			if runs == maxRuns {
				return least, runs
			}
			seen[key] = true
			runs++
			if found = fails(candidate); found {
				least = candidate
				break
			}
		}
		switch {
		case found:
			resume = index
		case resume > 0:
			resume = 0
		default:
			return least, runs
		}
	}
}
