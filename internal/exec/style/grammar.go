package style

import (
	"errors"
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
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

// forms returns all that the table [spelling] may hold.
func forms() map[string]form {
	all := func(holes ...string) form { return form{holes, len(holes)} }
	forms := map[string]form{
		"number": all("value"), "negative-number": all("digits"), "true": all(), "false": all(),
		"variable": all("name"), "int-guard": all("operand"), "parentheses": all("value"),
		"increment": all("name"), "pre-increment": all("name"),

		"skip": all(), "assign": all("name", "value"), "seq": all("first", "second"), "group": all("body"),
		"if": all("test", "then", "else"), "while": all("test", "body"),
		"throw": all("name"), "try": all("body", "name", "handler"), "par": all("left", "right"),
		"declare": all("name", "body"), "declare-with": all("name", "value", "body"), "define": all("name", "value", "body"),
		"store": all("name", "value"), "store-add": all("name", "value"), "scope": all("body"),
		"procs": all("procs", "body"), "proc": all("name", "params", "body"), "call": all("name", "args"),
		"param": all("name"), "reference-param": all("name"), "comma": all(),

		"program":     {[]string{"body", "declarations", "prints", "names"}, 1},
		"declaration": {[]string{"variable", "name"}, 0},
		"print":       {[]string{"variable", "name"}, 0},
	}
	for _, lang := range feature.While.Langs() {
		for construct := range lang.Constructs().All() {
			if op, isOp := construct.Op(); isOp && op.IsUnary() {
				forms[construct.String()] = all("operand")
			} else if isOp {
				forms[construct.String()] = all("left", "right")
			}
		}
	}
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
