package rules

import (
	"errors"
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

var errOutside = errors.New("the rules file has no such form")

// outside gives up on a case that a file has no way to write.
func outside() string { panic(errOutside) }

// spellWhile needs no translation, but a program of the files starts from the empty store.
func spellWhile(c gen.Case) string {
	var text strings.Builder
	for name, v := range c.State.All() {
		fmt.Fprintf(&text, "%s := %s; ", name, v)
	}
	return text.String() + syntax.Print(c.Program)
}

func whileAnswer(o value.Outcome) string {
	if o.Error == "div0" {
		return ""
	}
	return errorsAnswer(o)
}

func errorsAnswer(o value.Outcome) string {
	if o.Kind == value.Error {
		return o.Error
	}
	text := "{}"
	for name, v := range o.State.All() {
		text += fmt.Sprintf("[%s ↦ %s]", name, v)
	}
	return text
}

func c0Answer(o value.Outcome) string {
	if o.Kind == value.Error {
		return "exception(" + o.Error + ")"
	}
	return "value(" + o.Result.String() + ")"
}

// speller writes a node as a term of some file.
type speller func(ast.Node) string

// form fills a format with the spellings of nodes, and with other parts as they are.
func (spell speller) form(format string, parts ...any) string {
	for i, part := range parts {
		if n, ok := part.(ast.Node); ok {
			parts[i] = "(" + spell(n) + ")"
		}
	}
	return fmt.Sprintf(format, parts...)
}

// spellC0 gives every function two parameters and a name that no variable hides, and every variable a first value.
func spellC0(c gen.Case) string {
	var text, main string
	defined := map[ast.Name]bool{}
	for _, f := range c.Program.Body.(*ast.Procs).Procs {
		defined[f.Name] = f.Name != "main"
		for n := range ast.All(f.Body) {
			if call, ok := n.(*ast.Call); ok && !defined[call.Name] {
				outside() // the file has no prototypes
			}
		}
		names := []ast.Name{"spare1", "spare2"}
		if f.Result != ast.IntType || len(f.Params) > len(names) {
			outside()
		}
		for i, p := range f.Params {
			if names[i] = p.Name; p.Type != ast.IntType {
				outside()
			}
		}
		if f.Name == "main" {
			main = speller(c0).form("main {%s}", f.Body)
		} else {
			text += speller(c0).form("fn%s(%s, %s) {%s} ", f.Name, names[0], names[1], f.Body)
		}
	}
	return text + main
}

func c0(n ast.Node) string {
	form := speller(c0).form
	switch n := n.(type) {
	case *ast.Number, *ast.Bool, *ast.Var:
		return syntax.PrintLine(ast.Imp, n)
	case *ast.Binary:
		operators := map[ast.Op]string{ast.Eq: "==", ast.And: "&&"}
		if operators[n.Op] == "" {
			operators[n.Op] = n.Op.String()
		}
		return form("%s %s %s", n.Left, operators[n.Op], n.Right)
	case *ast.Call:
		args := append(n.Args[:len(n.Args):len(n.Args)], ast.Int(0), ast.Int(0))
		return form("fn%s(%s, %s)", n.Name, args[0], args[1])
	case *ast.Skip:
		return "nop"
	case *ast.Seq:
		return form("seq(%s, %s)", statement(n.First), statement(n.Second))
	case *ast.Assign:
		return form("assign(%s, %s)", n.Name, n.Value)
	case *ast.Declare:
		kind, first := "int", ast.Expr(ast.Int(0))
		if n.Type == ast.BoolType {
			kind, first = "bool", &ast.Bool{}
		}
		if n.Init != nil {
			first = n.Init
		}
		return form("decl(%s, %s, seq(assign(%[1]s, %[3]s), %s))", n.Name, kind, first, statement(n.Body))
	case *ast.If:
		return form("if(%s, %s, %s)", n.Test, statement(n.Then), statement(n.Else))
	case *ast.While:
		return form("while(%s, %s)", n.Test, statement(n.Body))
	case *ast.Return:
		return form("return(%s)", n.Value)
	}
	return outside()
}

// statement puts a call that stands alone into a guard, since in machine.rules it is only an expression.
func statement(s ast.Stmt) ast.Stmt {
	if call, ok := s.(*ast.Call); ok {
		return &ast.If{Test: &ast.Binary{Op: ast.Eq, Left: call, Right: ast.Int(0)}, Then: &ast.Skip{}, Else: &ast.Skip{}}
	}
	return s
}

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
