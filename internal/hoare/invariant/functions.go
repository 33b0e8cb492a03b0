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
// arguments, or else within some bounds. If it cannot, it gives the function that it failed on.
func Domains(ctx context.Context, t *ast.Triple, oracle vc.Oracle) (vc.Domains, *ast.Function) {
	domains := vc.Domains{}
	for _, group := range recursiveGroups(t) {
		if !findDomains(ctx, t, oracle, group, domains) {
			return nil, group[0]
		}
	}
	return domains, nil
}

// A bound is a part of a domain, for any function of a group, given those of its parameters that are integers and arrays.
type bound func(integers, arrays []ast.Expr) []ast.Expr

// No more domains than this are tried for one group.
const maxDomains = 400

// findDomains adds to domains those of a group. It tries no bound, and then bounds on one parameter or on all:
// from below, by the lengths of the arrays, and by another parameter.
func findDomains(ctx context.Context, t *ast.Triple, oracle vc.Oracle, group []*ast.Function, domains vc.Domains) bool {
	integers, arrays := parameters(t, group[0])
	lower, upper, ordered := []bound{nil}, []bound{nil}, []bound{nil}
	for least := range int64(2) {
		lower = append(lower, onEach(len(integers), func(x ast.Expr, _ []ast.Expr) []ast.Expr {
			return []ast.Expr{assertion.Binary(x, ast.Ge, ast.Int(least))}
		})...)
	}
	for _, op := range []ast.Op{ast.Le, ast.Lt}[:2*min(len(arrays), 1)] {
		upper = append(upper, onEach(len(integers), func(x ast.Expr, arrays []ast.Expr) (within []ast.Expr) {
			for _, array := range arrays {
				within = append(within, assertion.Binary(x, op, &ast.Length{Array: array}))
			}
			return within
		})...)
	}
	for i := 1; i < min(len(integers), maxVariables); i++ {
		ordered = append(ordered, func(integers, _ []ast.Expr) []ast.Expr {
			if i >= len(integers) {
				return nil
			}
			return []ast.Expr{assertion.Binary(integers[i-1], ast.Le, integers[i])}
		})
	}
	for k := range min(len(lower)*len(upper)*len(ordered), maxDomains) {
		chosen := []bound{lower[k%len(lower)], upper[k/len(lower)%len(upper)], ordered[k/len(lower)/len(upper)]}
		for _, f := range group {
			var bounds []ast.Expr
			for _, b := range chosen {
				if b != nil {
					bounds = append(bounds, b(parameters(t, f))...)
				}
			}
			domains[f.Name] = assertion.And(bounds...)
		}
		if terminates(ctx, t, oracle, group, domains) {
			return true
		}
	}
	return false
}

func parameters(t *ast.Triple, f *ast.Function) (integers, arrays []ast.Expr) {
	all := assertion.Arrays(t)
	for i, name := range f.Params {
		if all.Param(f, i) {
			arrays = append(arrays, assertion.Var(name))
		} else {
			integers = append(integers, assertion.Var(name))
		}
	}
	return integers, arrays
}

// onEach returns a limit on each of n integers alone, and then on all.
func onEach(n int, limit func(x ast.Expr, arrays []ast.Expr) []ast.Expr) (bounds []bound) {
	on := func(from, to int) bound {
		return func(integers, arrays []ast.Expr) (limits []ast.Expr) {
			for _, x := range integers[min(from, len(integers)):min(to, len(integers))] {
				limits = append(limits, limit(x, arrays)...)
			}
			return limits
		}
	}
	for i := range min(n, maxVariables) {
		bounds = append(bounds, on(i, i+1))
	}
	return append(bounds, on(0, math.MaxInt))
}

func terminates(ctx context.Context, t *ast.Triple, oracle vc.Oracle, group []*ast.Function, domains vc.Domains) bool {
	r := vc.NewRecursion(t.Program.Dialect, t.Functions, group, domains)
	if oracle.Ask(ctx, r.Theory, r.Escapes).Status != smt.Unsat {
		return false
	}
	var measures []vc.Change
	for _, f := range group {
		integers, _ := parameters(t, f)
		isArray := func(ast.Name) bool { return false } // none of those
		for _, e := range measuresOf(t.Program.Dialect, assertion.Comparisons(f.Body), ast.FreeVars(&ast.Tuple{Items: integers}), isArray) {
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
