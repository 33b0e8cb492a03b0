// Package static refuses the programs that have no meaning: those that use a
// construct their language lacks, a name out of scope, or a value of the wrong type.
package static

import (
	"cmp"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static/c0"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/internal/syntax/static/script"
)

// Check returns the first fault in p as a *source.Error, or nil. It takes any tree.
func Check(p *ast.Program) (err error) {
	lang := p.Dialect.Lang
	switch feature.FamilyOf(lang) {
	case feature.C:
		return c0.Check(p)
	case feature.ML:
		return infer.Check(p)
	case feature.Script:
		return script.Check(p)
	}
	body, isStmt := p.Body.(ast.Stmt)
	if !isStmt {
		return source.Errorf(p.Body.Position(), "a program of %s is a statement", lang)
	}
	defer source.Catch(&err)
	c := checker{dialect: p.Dialect, allowed: lang.Constructs(), root: body}
	c.stmt(body)
	for _, pending := range c.compared {
		comparableType(pending.at, pending.operands)
	}
	return nil
}

// A checker checks imp and the languages built on it.
type checker struct {
	dialect ast.Dialect
	allowed ast.Constructs
	root    ast.Stmt

	variables scope.Stack[variable]
	procs     scope.Stack[*signature]
	procDepth int
	// everyProc is filled in when dynamic scope first needs it.
	everyProc map[shape]*ast.Proc
	// compared are the comparisons whose operands' type was not yet known.
	compared []comparison

	// functions is nil outside a triple.
	functions map[ast.Name]*signature
	// within names the part of a triple being checked, if that is not a statement.
	within string
	closed bool // every variable must be declared
	// inAssertion says that quantifiers and old may stand here.
	inAssertion bool
	arrays      Arrays
	function    ast.Name // whose body is being checked
}

// fail abandons the check, with an error for source.Catch.
func fail(at ast.Node, format string, args ...any) {
	panic(source.Errorf(at.Position(), format, args...))
}

// admit refuses n unless the language has its construct.
func (c *checker) admit(n ast.Node) {
	construct := ast.ConstructOf(n)
	if c.allowed.Has(construct) {
		return
	}
	var others []string
	for _, lang := range ast.Langs() {
		if lang.Has(construct) {
			others = append(others, lang.String())
		}
	}
	if tripleConstructs.Has(construct) {
		others = append(others, "Hoare triples")
	}
	fail(n, "%s has no %s: that is in %s", c.dialect.Lang, describe(construct), strings.Join(others, ", "))
}

// descriptions say what a language lacks, for the constructs whose own names would not.
var descriptions = map[ast.Construct]string{
	ast.Deref.Construct(): "dereferencing",
	ast.DeclareStmt:       `"var"`,
	ast.DefineStmt:        `"let"`,
	ast.StoreStmt:         `references to store in, as "+:=" and "++" do`,
	ast.IncrementExpr:     `"++"`,
	ast.CallExpr:          "calls",
	ast.CondExpr:          "conditional expressions",
	ast.AssignStmt:        "variables to assign to",
}

func describe(construct ast.Construct) string {
	name := construct.String()
	if op, isOp := construct.Op(); isOp {
		name = op.String()
	}
	return cmp.Or(descriptions[construct], `"`+name+`"`)
}
