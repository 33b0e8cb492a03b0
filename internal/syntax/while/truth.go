package while

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// A truthCheck looks at the integers that a triple takes for truth values. imp allows them,
// but in an assertion most are slips that make it say something else, as in "x = 1 or 2".
type truthCheck struct {
	*parser
	bodies map[ast.Name]ast.Expr
	// givesInteger has one answer for all the functions that were entered to find it.
	givesInteger map[ast.Name]*bool
	// flags are the texts of the integers that the program's own guards test, and of the variables that it sets to just 0 and 1.
	flags map[string]bool
}

func (p *parser) checkTruthValues(t *ast.Triple) {
	c := truthCheck{p, map[ast.Name]ast.Expr{}, map[ast.Name]*bool{}, map[string]bool{}}
	for _, f := range t.Functions {
		c.bodies[f.Name] = f.Body
	}
	noteFlag := func(e, _ ast.Expr) { c.flags[PrintLine(p.dialect.Lang, e)] = true }
	assigned := map[ast.Name][]string{}
	for n := range ast.All(t.Program.Body) {
		switch n := n.(type) {
		case *ast.Assign:
			assigned[n.Name] = append(assigned[n.Name], PrintLine(p.dialect.Lang, n.Value))
		case *ast.AssignEach:
			for i, target := range n.Targets {
				name := ast.Name(PrintLine(p.dialect.Lang, target))
				assigned[name] = append(assigned[name], PrintLine(p.dialect.Lang, n.Value.(*ast.Tuple).Items[i]))
			}
		case *ast.If:
			c.inCondition(n.Test, noteFlag)
		case *ast.While:
			c.inCondition(n.Test, noteFlag)
		}
	}
	for name, values := range assigned {
		if slices.Sort(values); slices.Equal(slices.Compact(values), []string{"0", "1"}) {
			c.flags[string(name)] = true
		}
	}
	for _, arrow := range p.arrows {
		left, right := c.isInteger(arrow.Left), c.isInteger(arrow.Right)
		if left && right || left && !c.isFlag(arrow.Left) || right && !c.isFlag(arrow.Right) {
			source.Fail(arrow.Pos, `"=>" beside an integer: write ">=" to compare, or "==>" for an implication`)
		}
	}
	for _, iff := range p.equivalences {
		iff.Left, iff.Right = c.asCondition(iff.Left, iff), c.asCondition(iff.Right, iff)
	}
	for _, f := range t.Functions {
		c.below(f.Body, c.judge)
	}
	for _, e := range assertionsOf(t) {
		c.inCondition(e, c.judge)
	}
}

// assertionsOf returns those of t outside its functions, in source order.
func assertionsOf(t *ast.Triple) []ast.Expr {
	assertions := []ast.Expr{t.Pre}
	for n := range ast.All(t.Program.Body) {
		switch n := n.(type) {
		case *ast.While:
			if n.Invariant != nil {
				assertions = append(assertions, n.Invariant)
			}
		case *ast.Assert:
			assertions = append(assertions, n.Test)
		case *ast.Assume:
			assertions = append(assertions, n.Test)
		}
	}
	return append(assertions, t.Post)
}

// asCondition spells out an operand of "<==>" that is an integer, since "=" would compare the numbers.
func (c *truthCheck) asCondition(e, iff ast.Expr) ast.Expr {
	if !c.isInteger(e) {
		return e
	}
	c.judge(e, iff)
	return &ast.Binary{Pos: e.Position(), Op: ast.Ne, Left: e, Right: ast.Int(0)}
}

func (c *truthCheck) isFlag(e ast.Expr) bool {
	_, isNumber := e.(*ast.Number)
	return !isNumber && c.flags[PrintLine(c.dialect.Lang, e)]
}

// judge refuses an integer as a truth value where the text has another reading, and else warns of it.
func (c *truthCheck) judge(e, parent ast.Expr) {
	_, isChoice := e.(*ast.Unknown)
	_, isNumber := e.(*ast.Number)
	switch b, isOperand := parent.(*ast.Binary); {
	case isChoice || c.isFlag(e):
	case isOperand && (isNumber || b.Op != ast.Implies && (IsCondition(b.Left) || IsCondition(b.Right))):
		source.Fail(e.Position(), `this is an integer, where a condition is expected: write out the comparison, as in "x = 1 or x = 2" or "x <> 0"`)
	default:
		c.warnf(e.Position(), "this integer is read as a condition, which holds unless it is 0")
	}
}

// inCondition is below for an expression that itself stands for a truth value.
func (c *truthCheck) inCondition(e ast.Expr, visit func(e, parent ast.Expr)) {
	c.below(&ast.Unary{Op: ast.Not, Operand: e}, visit)
}

// below visits each integer under root that stands for a truth value.
func (c *truthCheck) below(root ast.Expr, visit func(e, parent ast.Expr)) {
	for n := range ast.All(root) {
		var conditions []ast.Node
		if e, ok := n.(*ast.Cond); ok {
			conditions = []ast.Node{e.Test}
		} else if op, _ := ast.ConstructOf(n).Op(); op == ast.Not || op.IsLogical() || ast.ConstructOf(n) == ast.QuantifierExpr {
			conditions = ast.AppendChildren(nil, n)
		}
		for _, e := range conditions {
			if c.isInteger(e.(ast.Expr)) {
				visit(e.(ast.Expr), n.(ast.Expr))
			}
		}
	}
}

func (c *truthCheck) isInteger(e ast.Expr) bool {
	answer := new(bool)
	var search func(ast.Expr) bool
	search = func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Cond:
			return search(e.Then) || search(e.Else)
		case *ast.Old:
			return search(e.Value)
		case *ast.Call:
			if known := c.givesInteger[e.Name]; known != nil {
				return *known
			}
			c.givesInteger[e.Name] = answer
			return c.bodies[e.Name] != nil && search(c.bodies[e.Name])
		}
		return !IsCondition(e)
	}
	*answer = search(e)
	return *answer
}
