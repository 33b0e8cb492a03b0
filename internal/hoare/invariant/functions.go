package invariant

import (
	"context"
	"math"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/hoare/vc"
)

// Domains shows that the recursive functions that a triple uses return: for all
// arguments, or else for those that are not negative, or positive. If it
// cannot, it gives the function that it failed on.
func Domains(ctx context.Context, t *ast.Triple, oracle vc.Oracle) (vc.Domains, *ast.Function) {
	domains := vc.Domains{}
	for _, group := range recursiveGroups(t) {
		if !findDomains(ctx, t, oracle, group, domains) {
			return nil, group[0]
		}
	}
	return domains, nil
}

// findDomains adds to domains those of a group. It tries no bound, and then a bound on one parameter or on all.
func findDomains(ctx context.Context, t *ast.Triple, oracle vc.Oracle, group []*ast.Function, domains vc.Domains) bool {
	try := func(from, to int, least int64) bool {
		for _, f := range group {
			var bounds []ast.Expr
			for _, name := range f.Params[min(from, len(f.Params)):min(to, len(f.Params))] {
				bounds = append(bounds, assertion.Binary(assertion.Var(name), ast.Ge, ast.Int(least)))
			}
			domains[f.Name] = assertion.And(bounds...)
		}
		return terminates(ctx, t, oracle, group, domains)
	}
	found := try(0, 0, 0)
	for least := range int64(2) {
		for i := range min(len(group[0].Params), maxVariables) {
			found = found || try(i, i+1, least)
		}
		found = found || try(0, math.MaxInt, least)
	}
	return found
}

func terminates(ctx context.Context, t *ast.Triple, oracle vc.Oracle, group []*ast.Function, domains vc.Domains) bool {
	r := vc.NewRecursion(t.Program.Dialect, t.Functions, group, domains)
	if oracle.Ask(ctx, r.Theory, r.Escapes).Status != smt.Unsat {
		return false
	}
	var measures []vc.Change
	for _, f := range group {
		for _, e := range measuresOf(t.Program.Dialect, assertion.Comparisons(f.Body), slices.Sorted(slices.Values(f.Params))) {
			measures = append(measures, r.Measure(f, e))
		}
	}
	_, ok := rank(ctx, oracle, r.Theory, r.Step, append(atMost(maxMeasures, measures), r.Places()...))
	return ok
}

// recursiveGroups returns the groups of functions that the triple can reach and
// that call one another, each after the groups that it calls. It is Tarjan's algorithm.
func recursiveGroups(t *ast.Triple) [][]*ast.Function {
	byName, lowest := map[ast.Name]*ast.Function{}, map[ast.Name]int{}
	for _, f := range t.Functions {
		byName[f.Name] = f
	}
	var groups [][]*ast.Function
	var stack []*ast.Function
	var visit func(name ast.Name) int
	visit = func(name ast.Name) int {
		if low, seen := lowest[name]; seen {
			return low
		}
		place, recursive := len(stack), false
		lowest[name], stack = place, append(stack, byName[name])
		for _, call := range assertion.Find[*ast.Call](byName[name].Body) {
			low := visit(call.Name)
			lowest[name], recursive = min(lowest[name], low), recursive || low <= place
		}
		if lowest[name] == place {
			if recursive {
				groups = append(groups, slices.Clone(stack[place:]))
			}
			for _, f := range stack[place:] {
				lowest[f.Name] = len(byName)
			}
			stack = stack[:place]
		}
		return lowest[name]
	}
	for _, call := range assertion.Find[*ast.Call](assertion.Whole(t)) {
		visit(call.Name)
	}
	return groups
}
