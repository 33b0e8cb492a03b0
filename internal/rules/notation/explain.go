package notation

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	if i := slices.IndexFunc(tokens, func(t token) bool { return len(t.classes) == 0 }); i >= 0 && (i == stuck || !p.concrete) {
		return p.explainUnknown(tokens, i)
	}
	if g(p) == p.premise && p.mode == inRules {
		if failure := p.explainRunOn(tokens, stuck); failure != nil {
			return failure
		}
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
			if near := closest(word, slices.Sorted(maps.Keys(p.words))); near != "" {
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

// explainLookAlike tries the other spellings of what is at the place of an error, or just before it.
func (p *parser) explainLookAlike(g goal, pieces []piece, tokens []token, stuck int) *source.Error {
	steps := new(maxExtraSteps)
	for i := max(stuck-2, 0); i <= min(stuck, len(tokens)-1); i++ {
		typed := ""
		for j := i; j < min(i+4, len(tokens)) && (j == i || tokens[j].at == tokens[j-1].end()); j++ {
			typed += tokens[j].text
			for _, meant := range lookAlikesOf(typed) {
				replacement := p.split(piece{meant, pieces[0].at})
				if j < stuck || p.words[meant] == nil && p.language.letters[meant] == nil && meant != "{}" {
					continue
				}
				changed := slices.Concat(tokens[:i], replacement, tokens[j+1:])
				whole, reached := p.try(g, changed, steps)
				known := j == i && len(tokens[i].classes) > 0
				if whole != nil || !known && reached >= i+len(replacement) && (j+1 == len(tokens) || reached > i+len(replacement) || j == i) {
					return source.Errorf(tokens[i].at, "%s does not fit here; did you mean %s?", spellOut(typed), spellOut(meant))
				}
			}
		}
	}
	return nil
}

func lookAlikesOf(typed string) (others []string) {
	for _, group := range lookAlikes {
		if i := slices.Index(group, typed); i >= 0 {
			others = slices.Concat(others, group[:i], group[i+1:])
		}
	}
	return others
}

// spellOut gives the code of a character too, since it may look just like another.
func spellOut(text string) string {
	if r, size := utf8.DecodeRuneInString(text); size == len(text) && r >= utf8.RuneSelf {
		return fmt.Sprintf("%s (%U)", quote(text), r)
	}
	return quote(text)
}

func (p *parser) explainUnknown(tokens []token, i int) *source.Error {
	t, l := tokens[i], p.language
	if !unicode.IsLetter(firstRune(t.text)) || p.concrete {
		advice := ""
		if wordLength(t.text) > 0 {
			advice = didYouMean(closest(t.text, slices.Sorted(maps.Keys(p.words))))
		}
		return source.Errorf(t.at, "%s is not a symbol of this language%s", spellOut(t.text), advice)
	}
	if i+1 < len(tokens) && tokens[i+1].text == "(" && tokens[i+1].at == t.end() && p.mode == inRules {
		if near := closest(t.text, slices.Sorted(maps.Keys(p.words))); near != "" || len(p.functions) == 0 {
			return source.Errorf(t.at, "there is no function %s%s", quote(t.text), didYouMean(near))
		}
		return source.Errorf(t.at, "there is no function %s; expected %s", quote(t.text), oneOf(quoted(slices.Sorted(maps.Keys(p.functions)))))
	}
	stem, letters := strings.TrimRightFunc(t.text, isSuffix), slices.Sorted(maps.Keys(l.letters))
	advice := didYouMean(closest(t.text, append(slices.Sorted(maps.Keys(p.words)), "when")))
	switch near := closest(stem, letters); {
	case t.text == "or":
		advice = "; the `or` of a claim goes on a line of its own"
	case near != "" && (advice == "" || stem != t.text || len(stem) < 3):
		advice = didYouMean(near + t.text[len(stem):])
	case advice == "":
		advice = "; the letters of the sorts are " + strings.Replace(oneOf(letters), " or ", " and ", 1)
	}
	return source.Errorf(t.at, "%s is neither a metavariable nor a terminal%s", spellOut(t.text), advice)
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
			fail(pieces[0].end(), "three spaces or a tab end a premise, and this one is not complete; use fewer within it")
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
	case found.form == arithmetic:
		return source.Errorf(t.at, "%s is arithmetic, which needs a place of integers, and %s is expected here; name the result in a premise, as in `%s = %s`",
			l.show(found), describe(t.sort), l.sortsOf[term.Integers][0], strings.Trim(l.show(found), "`"))
	case found.sort == nil:
		return source.Errorf(t.at, "%s is expected here, and not %s", describe(t.sort), l.show(found))
	case t.sort.Within(base(found.sort)) && (found.form == metavariable || found.form == call || found.form == lookup):
		return source.Errorf(t.at, "%s is %s, but %s is expected here; match it with one first, as in `%s = %s`",
			l.show(found), describe(found.sort), describe(t.sort), t.sort, strings.Trim(l.show(found), "`"))
	default:
		return source.Errorf(t.at, "%s is %s, but %s is expected here", l.show(found), describe(found.sort), describe(t.sort))
	}
}
