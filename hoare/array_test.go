package hoare_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func testRows(t *testing.T, rows []row) {
	t.Helper()
	for _, r := range rows {
		triple, options := r.parse(t)
		options.Cases = 100
		report, err := hoare.Test(t.Context(), triple, options)
		r.check(t, report, err)
	}
}

func TestTestingArrays(t *testing.T) {
	const sum = "function sum(b, n) = if n <= 0 then 0 else sum(b, n - 1) + b[n - 1]\n"
	testRows(t, []row{
		{"", "{ true } m := a[0] { true }", "error {a = [], m = 0}"},
		{"", "{ len(a) > 0 } a[0] := 1 { a[1] = old(a[1]) }", "postcondition {a = [0]}"},
		{"", "{ len(a) > 1 } a[0], a[1] := a[1], a[0] { a[0] = old(a[1]) and a[1] = old(a)[0] }", "passed"},
		{"", "{ len(a) > 1 and i = 0 } i, a[i] := 1, 5 { a[0] = 5 and a[1] = old(a[1]) }", "passed"},
		{"", "{ len(a) > 0 } a[0], a[0] := 1, 2 { a[0] = 2 }", "passed"},
		{"", "{ len(a) = len(b) } skip { a = b }", "postcondition {a = [0], b = [1]}"},
		{"", sum + "{ len(a) > 0 } s := sum(a, 1); a[0] := a[0] + 1 { sum(a, 1) = s + 1 and sum(old(a), 1) = s }", "passed"},
		{"", "{ true } i := 0; while i < len(a) and i < 40 do i := i + 1 end { i = len(a) or a[0] <> a[0] }", "postcondition {a = " + zeros(41) + ", i = 0}"},
		{"total", "{ len(a) > 1 } while a[0] <> a[1] do a[0], a[1] := a[1], a[0] end { true }", "termination {a = [0, 1]}"},
		{"total", "{ len(a) > 0 and a[0] = 200 } while a[0] > 0 do a[0] := a[0] - 1 end { a[0] = 0 }", "passed"},

		// Preconditions that chance would not meet.
		{"", "{ n = len(a) + 2 and n > 5 } skip { false }", "postcondition {a = [0, 0, 0, 0], n = 6}"},
		{"", "{ len(a) = 3 and forall k :: 0 <= k < 3 ==> 7 * a[k] = 7000 + 14 * k } skip { false }", "postcondition {a = [1000, 1002, 1004]}"},
		{"", "{ a[0] = 0 and len(a) = 4 and forall p, q :: 0 <= p < q < len(a) ==> a[p] + 50 <= a[q] } skip { false }", "postcondition {a = [0, 50, 100, 150]}"},
		{"", "{ len(a) = 20 and a[0] = 1 and forall k :: 0 <= k < 19 ==> a[k + 1] = 2 * a[k] + k } skip { a[19] > 1000 }", "passed"},
		{"", "{ exists k :: 0 <= k < len(a) and 3 * a[k] = 3333 } skip { false }", "postcondition {a = [1111]}"},
		{"", "{ len(a) > 9 and forall p, q :: 0 <= p < q < len(a) ==> a[p] <> a[q] } skip { a[0] <> a[9] }", "passed"},
		{"", sum + "{ len(a) = 1 and 2 * sum(a, 1) = 9000 } skip { false }", "postcondition {a = [4500]}"},
		{"", "function big(b, k) = 3 * b[k] > 3000\n{ big(a, 1) } skip { false }", "postcondition {a = [0, 1001]}"},
	})
}

func zeros(n int) string { return value.Array(make([]value.Int, n)).String() }

