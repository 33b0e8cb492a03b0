package notation

import (
	"cmp"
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
				fail(lines[0].at, "this equation has more lines than the limit of %d", maxPremises)
			}
		}
		r.readEquation(f, lines[:end])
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

// readEquation tries each "when" as the start of the premises, since the language may have that word too.
func (r *reader) readEquation(f *spec.Function, lines []piece) {
	var failures []*source.Error
	reads := func(head, conditions []piece) bool {
		failure := attempt(func() { f.Equations = append(f.Equations, r.equation(f, head, conditions)) })
		if failures = append(failures, failure); failure != nil && (r.steps <= 0 || len(failures) > maxSymbols) {
			panic(failure)
		}
		return failure == nil
	}
	for i, line := range lines {
		for _, offset := range whens(line) {
			if reads(append(lines[:i:i], line.upTo(offset)), append([]piece{line.from(offset + len("when"))}, lines[i+1:]...)) {
				return
			}
		}
	}
	if !reads(lines, nil) {
		// The reading that got furthest is the likeliest. Without a terminal "when", only the first is possible.
		if !r.terminals["when"] {
			panic(failures[0])
		}
		panic(slices.MaxFunc(failures, func(a, b *source.Error) int { return int(cmp.Or(a.At.Line-b.At.Line, a.At.Column-b.At.Column)) }))
	}
}

func (r *reader) equation(f *spec.Function, head, conditions []piece) *spec.Equation {
	if !startsCall(head[0], f.Name) {
		fail(head[0].at, "an equation of %s starts with `%[1]s(`; indent this line further if it continues the one above", f.Name)
	}
	t, s := r.parsers[inRules]().read(equationOf(f), &r.steps, head...), r.newScope()
	eq := &spec.Equation{At: t.at, Args: s.operands(t.args[0].args, f.Params)}
	if eq.When = r.premises(s, r.separate(conditions)); conditions != nil && eq.When == nil {
		fail(conditions[0].at, "`when` needs a premise after it")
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
