package smt

import (
	"testing"

	"github.com/semprop/semprop/value"
)

func TestLemmasAboutProductsHold(t *testing.T) {
	for _, rounding := range []value.Rounding{value.Truncate, value.Floor, value.Euclid} {
		checkProductLemmas(t, NewBuilder(0, rounding))
	}
	checkProductLemmas(t, NewBuilder(3, value.Truncate)) // so narrow that most products wrap
}

func checkProductLemmas(t *testing.T, b *Builder) {
	t.Helper()
	x, y, z := b.Variable(Int), b.Variable(Int), b.Variable(Int)
	call, choice := b.Apply(b.Symbol(1, Int), x), b.Ite(b.Lt(x, z), y, b.Mul(x, z))
	quotient, _ := b.DivMod(x, y)
	formula := b.And(b.Lt(b.Mul(x, y), b.Mul(z, y)), b.Lt(quotient, b.Mul(choice, call)), b.Eq(call, choice), b.Eq(call, b.Mul(z, z)))
	for _, divisor := range []int64{2, -3} {
		part, _ := b.DivMod(b.Mul(x, y), b.Int(divisor))
		formula = b.And(formula, b.Lt(b.Mul(z, part), b.Mul(part, part)))
	}
	lemmas := b.productLemmas(newScript(0, false, formula).terms)
	if len(lemmas.args) < 5 {
		t.Fatalf("there are only %d lemmas", len(lemmas.args))
	}
	for k := range int64(7 * 7 * 7) {
		m := &Model{Builder: b, Apply: func(_ *Symbol, args []value.Int) value.Int { return args[0].Mul(args[0]) },
			Values: map[*Term]value.Int{x: value.NewInt(k%7 - 3), y: value.NewInt(k/7%7 - 3), z: value.NewInt(k/49 - 3)}}
		if !m.Holds(lemmas) {
			t.Fatalf("a lemma fails for %v, %v, %v", m.Values[x], m.Values[y], m.Values[z])
		}
	}
}
