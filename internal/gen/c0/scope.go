package c0

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

const c0MostVariables = 200 // in scope at once

// c0Variable is a variable in scope. All are initialised.
type c0Variable struct {
	name ast.Name
	typ  ast.Type
	// fixed marks a variable on which the program's ending depends.
	fixed bool
	// unread marks a variable whose last value nothing has used yet.
	unread bool
	// constant marks a variable that so far has held only value.
	constant bool
	value    int64
}

var (
	c0Names = []ast.Name{"x", "y", "z", "a", "b", "c", "d", "e", "m", "p", "q", "r", "s", "t", "u", "v", "w"}
	// Names that start like keywords, differ only in case, or mean something to an assembler or to C.
	c0OddNames = []ast.Name{"int1", "iff", "returned", "format", "_", "X", "x", "truer", "whiles", "eax", "elsewhere",
		"main_", "boolean", "do", "voided", "rsp", "asserted", "Null", "a_name_of_more_than_thirty_two_characters"}
	c0CounterNames = []ast.Name{"i", "j", "k", "n"}
)

func (b *c0Builder) visible(name ast.Name) bool {
	return slices.ContainsFunc(b.vars, func(v c0Variable) bool { return v.name == name })
}

// mostVariables is how many variables can be in scope at once.
func (g *c0Generator) mostVariables() int {
	switch {
	case !g.can(ast.VarExpr):
		return 0
	case len(g.names) > 0:
		return len(g.names)
	}
	return c0MostVariables
}

func (b *c0Builder) canDeclare() bool {
	return b.can(ast.DeclareStmt) && len(b.vars) < b.mostVariables()
}

// newName returns a name for the next variable, a preferred one if it can.
// Names go by depth, so neighbouring blocks and functions use the same ones.
func (b *c0Builder) newName(preferred ...ast.Name) ast.Name {
	depth := len(b.vars)
	if len(b.names) > 0 {
		return b.names[depth]
	}
	for _, name := range preferred {
		if !b.visible(name) {
			return name
		}
	}
	names := c0Names
	if b.oddNames {
		names = c0OddNames
	}
	if depth < len(names) {
		return names[depth]
	}
	return ast.Name("v" + strconv.Itoa(depth))
}

// find returns a variable that fits, or nil. The pointer lasts until the next declaration.
func (b *c0Builder) find(fits func(*c0Variable) bool) *c0Variable {
	start := b.src.Intn(len(b.vars))
	for i := range b.vars {
		if v := &b.vars[(start+i)%len(b.vars)]; fits(v) {
			return v
		}
	}
	return nil
}

// variable returns a variable of a type, mostly one whose value is waiting to be used, or nil.
func (b *c0Builder) variable(typ ast.Type) *c0Variable {
	if v := b.find(func(v *c0Variable) bool { return v.typ == typ && v.unread }); v != nil && b.src.Chance(60) {
		return v
	}
	return b.find(func(v *c0Variable) bool { return v.typ == typ })
}

// holding returns a variable that is thought to hold a constant that fits, or nil.
func (b *c0Builder) holding(fits func(int64) bool) *c0Variable {
	return b.find(func(v *c0Variable) bool { return v.constant && fits(v.value) })
}

func (b *c0Builder) read(v *c0Variable) ast.Expr {
	b.nodes++
	v.unread = false
	return &ast.Var{Name: v.name}
}

// c0Block is a block being written. A Declare in it gets its body when the block is closed.
type c0Block struct {
	list []ast.Stmt
	// vars and terms are how many the builder had when the block was opened.
	vars, terms int
}

func (b *c0Builder) open() *c0Block { return &c0Block{vars: len(b.vars), terms: len(b.terms)} }

// add appends a statement, whose parts have been counted already.
func (b *c0Builder) add(block *c0Block, s ast.Stmt) {
	b.nodes += 2 // itself and a Seq
	block.list = append(block.list, s)
}

func (b *c0Builder) declare(block *c0Block, v c0Variable, init ast.Expr) {
	if literal, ok := init.(*ast.Number); ok && !v.fixed {
		v.value, v.constant = literal.Value.Int64()
	}
	b.nodes++
	block.list = append(block.list, &ast.Declare{Name: v.name, Type: v.typ, Init: init})
	b.vars = append(b.vars, v)
}

// close ends the scope of block's variables and returns its statements, nested as the parser nests them.
func (b *c0Builder) close(block *c0Block) []ast.Stmt {
	b.vars, b.terms = b.vars[:block.vars], b.terms[:block.terms]
	list := block.list
	for i, s := range slices.Backward(list) {
		if d, ok := s.(*ast.Declare); ok && d.Body == nil {
			d.Body, list = ast.Sequence(list[i+1:]...), list[:i+1]
		}
	}
	return list
}

// summary returns an integer that depends on the terms and on the variables
// from first on: nearly all whose values are unused, and percent in a hundred
// of the others. It returns nil if that comes to nothing.
func (b *c0Builder) summary(first, percent int, terms ...ast.Expr) ast.Expr {
	for i := first; i < len(b.vars); i++ {
		if v := &b.vars[i]; v.unread && b.src.Chance(92) || b.src.Chance(percent) {
			if term := b.asInteger(b.read(v), v.typ); term != nil {
				terms = append(terms, term)
			}
		}
	}
	if len(terms) == 0 {
		return nil
	}
	sum := terms[0]
	for _, term := range terms[1:] {
		// An odd factor loses nothing, and keeps values that were swapped from giving the same sum.
		if len(terms) > 3 && b.canApply(ast.Mul) && b.src.Chance(40) {
			sum = b.binary(ast.Mul, sum, b.number(kit.Pick[int64](b.src, 3, 7, 31)))
		}
		sum = b.combine(sum, term)
	}
	return sum
}

// combine joins two integers by an operator that loses neither, if there is one.
func (b *c0Builder) combine(left, right ast.Expr) ast.Expr {
	op, ok := b.operator(ast.Add, ast.Add, ast.Sub, ast.BitXor)
	if !ok {
		if op, ok = b.operator(ast.Mul, ast.BitOr, ast.BitAnd); !ok {
			return left
		}
	}
	return b.binary(op, left, right)
}

// asInteger returns an integer that shows the value of e, or nil if the Config allows none.
func (b *c0Builder) asInteger(e ast.Expr, typ ast.Type) ast.Expr {
	switch {
	case typ == ast.IntType:
		return e
	case b.can(ast.CondExpr):
		return b.cond(e, b.number(int64(b.src.Between(1, 9))), b.number(0))
	}
	return nil
}
