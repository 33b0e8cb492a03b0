package notation

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/testing/testenv"
)

// randomText derives a text from a parser's own rules, so that it uses every form in every place. It may be cut short.
func randomText(r *rand.Rand, p *parser, start symbol) string {
	spelling, rules := map[symbol]string{p.digits: "1", p.sign: "-"}, map[symbol][]*cfgRule{}
	for _, word := range slices.Sorted(maps.Keys(p.words)) {
		for _, c := range p.words[word] {
			spelling[c.symbol] = word
		}
	}
	for s, leaf := range p.leaves {
		spelling[leaf] = s.String()
	}
	for _, rule := range p.rules {
		rules[rule.head] = append(rules[rule.head], rule)
	}
	var words []string
	var derive func(s symbol, depth int)
	derive = func(s symbol, depth int) {
		if p.terminal[s] || rules[s] == nil || depth > 40 || len(words) > 40 {
			words = append(words, spelling[s])
			return
		}
		rule := rules[s][r.IntN(len(rules[s]))]
		for range len(words)/2 + depth/3 { // ever shorter rules, so that it ends
			if other := rules[s][r.IntN(len(rules[s]))]; len(other.body) < len(rule.body) {
				rule = other
			}
		}
		for _, part := range rule.body {
			derive(part, depth+1)
		}
	}
	derive(start, 0)
	return strings.Join(words, " ")
}

func TestRandomPremisesAreReadOrRefused(t *testing.T) {
	for _, language := range languages {
		l, r, read := load(t, language), rand.New(rand.NewPCG(1, 2)), 0
		cases := testenv.Cases(200, 5000)
		for range cases {
			p := l.parsers[inQueries]()
			if _, err := l.Query("f", randomText(r, p, p.premise)); err != nil {
				wantError(t, err, "f:1:")
			}
			p = l.parsers[inRules]()
			_, err := reading("f", "--- claim c\n"+randomText(r, p, p.premise), func(whole piece) string {
				newReader(l).readInference(readOutline(whole.text).inferences[0])
				return l.PrintPremise(l.Claims[len(l.Claims)-1].Alternatives[0][0], nil)
			})
			if err != nil {
				wantError(t, err, "f:")
			} else {
				read++
			}
		}
		if read < cases/50 {
			t.Errorf("%s: only %d of %d premises were read", language, read, cases)
		}
	}
}
