package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// accepts reports whether some tokens have a reading, if that is quick to find.
func (p *parser) accepts(g goal, tokens []token) bool {
	whole, _ := p.try(g, tokens, new(maxExtraSteps/20))
	return whole != nil
}

// explain says why some tokens have no reading. The parser got as far as tokens[stuck].
func (p *parser) explain(g goal, pieces []piece, tokens []token, stuck int) *source.Error {
	if failure := p.explainLookAlike(g, pieces, tokens, stuck); failure != nil {
		return failure
	}
	if failure := p.explainPremise(g, tokens, stuck); failure != nil {
		return failure
	}
	if failure := p.explainHabit(tokens, stuck); failure != nil {
		return failure
	}
	if i := slices.IndexFunc(tokens, func(t token) bool { return len(t.classes) == 0 }); i >= 0 && (i == stuck || !p.concrete) {
		return p.explainUnknown(g, tokens, i)
	}
	tolerant := p.language.tolerantParsers[p.mode]()
	if whole, _ := tolerant.try(g, tolerant.split(pieces...), new(maxExtraSteps)); whole != nil {
		if failure := p.language.explainFault(whole.tree, nil); failure != nil {
			return failure
		}
	}
	found, advice := "the text ends too soon", ""
	if stuck < len(tokens) {
		found = "unexpected " + quote(tokens[stuck].text)
	}
	for i := min(stuck, len(tokens)-1); p.concrete && advice == "" && i >= max(stuck-1, 0); i-- {
		if word := tokens[i].text; p.words[word] == nil && len(word) > 2 {
			if near := p.closestWord(g, tokens[:i], word); near != "" {
				advice = fmt.Sprintf("; did you mean %s for %s?", quote(near), quote(word))
			}
		}
	}
	return source.Errorf(positionOf(tokens, stuck, pieces[0].at), "%s; expected %s%s", found, oneOf(p.expected(g, tokens[:stuck])), advice)
}

// expected returns what could come after some tokens.
func (p *parser) expected(g goal, tokens []token) (names []string) {
	if len(tokens) == 0 {
		return []string{p.names[g(p)]}
	}
	c := &chart{cfg: &p.cfg, tokens: tokens, start: g(p), steps: new(maxSteps)}
	whole, _ := c.run()
	// What would finish a form comes before what would start a larger one, and the notation's own forms come last.
	var finishing, extending, computing []string
	for _, it := range c.waiting[len(c.waiting)-1] {
		switch name, l := p.names[it.rule.body[it.dot]], it.rule.label; {
		case l != nil && (l.form == substitution && it.dot == 1 || l.form == replacement || l.form == arithmetic):
			computing = append(computing, name)
		case it.dot == 1 && !p.terminal[it.rule.body[0]] && (l == nil || l.judgement == nil):
			extending = append(extending, name)
		default:
			finishing = append(finishing, name)
		}
	}
	if whole != nil {
		finishing = append(finishing, "the end")
	}
	if len(finishing)+len(extending) > 0 {
		computing = nil
	}
	for _, name := range slices.Concat(finishing, extending, computing) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// explainPremise knows the usual slips in the forms of premises.
func (p *parser) explainPremise(g goal, tokens []token, stuck int) *source.Error {
	if !p.mode.computes() || g(p) != p.premise || len(tokens) == 0 {
		return nil
	}
	if first := tokens[0].text; (first == "no" || first == "not" || first == "¬") && p.accepts(g, tokens[1:]) {
		return source.Errorf(tokens[0].at, "only a judgement can be negated, and the word for that is `no`; the others have opposites such as ≠ and ∉")
	}
	for _, j := range p.language.Judgements {
		if stuck > 0 && stuck < len(tokens) && tokens[stuck].text == "*" && len(j.Symbols) == 3 && j.Symbols[1].Text == tokens[stuck-1].text {
			return source.Errorf(tokens[stuck].at, "the form %s* has no space in it, and needs a judgement with one input and one output of the same sort; this one is %s",
				j.Symbols[1].Text, quote(spell(j.Symbols)))
		}
	}
	if p.mode == inRules {
		return p.explainRunOn(tokens, stuck)
	}
	return nil
}

// explainRunOn finds two premises with too little between them.
func (p *parser) explainRunOn(tokens []token, stuck int) *source.Error {
	for i := min(stuck, len(tokens)-1); i > max(stuck-maxSymbols, 0); i-- {
		next := i
		if slices.Contains([]string{",", ";", "and", "∧", "or"}, tokens[i].text) {
			next++
		}
		if next == i && tokens[i].at == tokens[i-1].end() || !p.accepts(anyPremise, tokens[:i]) {
			continue
		}
		// The rest may be several premises too.
		for end := min(len(tokens), next+maxSymbols); end > next; end-- {
			switch {
			case !p.accepts(anyPremise, tokens[next:end]):
			case tokens[i].text == "or":
				return source.Errorf(tokens[i].at, "the `or` of a claim goes on a line of its own")
			default:
				return source.Errorf(tokens[i].at, "another premise seems to start here; separate premises with three spaces or a new line")
			}
		}
	}
	return nil
}

// checkSplit refuses a premise that three spaces have cut in two.
func (p *parser) checkSplit(pieces []piece) {
	for n := 2; n <= min(len(pieces), 3) && pieces[n-1].at.Line == pieces[0].at.Line; n++ {
		if !p.accepts(anyPremise, p.split(pieces[0])) && p.accepts(anyPremise, p.split(pieces[:n]...)) {
			source.Fail(pieces[0].end(), "three spaces or a tab end a premise, and this one is not complete; use fewer within it")
		}
	}
}

// explainFault returns the error for the first fault that a tolerant parser let through.
func (l *Language) explainFault(t, parent *tree) *source.Error {
	for _, arg := range t.args {
		if failure := l.explainFault(arg, t); failure != nil {
			return failure
		}
	}
	if t.form != wrongSort && t.form != tooLoose {
		return nil
	}
	switch found := t.args[0]; {
	case t.form == tooLoose && parent != nil && parent.production != nil:
		return source.Errorf(t.at, "%s needs parentheses here: the lines of %s make it bind too loosely to be this operand of %s",
			l.show(found), t.sort, quote(spell(parent.production.Symbols)))
	case parent != nil && parent.form == replacement && parent.args[0] == t && t.sort.Kind == term.Names:
		return source.Errorf(t.at, "%s cannot replace a name %s, since its sort does not include the names as a production of their own", l.show(found), t.sort)
	case found.form == arithmetic:
		return source.Errorf(t.at, "%s is arithmetic, which needs a place of integers, and %s is expected here; name the result in a premise, as in `%s = %s`",
			l.show(found), describe(t.sort), l.sortsOf[term.Integers][0], strings.Trim(l.show(found), "`"))
	case found.sort == nil:
		return source.Errorf(t.at, "%s is expected here, and not %s", describe(t.sort), l.show(found))
	case t.sort.Within(found.sort.Base()) && (found.form == metavariable || found.form == call || found.form == lookup):
		return source.Errorf(t.at, "%s is %s, but %s is expected here; match it with one first, as in `%s = %s`",
			l.show(found), describe(found.sort), describe(t.sort), t.sort, strings.Trim(l.show(found), "`"))
	default:
		return source.Errorf(t.at, "%s is %s, but %s is expected here", l.show(found), describe(found.sort), describe(t.sort))
	}
}
