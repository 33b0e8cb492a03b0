package smt

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

var (
	integerNames = [...]string{opNot: "not", opAnd: "and", opOr: "or", opIte: "ite", opEq: "=",
		opLt: "<", opAdd: "+", opSub: "-", opMul: "*", opDiv: "div", opMod: "mod"}
	vectorNames = [...]string{opNot: "not", opAnd: "and", opOr: "or", opIte: "ite", opEq: "=",
		opLt: "bvslt", opAdd: "bvadd", opSub: "bvsub", opMul: "bvmul", opDiv: "bvsdiv", opMod: "bvsrem"}
)

// A term nested deeper than this gets a name, as does one that is used twice.
const maxInlineDepth = 32

// script writes some terms in SMT-LIB, in space linear in their graph.
type script struct {
	strings.Builder
	width int
	terms []*Term // all that the roots reach, arguments first
	named map[*Term]bool
}

func newScript(width int, roots ...*Term) *script {
	s := &script{width: width, named: map[*Term]bool{}}
	uses := map[*Term]int{}
	for pending := slices.Clone(roots); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if uses[t]++; uses[t] == 1 {
			s.terms, pending = append(s.terms, t), append(pending, t.args...)
		}
	}
	slices.SortFunc(s.terms, func(a, b *Term) int { return cmp.Compare(a.id, b.id) })
	depths := map[*Term]int{}
	for _, t := range s.terms {
		depth := 0
		for _, arg := range t.args {
			depth = max(depth, depths[arg]+1)
		}
		if depth > 0 && uses[t] > 1 || depth > maxInlineDepth {
			s.named[t] = true
		} else {
			depths[t] = depth
		}
	}
	return s
}

func (s *script) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

// isNonlinear reports whether the script multiplies or divides unbounded variables.
func (s *script) isNonlinear() bool {
	return s.width == 0 && slices.ContainsFunc(s.terms, func(t *Term) bool {
		return t.op >= opMul && !t.args[1].IsLiteral() && (t.op != opMul || !t.args[0].IsLiteral())
	})
}

func (s *script) sortName(sort Sort) string {
	switch {
	case sort == Bool:
		return "Bool"
	case s.width == 0:
		return "Int"
	}
	return "(_ BitVec " + strconv.Itoa(s.width) + ")"
}

func (s *script) declareSymbol(f *Symbol) {
	s.printf("(declare-fun %s (%s) %s)\n", f.name, strings.Repeat(s.sortName(Int)+" ", f.arity), s.sortName(f.result))
}

// declare introduces every variable, function and named term.
func (s *script) declare() {
	declared := map[*Symbol]bool{}
	for _, t := range s.terms {
		if t.op == opApply && !declared[t.symbol] {
			declared[t.symbol] = true
			s.declareSymbol(t.symbol)
		}
		if t.op == opVariable || s.named[t] {
			s.printf("(declare-const t%d %s)\n", t.id, s.sortName(t.sort))
		}
		if s.named[t] {
			s.printf("(assert (= t%d ", t.id)
			s.spell(t)
			s.WriteString("))\n")
		}
	}
}

// quantified writes a clause with all its variables bound.
func (s *script) quantified(c Clause) {
	s.WriteString("(forall ((unused Int)")
	for _, t := range s.terms {
		if t.op == opVariable {
			s.printf(" (t%d %s)", t.id, s.sortName(t.sort))
		}
	}
	s.WriteString(") ")
	for _, t := range s.terms {
		if s.named[t] {
			s.printf("(let ((t%d ", t.id)
			s.spell(t)
			s.WriteString(")) ")
		}
	}
	s.WriteString("(=> ")
	s.refer(c.Body)
	s.WriteString(" ")
	s.refer(c.Head)
	s.WriteString(strings.Repeat(")", len(s.named)+2))
}

func (s *script) refer(t *Term) {
	if t.op == opVariable || s.named[t] {
		s.WriteString("t" + strconv.Itoa(t.id))
		return
	}
	s.spell(t)
}

func (s *script) spell(t *Term) {
	switch {
	case t.op == opLiteral:
		s.literal(t)
		return
	case t.op == opApply && len(t.args) == 0:
		s.WriteString(t.symbol.name)
		return
	case t.op == opApply:
		s.WriteString("(" + t.symbol.name)
	case s.width == 0:
		s.WriteString("(" + integerNames[t.op])
	default:
		s.WriteString("(" + vectorNames[t.op])
	}
	for _, arg := range t.args {
		s.WriteString(" ")
		s.refer(arg)
	}
	s.WriteString(")")
}

func (s *script) literal(t *Term) {
	switch word, _ := t.number.Int64(); {
	case t.sort == Bool:
		s.WriteString(strconv.FormatBool(word != 0))
	case s.width != 0:
		s.printf("(_ bv%d %d)", uint64(word)&(math.MaxUint64>>(64-s.width)), s.width)
	case t.number.Sign() < 0:
		s.WriteString("(- " + t.number.Neg().String() + ")")
	default:
		s.WriteString(t.number.String())
	}
}
