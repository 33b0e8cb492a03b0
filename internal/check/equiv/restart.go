package equiv

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
)

type shrinker = func(c gen.Case, fails func(gen.Case) bool) (least gen.Case, runs int)

// withRestarts shrinks a few other failing cases too, and keeps the smallest result, since one
// descent may end in a local minimum. It is for when any witness will do, and runs are cheap.
func withRestarts(shrink shrinker, other func(k int) gen.Case) shrinker {
	const smallEnough, restarts, draws = 6, 4, 1000
	return func(c gen.Case, fails func(gen.Case) bool) (gen.Case, int) {
		least, runs := shrink(c, fails)
		for k, left := 0, restarts; k < draws && left > 0 && ast.Size(least.Program.Body) > smallEnough; k++ {
			runs++
			if start := other(k); fails(start) {
				another, more := shrink(start, fails)
				if ast.Size(another.Program.Body) < ast.Size(least.Program.Body) {
					least = another
				}
				runs += more
				left--
			}
		}
		return least, runs
	}
}
