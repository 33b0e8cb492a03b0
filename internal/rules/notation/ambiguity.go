package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// explainAmbiguity shows both readings, and says how to choose one.
func (l *Language) explainAmbiguity(a *ambiguity) *source.Error {
	one, other := a.one, a.other
	shown, otherShown := l.showGrouping(one), l.showGrouping(other)
	at := one.at
	if shown != otherShown {
		return source.Errorf(at, "this has two readings, %s and %s; %s", shown, otherShown, groupingAdvice(innermostDifference(one, other)))
	}
	one, other = firstDifference(one, other)
	advice := "give one of them other symbols"
	if one.sort != nil && other.sort != nil && one.sort != other.sort {
		advice = fmt.Sprintf("say which is meant, as in `%s %s)`, or %s", l.ascription(one.sort.Base()), strings.Trim(l.show(one), "`"), advice)
	}
	if one.production != nil && one.sort == other.sort {
		advice = fmt.Sprintf("%s, or name the production by its number, as in `%s %s)`", advice, l.numbering(one.production), strings.Trim(l.show(one), "`"))
	}
	return source.Errorf(one.at, "%s has two readings, as %s and as %s; %s", l.show(one), identify(one), identify(other), advice)
}

// refuseRelation refuses a premise that was read as a judgement, if it is a built-in relation too.
func (p *parser) refuseRelation(t *tree, tokens []token, steps *int) {
	if other, _ := p.try(anyRelation, tokens, steps); other != nil {
		source.Fail(t.at, "%s has two readings, as %s and as the built-in premise %s; give the judgement another symbol",
			p.language.show(t), identify(t), p.language.showGrouping(other.tree))
	}
}

func firstDifference(a, b *tree) (_, _ *tree) {
	if a.label == b.label && len(a.args) == len(b.args) {
		for i := range a.args {
			if !same(a.args[i], b.args[i]) {
				return firstDifference(a.args[i], b.args[i])
			}
		}
	}
	return a, b
}

// innermostDifference goes down for as long as two trees differ in only one operand.
func innermostDifference(a, b *tree) (_, _ *tree) {
	if a.label != b.label || len(a.args) != len(b.args) {
		return a, b
	}
	var differing []int
	for i := range a.args {
		if !same(a.args[i], b.args[i]) {
			differing = append(differing, i)
		}
	}
	if len(differing) != 1 {
		return a, b
	}
	return innermostDifference(a.args[differing[0]], b.args[differing[0]])
}

func groupingAdvice(a, b *tree) string {
	p, q := a.production, b.production
	infix := func(p *term.Production) bool {
		return p.Symbols[0].Sort != nil && p.Symbols[len(p.Symbols)-1].Sort != nil
	}
	switch {
	case p == nil || q == nil || p.Sort != q.Sort || p.Level != q.Level:
		return "add parentheses"
	case p == q && infix(p):
		return fmt.Sprintf("add parentheses, or end the line of %s with @left or @right", quote(spell(p.Symbols)))
	case p == q:
		return "add parentheses"
	case infix(p) && infix(q):
		return fmt.Sprintf("add parentheses, end the line of %s and %s with @left or @right, or move the tighter to a later line",
			quote(spell(p.Symbols)), quote(spell(q.Symbols)))
	}
	return fmt.Sprintf("add parentheses, or give %s and %s lines of their own, the looser first", quote(spell(p.Symbols)), quote(spell(q.Symbols)))
}

// identify says what a tree is, for one that looks just like another.
func identify(t *tree) string {
	switch {
	case t.judgement != nil:
		return "the judgement " + quote(spell(t.judgement.Symbols))
	case t.function != nil:
		var params []string
		for _, s := range t.function.Params {
			params = append(params, s.String())
		}
		return fmt.Sprintf("a call of `%s(%s) : %s`", t.function.Name, strings.Join(params, ", "), t.function.Result)
	case t.production != nil:
		return fmt.Sprintf("`%s ::= %s`", t.sort, spell(t.production.Symbols))
	case t.sort != nil:
		return describe(t.sort)
	case t.form == arithmetic:
		return "arithmetic"
	}
	return "a form of the notation"
}

// show quotes a tree for an error.
func (l *Language) show(t *tree) string {
	t = abridged(t, 6)
	l.group(t)
	return quote(l.write(t, false))
}

// showGrouping quotes a tree with all its operands in parentheses, but for those that plainly need none.
func (l *Language) showGrouping(t *tree) string {
	const most = 200
	t = abridged(t, 5)
	t.walk(func(parent *tree) {
		for _, arg := range parent.args {
			arg.grouped = !isAtom(arg) && arg.form != premise && arg.form != replacement && arg.form != list
		}
	})
	text := []rune(l.write(t, false))
	if len(text) > most {
		text = slices.Concat(text[:most/2], []rune(" … "), text[len(text)-most/2:])
	}
	return "`" + string(text) + "`"
}

// abridged returns a copy of a tree, down to some depth.
func abridged(t *tree, depth int) *tree {
	switch {
	case t.form == wrongSort || t.form == tooLoose:
		return abridged(t.args[0], depth)
	case depth <= 0 && len(t.args) > 0 && t.form != replacement:
		return &tree{label: label{form: metavariable, text: "…"}}
	}
	short := &tree{label: t.label}
	for _, arg := range t.args {
		short.args = append(short.args, abridged(arg, depth-1))
	}
	return short
}
