// Package static refuses the programs that have no meaning: those that use a
// construct their language lacks, a name out of scope, or a value of the wrong type.
package static

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static/c0"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// Check returns the first fault in p as a *source.Error, or nil. It takes any tree.
func Check(p *ast.Program) error {
	lang := p.Dialect.Lang
	switch feature.FamilyOf(lang) {
	case feature.C:
		return c0.Check(p)
	case feature.ML:
		return infer.Check(p)
	}
	body, isStmt := p.Body.(ast.Stmt)
	if !isStmt {
		return source.Errorf(p.Body.Position(), "a program of %s is a statement", lang)
	}
	c := checker{dialect: p.Dialect, allowed: lang.Constructs(), root: body}
	c.stmt(body)
	return c.finish()
}

// A checker checks imp and the languages built on it.
type checker struct {
	dialect ast.Dialect
	allowed ast.Constructs
	root    ast.Stmt
	fault   *source.Error

	variables scope[variable]
	procs     scope[*signature]
	procDepth int
	// everyProc is filled in when dynamic scope first needs it.
	everyProc map[shape]*ast.Proc
	// compared are the comparisons whose operands' type was not yet known.
	compared []comparison

	// functions is nil outside a triple.
	functions map[ast.Name]*signature
	// within names the part of a triple being checked, if that is not a statement.
	within string
	closed bool // every variable must be declared
}

func (c *checker) failf(at ast.Node, format string, args ...any) {
	if c.fault == nil {
		c.fault = source.Errorf(at.Position(), format, args...)
	}
}

func (c *checker) finish() error {
	for _, pending := range c.compared {
		c.comparable(pending.at, pending.operands)
	}
	if c.fault != nil {
		return c.fault
	}
	return nil
}

// has reports whether the language has a construct, and refuses n if not.
func (c *checker) has(n ast.Node, construct ast.Construct) bool {
	if c.allowed.Has(construct) {
		return c.fault == nil
	}
	var others []string
	for _, lang := range ast.Langs() {
		if lang.Has(construct) {
			others = append(others, lang.String())
		}
	}
	if tripleConstructs.Has(construct) {
		others = append(others, "Hoare triples")
	}
	c.failf(n, "%s has no %s: that is in %s", c.dialect.Lang, describe(construct), strings.Join(others, ", "))
	return false
}

func describe(construct ast.Construct) string {
	if op, isOp := construct.Op(); isOp {
		if op == ast.Deref {
			return "dereferencing"
		}
		return `"` + op.String() + `"`
	}
	switch construct {
	case ast.DeclareStmt:
		return `"var"`
	case ast.DefineStmt:
		return `"let"`
	case ast.StoreStmt:
		return `references to store in, as "+:=" and "++" do`
	case ast.IncrementExpr:
		return `"++"`
	case ast.CallExpr:
		return "calls"
	case ast.CondExpr:
		return "conditional expressions"
	case ast.AssignStmt:
		return "variables to assign to"
	}
	return `"` + construct.String() + `"`
}

// A scope maps names to what they stand for. The zero scope is empty.
type scope[T any] struct {
	bound map[ast.Name]T
	undo  []shadowed[T]
}

type shadowed[T any] struct {
	name     ast.Name
	old      T
	wasBound bool
}

func (s *scope[T]) bind(name ast.Name, meaning T) {
	if s.bound == nil {
		s.bound = map[ast.Name]T{}
	}
	old, wasBound := s.bound[name]
	s.undo = append(s.undo, shadowed[T]{name, old, wasBound})
	s.bound[name] = meaning
}

func (s *scope[T]) mark() int { return len(s.undo) }

// leave undoes the bindings made since a mark.
func (s *scope[T]) leave(mark int) {
	for ; len(s.undo) > mark; s.undo = s.undo[:len(s.undo)-1] {
		if last := s.undo[len(s.undo)-1]; last.wasBound {
			s.bound[last.name] = last.old
		} else {
			delete(s.bound, last.name)
		}
	}
}
