package product

import (
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/value"
)

// Products yields the interleavings that the runs from some starting states suggest, the likeliest first.
func (p *Pair) Products(ctx context.Context, starts []value.State) iter.Seq[Product] {
	return func(yield func(Product) bool) {
		for queue := [][]int{nil}; len(queue) > 0; queue = queue[1:] {
			a := &aligner{Pair: p, decisions: decisions{given: queue[0]}, parts: map[*ast.While][2]Part{}, lent: map[*ast.While]bool{}}
			if !yield(a.product(runs{ctx, p.dialect, starts})) {
				return
			}
			queue = append(queue, a.alternatives...)
		}
	}
}

func (a *aligner) product(at runs) Product {
	body := ast.Sequence(a.prologue, a.align(todo{ast.Statements(a.programs[0]), ast.Statements(a.programs[1])}, at.after(a.prologue)))
	p := Product{Triple: a.assumed.Before(a.dialect, body, a.Goal)}
	live := assertion.LiveAtLoops(assertion.Whole(p.Triple))
	for _, loop := range assertion.Find[*ast.While](body) {
		p.Loops = append(p.Loops, Loop{loop, a.parts[loop], assertion.Union(live[loop], a.fixed, slices.Collect(maps.Values(a.counters)))})
	}
	return p
}

// decisions follows a list of choices, then takes the first way each time, and notes the lists that would take another.
type decisions struct {
	given, made  []int
	alternatives [][]int
}

func (d *decisions) choose(ways []func() ast.Stmt) func() ast.Stmt {
	choice := 0
	if len(d.made) < len(d.given) {
		choice = d.given[len(d.made)]
	} else {
		for other := 1; other < len(ways); other++ {
			d.alternatives = append(d.alternatives, append(slices.Clip(d.made), other))
		}
	}
	d.made = append(d.made, choice)
	return ways[choice]
}
