package feature_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
)

func TestEachCombinationComesOnce(t *testing.T) {
	for _, test := range []struct {
		lang  ast.Lang
		fixed []string
		want  int
	}{
		{ast.Imp, nil, 5 * 3 * 2 * 2 * 2},
		{ast.C0L1, []string{"ints"}, 3 * 2},
		{ast.ML, []string{"ints", "division", "order", "logic"}, 2 * 2 * 2},
	} {
		all, distinct := feature.Dialects(test.lang.Dialect(), test.fixed...), map[ast.Dialect]bool{}
		for _, d := range all {
			distinct[d] = true
		}
		if len(all) != test.want || len(distinct) != test.want || all[0] != test.lang.Dialect() {
			t.Errorf("%s: got %d dialects, %d distinct, starting with %s; want %d", test.lang, len(all), len(distinct), all[0], test.want)
		}
	}
}
