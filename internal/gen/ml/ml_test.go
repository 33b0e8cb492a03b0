package ml_test

import (
	"math"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	mlgen "github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/syntax/ml"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func config() kit.Config { return kit.Config{Dialect: ast.ML.Dialect()} }

func generator(c kit.Config) *mlgen.Generator { return &mlgen.Generator{Limits: kit.NewLimits(c)} }

// each gives visit n programs with the types that they were built to have.
func each(g *mlgen.Generator, n int, visit func(*ast.Program, infer.T)) {
	for k := range uint64(n) {
		body, t := g.Program(kit.Seeded(1, k))
		visit(&ast.Program{Dialect: g.Dialect, Body: body}, t)
	}
}

// The generator and inference are written apart, so each is a witness for the other.
func wellTyped(t *testing.T, rules infer.Rules) func(*ast.Program, infer.T) {
	return func(p *ast.Program, built infer.T) {
		t.Helper()
		if principal, err := rules.Type(p); err != nil || !built.InstanceOf(principal) {
			t.Fatalf("%s\nwas built at %s, but has type %s (%v)", ml.PrintLine(p.Body), built, principal, err)
		}
	}
}

func TestProgramsHaveTheirTypesAndSurvivePrinting(t *testing.T) {
	each(generator(config()), testenv.Cases(4000, 20_000), func(p *ast.Program, built infer.T) {
		wellTyped(t, infer.ValueRestriction)(p, built)
		if again, err := ml.Parse(ml.Print(p.Body.(ast.Expr))); err != nil || !ast.Equal(again, p.Body) {
			t.Fatalf("%s does not survive printing (%v)", ml.PrintLine(p.Body), err)
		}
	})
}

func TestUnrestrictedProgramsNeedTheWeakerRules(t *testing.T) {
	g, refused := generator(config()), 0
	g.Unrestricted = true
	each(g, 2000, func(p *ast.Program, built infer.T) {
		wellTyped(t, infer.Unrestricted)(p, built)
		if infer.Check(p) != nil {
			refused++
		}
	})
	if refused < 50 {
		t.Errorf("the value restriction refuses only %d of 2000", refused)
	}
}

func TestUntypedProgramsAreScopedAndOftenIllTyped(t *testing.T) {
	for _, scope := range []ast.Scope{ast.Static, ast.Dynamic} {
		c, illTyped := config(), 0
		c.Dialect.Untyped, c.Dialect.Scope = true, scope
		each(generator(c), 2000, func(p *ast.Program, _ infer.T) {
			if err := infer.Check(p); err != nil {
				t.Fatalf("%s: %v", ml.PrintLine(p.Body), err)
			}
			if _, err := infer.Type(p); err != nil {
				illTyped++
			}
		})
		if illTyped < 600 || illTyped > 1800 {
			t.Errorf("%d of 2000 are ill typed", illTyped)
		}
	}
}

func TestConfigIsHonoured(t *testing.T) {
	constructs := slices.Collect(ast.ML.Constructs().All())
	for round := range uint64(60) {
		src, c := kit.Seeded(2, round), config()
		c.Size, c.Width = 15+src.Intn(20), kit.Pick(src, 0, 4, 32)
		c.Names = []ast.Name{"p", "q", "fst", "s", "t"}[:1+src.Intn(5)]
		c.Without = c.Without.With(constructs[int(round)%len(constructs)])
		for range src.Intn(10) {
			c.Without = c.Without.With(kit.Pick(src, constructs...))
		}
		each(generator(c), 100, func(p *ast.Program, built infer.T) {
			wellTyped(t, infer.ValueRestriction)(p, built)
			for n := range ast.All(p.Body) {
				refused := c.Without.Has(ast.ConstructOf(n))
				switch n := n.(type) {
				case *ast.Number:
					refused = refused || c.Width != 0 && n.Value.Width() > c.Width || n.Value.Sign() < 0 && c.Without.Has(ast.NegativeNumber)
				case *ast.Var:
					refused = refused || !slices.Contains(c.Names, n.Name)
				}
				if refused {
					t.Fatalf("round %d: %s\nhas %s", round, ml.PrintLine(p.Body), ml.PrintLine(n))
				}
			}
		})
	}
}

func TestMeanSize(t *testing.T) {
	for _, size := range []int{8, 26, 100, 1000} {
		c, nodes, count := config(), 0, 40_000/size
		c.Size = size
		each(generator(c), count, func(p *ast.Program, _ infer.T) { nodes += ast.Size(p.Body) })
		if mean := float64(nodes) / float64(count); math.Abs(mean/float64(size)-1) > 0.2 {
			t.Errorf("size %d gives a mean of %.1f", size, mean)
		}
	}
}

func TestSmallProgramsComeInOrderWithoutRepeats(t *testing.T) {
	g, seen, size := generator(config()), map[string]bool{}, 1
	for e := range g.Smallest {
		text := ml.PrintLine(e)
		if seen[text] || ast.Size(e) < size {
			t.Fatalf("%s is out of place", text)
		}
		seen[text], size = true, ast.Size(e)
	}
	for text, want := range map[string]bool{"1 / 0": true, "(fun x -> x) []": true, "List.hd []": true, "1 + true": false} {
		if seen[text] != want {
			t.Errorf("%s is listed: %t", text, !want)
		}
	}
}

func TestContextsFitTheirTypes(t *testing.T) {
	g := generator(config())
	for _, text := range []string{
		"1", "fun f g x -> f (g x)", "fun r l -> r := l; [fun (a, b) -> a :: !r]",
		"(ref (fun x -> x + 1), fun f -> f (ref [()]) && true)", "fun f -> f (fun x -> x) + 1",
	} {
		e, err := ml.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		p := &ast.Program{Dialect: ast.ML.Dialect(), Body: e}
		principal, _ := infer.Type(p)
		for k := range uint64(500) {
			filled := p.With(&ast.Apply{Fn: g.Context(kit.Seeded(1, k), principal, nil), Arg: e})
			if _, err := infer.Type(filled); err != nil {
				t.Fatalf("%s: %v", ml.PrintLine(filled.Body), err)
			}
		}
	}
}

func BenchmarkProgram(b *testing.B) {
	g := generator(config())
	for k := uint64(0); b.Loop(); k++ {
		g.Program(kit.Seeded(1, k))
	}
}
