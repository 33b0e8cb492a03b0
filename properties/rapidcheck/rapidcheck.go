// Package rapidcheck lets rapid make the choices of semprop's generators.
// It stands apart because importing rapid registers flags and links in testing.
package rapidcheck

import (
	"pgregory.net/rapid"

	"github.com/semprop/semprop/gen"
)

// Source returns choices that are drawn from t.
func Source(t *rapid.T) *gen.Source {
	// rapid favours the first numbers of a range, which would skew the
	// generators' weights, so each number that it draws is scrambled.
	// Zero stays zero: that is where rapid shrinks to, and the simplest choice.
	words := rapid.Uint64()
	return gen.FromFunc(func(n int) int {
		return int((words.Draw(t, "choice") * 0x9e3779b97f4a7c15 >> 16) % uint64(n))
	})
}
