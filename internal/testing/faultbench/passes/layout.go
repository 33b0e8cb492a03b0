package passes

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/c0"
)

// layouts returns the mistakes that a compiler makes with the offsets of fields. A tree cannot say that
// two fields share some bytes, so they show where the two have one type, or where a store clears a neighbour.
func layouts() []Pass {
	l4 := dialect(ast.C0L4)
	const offsets = "field offsets"
	return []Pass{
		{"inner-struct-takes-one-word", offsets, l4, withLayout(innerStructTakesOneWord),
			"struct t { int a; int b; }; struct s { struct t c; int d; }; int main() { struct s* p = alloc(struct s); p->d = 1; return p->c.b; }", ""},
		{"outer-offset-dropped", offsets, l4, withLayout(outerOffsetDropped),
			"struct t { int a; }; struct s { int b; struct t c; }; int main() { struct s* p = alloc(struct s); p->b = 1; return p->c.a; }", ""},
		{"one-offset-for-each-name", offsets, l4, withLayout(oneOffsetForEachName),
			"struct s { int a; int b; }; struct t { int b; }; int main() { struct s* p = alloc(struct s); p->a = 1; return p->b; }", ""},
		{"offset-fits-a-byte", offsets, l4, withLayout(offsetFitsAByte),
			"struct s {" + manyFields(33) + "}; int main() { struct s* p = alloc(struct s); p->a = 1; return p->" + manyFieldsName(32) + "; }", ""},
		{"null-check-needs-offset-0", offsets, l4, withLayout(nullReadsZeroPastTheFirstField),
			"struct s { int a; int b; }; int main() { struct s* p = NULL; return p->b; }", ""},
		{"bool-store-is-wide", offsets, l4, withLayout(clearsNext(func(t ast.Type) bool { return t == ast.BoolType }, &ast.Bool{})),
			"struct s { bool a; bool b; }; int main() { struct s* p = alloc(struct s); p->b = true; p->a = false; return p->b ? 0 : 1; }", ""},
		{"pointer-field-takes-four-bytes", offsets, l4, withLayout(clearsNext(isPointer, ast.Int(0))),
			"struct s { int* a; int b; }; int main() { struct s* p = alloc(struct s); p->b = 1; p->a = NULL; return p->b; }", ""},
	}
}

func manyFieldsName(i int) string { return string(slices.Repeat([]byte("a"), i+1)) }

func manyFields(count int) (text string) {
	for i := range count {
		text += " int " + manyFieldsName(i) + ";"
	}
	return text
}

func isPointer(t ast.Type) bool {
	_, ok := t.Pointee()
	return ok
}

// layout is what a rule knows of a program's structs.
type layout struct {
	records []ast.RecordDef
	types   map[ast.Expr]ast.Type
}

func (l layout) fieldsOf(t ast.Type) []ast.RecordField {
	name, _ := t.RecordName()
	if i := slices.IndexFunc(l.records, func(r ast.RecordDef) bool { return r.Name == name }); i >= 0 {
		return l.records[i].Fields
	}
	return nil
}

// selection returns the fields of the struct that n selects from and the index of its own, if n is a Field.
func (l layout) selection(n ast.Node) (e *ast.Field, fields []ast.RecordField, index int) {
	e, ok := n.(*ast.Field)
	if !ok {
		return nil, nil, -1
	}
	fields = l.fieldsOf(l.types[e.Record])
	return e, fields, indexOfField(fields, e.Name)
}

func indexOfField(fields []ast.RecordField, name ast.Name) int {
	return slices.IndexFunc(fields, func(f ast.RecordField) bool { return f.Name == name })
}

// instead returns the field of an index in record, if that has the type of e.
func (l layout) instead(e, record ast.Expr, index int) ast.Node {
	fields := l.fieldsOf(l.types[record])
	return when(0 <= index && index < len(fields) && fields[index].Type == l.types[e], func() ast.Node {
		return &ast.Field{Record: record, Name: fields[index].Name}
	})
}

