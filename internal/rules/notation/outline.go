package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// outline is a file, split into its declarations and its paragraphs with a bar.
type outline struct {
	declarations []*declaration
	inferences   []inference
}

// declaration has the keyword "::=" if it is of a sort of terms. Its lines are without any other keyword.
type declaration struct {
	keyword string
	at      ast.Pos
	lines   []piece
}

// inference is a rule, a claim or a program. The title is what follows the bar.
type inference struct {
	above, below []piece
	bar          ast.Pos
	title        piece
}

var (
	declarationKeywords = []string{"names", "integers", "map", "subset", "context", "function", "judgement", "judgment"}

	barPattern      = regexp.MustCompile(`^([-─━—–―]{3,})(?:$|[\s\pZ\pL\pN(\[])`)
	trailingComment = regexp.MustCompile(`(?:[\s\pZ]{2}|\t)#(?:[\s\pZ].*)?$`)
	hashInText      = regexp.MustCompile(`(?m)^[^#\n]*(?:::=|\|)(?:[^#\n]*[^#\s])? '?#`)
	sortHeading     = regexp.MustCompile(`^(?:[\pL\pM\pN\pZ\s_,']*|\S+[\s\pZ]*)::=`)
)

func readOutline(text string) *outline {
	o := &outline{}
	for _, lines := range paragraphs(text) {
		bar := slices.IndexFunc(lines, isBar)
		if bar < 0 {
			o.addDeclarations(lines)
			continue
		}
		if next := slices.IndexFunc(lines[bar+1:], isBar); next >= 0 {
			source.Fail(lines[bar+1+next].at, "this paragraph already has a bar, on line %d; put a blank line between two rules", lines[bar].at.Line)
		}
		if bar == len(lines)-1 {
			source.Fail(lines[bar].at, "there is nothing below this bar; the conclusion goes on the next line")
		}
		title := withoutComment(lines[bar]).from(len(barPattern.FindStringSubmatch(lines[bar].text)[1]))
		o.inferences = append(o.inferences, inference{lines[:bar], lines[bar+1:], lines[bar].at, title})
	}
	o.checkBlankLines()
	return o
}

func isBar(line piece) bool { return barPattern.MatchString(line.text) }

func withoutComment(line piece) piece {
	if found := trailingComment.FindStringIndex(line.text); found != nil {
		return line.upTo(found[0])
	}
	return line
}

// paragraphs returns the lines that are not comments, without the spaces around them.
func paragraphs(text string) (all [][]piece) {
	var lines []piece
	// Where # may be a terminal, an indented line such as "#1 e ⟶ e" is not a comment.
	usesHash := hashInText.MatchString(text)
	for i, raw := range strings.Split(text+"\n", "\n") {
		at := ast.Pos{Line: int32(i + 1), Column: 1}
		switch line := (piece{raw, at}).from(0); {
		case line.text == "" && lines != nil:
			all, lines = append(all, lines), nil
		case line.text == "" || line.text[0] == '#' && (!usesHash || line.at.Column == 1 || fields(line)[0].text == "#"):
		case utf8.RuneCountInString(line.text) > maxLineLength:
			source.Fail(at, "this line is longer than the limit of %d characters", maxLineLength)
		default:
			lines = append(lines, line)
		}
	}
	return all
}

// keywordOf returns the keyword of the declaration that a line would start, or "".
func keywordOf(line piece) string {
	words := fields(line)
	if slices.Contains(declarationKeywords, words[0].text) && (len(words) == 1 || words[1].text != "::=") {
		return words[0].text
	}
	if sortHeading.MatchString(line.text) {
		return "::="
	}
	return ""
}

func (o *outline) addDeclarations(lines []piece) {
	var open *declaration
	if n := len(o.declarations); n > 0 && o.declarations[n-1].isContinuedBy(lines[0]) {
		open = o.declarations[n-1]
	}
	for _, line := range lines {
		line = withoutComment(line)
		keyword := keywordOf(line)
		switch {
		case open != nil && (line.at.Column > open.at.Column || keyword == "" && open.isContinuedBy(line)):
			open.lines = append(open.lines, line)
			continue
		case keyword == "":
			failOnStrayLine(line, lines, open)
		}
		open = &declaration{strings.Replace(keyword, "judgment", "judgement", 1), line.at, []piece{line}}
		if keyword != "::=" {
			open.lines[0] = line.from(len(keyword))
		}
		o.declarations = append(o.declarations, open)
	}
}

// isContinuedBy reports whether a line can only belong to d, even if it is not indented or comes after a blank line.
func (d *declaration) isContinuedBy(line piece) bool {
	switch d.keyword {
	case "function":
		name, _, _ := d.lines[0].cut("(")
		return startsCall(line, name.text)
	case "::=", "subset", "context":
		return fields(line)[0].text == "|"
	}
	return false
}

func startsCall(line piece, function string) bool {
	name, _, found := line.cut("(")
	return found && name.text == function
}

func failOnStrayLine(line piece, paragraph []piece, previous *declaration) {
	words := fields(line)
	if slices.Contains([]string{"//", "/*", "(*", "%", ";;"}, words[0].text) {
		source.Fail(line.at, "a comment starts with `#`")
	}
	if i := slices.IndexFunc(paragraph, func(p piece) bool { return strings.IndexAny(p.text, "-=_─—~") == 0 }); i >= 0 {
		source.Fail(paragraph[i].at, "the bar of a rule is three or more `-`, and then its name")
	}
	if keyword := closest(words[0].text, declarationKeywords); keyword != "" {
		source.Fail(line.at, "%s starts no declaration; did you mean `%s`?", quote(words[0].text), keyword)
	}
	if len(words) > 1 && slices.Contains([]string{":=", "=", ":", "::", ":==", "≔", "⩴"}, words[1].text) &&
		slices.ContainsFunc(paragraph, func(p piece) bool { return strings.Contains(p.text, "| ") }) {
		source.Fail(words[1].at, "a sort is declared with `::=`, not %s", quote(words[1].text))
	}
	if previous != nil {
		source.Fail(line.at, "this starts no declaration; indent it if it continues the one on line %d, or give it a paragraph with a bar if it is a rule", previous.at.Line)
	}
	source.Fail(line.at, "this is not a declaration, and its paragraph has no bar; a rule has a line such as `----- name` above its conclusion, "+
		"even with no premises, and no blank line within it")
}

// checkBlankLines finds a declaration in the paragraph of a rule. Its keyword might be a terminal, though.
func (o *outline) checkBlankLines() {
	symbols := map[string]bool{}
	for _, d := range o.declarations {
		words := fields(d.lines...)
		if _, productions, found := cutAtWord(words, "::="); found {
			words = productions
		}
		for _, word := range words {
			word, _ = word.unquoted()
			name, _, _ := word.cut("(")
			symbols[name.text] = true
		}
	}
	for _, in := range o.inferences {
		for _, line := range slices.Concat(in.above, in.below) {
			if keyword := keywordOf(line); keyword != "" && !symbols[keyword] {
				source.Fail(line.at, "put a blank line between this declaration and the rule whose bar is on line %d", in.bar.Line)
			}
		}
	}
}
