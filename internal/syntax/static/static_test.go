package static_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/testing/testenv"
)

// The faults that a text can have are tested in package syntax. These trees come only from Go.
func TestTreesThatNoParserMakes(t *testing.T) {
	assign := func(e ast.Expr) ast.Node { return &ast.Assign{Name: "x", Value: e} }
	for want, body := range map[string]ast.Node{
		"is a statement":        ast.Int(1),
		"takes two operands":    assign(&ast.Unary{Op: ast.Add, Operand: ast.Int(1)}),
		"takes one operand":     assign(&ast.Binary{Op: ast.Neg, Left: ast.Int(1), Right: ast.Int(1)}),
		`has no "unit"`:         assign(&ast.Unit{}),
		`has no "return"`:       &ast.Return{},
		"declares no procedure": &ast.Procs{Body: &ast.Skip{}},
	} {
		if err := static.Check(&ast.Program{Dialect: ast.ProcLang.Dialect(), Body: body}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// With one expression put in the place of another, a program is refused or else still cannot go wrong.
func TestCheckedProgramsHaveNoTypeErrors(t *testing.T) {
	for _, dialect := range []string{"proc call=const", "proc call=reference", "ref call=const", "ref call=value", "ref call=reference"} {
		name, setting, _ := strings.Cut(dialect, " ")
		lang, _ := ast.ParseLang(name)
		d, _ := lang.Dialect().Set(setting)
		g, refused, cases := gen.New(gen.Config{Dialect: d}), 0, testenv.Cases(1000, 30_000)
		for k := range cases {
			src := gen.Seeded(1, uint64(k))
			c := g.Case(src)
			p := c.Program.With(moveAnExpression(src, c.Program.Body))
			if static.Check(p) != nil {
				refused++
			} else if o := bigstep.Run(p, c.State, eval.Options{Fuel: 200, MaxWidth: 256}); o.Error == "type" || strings.HasPrefix(o.Error, "undef") {
				t.Fatalf("%s, case %d: %s", dialect, k, o)
			}
		}
		if refused == 0 || refused == cases {
			t.Errorf("%s: %d of %d were refused", dialect, refused, cases)
		}
	}
}

func moveAnExpression(src *gen.Source, body ast.Node) ast.Node {
	var exprs []ast.Node
	for n := range ast.All(body) {
		if _, isStmt := n.(ast.Stmt); !isStmt && ast.ConstructOf(n) != ast.ProcsStmt {
			exprs = append(exprs, n)
		}
	}
	if len(exprs) == 0 {
		return body
	}
	from, to := gen.Pick(src, exprs...), gen.Pick(src, exprs...)
	var replace func(ast.Node) ast.Node
	replace = func(n ast.Node) ast.Node {
		if n == to {
			return from
		}
		return ast.MapChildren(n, replace)
	}
	return replace(body)
}
