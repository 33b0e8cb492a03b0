package notation

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

var rewrite = flag.Bool("update", false, "rewrite the messages in testdata/errors")

// An archive has files in pairs: a text, and its error. Its comment is a language, which is added to the end of each text.
func TestErrors(t *testing.T) {
	paths, _ := filepath.Glob("testdata/errors/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no archives")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(archive.Files); i += 2 {
			file, want := archive.Files[i], &archive.Files[i+1]
			_, err := Read("f", string(file.Data)+"\n"+string(archive.Comment))
			failure, ok := errors.AsType[*syntax.Error](err)
			if !ok {
				t.Errorf("%s: got %v, want a *syntax.Error", file.Name, err)
				continue
			}
			if got := failure.Pos.Place() + ": " + failure.Cause + "\n"; *rewrite {
				want.Data = []byte(got)
			} else if got != string(want.Data) {
				t.Errorf("%s:\n got %swant %s", file.Name, got, want.Data)
			}
		}
		if *rewrite {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if failure, ok := errors.AsType[*syntax.Error](err); !ok || !strings.Contains(failure.Error(), part) {
		t.Errorf("got %.300v, want an error with %q", err, part)
	}
}

func TestLimitsOfAFile(t *testing.T) {
	const start = "e ::= z | s e\njudgement e ok\n"
	for want, text := range map[string]string{
		"larger than 1 MB":              start + strings.Repeat("# a comment\n", maxFileBytes/10),
		"line is longer":                start + "\n--- r\n" + strings.Repeat("s ", maxLineLength) + "z ok",
		"more sorts":                    numbered(maxSorts+1, "names x%dx\n"),
		"more letters":                  "names" + numbered(maxLetters+1, " x%dx\n"),
		"more productions":              "e ::= z\n" + numbered(maxProductions, " | c%d\n"),
		"more symbols":                  "e ::= " + strings.Repeat("z ", maxSymbols+1),
		"more parameters":               start + "function f(" + strings.Repeat("e, ", maxSymbols) + "e) : e",
		"more functions and judgements": start + numbered(maxSignatures, "judgement e ok%d\n"),
		"more rules":                    start + numbered(maxRules+1, "\n--- r%d\nz ok\n"),
		"more claims":                   start + numbered(maxClaims+1, "\n--- claim c%d\nz ok\n"),
		"more premises":                 start + "\n" + strings.Repeat("z ok\n", maxPremises+1) + "--- r\ns z ok",
		"nested more deeply":            start + "\n--- r\n" + strings.Repeat("s\n", maxNesting+1) + "z ok",
		"written out":                   "e ::= z | s e | t e\ncontext F of e ::= s hole | t hole\ncontext E of e ::= " + strings.Repeat("F[", 40) + "hole" + strings.Repeat("]", 40),
	} {
		_, err := Read("f", text)
		wantError(t, err, want)
	}
}

func TestErrorsInPrograms(t *testing.T) {
	for _, c := range []struct{ language, sort, text, want string }{
		{"statements", "s", "", "1:1: the text ends too soon; expected a term of sort s"},
		{"statements", "s", "x := 1;\nwhile x skip", "2:9: unexpected `skip`; expected `do`, `+`, `-` or `*`"},
		{"statements", "s", "whlie x do skip", "did you mean `while` for `whlie`?"},
		{"statements", "s", "x = 1", "`=` is not a symbol of this language"},
		{"statements", "s", "x := skip", "1:6: `skip` is a term of sort s, but a term of sort a is expected here"},
		{"statements", "a", "1 − 2", "`−` (U+2212) does not fit here; did you mean `-`?"},
		{"statements", "a", "eval(1, {})", "unexpected `(`"},
		{"statements", "bit", "2", "`2` is not a term of sort bit"},
		{"statements", "n", strings.Repeat("9", maxDigits+1), "more digits"},
		{"statements", "a", strings.Repeat("(", maxTokens+1), "more tokens"},
		{"statements", "a", strings.Repeat("1+", maxNesting+1) + "1", "nested more deeply"},
		{"calculus", "r", "f 1", "`f 1` is not a term of sort r"},
		{"calculus", "env", "{}[x ↦ y]", "1:8: `y` is not a term of sort v"},
		{"calculus", "e", "1 + hole", "1:5: `hole` is a context, but a term of sort e is expected here"},
		{"calculus", "e", "cont 1", "a context K is expected here, with one hole, but `1` has 0"},
		{"calculus", "K", "f hole", "`f hole` is not a context K"},
		{"ambiguous", "e", "1 + 2 + 3", "two readings, `(1 + 2) + 3` and `1 + (2 + 3)`"},
	} {
		l := load(t, c.language)
		_, err := l.Term("p", c.text, l.letters[c.sort])
		wantError(t, err, c.want)
	}
}

func TestAPremiseWithTwoReadingsIsRefused(t *testing.T) {
	for _, c := range []struct{ language, premise, want string }{
		{"statements", "n1 ≤ n2", "as the judgement `a ≤ a` and as the built-in premise `n1 ≤ n2`"},
		{"keywords", "no e ⇓a e1", "`(no e) ⇓a e1`"},
	} {
		_, err := Read("f", textOf(t, c.language)+"\n--- claim c\n"+c.premise)
		wantError(t, err, "two readings")
		wantError(t, err, c.want)
	}
}

func TestALongAmbiguousTextMeetsTheLimit(t *testing.T) {
	l := load(t, "ambiguous")
	_, err := reading("p", strings.Repeat("1 + ", 5000)+"1", func(whole piece) *term.Term {
		return l.readTerm(l.letters["e"], new(testenv.Cases(maxSteps/100, maxSteps)), whole)
	})
	wantError(t, err, "steps, probably because this has two readings")
}
