package vc

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// batch asks one question about many runs: can any end otherwise than the interpreter says?
type batch struct {
	*Theory
	given, wrong []*smt.Term
	about        []string
}

func (b *batch) add(p *ast.Program, start value.State) {
	const iterations = 3
	outcome := bigstep.Run(p, start, eval.Options{Fuel: 100, MaxWidth: 256})
	if !outcome.Ended() || outcome.LongestLoop > iterations {
		return
	}
	// The inputs are variables, so that it is the solver that does the arithmetic and not the builder.
	d := &Difference{Theory: b.Theory, names: ast.FreeVars(p.Body), inputs: map[ast.Name]variable{}}
	for _, name := range d.names {
		_, isSet := start.Get(name)
		d.inputs[name] = variable{b.Variable(smt.Int), b.Truth(isSet || p.Dialect.Unset == ast.UnsetIsZero)}
		b.given = append(b.given, b.Eq(d.inputs[name].value, b.Number(start.Int(name))))
	}
	x := d.run(p, iterations)
	right := []*smt.Term{b.Not(x.goesOn), b.Eq(b.Or(x.raised[""]...), b.Truth(outcome.Error == "div0"))}
	for _, name := range d.names {
		_, isSet := outcome.State.Get(name)
		right = append(right, b.Eq(b.Or(x.raised[name]...), b.Truth(outcome.Error == "undef("+string(name)+")")),
			b.Eq(x.store.read(name).isSet, b.Truth(isSet)), b.Implies(b.Truth(isSet), b.Eq(x.store.read(name).value, b.Number(outcome.State.Int(name)))))
	}
	b.wrong = append(b.wrong, b.Not(b.And(right...)))
	b.about = append(b.about, syntax.Print(p)+" from "+start.String()+" gives "+outcome.String())
}

func (b *batch) check(t *testing.T, solver *smt.Solver) {
	t.Helper()
	answer := Oracle{Solver: solver, Limit: 5 * time.Minute}.Ask(t.Context(), b.Theory, b.And(append(b.given, b.Or(b.wrong...))...), b.wrong...)
	if answer.Status != smt.Unsat || len(b.wrong) == 0 {
		t.Errorf("%s, under %s, does not confirm %d runs: %s", solver.Name(), b.dialect, len(b.wrong), answer.Why)
	}
	for i, wrong := range b.wrong {
		if answer.Holds(wrong) {
			t.Fatalf("the encoding denies that %s", b.about[i])
		}
	}
}

func eachSolver(t *testing.T, test func(*testing.T, *smt.Solver)) {
	for _, name := range []string{smt.Z3, smt.CVC5}[:testenv.Cases(1, 2)] {
		t.Run(name, func(t *testing.T) {
			testenv.Need(t, name)
			solver, err := smt.Find(name)
			if err != nil {
				t.Fatal(err)
			}
			defer solver.Close()
			test(t, solver)
		})
	}
}

func everyDialect(choices ...string) []ast.Dialect {
	dialects := []ast.Dialect{ast.Imp.Dialect()}
	for _, choice := range ast.Imp.Choices() {
		for _, d := range dialects {
			for _, v := range choice.Values {
				if varied, _ := d.Set(choice.Name + "=" + v); varied != d && strings.Contains(strings.Join(choices, " "), choice.Name) {
					dialects = append(dialects, varied)
				}
			}
		}
	}
	return dialects
}

func TestEachOperatorAgreesWithTheInterpreter(t *testing.T) {
	text := "neg := -a; add := a + b; sub := a - b; mul := a * b;"
	for i, test := range []string{"a = b", "a <> b", "a < b", "a <= b", "a > b", "a >= b", "not a", "a and b", "a or b", "(a < 0) = (b < 0)"} {
		text += " if " + test + " then t" + string(rune('a'+i)) + " := 1 end;"
	}
	text += " quo := a / b; rem := a % b"
	eachSolver(t, func(t *testing.T, solver *smt.Solver) {
		for _, d := range everyDialect("ints", "division") {
			p, err := syntax.Parse(d, "operators", text)
			if err != nil {
				t.Fatal(err)
			}
			most := int64(math.MaxInt64) >> ((64 - d.Width) % 64)
			operands := []int64{-most - 1, -7, -1, 0, 2, most, -2, 1, 6}[:testenv.Cases(6, 9)]
			b := &batch{Theory: newTheory(d, nil, nil)}
			for _, x := range operands {
				for _, y := range operands {
					b.add(p, value.State{}.With("a", value.Of(value.NewInt(x))).With("b", value.Of(value.NewInt(y))))
				}
			}
			b.check(t, solver)
		}
	})
}

func TestRandomProgramsAgreeWithTheInterpreter(t *testing.T) {
	eachSolver(t, func(t *testing.T, solver *smt.Solver) {
		for i, d := range everyDialect("ints", "division", "order", "logic", "unset") {
			b, g := &batch{Theory: newTheory(d, nil, nil)}, gen.New(gen.Config{Dialect: d})
			// These three tell the orders and the logics apart.
			for _, text := range []string{"x := u + 1 / 0", "if 0 and 1 / 0 then skip end", "if 1 or u then x := 1 end"} {
				p, err := syntax.Parse(d, "choices", text)
				if err != nil {
					t.Fatal(err)
				}
				b.add(p, value.State{})
			}
			for k := range testenv.Cases(2, 12) {
				c := g.Case(gen.Seeded(uint64(i), uint64(k)))
				b.add(c.Program, c.State)
			}
			b.check(t, solver)
		}
	})
}

func TestConditionsGrowLinearly(t *testing.T) {
	size := func(ifs int) int {
		text := "{ true } " + strings.Repeat("if a < b then a := a * c; assert a <> 3 else b := b / c end; ", ifs) + "{ a < b }"
		triple, err := syntax.Parser{}.ParseTriple("ifs.imp", text)
		if err != nil {
			t.Fatal(err)
		}
		return Encode(triple, Plan{}).Size()
	}
	if few, many := size(40), size(400); many > 11*few {
		t.Errorf("40 ifs make %d terms, and 400 make %d", few, many)
	}
}
