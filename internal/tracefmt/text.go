// Package tracefmt prints traces for people.
package tracefmt

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/eval"
)

// A derivation deeper than this is not indented further.
const maxIndent = 40

// Text returns the steps, the derivation or the chains of a trace, as lines of text.
func Text(t *eval.Trace) string {
	var out strings.Builder
	if t.Derivation != nil {
		writeDerivation(&out, t.Derivation, 0)
	}
	writeSteps(&out, t.Steps)
	for _, chain := range t.Chains {
		fmt.Fprintf(&out, "F is the functional of %s\n", chain.Of)
		for n, link := range chain.Links {
			fmt.Fprintf(&out, "  F%s(⊥) %s = %s\n", superscript(n), chain.At, link)
		}
	}
	switch {
	case t.Cut:
		out.WriteString("… the rest of the run is not shown\n")
	case out.Len() == 0:
		out.WriteString("the run met no loop and no recursion, so there is no chain to show\n")
	}
	return out.String()
}

func writeDerivation(out *strings.Builder, d *eval.Derivation, depth int) {
	fmt.Fprintf(out, "%s%s ⊢ %s ⇓ %s  [%s]\n", strings.Repeat("  ", min(depth, maxIndent)), d.State, d.Term, d.Result, d.Rule)
	for _, premise := range d.Premises {
		writeDerivation(out, premise, depth+1)
	}
}

func writeSteps(out *strings.Builder, steps []eval.Step) {
	for _, step := range steps {
		if step.Rule == "" {
			fmt.Fprintf(out, "  %s ⊢ %s\n", step.State, step.Term)
		} else {
			fmt.Fprintf(out, "→ %s ⊢ %s  [%s]\n", step.State, step.Term, step.Rule)
		}
	}
}

func superscript(n int) string {
	digits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(r rune) rune { return digits[r-'0'] }, fmt.Sprint(n))
}
