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
