package style

import (
	"errors"
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
)

// A grammar is what a style file says of syntax.
type grammar struct {
	spellings  map[string]template
	precedence map[ast.Construct]binding
	// allParentheses puts them around every operand that has an operator.
	allParentheses bool
}

// A binding is an operator's line in the table of precedence. Higher levels bind more tightly.
type binding struct {
	level       int
	left, right bool // an operand of the same level may stand on that side
}

// forms returns all that the table [spelling] may hold: what plain.toml spells, with the
// holes that it uses there. The renderer fills them in that same order.
func forms() map[string]form {
	var plain file
	text, _ := Source("plain")
	_ = decode("plain", text, &plain) // embedded, and the base of every style
	forms := map[string]form{}
	for name, spelling := range plain.Spelling {
		var holes []string
		for _, hole := range holePattern.FindAllString(spelling, -1) {
			holes = append(holes, hole[1:])
		}
		forms[name] = form{holes, len(holes)}
	}
	forms["program"] = form{[]string{"body", "declarations", "prints", "names"}, 1}
	forms["declaration"] = form{[]string{"variable", "name"}, 0}
	forms["print"] = forms["declaration"]
	return forms
}

// addLevel reads a line of the table of precedence, such as "left add sub".
func (g *grammar) addLevel(level int, line string) error {
	words := strings.Fields(line)
	if len(words) < 2 || words[0] != "left" && words[0] != "right" && words[0] != "none" {
		return errors.New(`a line of precedence is left, right or none, and then operators, as in "left add sub"`)
	}
	for _, name := range words[1:] {
		construct, err := ast.ParseConstruct(name)
		if err != nil {
			return err
		}
		if _, isOp := construct.Op(); !isOp && construct != ast.NegativeNumber && construct != ast.IntGuard {
			return fmt.Errorf("%s is not an operator", name)
		}
		if _, twice := g.precedence[construct]; twice {
			return fmt.Errorf("%s is given a precedence twice", name)
		}
		g.precedence[construct] = binding{level, words[0] == "left", words[0] == "right"}
	}
	return nil
}

func (g *grammar) needsParentheses(outer, inner ast.Construct, onLeft bool) bool {
	if !g.isOpen(outer) || !g.isOpen(inner) {
		return false
	}
	out, outerListed := g.precedence[outer]
	in, innerListed := g.precedence[inner]
	associates := onLeft && out.left || !onLeft && out.right
	return g.allParentheses || !outerListed || !innerListed || in.level < out.level || in.level == out.level && !associates
}

// isOpen reports whether c is an operator that does not bracket its operands, as "add($left, $right)" does.
func (g *grammar) isOpen(c ast.Construct) bool {
	if _, listed := g.precedence[c]; listed {
		return true
	}
	if _, isOp := c.Op(); !isOp && c != ast.IntGuard {
		return false
	}
	t := g.spellings[c.String()]
	return t[0].text == "" || t[len(t)-1].text == ""
}
