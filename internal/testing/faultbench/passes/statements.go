package passes

import (
	"strings"

	"github.com/semprop/semprop/ast"
)

func statements() []Pass {
	imp := dialect(ast.Imp)
	return []Pass{
		{"three-iterations", "long loops", imp, on(stopAfter(3)), "while x do x := x - 1 end", "x=4"},
		{"hundred-iterations", "long loops", imp, on(stopAfter(100)), "while x do x := x - 1 end", "x=101"},
		{"c0-sixteen-iterations", "long loops", dialect(ast.C0L2), on(stopAfter(16)), "int main() { int x = 17; while (0 < x) x = x - 1; return x; }", ""},
		{"inner-loop-runs-once", "nested loops", imp, on(innerLoopRunsOnce), "while y do while x do x := x - 1 end; y := 0 end", "x=2,y=1"},
		{"inner-exit-ends-outer", "nested loops", imp, on(innerExitEndsOuter), "while x do while 0 do skip end; x := x - 1 end", "x=2"},
		{"hoist-division", "hoisting", imp, on(hoistDivision), "while false do x := 0 / 0 end", ""},
		{"counter-never-wraps", "overflow", dialect(ast.Imp, "ints=wrap32"), on(counterNeverWraps), "while 0 < x do x := x + 1 end", "x=2147483647"},
		{"empty-then", "empty branches", imp, on(emptyThen), "if 1 then skip else x := 1 end", ""},
		{"equal-branches", "a fold drops an effect", imp, on(equalBranches), "if 0 / 0 then skip else skip end", ""},
		{"overwritten-store", "dead store", imp, on(overwrittenStore), "x := 1; x := 0 / 0", ""},
		{"store-before-throw", "dead store", dialect(ast.ImpE), on(storeBeforeThrow), "try x := 0; throw e catch e then x := x end", ""},
		{"stale-common-subterm", "repeated subterms", imp, on(staleCommonSubterm), "x := -x; y := -x", "x=1,y=0"},
		{"constant-into-loop", "propagation", imp, on(constantIntoLoop), "x := 1; while x do x := 0 end", ""},
		{"lift-common-start", "propagation", imp, on(liftCommonStart), "if x then x := 1 else x := 1; x := 0 end", ""},
		{"keyword-prefix", "names", imp, on(keywordPrefix), "doa := 1", ""},
		{"swap-sides", "order of effects", dialect(ast.ParLang), on(swapSides), "par x := 0 with x := 1 end", ""},
	}
}

func stopAfter(iterations int64) func(*ast.While) ast.Node {
	const count = ".count"
	return func(n *ast.While) ast.Node {
		test := binary(n.Test, ast.And, binary(read(count), ast.Lt, ast.Int(iterations)))
		body := ast.Sequence(assign(count, binary(read(count), ast.Add, ast.Int(1))), n.Body)
		return ast.Sequence(&ast.Declare{Name: count, Init: ast.Int(0), Body: &ast.While{Test: test, Body: body}}, &ast.Skip{})
	}
}

func innerLoopRunsOnce(n *ast.While) ast.Node {
	once := Pass{Rule: on(func(inner *ast.While) ast.Node { return ifThen(inner.Test, inner.Body) })}
	return &ast.While{Test: n.Test, Body: once.Apply(&ast.Program{Body: n.Body}).Body.(ast.Stmt)}
}

func innerExitEndsOuter(n *ast.While) ast.Node {
	return only(has[*ast.While](n.Body), ifThen(n.Test, n.Body))
}

func hoistDivision(n *ast.While) ast.Node {
	for _, s := range ast.Statements(n.Body) {
		if _, ok := s.(*ast.Assign); !ok {
			continue
		}
		if e, ok := find(s, func(e *ast.Binary) bool { return e.Op == ast.Div && !writes(n.Body, e) }); ok {
			return ast.Sequence(assign(".hoisted", e), n)
		}
	}
	return nil
}

