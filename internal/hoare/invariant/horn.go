package invariant

import (
	"context"
	"maps"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
	"github.com/semprop/semprop/value"
)

// The limits on the variables of a Horn problem, and on the size of a formula in its solution.
const (
	maxHornVariables = 60
	maxHornSize      = 5000
)

// FromHorn asks the solver for invariants as the solution of Horn clauses.
// It reports whether the annotations are now complete.
func (in *Inference) FromHorn(ctx context.Context, limit time.Duration) bool {
	return in.prove(ctx, in.hornCandidates(ctx, limit)) && in.complete(ctx)
}

func (in *Inference) hornCandidates(ctx context.Context, limit time.Duration) perLoop {
	whole := assertion.Whole(in.triple)
	variables := ast.FreeVars(whole)
	if len(in.open()) == 0 || len(variables) > maxHornVariables || hasCalls(whole) || !isScalar(whole) {
		return nil
	}
	// The solution is only a source of candidates, so integers that wrap can be taken as unbounded.
	unbounded, d := *in.triple, in.triple.Program.Dialect
	d.Width = 0
	unbounded.Program = in.triple.Program.In(d)
	c := vc.Encode(&unbounded, vc.Plan{Annotations: in.annotated(in.simple), PredicateArgs: variables})
	for _, o := range c.Obligations {
		if o.Loop == nil || o.Loop.Invariant != nil || o.Kind == assertion.Decreases {
			c.Clauses = append(c.Clauses, smt.Clause{Body: o.Violation, Head: c.False})
		}
	}
	solution, candidates := in.oracle.Solver.SolveHorn(ctx, limit, c.Predicates, c.Clauses), perLoop{}
	for loop, cut := range c.Cuts {
		if definition, found := solution[cut.Predicate]; found {
			names := scope{}
			for i, param := range definition.Params {
				names[param.Head()] = assertion.Var(variables[i])
			}
			if e := names.read(definition.Body); e != nil {
				candidates[loop] = assertion.Conjuncts(e)
			}
		}
	}
	return candidates
}

// scope gives the meaning of the names in a solver's formula.
type scope map[string]ast.Expr

var hornOperators = map[string]ast.Op{"and": ast.And, "or": ast.Or, "=>": ast.Implies, "+": ast.Add, "-": ast.Sub, "*": ast.Mul,
	"=": ast.Eq, "<": ast.Lt, "<=": ast.Le, ">": ast.Gt, ">=": ast.Ge}

// read returns a solver's formula in source form, or nil if it has none.
func (s scope) read(x smt.Sexp) ast.Expr {
	switch n, isNumber := value.ParseInt(x.Atom); {
	case isNumber:
		return assertion.Number(n)
	case x.Atom == "true", x.Atom == "false":
		return assertion.Truth(x.Atom == "true")
	case len(x.List) < 2:
		return s[x.Atom]
	case x.Head() == "!":
		return s.read(x.List[1])
	case x.Head() == "let" && len(x.List) == 3:
		inner := maps.Clone(s)
		for _, binding := range x.List[1].List {
			if len(binding.List) == 2 {
				inner[binding.Head()] = s.read(binding.List[1])
			}
		}
		return inner.read(x.List[2])
	}
	args := make([]ast.Expr, len(x.List)-1)
	for i, arg := range x.List[1:] {
		if args[i] = s.read(arg); args[i] == nil || ast.Size(args[i]) > maxHornSize {
			return nil
		}
	}
	return applied(x.Head(), args)
}

func applied(operator string, args []ast.Expr) ast.Expr {
	op, isBinary := hornOperators[operator]
	switch {
	case operator == "not":
		return assertion.Not(args[0])
	case operator == "-" && len(args) == 1:
		return assertion.Linear(args[0]).Neg().Expr()
	case operator == "ite" && len(args) == 3:
		return &ast.Cond{Test: args[0], Then: args[1], Else: args[2]}
	case operator == "mod" && len(args) == 2:
		return euclideanRemainder(args[0], args[1])
	case operator == "div" && len(args) == 2:
		return assertion.Binary(assertion.Binary(args[0], ast.Sub, euclideanRemainder(args[0], args[1])), ast.Div, args[1])
	case !isBinary:
		return nil
	case op.IsComparison() && len(args) == 2 && !assertion.IsCondition(args[0]):
		return difference(&ast.Binary{Left: args[0], Right: args[1]}).Compare(op)
	}
	e := args[0]
	for _, arg := range args[1:] {
		e = assertion.Binary(e, op, arg)
	}
	return e
}

// euclideanRemainder is the solver's mod by a positive number, however the dialect rounds.
func euclideanRemainder(e, modulus ast.Expr) ast.Expr {
	return assertion.Binary(assertion.Binary(assertion.Binary(e, ast.Mod, modulus), ast.Add, modulus), ast.Mod, modulus)
}
