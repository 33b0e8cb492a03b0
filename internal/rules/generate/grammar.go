package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// A case uses at most this many names of a sort, so that they often meet.
const maxNames = 4

// grammar is what every source of cases knows of the sorts. Its tables go by a sort's Index.
type grammar struct {
	*term.Grammar
	least     []*term.Term
	names     [][]*term.Term
	shapes    [][]shape
	templates [][]shape
	unbounded []bool   // the sort has terms of any size
	mayHold   [][]bool // by Production.Index: some term of that production is in the sort
	mayMeet   [][]bool // the two sorts may share a term
	literals  []value.Int
}

// shape is an alternative of a sort, as the metavariables that it leaves to fill.
type shape struct {
	*term.Pattern
	blanks     []*term.Sort
	own, least int // nodes, without its blanks and with them
	unbounded  int // the number of blanks that can take any size
}

func newGrammar(def *spec.Definition) *grammar {
	n := len(def.Grammar.Sorts)
	g := &grammar{Grammar: def.Grammar, least: def.Grammar.Least(), names: make([][]*term.Term, n), shapes: make([][]shape, n), unbounded: make([]bool, n)}
	for i, s := range g.Sorts {
		for name := range s.Names {
			if s.Kind != term.Names || len(g.names[i]) == maxNames {
				break
			}
			g.names[i] = append(g.names[i], term.Name(s, name))
		}
		for _, p := range s.Alternatives {
			if sh, ok := g.shapeOf(p); ok {
				g.shapes[i] = append(g.shapes[i], sh)
			}
		}
	}
	g.templates = make([][]shape, n)
	g.addTemplates(def)
	g.findUnbounded()
	g.findOverlaps()
	def.Walk(func(e *spec.Expr) {
		if e.Kind == spec.Literal && e.Term.Sort.Kind == term.Integers && !slices.ContainsFunc(g.literals, e.Term.Int.Equal) {
			g.literals = append(g.literals, e.Term.Int)
		}
	})
	return g
}

func (g *grammar) shapeOf(p *term.Pattern) (shape, bool) {
	sh := shape{Pattern: p}
	least := p.Fill(func(s *term.Sort) *term.Term {
		sh.blanks = append(sh.blanks, s)
		return g.least[s.Index()]
	})
	if least == nil {
		return sh, false
	}
	sh.own, sh.least = least.Size(), least.Size()
	for _, s := range sh.blanks {
		sh.own -= g.least[s.Index()].Size()
	}
	return sh, true
}

// findUnbounded rules out the sorts whose parts are all of bounded size, from the leaves up.
func (g *grammar) findUnbounded() {
	for i, s := range g.Sorts {
		g.unbounded[i] = s.Kind != term.Names && s.Kind != term.Integers
	}
	for changed := true; changed; {
		changed = false
		for i, s := range g.Sorts {
			g.countUnbounded(g.templates[i])
			unbounded := g.countUnbounded(g.shapes[i]) || s.Kind == term.Maps
			if g.unbounded[i] != unbounded {
				g.unbounded[i], changed = unbounded, true
			}
		}
	}
}

func (g *grammar) countUnbounded(shapes []shape) (found bool) {
	for i := range shapes {
		shapes[i].unbounded = 0
		for _, blank := range shapes[i].blanks {
			if g.unbounded[blank.Index()] {
				shapes[i].unbounded++
				found = true
			}
		}
	}
	return found
}

func (g *grammar) findOverlaps() {
	// A sort's heads are the productions and then the sorts of leaves that its terms may start with.
	heads := make([][]bool, len(g.Sorts))
	for i, s := range g.Sorts {
		heads[i] = make([]bool, g.Productions+len(g.Sorts))
		for _, inner := range g.Sorts {
			if !inner.Within(s) {
				continue
			}
			heads[i][g.Productions+inner.Index()] = true
			for _, p := range inner.Alternatives {
				if p.Production != nil {
					heads[i][p.Production.Index()] = true
				} else if p.Leaf != nil {
					heads[i][g.Productions+p.Leaf.Index()] = true
				}
			}
		}
	}
	g.mayHold = heads
	for _, a := range heads {
		row := make([]bool, len(heads))
		for k, b := range heads {
			for head := range a {
				row[k] = row[k] || a[head] && b[head]
			}
		}
		g.mayMeet = append(g.mayMeet, row)
	}
}
