package cli

import (
	"errors"
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/internal/syntax/static"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/syntax"
)

// assumption returns the conjunction of the conditions given with --assume, or nil if there are none.
func assumption(d ast.Dialect, texts []string) (ast.Expr, error) {
	if len(texts) == 0 {
		return nil, nil
	}
	if !d.Lang.HasGlobals() {
		return nil, fmt.Errorf("--assume is about the starting state, which a program of %s does not have", d.Lang)
	}
	d.Lang = ast.Imp
	var conditions []ast.Expr
	for _, text := range texts {
		condition, err := parseCondition(d, text)
		if fault, ok := errors.AsType[*source.Error](err); ok {
			return nil, &syntax.Error{File: "--assume", Pos: fault.At, Cause: fault.Cause, Line: source.Line(text, int(fault.At.Line))}
		} else if err != nil {
			return nil, fmt.Errorf("--assume: %w", err)
		}
		conditions = append(conditions, assertion.Condition(condition))
	}
	return assertion.And(conditions...), nil
}

func parseCondition(d ast.Dialect, text string) (ast.Expr, error) {
	t, err := while.ParseAssertion(d, text, nil)
	if err == nil {
		err = static.CheckTriple(t)
	}
	if err != nil {
		return nil, err
	}
	for n := range ast.All(t.Pre) {
		switch n.(type) {
		case *ast.Unknown, *ast.Old, *ast.Index, *ast.Length:
			return nil, &source.Error{At: n.Position(), Cause: "an assumption is about the integer variables of the starting state alone"}
		}
	}
	return t.Pre, nil
}
