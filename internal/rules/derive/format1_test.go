package derive_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/testing/testenv"
)

// The archive has pairs: a rules file, and questions with the answers that its first release gave.
func TestFormat1KeepsItsMeaning(t *testing.T) {
	files := testenv.Must(txtar.ParseFile("testdata/format1.txtar"))(t).Files
	for pair := range slices.Chunk(files, 2) {
		t.Run(pair[0].Name, func(t *testing.T) {
			l := testenv.Must(notation.Read(pair[0].Name, string(pair[0].Data)))(t)
			for line := range strings.Lines(string(pair[1].Data)) {
				question, want, _ := strings.Cut(strings.TrimSpace(line), "  ==>")
				if got := answer(t, l, question); unspaced(got) != unspaced(want) {
					t.Errorf("%s gives %q, and not %q", question, got, want)
				}
			}
		})
	}
}

func answer(t *testing.T, l *notation.Language, question string) string {
	t.Helper()
	m := derive.New(derive.CaseFuel)
	var answers []string
	switch kind, text, _ := strings.Cut(question, " "); kind {
	case "ask":
		got, limit := ask(t, l, m, text)
		if limit != nil {
			return "undecided"
		}
		return got
	case "run":
		results, limit := m.Run(l.Program, testenv.Must(l.Term("", text, l.Program.Generated[0].Sort))(t))
		if limit != nil {
			return "undecided"
		}
		for _, r := range results {
			answers = append(answers, l.Print(r.Term))
		}
	case "claim":
		name, lines, _ := strings.Cut(text, ":")
		c := l.Claims[slices.IndexFunc(l.Claims, func(c *spec.Claim) bool { return c.Name == name })]
		verdict := m.Test(c, testenv.Must(l.Case("", strings.ReplaceAll(lines, `\n`, "\n"), c))(t)).Verdict
		answers = append(answers, map[derive.Verdict]string{derive.Unmet: "discarded", derive.Holds: "holds", derive.Fails: "fails", derive.Undecided: "undecided"}[verdict])
		if c.False {
			answers[0] += ", of a false claim"
		}
	case "rules":
		for _, r := range l.Rules {
			answers = append(answers, r.Name)
		}
	default:
		t.Fatalf("%q is no question", question)
	}
	slices.Sort(answers)
	return strings.Join(answers, " | ")
}
