package tracefmt_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/render/tracefmt"
	"github.com/semprop/semprop/internal/testing/semtest"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/value"
)

func traced(t *testing.T, s semantics.Semantics, dialect, text string) *eval.Trace {
	t.Helper()
	_, traces := s.Traced(semtest.Parse(t, dialect, text), value.State{}, eval.Options{})
	return traces[0]
}

func TestLaterIterationsAreNotIndented(t *testing.T) {
	want := `while-true   {x = 0} ⊢ while 1 - x do x := 1 end ⇓ {x = 1}
binary       │ {x = 0} ⊢ 1 - x ⇓ 1
number       │ │ {x = 0} ⊢ 1 ⇓ 1
var          │ │ {x = 0} ⊢ x ⇓ 0
assign       │ {x = 0} ⊢ x := 1 ⇓ {x = 1}
number       │ │ {x = 0} ⊢ 1 ⇓ 1
while-false  {x = 1} ⊢ while 1 - x do x := 1 end ⇓ {x = 1}
binary       │ {x = 1} ⊢ 1 - x ⇓ 0
number       │ │ {x = 1} ⊢ 1 ⇓ 1
var          │ │ {x = 1} ⊢ x ⇓ 1
`
	if diff := cmp.Diff(want, tracefmt.Text(traced(t, semantics.BigStep(), "imp", "while 1 - x do x := 1 end"))); diff != "" {
		t.Error(diff)
	}
}

func TestLaTeXKeepsTextAsText(t *testing.T) {
	document := tracefmt.LaTeX(tracefmt.Titled{Title: `\end{document} 5 % 2`})
	if want := `{\char92}end{\char123}document{\char125} 5 {\char37} 2`; !strings.Contains(document, want) {
		t.Errorf("%s is missing from:\n%s", want, document)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	latex := testenv.Need(t, "pdflatex")
	var traces []tracefmt.Titled
	for _, s := range semantics.All() {
		for dialect, text := range map[string]string{
			"imp":   "while a_b < 30 do a_b := a_b % 100 + 1 end",
			"c0-l3": "int f(int x) { return ~x & 1 ^ 2; } int main() { return f(3); }",
			"ml":    "let r = ref [1] in let rec f n = if n = 0 then raise Exit else f (n - 1) in try f 1 with Exit -> !r",
		} {
			traces = append(traces, tracefmt.Titled{Title: text + " é\x1b#$", Trace: traced(t, s, dialect, text)})
		}
	}
	var symbols []rune
	for _, block := range [][2]rune{{0xa0, 0x3ff}, {0x1d62, 0x1d65}, {0x2010, 0x22ff}, {0x25a0, 0x2c7c}} {
		for r := block[0]; r <= block[1]; r++ {
			symbols = append(symbols, r)
		}
	}
	for some := range slices.Chunk(symbols, 400) {
		text := string(some)
		condition := &eval.Derivation{Judgement: text}
		traces = append(traces, tracefmt.Titled{Title: text, Trace: &eval.Trace{
			Derivation: &eval.Derivation{Rule: text, Judgement: text, Premises: []*eval.Derivation{condition}},
			Steps:      []eval.Step{{Rule: text, Configuration: text}},
		}})
	}
	compile := exec.CommandContext(t.Context(), latex, "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "traces.tex")
	compile.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(compile.Dir, "traces.tex"), []byte(tracefmt.LaTeX(traces...)), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, log)
	}
}
