package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// threads describes the parallel compositions of a case.
type threads struct {
	depth int // how many enclose the code under construction
	spent int // the nodes in those that are finished, counted once for each time that they run
}

// maxParallel bounds the nodes that run in parallel, and so the interleavings to explore.
const maxParallel = 34

func (b *Builder) parWeight() int {
	switch t := b.threads; {
	case t.depth > 0:
		return 25 / t.depth
	case b.Iterations > 4 || t.spent > maxParallel-10:
		return 0
	case t.spent == 0:
		return 220
	}
	return 30
}

// parallel emits a par whose sides share variables.
func (b *Builder) parallel(room int) {
	from, locked, writes := b.Here(), b.Locked, b.writes
	size := room
	if b.threads.depth == 0 {
		size = min(b.Share(room, 14), max((maxParallel-b.threads.spent)/b.Iterations, 9))
		b.writes = 0
	}
	b.threads.depth++
	defined := b.defined
	left := b.block(b.Between(2, size-3))
	defined, b.defined = b.defined, defined
	right := b.block(max(size-1-b.Spent(from), 2))
	b.defined |= defined
	if b.threads.depth--; b.threads.depth == 0 {
		b.threads.spent += b.Spent(from) * b.Iterations
		b.Locked = locked
		b.writes |= writes
	}
	left, right = kit.SwapOneIn(b.Source, 2, left, right)
	b.EmitNew(&ast.Par{Left: left, Right: right})
}
