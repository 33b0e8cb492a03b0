package testcase

import (
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
)

// Within reports whether a case keeps to the constructs and the numbers that a generator's Config allows.
func Within(config gen.Config, c gen.Case) bool {
	limits := style.Style{Without: config.Without, Width: config.Width}
	return limits.Allows(c)
}
