package style

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	csyntax "github.com/semprop/semprop/internal/syntax/c"
)

// C returns the style that prints C0 as C99 in which nothing is undefined, and
// nothing that could show is left to the compiler to order.
func C() *Style {
	return &Style{
		Name:       "c",
		About:      "C99 that behaves as C0 says: it wraps, runs left to right, and raises SIGFPE and SIGABRT",
		Langs:      []ast.Lang{ast.C0L3, ast.C0L2, ast.C0L1},
		Ending:     ".c",
		NeedsLines: true,
		Accept:     func(c gen.Case) bool { return len(c.Program.Dialect.Settings()) == 0 },
		Render: func(c gen.Case) string {
			return cPrelude + cFunctions(c.Program, "f_") + "\nint main(void) {\n  printf(\"%ld\\n\", (long)f_main());\n  return 0;\n}\n"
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

// cFunctions returns the functions of p in C, with a prefix on their names.
func cFunctions(p *ast.Program, prefix string) string {
	var out strings.Builder
	functions := p.Body.(*ast.Procs).Procs
	out.WriteString("\n")
	for _, f := range functions {
		out.WriteString(cSignature(f, prefix) + ";\n")
	}
	for _, f := range functions {
		w := &cWriter{prefix: prefix, effects: map[ast.Expr]bool{}}
		w.statement(f.Body, 1)
		out.WriteString("\n" + cSignature(f, prefix) + " {\n")
		for t := range w.temporaries {
			fmt.Fprintf(&out, "  int32_t t%d;\n", t+1)
		}
		out.WriteString(w.String() + "}\n")
	}
	return out.String()
}

func cSignature(f *ast.Proc, prefix string) string {
	params := make([]string, len(f.Params))
	for i, param := range f.Params {
		params[i] = cType(param.Type) + " " + cVariable(param.Name)
	}
	if len(params) == 0 {
		params = []string{"void"}
	}
	return cType(f.Result) + " " + prefix + string(f.Name) + "(" + strings.Join(params, ", ") + ")"
}

func cType(t ast.Type) string {
	if t == ast.IntType {
		return "int32_t"
	}
	return t.String()
}

// cVariable keeps a variable apart from C's keywords and from functions, which share its name space there.
func cVariable(name ast.Name) string { return "v_" + string(name) }

// cWriter writes the body of one function.
type cWriter struct {
	strings.Builder
	prefix      string
	temporaries int
	effects     map[ast.Expr]bool // what hasEffect has found
}

// line writes before, then e unless it is nil, then after.
func (w *cWriter) line(depth int, before string, e ast.Expr, after string) {
	const deepest = 40
	w.WriteString(strings.Repeat("  ", min(depth, deepest)) + before)
	if e != nil {
		w.expr(e)
	}
	w.WriteString(after + "\n")
}

// statement writes s, which runs to the end of a block.
func (w *cWriter) statement(s ast.Stmt, depth int) {
	for s != nil {
		list := ast.Statements(s)
		s = nil
		for i, part := range list {
			switch d, declares := part.(*ast.Declare); {
			case !declares:
				w.single(part, depth)
			case i < len(list)-1:
				w.line(depth, "{", nil, "")
				w.statement(d, depth+1)
				w.line(depth, "}", nil, "")
			default:
				w.line(depth, cType(d.Type)+" "+cVariable(d.Name)+" = ", cmp.Or(d.Init, ast.Expr(ast.Int(0))), ";")
				s = d.Body
			}
		}
	}
}

func (w *cWriter) single(s ast.Stmt, depth int) {
	switch s := s.(type) {
	case *ast.Assign:
		w.line(depth, cVariable(s.Name)+" = ", s.Value, ";")
	case *ast.If:
		w.line(depth, "if (", s.Test, ") {")
		w.statement(s.Then, depth+1)
		if _, absent := s.Else.(*ast.Skip); !absent {
			w.line(depth, "} else {", nil, "")
			w.statement(s.Else, depth+1)
		}
		w.line(depth, "}", nil, "")
	case *ast.While:
		w.line(depth, "while (", s.Test, ") {")
		w.statement(s.Body, depth+1)
		w.line(depth, "}", nil, "")
	case *ast.Return:
		if s.Value == nil {
			w.line(depth, "return;", nil, "")
		} else {
			w.line(depth, "return ", s.Value, ";")
		}
	case *ast.Assert:
		w.line(depth, "if (!", s.Test, ") abort();")
	case *ast.Discard:
		w.line(depth, "(void)", s.Value, ";")
	case *ast.Call:
		w.line(depth, "", s, ";")
	}
}

// expr writes e so that it can be the operand of anything.
func (w *cWriter) expr(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Number:
		if n, _ := e.Value.Wrap(32).Int64(); n == math.MinInt32 {
			w.WriteString("INT32_MIN")
		} else {
			fmt.Fprint(w, n)
		}
	case *ast.Bool:
		fmt.Fprint(w, e.Value)
	case *ast.Var:
		w.WriteString(cVariable(e.Name))
	case *ast.Unary:
		if e.Op == ast.Neg {
			w.ordered("c0_neg(", "", e.Operand)
		} else {
			w.ordered(csyntax.Symbol(e.Op)+"(", "", e.Operand)
		}
	case *ast.Binary:
		w.binary(e)
	case *ast.Cond:
		w.joined("(", []string{" ? ", " : "}, e.Test, e.Then, e.Else)
	case *ast.Call:
		w.ordered(w.prefix+string(e.Name)+"(", ", ", e.Args...)
	}
}

func (w *cWriter) binary(e *ast.Binary) {
	switch symbol := " " + csyntax.Symbol(e.Op) + " "; {
	case e.Op.IsLogical():
		w.joined("(", []string{symbol}, e.Left, e.Right)
	case ast.Add <= e.Op && e.Op <= ast.ShiftRight:
		w.ordered("c0_"+e.Op.Construct().String()+"(", ", ", e.Left, e.Right)
	default:
		w.ordered("(", symbol, e.Left, e.Right)
	}
}

// joined writes operands that C itself evaluates in order.
func (w *cWriter) joined(open string, separators []string, operands ...ast.Expr) {
	w.WriteString(open)
	for i, operand := range operands {
		if i > 0 {
			w.WriteString(separators[i-1])
		}
		w.expr(operand)
	}
	w.WriteString(")")
}

// ordered writes operands that C may evaluate in any order. Those with effects,
// but for the last, go into temporaries first, by the comma operator.
func (w *cWriter) ordered(open, separator string, operands ...ast.Expr) {
	last := len(operands) - 1
	for last >= 0 && !w.hasEffect(operands[last]) {
		last--
	}
	held := map[int]int{}
	for i, operand := range operands[:max(last, 0)] {
		if w.hasEffect(operand) {
			w.temporaries++
			if held[i] = w.temporaries; len(held) == 1 {
				w.WriteString("(")
			}
			fmt.Fprintf(w, "t%d = ", held[i])
			w.expr(operand)
			w.WriteString(", ")
		}
	}
	w.WriteString(open)
	for i, operand := range operands {
		if i > 0 {
			w.WriteString(separator)
		}
		if t, isHeld := held[i]; isHeld {
			fmt.Fprintf(w, "t%d", t)
		} else {
			w.expr(operand)
		}
	}
	w.WriteString(strings.Repeat(")", 1+min(len(held), 1)))
}

// hasEffect reports whether e may fail or not end. No expression of C0 changes a variable.
func (w *cWriter) hasEffect(e ast.Expr) bool {
	effect, known := w.effects[e]
	if !known {
		op, isOp := ast.ConstructOf(e).Op()
		effect = ast.ConstructOf(e) == ast.CallExpr || isOp && ast.Div <= op && op <= ast.ShiftRight
		for _, child := range ast.AppendChildren(nil, e) {
			effect = effect || w.hasEffect(child.(ast.Expr))
		}
		w.effects[e] = effect
	}
	return effect
}
