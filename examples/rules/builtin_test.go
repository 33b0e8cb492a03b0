package rules

import (
	"os"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/machine"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// overlap is the part of a built-in language that a rules file also defines.
type overlap struct {
	file       string
	lang       ast.Lang
	constructs string
	// spell writes a case as a program of the file, or calls outside.
	spell func(gen.Case) string
	// answer is how the file writes an outcome, or "" if it gives such a program no answer. It is nil for ml.
	answer func(value.Outcome) string
	// untyped, if not empty, is a judgement that runs the program %s in place of the file's "program".
	untyped string
	// Of every 1,000 cases, at least so many must be compared that end in a result, and in an error.
	results, errors int
}

var overlaps = []overlap{
	{
		file: "while.rules", lang: ast.Imp, spell: spellWhile, answer: whileAnswer, results: 700, errors: 80,
		constructs: "number negative-number variable add sub mul div lt int-guard skip assign seq if while",
	},
	{
		file: "errors.rules", lang: ast.ImpE, spell: spellWhile, answer: errorsAnswer, results: 700, errors: 40,
		constructs: "number negative-number variable bool add sub le not and skip assign seq if while",
	},
	{
		file: "machine.rules", lang: ast.C0L3, spell: spellC0, answer: c0Answer, results: 500, errors: 30,
		constructs: "number negative-number variable bool add sub mul div mod lt eq and call skip assign seq if while declare return proc",
	},
	{
		file: "closures.rules", lang: ast.ML, spell: spellML(closures), results: 700, errors: 20,
		constructs: "number negative-number variable bool add conditional nil cons hd tl fun apply let",
	},
	{
		file: "data.rules", lang: ast.ML, spell: spellML(data), untyped: "{} ⊢ %s ⇓ _", results: 700, errors: 4,
		constructs: "number negative-number variable bool add nil cons pair fst snd fun apply let match",
	},
	{
		file: "pointers.rules", lang: ast.ML, spell: spellML(pointers), results: 500,
		constructs: "number negative-number variable unit add let then ref deref setref",
	},
}

func TestTheExamplesAgreeWithTheBuiltInSemantics(t *testing.T) {
	for _, o := range overlaps {
		t.Run(o.file, func(t *testing.T) {
			t.Parallel()
			l, generator := read(t, o.file), gen.New(gen.Config{Dialect: o.lang.Dialect(), Without: o.without(t)})
			cases, ended := testenv.Cases(200, 5000), map[value.Kind]int{}
			for k := range uint64(cases) {
				c := generator.Case(gen.Seeded(1, k))
				outcome := machine.Run(c.Program, c.State, eval.Options{Fuel: 200, MaxWidth: 256})
				if outcome.Ended() && o.compare(t, l, c, outcome) {
					ended[outcome.Kind]++
				}
			}
			t.Logf("compared %d results and %d errors with %s", ended[value.Normal], ended[value.Error], o.lang)
			if 1000*ended[value.Normal] < o.results*cases || 1000*ended[value.Error] < o.errors*cases {
				t.Errorf("want at least %d results and %d errors in 1,000 cases", o.results, o.errors)
			}
		})
	}
}

// compare holds the rules to the outcome of a case. It reports false if the file has no way to write one of them.
func (o overlap) compare(t *testing.T, l *notation.Language, c gen.Case, outcome value.Outcome) (compared bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != errOutside { //nolint:errorlint // outside panics with this very value
			panic(cause)
		}
	}()
	program := o.spell(c)
	want, got := o.expected(t, l, outcome), o.run(t, l, program)
	if len(got) != len(want) || len(got) > 0 && !term.Equal(got[0], want[0]) {
		t.Fatalf("%s\ngives %s, but by the rules\n%s\ngives %q", syntax.Print(c.Program), outcome, program, printed(l, got))
	}
	return true
}

// expected returns the one answer that an outcome stands for, or none.
func (o overlap) expected(t *testing.T, l *notation.Language, outcome value.Outcome) []*term.Term {
	if o.answer != nil {
		if text := o.answer(outcome); text != "" {
			return []*term.Term{testenv.Must(l.Term("answer", text, l.Program.ResultSort))(t)}
		}
		return nil
	}
	if outcome.Kind == value.Error {
		return nil
	}
	// A value of ml is printed as an expression that gives it, unless it holds a function or a reference.
	text := outcome.Result.String()
	if strings.Contains(text, "<fun>") || strings.Contains(text, "contents") {
		outside()
	}
	want := o.run(t, l, o.spell(gen.Case{Program: testenv.Must(syntax.Parse(o.lang.Dialect(), "value", text))(t)}))
	if len(want) != 1 {
		t.Fatalf("the value %s has %d answers", text, len(want))
	}
	return want
}

func (o overlap) run(t *testing.T, l *notation.Language, program string) (answers []*term.Term) {
	m := derive.New(derive.RunFuel)
	var limit *derive.Limit
	if o.untyped == "" {
		var results []derive.Result
		results, limit = m.Run(l.Program, testenv.Must(l.Term("program", program, l.Program.Generated[0].Sort))(t))
		for _, r := range results {
			answers = append(answers, r.Term)
		}
	} else {
		query := testenv.Must(l.Query("program", strings.Replace(o.untyped, "%s", program, 1)))(t)
		var solutions []derive.Solution
		solutions, limit = m.Solve(query.Premises, derive.Start(query, nil))
		for _, s := range solutions {
			answers = append(answers, s.Env[0])
		}
	}
	if limit != nil {
		t.Fatalf("%s: %v", program, limit)
	}
	return answers
}

func (o overlap) without(t *testing.T) ast.Constructs {
	var kept ast.Constructs
	for name := range strings.FieldsSeq(o.constructs) {
		kept = kept.With(testenv.Must(ast.ParseConstruct(name))(t))
	}
	return o.lang.Constructs().Without(kept)
}

func read(t *testing.T, file string) *notation.Language {
	return testenv.Must(notation.Read(file, string(testenv.Must(os.ReadFile(file))(t))))(t)
}

func printed(l *notation.Language, terms []*term.Term) (texts []string) {
	for _, t := range terms {
		texts = append(texts, l.Print(t))
	}
	return texts
}
