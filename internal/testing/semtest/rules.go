package semtest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/testing/testenv"
)

// oneChoiceEach returns each language with its defaults, and with each other setting of one choice.
// Quick tests take only the last setting of each.
func oneChoiceEach() []ast.Dialect {
	var dialects []ast.Dialect
	for _, lang := range ast.Langs() {
		dialects = append(dialects, lang.Dialect())
		for _, choice := range lang.Choices() {
			for _, setting := range choice.Values[testenv.Cases(len(choice.Values)-1, 0):] {
				if d, _ := lang.Dialect().Set(choice.Name + "=" + setting); d != lang.Dialect() {
					dialects = append(dialects, d)
				}
			}
		}
	}
	return append(dialects, ast.Dialect{Lang: ast.ML, Untyped: true})
}

// exactRules checks that the rules have distinct names, and that under each single
// choice the table and generated programs fire just the rules that claim to apply.
func (s Semantics) exactRules(t *testing.T) {
	rules, named := s.Rules(), map[string]bool{}
	for _, rule := range rules {
		if rule.Name == "" || named[rule.Name] {
			t.Errorf("the name %q is empty or taken", rule.Name)
		}
		named[rule.Name] = true
	}
	cases := Cases()
	for _, d := range oneChoiceEach() {
		if s.Supports(d) != nil {
			continue
		}
		var fired eval.RuleSet
		for _, c := range cases {
			if c.Dialect == d.String() {
				p, start, _ := c.Load(t)
				s.Run(p, start, eval.Options{Fuel: 100, Fired: &fired})
			}
		}
		g := gen.New(gen.Config{Dialect: d})
		for k := uint64(0); k < 20_000 && (k < 50 || misses(rules, d, &fired)); k++ {
			c := g.Case(gen.Seeded(1, k))
			s.Run(c.Program, c.State, eval.Options{Fuel: 100, Fired: &fired})
		}
		for i, rule := range rules {
			if fired.Has(uint8(i)) != rule.Applies(d) {
				t.Errorf("%s: %s fired is %t, but Applies says %t", d, rule.Name, fired.Has(uint8(i)), rule.Applies(d))
			}
		}
	}
}

func misses(rules []eval.Rule, d ast.Dialect, fired *eval.RuleSet) bool {
	for i, rule := range rules {
		if rule.Applies(d) && !fired.Has(uint8(i)) {
			return true
		}
	}
	return false
}

// checkFired checks that each rule that a run fired says that it applies.
func (s Semantics) checkFired(t *testing.T, c gen.Case, fired *eval.RuleSet) {
	t.Helper()
	for i, rule := range s.Rules() {
		if fired.Has(uint8(i)) && !rule.Applies(c.Program.Dialect) {
			t.Fatalf("%s\nfired %s, which claims not to apply", Describe(c), rule.Name)
		}
	}
}

// statedRules checks that the source states each rule in a comment, as "[name] the rule".
func (s Semantics) statedRules(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	var source []byte
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, text...)
	}
	text := strings.ReplaceAll(string(source), "//\t", "// ")
	for _, rule := range s.Rules() {
		if !strings.Contains(text, "// ["+rule.Name+"] ") {
			t.Errorf("no comment states the rule %s", rule.Name)
		}
	}
}
