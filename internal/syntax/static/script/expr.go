package script

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// expr returns the type of e, which for a call may be void or a tuple.
func (c *checker) expr(e ast.Expr) ast.Type {
	c.admit(e)
	return c.note(e, c.infer(e))
}

func (c *checker) note(e ast.Expr, t ast.Type) ast.Type {
	if c.types != nil {
		c.types[e] = t
	}
	return t
}

// single returns the type of an expression that must give one value.
func (c *checker) single(e ast.Expr) ast.Type {
	t := c.expr(e)
	if n := count(t); n != 1 {
		fail(e, "this call gives %s, where one is wanted", plural(n, "value"))
	}
	return t
}

// values is expr in the places where a Tuple may stand.
func (c *checker) values(e ast.Expr) ast.Type {
	tuple, isTuple := e.(*ast.Tuple)
	if !isTuple {
		return c.expr(e)
	}
	if len(tuple.Items) < 2 {
		fail(e, "a tuple has at least two items")
	}
	items := make([]ast.Type, len(tuple.Items))
	for i, item := range tuple.Items {
		items[i] = c.single(item)
	}
	return c.note(e, ast.TupleOf(items...))
}

// several returns the types of the values that e gives to so many targets.
func (c *checker) several(s ast.Stmt, e ast.Expr, targets int) []ast.Type {
	t := c.values(e)
	if targets < 2 {
		fail(s, "this form of statement needs at least two targets")
	}
	if count(t) != targets {
		fail(e, "there are %d targets, but this gives %s", targets, plural(count(t), "value"))
	}
	return t.Items()
}

func (c *checker) want(e ast.Expr, t ast.Type, what string) { match(e, c.single(e), t, what) }

func match(at ast.Node, got, want ast.Type, what string) {
	if got != want {
		fail(at, "%s must be %s, not %s", what, spell(want), spell(got))
	}
}

func (c *checker) infer(e ast.Expr) ast.Type {
	switch e := e.(type) {
	case *ast.Number:
		return ast.IntType
	case *ast.Bool:
		return ast.BoolType
	case *ast.Var:
		return c.lookup(e, e.Name).typ
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.binary(e)
	case *ast.Cond:
		c.want(e.Test, ast.BoolType, "a test")
		t := c.single(e.Then)
		c.want(e.Else, t, "like the other branch, this")
		return t
	case *ast.Then:
		if count(c.expr(e.First)) > 1 {
			fail(e.First, "a call with several results cannot stand before a comma")
		}
		return c.single(e.Second)
	case *ast.InlineAssign:
		if e.Compound {
			return c.compound(e.Target, e.Op, e.Value)
		}
		return c.assignment(e.Target, e.Value)
	case *ast.IncDec:
		if e.Op != ast.Add && e.Op != ast.Sub {
			fail(e, "an IncDec adds or subtracts")
		}
		match(e.Target, c.target(e.Target), ast.IntType, "the target of ++ or --")
		return ast.IntType
	case *ast.Lambda:
		return c.lambda(e)
	case *ast.Invoke:
		return c.invoke(e)
	case *ast.ArrayLiteral:
		return c.array(e)
	case *ast.RecordLiteral:
		return c.record(e)
	case *ast.Length:
		c.element(e.Array)
		return ast.IntType
	case *ast.Index:
		t := c.element(e.Array)
		c.want(e.Index, ast.IntType, "an index")
		return t
	case *ast.Field:
		return c.field(e)
	}
	fail(e, "there are several values here, where one is wanted")
	return ast.NoType
}

func (c *checker) unary(e *ast.Unary) ast.Type {
	t := ast.IntType
	switch {
	case !e.Op.IsUnary():
		fail(e, "%s takes two operands", e.Op)
	case e.Op == ast.Not:
		t = ast.BoolType
	}
	c.want(e.Operand, t, "this operand")
	return t
}

