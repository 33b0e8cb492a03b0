package static

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/source"
)

// tripleConstructs are what a triple may use besides the constructs of imp.
var tripleConstructs = ast.Constructs{}.With(
	ast.CondExpr, ast.CallExpr, ast.UnknownExpr, ast.AssertStmt, ast.AssumeStmt, ast.Implies.Construct(),
	ast.QuantifierExpr, ast.OldExpr, ast.PowerExpr, ast.FactorialExpr,
	ast.IndexExpr, ast.LengthExpr, ast.UpdateStmt, ast.AssignEachStmt, ast.TupleExpr)

// CheckTriple returns the first fault in t as a *source.Error, or nil.
// A function takes integers and arrays, and gives an integer or a truth value.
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
	c.arrays = ArraysOf(t)
	c.declareFunctions(t.Functions)
	c.assertion(t.Pre, "a precondition")
	c.stmt(body)
	c.assertion(t.Post, "a postcondition")
	return nil
}

// assertion checks one. If within names its place, it may make no choice.
func (c *checker) assertion(e ast.Expr, within string) {
	c.within, c.inAssertion = within, true
	c.truth(e)
	c.within, c.inAssertion = "", false
}

func (c *checker) declareFunctions(functions []*ast.Function) {
	for _, f := range functions {
		if c.functions[f.Name] != nil {
			fail(f, "the function %s is defined twice", f.Name)
		}
		c.functions[f.Name] = &signature{arguments: make([]typ, len(f.Params)), result: fresh(), function: f}
	}
	c.within, c.closed, c.inAssertion = "a function", true, true
	for _, f := range functions {
		sig := c.functions[f.Name]
		c.function = f.Name
		for _, name := range f.Params {
			c.bindParameter(f, name, variable{owner: sig})
		}
		c.want(f.Body, sig.result)
		c.variables.Leave(0)
	}
	c.closed, c.function = false, ""
}

func (c *checker) callFunction(call *ast.Call) typ {
	sig := c.functions[call.Name]
	switch {
	case c.functions == nil:
		fail(call, "a procedure gives no value, so a call is a statement of its own")
	case sig == nil && c.isArray(call.Name):
		fail(call, "%s is an array, not a function: write %[1]s[i]", call.Name)
	case sig == nil:
		fail(call, "unknown function %s: define it above the triple, as all but abs, min, max, len and old must be", call.Name)
	}
	sig.checkArity(call)
	for i, arg := range call.Args {
		if c.arrays.Param(sig.function, i) {
			c.array(arg)
		} else {
			c.integer(arg, "an argument is")
		}
	}
	return sig.result
}

// annotations checks those of a loop in a triple. Elsewhere they mean nothing.
func (c *checker) annotations(loop *ast.While) {
	if c.functions == nil {
		return
	}
	c.within, c.inAssertion = "an invariant or a variant", true
	if loop.Invariant != nil {
		c.truth(loop.Invariant)
	}
	if measures, ok := loop.Variant.(*ast.Tuple); ok && len(measures.Items) > 1 {
		for _, e := range measures.Items {
			c.integer(e, "a variant is")
		}
	} else if loop.Variant != nil {
		c.integer(loop.Variant, "a variant is")
	}
	c.within, c.inAssertion = "", false
}

func (c *checker) quantifier(q *ast.Quantifier) {
	switch {
	case !c.inAssertion:
		fail(q, "a quantifier belongs in an assertion, not in the program")
	case len(q.Names) == 0:
		fail(q, "a quantifier binds at least one name")
	}
	within, outside := c.within, c.variables.Mark()
	for i, name := range q.Names {
		if c.isArray(name) {
			fail(q, "%s is used as an array, but a quantifier ranges over integers", name)
		} else if slices.Contains(q.Names[:i], name) {
			fail(q, "this quantifier binds %s twice", name)
		}
		c.variables.Bind(name, variable{})
	}
	c.within = "a quantifier"
	c.truth(q.Body)
	c.within = within
	c.variables.Leave(outside)
}

// enterOld checks that old may stand here, and returns what leaves it.
func (c *checker) enterOld(e *ast.Old) (leave func()) {
	switch {
	case c.function != "":
		fail(e, "a function knows no starting state: pass old(…) to it as an argument")
	case !c.inAssertion:
		fail(e, "old(…) belongs in an assertion: a program must keep the value in a variable")
	}
	within := c.within
	c.within = "old(…)"
	return func() { c.within = within }
}

func (c *checker) assignment(targets, values []ast.Expr) {
	assigned := map[ast.Name]bool{}
	for i, target := range targets {
		switch target := target.(type) {
		case *ast.Var:
			if assigned[target.Name] {
				fail(target, "%s is assigned twice at once", target.Name)
			}
			assigned[target.Name] = true
			c.integer(values[i], "a variable holds")
		case *ast.Index:
			c.integer(values[i], "an element of an array is")
		default:
			fail(target, "only a variable or an element of an array can be assigned to")
		}
		c.expr(target)
	}
}
