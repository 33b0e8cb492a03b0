// Package hoare tests and proves Hoare triples over imp, and computes weakest preconditions.
//
// A triple comes from syntax.Parser.ParseTriple. Its runs may start from any values of its
// variables that meet the precondition. One refutes the triple if it raises an error, fails
// an assertion or a loop's invariant, or ends outside the postcondition.
//
// This package checks its arguments. The work is done under internal/hoare:
//
//	logic      the rules of Hoare logic as a textbook gives them, in rules.go
//	assertion  assertions, and weakest preconditions in wp.go
//	tester     runs a triple, and searches for inputs that refute it
//	vc         the rules that Prove relies on: a triple becomes verification conditions
//	smt        formulas, and the solver's process
//	invariant  proposes the invariants and variants that a triple lacks
//	prover     joins these into Test and Prove, and writes the report
package hoare

import (
	"context"
	"errors"
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/prover"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
)

// Options are the settings of one call. The zero value is ready to use.
//
//	Total   bool           also requires runs to end, and variants to decrease
//	Seed    uint64         chooses the states that are tested; each seed, 0 included, always gives the same ones
//	Cases   int            the inputs to try; 2,000 if it is 0
//	Fuel    int            the most loop iterations and calls of one run; 2,000,000 if it is 0
//
// These are for Prove:
//
//	Solver  string         "z3" or "cvc5"; z3 if it is empty
//	Timeout time.Duration  the time that the solver has in all; 20 seconds if it is 0
//	Bound   int            the iterations of each loop that are searched for a failing run; 32 if it is 0
//	Outline bool           asks for the proof outline, as the report's Outline
type Options prover.Options

// Test runs a triple from many states that meet its precondition. The verdict is passed, refuted
// with a shrunk state, or inconclusive. The error is for a malformed triple or option.
func Test(ctx context.Context, t *ast.Triple, o Options) (*reports.Report, error) {
	if err := check(t, o); err != nil {
		return nil, err
	}
	return prover.Test(ctx, t, prover.Options(o)), nil
}

// Prove proves a triple with an SMT solver, inferring the invariants and variants
// that it lacks. The verdict is proved, refuted by a run, or inconclusive with a
// cause. The error is for a malformed triple or option, or a solver that is not on the PATH.
func Prove(ctx context.Context, t *ast.Triple, o Options) (*reports.Report, error) {
	if err := check(t, o); err != nil {
		return nil, err
	}
	return prover.Prove(ctx, t, prover.Options(o))
}

func check(t *ast.Triple, o Options) error {
	switch {
	case t == nil || t.Pre == nil || t.Program == nil || t.Program.Body == nil || t.Post == nil:
		return errors.New("a triple needs a precondition, a program and a postcondition")
	case o.Cases < 0 || o.Fuel < 0 || o.Timeout < 0 || o.Bound < 0:
		return errors.New("the options Cases, Fuel, Timeout and Bound cannot be negative")
	case o.Bound > prover.MaxBound:
		return fmt.Errorf("the bound must be at most %d, not %d", prover.MaxBound, o.Bound)
	}
	parts := []ast.Node{t.Pre, t.Program.Body, t.Post}
	for _, f := range t.Functions {
		if f == nil {
			return errors.New("a function of the triple is nil")
		}
		parts = append(parts, f.Body)
	}
	if err := errors.Join(static.CheckDialect(t.Program.Dialect), static.CheckWhole(parts...)); err != nil {
		return err
	}
	return static.CheckTriple(t)
}

// A weakest precondition can double at each statement. Past this many nodes, it is an error.
const maxPreconditionSize = 100_000

// WeakestPrecondition returns an assertion that holds in just those states from
// which the program of t ends in its postcondition, without an error and without
// one execution of a loop making more than so many iterations. It does not use t's
// precondition or its loops' annotations.
//
// It is an error if the program calls unknown(), if it changes an array that the postcondition
// passes to a function, or if the result would exceed 100,000 nodes.
func WeakestPrecondition(t *ast.Triple, iterations int) (ast.Expr, error) {
	if err := check(t, Options{}); err != nil {
		return nil, err
	}
	if iterations < 0 {
		return nil, errors.New("the number of iterations cannot be negative")
	}
	calculus := assertion.Calculus{Dialect: t.Program.Dialect, Iterations: iterations, MaxSize: maxPreconditionSize}
	return calculus.WP(t.Program.Body.(ast.Stmt), t.Post)
}
