package vc

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

// Every law and unfolding is stated of three powers and two factorials, whose values the tester gives.
func TestLawsOfPowersAndFactorialsHold(t *testing.T) {
	for _, d := range everyDialect("ints")[:3] {
		theory := newTheory(d, nil, nil)
		var operands, calls []*smt.Term
		for range 6 {
			operands = append(operands, theory.Variable(smt.Int))
		}
		for i := range 3 {
			calls = append(calls, theory.power(operands[i], operands[3+i]))
		}
		calls = append(calls, theory.factorial(operands[3]), theory.factorial(operands[4]))
		var mentions []*smt.Term
		for _, call := range calls {
			mentions = append(mentions, theory.Lt(call, operands[0]))
		}
		lemmas := Oracle{Unfold: 3}.lemmas(theory, theory.Or(mentions...)).Lemmas
		evaluate := func(symbol *smt.Symbol, args []value.Int) value.Int {
			var e ast.Expr = &ast.Factorial{Operand: &ast.Number{Value: args[0]}}
			if theory.bySymbol[symbol].Function == powerFunction {
				e = &ast.Power{Base: &ast.Number{Value: args[0]}, Exponent: &ast.Number{Value: args[1]}}
			}
			if n, kind := tester.Value(d, e, value.State{}); kind == value.Normal {
				return n
			}
			return value.NewInt(1) // as the theory has it for a negative operand
		}
		for k := range testenv.Cases(500, 20_000) {
			// Each operand is often related to the others, or few laws would apply.
			src := gen.Seeded(1, uint64(k))
			x, y, n := int64(src.Intn(9)-4), int64(src.Intn(9)-4), gen.Pick[int64](src, -2, -1, 0, 1, 2, 3, 4, 5, 63, 64, 127)
			m := gen.Pick(src, n, int64(src.Intn(6)-2))
			model := &smt.Model{Builder: theory.Builder, Values: map[*smt.Term]value.Int{}, Apply: evaluate}
			chosen := []int64{x, gen.Pick(src, x, x*x, y), gen.Pick(src, x, y, x*y), n, m, gen.Pick(src, n, n+1, n+m, 2*n, 2*n+1)}
			for i, operand := range operands {
				model.Values[operand] = value.NewInt(chosen[i]).Wrap(d.Width)
			}
			if !model.Holds(theory.And(lemmas...)) || model.TooWide {
				t.Fatalf("under %s, a law fails for the bases %v and the exponents %v", d, chosen[:3], chosen[3:])
			}
		}
	}
}
