package syntax_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

func TestLimits(t *testing.T) {
	const deep = source.MaxNesting + 1
	for text, want := range map[string]string{
		"x := 1" + strings.Repeat(" + 1", deep):                          "nested more deeply",
		"x := " + strings.Repeat("(", 4*deep):                            "nested more deeply",
		"x := " + strings.Repeat("-", 4*deep) + "x":                      "nested more deeply",
		strings.Repeat("{", 4*deep):                                      "nested more deeply",
		strings.Repeat("while x do ", deep) + "skip":                     "nested more deeply",
		strings.Repeat("skip ∥ ", deep) + "skip":                         "nested more deeply",
		strings.Repeat("skip;", source.MaxSequence+2):                    "more statements",
		"x := " + strings.Repeat("9", 1_000_000):                         "more digits",
		"if a then skip;" + strings.Repeat("while x do skip end;", 5000): "ways",
	} {
		if _, err := syntax.Parse(ast.ParLang.Dialect(), "p", text); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 500 {
			t.Errorf("%.40s: got %.600v, want %s", text, err, want)
		}
	}
}

// The matcher's budget is linear, so a spelling that took it more work would be refused.
func TestLongProgramsInEachSpelling(t *testing.T) {
	n := testenv.Cases(3000, 100_000)
	for _, statement := range []string{
		"while a do if b then x := 1 else x := 2 end end;",
		"while a do if b then x := 1 else x := 2;",
		"while a do if b then x := 1; x := 2 od;",
		"if a then x := 1; if b then x := 2 else x := 3;",
		"while a do begin if b then x := 1; x := 2 end;",
		"if a then begin x := 1 end else begin while b do x := 2 end;",
		"if a then x := 1; if b then x := 2 else begin x := 3 end;",
		"while (a) { x = 1; } while b do x := 2 end;",
	} {
		p, err := syntax.Parse(ast.Dialect{}, "p", strings.Repeat(statement, n))
		if err != nil {
			t.Errorf("%s: %v", statement, err)
			continue
		}
		one, _ := syntax.Parse(ast.Dialect{}, "p", statement)
		if got, want := ast.Size(p.Body), n*(ast.Size(one.Body)+1)-1; got != want {
			t.Errorf("%s: %d nodes, want %d", statement, got, want)
		}
	}
}

func TestDeepProgramsRoundTrip(t *testing.T) {
	const depth = source.MaxNesting - 10
	for _, text := range []string{
		strings.Repeat("if x then skip else ", depth) + "skip",
		"x := " + strings.Repeat("1 - (", depth) + "1" + strings.Repeat(")", depth),
	} {
		p, err := syntax.Parse(ast.Dialect{}, "p", text)
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrip(t, p)
	}
}
