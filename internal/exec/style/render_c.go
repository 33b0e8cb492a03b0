package style

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// functions spells a whole C0 program. The call of main that the tree ends in is left to the implementation.
func (r *renderer) functions(program *ast.Procs) phrase {
	return lines(slices.Concat(generic.Map(program.Records, r.record), r.forwards(program.Procs), generic.Map(program.Procs, r.proc)))
}

func (r *renderer) record(record ast.RecordDef) phrase {
	return r.spell("record", literal(record.Name), lines(generic.Map(record.Fields, func(f ast.RecordField) phrase {
		return r.spell("record-field", literal(f.Name), r.declaredType(f.Type))
	})))
}

func (r *renderer) declaredType(t ast.Type) phrase {
	if pointee, ok := t.Pointee(); ok {
		return r.spell("pointer-type", r.declaredType(pointee))
	}
	if element, ok := t.Element(); ok {
		return r.spell("array-type", r.declaredType(element))
	}
	if name, ok := t.RecordName(); ok {
		return r.spell("record-type", literal(name))
	}
	if t == ast.NoType {
		return nil
	}
	return r.spell(t.String() + "-type")
}

func (r *renderer) heapExpr(e ast.Expr) phrase {
	switch e := e.(type) {
	case *ast.Alloc:
		return r.spell("alloc", r.declaredType(e.Type))
	case *ast.AllocArray:
		return r.spell("alloc-array", r.expr(e.Length), r.declaredType(e.Element))
	case *ast.Pointee:
		return r.spell("pointee", r.operand(ast.PointeeExpr, e.Pointer, false))
	case *ast.Index:
		return r.spell("index", r.part(e, "index", "array", e.Array), r.part(e, "index", "index", e.Index))
	case *ast.Field:
		if through, ok := e.Record.(*ast.Pointee); ok && r.spells("arrow") {
			return r.spell("arrow", r.part(e, "arrow", "pointer", through.Pointer), literal(e.Name))
		}
		return r.spell("field", r.part(e, "field", "record", e.Record), literal(e.Name))
	}
	return r.spell("null")
}
