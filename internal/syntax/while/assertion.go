package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// ParseAssertion reads a text that is one assertion, as the precondition of a triple that does nothing. Warn may be nil.
func ParseAssertion(d ast.Dialect, text string, warn func(*source.Error)) (_ *ast.Triple, err error) {
	defer source.Catch(&err)
	p := newParser(d, text, warn, true)
	t := &ast.Triple{Pre: p.assertion(), Program: &ast.Program{Dialect: d, Body: &ast.Skip{}}, Post: &ast.Bool{Value: true}}
	if p.tok.kind != endOfText {
		p.expected("the end of the condition")
	}
	return p.finished(t), nil
}
