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
	case *ast.Assignment, *ast.IncDec:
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
			return "closure"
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
		if slices.ContainsFunc(n.Cases, func(c ast.Case) bool { return c.FallsThrough }) {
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

// A group is constructs that a script can do without. An implementation that gets one badly wrong does so in ever new
// ways, so once enough faults are known of it, it is taken out whole.
type group struct {
	// mark is in the triggers of its faults.
	mark       string
	constructs []ast.Construct
}

// groups has first those that are the likeliest to be at fault. A fault counts for only one.
var groups = []group{
	{"tuple", []ast.Construct{ast.AssignEachStmt, ast.DeclareEachStmt}},
	{"throw-value", []ast.Construct{ast.ThrowValueStmt}},
	{"switch", []ast.Construct{ast.SwitchStmt}},
	{"finally", []ast.Construct{ast.FinallyStmt}},
}

func groupOf(trigger string) int {
	return slices.IndexFunc(groups, func(g group) bool { return strings.Contains(trigger, g.mark) })
}

// brokenGroups returns the constructs of each group that enough faults are of, with the trigger of one.
// A fault that is known by its nests counts twice, since it is the likelier to be another one again.
func brokenGroups(byEdges, byNests []string) map[ast.Construct]string {
	const enough = 6
	broken, counts := map[ast.Construct]string{}, make([]int, len(groups))
	for _, trigger := range slices.Concat(byEdges, byNests, byNests) {
		if i := groupOf(trigger); i >= 0 {
			if counts[i]++; counts[i] == enough {
				for _, c := range groups[i].constructs {
					broken[c] = trigger
				}
			}
		}
	}
	return broken
}

// brokenIn returns the nodes of a script that are of a broken group.
func (k known) brokenIn(c gen.Case) (nodes []ast.Node) {
	if len(k.broken) == 0 {
		return nil
	}
	for n := range ast.All(c.Program.Body) {
		if k.broken[ast.ConstructOf(n)] != "" {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// avoidInScript takes the known faults out of a script, and returns the trigger of the one that is likeliest to have shown in it, or "".
func (p Programs) avoidInScript(c gen.Case, k known) (_ gen.Case, met string) {
	if nodes := k.brokenIn(c); nodes != nil {
		c, met = p.withoutNodes(c, nodes), k.broken[ast.ConstructOf(nodes[0])]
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
