package gen_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/script"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/value"
)

var (
	scriptDialects = []string{"script", "script loopvar=shared assign=values division=floor", "script ints=wrap64 assign=mixed"}
	leftOpen       = ast.Constructs{}.With(ast.OpenOrder, ast.LoopCapture, ast.RepeatedTarget)
)

func runScript(p *ast.Program) value.Outcome {
	return machine.Run(p, value.State{}, eval.Options{Fuel: 5000, MaxWidth: 53})
}

// scriptFlaw is flaw, with the limits that only script has.
func scriptFlaw(config gen.Config, c gen.Case) string {
	for construct := range script.Uses(c.Program.Body).All() {
		if config.Without.Has(construct) {
			return "it uses " + construct.String()
		}
	}
	return flaw(config, c)
}

func TestScriptsAreValidAndEnd(t *testing.T) {
	for i, name := range scriptDialects {
		config := gen.Config{Dialect: dialect(t, name)}
		if i > 0 {
			config.Without = leftOpen
		}
		all := cases(config, testenv.Cases(60, 1000))
		var builtIn, wide, printed, nodes int
		for _, c := range all {
			o := runScript(c.Program)
			if why := scriptFlaw(config, c); why != "" || o.Kind == value.Unknown && o.Limit != "integer size" {
				t.Fatalf("%s: %s, %v: %s", name, why, o, show(c))
			}
			switch {
			case o.Kind == value.Unknown:
				wide++
			case o.Error == "arith" || o.Error == "mem":
				builtIn++
			}
			printed, nodes = printed+len(o.Output), nodes+ast.Size(c.Program.Body)
		}
		t.Logf("%s: %d wide, %d errors, %d printed, %d nodes", name, wide, builtIn, printed/len(all), nodes/len(all))
		if wide > len(all)/10 || builtIn > len(all)/10 || printed < 25*len(all) {
			t.Errorf("%s: of %d scripts %d pass 53 bits and %d end in a built-in error; they print %d integers", name, len(all), wide, builtIn, printed)
		}
	}
}

func TestScriptsKeepLimitsExactly(t *testing.T) {
	for k := range uint64(testenv.Cases(60, 600)) {
		src := gen.Seeded(2, k)
		config := limited(src, dialect(t, gen.Pick(src, scriptDialects...)))
		config.Size *= 3
		g := gen.New(config)
		for i := range 4 {
			c := g.Case(src)
			if i == 0 && k%20 == 0 {
				if small, ok := g.Nth(src.Intn(250)); ok {
					c = small
				}
			}
			if why := scriptFlaw(config, c); why != "" || runScript(c.Program).Limit == "fuel" {
				t.Fatalf("%v, width %d, without %v: %s: %s", config.Dialect, config.Width, slices.Collect(config.Without.All()), why, show(c))
			}
		}
	}
}

func TestLargeScriptsSurviveASmallSyntax(t *testing.T) {
	without := leftOpen.With(ast.ArrayLiteralExpr, ast.IndexExpr, ast.LengthExpr, ast.Div.Construct(), ast.Mod.Construct(), ast.BreakStmt,
		ast.ContinueStmt, ast.CatchStmt, ast.FinallyStmt, ast.ThrowValueStmt, ast.CondExpr, ast.ThenExpr, ast.IncDecExpr, ast.SwitchStmt, ast.TupleExpr)
	config := gen.Config{Dialect: ast.Script.Dialect(), Without: without, Width: 20, Size: 2000}
	all, ended := cases(config, testenv.Cases(10, 200)), 0
	for _, c := range all {
		if why := scriptFlaw(config, c); why != "" || ast.Size(c.Program.Body) < config.Size/3 {
			t.Fatalf("%s: %s", why, show(c))
		}
		if runScript(c.Program).Ended() {
			ended++
		}
	}
	if ended < len(all)*4/5 {
		t.Errorf("%d of %d keep within 53 bits", ended, len(all))
	}
}

func TestAnyBytesGiveAValidScript(t *testing.T) {
	config := gen.Config{Dialect: ast.Script.Dialect(), Size: 100}
	g := gen.New(config)
	for b := 0; b < 256; b += 5 {
		for _, src := range []*gen.Source{gen.FromBytes(bytes.Repeat([]byte{byte(b)}, 1<<14)), gen.FromFunc(func(n int) int { return n * b / 256 })} {
			c := g.Case(src)
			if why := scriptFlaw(config, c); why != "" || ast.Size(c.Program.Body) > 20*config.Size {
				t.Fatalf("%s: %s", why, show(c))
			}
		}
	}
}

func TestMeanSizeOfScripts(t *testing.T) {
	for _, size := range []int{30, 100, 1000} {
		total, all := 0, cases(gen.Config{Dialect: ast.Script.Dialect(), Size: size}, 40+10_000/size)
		for _, c := range all {
			total += ast.Size(c.Program.Body)
		}
		if mean := total / len(all); mean < size*4/5 || mean > size*5/4 {
			t.Errorf("at size %d the mean is %d", size, mean)
		}
	}
}

func TestScriptsPutEachOperatorOnConstantsBesideAVariable(t *testing.T) {
	hasVariable := func(e ast.Expr) bool { return len(ast.FreeVars(e)) > 0 }
	missing := map[ast.Construct]bool{}
	for construct := range ast.Script.Constructs().All() {
		if _, isOp := construct.Op(); isOp {
			missing[construct] = true
		}
	}
	for _, c := range cases(gen.Config{Dialect: ast.Script.Dialect()}, 100) {
		for n := range ast.All(c.Program.Body) {
			if e, ok := n.(*ast.Binary); ok && !hasVariable(e.Left) && hasVariable(e.Right) {
				delete(missing, ast.ConstructOf(e.Left))
			}
		}
	}
	if len(missing) > 0 {
		t.Errorf("100 scripts lack %v", missing)
	}
}

func TestNoScriptRunsAwayInSize(t *testing.T) {
	config := gen.Config{Dialect: dialect(t, "script division=floor"), Width: 47, Without: leftOpen, Size: 60}
	for _, c := range cases(config, testenv.Cases(300, 20_000)) {
		if size := ast.Size(c.Program.Body); size > 20*config.Size {
			t.Fatalf("%d nodes: %s", size, show(c))
		}
	}
}
