// Package smt builds formulas and puts them to a solver that speaks SMT-LIB.
//
// No name from a program reaches the solver: symbols are numbered here.
package smt

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/value"
)

// Sort is the type of a term.
type Sort uint8

// The sorts. An Int is a bit vector if the Builder has a width.
const (
	Int Sort = iota
	Bool
	Array // of integers, with a length that the solver knows nothing of
)

type operator uint8

const (
	opLiteral operator = iota
	opVariable
	opBound  // a variable of a quantifier
	opForall // of the variables that follow the body, which is the first argument
	opApply
	opSelect
	opStore
	opNot
	opAnd
	opOr
	opIte
	opEq
	opLt
	opAdd
	opSub
	opMul
	opDiv // the theory's own: Euclidean on integers, truncating on bit vectors
	opMod
)

// Term is a node of a formula. Equal terms of one Builder are one pointer.
type Term struct {
	id     int // greater than those of its arguments
	op     operator
	sort   Sort
	args   []*Term
	number value.Int // of a literal; 1 for true
	symbol *Symbol
	length *Term   // of an Array
	free   []*Term // the bound variables in it that no quantifier in it binds
}

// Sort returns the type of t.
func (t *Term) Sort() Sort { return t.sort }

// IsLiteral reports whether t is a number, true or false.
func (t *Term) IsLiteral() bool { return t.op == opLiteral }

// Int64 returns the number that t is, if it is a literal that fits.
func (t *Term) Int64() (int64, bool) {
	n, fits := t.number.Int64()
	return n, fits && t.IsLiteral()
}

// Compare orders terms by when they were made.
func Compare(a, b *Term) int { return cmp.Compare(a.id, b.id) }

// Symbol is an uninterpreted function.
type Symbol struct {
	name   string
	params []Sort
	result Sort
}

// Builder makes terms, folding constants as it goes.
type Builder struct {
	True, False *Term

	width    int
	rounding value.Rounding
	made     int
	nodes    map[[4]int32]*Term // by operator and arguments
	spelt    map[string]*Term   // literals and applications
	bound    []*Term
}

// NewBuilder returns a builder whose integers wrap at width bits, or are unbounded if that is 0.
func NewBuilder(width int, rounding value.Rounding) *Builder {
	b := &Builder{width: width, rounding: rounding, nodes: map[[4]int32]*Term{}, spelt: map[string]*Term{}}
	b.True = b.fresh(Term{op: opLiteral, sort: Bool, number: value.NewInt(1)})
	b.False = b.fresh(Term{op: opLiteral, sort: Bool})
	return b
}

// Size returns the number of terms made so far.
func (b *Builder) Size() int { return b.made }

func (b *Builder) fresh(t Term) *Term {
	b.made++
	t.id = b.made
	for _, arg := range t.args {
		if arg.free != nil {
			t.free = union(t.free, arg.free)
		}
		if t.sort == Array && arg.sort == Array {
			t.length = arg.length
		}
	}
	return &t
}

func shared[K comparable](b *Builder, known map[K]*Term, key K, t Term) *Term {
	found := known[key]
	if found == nil {
		found = b.fresh(t)
		known[key] = found
	}
	return found
}

func (b *Builder) node(op operator, sort Sort, args ...*Term) *Term {
	key := [4]int32{int32(op)}
	if len(args) >= len(key) {
		return b.fresh(Term{op: op, sort: sort, args: args})
	}
	for i, arg := range args {
		key[i+1] = int32(arg.id)
	}
	return shared(b, b.nodes, key, Term{op: op, sort: sort, args: args})
}

// Variable returns a new variable.
func (b *Builder) Variable(sort Sort) *Term { return b.fresh(Term{op: opVariable, sort: sort}) }

// Symbol returns a new function of integers.
func (b *Builder) Symbol(arity int, result Sort) *Symbol {
	return b.Function(slices.Repeat([]Sort{Int}, arity), result)
}

// Function returns a new function.
func (b *Builder) Function(params []Sort, result Sort) *Symbol {
	b.made++
	return &Symbol{name: "f" + strconv.Itoa(b.made), params: params, result: result}
}

