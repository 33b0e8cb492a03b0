package mutate

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
)

// Small returns a few constructs put together with no regard for types or arities, which need not
// pass the static checks. It is for a language that is functional, or whose procedures nest.
func Small(src *gen.Source, d ast.Dialect) *ast.Program {
	m := &mutator{src: src, lang: d.Lang}
	switch {
	case feature.Functional.In(d.Lang):
	case src.Chance(25):
		return &ast.Program{Dialect: d, Body: m.passedOn()}
	default:
		return &ast.Program{Dialect: d, Body: m.redeclared(m.simpleStatement())}
	}
	// The expression is the body of a let or of a function, which is itself in tail position or not.
	x, body := gen.Pick(src, constants[d.Lang]...), m.expression(2)
	e := gen.Pick[ast.Expr](src, &ast.Let{Name: "x", Value: x, Body: body}, &ast.Apply{Fn: &ast.Fun{Param: "x", Body: body}, Arg: x})
	return &ast.Program{Dialect: d, Body: gen.Pick[ast.Expr](src, e, &ast.Binary{Op: ast.Pair, Left: e, Right: &ast.Unit{}})}
}

func (m *mutator) name(among []ast.Name, otherwise ast.Name) ast.Name {
	if len(among) == 0 {
		return otherwise
	}
	return gen.Pick(m.src, among...)
}

func (m *mutator) someType() ast.Type {
	if !feature.DeclaredTypes.In(m.lang) {
		return ast.NoType
	}
	if len(m.types) > 0 && m.src.Chance(60) {
		return m.heapType()
	}
	return gen.Pick(m.src, ast.IntType, ast.BoolType)
}

func (m *mutator) parameter(name ast.Name) ast.Param {
	return ast.Param{Name: name, Type: m.someType(), ByReference: m.lang.Has(ast.ReferenceParam) && m.src.Chance(33)}
}

// operand returns a variable, a constant or an expression of the program, of any type or of none.
func (m *mutator) operand() ast.Expr {
	switch {
	case m.src.Chance(40):
		return &ast.Var{Name: m.name(m.variables, "x")}
	case len(m.voidCalls) > 0 && m.src.Chance(30):
		return gen.Pick(m.src, m.voidCalls...)
	case len(m.exprs) > 0 && m.src.Chance(25):
		return gen.Pick(m.src, m.exprs...)
	}
	return gen.Pick(m.src, constants[m.lang]...)
}

func (m *mutator) expression(depth int) ast.Expr {
	form := gen.Pick(m.src, forms[m.lang]...)
	if e, isBinary := form.(*ast.Binary); isBinary && (e.Op.IsArithmetic() || e.Op.IsComparison()) {
		form = gen.Pick(m.src, forms[m.lang]...) // there are many of these, and one rule serves them all
	}
	return fill(form, func(i int) ast.Expr {
		switch {
		case isTest(form, i) && m.src.Chance(75):
			return &ast.Bool{Value: m.src.Chance(50)}
		case depth > 1 && m.src.Chance(40):
			return m.expression(depth - 1)
		}
		return m.operand()
	})
}

// simpleStatement returns any statement that holds no other but skip.
func (m *mutator) simpleStatement() ast.Stmt {
	x, e, skip := m.name(m.variables, "x"), m.operand(), &ast.Skip{}
	if m.src.Chance(30) {
		e = m.expression(1)
	}
	return gen.Pick(m.src, available[ast.Stmt](m.lang,
		&ast.Assign{Name: x, Value: e}, &ast.Store{Name: x, Add: m.src.Chance(40), Value: e},
		&ast.If{Test: e, Then: skip, Else: skip}, &ast.While{Test: e, Body: skip},
		&ast.Define{Name: x, Value: m.expression(1), Body: skip}, &ast.Return{Value: e}, &ast.Assert{Test: e},
		&ast.Print{Value: e}, &ast.ThrowValue{Value: e}, &ast.Break{}, &ast.Continue{},
		&ast.Call{Name: m.name(m.procedures, "f"), Args: []ast.Expr{e, m.operand()}[:m.src.Intn(3)]})...)
}

// redeclared makes s a procedure, and declares a name anew before calling it.
// Under dynamic scope, s then finds another thing than it was checked against.
func (m *mutator) redeclared(s ast.Stmt) ast.Stmt {
	_, isCall := s.(*ast.Call)
	procedures := isCall && m.src.Chance(80) || len(m.procedures) > 0 && m.src.Chance(30)
	call := m.declared(procedures, &ast.Call{Name: "run"})
	return m.declared(procedures, &ast.Procs{Procs: []*ast.Proc{{Name: "run", Body: s}}, Body: call})
}

// passedOn hands a value from one procedure to the next, each of which takes it in its own way. The last uses it in any way.
func (m *mutator) passedOn() ast.Stmt {
	x := &ast.Var{Name: "x"}
	outer := &ast.Proc{Name: "f", Params: []ast.Param{m.parameter(x.Name)}, Body: &ast.Call{Name: "g", Args: []ast.Expr{x}}}
	inner := &ast.Proc{Name: "g", Params: []ast.Param{m.parameter(x.Name)}, Body: m.simpleStatement()}
	return &ast.Procs{Procs: []*ast.Proc{outer, inner}, Body: &ast.Call{Name: outer.Name, Args: []ast.Expr{m.operand()}}}
}

// declared puts body in the scope of a procedure or a variable, or just past its end.
func (m *mutator) declared(procedure bool, body ast.Stmt) ast.Stmt {
	x, e := m.name(m.variables, "x"), gen.Pick(m.src, constants[m.lang]...)
	switch {
	case m.src.Chance(15):
		return ast.Sequence(m.declared(procedure, &ast.Skip{}), body)
	case procedure:
		params := []ast.Param{m.parameter("a"), m.parameter("b")}[:m.src.Intn(3)]
		return &ast.Procs{Procs: []*ast.Proc{{Name: m.name(m.procedures, "f"), Params: params, Body: &ast.Skip{}}}, Body: body}
	case m.lang.Has(ast.DefineStmt) && m.src.Chance(80):
		return &ast.Define{Name: x, Value: e, Body: body}
	}
	pass := &ast.Proc{Name: "pass", Params: []ast.Param{{Name: x}}, Body: body}
	return &ast.Procs{Procs: []*ast.Proc{pass}, Body: &ast.Call{Name: pass.Name, Args: []ast.Expr{e}}}
}

// available keeps the nodes whose construct a language has.
func available[N ast.Node](lang ast.Lang, nodes ...N) []N {
	return slices.DeleteFunc(nodes, func(n N) bool { return !lang.Has(ast.ConstructOf(n)) })
}
