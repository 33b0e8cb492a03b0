package semtest

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Case is a program and its outcome. In testdata it is a line "dialect: source",
// and under that an indented line for each other field, such as "want: {x = 1}".
type Case struct {
	Dialect string // a language and its settings, as ast.Dialect prints them
	Source  string
	Start   string // the starting state, as value.ParseState reads it
	Fuel    int    // to run with, or 0 for 100,000
	Want    string // the outcome as it prints
	Spent   int    // if not 0, the fuel that the run uses
	Writes  string // if not empty, the run's changes to memory, as in "x=1 y=2"
}

//go:embed testdata/*.txt
var testdata embed.FS

// Cases returns the cases in testdata.
func Cases() (cases []Case) {
	files, _ := fs.Glob(testdata, "testdata/*.txt")
	for _, file := range files {
		text, _ := testdata.ReadFile(file)
		for line := range strings.Lines(string(text)) {
			key, rest, _ := strings.Cut(strings.TrimSpace(line), ": ")
			switch {
			case key == "" || key[0] == '#':
			case line[0] != '\t':
				cases = append(cases, Case{Dialect: key, Source: rest})
			case len(cases) == 0 || !cases[len(cases)-1].set(key, rest):
				panic(fmt.Sprintf("%s: %q is no field of a case", file, line))
			}
		}
	}
	return cases
}

func (c *Case) set(field, text string) bool {
	var err error
	switch field {
	case "start":
		c.Start = text
	case "fuel":
		c.Fuel, err = strconv.Atoi(text)
	case "want":
		c.Want = text
	case "spent":
		c.Spent, err = strconv.Atoi(text)
	case "writes":
		c.Writes = text
	default:
		return false
	}
	return err == nil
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
	return Parse(tb, c.Dialect, c.Source), start, eval.Options{Fuel: cmp.Or(c.Fuel, 100_000)}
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
