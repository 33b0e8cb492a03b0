package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/syntax"
)

// assumption returns the conjunction of the conditions given with --assume.
func assumption(d ast.Dialect, texts []string) (all assertion.Assumption, err error) {
	if len(texts) > 0 && !d.Lang.HasGlobals() {
		return all, fmt.Errorf("--assume is about the starting state, which a program of %s does not have", d.Lang)
	}
	d.Lang = ast.Imp
	for _, text := range texts {
		t, err := parseCondition(d, text)
		if fault, ok := errors.AsType[*source.Error](err); ok {
			return all, &syntax.Error{File: "--assume", Pos: fault.At, Cause: fault.Cause, Line: source.Line(text, int(fault.At.Line))}
		} else if err != nil {
			return all, fmt.Errorf("--assume: %w", err)
		}
		all.Test = assertion.And(all.Expr(), assertion.Condition(t.Pre))
		for _, f := range t.Functions {
			if !slices.Contains(all.Functions, f) {
				all.Functions = append(all.Functions, f)
			}
		}
	}
	return all, nil
}

func parseCondition(d ast.Dialect, text string) (*ast.Triple, error) {
	t, err := while.ParseAssertion(d, text, nil)
	if err != nil {
		return nil, err
	}
	for n := range ast.All(t.Pre) {
		switch n.(type) {
		case *ast.Unknown, *ast.Old, *ast.Index, *ast.Length:
			return nil, &source.Error{At: n.Position(), Cause: "an assumption is about the integer variables of the starting state alone"}
		}
	}
	return t, static.CheckTriple(t)
}