func TestTestingNotation(t *testing.T) {
	testRows(t, []row{
		{"", "{ true } x, y := y, x { x = old(y) and y = old(x) }", "passed"},
		{"", "{ true } x := 0 { old(x) < 3 }", "postcondition {x = 3}"},
		{"", "{ true } skip { 0 ^ 0 = 1 and 3 ^ 20 = 3486784401 and (-1) ^ 99 = -1 and 0! = 1 and 5! = 120 }", "passed"},
		{"ints=wrap8", "{ true } skip { 3 ^ 20 = -111 and 6! = -48 and 127! = 0 }", "passed"},
		{"", "{ true } y := 2 ^ n { true }", "error {n = -1, y = 0}"},
		{"", "{ n < 9 } skip { n! > 0 }", "postcondition {n = -1}"},
		{"", "{ true } skip { abs(x) = max(x, -x) and min(x, 0, -x) = -abs(x) }", "passed"},

		{"total", "{ x = 2 and y = 0 } while x > 0 decreases x, y do if y > 0 then y := y - 1 else x, y := x - 1, 3 end end { true }", "passed"},
		{"total", "{ x = 2 and y = 0 } while x > 0 decreases y, x do if y > 0 then y := y - 1 else x, y := x - 1, 3 end end { true }", "variant {x = 2, y = 0}"},
		{"total", "{ y = 0 } while y > -5 decreases 0, y do y := y - 1 end { true }", "variant {y = 0}"},

		{"", "{ true } y := 2 * x { exists k :: y = 2 * k }", "passed"},
		{"", "{ 1 < n < 99 } skip { forall d :: 2 <= d and d * d <= n ==> n % d <> 0 }", "postcondition {n = 4}"},
		{"", "predicate within(k, n) = 0 <= k < n { true } skip { forall p, q :: abs(p) < 3 and within(q, p) ==> q % 2 < p }", "passed"},
		{"", "{ true } skip { forall k :: if 0 <= k < 9 then k % 9 = k else true }", "passed"},
		{"", "{ true } skip { " + strings.Repeat("forall k :: 0 <= k < 2 ==> ", 200) + "k % 2 < 2 }", "inconclusive runs-undecided"},
		{"", "{ true } skip { forall k :: k % 2 < 2 }", "inconclusive quantifier-unbounded"},
		{"", "{ true } skip { forall k :: k % 2 < 1 }", "postcondition {}"},
		{"", "{ true } assert forall k :: k % 2 < 2 { x < 1 }", "postcondition {x = 1}"},
		{"", "{ n = 1000000000000 } skip { forall k :: 0 <= k < n ==> k % 2 < 2 }", "inconclusive runs-undecided"},

		{"", "{ x > 0 } y := x - 1; { y >= 0 } ->> { y > 0 } skip { true }", "assertion {x = 1, y = 0}"},
		{"", "{ true } { 1 / x < 2 } skip { true }", "assertion {x = 0}"},
		{"", "{ x > 1 } y := x - 1; { y > 0 } z := y * y { z > 0 }", "passed"},
		{"", "{ x > 1 } y := x - 1; { y >= 0 } z := y * y { z > 0 }", "inconclusive step-does-not-follow"},
		{"", "{ i = 0 } while i < 9 do {{ i < 9 }} i := i + 3 { i <= 9 } end { i = 9 }", "inconclusive step-does-not-follow"},
		{"", "{ len(a) > 0 } a[0] := a[0] + 1; { len(a) > 0 and a[0] > old(a[0]) } skip { a[0] <> old(a[0]) }", "passed"},
	})
}

func TestWeakestPreconditionOfArraysAgreesWithRuns(t *testing.T) {
	held := 0
	for k := range testenv.Cases(150, 3000) {
		src := kit.Seeded(2, uint64(k))
		term := func() string {
			return kit.Pick(src, "0", "1", "k", "i", "a[i]", "a[k]", "a[a[0]]", "len(a) - 1", "k ^ i", "i!")
		}
		statement := func() string {
			return fmt.Sprintf(kit.Pick(src, "a[%s] := %s", "i, k := %s, %s", "a[i], a[k] := %s, %s", "k, a[%s] := 1, %s"), term(), term())
		}
		post := kit.Pick(src, "forall k :: 0 <= k < len(a) ==> a[k] >= old(a[k])", "exists k :: 0 <= k <= i and a[k] = old(i)", "a[a[k]] <= i", "a = old(a)")
		triple, _ := row{text: "{ len(a) > i + k } " + statement() + "; " + statement() + " { " + post + " }"}.parse(t)
		triple.Pre = &ast.Bool{Value: true}
		pre := testenv.Must(hoare.WeakestPrecondition(triple, 0))(t)
		for range 4 {
			small := func() value.Int { return kit.Int(src.Between(-1, 7) / 3 * kit.Pick(src, 1, 1, 1, 1, 1, -1)) }
			state := value.State{}.With("a", value.Array([]value.Int{small(), small(), small()})).With("i", value.Of(small())).With("k", value.Of(small()))
			run := tester.NewRunner(triple, false).Try(tester.Input{State: state}, 1000, tester.Hooks{})
			v, ending := tester.Value(triple.Program.Dialect, pre, state)
			if holds := ending == value.Normal && v.Sign() != 0; holds != (run.Ending == tester.Held) {
				t.Errorf("%s\nfrom %s, the precondition %s gives %t", syntax.PrintTriple(triple), state, syntax.PrintLine(ast.Imp, pre), holds)
			} else if holds {
				held++
			}
		}
	}
	if held < 100 {
		t.Errorf("only %d runs ended in their postcondition", held)
	}
}
