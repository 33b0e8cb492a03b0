package smt

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

var (
	integerNames = [...]string{opSelect: "select", opStore: "store", opNot: "not", opAnd: "and", opOr: "or", opIte: "ite", opEq: "=",
		opLt: "<", opAdd: "+", opSub: "-", opMul: "*", opDiv: "div", opMod: "mod"}
	vectorNames = [...]string{opSelect: "select", opStore: "store", opNot: "not", opAnd: "and", opOr: "or", opIte: "ite", opEq: "=",
		opLt: "bvslt", opAdd: "bvadd", opSub: "bvsub", opMul: "bvmul", opDiv: "bvsdiv", opMod: "bvsrem"}
)

// A term nested deeper than this gets a name, as does one that is used twice.
const maxInlineDepth = 32

// script writes some terms in SMT-LIB, in space linear in their graph.
type script struct {
	strings.Builder
	width int
	// Unless it is exact, a script has a Boolean variable in place of each quantifier.
	exact bool
	terms []*Term // all that the roots reach, arguments first
	named map[*Term]bool
}

func newScript(width int, exact bool, roots ...*Term) *script {
	s := &script{width: width, exact: exact, named: map[*Term]bool{}}
	uses := map[*Term]int{}
	for pending := slices.Clone(roots); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if uses[t]++; uses[t] == 1 {
			s.terms, pending = append(s.terms, t), append(pending, s.parts(t)...)
		}
	}
	slices.SortFunc(s.terms, Compare)
	depths := map[*Term]int{}
	for _, t := range s.terms {
		depth := 0
		for _, arg := range s.parts(t) {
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

// isVariable reports whether t is written as a name that nothing defines.
func (s *script) isVariable(t *Term) bool { return t.op == opVariable || t.op == opForall && !s.exact }

func (s *script) parts(t *Term) []*Term {
	if s.isVariable(t) {
		return nil
	}
	return t.args
}

func (s *script) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

func (s *script) has(kind func(*Term) bool) bool { return slices.ContainsFunc(s.terms, kind) }

// isNonlinear reports whether t multiplies or divides variables.
func (t *Term) isNonlinear() bool {
	return t.op >= opMul && !t.args[1].IsLiteral() && (t.op != opMul || !t.args[0].IsLiteral())
}

func (s *script) sortName(sort Sort) string {
	switch {
	case sort == Bool:
		return "Bool"
	case sort == Array:
		return "(Array " + s.sortName(Int) + " " + s.sortName(Int) + ")"
	case s.width == 0:
		return "Int"
	}
	return "(_ BitVec " + strconv.Itoa(s.width) + ")"
}

func (s *script) declareSymbol(f *Symbol) {
	s.printf("(declare-fun %s (", f.name)
	for _, sort := range f.params {
		s.printf("%s ", s.sortName(sort))
	}
	s.printf(") %s)\n", s.sortName(f.result))
}

// sorted returns a list of variables, each with its sort.
func (s *script) sorted(variables []*Term) string {
	texts := make([]string, len(variables))
	for i, v := range variables {
		texts[i] = fmt.Sprintf("(t%d %s)", v.id, s.sortName(v.sort))
	}
	return "(" + strings.Join(texts, " ") + ")"
}

// declare introduces every variable, function and named term.
func (s *script) declare() {
	declared := map[*Symbol]bool{}
	for _, t := range s.terms {
		if t.op == opApply && !declared[t.symbol] {
			declared[t.symbol] = true
			s.declareSymbol(t.symbol)
		}
		switch {
		case s.isVariable(t):
			s.printf("(declare-const t%d %s)\n", t.id, s.sortName(t.sort))
		case s.named[t] && s.exact: // a term under a quantifier is no constant, but a function of what is bound
			s.printf("(define-fun t%d %s %s %s)\n", t.id, s.sorted(t.free), s.sortName(t.sort), s.spell(t))
		case s.named[t]:
			s.printf("(declare-const t%d %s)\n(assert (= t%[1]d %[3]s))\n", t.id, s.sortName(t.sort), s.spell(t))
		}
	}
}

// quantified returns a clause with all its variables bound.
func quantified(c Clause) string {
	s := newScript(0, false, c.Body, c.Head)
	var variables strings.Builder
	for _, t := range s.terms {
		if s.isVariable(t) {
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
		switch {
		case s.named[t] && t.free != nil:
			texts[i] = "(t" + strconv.Itoa(t.id) + " " + s.refer(t.free...) + ")"
		case s.named[t], s.isVariable(t), t.op == opBound:
			texts[i] = "t" + strconv.Itoa(t.id)
		default:
			texts[i] = s.spell(t)
		}
	}
	return strings.Join(texts, " ")
}

func (s *script) spell(t *Term) string {
	switch {
	case t.op == opLiteral:
		return s.literal(t)
	case t.op == opForall:
		return "(forall " + s.sorted(t.args[1:]) + " " + s.refer(t.args[0]) + ")"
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
