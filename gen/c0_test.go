package gen_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

var c0Levels = []ast.Lang{ast.C0L1, ast.C0L2, ast.C0L3, ast.C0L4}

func c0Programs(c gen.Config, count int) []*ast.Program {
	g := gen.New(c)
	programs := make([]*ast.Program, count)
	for k := range programs {
		programs[k] = g.Case(gen.Seeded(1, uint64(k))).Program
	}
	return programs
}

func c0Run(p *ast.Program) value.Outcome {
	return bigstep.Run(p, value.State{}, eval.Options{Fuel: 5000})
}

func c0MustBeValidAndEnd(t *testing.T, p *ast.Program) value.Outcome {
	t.Helper()
	if err := static.Check(p); err != nil {
		t.Fatalf("%v in %s:\n%s", err, p.Dialect, syntax.Print(p))
	}
	outcome := c0Run(p)
	if !outcome.Ended() && outcome.Limit == "" {
		t.Fatalf("%s in %s:\n%s", outcome, p.Dialect, syntax.Print(p))
	}
	return outcome
}

func TestC0ProgramsAreValidEndAndHaveTheirSize(t *testing.T) {
	for _, lang := range c0Levels {
		for _, size := range []int{12, 26, 80, 500} {
			programs := c0Programs(gen.Config{Dialect: lang.Dialect(), Size: size}, testenv.Cases(10_000, 200_000)/size+30)
			nodes, normal := 0, 0
			for _, p := range programs {
				if nodes += ast.Size(p.Body); c0MustBeValidAndEnd(t, p).Kind == value.Normal {
					normal++
				}
				if again, err := syntax.Parse(p.Dialect, "p", syntax.Print(p)); err != nil || !ast.Equal(again.Body, p.Body) {
					t.Fatalf("the parser makes another tree (%v) of\n%s", err, syntax.Print(p))
				}
			}
			if mean := nodes / len(programs); mean < size*8/10 || mean > size*12/10 {
				t.Errorf("%s at size %d: the mean is %d", lang, size, mean)
			}
			if normal < len(programs)*7/10 || normal == len(programs) {
				t.Errorf("%s at size %d: %d of %d end normally", lang, size, normal, len(programs))
			}
		}
	}
}

// c0RandomConfig restricts a generator in every way at once.
func c0RandomConfig(src *gen.Source) gen.Config {
	d := gen.Pick(src, c0Levels...).Dialect()
	for _, choice := range d.Lang.Choices() {
		d, _ = d.Set(choice.Name + "=" + gen.Pick(src, choice.Values...))
	}
	c := gen.Config{Dialect: d, Size: gen.Pick(src, 1, 26, 60, 150), Width: gen.Pick(src, 0, 0, 1, 3, 5, 8, 64)}
	c.Names = []ast.Name{"f", "main", "q"}[:src.Intn(4)]
	percent := gen.Pick(src, 0, 5, 20, 70)
	for construct := range d.Lang.Constructs().All() {
		if construct != ast.NumberExpr && construct != ast.ReturnStmt && src.Chance(percent) {
			c.Without = c.Without.With(construct)
		}
	}
	return c
}

func c0Breach(c gen.Config, n ast.Node) string {
	switch n := n.(type) {
	case *ast.Number:
		if c.Width > 0 && n.Value.Width() > c.Width || n.Value.Sign() < 0 && c.Without.Has(ast.NegativeNumber) {
			return "the number " + n.Value.String()
		}
	case *ast.Var:
		if len(c.Names) > 0 && !slices.Contains(c.Names, n.Name) {
			return "the name " + string(n.Name)
		}
	case *ast.Update:
		if n.Compound && c.Without.Has(n.Op.Construct()) {
			return n.Op.String() + "="
		}
	case *ast.Proc:
		if n.Name == "main" {
			return ""
		}
	}
	if c.Without.Has(ast.ConstructOf(n)) {
		return ast.ConstructOf(n).String()
	}
	return ""
}

func TestC0KeepsToItsConfig(t *testing.T) {
	for k := range testenv.Cases(120, 10_000) {
		c := c0RandomConfig(gen.Seeded(2, uint64(k)))
		g := gen.New(c)
		cases := []gen.Case{g.Case(gen.FromFunc(func(int) int { return 0 })), g.Case(gen.FromFunc(func(n int) int { return n - 1 }))}
		for i := range 5 {
			cases = append(cases, g.Case(gen.Seeded(uint64(k), uint64(i))))
		}
		if small, ok := g.Nth(k % 100); ok {
			cases = append(cases, small)
		}
		for _, made := range cases {
			c0MustBeValidAndEnd(t, made.Program)
			for _, f := range made.Program.Body.(*ast.Procs).Procs {
				for n := range ast.All(f) {
					if breach := c0Breach(c, n); breach != "" {
						t.Fatalf("config %d forbids %s:\n%s", k, breach, syntax.Print(made.Program))
					}
				}
			}
		}
	}
}

