package kit_test

import (
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/syntax"
)

func TestLimitsTakeTheNarrowestWidth(t *testing.T) {
	unboundedC0 := ast.C0L1.Dialect()
	unboundedC0.Width = 0
	for _, test := range []struct {
		config kit.Config
		want   int
	}{
		{kit.Config{}, 0},
		{kit.Config{Width: -3}, 0},
		{kit.Config{Width: 70}, 70},
		{kit.Config{Width: 70, Dialect: ast.Dialect{Width: 8}}, 8},
		{kit.Config{Width: 4, Dialect: ast.Dialect{Width: 8}}, 4},
		{kit.Config{Dialect: unboundedC0}, 32},
	} {
		if l := kit.NewLimits(test.config); l.Width != test.want || l.Size != kit.DefaultSize {
			t.Errorf("%+v: width %d and size %d, want width %d", test.config, l.Width, l.Size, test.want)
		}
	}
}

// The context counts the literals to the left, and a tree may have two.
func twoLiterals(at kit.Site[int]) {
	if at.Context < 2 {
		at.Then(func(literals int) (int, bool) { return literals + 1, true }).Numbers(-1, 1, 1)
	}
	at.Operators(1<<ast.Neg|1<<ast.Add|1<<ast.Sub, twoLiterals)
}

func TestEnumerateKeepsToSizeLimitsAndContext(t *testing.T) {
	l := kit.NewLimits(kit.Config{Without: kit.Ops(ast.Sub).With(ast.NegativeNumber)})
	var sizes, literals []int
	for tree, after := range kit.Enumerate(l, twoLiterals, 5) {
		sizes, literals = append(sizes, ast.Size(tree)), append(literals, after)
	}
	// One chain of negations of each size, and a sum with its 0, 1 or 2 negations shared among three places.
	if want := []int{1, 2, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 5}; !slices.Equal(sizes, want) || slices.Max(literals) != 2 {
		t.Errorf("sizes %v with %v literals, want sizes %v", sizes, literals, want)
	}
}

func TestAScaleKeepsMostStatesSmallAndVaried(t *testing.T) {
	p, err := syntax.Parse(ast.Dialect{}, "test", "while n > 0 do n := n - 1 end")
	if err != nil {
		t.Fatal(err)
	}
	states, small, seen := kit.NewStates(kit.NewLimits(kit.Config{}), p.Body), 0, map[int64]bool{}
	for k := range uint64(1000) {
		if n, fits := states.Picker(kit.Seeded(1, k), 40).State().Int("n").Int64(); fits && max(n, -n) <= 40 {
			small, seen[n] = small+1, true
		}
	}
	if small < 900 || small == 1000 || len(seen) < 70 {
		t.Errorf("%d of 1,000 states are within the scale, with %d different values", small, len(seen))
	}
}
