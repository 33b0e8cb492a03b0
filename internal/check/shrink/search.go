package shrink

import (
	"iter"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/static"
)

// Options are the settings of Case. The zero value is ready to use.
type Options struct {
	// MaxRuns bounds the calls of fails. If it is 0, the bound is DefaultMaxRuns.
	MaxRuns int
	// Allow, if not nil, says which cases may be tried.
	Allow func(gen.Case) bool
	// Names, if not empty, are the names to give variables, in order of preference.
	Names []ast.Name
}

// Case returns the simplest failing case that it can reach from c, which is
// taken to fail, and the number of calls of fails. That function is given only
// cases that are statically valid and allowed, and none twice.
func Case(c gen.Case, o Options, fails func(gen.Case) bool) (least gen.Case, runs int) {
	c.State = prim.InRange(c.State, c.Program.Dialect.Width)
	s := &search{Options: o, budget: newBudget(o.MaxRuns), fails: fails, at: newView(c, o.Names), tried: map[key]bool{keyOf(c): true}}
	if start := reference(c, eval.Options{Fuel: fuel}); start.Ended() {
		s.fuel = 4*start.Fuel + 300
	}
	s.descend()
	s.leaveLocalMinima()
	numberShrinker{s}.minimizeNumbers()
	s.descend()
	s.unshadow()
	s.normalize()
	s.minimizeNames()
	s.listReadVariables()
	return s.at.Case, s.runs
}

// search is the state of one call of Case.
type search struct {
	Options
	budget
	fails func(gen.Case) bool

	at    *view        // the current failing case
	tried map[key]bool // whether each case fails
	fuel  int          // if not 0, the first case ended, and so must the others within this much

	renames, prunes bool // what normal does to every candidate; see normalize
}

// descend makes moves that lower the cost until none is left.
func (s *search) descend() {
	coarse := func() {
		toFixpoint(s, s.normalizeEarly, s.dropInBulk, s.sweep(hoistDeep), s.foldIntoState, s.isolate,
			s.sweep(hoistChildren, toValue, toLeaf))
	}
	var passes []func()
	for _, fine := range []func(){
		s.sweep(dropParts, inline, countDown, dropParameters, extract),
		numberShrinker{s}.zeroNumbers,
		numberShrinker{s}.smallNumbers,
		s.sweep(hoistDescendants, toVariable, replaceTogether, reshape),
		s.sweep(mergeNames, exchangeBits, simplifyInPlace),
	} {
		// A smaller tree may open the way for the coarse moves, which gain more for each run.
		passes = append(passes, func() {
			nodes := s.at.cost.nodes
			if fine(); s.at.cost.nodes < nodes {
				coarse()
			}
		})
	}
	toFixpoint(s, append([]func(){coarse}, passes...)...)
}

// move proposes cases that differ from v at one place, the smallest first.
// They need be neither valid nor simpler.
type move func(v *view, at *site) []gen.Case

// neighbours yields what each move proposes at each place.
func (v *view) neighbours(moves ...move) iter.Seq[gen.Case] {
	return func(yield func(gen.Case) bool) {
		for _, m := range moves {
			for i := range v.sites {
				for _, c := range m(v, &v.sites[i]) {
					if !yield(c) {
						return
					}
				}
			}
		}
	}
}

// sweep returns a pass that tries the moves at each place from the root down.
func (s *search) sweep(moves ...move) func() {
	return func() {
		for i := 0; i < len(s.at.sites) && !s.spent(); {
			if !s.tryMoves(&s.at.sites[i], moves) {
				i++
			}
		}
	}
}

func (s *search) tryMoves(at *site, moves []move) bool {
	for _, m := range moves {
		for _, c := range m(s.at, at) {
			if s.try(c) {
				return true
			}
		}
	}
	return false
}

// try goes on from c if it is simpler than the current case, and fails.
func (s *search) try(c gen.Case) bool {
	if s.spent() {
		return false
	}
	s.work += s.at.cost.nodes + s.at.cost.state
	c = s.normal(c)
	return costOf(c).less(s.at.cost) && s.step(c)
}

func (s *search) normal(c gen.Case) gen.Case {
	if s.prunes {
		c = pruned(c)
	}
	if s.renames {
		c = s.at.canonical(c)
	}
	return c
}

// step goes on from c if it fails, simpler or not.
func (s *search) step(c gen.Case) bool {
	k := keyOf(c)
	fails, known := s.tried[k]
	if !known && !s.spent() {
		if s.admits(c) {
			s.runs++
			fails = s.fails(c)
		}
		s.tried[k] = fails
	}
	if fails {
		before := s.at.cost
		if s.at = newView(c, s.Names); s.at.cost.less(before) {
			s.improvements++
		}
	}
	return fails
}

// admits reports whether c may be run.
func (s *search) admits(c gen.Case) bool {
	return s.valid(c) && (s.fuel == 0 || reference(c, eval.Options{Fuel: s.fuel}).Ended())
}

func (s *search) valid(c gen.Case) bool {
	inRange := prim.InRange(c.State, c.Program.Dialect.Width).Equal(c.State)
	return inRange && keepsWrapper(c.Program) && static.Check(c.Program) == nil && (s.Allow == nil || s.Allow(c))
}

// keepsWrapper reports whether a program that runs by calling main still does.
func keepsWrapper(p *ast.Program) bool {
	procs, ok := p.Body.(*ast.Procs)
	return !feature.MainFunction.In(p.Dialect.Lang) || ok && ast.Equal(procs.Body, callMain())
}

func callMain() ast.Stmt { return &ast.Return{Value: &ast.Call{Name: mainName}} }