func (c *checker) binary(e *ast.Binary) ast.Type {
	operands, result := ast.IntType, ast.BoolType
	switch {
	case e.Op.IsUnary():
		fail(e, "%s takes one operand", e.Op)
	case e.Op == ast.Eq || e.Op == ast.Ne:
		t := c.single(e.Left)
		if t != ast.IntType && t != ast.BoolType {
			fail(e, "only an int or a bool can be compared, not %s", spell(t))
		}
		c.want(e.Right, t, "like the other operand, this")
		return result
	case e.Op.IsLogical():
		operands = ast.BoolType
	case e.Op.IsArithmetic():
		result = ast.IntType
	}
	c.want(e.Left, operands, "this operand")
	c.want(e.Right, operands, "this operand")
	return result
}

// target returns the type of what is assigned to.
func (c *checker) target(e ast.Expr) ast.Type {
	x, isVar := e.(*ast.Var)
	switch {
	case !isVar && !ast.IsPlace(e):
		fail(e, "only a variable, an element or a field can be assigned to")
	case isVar && c.lookup(x, x.Name).function:
		fail(e, "%s is declared with fun, so it cannot be assigned to", source.Abridge(string(x.Name)))
	}
	return c.expr(e)
}

func (c *checker) assignment(target, value ast.Expr) ast.Type {
	t := c.target(target)
	c.want(value, t, "like its target, this value")
	return t
}

func (c *checker) compound(target ast.Expr, op ast.Op, value ast.Expr) ast.Type {
	if !op.IsArithmetic() || !c.lang.Has(op.Construct()) {
		fail(target, "a compound assignment is one of += -= *= /= %%=")
	}
	match(target, c.target(target), ast.IntType, "the target of "+op.String()+"=")
	c.want(value, ast.IntType, "this operand")
	return ast.IntType
}

func (c *checker) lambda(e *ast.Lambda) ast.Type {
	t, mark, once := c.formed(e, e.Type()), c.names.Mark(), distinct("parameters")
	for _, param := range e.Params {
		if once(e, param.Name); param.ByReference {
			fail(e, "script passes every argument by value")
		}
		c.names.Bind(param.Name, binding{typ: param.Type})
	}
	c.within(exits{result: e.Result}, e.Body)
	c.names.Leave(mark)
	if e.Result != ast.VoidType && !Ends(e.Body) {
		fail(e, "this function must return %s on every path, and a return within a loop or a switch does not count", spell(e.Result))
	}
	return t
}

func (c *checker) invoke(e *ast.Invoke) ast.Type {
	t := c.single(e.Fn)
	params, result, isFunc := t.Func()
	if !isFunc {
		fail(e.Fn, "only a function can be called, not %s", spell(t))
	}
	if len(params) != len(e.Args) {
		fail(e, "this function takes %s, not %d", plural(len(params), "argument"), len(e.Args))
	}
	for i, arg := range e.Args {
		c.want(arg, params[i], "this argument")
	}
	return result
}

func (c *checker) array(e *ast.ArrayLiteral) ast.Type {
	if len(e.Items) == 0 {
		fail(e, "an array needs at least one item, since its length never changes")
	}
	t := c.single(e.Items[0])
	for _, item := range e.Items[1:] {
		c.want(item, t, "like the first item, this")
	}
	return c.formed(e, ast.ArrayOf(t))
}

func (c *checker) element(array ast.Expr) ast.Type {
	t := c.single(array)
	element, isArray := t.Element()
	if !isArray {
		fail(array, "this must be an array, not %s", spell(t))
	}
	return element
}

func (c *checker) record(e *ast.RecordLiteral) ast.Type {
	fields := make([]ast.RecordField, len(e.Fields))
	for i, f := range e.Fields {
		fields[i] = ast.RecordField{Name: f.Name, Type: c.single(f.Value)}
	}
	return c.formed(e, ast.RecordOf(fields...))
}

func (c *checker) field(e *ast.Field) ast.Type {
	t := c.single(e.Record)
	fields := t.Fields()
	i := slices.IndexFunc(fields, func(f ast.RecordField) bool { return f.Name == e.Name })
	if i < 0 {
		fail(e, "%s has no field %s", spell(t), source.Abridge(string(e.Name)))
	}
	return fields[i].Type
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
