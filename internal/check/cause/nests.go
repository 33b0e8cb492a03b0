package cause

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/syntax/static/script"
)

// A nest is one construct somewhere within another: "finally>continue" is a continue within a try that has a finally.

// nestsPrefix starts a trigger that lists nests, and constructs that stand in no other.
const nestsPrefix = "nests "

// unremarkable has the roles that any script needs.
var unremarkable = strings.Fields("number true false variable seq skip declare print function assign " + callStatement)

// showing has roles that mostly serve to show a difference. The first list has those that do so most of all.
var showing = [][]string{
	strings.Fields("invoke lambda return"),
	strings.Fields("invoke lambda return if conditional comparison arithmetic neg not and or effect update discard"),
}

// nestsOf returns the inner nodes of each nest in a script. A construct alone counts as a nest too.
func nestsOf(body ast.Node, partsOf func(ast.Node) []ast.Node) map[string][]ast.Node {
	nests := map[string][]ast.Node{}
	var walk func(n ast.Node, around []string)
	walk = func(n ast.Node, around []string) {
		role := strings.TrimPrefix(roleOf(n), constantPrefix)
		if slices.Contains(unremarkable, role) {
			role = ""
		} else {
			nests[role] = append(nests[role], n)
			for _, outer := range around {
				if ast.ConstructOf(n) != ast.ThrowValueStmt { // which may as well be in a function that is called there
					nests[outer+">"+role] = append(nests[outer+">"+role], n)
				}
			}
		}
		// Shrinking moves functions to where they are called, so what is around one says nothing.
		if ast.ConstructOf(n) == ast.LambdaExpr {
			around = nil
		}
		within := around
		if c := ast.ConstructOf(n); role != "" && !slices.Contains(around, role) && c != ast.InvokeExpr && c != ast.LambdaExpr {
			within = append(slices.Clip(around), role)
		}
		parts := partsOf(n)
		for i, part := range parts {
			if holdsScope(n) && i == len(parts)-1 {
				within = around
			}
			walk(part, within)
		}
	}
	walk(body, nil)
	return nests
}

// withoutCounting is the children of n, but for those that only make a loop end.
func withoutCounting(n ast.Node) []ast.Node {
	if loop, isFor := n.(*ast.For); isFor && ast.ConstructOf(loop.Step) != ast.AssignEachStmt {
		return []ast.Node{loop.Body}
	}
	return childrenOf(n)
}

// nestTrigger returns the trigger of a least script.
func nestTrigger(least *ast.Program) string {
	nests := slices.Sorted(maps.Keys(nestsOf(least.Body, withoutCounting)))
	for _, roles := range showing {
		fewer := slices.DeleteFunc(slices.Clone(nests), func(nest string) bool {
			outer, inner, _ := strings.Cut(nest, ">")
			return slices.Contains(roles, outer) || slices.Contains(roles, inner)
		})
		if text := strings.Join(fewer, " "); strings.Contains(text, ">") || groupOf(text) != "" && groupOf(text) != closure {
			nests = fewer
		}
	}
	return nestsPrefix + strings.Join(nests, " ")
}

// worthRemoving leaves out the lists that have no nest and only roles that show a difference, unless there are several.
// Taking out every return, say, would hide most other faults, which is worse than shrinking this one again.
func worthRemoving(lists []string) []string {
	const several = 3
	telling := slices.DeleteFunc(slices.Clone(lists), func(list string) bool {
		return !slices.ContainsFunc(strings.Fields(list)[1:], func(nest string) bool { return !slices.Contains(showing[len(showing)-1], nest) })
	})
	if len(lists)-len(telling) >= several {
		return lists
	}
	return telling
}

// smallestNest returns nil unless a script has all of a list of nests, and otherwise the nodes of the one that it has least of.
func smallestNest(has map[string][]ast.Node, list string) (smallest []ast.Node) {
	least := math.MaxInt
	for _, nest := range strings.Fields(strings.TrimPrefix(list, nestsPrefix)) {
		size := 0
		for _, n := range has[nest] {
			size += ast.Size(n)
		}
		if size < least {
			smallest, least = has[nest], size
		}
	}
	return smallest
}

