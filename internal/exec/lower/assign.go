package lower

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// assignment rewrites the compound and the multiple assignments that the target lacks.
func (p *Program) assignment(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Update:
		v, isVariable := n.Target.(*ast.Var)
		if n.Compound && (!p.target.Compound.Has(n.Op.Construct()) || isVariable && p.target.Prefers("x = x + e", p.variables[v.Name].Name)) {
			t := &temporaries{Program: p}
			target := t.found(n.Target, n.Value)
			return t.before(store(target, &ast.Binary{Op: n.Op, Left: target, Right: n.Value}))
		}
	case *ast.InlineAssign:
		if n.Compound && !p.target.Compound.Has(n.Op.Construct()) {
			t := &temporaries{Program: p}
			target := t.found(n.Target, n.Value)
			plain := &ast.InlineAssign{Target: target, Value: &ast.Binary{Op: n.Op, Left: target, Right: n.Value}}
			if t.declarations == nil {
				return plain
			}
			return &ast.Invoke{Fn: &ast.Lambda{Result: ast.IntType, Body: t.before(&ast.Return{Value: plain})}}
		}
	case *ast.AssignEach:
		if !p.target.Tuples {
			return p.assignInTurn(n)
		}
	case *ast.DeclareEach:
		if !p.target.Tuples {
			return p.declareInTurn(n)
		}
	case *ast.Return:
		if tuple, ok := n.Value.(*ast.Tuple); ok && !p.target.Tuples {
			record := &ast.RecordLiteral{}
			for i, item := range tuple.Items {
				record.Fields = append(record.Fields, ast.FieldValue{Name: itemName(i), Value: item})
			}
			return &ast.Return{Value: record}
		}
	}
	return n
}

func store(target, value ast.Expr) ast.Stmt {
	if v, ok := target.(*ast.Var); ok {
		return &ast.Assign{Name: v.Name, Value: value}
	}
	return &ast.Update{Target: target, Value: value}
}

func hasEffects(e ast.Expr) bool { return has(e, ast.InvokeExpr, ast.InlineAssignExpr, ast.IncDecExpr) }

// found returns a target that may be written twice, around a value.
func (t *temporaries) found(target, value ast.Expr) ast.Expr {
	if hasEffects(target) || t.dialect.Assign == ast.ValuesFirst && hasEffects(value) {
		return t.pinned(target)
	}
	return target
}

// pinned evaluates the operands of a target.
func (t *temporaries) pinned(target ast.Expr) ast.Expr {
	return ast.MapChildren(target, func(operand ast.Node) ast.Node { return t.hold(operand.(ast.Expr)) }).(ast.Expr)
}

func (p *Program) assignInTurn(s *ast.AssignEach) ast.Stmt {
	t, targets := &temporaries{Program: p}, s.Targets
	if p.dialect.Assign == ast.TargetsFirst {
		targets = generic.Map(targets, t.pinned)
	}
	var stores []ast.Stmt
	for i, value := range t.results(s.Value) {
		if ast.ConstructOf(s.Value) == ast.TupleExpr {
			value = t.hold(value)
		}
		stores = append(stores, store(targets[i], value))
	}
	return t.before(stores...)
}

func (p *Program) declareInTurn(s *ast.DeclareEach) ast.Stmt {
	t := &temporaries{Program: p}
	for i, value := range t.results(s.Init) {
		t.declarations = append(t.declarations, ast.Declare{Name: s.Names[i], Init: value})
	}
	return t.before(s.Body)
}

// results returns the items of a Tuple, or of a call that returns them as a record.
func (t *temporaries) results(e ast.Expr) []ast.Expr {
	if tuple, ok := e.(*ast.Tuple); ok {
		return tuple.Items
	}
	record := AsRecord(t.TypeOf(e))
	name := t.add("results", record, e)
	return generic.Map(record.Fields(), func(f ast.RecordField) ast.Expr { return &ast.Field{Record: read(name), Name: f.Name} })
}

// withFieldsAsArguments makes a record by a call, if its values have effects, so that they run from the left.
func (p *Program) withFieldsAsArguments(n ast.Node) ast.Node {
	record, ok := n.(*ast.RecordLiteral)
	if !ok || len(record.Fields) < 2 || !hasEffects(record) {
		return n
	}
	made := &ast.RecordLiteral{}
	maker := &ast.Lambda{Result: p.TypeOf(record), Body: &ast.Return{Value: made}}
	call := &ast.Invoke{Fn: maker}
	for _, f := range record.Fields {
		t := p.TypeOf(f.Value)
		name := p.fresh(f.Name, t)
		maker.Params, call.Args = append(maker.Params, ast.Param{Name: name, Type: t}), append(call.Args, f.Value)
		made.Fields = append(made.Fields, ast.FieldValue{Name: f.Name, Value: read(name)})
	}
	return call
}

// AsRecord returns the type that stands for several results where there are no Tuples.
func AsRecord(tuple ast.Type) ast.Type {
	var fields []ast.RecordField
	for i, t := range tuple.Items() {
		fields = append(fields, ast.RecordField{Name: itemName(i), Type: t})
	}
	return ast.RecordOf(fields...)
}

func itemName(i int) ast.Name { return ast.Name(fmt.Sprint("r", i+1)) }