func TestC0SmallestComeInOrder(t *testing.T) {
	g := gen.New(gen.Config{Dialect: ast.C0L3.Dialect()})
	seen, size := map[string]bool{}, 0
	for k := 0; ; k++ {
		c, ok := g.Nth(k)
		if !ok {
			break
		}
		c0MustBeValidAndEnd(t, c.Program)
		text := syntax.Print(c.Program)
		if seen[text] || ast.Size(c.Program.Body) < size {
			t.Fatalf("case %d is repeated or out of order: %s", k, text)
		}
		seen[text], size = true, ast.Size(c.Program.Body)
	}
	for _, text := range []string{"int main() { return -2147483648 % -1; }", "int main() { int x = 2; return -x; }"} {
		if !seen[text] {
			t.Errorf("missing: %s", text)
		}
	}
}

func TestC0LargeProgramsStrainACompiler(t *testing.T) {
	programs := c0Programs(gen.Config{Dialect: ast.C0L3.Dialect(), Size: 500}, 60)
	manyArguments, manyLive := 0, 0
	for _, p := range programs {
		arguments, live := 0, 0
		for n := range ast.All(p.Body) {
			switch n := n.(type) {
			case *ast.Call:
				arguments = max(arguments, len(n.Args))
			case *ast.Return:
				live = max(live, len(ast.FreeVars(n)))
			}
		}
		manyArguments += min(arguments/7, 1)
		manyLive += min(live/14, 1)
	}
	if manyArguments < len(programs)/2 || manyLive < len(programs)/2 {
		t.Errorf("of %d programs, %d pass 7 arguments and %d keep 14 variables live", len(programs), manyArguments, manyLive)
	}
}

// c0AddTo adds an expression to the value of p's i-th assignment.
func c0AddTo(p *ast.Program, i int, more ast.Expr) *ast.Program {
	return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if s, ok := n.(*ast.Assign); ok {
			if i--; i == -1 {
				return &ast.Assign{Name: s.Name, Value: c0Op(s.Value, ast.Add, more)}
			}
		}
		return n
	}))
}

func TestC0ResultDependsOnMostAssignments(t *testing.T) {
	for lang, leastPercent := range map[ast.Lang]int{ast.C0L1: 92, ast.C0L2: 88, ast.C0L3: 72} {
		executed, shown := 0, 0
		for _, p := range c0Programs(gen.Config{Dialect: lang.Dialect(), Size: 300}, 30) {
			outcome := c0Run(p)
			for i := 0; i < 12 && outcome.Kind == value.Normal; i++ {
				failing := c0AddTo(p, i, c0Op(ast.Int(1), ast.Div, ast.Int(0)))
				if static.Check(failing) != nil || c0Run(failing).Kind == value.Normal {
					continue
				}
				if executed++; !c0Run(c0AddTo(p, i, ast.Int(12345))).Equal(outcome) {
					shown++
				}
			}
		}
		if executed < 100 || 100*shown < executed*leastPercent {
			t.Errorf("%s: a wrong value shows for %d of %d assignments that ran", lang, shown, executed)
		}
	}
}

func TestC0AnyConstantChoiceGivesAValidProgram(t *testing.T) {
	for _, lang := range c0Levels {
		for _, size := range []int{1, 8, 26, 150} {
			g := gen.New(gen.Config{Dialect: lang.Dialect(), Size: size})
			for percent := 0; percent < 100; percent += testenv.Cases(3, 1) {
				c0MustBeValidAndEnd(t, g.Case(gen.FromFunc(func(n int) int { return n * percent / 100 })).Program)
			}
		}
	}
}

func TestC0KeepsItsSizeWithoutAnyOneConstruct(t *testing.T) {
	needed := ast.Constructs{}.With(ast.NumberExpr, ast.ReturnStmt)
	for _, lang := range []ast.Lang{ast.C0L3, ast.C0L4} {
		for c := range lang.Constructs().Without(needed).All() {
			nodes := 0
			for _, p := range c0Programs(gen.Config{Dialect: lang.Dialect(), Size: 200, Without: ast.Constructs{}.With(c)}, 30) {
				nodes += ast.Size(p.Body)
			}
			if mean := nodes / 30; mean < 150 || mean > 250 {
				t.Errorf("%s without %s: the mean size is %d, not about 200", lang, c, mean)
			}
		}
	}
}
