package textbook_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	mlgen "github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/syntax/ml"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/syntax/static/textbook"
)

func TestAgreesWithInference(t *testing.T) {
	typed, untyped := ast.ML.Dialect(), ast.Dialect{Lang: ast.ML, Untyped: true}
	for i, d := range []ast.Dialect{typed, typed, untyped} {
		g := &mlgen.Generator{Limits: kit.NewLimits(kit.Config{Dialect: d}), Unrestricted: i == 1}
		for k := range uint64(3000) {
			e, _ := g.Program(kit.Seeded(1, k))
			got, gotErr := textbook.Type(e, 1_000_000)
			want, wantErr := infer.Type(&ast.Program{Dialect: typed, Body: e})
			if (gotErr == nil) != (wantErr == nil) || gotErr == nil && got.String() != want.String() {
				t.Fatalf("%s\nW gives %s (%v), inference %s (%v)", ml.PrintLine(e), got, gotErr, want, wantErr)
			}
		}
	}
}

func TestGivesUpOnExponentialTypes(t *testing.T) {
	e, err := ml.Parse("let f x = (x, x) in " + strings.Repeat("let f x = f (f x) in ", 10) + "f")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := textbook.Type(e, 1_000_000); !errors.Is(err, textbook.ErrTooSlow) {
		t.Errorf("got %v", err)
	}
}
