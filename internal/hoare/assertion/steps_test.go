package assertion_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

func stepsOf(t *testing.T, text string) []assertion.Step {
	return assertion.Steps(testenv.Must(syntax.Parser{}.ParseTriple("steps.imp", text))(t))
}

func spelt(step assertion.Step) string {
	t, show := step.Triple(), func(n ast.Node) string { return syntax.PrintLine(ast.Imp, n) }
	return fmt.Sprintf("{ %s } %s { %s }", show(t.Pre), show(t.Program.Body), show(t.Post))
}

// A proof of a decorated program asks for nothing but its steps and its variants, so no path may be missing.
func TestStepsCoverEveryPath(t *testing.T) {
	for text, want := range map[string][]string{
		"{ p = 0 } if c > 0 then x := 1; { p = 1 } y := 1 else x := 2 end; z := 1 { p = 2 }": {
			"{ p = 0 } assume c > 0; x := 1 { p = 1 }",
			"{ p = 0 } assume c <= 0; x := 2; z := 1 { p = 2 }",
			"{ p = 1 } y := 1; z := 1 { p = 2 }",
		},
		"{ p = 0 } while c > 0 inv p = 1 do if d > 0 then {{ p = 2 }} x := 1 end; y := 1 end; z := 1 { p = 3 }": {
			"{ p = 0 } skip { p = 1 }",
			"{ p = 1 } assume c > 0; assume d > 0 { p = 2 }",
			"{ p = 1 } assume c > 0; assume d <= 0; skip; y := 1 { p = 1 }",
			"{ p = 2 } x := 1; y := 1 { p = 1 }",
			"{ p = 1 } assume c <= 0; z := 1 { p = 3 }",
		},
		"{ x = old(x) } x := 1; { x = old(x) } y := 1 { old(x) = old(y) }": {
			"{ x = old(x) } x := 1 { x = old(x) }",
			"{ x = old(old(x)) } y := 1 { old(old(x)) = old(y) }", // of the variable named old(x)
		},
	} {
		var got []string
		for _, step := range stepsOf(t, text) {
			got = append(got, spelt(step))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the steps\n%s", text, strings.Join(got, "\n"))
		}
	}
}

// Each assertion leads to every later one, past the ifs between. All those paths together would take gigabytes.
func TestStepsOfManyIfs(t *testing.T) {
	const ifs = 400
	steps := stepsOf(t, "{ true }"+strings.Repeat("if c > 0 then { true } x := 1 end;", ifs)+"skip { true }")
	if want := (ifs + 1) * (ifs + 2) / 2; len(steps) != want {
		t.Fatalf("there are %d steps, want %d", len(steps), want)
	}
	if got := strings.Count(spelt(steps[len(steps)-ifs-1]), "assume c <= 0"); got != ifs {
		t.Errorf("the step from the precondition to the postcondition passes %d ifs", got)
	}
}
