// Package termview lets the check of type safety see the terms of a small-step
// run, which the public API of smallstep only prints.
package termview

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/value"
)

// Start returns the first configuration of an ml program. Package smallstep sets it when it is loaded.
var Start func(*ast.Program, eval.Options) Run

// Run is a small-step run that can be looked at between steps.
type Run interface {
	Final() bool
	Step() string
	Outcome() value.Outcome
	// View reports false if the configuration takes more than maxNodes nodes,
	// as substitution soon can, or if the run was cut short.
	View(maxNodes int) (View, bool)
}

// View is a configuration of ml as source terms, with every substitution carried out.
type View struct {
	// Term is closed but for the names of locations and exceptions. An argument
	// passed by name stands where its parameter did.
	Term ast.Expr
	// Store has the locations that Term can reach.
	Store []Location
	// Exceptions are the declared exceptions that Term and Store mention.
	Exceptions []ast.Name
	// Wrong reports that Term is raising the error "type".
	Wrong bool
}

// Location is a reference. Its name, such as ℓ#1, is the same at every step and is one that no program can use.
type Location struct {
	Name    ast.Name
	Content ast.Expr
}
