package cause

import (
	"cmp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
)

// Nearly every script has nearly every construct, so a list of them says little. A fault of a script is known by
// the edges of its least example's tree that it needs, or if it needs none then by how its constructs nest.

// scriptTriggers returns the triggers of a least script.
func (p Programs) scriptTriggers(least gen.Case, check func(gen.Case) campaign.Result) []string {
	if triggers := p.edgeTriggers(least, check); triggers != nil {
		return triggers
	}
	return []string{nestTrigger(least.Program)}
}

// roleOf returns the construct of a node, or a name that it shares with those that do the same job, or one for a special use of it.
func roleOf(n ast.Node) string {
	switch n := n.(type) {
	case *ast.For, *ast.While:
		return "loop"
	case *ast.InlineAssign, *ast.IncDec:
		return "effect"
	case *ast.Bool:
		if n.Value {
			return "true"
		}
		return "false"
	case *ast.Discard:
		if ast.ConstructOf(n.Value) == ast.InvokeExpr {
			return callStatement
		}
	case *ast.Lambda:
		if slices.ContainsFunc(ast.FreeVars(n), func(name ast.Name) bool { return !strings.HasPrefix(string(name), identityName) }) {
			return closure
		}
	case *ast.Funcs:
		if isIdentity(n.Defs[0].Lambda) { // it parts statements as a call of it does
			return callStatement
		}
	case *ast.Declare:
		if slices.Contains(ast.FreeVars(n.Init), n.Name) {
			return "redeclare"
		}
	case *ast.Switch:
		if slices.ContainsFunc(n.Cases, func(c ast.SwitchCase) bool { return c.FallsThrough }) {
			return "switch-with-fallthrough"
		}
	case *ast.AssignEach:
		read := ast.FreeVars(n.Value)
		if slices.ContainsFunc(n.Targets, func(t ast.Expr) bool { v, isVar := t.(*ast.Var); return isVar && slices.Contains(read, v.Name) }) {
			return "assign-each-from-itself"
		}
	}
	o, isOperation := operationOf(n)
	switch {
	case !isOperation:
		return ast.ConstructOf(n).String()
	case isConstant(n):
		return constantPrefix + operatorRole(o.op)
	}
	return operatorRole(o.op)
}

const (
	callStatement  = "call"
	closure        = "closure"
	constantPrefix = "constant-"
)

func operatorRole(op ast.Op) string {
	switch {
	case op == ast.Div || op == ast.Mod:
		return "division"
	case op.IsArithmetic():
		return "arithmetic"
	}
	return level(op)
}

func isConstant(n ast.Node) bool {
	if o, isOperation := operationOf(n); isOperation {
		return !slices.ContainsFunc(o.operands, func(e ast.Expr) bool { return !isConstant(e) })
	}
	e, isExpr := n.(ast.Expr)
	return isExpr && isLiteral(e)
}

func childrenOf(n ast.Node) []ast.Node { return ast.AppendChildren(nil, n) }

// A group is what a script can do without. An implementation that gets one badly wrong does so in ever new ways,
// so once enough faults are known of it, it is taken out whole. It is named by a role, which is in the triggers of those faults.
// The likeliest to be at fault come first, and a fault counts for only one.
var groups = []string{"tuple", "throw-value", "switch", "finally", closure}

func groupOf(trigger string) string {
	for _, group := range groups {
		if strings.Contains(trigger, group) {
			return group
		}
	}
	return ""
}

func isOfGroup(n ast.Node, group string) bool {
	switch c := ast.ConstructOf(n); group {
	case "tuple":
		return c == ast.AssignEachStmt || c == ast.DeclareEachStmt
	case closure:
		return c == ast.LambdaExpr && roleOf(n) == closure
	default:
		return c.String() == group
	}
}

// brokenGroups returns each group that enough faults are of, with the trigger of one.
// A fault that is known by its nests counts twice, since it is the likelier to be another one again.
func brokenGroups(byEdges, byNests []string) map[string]string {
	const enough = 6
	broken, counts := map[string]string{}, map[string]int{}
	for _, trigger := range slices.Concat(byEdges, byNests, byNests) {
		group := groupOf(trigger)
		if counts[group]++; group != "" && counts[group] == enough {
			broken[group] = trigger
		}
	}
	return broken
}

// brokenIn returns the nodes of a script that are of a broken group, and the trigger of the first.
func (k known) brokenIn(c gen.Case) (nodes []ast.Node, met string) {
	for _, group := range groups {
		if k.broken[group] == "" {
			continue
		}
		for n := range ast.All(c.Program.Body) {
			if isOfGroup(n, group) {
				nodes, met = append(nodes, n), cmp.Or(met, k.broken[group])
			}
		}
	}
	return nodes, met
}

// provokesInScript reports whether avoidInScript would change a script.
func (k known) provokesInScript(c gen.Case) bool {
	broken, _ := k.brokenIn(c)
	return broken != nil || k.edgesIn(c) != nil || k.hasNests(c)
}

// avoidInScript takes the known faults out of a script, and returns the trigger of the one that is likeliest to have shown in it, or "".
func (p Programs) avoidInScript(c gen.Case, k known) (_ gen.Case, met string) {
	broken, met := k.brokenIn(c)
	if broken != nil {
		c = p.withoutNodes(c, broken)
	}
	for _, list := range k.nests {
		if nodes := smallestNest(nestsOf(c.Program.Body, childrenOf), list); nodes != nil {
			c, met = p.withoutNodes(c, nodes), cmp.Or(met, list)
		}
	}
	// A cut below an operation on constants gives that another role, whose edges may be known too.
	const mostRounds = 3
	for round := range mostRounds {
		edges := k.edgesIn(c)
		if edges == nil {
			break
		}
		cut, ok := p.cut(c, edges)
		if !ok {
			break
		}
		if c = cut; round == 0 {
			met = k.triggerOf(edges[0])
		}
	}
	return c, met
}
