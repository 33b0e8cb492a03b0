// Package testcase makes programs with their starting states a subject for
// campaigns, and keeps them as source text.
package testcase

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/cause"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/syntax"
)

// Subject returns random programs of some dialects of one language: two in
// five of the first dialect, and the rest of any. config.Dialect is not used.
// Unless config gives a size, the smallest programs are among the early cases.
func Subject(config gen.Config, dialects []ast.Dialect, shrinking shrink.Options) campaign.Subject[gen.Case] {
	return NewGenerators(config).Subject(dialects, shrinking)
}

// Generators makes the generator of each dialect when it is first needed, for several subjects to share.
type Generators struct {
	config    gen.Config
	byDialect sync.Map
}

// NewGenerators returns those of a config, whose Dialect is not used.
func NewGenerators(config gen.Config) *Generators { return &Generators{config: config} }

func (g *Generators) of(d ast.Dialect) *gen.Generator {
	made, found := g.byDialect.Load(d)
	if !found {
		config := g.config
		config.Dialect = d
		made, _ = g.byDialect.LoadOrStore(d, gen.New(config))
	}
	return made.(*gen.Generator)
}

// Subject is the function Subject, with g's config.
func (g *Generators) Subject(dialects []ast.Dialect, shrinking shrink.Options) campaign.Subject[gen.Case] {
	found := make([]atomic.Pointer[gen.Generator], len(dialects))
	generator := func(i int) *gen.Generator {
		if found[i].Load() == nil {
			found[i].Store(g.of(dialects[i]))
		}
		return found[i].Load()
	}
	known := sync.OnceValue(func() map[ast.Dialect]bool {
		set := make(map[ast.Dialect]bool, len(dialects))
		for _, d := range dialects {
			set[d] = true
		}
		return set
	})
	return campaign.Subject[gen.Case]{
		Generate: func(src *gen.Source, k int) gen.Case {
			if n, enumerated := rank(k); enumerated && g.config.Size == 0 {
				if c, ok := generator(0).Nth(n); ok {
					return c
				}
			}
			if len(dialects) > 1 && src.Chance(60) {
				c := generator(src.Intn(len(dialects))).Case(src)
				// A generator keeps literals within its width, so only another's can show how they wrap.
				if d := c.Program.Dialect; src.Chance(15) {
					if d.Width = gen.Pick(src, dialects...).Width; known()[d] {
						c.Program.Dialect, c.State = d, prim.InRange(c.State, d.Width)
					}
				}
				return c
			}
			return generator(0).Case(src)
		},
		Shrink: func(c gen.Case, fails func(gen.Case) bool) (gen.Case, int) {
			return shrinkWithChoices(c, known(), shrinking, fails)
		},
		Causes:   cause.Programs{Allow: shrinking.Allow, Names: shrinking.Names},
		Measure:  Measure,
		Describe: Describe,
		Load:     func(c reports.Counterexample) (gen.Case, error) { return Load(dialects[0].Lang, c) },
	}
}

// shrinkWithChoices shrinks a case, and gives up the choices that its failure
// does not need, so that those which are left say something about the fault.
func shrinkWithChoices(c gen.Case, known map[ast.Dialect]bool, o shrink.Options, fails func(gen.Case) bool) (gen.Case, int) {
	c, runs := shrink.Case(c, o, fails)
	before := c.Program.Dialect
	for _, setting := range before.Settings() {
		d := c.Program.Dialect
		plainer, _ := d.Lang.Dialect().Set(slices.DeleteFunc(d.Settings(), func(s string) bool { return s == setting })...)
		plainer.Untyped = d.Untyped
		next := gen.Case{Program: c.Program.In(plainer), State: c.State}
		if !known[plainer] || static.Check(next.Program) != nil || o.Allow != nil && !o.Allow(next) {
			continue
		}
		if runs++; fails(next) {
			c = next
		}
	}
	return c, runs
}

// Growing is like Subject, for a check that costs much the same whatever the size of the program, as
// one that starts a process does. Unless config gives a size, larger programs join in as the search goes on.
func Growing(config gen.Config, d ast.Dialect, shrinking shrink.Options) campaign.Subject[gen.Case] {
	const smallCases, factor = 200, 5
	subject := Subject(config, []ast.Dialect{d}, shrinking)
	if config.Size == 0 && feature.Output.In(d.Lang) {
		return ofManySizes(subject, config, d)
	}
	if config.Size != 0 || d.Lang.Constructs() != ast.Imp.Constructs() {
		return subject
	}
	config.Size = factor * gen.DefaultSize
	usual, larger := subject.Generate, Subject(config, []ast.Dialect{d}, shrinking).Generate
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if Enumerated(k) || k < smallCases || k%3 == 0 {
			return usual(src, k)
		}
		return larger(src, k)
	}
	return subject
}

// ofManySizes is Growing for a language that prints its results, so that nothing in a large program is lost.
// Small ones stay in the mix: a common fault shows in every large program, and hides the others.
func ofManySizes(subject campaign.Subject[gen.Case], config gen.Config, d ast.Dialect) campaign.Subject[gen.Case] {
	const usualCases = 40
	var generators []*gen.Generator
	for _, size := range []int{150, 1500, 500, 1500, 2500} {
		config.Dialect, config.Size = d, size
		generators = append(generators, gen.New(config))
	}
	usual := subject.Generate
	subject.Generate = func(src *gen.Source, k int) gen.Case {
		if Enumerated(k) || k < usualCases {
			return usual(src, k)
		}
		return generators[k%len(generators)].Case(src)
	}
	return subject
}

// rank says which of the smallest programs case k is, if it is one: the first
// few cases are, and then one in every few, for a while.
func rank(k int) (n int, enumerated bool) {
	const every, until = 17, 4096
	if k < every {
		return k, k >= 0
	}
	return every - 1 + k/every, k%every == 0 && k < until
}

// Enumerated reports whether case k of a Subject may be one of the smallest programs.
func Enumerated(k int) bool {
	_, enumerated := rank(k)
	return enumerated
}

// Describe puts the text of a case into a counterexample.
func Describe(c gen.Case, into *reports.Counterexample) {
	into.Program, into.State = syntax.Print(c.Program), reports.StateOf(prim.InRange(c.State, c.Program.Dialect.Width))
	into.Set, into.Untyped = c.Program.Dialect.Settings(), c.Program.Dialect.Untyped
}

// Load reads back what Describe wrote.
func Load(lang ast.Lang, c reports.Counterexample) (gen.Case, error) {
	d, err := lang.Dialect().Set(c.Set...)
	if err != nil {
		return gen.Case{}, err
	}
	d.Untyped = c.Untyped
	p, err := syntax.Parse(d, "program", c.Program)
	return gen.Case{Program: p, State: c.State.Values()}, err
}
