package claims

import (
	"math"
	"math/big"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/testenv"
)

func TestTheDefinitionsOfTheOperators(t *testing.T) {
	for _, c := range []struct {
		lang    ast.Lang
		setting string
		x       int64
		op      ast.Op
		y       int64
		want    string
	}{
		{ast.Imp, "division=truncate", -7, ast.Div, 2, "-3"},
		{ast.Imp, "division=floor", 7, ast.Mod, -2, "-1"},
		{ast.Imp, "division=euclid", -7, ast.Div, -2, "4"},
		{ast.Imp, "ints=wrap8", -128, ast.Div, -1, "-128"},
		{ast.Imp, "ints=wrap8", 100, ast.Add, 100, "-56"},
		{ast.Imp, "ints=wrap8", 1, ast.Ge, 1, "true"},
		{ast.C0L2, "ints=wrap32", math.MinInt32, ast.Mod, -1, anError},
		{ast.C0L2, "ints=wrap32", -8, ast.ShiftRight, 1, "-4"},
		{ast.C0L2, "ints=wrap32", 1, ast.ShiftLeft, 32, anError},
	} {
		d := testenv.Must(c.lang.Dialect().Set(c.setting))(t)
		if got := byDefinition(d, c.op, big.NewInt(c.x), big.NewInt(c.y)); got != c.want {
			t.Errorf("%s, %s: %d %s %d is %s, want %s", c.lang, c.setting, c.x, c.op, c.y, got, c.want)
		}
	}
}
