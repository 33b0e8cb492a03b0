package c

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/layout"
)

// Print returns the text of a C0 program, with no last newline. A short one takes one line.
func Print(p *ast.Program) string {
	const shortNodes, shortLine = 30, 60
	if ast.Size(p.Body) <= shortNodes {
		if line := PrintLine(p.Body); len(line) <= shortLine {
			return line
		}
	}
	return (&printer{}).print(p.Body)
}

// PrintLine returns any node, valid or not, as one line of C0.
func PrintLine(n ast.Node) string { return (&printer{Page: layout.Page{Flat: true}}).print(n) }

// PrintC99 returns structs and functions as C, with int32_t for int. It spells SetRef as C's
// assignment, and a call with no name is C's comma operator.
func PrintC99(records []ast.RecordDef, functions []*ast.Proc) string {
	return (&printer{c99: true}).print(&ast.Procs{Procs: functions, Body: &ast.Skip{}, Records: records})
}

type printer struct {
	layout.Page
	c99 bool
	// chance chooses among the spellings that level has. If it is nil, the plain one is always taken.
	chance  func(percent int) bool
	level   ast.Lang
	aliases map[ast.Type][]string
}

// newLine separates what comes next from what has been written.
func (w *printer) newLine() {
	if len(w.Text) > 0 {
		w.Gap()
	}
}

func (w *printer) print(n ast.Node) string {
	w.Step = "  "
	switch n := n.(type) {
	case *ast.Proc:
		w.function(n)
	case ast.Expr:
		w.expr(n, conditionalLevel)
	case ast.Stmt:
		if w.statements(flatten(n)); len(w.Text) == 0 {
			w.Write("{}")
		}
	}
	return w.String()
}

func (w *printer) functions(program *ast.Procs) {
	for _, r := range program.Records {
		w.newLine()
		w.record(r)
	}
	for _, f := range CalledEarly(program.Procs) {
		w.newLine()
		w.signature(f)
		w.Write(";")
	}
	for _, f := range program.Procs {
		if !w.Flat && len(w.Text) > 0 {
			w.Write("\n")
		}
		w.newLine()
		w.function(f)
	}
	if callMain := (&ast.Return{Value: &ast.Call{Name: "main"}}); !ast.Equal(program.Body, callMain) {
		w.statements(flatten(program.Body))
	}
}

// InMain returns the text of the program whose main has a body.
func InMain(body string) string { return "int main() { " + body + " }" }

// CalledEarly returns the functions that an earlier one calls, and that so need a prototype.
func CalledEarly(functions []*ast.Proc) []*ast.Proc {
	var early []*ast.Proc
	called := map[ast.Name]bool{}
	for _, f := range functions {
		if called[f.Name] {
			early = append(early, f)
		}
		for n := range ast.All(f) {
			if call, ok := n.(*ast.Call); ok {
				called[call.Name] = true
			}
		}
	}
	return early
}

func (w *printer) function(f *ast.Proc) {
	w.signature(f)
	w.Write(" ")
	w.block(flatten(f.Body))
}

func (w *printer) signature(f *ast.Proc) {
	w.Write(w.typeName(f.Result), " ", string(f.Name))
	if w.c99 && len(f.Params) == 0 {
		w.Write("(void)")
		return
	}
	layout.List(&w.Page, "(", f.Params, func(param ast.Param) { w.Write(w.typeName(param.Type), " ", string(param.Name)) }, ")")
}

// flatten returns the statements of s that do something.
func flatten(s ast.Stmt) []ast.Stmt {
	return slices.DeleteFunc(ast.Statements(s), func(s ast.Stmt) bool { return ast.ConstructOf(s) == ast.SkipStmt })
}

func (w *printer) block(list []ast.Stmt) {
	w.Write("{")
	if len(list) > 0 {
		w.Indent++
		w.statements(list)
		w.Indent--
		w.newLine()
	}
	w.Write("}")
}

// statements writes a list that runs to the end of a block, so that a
// declaration in its last place needs no braces of its own.
func (w *printer) statements(list []ast.Stmt) {
	for len(list) > 0 {
		s := list[0]
		list = list[1:]
		if program, ok := s.(*ast.Procs); ok {
			w.functions(program)
			continue
		}
		w.newLine()
		switch d, declares := s.(*ast.Declare); {
		case w.forLoop(s):
		case !declares:
			w.statement(s)
		case len(list) > 0:
			w.block([]ast.Stmt{d})
		default:
			w.simple(d)
			w.Write(";")
			list = flatten(d.Body)
		}
	}
}

func (w *printer) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.If:
		w.branch(s)
	case *ast.While:
		w.between("while (", s.Test, ") ")
		w.block(flatten(s.Body))
	case *ast.Assert:
		w.between("assert(", s.Test, ");")
	case *ast.Return:
		if s.Value == nil {
			w.Write("return;")
		} else {
			w.between("return ", s.Value, ";")
		}
	default:
		w.simple(s)
		w.Write(";")
	}
}

func (w *printer) between(before string, e ast.Expr, after string) {
	w.Write(before)
	w.expr(e, conditionalLevel)
	w.Write(after)
}

func (w *printer) branch(s *ast.If) {
	w.between("if (", s.Test, ") ")
	w.block(flatten(s.Then))
	otherwise := flatten(s.Else)
	if len(otherwise) == 0 {
		return
	}
	w.Write(" else ")
	if next, chains := otherwise[0].(*ast.If); chains && len(otherwise) == 1 {
		w.branch(next)
	} else {
		w.block(otherwise)
	}
}

// simple writes what may stand in the head of a for loop. Of a declaration it leaves out the body.
func (w *printer) simple(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Declare:
		if w.Write(w.typeName(s.Type), " ", string(s.Name)); s.Init != nil {
			w.between(" = ", s.Init, "")
		}
	case *ast.Assign:
		if w.Write(string(s.Name)); !w.compound(s) {
			w.between(" = ", s.Value, "")
		}
	case *ast.Update:
		w.update(s)
	case *ast.Call:
		w.expr(s, conditionalLevel)
	case *ast.Discard:
		w.expr(s.Value, conditionalLevel)
	default:
		w.foreign(s)
	}
}

// foreign stands in for a node that C0 cannot spell.
func (w *printer) foreign(n ast.Node) { w.Write("<", ast.ConstructOf(n).String(), ">") }
