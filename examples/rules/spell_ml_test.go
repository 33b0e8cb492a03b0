package rules

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
)

func spellML(spell speller) func(gen.Case) string {
	return func(c gen.Case) string { return spell(c.Program.Body) }
}

// name keeps the variables of ml apart from a file's keywords, and from its wildcard.
func name(x ast.Name) string { return "v" + strings.ReplaceAll(string(x), "_", "0") }

// common spells what the three files for ml write alike, with the forms of a file's operators.
func common(spell speller, n ast.Node, operators map[ast.Op]string) string {
	switch n := n.(type) {
	case *ast.Number:
		return n.Value.String()
	case *ast.Var:
		return name(n.Name)
	case *ast.Apply:
		return spell.form("%s %s", n.Fn, n.Arg)
	case *ast.Unary:
		return spell.form(operators[n.Op], n.Operand)
	case *ast.Binary:
		return spell.form(operators[n.Op], n.Left, n.Right)
	}
	return outside()
}

func closures(n ast.Node) string {
	form := speller(closures).form
	switch n := n.(type) {
	case *ast.Bool, *ast.Nil:
		return syntax.PrintLine(ast.ML, n)
	case *ast.Cond:
		return form("if %s then %s else %s", n.Test, n.Then, n.Else)
	case *ast.Fun:
		return form("fun %s -> %s", name(n.Param), n.Body)
	case *ast.Let:
		return form("(fun %s -> %s) %s", name(n.Name), n.Body, n.Value)
	}
	return common(closures, n, map[ast.Op]string{ast.Add: "%s + %s", ast.Cons: "%s :: %s", ast.Head: "hd %s", ast.Tail: "tl %s"})
}

func pointers(n ast.Node) string {
	form := speller(pointers).form
	switch n := n.(type) {
	case *ast.Unit:
		return "nothing"
	case *ast.Let:
		return form("let %s = %s in %s", name(n.Name), n.Value, n.Body)
	case *ast.Then:
		return form("%s; %s", n.First, n.Second)
	}
	return common(pointers, n, map[ast.Op]string{ast.Add: "%s + %s", ast.NewRef: "new %s", ast.Deref: "!%s", ast.SetRef: "%s := %s"})
}

// In data.rules a pair is a record, and a list or a truth value is a sum.
const (
	pairForm = "{fst = %s, snd = %s}"
	consForm = "⟨cons " + pairForm + "⟩"
)

func data(n ast.Node) string {
	form := speller(data).form
	switch n := n.(type) {
	case *ast.Bool:
		return form("⟨%t 0⟩", n.Value)
	case *ast.Nil:
		return "⟨nil 0⟩"
	case *ast.Fun:
		return form("λ%s:top. %s", name(n.Param), n.Body)
	case *ast.Let:
		return form("(λ%s:top. %s) %s", name(n.Name), n.Body, n.Value)
	case *ast.Match:
		arms := "unbound" // so that a value which no arm takes has no answer
		for i := len(n.Arms) - 1; i >= 0; i-- {
			arms = form("match subject with %s → %s else %s", dataPattern(n.Arms[i].Pattern), n.Arms[i].Body, arms)
		}
		return form("(λsubject:top. %s) %s", arms, n.Subject)
	}
	return common(data, n, map[ast.Op]string{ast.Add: "%s + %s", ast.Cons: consForm, ast.Pair: pairForm, ast.Fst: "%s.fst", ast.Snd: "%s.snd"})
}

func dataPattern(p *ast.Pattern) string {
	switch p.Kind {
	case ast.NamePattern:
		return name(p.Name)
	case ast.NumberPattern:
		return "(" + p.Number.String() + ")"
	case ast.BoolPattern:
		return data(&ast.Bool{Value: p.Bool})
	case ast.NilPattern:
		return data(&ast.Nil{})
	case ast.ConsPattern:
		return fmt.Sprintf(consForm, dataPattern(p.Left), dataPattern(p.Right))
	case ast.PairPattern:
		return fmt.Sprintf(pairForm, dataPattern(p.Left), dataPattern(p.Right))
	default:
		return outside()
	}
}
