package style

import (
	"maps"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
)

// cHeapPrelude makes an array a pointer to its first element, with the length before that.
const cHeapPrelude = `
typedef union { int32_t length; void *aligned; } c0_header;
static inline void mem(void) { raise(SIGUSR2); _Exit(128 + SIGUSR2); }
static inline void *c0_zeroed(size_t size) {
  void *p = calloc(1, size);
  if (p == NULL) { fputs("out of memory\n", stderr); _Exit(1); }
  return p;
}
static inline void *c0_array(size_t size, int32_t length) {
  if (length < 0) mem();
  c0_header *header = c0_zeroed(sizeof *header + size * (size_t)length);
  header->length = length;
  return header + 1;
}
static inline void c0_check(const void *p) { if (p == NULL) mem(); }
static inline int32_t c0_index(const void *a, int32_t i) {
  if (a == NULL || i < 0 || i >= ((const c0_header *)a)[-1].length) mem();
  return i;
}
#define alloc(T) ((T *)c0_zeroed(sizeof(T)))
#define alloc_array(T, length) ((T *)c0_array(sizeof(T), length))
`

// cField keeps a field apart from C's keywords and macros.
func cField(name ast.Name) ast.Name { return "m_" + name }

// cTypes translates the types of one program.
type cTypes struct {
	named map[string]bool // the structs that have been met, as C declares them
}

func (c cTypes) of(t ast.Type) ast.Type {
	if part, isPointer := t.Pointee(); isPointer {
		return ast.PointerTo(c.of(part))
	}
	if part, isArray := t.Element(); isArray {
		return ast.PointerTo(c.of(part))
	}
	if name, isRecord := t.RecordName(); isRecord {
		t = ast.NamedRecord(cPrefix + name)
		c.named[t.String()+";\n"] = true
	}
	if t == ast.NoType { // what NULL points to
		return ast.VoidType
	}
	return t
}

func (c cTypes) record(r ast.RecordDef) ast.RecordDef {
	translated := ast.RecordDef{Name: cPrefix + r.Name}
	for _, f := range r.Fields {
		translated.Fields = append(translated.Fields, ast.RecordField{Name: cField(f.Name), Type: c.of(f.Type)})
	}
	if len(r.Fields) == 0 { // C has no empty struct
		translated.Fields = []ast.RecordField{{Name: "unused", Type: ast.BoolType}}
	}
	return translated
}

// declarations are needed since a struct that C first meets among parameters is local to them.
func (c cTypes) declarations() string { return strings.Join(slices.Sorted(maps.Keys(c.named)), "") }

// reusable gives use a variable that holds e, and returns the expressions that set it and then those of use.
func (t *cTranslator) reusable(e ast.Expr, use func(ast.Expr) []ast.Expr) []ast.Expr {
	if ast.ConstructOf(e) == ast.VarExpr {
		return use(e)
	}
	temporary := t.temporary(t.types[e])
	return append([]ast.Expr{&ast.Binary{Op: ast.SetRef, Left: temporary, Right: e}}, use(temporary)...)
}

func (t *cTranslator) pointee(pointer ast.Expr) ast.Expr {
	checked := t.reusable(pointer, func(p ast.Expr) []ast.Expr { return []ast.Expr{call("c0_check", p), p} })
	return &ast.Pointee{Pointer: call("", checked...)}
}

func (t *cTranslator) element(e *ast.Index) ast.Expr {
	if ast.ConstructOf(e.Array) == ast.VarExpr {
		return &ast.Index{Array: e.Array, Index: call("c0_index", e.Array, e.Index)}
	}
	address := t.reusable(e.Array, func(a ast.Expr) []ast.Expr {
		return []ast.Expr{&ast.Binary{Op: ast.Add, Left: a, Right: call("c0_index", a, e.Index)}}
	})
	return &ast.Pointee{Pointer: call("", address...)}
}

// update takes a statement whose parts are still C0. It finds the place, evaluates the
// right side, and only then reads the place for op= or checks the pointer of "*p = e".
func (t *cTranslator) update(s *ast.Update) ast.Stmt {
	value := t.node(s.Value).(ast.Expr)
	if !s.Compound && !t.hasEffect[value] {
		return &ast.Update{Target: t.node(s.Target).(ast.Expr), Value: value}
	}
	address := t.temporary(ast.PointerTo(t.types[s.Target]))
	var list []ast.Stmt
	through, isPointee := s.Target.(*ast.Pointee)
	if isPointee {
		list = append(list, &ast.Assign{Name: address.Name, Value: t.node(through.Pointer).(ast.Expr)})
	} else {
		list = append(list, &ast.Assign{Name: address.Name, Value: call("&", t.node(s.Target).(ast.Expr))})
	}
	if t.hasEffect[value] {
		temporary := t.temporary(t.types[value])
		list, value = append(list, &ast.Assign{Name: temporary.Name, Value: value}), temporary
	}
	if isPointee {
		list = append(list, call("c0_check", address))
	}
	place := &ast.Pointee{Pointer: address}
	if s.Compound {
		value = t.binary(&ast.Binary{Op: s.Op, Left: place, Right: value})
	}
	return ast.Sequence(append(list, &ast.Update{Target: place, Value: value})...)
}
