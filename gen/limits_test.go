package gen_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

// flaw says how c breaks the rules of its language or the limits of config, or returns "".
func flaw(config gen.Config, c gen.Case) string {
	if err := static.Check(c.Program); err != nil {
		return err.Error()
	}
	var numbers []value.Int
	var names []ast.Name
	var used ast.Constructs
	for name := range c.State.All() {
		names, numbers = append(names, name), append(numbers, c.State.Int(name))
	}
	for n := range ast.All(c.Program.Body) {
		used = used.With(ast.ConstructOf(n))
		if slices.ContainsFunc(guardsOf(n), isInteger) && config.Dialect.Lang.Has(ast.IntGuard) {
			used = used.With(ast.IntGuard)
		}
		switch n := n.(type) {
		case *ast.Number:
			numbers = append(numbers, n.Value)
		case *ast.Declare:
			names = append(names, n.Name)
		case *ast.Define:
			names = append(names, n.Name)
		case *ast.Proc:
			for _, param := range n.Params {
				if names = append(names, param.Name); param.ByReference {
					used = used.With(ast.ReferenceParam)
				}
			}
		case *ast.Seq:
			if is[*ast.Seq](n.First) {
				return "a sequence nests to the left"
			}
		}
	}
	for _, n := range numbers {
		if n.Sign() < 0 {
			used = used.With(ast.NegativeNumber)
		}
		if config.Width != 0 && n.Width() > config.Width {
			return n.String() + " is too wide"
		}
	}
	for _, name := range append(names, ast.FreeVars(c.Program.Body)...) {
		if len(config.Names) > 0 && !slices.Contains(config.Names, name) {
			return string(name) + " is not among the names"
		}
	}
	for construct := range config.Without.All() {
		if used.Has(construct) {
			return "it uses " + construct.String()
		}
	}
	return ""
}

func guardsOf(n ast.Node) []ast.Node {
	switch {
	case is[*ast.If](n), is[*ast.While](n), isOp(n, ast.Not):
		return ast.AppendChildren(nil, n)[:1]
	case isOp(n, ast.And), isOp(n, ast.Or):
		return ast.AppendChildren(nil, n)
	}
	return nil
}

func isInteger(n ast.Node) bool {
	op, isOperator := ast.ConstructOf(n).Op()
	return is[*ast.Var](n) || is[*ast.Number](n) || isOperator && (op == ast.Neg || op.IsArithmetic())
}

// limited returns a Config that leaves out constructs, names and bits at random. It keeps skip, or else a way to assign.
func limited(src *gen.Source, d ast.Dialect) gen.Config {
	config := gen.Config{Dialect: d, Size: gen.Pick(src, 1, 8, 26, 60), Width: gen.Pick(src, 0, 0, 1, 2, 4, 8, 32, 70)}
	config.Names = []ast.Name{"f", "Q", "v_1", "x", "g", "f"}[:src.Intn(7)]
	percent := gen.Pick(src, 4, 15, 60)
	for c := range d.Lang.Constructs().All() {
		if c != ast.SkipStmt && src.Chance(percent) {
			config.Without = config.Without.With(c)
		}
	}
	if d.Lang.HasGlobals() && d.Call != ast.ByConst && !config.Without.Has(ast.AssignStmt) && !config.Without.Has(ast.NumberExpr) && src.Chance(20) {
		config.Without = config.Without.With(ast.SkipStmt)
	}
	return config
}

func TestLimitsAreKeptExactly(t *testing.T) {
	for k := range uint64(testenv.Cases(150, 600)) {
		src := gen.Seeded(2, k)
		config := limited(src, dialect(t, gen.Pick(src, whileDialects...)))
		g := gen.New(config)
		for i := range 20 {
			c := g.Case(src)
			if i%4 == 1 {
				c.State = g.State(src, c.Program)
			} else if i%4 == 0 && k%10 == 0 {
				if small, ok := g.Nth(i * 60); ok {
					c = small
				}
			}
			if why := flaw(config, c); why != "" {
				t.Fatalf("%v, width %d, without %v: %s: %s", config.Dialect, config.Width, slices.Collect(config.Without.All()), why, show(c))
			}
		}
	}
}

func TestLoopsSurviveASmallSyntax(t *testing.T) {
	without := ast.Constructs{}.With(ast.IntGuard, ast.NegativeNumber, ast.BoolExpr)
	for _, op := range []ast.Op{ast.Neg, ast.Div, ast.Mod, ast.Ne, ast.Lt, ast.Gt, ast.Ge, ast.Or} {
		without = without.With(op.Construct())
	}
	all := cases(gen.Config{Without: without}, 1000)
	if n := count(all, func(c gen.Case) bool { o := run(c); return o.Ended() && o.LongestLoop >= 3 }); n < 250 {
		t.Errorf("%d of %d cases iterate a loop three times", n, len(all))
	}
}
