package while

import (
	"strings"

	"github.com/semprop/semprop/ast"
)

const (
	// shortLine is the most characters of a program that Print leaves on one line.
	shortLine = 60
	// maxIndent keeps the text of a deeply nested program linear in its size.
	maxIndent = 40
)

type printer struct {
	strings.Builder
	lang    ast.Lang
	onLines bool
	indent  int
}

// Print returns the text of a program: on one line if it is short, else a statement to a line.
func Print(lang ast.Lang, n ast.Node) string {
	if line := PrintLine(lang, n); len(line) <= shortLine {
		return line
	}
	p := printer{lang: lang, onLines: true}
	p.node(n)
	return p.String()
}

// PrintLine returns any node on one line.
func PrintLine(lang ast.Lang, n ast.Node) string {
	p := printer{lang: lang}
	p.node(n)
	return p.String()
}

// PrintTriple returns the text of a triple and its functions.
func PrintTriple(t *ast.Triple) string {
	lang := t.Program.Dialect.Lang
	var text strings.Builder
	for _, f := range t.Functions {
		params := make([]string, len(f.Params))
		for i, name := range f.Params {
			params[i] = string(name)
		}
		text.WriteString("function " + string(f.Name) + "(" + strings.Join(params, ", ") + ") = " + PrintLine(lang, f.Body) + "\n")
	}
	parts := []string{"{ " + PrintLine(lang, t.Pre) + " }", Print(lang, t.Program.Body), "{ " + PrintLine(lang, t.Post) + " }"}
	if line := strings.Join(parts, " "); len(line) <= shortLine {
		return text.String() + line
	}
	return text.String() + strings.Join(parts, "\n")
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// space is a space, or a new line.
func (p *printer) space() {
	if !p.onLines {
		p.write(" ")
		return
	}
	p.write("\n")
	for range min(p.indent, maxIndent) {
		p.write("  ")
	}
}

func (p *printer) node(n ast.Node) {
	switch n := n.(type) {
	case *ast.Proc:
		p.procedure(n)
	case ast.Stmt:
		p.sequence(n, true)
	case ast.Expr:
		p.expr(n, condLevel)
	}
}

// body prints s indented, and then what closes it.
func (p *printer) body(s ast.Stmt, closer string) {
	p.indent++
	p.space()
	p.sequence(s, false)
	p.indent--
	p.space()
	p.write(closer)
}

func (p *printer) sequence(s ast.Stmt, topLevel bool) {
	for ; ; p.space() {
		switch n := s.(type) {
		case *ast.Seq:
			p.statement(n.First)
			if _, skips := n.Second.(*ast.Skip); skips && topLevel && endsInScope(n.First) {
				return
			}
			s = n.Second
		case *ast.Declare:
			if p.write("var ", string(n.Name)); n.Init != nil {
				p.before(" := ", n.Init)
			}
			s = n.Body
		case *ast.Define:
			p.write("let ", string(n.Name))
			p.before(" = ", n.Value)
			s = n.Body
		case *ast.Procs:
			p.procedures(n.Procs)
			s = n.Body
			if _, another := s.(*ast.Procs); another {
				p.write(" in")
				continue
			}
		default:
			p.statement(s)
			return
		}
		p.write(";")
	}
}

func (p *printer) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		p.write("skip")
	case *ast.Assign:
		p.write(string(s.Name))
		p.before(" := ", s.Value)
	case *ast.Store:
		if p.write(string(s.Name), " "); s.Add {
			p.write("+")
		}
		p.before(":= ", s.Value)
	case *ast.If:
		p.before("if ", s.Test)
		p.write(" then")
		p.body(s.Then, "else")
		p.body(s.Else, "end")
	case *ast.While:
		p.before("while ", s.Test)
		p.before(" invariant ", s.Invariant)
		p.before(" variant ", s.Variant)
		p.write(" do")
		p.body(s.Body, "end")
	case *ast.Throw:
		p.write("throw ", string(s.Name))
	case *ast.Try:
		p.write("try")
		p.body(s.Body, "catch "+string(s.Name)+" then")
		p.body(s.Handler, "end")
	case *ast.Par:
		p.write("par")
		p.body(s.Left, "with")
		p.body(s.Right, "end")
	case *ast.Call:
		if p.lang.Has(ast.StoreStmt) || keywordInAnyCase(string(s.Name)) != "" {
			p.write("call ")
		}
		p.call(s)
	case *ast.Assert:
		p.before("assert ", s.Test)
	case *ast.Assume:
		p.before("assume ", s.Test)
	case *ast.Seq, *ast.Declare, *ast.Define, *ast.Procs:
		p.group(s)
	default:
		p.foreign(s)
	}
}

// group brackets a sequence or a scope that something follows.
func (p *printer) group(s ast.Stmt) {
	if endsInScope(s) {
		p.write("begin")
		p.body(s, "end")
		return
	}
	p.write("(")
	p.indent++
	p.sequence(s, false)
	p.indent--
	p.write(")")
}

func (p *printer) procedures(procs []*ast.Proc) {
	for i, proc := range procs {
		if i > 0 {
			p.write(";")
			p.space()
		}
		p.procedure(proc)
	}
}

func (p *printer) procedure(proc *ast.Proc) {
	p.write("proc ", string(proc.Name), "(")
	for i, param := range proc.Params {
		if i > 0 {
			p.write(", ")
		}
		if param.ByReference {
			p.write("&")
		}
		p.write(string(param.Name))
	}
	p.write(") {")
	p.body(proc.Body, "}")
}

// foreign shows a node of another family of languages, for messages about invalid trees.
func (p *printer) foreign(n ast.Node) {
	p.write(ast.ConstructOf(n).String(), "[")
	for i, child := range ast.AppendChildren(nil, n) {
		if i > 0 {
			p.write(", ")
		}
		p.node(child)
	}
	p.write("]")
}
