package shrink

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/syntax/static/c0"
	"github.com/semprop/semprop/internal/syntax/static/script"
)

func (v *view) hasHeap() bool { return v.lang.Has(ast.AllocExpr) }

// typeOf returns the type of the expression at a place, in a language with arrays, and otherwise NoType.
func (v *view) typeOf(at *site) ast.Type {
	if v.types == nil && v.lang.Has(ast.IndexExpr) {
		v.types = map[*site]ast.Type{}
		// A variable's node may be shared by scopes that give it different types.
		unshared := rename(v.Case, nil).Program
		types, i := v.typesOf(unshared), 0
		for n := range ast.All(unshared.Body) {
			if e, ok := n.(ast.Expr); ok {
				v.types[v.sites[i]] = types[e]
			}
			i++
		}
	}
	return v.types[at]
}

func (v *view) typesOf(p *ast.Program) map[ast.Expr]ast.Type {
	if v.hasHeap() {
		return c0.TypesOf(p)
	}
	types, _ := script.Types(p)
	return types
}

// referent returns what a pointer or an array of type t holds.
func referent(t ast.Type) (ast.Type, bool) {
	if part, isPointer := t.Pointee(); isPointer {
		return part, true
	}
	return t.Element()
}

// mapType rebuilds t from the inside out, replacing each type in it by what f returns for the old one and the rebuilt one.
func mapType(t ast.Type, f func(old, rebuilt ast.Type) ast.Type) ast.Type {
	if part, isPointer := t.Pointee(); isPointer {
		return f(t, ast.PointerTo(mapType(part, f)))
	}
	if part, isArray := t.Element(); isArray {
		return f(t, ast.ArrayOf(mapType(part, f)))
	}
	inner := func(part ast.Type) ast.Type { return mapType(part, f) }
	if params, result, isFunc := t.Func(); isFunc {
		return f(t, ast.FuncOf(generic.Map(params, inner), inner(result)))
	}
	if items := t.Items(); len(items) > 0 {
		return f(t, ast.TupleOf(generic.Map(items, inner)...))
	}
	if members := t.Fields(); len(members) > 0 {
		return f(t, ast.RecordOf(generic.Map(members, func(m ast.RecordField) ast.RecordField { m.Type = inner(m.Type); return m })...))
	}
	return f(t, t)
}

// retypeNode applies f to the types that n itself holds, in source order.
func retypeNode(n ast.Node, f func(ast.Type) ast.Type) ast.Node {
	switch n := n.(type) {
	case *ast.Declare:
		return &ast.Declare{Name: n.Name, Type: f(n.Type), Init: n.Init, Body: n.Body}
	case *ast.Alloc:
		return &ast.Alloc{Type: f(n.Type)}
	case *ast.AllocArray:
		return &ast.AllocArray{Element: f(n.Element), Length: n.Length}
	case *ast.Proc:
		p := &ast.Proc{Name: n.Name, Result: f(n.Result), Params: slices.Clone(n.Params), Body: n.Body}
		for i := range p.Params {
			p.Params[i].Type = f(p.Params[i].Type)
		}
		return p
	case *ast.Lambda:
		params := generic.Map(n.Params, func(p ast.Param) ast.Param { p.Type = f(p.Type); return p })
		return &ast.Lambda{Params: params, Result: f(n.Result), Body: n.Body}
	case *ast.Procs:
		return editFields(n, func(field *ast.RecordField) { field.Type = f(field.Type) })
	}
	return n
}

// editFields returns a copy of p in which edit has changed each field of each record.
func editFields(p *ast.Procs, edit func(*ast.RecordField)) *ast.Procs {
	records := slices.Clone(p.Records)
	for i := range records {
		records[i].Fields = slices.Clone(records[i].Fields)
		for j := range records[i].Fields {
			edit(&records[i].Fields[j])
		}
	}
	return withRecords(p, records)
}

func withRecords(p *ast.Procs, records []ast.RecordDef) *ast.Procs {
	return &ast.Procs{Procs: p.Procs, Body: p.Body, Records: records}
}

func recordsOf(root ast.Node) []ast.RecordDef {
	if p, ok := root.(*ast.Procs); ok {
		return p.Records
	}
	return nil
}

// eachType calls f for the types that n itself holds, and for those within them.
func eachType(n ast.Node, f func(ast.Type)) {
	retypeNode(n, func(t ast.Type) ast.Type {
		return mapType(t, func(old, _ ast.Type) ast.Type {
			f(old)
			return old
		})
	})
}

// typesSize puts pointers before arrays and arrays before structs, and counts the definitions of those.
func typesSize(n ast.Node) (size int) {
	eachType(n, func(t ast.Type) {
		_, isPointer := t.Pointee()
		_, isRecord := t.RecordName()
		switch _, isArray := t.Element(); {
		case isPointer:
			size += 2
		case isArray:
			size += 3
		case isRecord:
			size += 4
		}
	})
	for _, r := range recordsOf(n) {
		size += 4 + 4*len(r.Fields)
		for _, field := range r.Fields {
			if field.Type == ast.BoolType {
				size++
			}
		}
	}
	return size
}

// zeroOf returns the least value of a type. That of a pointer leads to new memory.
func zeroOf(t ast.Type) ast.Expr {
	if part, isPointer := t.Pointee(); isPointer {
		return &ast.Alloc{Type: part}
	}
	if part, isArray := t.Element(); isArray {
		return &ast.AllocArray{Element: part, Length: ast.Int(1)}
	}
	if t == ast.BoolType {
		return &ast.Bool{}
	}
	return ast.Int(0)
}

// defaultOf returns what new memory of a type holds, or the nearest to that which can be written.
func defaultOf(t ast.Type) ast.Expr {
	if _, isPointer := t.Pointee(); isPointer {
		return &ast.Null{}
	}
	if part, isArray := t.Element(); isArray {
		return &ast.AllocArray{Element: part, Length: ast.Int(0)}
	}
	return zeroOf(t)
}
