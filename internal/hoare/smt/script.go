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
			s.printf("(assert (= t%d %s))\n", t.id, s.spell(t))
		}
	}
}

// quantified returns a clause with all its variables bound.
func quantified(c Clause) string {
	s := newScript(0, c.Body, c.Head)
	var variables strings.Builder
	for _, t := range s.terms {
		if t.op == opVariable {
			fmt.Fprintf(&variables, " (t%d %s)", t.id, s.sortName(t.sort))
		} else if s.named[t] {
			s.printf("(let ((t%d %s)) ", t.id, s.spell(t))
		}
	}
	s.printf("(=> %s)%s", s.refer(c.Body, c.Head), strings.Repeat(")", len(s.named)))
	return fmt.Sprintf("(forall ((unused Int)%s) %s)", &variables, s)
}

// refer returns terms, by their names where they have them.
func (s *script) refer(terms ...*Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		if t.op == opVariable || s.named[t] {
			texts[i] = "t" + strconv.Itoa(t.id)
		} else {
			texts[i] = s.spell(t)
		}
	}
	return strings.Join(texts, " ")
}

func (s *script) spell(t *Term) string {
	switch {
	case t.op == opLiteral:
		return s.literal(t)
	case t.op == opApply && len(t.args) == 0:
		return t.symbol.name
	case t.op == opApply:
		return "(" + t.symbol.name + " " + s.refer(t.args...) + ")"
	case s.width == 0:
		return "(" + integerNames[t.op] + " " + s.refer(t.args...) + ")"
	}
	return "(" + vectorNames[t.op] + " " + s.refer(t.args...) + ")"
}

func (s *script) literal(t *Term) string {
	switch word, _ := t.number.Int64(); {
	case t.sort == Bool:
		return strconv.FormatBool(word != 0)
	case s.width != 0:
		return fmt.Sprintf("(_ bv%d %d)", uint64(word)&(math.MaxUint64>>(64-s.width)), s.width)
	case t.number.Sign() < 0:
		return "(- " + t.number.Neg().String() + ")"
	}
	return t.number.String()
}
