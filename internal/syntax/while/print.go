package while

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/layout"
)

// shortLine is the most characters of a program that Print leaves on one line.
const shortLine = 60

type printer struct {
	layout.Page
	lang        ast.Lang
	quantifiers int // around what is being printed
}

// Print returns the text of a program: on one line if it is short, else a statement to a line.
func Print(lang ast.Lang, n ast.Node) string {
	if line := PrintLine(lang, n); len(line) <= shortLine {
		return line
	}
	p := printer{Page: layout.Page{Step: "  "}, lang: lang}
	p.node(n)
	return p.String()
}

// PrintLine returns any node on one line.
func PrintLine(lang ast.Lang, n ast.Node) string {
	p := printer{Page: layout.Page{Flat: true}, lang: lang}
	p.node(n)
	return p.String()
}

// PrintTriple returns the text of a triple and its functions.
func PrintTriple(t *ast.Triple) string {
	lang := t.Program.Dialect.Lang
	var text strings.Builder
	for _, f := range t.Functions {
		if !IsPredefined(f) {
			text.WriteString(PrintFunction(lang, f) + "\n")
		}
	}
	parts := []string{"{ " + PrintLine(lang, t.Pre) + " }", Print(lang, t.Program.Body), "{ " + PrintLine(lang, t.Post) + " }"}
	if line := strings.Join(parts, " "); len(line) <= shortLine {
		return text.String() + line
	}
	return text.String() + strings.Join(parts, "\n")
}

// PrintFunction returns the definition of a function on one line.
func PrintFunction(lang ast.Lang, f *ast.Function) string {
	p := printer{Page: layout.Page{Flat: true}, lang: lang}
	layout.List(&p.Page, "function "+string(f.Name)+"(", f.Params, func(name ast.Name) { p.Write(string(name)) }, ") = ")
	p.node(f.Body)
	return p.String()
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
	p.Indent++
	p.Gap()
	p.sequence(s, false)
	p.Indent--
	p.Gap()
	p.Write(closer)
}

func (p *printer) sequence(s ast.Stmt, topLevel bool) {
	for ; ; p.Gap() {
		switch n := s.(type) {
		case *ast.Seq:
			p.statement(n.First)
			if _, skips := n.Second.(*ast.Skip); skips && topLevel && endsInScope(n.First) {
				return
			}
			if s = n.Second; isDecoration(n.First) {
				continue
			}
		case *ast.Declare:
			if p.Write("var ", string(n.Name)); n.Init != nil {
				p.before(" := ", n.Init)
			}
			s = n.Body
		case *ast.Define:
			p.Write("let ", string(n.Name))
			p.before(" = ", n.Value)
			s = n.Body
		case *ast.Procs:
			p.procedures(n.Procs)
			s = n.Body
			if _, another := s.(*ast.Procs); another {
				p.Write(" in")
				continue
			}
		default:
			p.statement(s)
			return
		}
		p.Write(";")
	}
}

func (p *printer) statement(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		p.Write("skip")
	case *ast.Assign:
		p.Write(string(s.Name))
		p.before(" := ", s.Value)
	case *ast.Store:
		if p.Write(string(s.Name), " "); s.Add {
			p.Write("+")
		}
		p.before(":= ", s.Value)
	case *ast.If:
		p.before("if ", s.Test)
		p.Write(" then")
		p.body(s.Then, "else")
		p.body(s.Else, "end")
	case *ast.While:
		p.before("while ", s.Test)
		p.before(" invariant ", s.Invariant)
		p.before(" variant ", s.Variant)
		p.Write(" do")
		p.body(s.Body, "end")
	case *ast.Throw:
		p.Write("throw ", string(s.Name))
	case *ast.Try:
		p.Write("try")
		p.body(s.Body, "catch "+string(s.Name)+" then")
		p.body(s.Handler, "end")
	case *ast.Par:
		p.Write("par")
		p.body(s.Left, "with")
		p.body(s.Right, "end")
	case *ast.Call:
		if p.lang.Has(ast.StoreStmt) || keywordInAnyCase(string(s.Name)) != "" {
			p.Write("call ")
		}
		p.call(s)
	case *ast.Assert:
		p.assert(s)
	case *ast.Update:
		p.expr(s.Target, condLevel)
		p.before(" := ", s.Value)
	case *ast.AssignEach:
		p.exprs("", s.Targets, "")
		p.before(" := ", s.Value)
	case *ast.Assume:
		p.before("assume ", s.Test)
	case *ast.Seq, *ast.Declare, *ast.Define, *ast.Procs:
		p.group(s)
	default:
		p.foreign(s)
	}
}

func (p *printer) assert(s *ast.Assert) {
	switch comparison, _ := s.Test.(*ast.Binary); {
	case !s.Decoration:
		p.before("assert ", s.Test)
	case comparison != nil && comparison.Op == ast.Eq: // in single braces, it could be an assignment
		p.before("{{ ", s.Test)
		p.Write(" }}")
	default:
		p.before("{ ", s.Test)
		p.Write(" }")
	}
}

// group brackets a sequence or a scope that something follows.
func (p *printer) group(s ast.Stmt) {
	if endsInScope(s) {
		p.Write("begin")
		p.body(s, "end")
		return
	}
	p.Write("(")
	p.Indent++
	p.sequence(s, false)
	p.Indent--
	p.Write(")")
}

func (p *printer) procedures(procs []*ast.Proc) {
	for i, proc := range procs {
		if i > 0 {
			p.Write(";")
			p.Gap()
		}
		p.procedure(proc)
	}
}

func (p *printer) procedure(proc *ast.Proc) {
	p.Write("proc ", string(proc.Name))
	layout.List(&p.Page, "(", proc.Params, func(param ast.Param) {
		if param.ByReference {
			p.Write("&")
		}
		p.Write(string(param.Name))
	}, ") {")
	p.body(proc.Body, "}")
}

// foreign shows a node of another family of languages, for messages about invalid trees.
func (p *printer) foreign(n ast.Node) {
	layout.List(&p.Page, ast.ConstructOf(n).String()+"[", ast.AppendChildren(nil, n), p.node, "]")
}

func isDecoration(s ast.Stmt) bool {
	assert, isAssert := s.(*ast.Assert)
	return isAssert && assert.Decoration
}
