package gen_test

import (
	"math"
	"slices"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

func c0Op(left ast.Expr, op ast.Op, right ast.Expr) ast.Expr {
	return &ast.Binary{Op: op, Left: left, Right: right}
}

func c0Is(e ast.Expr, n int64) bool { return ast.Equal(e, ast.Int(n)) }

// c0Rewriting makes a fault of a rule about one kind of node. The rule returns nil to leave a node alone.
func c0Rewriting[N ast.Node](rule func(N) ast.Node) func(*ast.Program) *ast.Program {
	return func(p *ast.Program) *ast.Program {
		return p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
			if fitting, ok := n.(N); ok {
				if wrong := rule(fitting); wrong != nil {
					return wrong
				}
			}
			return n
		}))
	}
}

// c0Operator makes a fault of a rule about "left op right".
func c0Operator(op ast.Op, applies func(left, right ast.Expr) bool, wrong func(left, right ast.Expr) ast.Expr) func(*ast.Program) *ast.Program {
	return c0Rewriting(func(e *ast.Binary) ast.Node {
		if e.Op != op || applies != nil && !applies(e.Left, e.Right) {
			return nil
		}
		return wrong(e.Left, e.Right)
	})
}

func c0Choosing(setting string) func(*ast.Program) *ast.Program {
	return func(p *ast.Program) *ast.Program {
		d, _ := p.Dialect.Set(setting)
		return p.In(d)
	}
}

func c0DropUnused(d *ast.Declare) ast.Node {
	if slices.Contains(ast.FreeVars(d.Body), d.Name) {
		return nil
	}
	return d.Body
}

// c0Hoist lifts a division of two variables that the loop does not assign, in a loop with no branch.
func c0Hoist(loop *ast.While) ast.Node {
	invariant := ast.FreeVars(loop)
	for n := range ast.All(loop.Body) {
		switch n := n.(type) {
		case *ast.Assign:
			invariant = slices.DeleteFunc(invariant, func(name ast.Name) bool { return name == n.Name })
		case *ast.If, *ast.Cond:
			return nil
		}
	}
	isInvariant := func(e ast.Expr) bool {
		v, ok := e.(*ast.Var)
		return ok && slices.Contains(invariant, v.Name)
	}
	for n := range ast.All(loop.Body) {
		if e, ok := n.(*ast.Binary); ok && e.Op == ast.Div && isInvariant(e.Right) {
			return ast.Sequence(&ast.Discard{Value: c0Op(ast.Int(1), ast.Div, e.Right)}, loop)
		}
	}
	return nil
}

// c0NeverWraps takes a positive counter that goes up to stay positive.
func c0NeverWraps(loop *ast.While) ast.Node {
	for _, s := range ast.Statements(loop.Body) {
		if step, ok := s.(*ast.Assign); ok {
			i := &ast.Var{Name: step.Name}
			up := ast.Equal(step.Value, c0Op(i, ast.Add, ast.Int(1)))
			if up && ast.Equal(loop.Test, c0Op(i, ast.Gt, ast.Int(0))) {
				return &ast.While{Test: &ast.Bool{Value: true}, Body: loop.Body}
			}
		}
	}
	return nil
}

func c0LoseParameterStores(f *ast.Proc) ast.Node {
	return ast.Rewrite(f, func(n ast.Node) ast.Node {
		s, ok := n.(*ast.Assign)
		if ok && slices.ContainsFunc(f.Params, func(p ast.Param) bool { return p.Name == s.Name }) {
			return &ast.Discard{Value: s.Value}
		}
		return n
	})
}

// c0LastArgumentFirst changes the order of arguments, and not that of operands.
func c0LastArgumentFirst(call *ast.Call) ast.Node {
	if len(call.Args) < 2 {
		return nil
	}
	args, last := slices.Clone(call.Args), call.Args[len(call.Args)-1]
	args[0] = &ast.Cond{Test: c0Op(last, ast.Eq, last), Then: args[0], Else: args[0]}
	return &ast.Call{Name: call.Name, Args: args}
}

