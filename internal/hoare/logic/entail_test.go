package logic

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/syntax"
)

func parse(t *testing.T, width int, text string) *ast.Triple {
	t.Helper()
	triple, err := syntax.Parser{Dialect: ast.Dialect{Width: width}}.ParseTriple("triple.imp", text)
	if err != nil {
		t.Fatal(err)
	}
	return triple
}

func TestEntails(t *testing.T) {
	for _, c := range []struct {
		width       int
		facts, goal string
		want        bool
	}{
		{0, "a < b and b < c", "a + 2 <= c", true},
		{0, "a < b and b < c", "a + 3 <= c", false},
		{0, "not (a > 0 or b <> 2)", "a < b and a <> 1", true},
		{0, "a > 0 or b > 0", "a > 0", false},
		{0, "a * b = c", "c - a * b = 0", true},
		{0, "true", "a + 1 > a", true},
		{8, "true", "a + 1 > a", false},
		{8, "a = 256", "a <> 0", false},
		{0, "true", "1 / a = 1 / a", false},
		{0, "a > 0", "1 / a = 1 / a", true},
	} {
		triple := parse(t, c.width, "{ "+c.facts+" } skip { "+c.goal+" }")
		k := kernel{dialect: triple.Program.Dialect}
		if got := k.knowing(Facts{triple.Pre}).entails(triple.Post); got != c.want {
			t.Errorf("at width %d, %s entails %s: got %t", c.width, c.facts, c.goal, got)
		}
	}
}

func TestDerive(t *testing.T) {
	for text, wantTotal := range map[string]bool{
		"{ i <= n } while i < n do i := i + 1 end { i = n }":        true,
		"{ i <= n } while i < n do skip end { i = n }":              false,
		"{ true } if a < 0 then b := -a else b := a end { b >= 0 }": true,
	} {
		triple := parse(t, 0, text)
		d := Sound().Derive(triple.Program, assertion.Conjuncts(triple.Pre))
		if d == nil || d.Total != wantTotal || !new(kernel).knowing(d.Post).entails(triple.Post) {
			t.Errorf("%s: derived %+v", text, d)
		}
	}
	if d := Sound().Derive(parse(t, 0, "{ true } a := 1 / b { true }").Program, nil); d != nil {
		t.Errorf("derived %+v for a division that may fail", d)
	}
}
