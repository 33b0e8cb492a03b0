package generate

import (
	"slices"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
)

// addTemplates collects the nested patterns that rules and equations look for, such as redexes.
// Chance alone would seldom build one, and they are where a definition does its work.
func (g *grammar) addTemplates(def *spec.Definition) {
	var heads []*spec.Expr
	for _, r := range def.Rules {
		for _, i := range r.Conclusion.Inputs() {
			heads = append(heads, r.Conclusion.Args[i])
		}
	}
	for _, f := range def.Functions {
		for _, e := range f.Equations {
			heads = append(heads, e.Args...)
		}
	}
	isNested := func(e *spec.Expr) bool { return e.Kind == spec.Node && len(e.Args) > 0 }
	for _, head := range heads {
		head.Walk(func(e *spec.Expr) {
			if e.Kind != spec.Node || !slices.ContainsFunc(e.Args, isNested) {
				return
			}
			if sh, ok := g.shapeOf(patternOf(e, e.Sort)); ok {
				for i, s := range g.Sorts {
					if e.Sort.Within(s) {
						g.templates[i] = append(g.templates[i], sh)
					}
				}
			}
		})
	}
}

// patternOf returns the form of an expression in a place of some sort, with a blank for all that is not a production.
func patternOf(e *spec.Expr, place *term.Sort) *term.Pattern {
	switch e.Kind {
	case spec.Meta:
		return &term.Pattern{Any: e.Sort}
	case spec.Node:
		p := &term.Pattern{Production: e.Production}
		for i, arg := range e.Args {
			p.Args = append(p.Args, patternOf(arg, e.Production.Args[i]))
		}
		return p
	}
	return &term.Pattern{Any: place}
}

// template returns one for a sort, some of the time.
func (d *drawer) template(s *term.Sort) (sh shape, ok bool) {
	templates := d.templates[s.Index()]
	if len(templates) == 0 || !d.src.Chance(d.templateShare) {
		return sh, false
	}
	weights := make([]int, len(templates))
	for i := range weights {
		weights[i] = d.weight(-term.MaxSorts - 1 - i)
	}
	return templates[d.src.Weighted(weights...)], true
}

// unfilled returns a pattern with a new variable for each blank.
func (s *store) unfilled(p *term.Pattern) *node {
	return s.instance(p, func(blank *term.Pattern) *node { return s.variable(blank.Any) })
}
