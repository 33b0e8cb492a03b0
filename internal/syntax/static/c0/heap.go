package c0

import (
	"github.com/semprop/semprop/ast"
	csyntax "github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/source"
)

// nullType is the type of NULL, which fits every pointer type and is none of them.
var nullType = ast.PointerTo(ast.NoType)

// structure is a struct that has been defined.
type structure struct {
	at     ast.Pos
	fields map[ast.Name]ast.Type
}

// spell returns a type for a message.
func spell(t ast.Type) string {
	if t == nullType {
		return "NULL"
	}
	return source.Abridge(t.String())
}

// common returns the type that values of two types both have, if there is one.
func common(a, b ast.Type) (ast.Type, bool) {
	if a == nullType {
		a, b = b, a
	}
	if b != nullType {
		return a, a == b
	}
	_, isPointer := a.Pointee()
	return a, isPointer
}

func (c *checker) define(r ast.RecordDef) {
	if !c.level.Has(ast.FieldExpr) {
		fail(r, "a struct is not in %s: it needs %s", c.level, ast.C0L4)
	}
	if _, defined := c.structs[r.Name]; defined {
		fail(r, "struct %s is already defined", r.Name)
	}
	fields := make(map[ast.Name]ast.Type, len(r.Fields))
	for _, field := range r.Fields {
		if _, repeated := fields[field.Name]; repeated {
			fail(field, "struct %s has two fields named %s", r.Name, field.Name)
		}
		if field.Type == ast.NamedRecord(r.Name) {
			fail(field, "struct %s cannot contain itself, only a pointer to itself", r.Name)
		}
		c.sized(field, field.Type)
		fields[field.Name] = field.Type
	}
	if c.structs == nil {
		c.structs = map[ast.Name]structure{}
	}
	c.structs[r.Name] = structure{r.Pos, fields}
}

// structNamed returns a struct whose layout is needed at a node. The tree holds the
// structs apart from the functions, so only their positions show which came first.
func (c *checker) structNamed(at ast.Node, name ast.Name) structure {
	s, defined := c.structs[name]
	switch use := at.Position(); {
	case !defined:
		fail(at, "struct %s is not defined here: only a pointer to it or an array type of it can come before its definition", name)
	case use.Line > 0 && (use.Line < s.at.Line || use.Line == s.at.Line && use.Column < s.at.Column):
		fail(at, "struct %s is not defined until line %d: its size and fields are unknown here", name, s.at.Line)
	}
	return s
}

// wellFormed checks a type that values may have.
func (c *checker) wellFormed(at ast.Node, t ast.Type) {
	for t != ast.IntType && !c.formed[t] {
		if t == ast.BoolType {
			if !c.level.Has(ast.BoolExpr) {
				fail(at, "the type bool is not in %s: it needs %s", c.level, ast.C0L2)
			}
			return
		}
		pointee, isPointer := t.Pointee()
		element, isArray := t.Element()
		switch _, isStruct := t.RecordName(); {
		case !isPointer && !isArray && !isStruct:
			fail(at, "a value must be an int or a bool, or in %s a pointer, an array or a struct: void is only the result type of a function", ast.C0L4)
		case !c.level.Has(ast.AllocExpr):
			fail(at, "the type %s is not in %s: it needs %s", spell(t), c.level, ast.C0L4)
		case isStruct:
			return
		case c.formed == nil:
			c.formed = map[ast.Type]bool{}
		}
		c.formed[t] = true // or else the check is about to be abandoned
		if t = pointee; isArray {
			t = element
		}
	}
}

// sized checks a type that is to be given memory.
func (c *checker) sized(at ast.Node, t ast.Type) {
	c.wellFormed(at, t)
	if name, isStruct := t.RecordName(); isStruct {
		c.structNamed(at, name)
	}
}

// small refuses a struct as the type of holder.
func small(at ast.Node, holder string, t ast.Type) ast.Type {
	if _, large := t.RecordName(); large {
		panic(csyntax.NotSmall(at.Position(), holder, t))
	}
	return t
}

func (c *checker) pointee(e *ast.Pointee) ast.Type {
	pointer := c.value(e.Pointer)
	t, isPointer := pointer.Pointee()
	switch {
	case pointer == nullType:
		fail(e, "NULL cannot be followed by * or ->: it has every pointer type, so the result would have none")
	case !isPointer:
		fail(e, "* and -> need a pointer, not %s", spell(pointer))
	}
	return t
}

func (c *checker) element(e *ast.Index) ast.Type {
	array := c.value(e.Array)
	t, isArray := array.Element()
	if !isArray {
		fail(e, "only an array can be indexed, not %s", spell(array))
	}
	c.want(ast.IntType, e.Index, "the index of", "an array")
	return t
}

func (c *checker) field(e *ast.Field) ast.Type {
	record := c.value(e.Record)
	name, isStruct := record.RecordName()
	if !isStruct {
		hint := ""
		if pointee, _ := record.Pointee(); isLarge(pointee) {
			hint = ": write ->" + string(e.Name)
		}
		fail(e, "only a struct has fields, not %s%s", spell(record), hint)
	}
	t, found := c.structNamed(e, name).fields[e.Name]
	if !found {
		fail(e, "struct %s has no field %s", name, e.Name)
	}
	return t
}

func isLarge(t ast.Type) bool {
	_, isStruct := t.RecordName()
	return isStruct
}

func (c *checker) update(s *ast.Update) {
	if !ast.IsPlace(s.Target) || !startsFromVariable(s.Target) {
		fail(s, "the left of an assignment must be a variable, or be reached from one by *, [], . and ->")
	}
	t := small(s, "the left of an assignment", c.value(s.Target))
	switch {
	case !s.Compound:
		c.want(t, s.Value, "the right of", "this assignment")
	case !s.Op.IsArithmetic():
		fail(s, "C0 has no assignment %s=", csyntax.Symbol(s.Op))
	case t != ast.IntType:
		fail(s, "the left of %s= must be int, not %s", csyntax.Symbol(s.Op), spell(t))
	default:
		c.want(t, s.Value, "the right of", csyntax.Symbol(s.Op)+"=")
	}
}

func startsFromVariable(e ast.Expr) bool {
	for ast.IsPlace(e) {
		var room [2]ast.Node
		e = ast.AppendChildren(room[:0], e)[0].(ast.Expr)
	}
	_, isVariable := e.(*ast.Var)
	return isVariable
}
