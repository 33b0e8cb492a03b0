package static

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/source"
)

// tripleConstructs are what a triple may use besides the constructs of imp.
var tripleConstructs = ast.Constructs{}.With(
	ast.CondExpr, ast.CallExpr, ast.UnknownExpr, ast.AssertStmt, ast.AssumeStmt, ast.Implies.Construct())

// CheckTriple returns the first fault in t as a *source.Error, or nil.
// A function takes integers, and gives an integer or a truth value.
func CheckTriple(t *ast.Triple) (err error) {
	body, isStmt := t.Program.Body.(ast.Stmt)
	if !isStmt || !feature.HoareTriples.In(t.Program.Dialect.Lang) {
		return source.Errorf(t.Pre.Position(), "a triple is about a statement of imp, not of %s", t.Program.Dialect.Lang)
	}
	defer source.Catch(&err)
	c := checker{dialect: t.Program.Dialect, allowed: t.Program.Dialect.Lang.Constructs(), root: body, functions: map[ast.Name]*signature{}}
	for construct := range tripleConstructs.All() {
		c.allowed = c.allowed.With(construct)
	}
	c.declareFunctions(t.Functions)
	c.within = "a precondition"
	c.truth(t.Pre)
	c.within = ""
	c.stmt(body)
	c.within = "a postcondition"
	c.truth(t.Post)
	return nil
}

func (c *checker) declareFunctions(functions []*ast.Function) {
	for _, f := range functions {
		if c.functions[f.Name] != nil {
			fail(f, "the function %s is defined twice", f.Name)
		}
		c.functions[f.Name] = &signature{arguments: make([]typ, len(f.Params)), result: fresh()}
	}
	c.within, c.closed = "a function", true
	for _, f := range functions {
		sig := c.functions[f.Name]
		for _, name := range f.Params {
			c.bindParameter(f, name, variable{owner: sig})
		}
		c.want(f.Body, sig.result)
		c.variables.Leave(0)
	}
	c.closed = false
}

func (c *checker) callFunction(call *ast.Call) typ {
	sig := c.functions[call.Name]
	switch {
	case c.functions == nil:
		fail(call, "a procedure gives no value, so a call is a statement of its own")
	case sig == nil:
		fail(call, "unknown function %s", call.Name)
	}
	sig.checkArity(call)
	for _, arg := range call.Args {
		c.integer(arg, "an argument is")
	}
	return sig.result
}

// annotations checks those of a loop in a triple. Elsewhere they mean nothing.
func (c *checker) annotations(loop *ast.While) {
	if c.functions == nil {
		return
	}
	c.within = "an invariant or a variant"
	if loop.Invariant != nil {
		c.truth(loop.Invariant)
	}
	if loop.Variant != nil {
		c.integer(loop.Variant, "a variant is")
	}
	c.within = ""
}
