package style_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/gen/kit"
	mlgen "github.com/semprop/semprop/internal/gen/ml"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

var ocamlPrograms = flag.Int("ocaml", 0, "compare this many programs of each kind with OCaml (default 60, or 500 in CI)")

func ocamlStyle(t *testing.T) (*style.Style, ast.Dialect) {
	t.Helper()
	testenv.Need(t, "ocaml")
	s, err := style.Load("ocaml")
	if err != nil {
		t.Fatal(err)
	}
	d, err := s.Dialect(ast.ML)
	if err != nil {
		t.Fatal(err)
	}
	return s, d
}

func programCount() uint64 {
	return uint64(cmp.Or(*ocamlPrograms, testenv.Cases(60, 500)))
}

// toplevel gives all the phrases to one OCaml, and returns its answer to each on one line.
func toplevel(t *testing.T, phrases []string) []string {
	t.Helper()
	const separator = "@next@"
	var script strings.Builder
	script.WriteString("#print_depth 10000;;\n#print_length 1000000;;\nFormat.set_margin 1000000;;\n")
	for _, phrase := range phrases {
		fmt.Fprintf(&script, "let () = print_endline %q;;\n(%s);;\n", separator, phrase)
	}
	cmd := exec.CommandContext(t.Context(), "ocaml", "-noprompt", "-noinit", "-color", "never", "-w", "-a")
	cmd.Stdin = strings.NewReader(script.String())
	output, err := cmd.CombinedOutput()
	answers := strings.Split(string(output), separator)[1:]
	if err != nil || len(answers) != len(phrases) {
		t.Fatalf("%d answers to %d phrases: %v", len(answers), len(phrases), err)
	}
	for i, answer := range answers {
		answers[i] = renumberWeak(strings.Join(strings.Fields(answer), " "))
	}
	return answers
}

var weakVariable = regexp.MustCompile(`'_weak\d+`)

// renumberWeak starts from 1, since the toplevel counts through its whole session.
func renumberWeak(answer string) string {
	names := map[string]string{}
	return weakVariable.ReplaceAllStringFunc(answer, func(name string) string {
		if names[name] == "" {
			names[name] = fmt.Sprint("'_weak", len(names)+1)
		}
		return names[name]
	})
}

// question is a phrase, and a pattern for what OCaml should say to it.
type question struct{ phrase, answer string }

func ask(t *testing.T, questions []question) {
	t.Helper()
	phrases := make([]string, len(questions))
	for i, q := range questions {
		phrases[i] = q.phrase
	}
	for i, got := range toplevel(t, phrases) {
		if !regexp.MustCompile(questions[i].answer).MatchString(got) {
			t.Errorf("%s\nOCaml: %s\n want: %s", phrases[i], got, questions[i].answer)
		}
	}
}

// typeQuestion asks for p's type without running it.
func typeQuestion(p *ast.Program) question {
	delayed := p.With(&ast.Fun{Param: ast.Wildcard, Body: p.Body.(ast.Expr)})
	q := question{syntax.Print(delayed), "Error: This (expression|pattern|function|variant)"}
	if relaxed, err := infer.Relaxed.Type(delayed); err == nil {
		q.answer = "^" + regexp.QuoteMeta("- : "+relaxed.String()+" = <fun>") + "$"
	}
	return q
}

func TestOCamlAgreesOnValuesExceptionsAndTypes(t *testing.T) {
	s, d := ocamlStyle(t)
	g := gen.New(s.Config(d, 0))
	var questions []question
	var values, exceptions, moreGeneral int
	for k := range programCount() {
		p := g.Case(gen.Seeded(1, k)).Program
		ours, _ := infer.Type(p)
		relaxed, err := infer.Relaxed.Type(p)
		if err != nil || !ours.InstanceOf(relaxed) {
			t.Fatalf("%s\nhas type %s, which is no instance of its relaxed type %s (%v)", syntax.Print(p), ours, relaxed, err)
		}
		if ours.String() != relaxed.String() {
			moreGeneral++
		}
		switch o := bigstep.Run(p, value.State{}, eval.Options{Fuel: 2000}); o.Kind {
		case value.Normal:
			values++
			questions = append(questions, question{s.Bare(p), "^" + regexp.QuoteMeta(fmt.Sprintf("- : %s = %s", relaxed, o.Result)) + "$"})
		case value.Error:
			exceptions++
			questions = append(questions, question{s.Bare(p), `^Exception: (Stdlib\.)?` + o.Error + `\b`}, typeQuestion(p))
		}
	}
	t.Logf("%d values, %d exceptions; OCaml's type is more general for %d", values, exceptions, moreGeneral)
	if values == 0 || exceptions == 0 {
		t.Error("the programs are too much alike")
	}
	ask(t, questions)
}

// These programs are near misses, so they test refusals as well as types.
func TestOCamlRefusesTheSamePrograms(t *testing.T) {
	_, d := ocamlStyle(t)
	d.Untyped = true
	illTyped := &mlgen.Generator{Limits: kit.NewLimits(kit.Config{Dialect: d})}
	d.Untyped = false
	unrestricted := &mlgen.Generator{Limits: kit.NewLimits(kit.Config{Dialect: d}), Unrestricted: true}
	var questions []question
	refused := 0
	for k := range programCount() {
		src := kit.Seeded(2, k)
		body, _ := kit.Pick(src, illTyped, unrestricted).Program(src)
		q := typeQuestion(&ast.Program{Dialect: d, Body: body})
		if questions = append(questions, q); strings.HasPrefix(q.answer, "Error") {
			refused++
		}
	}
	t.Logf("%d of %d are ill typed", refused, len(questions))
	if refused == 0 || refused == len(questions) {
		t.Error("the programs are too much alike")
	}
	ask(t, questions)
}

func TestOCamlScriptsPrintTheirOutcome(t *testing.T) {
	s, d := ocamlStyle(t)
	for text, want := range map[string]string{
		"([ref (-1)], ((fun x -> x), ([], (true, ()))))":    "([{contents = -1}], (<fun>, ([], (true, ()))))",
		"let r = ref 1 in match (!r, (r := 2)) with p -> p": "(2, ())",
		"let exception E in raise E":                        "Exception: E",
		"hd []":                                             "Exception: Failure",
		"4611686018427387903 + 4611686018427387905":         "0",
	} {
		p, err := syntax.Parse(d, "p.ml", text)
		if err != nil {
			t.Fatal(err)
		}
		script := filepath.Join(t.TempDir(), "p.ml")
		if err := os.WriteFile(script, []byte(s.Text(gen.Case{Program: p})), 0o600); err != nil {
			t.Fatal(err)
		}
		output, err := exec.CommandContext(t.Context(), "ocaml", script).CombinedOutput()
		if got := strings.TrimSpace(string(output)); got != want || (err != nil) != strings.HasPrefix(want, "Exception") {
			t.Errorf("%s\n got %s (%v)\nwant %s", text, got, err, want)
		}
	}
}
