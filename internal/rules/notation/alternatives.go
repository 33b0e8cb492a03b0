package notation

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// patternReader reads the alternatives of subsets and contexts.
type patternReader struct {
	*reader
	trees map[*term.Sort][]*tree
	// expanding are the contexts whose alternatives are being written out, for an F[E].
	expanding []*term.Sort
}

func (r *reader) defineAlternatives(declared []sortDeclaration) {
	patterns := &patternReader{reader: r, trees: map[*term.Sort][]*tree{}}
	for _, s := range declared {
		if s.Of == nil {
			continue
		}
		for _, a := range r.alternatives(s) {
			for i, word := range a.words {
				a.words[i], _ = word.unquoted()
			}
			patterns.trees[s.Sort] = append(patterns.trees[s.Sort], r.parsers[inAlternatives]().read(termOf(s.Of), &r.steps, a.words...))
		}
	}
	for _, s := range declared {
		for _, t := range patterns.trees[s.Sort] {
			for _, p := range patterns.patterns(t, s.Of, nil) {
				switch holes := p.Holes(); {
				case s.Kind == term.Subset && holes > 0:
					source.Fail(t.at, "a subset has no holes; declare %s with `context` if it is one", s)
				case s.Kind == term.Context && holes == 0:
					source.Fail(t.at, "this alternative of %s has no hole; put `hole` or %[1]s in it", s)
				case holes > 1:
					source.Fail(t.at, "this alternative of %s has %d holes; write one alternative for each", s, holes)
				}
				s.Alternatives = append(s.Alternatives, p)
			}
		}
	}
	checkCycles(declared, func(s *term.Sort) (inner []*term.Sort) {
		for _, p := range s.Alternatives {
			if p.Any != nil && p.Any.Of != nil {
				inner = append(inner, p.Any)
			}
		}
		return inner
	})
}

// patterns returns more than one only for F[E], which has one for each alternative of F. The fillings, if any, go in the hole.
func (r *patternReader) patterns(t *tree, place *term.Sort, fillings []*term.Pattern) []*term.Pattern {
	one := func(p term.Pattern) []*term.Pattern { return []*term.Pattern{&p} }
	switch t.form {
	case wildcard:
		return one(term.Pattern{Any: place})
	case number:
		return one(term.Pattern{Number: new(integerOf(t)), Leaf: t.sort})
	case emptyMap:
		return one(term.Pattern{EmptyMap: true, Leaf: t.sort})
	case hole:
		if fillings == nil {
			return one(term.Pattern{Production: r.Grammar.Hole})
		}
		r.checkFillings(t, place, fillings)
		return fillings
	case metavariable:
		if fillings != nil && t.sort.Kind == term.Context {
			return r.expand(t, fillings)
		}
		return one(term.Pattern{Any: t.sort})
	case plug:
		return r.expand(t.args[0], r.patterns(t.args[1], t.sort, fillings))
	}
	all := one(term.Pattern{Production: t.production})
	for i, arg := range t.args {
		inner, longer := fillings, []*term.Pattern(nil)
		if t.production.Args[i].Kind == term.Context {
			inner = nil
		}
		for _, last := range r.patterns(arg, t.production.Args[i], inner) {
			for _, p := range all {
				longer = append(longer, &term.Pattern{Production: t.production, Args: append(slices.Clip(p.Args), last)})
			}
			r.checkExpansion(t, len(longer))
		}
		all = longer
	}
	return all
}

func (r *patternReader) expand(context *tree, fillings []*term.Pattern) (all []*term.Pattern) {
	s := context.sort
	if slices.Contains(r.expanding, s) {
		source.Fail(context.at, "%s is recursive, so a grammar cannot fill it; write the context from the outside in, as in `E ::= hole | E + e`", s)
	}
	r.expanding = append(r.expanding, s)
	for _, t := range r.trees[s] {
		r.productions++
		r.checkExpansion(context, r.productions)
		all = append(all, r.patterns(t, s.Of, fillings)...)
	}
	r.expanding = r.expanding[:len(r.expanding)-1]
	r.checkExpansion(context, len(all))
	return all
}

func (r *patternReader) checkExpansion(t *tree, count int) {
	if count > maxProductions {
		source.Fail(t.at, "written out, the grammar has more productions than the limit of %d", maxProductions)
	}
}

func (r *patternReader) checkFillings(hole *tree, place *term.Sort, fillings []*term.Pattern) {
	for _, p := range fillings {
		s := p.Any
		if p.Production != nil && p.Production != r.Grammar.Hole {
			s = p.Production.Sort
		}
		if s != nil && !s.Base().Within(place.Base()) {
			source.Fail(hole.at, "this hole is for %s, but another context fills it with %s", describe(place), describe(s.Base()))
		}
	}
}

// checkCycles refuses a sort that is, through others, a form of itself.
func checkCycles(declared []sortDeclaration, inner func(*term.Sort) []*term.Sort) {
	for _, start := range declared {
		seen := map[*term.Sort]bool{}
		var visit func(s *term.Sort, path []string)
		visit = func(s *term.Sort, path []string) {
			for _, next := range inner(s) {
				if next == start.Sort && s.Kind == term.Subset && s.Of == next {
					source.Fail(start.at, "%s includes %s, which is a subset of %[1]s: a cycle; list the productions in %[1]s itself, or declare %[2]s with `::=` alone", start, s)
				}
				if next == start.Sort {
					source.Fail(start.at, "%s includes itself, by the cycle %s; remove one of these, or give it a terminal", start, strings.Join(append(path, start.String()), ", "))
				}
				if !seen[next] {
					seen[next] = true
					visit(next, append(path, next.String()))
				}
			}
		}
		visit(start.Sort, []string{start.String()})
	}
}

// checkInhabited refuses a sort that has no finite term, or no small one.
func checkInhabited(declared []sortDeclaration, least []*term.Term) {
	for _, s := range declared {
		switch t := least[s.Index()]; {
		case t != nil && t.Size() > maxLeastTerm:
			source.Fail(s.at, "the least term of %s has more nodes than the limit of %d", s, maxLeastTerm)
		case t != nil:
		case s.Kind == term.Context:
			source.Fail(s.at, "the context %s never reaches a hole; add the alternative `hole`", s)
		default:
			source.Fail(s.at, "%s has no finite term, since each of its productions needs a term that cannot be built; add one that ends the recursion", s)
		}
	}
}
