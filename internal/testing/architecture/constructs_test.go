package architecture

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// examples has a few generated cases for each construct of each language.
var examples = sync.OnceValue(func() map[ast.Lang]map[ast.Construct][]gen.Case {
	const attempts = 2000
	each := testenv.Cases(3, 8)
	all := map[ast.Lang]map[ast.Construct][]gen.Case{}
	for _, lang := range ast.Langs() {
		size := 0
		if !testenv.Thorough() && lang.Has(ast.LambdaExpr) {
			size = 60 // a script usually has hundreds of nodes
		}
		generator, found := gen.New(gen.Config{Dialect: lang.Dialect(), Size: size}), map[ast.Construct][]gen.Case{}
		wanted := lang.Constructs().Without(unwritten)
		for k := uint64(0); k < attempts && wanted != (ast.Constructs{}); k++ {
			c := generator.Case(gen.Seeded(1, k))
			_, uses := testcase.Measure(c)
			for construct := range uses.All() {
				if len(found[construct]) < each && lang.Has(construct) {
					found[construct] = append(found[construct], c)
				}
				if len(found[construct]) == each {
					wanted = wanted.Without(ast.Constructs{}.With(construct))
				}
			}
		}
		all[lang] = found
	}
	return all
})

func TestEveryConstructIsGenerated(t *testing.T) {
	for lang, found := range examples() {
		for construct := range lang.Constructs().Without(unwritten).All() {
			if len(found[construct]) == 0 {
				t.Errorf("no generated program of %s has %s", lang, construct)
			}
		}
	}
}

// The first three are uses of nodes rather than nodes, and straight-line C0 has no place for a skip.
var unwritten = ast.Constructs{}.With(ast.IntGuard, ast.NegativeNumber, ast.ReferenceParam, ast.SkipStmt, ast.OpenOrder, ast.LoopCapture, ast.RepeatedTarget)

// The arms that TestEveryNodeHasItsArms finds in the source must also be reached, and work.
func TestEveryConstructGoesThroughEveryPart(t *testing.T) {
	var styles []*style.Style
	for _, name := range style.Names() {
		s, err := style.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		styles = append(styles, s)
	}
	for _, lang := range ast.Langs() {
		t.Run(lang.String(), func(t *testing.T) {
			t.Parallel()
			seen := map[*ast.Program]bool{} // a case has many constructs
			for construct, cases := range examples()[lang] {
				t.Run(construct.String(), func(t *testing.T) {
					for _, c := range cases {
						if !seen[c.Program] {
							seen[c.Program] = true
							printsAndParses(t, c, styles)
							runs(t, c)
						}
					}
					shrinks(t, slices.MinFunc(cases, func(a, b gen.Case) int { return ast.Size(a.Program.Body) - ast.Size(b.Program.Body) }), construct)
				})
			}
		})
	}
}

func printsAndParses(t *testing.T, c gen.Case, styles []*style.Style) {
	text, copied := syntax.Print(c.Program), ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node { return n })
	if p, err := syntax.Parse(c.Program.Dialect, "", text); err != nil || !ast.Equal(p.Body, copied) {
		t.Errorf("%s does not read back: %v", text, err)
	}
	for _, s := range styles {
		for _, lang := range s.Langs {
			if lang == c.Program.Dialect.Lang && s.Allows(c) && s.Text(c) == "\n" {
				t.Errorf("the style %s prints nothing for %s", s.Name, text)
			}
		}
	}
}

func runs(t *testing.T, c gen.Case) {
	for _, s := range semantics.All() {
		if s.Supports(c.Program.Dialect) != nil {
			continue
		}
		o := s.Run(c.Program, c.State, eval.Options{Fuel: 8, MaxWidth: 256, Trace: &eval.Trace{}})
		if o.Kind == value.Error && strings.HasPrefix(o.Error, "stuck") {
			t.Errorf("%s has no rule for a part of %s", s.Name, syntax.Print(c.Program))
		}
	}
}

func shrinks(t *testing.T, c gen.Case, construct ast.Construct) {
	has := func(c gen.Case) bool {
		_, uses := testcase.Measure(c)
		return uses.Has(construct)
	}
	const minimal = 12 // a program of this many nodes may have nothing to lose
	if least, _ := shrink.Case(c, shrink.Options{}, has); !has(least) || ast.Size(least.Program.Body) > max(minimal, ast.Size(c.Program.Body)-1) {
		t.Errorf("%s shrinks to %s", syntax.Print(c.Program), syntax.Print(least.Program))
	}
}
