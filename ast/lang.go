package ast

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Lang is a language.
type Lang uint8

// The languages.
const (
	Imp      Lang = iota // While over integers
	ImpE                 // Imp with exceptions, where unset variables are errors
	ProcLang             // Imp with exceptions, procedures and blocks
	RefLang              // constants, explicit references and procedures
	ParLang              // Imp with parallel composition
	C0L1                 // straight-line C0
	C0L2                 // C0 with control flow
	C0L3                 // C0 with functions
	ML                   // a subset of OCaml
	C0L4                 // C0 with pointers, arrays and structs
	Script               // the common core of JavaScript, Lua, Python and Go

	langCount
)

var (
	arithmetic = Constructs{}.With(NumberExpr, NegativeNumber, VarExpr).withOps(Neg, Add, Sub, Mul, Div, Mod)
	logic      = arithmetic.With(BoolExpr).withOps(Not, Eq, Ne, Lt, Le, Gt, Ge, And, Or)
	control    = logic.With(SkipStmt, SeqStmt, IfStmt, WhileStmt)
	imp        = control.With(AssignStmt, IntGuard)
	c0Control  = control.With(AssignStmt, DeclareStmt, ReturnStmt, DiscardStmt, CondExpr).
			withOps(Complement, ShiftLeft, ShiftRight, BitAnd, BitOr, BitXor)
	c0Functions = c0Control.With(ProcsStmt, CallExpr, AssertStmt)
)

var langs = [langCount]struct {
	name       string
	endings    []string
	constructs Constructs
}{
	Imp:      {"imp", []string{".imp", ".while"}, imp},
	ImpE:     {"impe", []string{".impe"}, imp.With(ThrowStmt, TryStmt)},
	ProcLang: {"proc", []string{".proc"}, imp.With(ThrowStmt, TryStmt, DeclareStmt, ProcsStmt, CallExpr, ReferenceParam)},
	RefLang: {"ref", []string{".ref"},
		control.With(DefineStmt, StoreStmt, IncrementExpr, ProcsStmt, CallExpr, ReferenceParam).withOps(NewRef, Deref)},
	ParLang: {"par", []string{".par"}, imp.With(ParStmt)},
	C0L1:    {"c0-l1", []string{".l1"}, arithmetic.With(SkipStmt, SeqStmt, AssignStmt, DeclareStmt, ReturnStmt)},
	C0L2:    {"c0-l2", []string{".l2"}, c0Control},
	C0L3:    {"c0-l3", []string{".l3"}, c0Functions},
	C0L4: {"c0-l4", []string{".l4", ".c0"}, c0Functions.
		With(NullExpr, AllocExpr, AllocArrayExpr, PointeeExpr, IndexExpr, FieldExpr, UpdateStmt)},
	ML: {"ml", []string{".ml"}, logic.
		With(CondExpr, UnitExpr, NilExpr, FunExpr, ApplyExpr, LetExpr, LetRecExpr, MatchExpr, ThenExpr).
		With(LetExceptionExpr, RaiseExpr, HandleExpr).
		withOps(NewRef, Deref, SetRef, Head, Tail, Cons, Pair, Fst, Snd)},
	Script: {"script", []string{".script"}, control.
		With(AssignStmt, DeclareStmt, ReturnStmt, DiscardStmt, CondExpr, ThenExpr, IndexExpr, FieldExpr, UpdateStmt).
		With(LambdaExpr, InvokeExpr, TupleExpr, ArrayLiteralExpr, RecordLiteralExpr, LengthExpr, InlineAssignExpr, IncDecExpr).
		With(PrintStmt, FuncsStmt, DeclareEachStmt, AssignEachStmt, ForStmt, BreakStmt, ContinueStmt, SwitchStmt).
		With(ThrowValueStmt, CatchStmt, FinallyStmt, OpenOrder, LoopCapture, RepeatedTarget)},
}

// Langs returns every language.
func Langs() []Lang {
	all := make([]Lang, langCount)
	for l := range langCount {
		all[l] = l
	}
	return all
}

// ParseLang returns the language of a name such as "imp" or "c0-l2".
func ParseLang(name string) (Lang, error) {
	var names []string
	for l := range langCount {
		if strings.EqualFold(l.String(), name) {
			return l, nil
		}
		names = append(names, l.String())
	}
	return 0, fmt.Errorf("unknown language %q: the languages are %s", name, strings.Join(names, ", "))
}

// LangOfFile returns the language that the ending of a file's name stands for.
func LangOfFile(path string) (Lang, bool) {
	ending := strings.ToLower(filepath.Ext(path))
	for l := range langCount {
		if slices.Contains(langs[l].endings, ending) {
			return l, true
		}
	}
	return 0, false
}

// String returns the name of l.
func (l Lang) String() string { return langs[l].name }

// Ending returns the usual ending of l's files, with its dot.
func (l Lang) Ending() string { return langs[l].endings[0] }

// Constructs returns what a program of l may use. The Procs and the call of
// main that wrap every C0 program are not counted.
func (l Lang) Constructs() Constructs { return langs[l].constructs }

// Has reports whether a program of l may use c.
func (l Lang) Has(c Construct) bool { return langs[l].constructs.Has(c) }

// IsC0 reports whether l is a level of C0.
func (l Lang) IsC0() bool { return C0L1 <= l && l <= C0L3 || l == C0L4 }

// HasGlobals reports whether l's programs use variables that they do not
// declare, and so run from a starting state.
func (l Lang) HasGlobals() bool { return l == Imp || l == ImpE || l == ProcLang || l == ParLang }
