package notation

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

func (r *reader) readEquations(f *spec.Function, lines []piece) {
	for len(lines) > 0 {
		end := 1
		for end < len(lines) && continuesEquation(f, lines[:end], lines[end]) {
			if end++; end > maxPremises {
				source.Fail(lines[0].at, "this equation has more lines than the limit of %d", maxPremises)
			}
		}
		head, conditions := r.splitAtWhen(f, lines[:end])
		eq := r.equation(f, head, conditions)
		f.Equations = append(f.Equations, eq)
		f.AsksInPremises = f.AsksInPremises || slices.ContainsFunc(eq.When, func(p *spec.Premise) bool { return p.Judgement != nil || p.Calls() })
		lines = lines[end:]
	}
}

// continuesEquation reports whether a line belongs to the equation before it. A premise too may start with a call of f.
func continuesEquation(f *spec.Function, before []piece, line piece) bool {
	deeper := line.at.Column > before[0].at.Column
	last := before[len(before)-1].text
	switch {
	case fields(line)[0].text == "when", strings.HasSuffix(last, " when"), strings.HasSuffix(last, " ="):
		return true
	case startsCall(line, f.Name):
		return deeper && slices.ContainsFunc(before, func(p piece) bool { return len(whens(p)) > 0 })
	}
	return deeper || slices.ContainsFunc(before, func(p piece) bool { return len(whens(p)) > 0 }) && !strings.Contains(line.text, "(")
}

// whens returns the offsets of the word "when" in a line.
func whens(line piece) (offsets []int) {
	for i := range line.text {
		if strings.HasPrefix(line.text[i:], "when") && (i == 0 || canEnd(line.text, i)) && canEnd(line.text, i+len("when")) {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// splitAtWhen finds the "when" that starts the premises, since the language may have that word too.
func (r *reader) splitAtWhen(f *spec.Function, lines []piece) (head, conditions []piece) {
	p := r.parsers[inRules]()
	reads := func(g goal, pieces ...piece) bool {
		tokens := p.split(pieces...)
		r.steps -= len(tokens)
		whole, _ := p.try(g, tokens, &r.steps)
		return whole != nil
	}
	head = lines
	for i, line := range lines {
		for _, offset := range whens(line) {
			before, after := append(lines[:i:i], line.upTo(offset)), append([]piece{line.from(offset + len("when"))}, lines[i+1:]...)
			if r.steps <= 0 || !reads(equationOf(f), before...) {
				if conditions == nil && !r.terminals["when"] {
					head, conditions = before, after
				}
				continue
			}
			if premises := r.separate(after); premises != nil && reads(anyPremise, premises[0]) {
				return before, after
			}
			head, conditions = before, after
		}
	}
	if conditions != nil && reads(equationOf(f), lines...) {
		return lines, nil
	}
	return head, conditions
}

func (r *reader) equation(f *spec.Function, head, conditions []piece) *spec.Equation {
	if !startsCall(head[0], f.Name) {
		source.Fail(head[0].at, "an equation of %s starts with `%[1]s(`; indent this line further if it continues the one above", f.Name)
	}
	t, s := r.parsers[inRules]().read(equationOf(f), &r.steps, head...), r.newScope()
	eq := &spec.Equation{At: t.at, Args: s.operands(t.args[0].args, f.Params)}
	if eq.When = r.premises(s, r.separate(conditions)); conditions != nil && eq.When == nil {
		source.Fail(conditions[0].at, "`when` needs a premise after it")
	}
	eq.Result = s.operands(t.args[1:], []*term.Sort{f.Result})[0]
	eq.Variables = s.variables
	checkRecursion(f, eq)

	flow := newFlow(s, "this equation of "+f.Name, eq.When)
	flow.match(eq.Args...)
	for _, p := range eq.When {
		flow.premise(p)
	}
	flow.compute(eq.Result)
	return eq
}
