package rapidcheck_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/reports"
)

var compared = flag.Int("compare", 0, "compare shrinking with rapid's on this many `seeds`")

// chooser lets one generator run under both libraries.
type chooser interface{ Intn(n int) int }

// rapidChooser draws from rapid. If it nests, each part is a generator of its own, which tells rapid the structure.
type rapidChooser struct {
	t     *rapid.T
	nests bool
}

func (c rapidChooser) Intn(n int) int { return rapid.IntRange(0, n-1).Draw(c.t, "") }

// part makes a subterm.
func part[P any](c chooser, generate func(chooser) P) P {
	if r, ok := c.(rapidChooser); ok && r.nests {
		return rapid.Custom(func(t *rapid.T) P { return generate(rapidChooser{t, true}) }).Draw(r.t, "")
	}
	return generate(c)
}

type program interface {
	fmt.Stringer
	size() int
}

// contest is a generator with a bug to find, and the size of the bug's least witness.
type contest struct {
	name     string
	least    int
	generate func(chooser) program
	fails    func(program) bool
}

func newContest[P program](name string, least int, generate func(chooser) P, fails func(P) bool) contest {
	return contest{name, least, func(c chooser) program { return generate(c) }, func(p program) bool { return fails(p.(P)) }}
}

// A shrinker returns the program that it ends with on a seed, or nil if it finds no failure.
type shrinker func(c contest, seed int) program

// quiet is a test that is allowed to fail.
type quiet struct{ testing.TB }

func (quiet) Helper()               {}
func (quiet) Name() string          { return "quiet" }
func (quiet) Log(...any)            {}
func (quiet) Logf(string, ...any)   {}
func (quiet) Errorf(string, ...any) {}
func (quiet) Fatalf(string, ...any) {}
func (quiet) FailNow()              {}
func (quiet) Failed() bool          { return false }

const cases = 100_000

// simplerTerms frees no variable of a closed term.
func simplerTerms(p program) (programs []program) {
	isClosed := func(e *term) bool { return !slices.ContainsFunc([]string{"x", "y", "z"}, e.hasFree) }
	for _, e := range p.(*term).simpler() {
		if isClosed(e) || !isClosed(p.(*term)) {
			programs = append(programs, e)
		}
	}
	return programs
}

func bySemprop(size func(program) int, simpler func(program) []program) shrinker {
	return func(c contest, seed int) (last program) {
		l := properties.Language[program]{
			Generate: func(src *gen.Source) program { return c.generate(src) }, Print: program.String, Size: size, Shrink: simpler,
		}
		report := l.ForAll(quiet{}, properties.Options{Seed: uint64(seed), Cases: cases}, func(p program) error {
			if !c.fails(p) {
				return nil
			}
			last = p
			return errors.New("it fails")
		})
		if report.Verdict != reports.Refuted || report.Properties[0].Counterexamples[0].Program != last.String() {
			return nil
		}
		return last
	}
}

func byRapid(t *testing.T, nests bool) shrinker {
	return func(c contest, seed int) (last program) {
		// rapid adds the number of the case to its seed, so near seeds would share their cases.
		for name, value := range map[string]any{"rapid.seed": uint64(seed) << 40, "rapid.checks": cases, "rapid.nofailfile": true} {
			old := flag.Lookup(name).Value.String()
			defer func() { _ = flag.Set(name, old) }()
			if err := flag.Set(name, fmt.Sprint(value)); err != nil {
				t.Fatal(err)
			}
		}
		rapid.Check(quiet{t}, func(t *rapid.T) {
			if p := c.generate(rapidChooser{t, nests}); c.fails(p) {
				last = p
				t.Fatal("it fails")
			}
		})
		return last
	}
}

// score returns on how many seeds the least witness is reached, and a line that says more.
func (c contest) score(t *testing.T, shrink shrinker, seeds int) (reached int, line string) {
	var sizes, runs []int
	fails := c.fails
	for seed := range seeds {
		count := 0
		c.fails = func(p program) bool {
			failed := fails(p)
			if failed || count > 0 {
				count++
			}
			return failed
		}
		p := shrink(c, seed+1)
		if p == nil || p.size() < c.least {
			t.Fatalf("%s, seed %d: got %v, where the least witness has %d nodes", c.name, seed+1, p, c.least)
		}
		if sizes, runs = append(sizes, p.size()), append(runs, count); p.size() == c.least {
			reached++
		}
	}
	slices.Sort(runs)
	return reached, fmt.Sprintf("least on %d of %d, largest %d, median runs %d", reached, seeds, slices.Max(sizes), runs[seeds/2])
}

func TestShrinkingReachesTheLeastCapture(t *testing.T) {
	for i, c := range captures {
		if i > 0 && !testenv.Thorough() {
			break
		}
		seeds := testenv.Cases(4, 10)
		want := seeds
		if c.name == "capture/closed" { // it has local minima that are far from the least term
			want = seeds / 2
		}
		for _, simpler := range []func(program) []program{nil, simplerTerms} {
			if reached, line := c.score(t, bySemprop(program.size, simpler), seeds); reached < want {
				t.Errorf("%s, with Shrink %v: %s", c.name, simpler != nil, line)
			}
		}
	}
}

// go test ./properties/rapidcheck -run Compare -v -compare 10
func TestCompareShrinking(t *testing.T) {
	if *compared == 0 {
		t.Skip("it measures, and needs -compare")
	}
	for _, c := range slices.Concat(captures, untuned) {
		for _, by := range []struct {
			name string
			shrinker
		}{{"semprop", bySemprop(program.size, nil)}, {"semprop-no-size", bySemprop(nil, nil)}, {"rapid-flat", byRapid(t, false)}, {"rapid-nested", byRapid(t, true)}} {
			t.Run(c.name+"/"+by.name, func(t *testing.T) {
				_, line := c.score(t, by.shrinker, *compared)
				t.Log(line)
			})
		}
	}
}

func TestCompareShrinkingWithAShrinkFunction(t *testing.T) {
	if *compared == 0 {
		t.Skip("it measures, and needs -compare")
	}
	for _, c := range captures {
		t.Run(c.name, func(t *testing.T) {
			_, line := c.score(t, bySemprop(program.size, simplerTerms), *compared)
			t.Log(line)
		})
	}
}