// hasNests reports whether a script has all of one of the known lists of nests.
func (k known) hasNests(c gen.Case) bool {
	if len(k.nests) == 0 {
		return false
	}
	has := nestsOf(c.Program.Body, childrenOf)
	return slices.ContainsFunc(k.nests, func(list string) bool { return smallestNest(has, list) != nil })
}

// withoutNodes removes as many of some nodes as leave a script valid, and ending with no built-in error.
func (p Programs) withoutNodes(c gen.Case, nodes []ast.Node) gen.Case {
	const fuel = 20_000
	types, _ := script.Types(c.Program)
	gone, skipped := map[ast.Node]bool{}, map[ast.Node]bool{}
	var rebuild func(n ast.Node, result ast.Type) ast.Node
	rebuild = func(n ast.Node, result ast.Type) ast.Node {
		if skipped[n] {
			return &ast.Skip{}
		}
		if gone[n] {
			if other := p.plainer(n, result, types); other != n {
				return rebuild(other, result)
			}
		}
		if l, isLambda := n.(*ast.Lambda); isLambda {
			result = l.Result
		}
		return ast.MapChildren(n, func(child ast.Node) ast.Node { return rebuild(child, result) })
	}
	rest := c
	// tryAs adds some nodes to a set, if the script can do without them.
	tryAs := func(set map[ast.Node]bool, nodes []ast.Node) bool {
		for _, n := range nodes {
			set[n] = true
		}
		if next := (gen.Case{Program: c.Program.With(rebuild(c.Program.Body, ast.VoidType))}); p.valid(next) {
			if o := bigstep.Run(next.Program, next.State, eval.Options{Fuel: fuel, MaxWidth: 4096}); o.Ended() && o.Error != "arith" && o.Error != "mem" {
				rest = next
				return true
			}
		}
		for _, n := range nodes {
			delete(set, n)
		}
		return false
	}
	var remove func(nodes []ast.Node)
	remove = func(nodes []ast.Node) {
		switch half := len(nodes) / 2; {
		case tryAs(gone, nodes):
		case half > 0:
			remove(nodes[:half])
			remove(nodes[half:])
		case ast.ConstructOf(nodes[0]) == ast.ThrowValueStmt: // the value that it would return instead may be too short an array
			tryAs(skipped, nodes)
		}
	}
	remove(nodes)
	return rest
}

// plainer returns what can stand for n without its construct, in a function with some result.
func (p Programs) plainer(n ast.Node, result ast.Type, types map[ast.Expr]ast.Type) ast.Node {
	switch n := n.(type) {
	case *ast.Catch:
		return &ast.Declare{Name: n.Name, Init: ast.Int(1), Body: n.Handler}
	case *ast.Finally:
		return n.Body
	case *ast.If:
		return n.Then
	case *ast.ThrowValue:
		if result != ast.VoidType {
			return &ast.Return{Value: shrink.LeastValue(result, p.Names)}
		}
	case *ast.AssignEach: // the first target may be a loop's counter
		if values, isTuple := n.Value.(*ast.Tuple); isTuple && ast.ConstructOf(n.Targets[0]) == ast.VarExpr {
			return &ast.Assign{Name: n.Targets[0].(*ast.Var).Name, Value: values.Items[0]}
		}
	case *ast.Declare:
		return &ast.Declare{Name: n.Name, Init: shrink.LeastValue(types[n.Init], p.Names), Body: n.Body}
	case *ast.DeclareEach:
		values, isTuple := n.Init.(*ast.Tuple)
		if !isTuple {
			values = shrink.LeastValue(types[n.Init], p.Names).(*ast.Tuple)
		}
		body := n.Body
		for i, e := range slices.Backward(values.Items) {
			body = &ast.Declare{Name: n.Names[i], Init: e, Body: body}
		}
		return body
	case *ast.Lambda:
		return shrink.LeastValue(n.Type(), p.Names)
	case ast.Expr:
		if types[n] == ast.IntType {
			return ast.Int(1) // which can be a divisor
		}
		return cmp.Or(shrink.LeastValue(types[n], p.Names), n)
	}
	return &ast.Skip{}
}
