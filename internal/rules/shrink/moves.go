package shrink

import (
	"iter"
	"slices"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/value"
)

// move proposes cases that differ from one at a site. A nil one is passed over.
type move func(s *search, at term.Sites, i int) iter.Seq[[]*term.Term]

// moves are in order of cost.
var moves = []move{
	replacing((*search).cuts),
	replacing((*search).reducts),
	everywhere,
	newOperands,
	replacing((*search).lookalikes),
	inPairs,
}

// A site tries so many of the smallest terms of its sort at first, and so many when that fails.
const fewSmallest, manySmallest = 6, 80

// replacing makes a move of the terms that could stand at a site.
func replacing(terms func(s *search, at term.Sites, i int) []*term.Term) move {
	return func(s *search, at term.Sites, i int) iter.Seq[[]*term.Term] {
		return func(yield func([]*term.Term) bool) {
			for _, t := range terms(s, at, i) {
				if t != nil && t.Size() <= at.All[i].Term.Size() && !yield(at.With(i, t)) {
					return
				}
			}
		}
	}
}

func (s *search) smallestOf(sort *term.Sort, n int) []*term.Term {
	if s.smallest[sort] == nil {
		s.smallest[sort] = s.Smallest(sort, manySmallest)
	}
	return slices.Clip(s.smallest[sort][:min(n, len(s.smallest[sort]))])
}

// cuts are the least terms, the parts of a term, a map less an entry, and an integer nearer to 0.
func (s *search) cuts(at term.Sites, i int) []*term.Term {
	site := at.All[i]
	t, terms := site.Term, s.smallestOf(site.Sort, fewSmallest)
	for _, part := range at.All[i+1 : i+1+min(site.Parts, 60)] {
		if site.Sort.Has(part.Term) {
			terms = append(terms, part.Term)
		}
	}
	for k, arg := range t.Args {
		if t.Production == nil && k%2 == 0 {
			terms = append(terms, t.Without(arg))
		} else if site.Sort.Has(arg) {
			terms = append(terms, arg)
		}
	}
	if t.Sort.Kind == term.Integers {
		terms = append(terms, term.Integer(t.Sort, t.Int.Neg()))
		for step, n := t.Int, 0; step.Sign() != 0 && n < 70; n++ {
			terms = append(terms, term.Integer(t.Sort, t.Int.Sub(step)))
			step, _, _ = step.DivMod(value.NewInt(2), value.Truncate)
		}
	}
	return terms
}

// reducts are what the file's own judgements and functions make of a term, with their other inputs at their least,
// and the scope of a binder with a small term for its name. These tend to keep a term's type and its meaning.
func (s *search) reducts(at term.Sites, i int) (terms []*term.Term) {
	t := at.All[i].Term
	if len(t.Args) == 0 {
		return nil
	}
	inputs := func(sorts []*term.Sort) []*term.Term {
		place := slices.IndexFunc(sorts, func(sort *term.Sort) bool { return sort.Has(t) })
		var args []*term.Term
		for _, sort := range sorts {
			args = append(args, s.smallestOf(sort, 1)...)
		}
		if s.effort += s.machine.Used(); place < 0 || len(args) < len(sorts) {
			return nil
		}
		s.machine.Reset()
		args[place] = t
		return args
	}
	for _, j := range s.Definition.Judgements {
		var sorts []*term.Sort
		for _, place := range j.Inputs {
			sorts = append(sorts, j.Places[place])
		}
		if args := inputs(sorts); args != nil {
			answers, _ := s.machine.Answers(j, args)
			terms = append(terms, slices.Concat(answers...)...)
		}
	}
	for _, f := range s.Definition.Functions {
		if args := inputs(f.Params); args != nil {
			terms = append(terms, s.machine.Call(f, args))
		}
	}
	if t.Production != nil {
		for _, b := range t.Production.Binds {
			for _, v := range slices.Concat(t.Args, s.smallestOf(t.ArgSort(b.Scope), fewSmallest)) {
				terms = append(terms, t.Args[b.Scope].Substitute(v, t.Args[b.Name]))
			}
		}
	}
	return terms
}

