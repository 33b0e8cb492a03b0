package style

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	csyntax "github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/static/c0"
)

// c99 returns the style that prints C0 as C99 in which nothing is undefined, and
// nothing that could show is left to the compiler to order.
func c99() *Style {
	return &Style{
		Name:       "c",
		About:      "C99 that behaves as C0 says: it wraps, runs left to right, and raises SIGFPE, SIGABRT and SIGUSR2",
		Langs:      []ast.Lang{ast.C0L3, ast.C0L4, ast.C0L2, ast.C0L1},
		Ending:     ".c",
		NeedsLines: true,
		Batch: batchTable{
			Cases: 128, Catches: true, Drop: []string{cPrelude, cHeapPrelude}, Rename: `\b(f_\w+|main)\b`,
			Program: "#define _XOPEN_SOURCE 700\n#include <setjmp.h>\n" + cPrelude + cHeapPrelude + cBatchFrame, Call: "run(main_case$number);",
		}.builtIn(),
		Accept: func(c gen.Case) bool { return len(c.Program.Dialect.Settings()) == 0 },
		Render: func(c gen.Case) string {
			prelude := cPrelude
			if c.Program.Dialect.Lang.Has(ast.AllocExpr) {
				prelude += cHeapPrelude
			}
			return prelude + cFunctions(c.Program) + "\nint main(void) {\n  printf(\"%ld\\n\", (long)f_main());\n  return 0;\n}\n"
		},
	}
}

const cPrelude = `#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static inline void arith(void) { raise(SIGFPE); _Exit(128 + SIGFPE); }
static inline int32_t wrap(uint32_t u) { return u <= INT32_MAX ? (int32_t)u : -(int32_t)~u - 1; }
static inline int32_t c0_neg(int32_t a) { return wrap(0u - (uint32_t)a); }
static inline int32_t c0_add(int32_t a, int32_t b) { return wrap((uint32_t)a + (uint32_t)b); }
static inline int32_t c0_sub(int32_t a, int32_t b) { return wrap((uint32_t)a - (uint32_t)b); }
static inline int32_t c0_mul(int32_t a, int32_t b) { return wrap((uint32_t)a * (uint32_t)b); }
static inline int32_t divisor(int32_t a, int32_t b) { if (b == 0 || (a == INT32_MIN && b == -1)) arith(); return b; }
static inline int32_t c0_div(int32_t a, int32_t b) { return a / divisor(a, b); }
static inline int32_t c0_mod(int32_t a, int32_t b) { return a % divisor(a, b); }
static inline int32_t count(int32_t n) { if (n < 0 || n > 31) arith(); return n; }
static inline int32_t c0_shl(int32_t a, int32_t n) { return wrap((uint32_t)a << count(n)); }
static inline int32_t c0_shr(int32_t a, int32_t n) { return a < 0 ? ~(~a >> count(n)) : a >> count(n); }
`

const cBatchFrame = `
$cases

static sigjmp_buf back;
static void caught(int which) { siglongjmp(back, which); }
static void run(int (*program)(void)) {
  signal(SIGFPE, caught);
  signal(SIGABRT, caught);
  signal(SIGUSR2, caught);
  switch (sigsetjmp(back, 1)) {
  case 0: program(); break;
  case SIGFPE: puts("error arith"); break;
  case SIGABRT: puts("error abort"); break;
  case SIGUSR2: puts("error mem"); break;
  }
  puts("end of case");
  fflush(stdout);
}

int main(void) {
  $calls
  return 0;
}`

// cFunctions returns the structs and the functions of p in C.
func cFunctions(p *ast.Program) string {
	// One node of a variable may be shared by scopes that give it different types.
	source := ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		if v, ok := n.(*ast.Var); ok {
			return &ast.Var{Name: v.Name}
		}
		return n
	}).(*ast.Procs)
	types, inC := c0.TypesOf(p.With(source)), cTypes{map[string]bool{}}
	var records []ast.RecordDef
	for _, r := range source.Records {
		records = append(records, inC.record(r))
	}
	var functions []*ast.Proc
	for _, f := range source.Procs {
		t := &cTranslator{cTypes: inC, types: types, hasEffect: map[ast.Node]bool{}}
		functions = append(functions, t.node(f).(*ast.Proc))
	}
	return "\n" + inC.declarations() + csyntax.PrintC99(records, functions) + "\n"
}

// cTranslator rewrites one function, from its leaves up, into a tree that means in C what it meant in C0.
type cTranslator struct {
	cTypes
	temporaries []ast.Param
	// types has those that expressions have in C0, before and after they are translated.
	types map[ast.Expr]ast.Type
	// hasEffect says which translated nodes may fail, not end, or use the heap. No expression of C0 changes a variable.
	hasEffect map[ast.Node]bool
}

// cPrefix keeps a function or a struct apart from those of the library.
const cPrefix = "f_"

// cVariable keeps a variable apart from C's keywords and from functions, which share its name space there.
func cVariable(name ast.Name) ast.Name { return "v_" + name }

func call(name ast.Name, args ...ast.Expr) *ast.Call { return &ast.Call{Name: name, Args: args} }

