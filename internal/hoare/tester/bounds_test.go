package tester

import (
	"fmt"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

func randomTerm(src *kit.Source, depth int) string {
	if depth == 0 || src.OneIn(2) {
		return kit.Pick(src, "p", "p", "q", "q", "x", "len(a)", "0", "1", "3")
	}
	left, right := randomTerm(src, depth-1), randomTerm(src, depth-1)
	if src.OneIn(3) {
		return fmt.Sprintf(kit.Pick(src, "a[%s]", "a[%s]", "abs(%s)", "max(%s, x)"), left)
	}
	return "(" + left + kit.Pick(src, " + ", " - ", " * ", " * ", " / ") + right + ")"
}

func randomCondition(src *kit.Source, depth int) string {
	if depth == 0 {
		return randomTerm(src, 2) + kit.Pick(src, " < ", " <= ", " = ", " <> ", " > ", " >= ") + randomTerm(src, 1)
	}
	left := randomCondition(src, src.Intn(depth))
	if src.OneIn(4) {
		return fmt.Sprintf(kit.Pick(src, "not (%s)", "(if %s then p < q else q < 2)", "(%s <==> 0 < p < 3)"), left)
	}
	return "(" + left + kit.Pick(src, " and ", " and ", " or ", " ==> ") + randomCondition(src, depth-1) + ")"
}

// byDefinition evaluates a quantifier over p and q by trying every instance within some distance of 0.
func byDefinition(r *Runner, q *ast.Quantifier, reach int) string {
	answer := fmt.Sprint(!q.Exists)
	in := (*frame)(nil).with(q.Names...)
	for p := -reach; p < reach; p++ {
		for k := -reach; k < reach; k++ {
			in.args[0], in.args[1] = prim.Int(kit.Int(p)), prim.Int(kit.Int(k))
			if holds, stop := r.truth(q.Body, in); stop != nil {
				answer = "error"
			} else if holds == q.Exists {
				return fmt.Sprint(holds)
			}
		}
	}
	return answer
}

// At 8 bits the definition can be followed to the letter. Unbounded integers are cut off far past the numbers in use.
func TestBoundsLoseNoInstance(t *testing.T) {
	answers := map[string]int{}
	for k := range testenv.Cases(80, 600) {
		src := kit.Seeded(1, uint64(k))
		d := testenv.Must(ast.Imp.Dialect().Set(kit.Pick(src, "logic=short", "logic=short", "logic=strict")))(t)
		reach := 50
		if src.OneIn(8) {
			d.Width, reach = 8, 128
		}
		guard := kit.Pick(src, "true", "0 <= p < q < len(a)", "-x <= p <= x and p * p >= q * q", "1 <= p < 3 and a[p] < q <= 2 * p", "p = q + 1 and 0 < q < x", "abs(p) < 3 and within(q, p)")
		text := fmt.Sprintf(kit.Pick(src, "forall p, q :: %s and %s ==> %s", "exists p, q :: %s and %s and %s"), guard, randomCondition(src, 1), randomCondition(src, 2))
		triple := testenv.Must(syntax.Parser{Dialect: d}.ParseTriple("p", "predicate within(k, n) = 0 <= k < n { len(a) > x } skip { "+text+" }"))(t)
		elements := []value.Int{kit.Int(src.Between(-2, 2)), kit.Int(src.Between(-2, 2)), kit.Int(src.Between(-2, 2))}[:src.Intn(4)]
		state := value.NewState(value.Binding{Name: "a", Value: value.Array(elements)}, value.Binding{Name: "x", Value: value.Of(kit.Int(src.Between(-1, 3)))})

		r := NewRunner(triple, false)
		r.reset(Input{State: state}, 1<<20, Hooks{})
		holds, stop := r.truth(triple.Post, nil)
		got := fmt.Sprint(holds)
		if stop == unbounded {
			continue
		} else if stop != nil {
			got = "error"
		}
		if want := byDefinition(r, triple.Post.(*ast.Quantifier), reach); got != want {
			t.Errorf("%s in %s with %v: got %s, want %s", text, state, d.Settings(), got, want)
		}
		answers[got]++
	}
	if min(answers["true"], answers["false"], answers["error"]) < 3 {
		t.Errorf("too few of some answer: %v", answers)
	}
}