// lookalikes are more of the small terms, the other parts of the case, and the same operands under another production.
func (s *search) lookalikes(at term.Sites, i int) []*term.Term {
	site := at.All[i]
	terms := s.smallestOf(site.Sort, manySmallest)
	if !s.inProcess {
		terms = s.smallestOf(site.Sort, 2*fewSmallest)
	}
	for _, other := range at.All[:min(len(at.All), 200)] {
		if site.Sort.Has(other.Term) {
			terms = append(terms, other.Term)
		}
	}
	for _, p := range site.Term.Sort.Productions {
		if len(p.Args) == len(site.Term.Args) {
			terms = append(terms, term.Node(p, site.Term.Args...))
		}
	}
	return terms
}

// everywhere changes all the occurrences of a term at once, as a type or a name needs. The two may also trade places.
func everywhere(s *search, at term.Sites, i int) iter.Seq[[]*term.Term] {
	return func(yield func([]*term.Term) bool) {
		old := at.All[i].Term
		s.effort += len(at.All) / 8
		isOld := func(site term.Site) bool { return term.Identical(site.Term, old) }
		if old.IsHole() || slices.ContainsFunc(at.All[:i], isOld) {
			return
		}
		for _, t := range slices.Concat(s.smallestOf(old.Sort, fewSmallest), s.cuts(at, i)) {
			if !yield(s.replaced(at.Roots, old, t, false)) || !yield(s.replaced(at.Roots, old, t, true)) {
				return
			}
		}
	}
}

func (s *search) replaced(c []*term.Term, old, with *term.Term, swap bool) []*term.Term {
	var all func([]*term.Term) []*term.Term
	all = func(terms []*term.Term) []*term.Term {
		terms = slices.Clone(terms)
		for i, t := range terms {
			switch s.effort++; {
			case term.Identical(t, old):
				terms[i] = with
			case swap && term.Identical(t, with):
				terms[i] = old
			case len(t.Args) > 0:
				args := all(t.Args)
				if args == nil {
					return nil
				}
				if terms[i] = t.Rebuilt(args); terms[i] == nil {
					return nil
				}
			}
		}
		return terms
	}
	if c = all(c); c == nil || !slices.EqualFunc(s.Sorts, c, (*term.Sort).Has) {
		return nil
	}
	return c
}

// newOperands keeps a production, and derives all its operands anew, since their types may have to change together.
func newOperands(s *search, at term.Sites, i int) iter.Seq[[]*term.Term] {
	const tries = 4
	return func(yield func([]*term.Term) bool) {
		var operands []term.Site
		for k := i + 1; k <= i+at.All[i].Parts; k += 1 + at.All[k].Parts {
			operands = append(operands, at.All[k])
		}
		for k := uint64(0); k < tries && len(operands) > 1; k++ {
			if s.effort += derivationEffort + len(at.All); !yield(s.Rederived(gen.Seeded(1, k), at.Roots, operands...)) {
				return
			}
		}
	}
}

// inPairs makes a cut together with a second change, as when a function and its argument must agree.
func inPairs(s *search, at term.Sites, i int) iter.Seq[[]*term.Term] {
	const largest = 40
	return func(yield func([]*term.Term) bool) {
		if len(at.All) > largest || !s.inProcess && len(at.All) > largest/3 {
			return
		}
		for _, first := range slices.AppendSeq(slices.Collect(everywhere(s, at, i)), replacing((*search).cuts)(s, at, i)) {
			if first == nil || term.Size(first) == term.Size(at.Roots) {
				continue
			}
			cut := term.SitesOf(first, s.Sorts)
			for k := range cut.All {
				for second := range replacing((*search).cuts)(s, cut, k) {
					if !yield(second) {
						return
					}
				}
			}
		}
	}
}
