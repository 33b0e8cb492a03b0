// Package shrink turns a failing case into the simplest one that still fails.
//
//   - Case takes a program and its starting state, in any of the built-in languages.
//   - Numbers takes the input of a fixed program.
//   - Choices takes a case of any type, given its generator.
//   - Minimize takes a case of any type, given its simpler neighbours.
package shrink

import "slices"

// Minimize walks from start, which is taken to fail, to a failing case none of whose simpler neighbours
// fails, and returns it with the number of calls of fails: at most DefaultMaxRuns. It tries no two cases of one key.
func Minimize[T any](start T, simpler func(T) []T, keyOf func(T) string, fails func(T) bool) (least T, runs int) {
	seen := map[string]bool{keyOf(start): true}
	least = start
	// The candidates before the last success are like ones that have just
	// passed, so they wait until the later ones are used up.
	for resume := 0; ; {
		candidates := simpler(least)
		candidates = candidates[min(resume, len(candidates)):]
		found := slices.IndexFunc(candidates, func(candidate T) bool {
			key := keyOf(candidate)
			if seen[key] || runs == DefaultMaxRuns {
				return false
			}
			seen[key] = true
			runs++
			return fails(candidate)
		})
		switch {
		case found >= 0:
			least, resume = candidates[found], resume+found
		case resume > 0:
			resume = 0
		default:
			return least, runs
		}
	}
}
