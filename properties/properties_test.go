package properties_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/properties"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// recorder is a test that is allowed to fail.
type recorder struct{ errors, logs strings.Builder }

func (*recorder) Helper()      {}
func (*recorder) Name() string { return "TestRecorded" }

func (r *recorder) Logf(format string, args ...any)   { fmt.Fprintf(&r.logs, format, args...) }
func (r *recorder) Errorf(format string, args ...any) { fmt.Fprintf(&r.errors, format, args...) }

func options(t *testing.T) properties.Options { return properties.Options{Seed: 1, Dir: t.TempDir()} }

func counterexample(t *testing.T, r *reports.Report) reports.Counterexample {
	t.Helper()
	if r.Verdict != reports.Refuted {
		t.Fatalf("got %s %s", r.Verdict, r.Reason)
	}
	return r.Properties[0].Counterexamples[0]
}

func interpret(p *ast.Program, start value.State) value.Outcome {
	return bigstep.Run(p, start, eval.Options{})
}

func everywhere(name string, rewrite func(*ast.Binary) ast.Expr) properties.Pass {
	return properties.Pass{Name: name, Rewrite: func(p *ast.Program) *ast.Program {
		return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
			if b, ok := n.(*ast.Binary); ok {
				return rewrite(b)
			}
			return n
		}))
	}}
}

var (
	dropPlusZero = everywhere("plus-zero", func(b *ast.Binary) ast.Expr {
		if b.Op == ast.Add && ast.Equal(b.Right, ast.Int(0)) {
			return b.Left
		}
		return b
	})
	foldTimesZero = everywhere("times-zero", func(b *ast.Binary) ast.Expr {
		if b.Op == ast.Mul && ast.Equal(b.Left, ast.Int(0)) {
			return b.Left
		}
		return b
	})
)

func TestACorrectInterpreterConformsInEveryLanguage(t *testing.T) {
	for _, lang := range ast.Langs() {
		properties.Conforms(t, properties.Options{Dialect: lang.Dialect(), Seed: 1, Cases: 200, Dir: t.TempDir()}, interpret)
	}
}

func TestConformsLetsAnInterpreterLeaveThingsOut(t *testing.T) {
	properties.Conforms(t, options(t), func(p *ast.Program, start value.State) value.Outcome {
		o := interpret(p, start)
		if o.Kind == value.Error {
			return value.Outcome{Kind: value.Error}
		}
		return value.Outcome{State: o.State.Only(func(name ast.Name) bool { return o.State.Int(name).Sign() != 0 })}
	})
}

func TestAFailureIsSavedAndReplayedFirst(t *testing.T) {
	floors := func(p *ast.Program, start value.State) value.Outcome {
		return interpret(p.In(ast.Dialect{Division: value.Floor}), start)
	}
	o, first := options(t), &recorder{}
	found := counterexample(t, properties.Conforms(first, o, floors))
	saved, _ := filepath.Glob(filepath.Join(o.Dir, "*.imp"))
	if found.Nodes != 4 || len(saved) != 1 || !strings.Contains(first.errors.String(), found.Program) {
		t.Fatalf("saved %v, and reported\n%s", saved, &first.errors)
	}

	o.Seed = 2
	again := properties.Conforms(&recorder{}, o, floors)
	if c := counterexample(t, again); c.Program != found.Program || again.Properties[0].Cases != 0 {
		t.Errorf("got %s after %d cases", c.Program, again.Properties[0].Cases)
	}
	if saved, _ = filepath.Glob(filepath.Join(o.Dir, "*")); len(saved) != 1 {
		t.Errorf("saved %v", saved)
	}
	properties.Conforms(t, o, interpret)
}

func TestADamagedSavedCaseIsAnErrorWithItsPlace(t *testing.T) {
	o, r := options(t), &recorder{}
	if err := os.WriteFile(filepath.Join(o.Dir, "old.imp"), []byte("x := ;"), 0o666); err != nil {
		t.Fatal(err)
	}
	if properties.Conforms(r, o, interpret); !strings.Contains(r.errors.String(), "old.imp:1:6") {
		t.Errorf("got %s", &r.errors)
	}
}

func TestAHangIsACounterexample(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	o := options(t)
	o.Timeout = 200 * time.Millisecond
	c := counterexample(t, properties.ForAll(&recorder{}, o, func(gen.Case) error {
		<-release
		return nil
	}))
	if c.Failed != "hang" || c.Program != "skip" {
		t.Errorf("got %+v", c)
	}
}

func TestPreservesNamesTheGuiltyPass(t *testing.T) {
	properties.Preserves(t, options(t), dropPlusZero)
	c := counterexample(t, properties.Preserves(&recorder{}, options(t), dropPlusZero, foldTimesZero, dropPlusZero))
	if c.Failed != "times-zero: missing error" || c.Nodes != 6 {
		t.Errorf("got %s for %s", c.Failed, c.Program)
	}
}

func TestPreservesSurvivesAPassThatWritesToItsTree(t *testing.T) {
	c := counterexample(t, properties.Preserves(&recorder{}, options(t), properties.Pass{Name: "in-place", Rewrite: func(p *ast.Program) *ast.Program {
		for n := range ast.All(p.Body) {
			if number, ok := n.(*ast.Number); ok {
				number.Value = value.NewInt(0)
			}
		}
		return p
	}}))
	if c.Program != "x := 1" {
		t.Errorf("got %s", c.Program)
	}
}

func TestEquivalent(t *testing.T) {
	o := options(t)
	o.Observe = []ast.Name{"x", "y"}
	properties.Equivalent(t, o, "t := x; x := y; y := t", "y := x + y; x := y - x; y := y - x")
	for _, test := range []struct{ a, b, failed, state string }{
		{"if x + 1 = 7002 then y := 1 end", "skip", "wrong state", "{x = 7001, y = 0}"},
		{"y := x / x", "y := 1", "missing error", "{x = 0, y = 0}"},
		{"while x <> 0 do x := x - 1 end", "x := 0", "termination", "{x = -1}"},
	} {
		c := counterexample(t, properties.Equivalent(&recorder{}, options(t), test.a, test.b))
		if state := c.State.Values().String(); c.Failed != test.failed || state != test.state {
			t.Errorf("%s: got %s from %s", test.a, c.Failed, state)
		}
	}
}

func TestALongRunIsNoDifference(t *testing.T) {
	o := options(t)
	o.Cases = 500
	properties.Equivalent(t, o, "while x > 0 do x := x - 1 end", "if x > 0 then x := 0 end")
}

func TestAClaimThatDiscardsEverythingFails(t *testing.T) {
	r := &recorder{}
	properties.ForAll(r, options(t), func(gen.Case) error { return properties.ErrDiscard })
	if !strings.Contains(r.errors.String(), "inconclusive") {
		t.Errorf("got %q", &r.errors)
	}
}

func TestShrinkingKeepsToTheOptions(t *testing.T) {
	o := options(t)
	o.Without, o.Names = []ast.Construct{ast.IntGuard, ast.BoolExpr}, []ast.Name{"a", "b"}
	c := counterexample(t, properties.ForAll(&recorder{}, o, func(c gen.Case) error {
		for n := range ast.All(c.Program.Body) {
			if _, ok := n.(*ast.While); ok {
				return errors.New("it has a loop")
			}
		}
		return nil
	}))
	if c.Nodes != 5 || strings.Contains(c.Program, "x") {
		t.Errorf("got %s", c.Program)
	}
}