// c0DropStoreBeforeBranch drops a store that only an early return reads.
func c0DropStoreBeforeBranch(s *ast.Seq) ast.Node {
	store, stores := s.First.(*ast.Assign)
	branch, branches := ast.Statements(s.Second)[0].(*ast.If)
	if !stores || !branches || ast.ConstructOf(branch.Then) != ast.ReturnStmt {
		return nil
	}
	return ast.Sequence(&ast.If{Test: branch.Test, Then: branch.Then, Else: &ast.Skip{}}, store, s.Second)
}

func TestC0ProgramsShowTheUsualFaults(t *testing.T) {
	type pair = func(left, right ast.Expr) bool
	rightIs := func(n int64) pair { return func(_, right ast.Expr) bool { return c0Is(right, n) } }
	zero := func(_, _ ast.Expr) ast.Expr { return ast.Int(0) }
	faults := map[string]func(*ast.Program) *ast.Program{
		"0 * e is 0":                c0Operator(ast.Mul, func(left, _ ast.Expr) bool { return c0Is(left, 0) }, zero),
		"e - e is 0":                c0Operator(ast.Sub, func(left, right ast.Expr) bool { return ast.Equal(left, right) }, zero),
		"e & 0 is 0":                c0Operator(ast.BitAnd, rightIs(0), zero),
		"e ^ e is 0":                c0Operator(ast.BitXor, func(left, right ast.Expr) bool { return ast.Equal(left, right) }, zero),
		"0 << e is 0":               c0Operator(ast.ShiftLeft, func(left, _ ast.Expr) bool { return c0Is(left, 0) }, zero),
		"e % -1 is 0":               c0Operator(ast.Mod, rightIs(-1), zero),
		"an unused variable goes":   c0Rewriting(c0DropUnused),
		"an unused expression goes": c0Rewriting(func(*ast.Discard) ast.Node { return &ast.Skip{} }),
		"x / 2 is x >> 1":           c0Operator(ast.Div, rightIs(2), func(x, _ ast.Expr) ast.Expr { return c0Op(x, ast.ShiftRight, ast.Int(1)) }),
		"x / MIN is 0":              c0Operator(ast.Div, rightIs(math.MinInt32), func(x, _ ast.Expr) ast.Expr { return c0Op(x, ast.Mul, ast.Int(0)) }),
		"division floors":           c0Choosing("division=floor"),
		"a count is masked":         c0Operator(ast.ShiftLeft, nil, func(x, n ast.Expr) ast.Expr { return c0Op(x, ast.ShiftLeft, c0Op(n, ast.BitAnd, ast.Int(31))) }),
		"the divisor is tested first": c0Operator(ast.Div, nil, func(x, y ast.Expr) ast.Expr {
			return &ast.Cond{Test: c0Op(y, ast.Eq, ast.Int(0)), Then: c0Op(y, ast.Div, y), Else: c0Op(x, ast.Div, y)}
		}),
		"operands run right to left":   c0Choosing("order=right"),
		"the last argument runs first": c0Rewriting(c0LastArgumentFirst),
		"a division is hoisted":        c0Rewriting(c0Hoist),
		"a counter never wraps":        c0Rewriting(c0NeverWraps),
		"registers have 64 bits":       c0Choosing("ints=wrap64"),
		"no short circuit":             c0Choosing("logic=strict"),
		"<= is <":                      c0Operator(ast.Le, nil, func(x, y ast.Expr) ast.Expr { return c0Op(x, ast.Lt, y) }),
		"parameters cannot change":     c0Rewriting(c0LoseParameterStores),
		"a store sinks past a return":  c0Rewriting(c0DropStoreBeforeBranch),
	}
	programs := c0Programs(gen.Config{Dialect: ast.C0L3.Dialect(), Size: 40}, 6000)
	outcomes := make([]value.Outcome, len(programs))
	for i, p := range programs {
		outcomes[i] = c0Run(p)
	}
	for name, fault := range faults {
		found := 0
		for found < len(programs) && c0Run(fault(programs[found])).Equal(outcomes[found]) {
			found++
		}
		if found == len(programs) {
			t.Errorf("%s: not shown by %d programs", name, found)
		}
		t.Logf("%s: shown by program %d", name, found+1)
	}
}
