// Package term holds the grammar that a rules file declares, and the terms of its sorts.
package term

import (
	"slices"

	"github.com/semprop/semprop/value"
)

// MaxSorts is the most sorts that a grammar may have.
const MaxSorts = 127

// Kind says how a sort was declared.
type Kind uint8

// The kinds of sort.
const (
	Terms    Kind = iota // e ::= …
	Names                // names x y
	Integers             // integers n k
	Maps                 // map σ : x -> n
	Subset               // subset v of e ::= …
	Context              // context E of e ::= …
)

// Sort is a set of terms.
type Sort struct {
	Kind Kind
	// Letters are the stems of its metavariables. The first names the sort.
	Letters []string
	// Productions and Includes make up a sort of Terms. An included sort adds no node.
	Productions []*Production
	Includes    []*Sort
	// Of is the sort that a Subset or a Context is of.
	Of *Sort
	// Alternatives are the patterns of a Subset or a Context. A sort of Terms gets one for each production and inclusion.
	Alternatives []*Pattern
	// Key and Value are the sorts in a map. Default, if not nil, is what a missing key reads as.
	Key, Value *Sort
	Default    *Term

	index    int
	within   sortSet // the sorts that hold all of this one
	refined  []refinement
	naturals []*Term // the first few, made once
	bindable bool
	grammar  *Grammar
}

func (s *Sort) String() string { return s.Letters[0] }

// Index returns the place of s in its grammar's Sorts.
func (s *Sort) Index() int { return s.index }

// Has reports whether t is a member of s.
func (s *Sort) Has(t *Term) bool { return t.sorts.has(s.index) }

// Within reports whether s is outer, or is included in it.
func (s *Sort) Within(outer *Sort) bool { return s.within.has(outer.index) }

// Base returns the sort whose syntax the terms of s have: s itself, unless it is a subset or a context.
func (s *Sort) Base() *Sort {
	if s.Of != nil {
		return s.Of
	}
	return s
}

// Assoc says how a line of infix forms groups.
type Assoc uint8

// The ways to group.
const (
	NoAssoc Assoc = iota
	Left
	Right
)

// Production is one form of a sort of Terms.
type Production struct {
	Sort    *Sort
	Symbols []Symbol
	// Level is the number of its line in the sort, from 0. Higher ones bind more tightly.
	Level int
	Assoc Assoc
	Binds []Binding

	// Args are the sorts of its operands, in order. NewGrammar sets them.
	Args []*Sort

	index    int
	refined  []refinement
	constant *Term // its only term, if it has no operands
}

// Index numbers the productions of a grammar, from 0.
func (p *Production) Index() int { return p.index }

// Symbol is a terminal, or an operand if Sort is not nil. Text is as it was written.
type Symbol struct {
	Text string
	Sort *Sort
}

// Binding says that the operand Name is bound in the operand Scope. Both index Args.
type Binding struct{ Name, Scope int }

// Pattern is an alternative of a sort. Exactly one of Any, Production, Number and EmptyMap is set.
type Pattern struct {
	Any        *Sort // any member of this sort
	Production *Production
	Args       []*Pattern
	Number     *value.Int
	EmptyMap   bool
	// Leaf is the sort of the Number or the EmptyMap.
	Leaf *Sort

	hole int // one more than what HoleIn returns
}

// refinement says that the terms which match a pattern are in a subset or a context.
type refinement struct {
	pattern *Pattern
	sort    *Sort
}

// Grammar is the sorts of a language.
type Grammar struct {
	Sorts []*Sort
	// Hole is the production of "hole", which may stand for a term of any sort.
	Hole *Production
	// Productions is their number, with Hole.
	Productions int

	reserved map[string]bool
	owner    map[string]*Sort
}

// NewGrammar returns a grammar of sorts whose declarations have been read, but not yet the
// alternatives of subsets and contexts. Keywords are the words, besides its terminals, that cannot be names.
func NewGrammar(sorts []*Sort, keywords []string) *Grammar {
	holes := &Sort{Letters: []string{"hole"}, index: MaxSorts}
	g := &Grammar{Sorts: sorts, Productions: 1, reserved: map[string]bool{}, owner: map[string]*Sort{}}
	g.Hole, holes.grammar = &Production{Sort: holes, Symbols: []Symbol{{Text: "hole"}}}, g
	for _, word := range keywords {
		g.reserved[word] = true
	}
	for i, s := range sorts {
		s.index, s.grammar = i, g
		for _, letter := range s.Letters {
			g.owner[letter] = s
		}
		for _, p := range s.Productions {
			g.add(p)
		}
	}
	g.closeInclusions()
	return g
}