// withLayout makes a rule for the whole program of one that needs types.
func withLayout(rule func(layout, ast.Node) ast.Node) func(ast.Node) ast.Node {
	return on(func(p *ast.Procs) ast.Node {
		l := layout{p.Records, c0.TypesOf(&ast.Program{Dialect: dialect(ast.C0L4), Body: p})}
		var rewrite func(ast.Node) ast.Node
		rewrite = func(old ast.Node) ast.Node {
			n := ast.MapChildren(old, rewrite)
			e, isExpr := old.(ast.Expr)
			if isExpr {
				l.types[n.(ast.Expr)] = l.types[e]
			}
			changed := rule(l, n)
			if changed == nil {
				return n
			}
			if isExpr {
				l.types[changed.(ast.Expr)] = l.types[e]
			}
			return changed
		}
		return rewrite(p)
	})
}

// innerStructTakesOneWord puts the field after an inner struct on that struct's second.
func innerStructTakesOneWord(l layout, n ast.Node) ast.Node {
	e, fields, i := l.selection(n)
	return when(i > 0, func() ast.Node {
		inner := &ast.Field{Record: e.Record, Name: fields[i-1].Name}
		l.types[inner] = fields[i-1].Type
		return l.instead(e, inner, 1)
	})
}

// outerOffsetDropped finds e.a.b at the offset of b alone.
func outerOffsetDropped(l layout, n ast.Node) ast.Node {
	e, _, i := l.selection(n)
	if i < 0 {
		return nil
	}
	outer, _, j := l.selection(e.Record)
	return when(j >= 0, func() ast.Node { return l.instead(e, outer.Record, i) })
}

// oneOffsetForEachName keeps one table for all structs, in which the last definition wins.
func oneOffsetForEachName(l layout, n ast.Node) ast.Node {
	e, _, i := l.selection(n)
	for _, r := range slices.Backward(l.records) {
		if i >= 0 && indexOfField(r.Fields, e.Name) >= 0 {
			return l.instead(e, e.Record, indexOfField(r.Fields, e.Name))
		}
	}
	return nil
}

// offsetFitsAByte keeps the low byte of an offset, where each field takes eight.
func offsetFitsAByte(l layout, n ast.Node) ast.Node {
	e, _, i := l.selection(n)
	return when(i >= 0, func() ast.Node { return l.instead(e, e.Record, i%32) })
}

// nullReadsZeroPastTheFirstField tests the address of a field for NULL before it is read, and not the pointer.
func nullReadsZeroPastTheFirstField(l layout, n ast.Node) ast.Node {
	return when(isA[*ast.Proc](n), func() ast.Node {
		var rewrite func(ast.Node) ast.Node
		rewrite = func(n ast.Node) ast.Node {
			if u, updates := n.(*ast.Update); updates {
				return withValue(u, rewrite(u.Value).(ast.Expr))
			}
			if e, _, i := l.selection(n); i > 0 && l.types[e] == ast.IntType {
				if through, ok := e.Record.(*ast.Pointee); ok && !has[*ast.Call](through) {
					return choose(binary(through.Pointer, ast.Eq, &ast.Null{}), ast.Int(0), e)
				}
			}
			return ast.MapChildren(n, rewrite)
		}
		return rewrite(n)
	})
}

// clearsNext makes a store to some fields clear the next, if that is of the type of zero.
func clearsNext(isWide func(ast.Type) bool, zero ast.Expr) func(layout, ast.Node) ast.Node {
	narrow := ast.IntType
	if isA[*ast.Bool](zero) {
		narrow = ast.BoolType
	}
	return func(l layout, n ast.Node) ast.Node {
		store, ok := n.(*ast.Update)
		if !ok {
			return nil
		}
		_, fields, i := l.selection(store.Target)
		return when(i >= 0 && i+1 < len(fields) && isWide(fields[i].Type) && fields[i+1].Type == narrow, func() ast.Node {
			return settled(store.Target, func(place ast.Expr) ast.Stmt {
				next := &ast.Field{Record: place.(*ast.Field).Record, Name: fields[i+1].Name}
				return ast.Sequence(&ast.Update{Target: place, Value: store.Value}, &ast.Update{Target: next, Value: zero})
			})
		})
	}
}
