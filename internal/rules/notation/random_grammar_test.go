package notation

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/testing/testenv"
)

// randomGrammar draws on few symbols, so that they clash with each other and with the notation's.
func randomGrammar(r *rand.Rand) string {
	terminals := strings.Fields("+ - -- < > <- , . [ ] ( ) { } {} ↦ ! λ if 0 _ hole '|' @ ' #")
	pick := func(words ...string) string { return words[r.IntN(len(words))] }
	text := "names x\nintegers n\nmap m : " + pick("x", "n", "a") + " -> " + pick("n", "a", "b") + "\n"
	for _, sort := range []string{"a", "b"} {
		operand := func() string { return pick(sort, sort, sort, "a", "b", "x", "n", "m") }
		text += sort + " ::= " + pick("x", "n", "nil")
		for range 1 + r.IntN(3) {
			text += "\n"
			for range 1 + r.IntN(2) {
				text += " |"
				for _, part := range pick("OTO", "OTO", "TO", "OT", "OO", "TOT", "TOTO", "OTOT", "T", "O") {
					if part == 'O' {
						text += " " + operand()
					} else {
						text += " " + pick(terminals...)
					}
				}
			}
			text += pick("", " @left", " @right")
		}
		text += "\n"
	}
	return text
}

func TestTermsOfRandomGrammarsAreReadBack(t *testing.T) {
	grammars, read := testenv.Cases(100, 5000), 0
	for seed := range grammars {
		text := randomGrammar(rand.New(rand.NewPCG(uint64(seed), 0)))
		l, err := Read("g", text)
		if err != nil {
			continue
		}
		read++
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { checkRoundTrips(t, l, 50, 3) }) {
			t.Log(text)
		}
	}
	if read < grammars/3 {
		t.Errorf("only %d of %d grammars were read", read, grammars)
	}
}
