package notation

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// declareSignatures reads the forms of judgements and the headings of functions. It returns the lines of their equations.
func (r *reader) declareSignatures(declarations []*declaration) map[*spec.Function][]piece {
	equations := map[*spec.Function][]piece{}
	for _, d := range declarations {
		switch d.keyword {
		case "function":
			equations[r.declareFunction(d)] = d.lines[1:]
		case "judgement":
			r.declareJudgement(d)
		}
		if len(r.Functions)+len(r.Judgements) > maxSignatures {
			source.Fail(d.at, "the file has more functions and judgements than the limit of %d", maxSignatures)
		}
	}
	return equations
}

func (r *reader) declareFunction(d *declaration) *spec.Function {
	name, rest, _ := d.lines[0].cut("(")
	params, rest, _ := rest.cut(")")
	result := fields(rest.from(len(rest.text) - len(strings.TrimLeft(rest.text, ":->→"))))
	if len(fields(name)) != 1 || len(result) != 1 || result[0] == rest {
		source.Fail(d.at, "a function is declared as in `function f(e, σ) : n`, with its equations on the indented lines below")
	}
	f := &spec.Function{Name: name.text, Index: len(r.Functions)}
	for _, param := range listed(params) {
		if f.Params = append(f.Params, r.sortNamed(param)); len(f.Params) > maxSymbols {
			source.Fail(param.at, "this has more parameters than the limit of %d", maxSymbols)
		}
	}
	f.Result = r.sortNamed(result[0])
	if slices.ContainsFunc(r.Functions, func(g *spec.Function) bool {
		return g.Name == f.Name && slices.Equal(g.Params, f.Params) && g.Result == f.Result
	}) {
		source.Fail(name.at, "%s is already declared with these sorts; put all its equations under one heading", f.Name)
	}
	r.Functions = append(r.Functions, f)
	return f
}

func (r *reader) declareJudgement(d *declaration) {
	words := fields(d.lines...)
	for _, word := range words {
		checkAnnotation(word, "@out")
	}
	words, outputs, hasOutputs := cutAtWord(words, "@out")
	j := &spec.Judgement{Index: len(r.Judgements), Symbols: r.symbols(words)}
	places := operandsOf(j.Symbols)
	switch {
	case len(places) == len(j.Symbols):
		source.Fail(d.at, "a judgement needs a symbol of its own, as the ⇓ of `judgement e ⇓ v   @out v`")
	case hasOutputs && listed(outputs...) == nil:
		source.Fail(d.at, "@out needs the places that are computed, as in `judgement e ⇓ v   @out v`")
	case slices.ContainsFunc(r.Judgements, func(k *spec.Judgement) bool { return sameSymbols(j.Symbols, k.Symbols) }):
		source.Fail(d.at, "the judgement %s is already declared; give this one another symbol", quote(spell(j.Symbols)))
	}
	isOutput := make([]bool, len(places))
	for _, output := range listed(outputs...) {
		if output.text != "@out" {
			isOutput[lastPlace(j, output, isOutput)] = true
		}
	}
	for i, s := range places {
		if j.Places = append(j.Places, s.Sort); isOutput[i] {
			j.Outputs = append(j.Outputs, i)
		} else {
			j.Inputs = append(j.Inputs, i)
		}
	}
	r.Judgements = append(r.Judgements, j)
}

// lastPlace returns the last place of a name that is not yet taken, so that the output of `e ⟶ e @out e` is on the right.
func lastPlace(j *spec.Judgement, name piece, taken []bool) int {
	var free []string
	for i, s := range slices.Backward(operandsOf(j.Symbols)) {
		if !taken[i] {
			if s.Text == name.text {
				return i
			}
			free = append(free, s.Text)
		}
	}
	if slices.Contains(j.Symbols, term.Symbol{Text: name.text}) {
		source.Fail(name.at, "%s is a terminal of this judgement, and not a place: no sort has that letter", quote(name.text))
	}
	if slices.Reverse(free); free == nil {
		source.Fail(name.at, "%s has no place left to be an output", quote(spell(j.Symbols)))
	}
	source.Fail(name.at, "%s is not a place of %s; expected %s", quote(name.text), quote(spell(j.Symbols)), oneOf(quoted(free)))
	return 0
}