var cEffects = ast.Constructs{}.With(ast.CallExpr, ast.PointeeExpr, ast.IndexExpr, ast.AllocArrayExpr,
	ast.Div.Construct(), ast.Mod.Construct(), ast.ShiftLeft.Construct(), ast.ShiftRight.Construct())

func (t *cTranslator) node(n ast.Node) ast.Node {
	effect := cEffects.Has(ast.ConstructOf(n))
	rebuilt := n
	if ast.ConstructOf(n) != ast.UpdateStmt { // which translates its own parts
		rebuilt = ast.MapChildren(n, func(child ast.Node) ast.Node {
			child = t.node(child)
			effect = effect || t.hasEffect[child]
			return child
		})
	}
	translated := t.translate(rebuilt)
	if e, isExpr := translated.(ast.Expr); isExpr {
		source, _ := n.(ast.Expr)
		t.hasEffect[e], t.types[e] = effect, t.types[source]
	}
	return translated
}

// temporary returns a new variable for a value of a type of C0.
func (t *cTranslator) temporary(typ ast.Type) *ast.Var {
	name := ast.Name(fmt.Sprint("t", len(t.temporaries)+1))
	t.temporaries = append(t.temporaries, ast.Param{Name: name, Type: t.of(typ)})
	return &ast.Var{Name: name}
}

func (t *cTranslator) translate(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Proc:
		return t.function(*n)
	case *ast.Declare:
		return &ast.Declare{Name: cVariable(n.Name), Type: t.of(n.Type), Init: cmp.Or(n.Init, ast.Expr(ast.Int(0))), Body: n.Body}
	case *ast.Assign:
		return &ast.Assign{Name: cVariable(n.Name), Value: n.Value}
	case *ast.Assert:
		return &ast.If{Test: &ast.Unary{Op: ast.Not, Operand: n.Test}, Then: call("abort"), Else: &ast.Skip{}}
	case *ast.Discard:
		return call("(void)", n.Value)
	case *ast.Number:
		if word, _ := n.Value.Wrap(32).Int64(); word != math.MinInt32 {
			return ast.Int(word)
		}
		return &ast.Var{Name: "INT32_MIN"}
	case *ast.Var:
		return &ast.Var{Name: cVariable(n.Name)}
	case *ast.Unary:
		if n.Op == ast.Neg {
			return call("c0_neg", n.Operand)
		}
		return n
	case *ast.Binary:
		return t.binary(n)
	case *ast.Call:
		return t.inOrder(n.Args, func(args []ast.Expr) ast.Expr { return call(cPrefix+n.Name, args...) })
	case *ast.Alloc:
		return &ast.Alloc{Type: t.of(n.Type)}
	case *ast.AllocArray:
		return &ast.AllocArray{Element: t.of(n.Element), Length: n.Length}
	case *ast.Pointee:
		return t.pointee(n.Pointer)
	case *ast.Index:
		return t.element(n)
	case *ast.Field:
		return &ast.Field{Record: n.Record, Name: cField(n.Name)}
	case *ast.Update:
		return t.update(n)
	case *ast.Null, *ast.Skip, *ast.Seq, *ast.If, *ast.While, *ast.Return, *ast.Bool, *ast.Cond:
		return n
	default:
		panic(fmt.Sprintf("style c: no translation of %T", n))
	}
}

func (t *cTranslator) function(f ast.Proc) *ast.Proc {
	f.Name, f.Result, f.Params = cPrefix+f.Name, t.of(f.Result), slices.Clone(f.Params)
	for i, param := range f.Params {
		f.Params[i] = ast.Param{Name: cVariable(param.Name), Type: t.of(param.Type)}
	}
	for _, temporary := range slices.Backward(t.temporaries) {
		f.Body = &ast.Declare{Name: temporary.Name, Type: temporary.Type, Body: f.Body}
	}
	return &f
}

func (t *cTranslator) binary(e *ast.Binary) ast.Expr {
	if e.Op.IsLogical() {
		return e
	}
	return t.inOrder([]ast.Expr{e.Left, e.Right}, func(operands []ast.Expr) ast.Expr {
		if ast.Add <= e.Op && e.Op <= ast.ShiftRight {
			return call(ast.Name("c0_"+e.Op.Construct().String()), operands...)
		}
		return &ast.Binary{Op: e.Op, Left: operands[0], Right: operands[1]}
	})
}

// inOrder applies something to operands that C may evaluate in any order. Those with
// effects, but for the last, go into temporaries first, by the comma operator.
func (t *cTranslator) inOrder(operands []ast.Expr, apply func([]ast.Expr) ast.Expr) ast.Expr {
	hasEffect := func(e ast.Expr) bool { return t.hasEffect[e] }
	operands = slices.Clone(operands)
	var first []ast.Expr
	for i, operand := range operands {
		if hasEffect(operand) && slices.ContainsFunc(operands[i+1:], hasEffect) {
			temporary := t.temporary(t.types[operand])
			operands[i], first = temporary, append(first, &ast.Binary{Op: ast.SetRef, Left: temporary, Right: operand})
		}
	}
	if first == nil {
		return apply(operands)
	}
	return call("", append(first, apply(operands))...)
}
