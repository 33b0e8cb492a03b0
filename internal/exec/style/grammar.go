package style

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
)

// A grammar is what a style file says of syntax.
type grammar struct {
	version   int
	forms     map[string]form
	spellings map[string][]template
	// written has the first spelling of each form, as its file has it.
	written    map[string]string
	precedence map[ast.Construct]binding
	// allParentheses puts them around every operand that has an operator.
	allParentheses bool
	// parenthesised has the operators that are taken to have no precedence.
	parenthesised ast.Constructs
	variedSpacing bool
	// procedureNames, if not empty, are the only names that procedures may have.
	procedureNames []ast.Name

	// These are for script.
	forScript  bool
	reserved   []ast.Name
	firstIndex int64
	mentions   int
	helpers    map[string]string
}

// A binding is an operator's line in the table of precedence. Higher levels bind more tightly.
type binding struct {
	level       int
	left, right bool // an operand of the same level may stand on that side
}

// compoundForms are the expressions, besides operators, that have a precedence from format 2.
var compoundForms = ast.Constructs{}.With(
	ast.CondExpr, ast.PointeeExpr, ast.IndexExpr, ast.FieldExpr, ast.ApplyExpr, ast.FunExpr, ast.LetExpr, ast.LetRecExpr,
	ast.MatchExpr, ast.ThenExpr, ast.LetExceptionExpr, ast.RaiseExpr, ast.HandleExpr,
	ast.LambdaExpr, ast.InvokeExpr, ast.ArrayLiteralExpr, ast.RecordLiteralExpr, ast.LengthExpr, ast.InlineAssignExpr, ast.IncDecExpr)

// addLevel reads a line of the table of precedence, such as "left add sub".
func (g *grammar) addLevel(level int, line string) error {
	words := strings.Fields(line)
	if len(words) < 2 || words[0] != "left" && words[0] != "right" && words[0] != "none" {
		return errors.New(`a line of precedence is left, right or none, and then operators, as in "left add sub"`)
	}
	for _, name := range words[1:] {
		construct, err := g.operator(name)
		if err != nil {
			return err
		}
		if _, twice := g.precedence[construct]; twice {
			return fmt.Errorf("%s is given a precedence twice", name)
		}
		g.precedence[construct] = binding{level, words[0] == "left", words[0] == "right"}
	}
	return nil
}

// operator reads the name of something that has a precedence.
func (g *grammar) operator(name string) (ast.Construct, error) {
	construct, err := ast.ParseConstruct(name)
	switch _, isOp := construct.Op(); {
	case err != nil:
		return 0, err
	case compoundForms.Has(construct) && g.version == 1:
		return 0, needsFormat2("a precedence for " + name)
	case !isOp && construct != ast.NegativeNumber && construct != ast.IntGuard && !compoundForms.Has(construct):
		return 0, fmt.Errorf("%s is not an operator", name)
	}
	return construct, nil
}

// alwaysSpelled has the forms of script that nothing else can stand for. An empty template takes any other away.
var alwaysSpelled = strings.Fields("program number variable parentheses comma seq statement group scope skip print if function param invoke " +
	"declare-with return true false neg not add sub mul eq ne lt le gt ge and or")

func (g *grammar) addSpellings(name string, texts []string) error {
	f, known := g.forms[name]
	if !known {
		return g.unknownForm(name)
	}
	if g.forScript && slices.Equal(texts, []string{""}) && !slices.Contains(alwaysSpelled, name) {
		return nil
	}
	for _, text := range texts {
		t, err := f.parse(g.version, text)
		if err != nil {
			if _, err := formsOf(Version, feature.While)[name].parse(Version, text); g.version == 1 && err == nil {
				return needsFormat2("this use of holes in " + name)
			}
			return fmt.Errorf("the spelling of %s %w", name, err)
		}
		g.spellings[name] = append(g.spellings[name], t)
	}
	// Which lists a form has decides what goes into its other holes, so its spellings must agree.
	for hole, list := range f.holes {
		lacksIt := func(t template) bool { return !slices.Contains(t.holes(), hole) }
		if slices.Contains(listHoles, list) && g.uses(name, list) && slices.ContainsFunc(g.spellings[name], lacksIt) {
			return fmt.Errorf("every spelling of %s must use $%s, since one does", name, list)
		}
	}
	return nil
}

func (g *grammar) unknownForm(name string) error {
	for family := range feature.Family(len(plainOf)) {
		if _, elsewhere := formsOf(Version, family)[name]; elsewhere && g.version == 1 {
			return needsFormat2("the spelling " + name)
		} else if elsewhere {
			return fmt.Errorf("%s is a form of other languages, as with languages = [%q]", name, family.Langs()[0])
		}
	}
	return fmt.Errorf("unknown spelling %q: the spellings are %s", name, strings.Join(slices.Sorted(maps.Keys(g.forms)), ", "))
}

func (g *grammar) needsParentheses(outer, inner ast.Construct, onLeft bool) bool {
	if !g.isOpen(outer) || !g.isOpen(inner) || g.forScript && g.isCall(inner) {
		return false
	}
	if g.allParentheses || g.parenthesised.Has(outer) || g.parenthesised.Has(inner) {
		return true
	}
	out, outerListed := g.precedence[outer]
	in, innerListed := g.precedence[inner]
	associates := onLeft && out.left || !onLeft && out.right
	return !outerListed || !innerListed || in.level < out.level || in.level == out.level && !associates
}

// isOpen reports whether c is an operator that does not bracket its operands, as "add($left, $right)" does.
func (g *grammar) isOpen(c ast.Construct) bool {
	if _, listed := g.precedence[c]; listed || g.parenthesised.Has(c) {
		return true
	}
	if _, isOp := c.Op(); !isOp && c != ast.IntGuard && !compoundForms.Has(c) {
		return false
	}
	return slices.ContainsFunc(g.spellings[c.String()], func(t template) bool { return t[0].text == "" || t[len(t)-1].text == "" })
}

// isCall reports whether an operator is spelled as a call, as "floor($left / $right)" is. Only its operands mind its precedence.
func (g *grammar) isCall(c ast.Construct) bool {
	_, isOp := c.Op()
	return (isOp || c == ast.LengthExpr) && !slices.ContainsFunc(g.spellings[c.String()], func(t template) bool {
		return !strings.HasSuffix(t[0].text, "(") || !strings.HasSuffix(t[len(t)-1].text, ")") || t[0].text == "("
	})
}

// spells reports whether a form has some text.
func (g *grammar) spells(form string) bool {
	return slices.ContainsFunc(g.spellings[form], func(t template) bool { return len(t) > 1 || t[0].text != "" })
}

// uses reports whether a spelling of a form has one of some holes.
func (g *grammar) uses(form string, holes ...string) bool {
	return slices.ContainsFunc(g.spellings[form], func(t template) bool {
		return slices.ContainsFunc(t.holes(), func(hole int) bool { return slices.Contains(holes, g.forms[form].holes[hole]) })
	})
}

// edges reports whether some spelling of a form starts with a hole, and whether some ends with it.
func (g *grammar) edges(form, hole string) (starts, ends bool) {
	index := slices.Index(g.forms[form].holes, hole)
	for _, t := range g.spellings[form] {
		starts, ends = starts || t.first() == index, ends || t.last() == index
	}
	return starts, ends
}

func (g *grammar) endsWith(form, hole string) bool {
	_, ends := g.edges(form, hole)
	return ends
}

// writesTypes reports whether some form has a hole for a type.
func (g *grammar) writesTypes() bool {
	for form := range g.spellings {
		if g.uses(form, "type", "result") {
			return true
		}
	}
	return false
}