// Callee returns the function of an application, and its arguments.
func (t *Term) Callee() (*Symbol, []*Term) { return t.symbol, t.args }

// Apply returns f(args).
func (b *Builder) Apply(f *Symbol, args ...*Term) *Term {
	return shared(b, b.spelt, spelling(f.name, args), Term{op: opApply, sort: f.result, args: args, symbol: f})
}

func spelling(head string, args []*Term) string {
	var text strings.Builder
	text.WriteString(head)
	for _, arg := range args {
		text.WriteString(" " + strconv.Itoa(arg.id))
	}
	return text.String()
}

// NewArray returns a new variable that is an array of a length.
func (b *Builder) NewArray(length *Term) *Term {
	return b.fresh(Term{op: opVariable, sort: Array, length: length})
}

// Length returns that of an array. Store keeps it, and Ite takes two arrays of one length.
func (t *Term) Length() *Term { return t.length }

// Select returns array[index]. It means nothing if the index is out of range.
func (b *Builder) Select(array, index *Term) *Term { return b.node(opSelect, Int, array, index) }

// Store returns an array with one element changed.
func (b *Builder) Store(array, index, element *Term) *Term {
	return b.node(opStore, Array, array, index, element)
}

// Truth returns true or false.
func (b *Builder) Truth(holds bool) *Term {
	if holds {
		return b.True
	}
	return b.False
}

// Not returns the negation of p.
func (b *Builder) Not(p *Term) *Term {
	switch p.op {
	case opLiteral:
		return b.Truth(p == b.False)
	case opNot:
		return p.args[0]
	}
	return b.node(opNot, Bool, p)
}

// And returns the conjunction of the parts.
func (b *Builder) And(parts ...*Term) *Term { return b.connect(opAnd, b.True, b.False, parts) }

// Or returns the disjunction of the parts.
func (b *Builder) Or(parts ...*Term) *Term { return b.connect(opOr, b.False, b.True, parts) }

// Implies returns "if p then q".
func (b *Builder) Implies(p, q *Term) *Term { return b.Or(b.Not(p), q) }

func (b *Builder) connect(op operator, neutral, decisive *Term, parts []*Term) *Term {
	var few [4]*Term // most calls keep one part, and so need not allocate
	kept := few[:0]
	for _, part := range parts {
		if part == decisive {
			return decisive
		}
		if part != neutral {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return b.node(op, Bool, slices.Clone(kept)...)
}

// Ite returns "if test then yes else no".
func (b *Builder) Ite(test, yes, no *Term) *Term {
	switch {
	case test == b.True, yes == no:
		return yes
	case test == b.False:
		return no
	case yes.sort == Int:
		// With the common part outside, a run of ifs is a sum, and the solver need not try each path.
		if base, yesRest, noRest := b.commonBase(yes, no); base != nil {
			return b.Add(base, b.node(opIte, Int, test, yesRest, noRest))
		}
	}
	return b.node(opIte, yes.sort, test, yes, no)
}

// MayBe reports whether t is u, or a choice that has u among its first few arms.
func (t *Term) MayBe(u *Term) bool {
	const most = 16
	arms := []*Term{t}
	for i := 0; i < len(arms) && i < most; i++ {
		if arms[i].op == opIte {
			arms = append(arms, arms[i].args[1:]...)
		}
	}
	return slices.Contains(arms, u)
}

// commonBase writes x and y as base + xRest and base + yRest, if their form shows how.
func (b *Builder) commonBase(x, y *Term) (base, xRest, yRest *Term) {
	switch {
	case x.op == opAdd && x.args[0] == y:
		return y, x.args[1], b.Int(0)
	case y.op == opAdd && y.args[0] == x:
		return x, b.Int(0), y.args[1]
	case x.op == opAdd && y.op == opAdd && x.args[0] == y.args[0]:
		return x.args[0], x.args[1], y.args[1]
	}
	return nil, nil, nil
}

// Eq returns x = y, for two terms of one sort.
func (b *Builder) Eq(x, y *Term) *Term {
	if x == y || x.IsLiteral() && y.IsLiteral() {
		return b.Truth(x == y)
	}
	return b.node(opEq, Bool, x, y)
}