// counterNeverWraps tests a lower bound only on entry, if the loop just adds to its counter.
func counterNeverWraps(n *ast.While) ast.Node {
	test, ok := n.Test.(*ast.Binary)
	if !ok {
		return nil
	}
	counter, bound := test.Left, test.Right
	switch test.Op {
	case ast.Gt, ast.Ge:
	case ast.Lt, ast.Le:
		counter, bound = bound, counter
	default:
		return nil
	}
	v, ok := counter.(*ast.Var)
	if !ok || writes(n.Body, bound) {
		return nil
	}
	_, strays := find(n.Body, func(a *ast.Assign) bool {
		return a.Name == v.Name && !ast.Equal(a.Value, binary(v, ast.Add, ast.Int(1)))
	})
	return only(!strays, ifThen(test, &ast.While{Test: &ast.Bool{Value: true}, Body: n.Body}))
}

// emptyThen moves the else branch up without negating the test.
func emptyThen(n *ast.If) ast.Node { return only(isA[*ast.Skip](n.Then), ifThen(n.Test, n.Else)) }

func equalBranches(n *ast.If) ast.Node { return only(ast.Equal(n.Then, n.Else), n.Then) }

// adjacent returns the assignment that starts a sequence, and the statement after it.
func adjacent(n *ast.Seq) (first *ast.Assign, next ast.Stmt, rest []ast.Stmt) {
	first, _ = n.First.(*ast.Assign)
	after := ast.Statements(n.Second)
	return first, after[0], after[1:]
}

func overwrittenStore(n *ast.Seq) ast.Node {
	first, next, _ := adjacent(n)
	second, ok := next.(*ast.Assign)
	return only(first != nil && ok && first.Name == second.Name && !mentions(second.Value, first.Name) && !has[*ast.Binary](first.Value), n.Second)
}

// storeBeforeThrow takes a store to be dead if the handler overwrites it, though it reads it first.
func storeBeforeThrow(n *ast.Try) ast.Node {
	body := ast.Statements(n.Body)
	for i, s := range body[:len(body)-1] {
		store, ok := s.(*ast.Assign)
		if ok && isA[*ast.Throw](body[i+1]) && mentions(n.Handler, store.Name) {
			body[i] = assign(".dead", store.Value)
			return &ast.Try{Body: ast.Sequence(body...), Name: n.Name, Handler: n.Handler}
		}
	}
	return nil
}

// staleCommonSubterm reuses the value just assigned, though the assignment changed an operand.
func staleCommonSubterm(n *ast.Seq) ast.Node {
	first, next, rest := adjacent(n)
	second, ok := next.(*ast.Assign)
	if first == nil || !ok || ast.Size(first.Value) == 1 {
		return nil
	}
	reused := assign(second.Name, exchange(second.Value, first.Value, read(first.Name)))
	return ast.Sequence(append([]ast.Stmt{first, reused}, rest...)...)
}

// constantIntoLoop carries a constant into a guard, though the body changes the variable.
func constantIntoLoop(n *ast.Seq) ast.Node {
	first, next, rest := adjacent(n)
	loop, ok := next.(*ast.While)
	if first == nil || !ok || !isA[*ast.Number](first.Value) {
		return nil
	}
	test := exchange(loop.Test, read(first.Name), first.Value)
	return ast.Sequence(append([]ast.Stmt{first, &ast.While{Test: test, Body: loop.Body}}, rest...)...)
}

// liftCommonStart moves the first statement of both branches in front of the test that it changes.
func liftCommonStart(n *ast.If) ast.Node {
	then, otherwise := ast.Statements(n.Then), ast.Statements(n.Else)
	return only(isA[*ast.Assign](then[0]) && ast.Equal(then[0], otherwise[0]),
		ast.Sequence(then[0], &ast.If{Test: n.Test, Then: ast.Sequence(then[1:]...), Else: ast.Sequence(otherwise[1:]...)}))
}

// keywordPrefix loses an assignment to a name that begins like a keyword.
func keywordPrefix(n *ast.Assign) ast.Node {
	for _, keyword := range []string{"if", "do", "end", "or", "not", "skip", "while"} {
		if strings.HasPrefix(string(n.Name), keyword) {
			return &ast.Skip{}
		}
	}
	return nil
}

func swapSides(n *ast.Par) ast.Node { return &ast.Par{Left: n.Right, Right: n.Left} }
