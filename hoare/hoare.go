// Package hoare tests and proves Hoare triples over imp, and computes weakest preconditions.
//
// A triple comes from syntax.Parser.ParseTriple. Its runs may start from any values of its
// variables that meet the precondition. One refutes the triple if it raises an error, fails
// an assertion or a loop's invariant, or ends outside the postcondition.
package hoare

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/prover"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/reports"
)

// Options are the settings of one call. The zero value is ready to use.
type Options struct {
	// Total also requires runs to end, and variants to decrease.
	Total bool
	// Seed chooses the states that are tested. Each seed, 0 included, always gives the same ones.
	Seed uint64
	// Cases is the number of inputs to try, 2,000 if it is 0. Fuel bounds the
	// loop iterations and calls of one run, at 2,000,000 if it is 0.
	Cases, Fuel int

	// Solver is "z3" or "cvc5", and z3 if it is empty. It and the fields after it are for Prove.
	Solver string
	// Timeout is the time that the solver has in all, 20 seconds if it is 0.
	Timeout time.Duration
	// Bound is how many iterations of each loop are searched for a failing run, 32 if it is 0.
	Bound int
	// Outline asks for the proof outline, as the report's Outline.
	Outline bool
}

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
// one execution of a loop making more than laps iterations. It does not use t's
// precondition or its loops' annotations.
//
// It is an error if the program calls unknown(), or if the result would exceed 100,000 nodes.
func WeakestPrecondition(t *ast.Triple, laps int) (ast.Expr, error) {
	if err := check(t, Options{}); err != nil {
		return nil, err
	}
	if laps < 0 {
		return nil, errors.New("the number of iterations cannot be negative")
	}
	calculus := assertion.Calculus{Dialect: t.Program.Dialect, Laps: laps, MaxSize: maxPreconditionSize}
	return calculus.WP(t.Program.Body.(ast.Stmt), t.Post)
}
