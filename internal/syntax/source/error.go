// Package source reads files as people save them, and places errors in them.
package source

import (
	"fmt"

	"github.com/semprop/semprop/ast"
)

// The limits on source text. Past one, a file is refused.
const (
	// MaxBytes is the size of a file.
	MaxBytes = 16 << 20
	// MaxNesting is the depth of a tree, not counting the steps along a sequence or a list.
	MaxNesting = 10_000
	// MaxSequence is the number of statements, declarations or list items that follow one another.
	MaxSequence = 250_000
	// MaxDigits is the length of 2^(2^20), past which no semantics computes.
	MaxDigits = 315_653
)

// Error is a fault at a place in a text whose name the finder does not know.
type Error struct {
	At    ast.Pos
	Cause string
	// PastLimit says that the text may well be valid, but is past MaxNesting or MaxSequence.
	PastLimit bool
}

// Errorf returns an *Error.
func Errorf(at ast.Pos, format string, args ...any) *Error {
	return &Error{At: at, Cause: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string { return e.At.Place() + ": " + e.Cause }

// Fail abandons a parse or a check, with an error for Catch.
func Fail(at ast.Pos, format string, args ...any) { panic(Errorf(at, format, args...)) }

// Catch is deferred by a parser. It stores in err the *Error that the parser panicked with. Other panics go on.
func Catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		panic(fault)
	}
}
