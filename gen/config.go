package gen

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/value"
)

// Case is a program with the state that it starts from.
// The state is empty unless the language has globals.
type Case struct {
	Program *ast.Program
	State   value.State
}

// DefaultSize is the mean number of nodes aimed at when a Config gives none.
const DefaultSize = 26

// Config says what to generate. The zero value asks for all of imp.
type Config struct {
	Dialect ast.Dialect
	// Size is the mean number of nodes to aim at.
	Size int
	// Without holds the constructs to leave out. Without NegativeNumber, starting
	// values are not negative either. If no statement is left, programs are "skip".
	Without ast.Constructs
	// Names, if not empty, are the only names that variables get. The first 64 are used.
	Names []ast.Name
	// Width, if not 0, keeps literals and starting values within this many bits of two's complement.
	Width int
}
