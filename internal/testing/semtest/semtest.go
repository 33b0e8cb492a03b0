// Package semtest is the suite that every semantics runs from its own tests:
// programs with the outcomes that the languages define for them.
package semtest

import (
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Semantics is the part of a semantics' package that the suite uses.
type Semantics struct {
	Run      func(*ast.Program, value.State, eval.Options) value.Outcome
	Rules    func() []eval.Rule
	Supports func(ast.Dialect) error
	// Peer is the Run of another semantics, to agree with on random programs. It may be nil.
	Peer func(*ast.Program, value.State, eval.Options) value.Outcome
	// Depth is the number of nested calls that the semantics has room for.
	Depth int
}

// Run is the whole suite. It reads the sources in the current folder, and
// measures the memory of the process, so it must not run beside other tests.
func Run(t *testing.T, s Semantics) {
	t.Run("table", s.table)
	t.Run("exact rules", s.exactRules)
	t.Run("stated rules", s.statedRules)
	t.Run("constant space", s.constantSpace)
	t.Run("long programs", s.longPrograms)
	t.Run("deep recursion", s.deepRecursion)
	t.Run("endless recursion", s.endlessRecursion)
	if s.Peer != nil {
		t.Run("agreement", s.agreement)
	}
}

// Case is a program and its outcome.
type Case struct {
	// Dialect is a language and its settings, as ast.Dialect prints them.
	Dialect string
	Source  string
	// Want is the outcome as it prints.
	Want string
	// Start is the starting state, as value.ParseState reads it.
	Start string
	// Fuel is the fuel to run with, or 0 for 100,000.
	Fuel int
	// Spent, if not 0, is the fuel that the run uses.
	Spent int
	// Writes, if not empty, are the run's changes to memory, as in "x=1 y=2".
	Writes string
}

// Cases returns the table.
func Cases() []Case {
	return slices.Concat(impCases, exceptionCases, procCases, refCases, c0Cases, mlCases)
}

// Parse returns the program of a source text in a dialect such as "imp division=floor".
func Parse(tb testing.TB, dialect, source string) *ast.Program {
	tb.Helper()
	words := strings.Fields(dialect)
	lang, err := ast.ParseLang(words[0])
	if err != nil {
		tb.Fatal(err)
	}
	d := lang.Dialect()
	if d.Untyped = words[len(words)-1] == "untyped"; d.Untyped {
		words = words[:len(words)-1]
	}
	if d, err = d.Set(words[1:]...); err != nil {
		tb.Fatal(err)
	}
	p, err := syntax.Parse(d, "case"+lang.Ending(), source)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// Load returns what it takes to run c.
func (c Case) Load(tb testing.TB) (*ast.Program, value.State, eval.Options) {
	tb.Helper()
	start, err := value.ParseState(c.Start)
	if err != nil {
		tb.Fatal(err)
	}
	o := eval.Options{Fuel: c.Fuel}
	if o.Fuel == 0 {
		o.Fuel = 100_000
	}
	return Parse(tb, c.Dialect, c.Source), start, o
}

// table runs every case of a dialect that s supports, with a trace and
// without. It also checks that each rule fired says that it applies.
func (s Semantics) table(t *testing.T) {
	for _, c := range Cases() {
		t.Run(c.Dialect, func(t *testing.T) {
			p, start, o := c.Load(t)
			if s.Supports(p.Dialect) != nil {
				return
			}
			o.Fired = new(eval.RuleSet)
			c.check(t, s.Run(p, start, o))
			s.checkFired(t, gen.Case{Program: p, State: start}, o.Fired)
			o.Trace = new(eval.Trace)
			c.check(t, s.Run(p, start, o))
			c.checkWrites(t, o.Trace.Writes)
		})
	}
}

func (c Case) check(t *testing.T, got value.Outcome) {
	t.Helper()
	if got.String() != c.Want {
		t.Errorf("%.300s\n got %.300s\nwant %s", c.Source, got, c.Want)
	}
	if c.Spent != 0 && got.Fuel != c.Spent {
		t.Errorf("%.300s\nspent %d of its fuel, want %d", c.Source, got.Fuel, c.Spent)
	}
}

func (c Case) checkWrites(t *testing.T, writes []eval.Write) {
	t.Helper()
	var parts []string
	for _, w := range writes {
		parts = append(parts, w.Name+"="+w.Value)
	}
	if got := strings.Join(parts, " "); c.Writes != "" && got != c.Writes {
		t.Errorf("%s\nwrote %s, want %s", c.Source, got, c.Writes)
	}
}
