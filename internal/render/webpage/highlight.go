package webpage

import (
	"regexp"
	"strings"
)

// token is a piece of source text, and its class in the style sheet if it has one.
type token struct{ Text, Class string }

var lexeme = regexp.MustCompile(`(?s)[\pL_][\pL\d_']*|\d\w*|[-+*/%<>=!&|^~:]+|.`)

const keywords = " and assert assume begin bool catch const do done else end exception exists false for forall fun function if in int invariant" +
	" let match mod not or par proc raise rec ref return skip then throw true try var variant void while with "

func highlight(text string) []token {
	var tokens []token
	for _, word := range lexeme.FindAllString(text, -1) {
		class := ""
		switch {
		case strings.Contains(keywords, " "+word+" "):
			class = "keyword"
		case strings.ContainsAny(word[:1], "0123456789"):
			class = "literal"
		case strings.ContainsAny(word[:1], "-+*/%<>=!&|^~:"):
			class = "operator"
		}
		tokens = append(tokens, token{word, class})
	}
	return tokens
}