func (g *Grammar) add(p *Production) {
	p.index = g.Productions
	g.Productions++
	whole := &Pattern{Production: p}
	for _, symbol := range p.Symbols {
		if symbol.Sort == nil {
			g.reserved[symbol.Text] = true
		} else {
			p.Args, whole.Args = append(p.Args, symbol.Sort), append(whole.Args, &Pattern{Any: symbol.Sort})
		}
	}
	// Of two binders of one name for one scope, the later hides the earlier, however they were declared.
	slices.SortStableFunc(p.Binds, func(a, b Binding) int { return a.Name - b.Name })
	for _, b := range p.Binds {
		p.Args[b.Name].bindable = true
	}
	p.Sort.Alternatives = append(p.Sort.Alternatives, whole)
}

// Finish takes up the alternatives of subsets and contexts. No term may be made before it.
func (g *Grammar) Finish() {
	for _, s := range g.Sorts {
		for _, included := range s.Includes {
			s.Alternatives = append(s.Alternatives, &Pattern{Any: included})
		}
		if s.Kind != Subset && s.Kind != Context {
			continue
		}
		for _, p := range s.Alternatives {
			switch p.findHole(); {
			case p.Production != nil:
				p.Production.refined = append(p.Production.refined, refinement{p, s})
			case p.Leaf != nil:
				p.Leaf.refined = append(p.Leaf.refined, refinement{p, s})
			}
		}
	}
	g.closeInclusions()
	g.Hole.constant = Node(g.Hole)
	for _, s := range g.Sorts {
		for _, p := range s.Productions {
			if len(p.Args) == 0 {
				p.constant = Node(p)
			}
		}
		for n := int64(0); n < 32 && s.Kind == Integers; n++ {
			s.naturals = append(s.naturals, Integer(s, value.NewInt(n)))
		}
	}
}

func (g *Grammar) closeInclusions() {
	for changed := true; changed; {
		changed = false
		include := func(inner, outer *Sort) {
			if grown := inner.within.union(outer.within); grown != inner.within {
				inner.within, changed = grown, true
			}
		}
		for _, s := range g.Sorts {
			if !s.within.has(s.index) {
				s.within[s.index>>6], changed = s.within[s.index>>6]|1<<(s.index&63), true
			}
			if s.Kind == Subset {
				include(s, s.Of)
			}
			for _, inner := range s.Includes {
				include(inner, s)
			}
			for _, p := range s.Alternatives {
				if p.Any != nil {
					include(p.Any, s)
				}
			}
		}
	}
}

// Matches reports whether t has the form of p.
func (p *Pattern) Matches(t *Term) bool {
	switch {
	case p.Any != nil:
		return p.Any.Has(t)
	case p.Number != nil:
		return t.Sort == p.Leaf && t.Int.Equal(*p.Number)
	case p.EmptyMap:
		return t.Sort == p.Leaf && len(t.Args) == 0
	case t.Production != p.Production:
		return false
	}
	for i, arg := range p.Args {
		if !arg.Matches(t.Args[i]) {
			return false
		}
	}
	return true
}

// Holes returns the number of holes and contexts in p. An alternative of a context has one.
func (p *Pattern) Holes() (n int) {
	switch {
	case p.Any != nil && p.Any.Kind == Context, p.Production != nil && p.Production.isHole():
		return 1
	}
	for i, arg := range p.Args {
		if p.Production.Args[i].Kind != Context { // a context that is kept as data has a hole of its own
			n += arg.Holes()
		}
	}
	return n
}

// HoleIn returns which of the Args of p has its hole, or -1. It is for the alternatives of a finished grammar, and their parts.
func (p *Pattern) HoleIn() int { return p.hole - 1 }

func (p *Pattern) findHole() {
	for i, arg := range p.Args {
		if p.Production.Args[i].Kind != Context && arg.Holes() > 0 {
			p.hole = i + 1
			arg.findHole()
			return
		}
	}
}

// HoleSorts returns the sorts of the terms that can fill the hole of a context.
func (s *Sort) HoleSorts() (sorts []*Sort) {
	var seen []*Sort
	var visit func(p *Pattern, place *Sort)
	visit = func(p *Pattern, place *Sort) {
		switch i := p.HoleIn(); {
		case i >= 0:
			visit(p.Args[i], p.Production.Args[i])
		case p.Any == nil && !slices.Contains(sorts, place):
			sorts = append(sorts, place)
		case p.Any != nil && !slices.Contains(seen, p.Any):
			seen = append(seen, p.Any)
			for _, alternative := range p.Any.Alternatives {
				visit(alternative, p.Any.Of)
			}
		}
	}
	visit(&Pattern{Any: s}, s.Of)
	return sorts
}

func (p *Production) isHole() bool { return p.index == 0 }

type sortSet [2]uint64

func (s *sortSet) has(i int) bool          { return s[i>>6&1]>>(i&63)&1 != 0 }
func (s *sortSet) union(t sortSet) sortSet { return sortSet{s[0] | t[0], s[1] | t[1]} }
