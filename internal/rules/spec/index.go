package spec

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/term"
)

// An index looks no deeper into a term than this.
const maxIndexDepth = 3

// Index rules out most of the rules or equations that cannot match some inputs, by the production at one place in them.
type Index struct {
	// place is the number of an input, and then those of operands.
	place []int
	// expecting has the numbers of the clauses that allow each production there, and others those that expect none.
	expecting [][]int
	others    []int
}

// Clauses returns the numbers of those that may match some inputs, in order.
func (x *Index) Clauses(inputs []*term.Term) []int {
	var t *term.Term
	for _, i := range x.place {
		if i >= len(inputs) {
			return x.others
		}
		t = inputs[i]
		inputs = t.Args
	}
	if t == nil || t.Production == nil || t.Production.Index() >= len(x.expecting) {
		return x.others
	}
	return x.expecting[t.Production.Index()]
}

// Finish indexes the judgements and functions, once all their rules and equations have been read.
func (d *Definition) Finish() {
	for _, j := range d.Judgements {
		heads := make([][]*Expr, len(j.Rules))
		for i, r := range j.Rules {
			for _, place := range j.Inputs {
				heads[i] = append(heads[i], r.Conclusion.Args[place])
			}
		}
		j.ByInputs = newIndex(heads)
	}
	for _, f := range d.Functions {
		heads := make([][]*Expr, len(f.Equations))
		for i, e := range f.Equations {
			heads[i] = e.Args
		}
		f.ByInputs = newIndex(heads)
	}
}

func newIndex(heads [][]*Expr) Index {
	x := Index{place: mostTelling(heads)}
	for i, head := range heads {
		p := productionAt(head, x.place)
		if p == nil {
			x.others = append(x.others, i)
			for k := range x.expecting {
				x.expecting[k] = append(x.expecting[k], i)
			}
			continue
		}
		for len(x.expecting) <= p.Index() {
			x.expecting = append(x.expecting, slices.Clip(x.others))
		}
		x.expecting[p.Index()] = append(x.expecting[p.Index()], i)
	}
	return x
}

// mostTelling returns the place at which the patterns have the most productions.
func mostTelling(heads [][]*Expr) (best []int) {
	found, most := map[[maxIndexDepth + 1]int][]*term.Production{}, 0
	var visit func(patterns []*Expr, outer []int)
	visit = func(patterns []*Expr, outer []int) {
		for i, e := range patterns {
			if e.Kind != Node || len(outer) == maxIndexDepth {
				continue
			}
			place := append(slices.Clip(outer), i)
			key := [maxIndexDepth + 1]int{len(place)}
			if copy(key[1:], place); !slices.Contains(found[key], e.Production) {
				found[key] = append(found[key], e.Production)
			}
			if len(found[key]) > most {
				best, most = place, len(found[key])
			}
			visit(e.Args, place)
		}
	}
	for _, head := range heads {
		visit(head, nil)
	}
	return best
}

// productionAt returns the production that some patterns expect at a place, or nil.
func productionAt(patterns []*Expr, place []int) (p *term.Production) {
	for _, i := range place {
		if i >= len(patterns) || patterns[i].Kind != Node {
			return nil
		}
		p, patterns = patterns[i].Production, patterns[i].Args
	}
	return p
}
