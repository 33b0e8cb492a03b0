package notation

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/syntax/source"
)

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
				known := !slices.ContainsFunc(tokens[i:j+1], func(t token) bool { return len(t.classes) == 0 })
				// A token of the language is doubted only if the other leads further.
				if gained := reached - i - len(replacement); whole != nil || gained >= 2 || gained >= 0 && !known {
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

// explainUnknown is for a token that the language lacks.
func (p *parser) explainUnknown(g goal, tokens []token, i int) *source.Error {
	t := tokens[i]
	switch {
	case p.concrete:
		return source.Errorf(t.at, "%s is not a symbol of this language", spellOut(t.text))
	case !unicode.IsLetter(firstRune(t.text)):
		return source.Errorf(t.at, "%s is not a symbol of any production or judgement", spellOut(t.text))
	case i+1 < len(tokens) && tokens[i+1].text == "(" && tokens[i+1].at == t.end() && len(p.functions) > 0:
		if near := p.closestWord(g, tokens[:i], t.text); near != "" {
			return source.Errorf(t.at, "there is no function %s%s", quote(t.text), didYouMean(near))
		}
		return source.Errorf(t.at, "there is no function %s; expected %s", quote(t.text), oneOf(quoted(slices.Sorted(maps.Keys(p.functions)))))
	}
	return source.Errorf(t.at, "%s is neither a metavariable nor a terminal%s", spellOut(t.text), p.adviceOnWord(g, tokens[:i], t.text))
}

func (p *parser) adviceOnWord(g goal, before []token, word string) string {
	stem, letters := strings.TrimRightFunc(word, isSuffix), slices.Sorted(maps.Keys(p.language.letters))
	nearLetter, nearWord := closest(stem, letters), p.closestWord(g, before, word)
	inEquation := slices.Contains(slices.Collect(maps.Values(p.equations)), g(p))
	switch {
	case word == "or" && g(p) == p.premise:
		return "; the `or` of a claim goes on a line of its own"
	case inEquation && word == "otherwise":
		return "; leave it out, since the first equation that applies gives the result"
	case inEquation && (word == "if" || word == "where" || closest(word, []string{"when"}) != ""):
		return didYouMean("when")
	case p.own[stem] != 0 && stem != word:
		return fmt.Sprintf("; %s is a terminal, since no sort has that letter: declare one, as in `names %s`", quote(stem), stem)
	case nearLetter != "" && (nearWord == "" || stem != word || len(stem) < 3):
		return didYouMean(nearLetter + word[len(stem):])
	case nearWord != "":
		return didYouMean(nearWord)
	}
	for i := 1; i < min(len(word), maxSymbols); i++ {
		if p.language.sortOfMetavariable(word[:i]) != nil && p.language.sortOfMetavariable(word[i:]) != nil {
			return didYouMean(word[:i] + " " + word[i:])
		}
	}
	return "; the letters of the sorts are " + strings.Replace(oneOf(letters), " or ", " and ", 1)
}

// closestWord returns the terminal that a word is most likely a slip for. It prefers one that can come after some tokens.
func (p *parser) closestWord(g goal, before []token, word string) string {
	words := slices.DeleteFunc(slices.Sorted(maps.Keys(p.words)), func(w string) bool { return !unicode.IsLetter(firstRune(w)) })
	c := &chart{cfg: &p.cfg, tokens: before, start: g(p), steps: new(maxExtraSteps)}
	c.run()
	fitting := slices.DeleteFunc(slices.Clone(words), func(w string) bool {
		return len(c.predicted) <= len(before) || !token{classes: p.words[w]}.isIn(c.predicted[len(before)])
	})
	return cmp.Or(closest(word, fitting), closest(word, words))
}
