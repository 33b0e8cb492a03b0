package style

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

// This file finds and removes the details of declarations and procedures.

func hasParameters(n ast.Node) bool {
	p, ok := n.(*ast.Proc)
	return ok && len(p.Params) > 0
}

func lacksParameters(n ast.Node) bool {
	p, ok := n.(*ast.Proc)
	return ok && len(p.Params) == 0 && p.Name != "main"
}

// parametersAsGlobals passes arguments by assignment, where there are globals to take them.
func parametersAsGlobals(_ *Style, c gen.Case) ast.Node {
	if !c.Program.Dialect.Lang.HasGlobals() {
		return c.Program.Body
	}
	body, params := proceduresApart(c), map[ast.Name][]ast.Param{}
	for n := range ast.All(body) {
		if p, ok := n.(*ast.Proc); ok {
			params[p.Name] = p.Params
		}
	}
	return ast.Rewrite(body, func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Proc:
			return &ast.Proc{Name: n.Name, Body: n.Body}
		case *ast.Call:
			var steps []ast.Stmt
			for i := range min(len(n.Args), len(params[n.Name])) {
				steps = append(steps, &ast.Assign{Name: params[n.Name][i].Name, Value: n.Args[i]})
			}
			return ast.Sequence(append(steps, &ast.Call{Name: n.Name})...)
		}
		return n
	})
}

func addParameters(s *Style, c gen.Case) ast.Node {
	unused := ast.Param{Name: (&nameSupply{of: c}).next(s.Names)}
	if feature.DeclaredTypes.In(c.Program.Dialect.Lang) {
		unused.Type = ast.IntType
	}
	return ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node {
		if call, ok := n.(*ast.Call); ok && len(call.Args) == 0 && call.Name != "main" {
			call.Args = []ast.Expr{ast.Int(0)} // Rewrite has copied it
		} else if lacksParameters(n) {
			n.(*ast.Proc).Params = []ast.Param{unused}
		}
		return n
	})
}

func nestsProcedure(n ast.Node) bool {
	p, ok := n.(*ast.Proc)
	return ok && contains(p.Body, func(n ast.Node) bool { return ast.ConstructOf(n) == ast.ProcsStmt })
}

// afterHeading returns what follows the first variables of a block, and the procedures after those.
func afterHeading(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Declare:
		return afterHeading(n.Body)
	case *ast.Define:
		return afterHeading(n.Body)
	case *ast.Procs:
		return n.Body
	}
	return n
}

func hasNestedBlock(_ *Style, c gen.Case) bool {
	declaresLater := func(block ast.Node) bool { return contains(afterHeading(block), isDeclaration) }
	return declaresLater(c.Program.Body) || contains(c.Program.Body, func(n ast.Node) bool {
		p, ok := n.(*ast.Proc)
		return ok && (declaresLater(p.Body) || redeclaresParameter(p))
	})
}

// definesLate looks for the one late declaration that a block of its own cannot mend: a constant of the final state.
func definesLate(_ *Style, c gen.Case) bool {
	return !c.Program.Dialect.Lang.HasGlobals() && len(prim.TopLevelNames(afterHeading(c.Program.Body))) > 0
}

// hoist moves each declaration to the heading of its procedure, or of the program.
// Variables outside procedures become globals.
func hoist(s *Style, c gen.Case) ast.Node {
	var outermost heading
	body := outermost.strip(proceduresApart(c), s.lacks(nestedProcedure)).(ast.Stmt)
	if len(outermost.procs) == 0 {
		return body
	}
	program := &ast.Procs{Procs: outermost.procs, Body: body}
	if original, ok := c.Program.Body.(*ast.Procs); ok {
		program.Records = original.Records
	}
	return program
}

// A heading collects the declarations of one block.
type heading struct {
	locals []*ast.Declare
	procs  []*ast.Proc
}

// strip returns n without its declarations. If flat, it takes those of nested procedures too.
func (h *heading) strip(n ast.Node, flat bool) ast.Node {
	switch n := n.(type) {
	case *ast.Declare:
		h.locals = append(h.locals, n)
		body := h.strip(n.Body, flat).(ast.Stmt)
		if n.Init == nil && n.Type != ast.NoType {
			return body
		}
		return &ast.Seq{First: initialisation(n), Second: body}
	case *ast.Procs:
		for _, p := range n.Procs {
			h.add(*p, flat)
		}
		return h.strip(n.Body, flat)
	}
	return ast.MapChildren(n, func(child ast.Node) ast.Node { return h.strip(child, flat) })
}

func (h *heading) add(p ast.Proc, flat bool) {
	var own heading
	p.Body = own.strip(p.Body, flat).(ast.Stmt)
	if flat {
		h.procs = append(h.procs, own.procs...)
	} else if len(own.procs) > 0 {
		p.Body = &ast.Procs{Procs: own.procs, Body: p.Body}
	}
	declared := scope.VariablesBound(&p)
	for _, local := range slices.Backward(own.locals) {
		if !slices.Contains(declared, local.Name) {
			declared, p.Body = append(declared, local.Name), &ast.Declare{Name: local.Name, Type: local.Type, Body: p.Body}
		}
	}
	h.procs = append(h.procs, &p)
}

func isInitialised(n ast.Node) bool {
	d, ok := n.(*ast.Declare)
	return ok && d.Init != nil
}

func initialiseAfterwards(n ast.Node) ast.Node {
	if !isInitialised(n) {
		return n
	}
	d := n.(*ast.Declare)
	return &ast.Declare{Name: d.Name, Type: d.Type, Body: afterDeclarations([]ast.Stmt{initialisation(d)}, nil, d.Body)}
}

func redeclaresParameter(p *ast.Proc) bool {
	return repeats(append(scope.VariablesBound(p), prim.TopLevelNames(p.Body)...))
}

func redeclares(_ *Style, c gen.Case) bool {
	return hidesGlobal(c) || contains(c.Program.Body, func(n ast.Node) bool {
		p, isProc := n.(*ast.Proc)
		return isProc && redeclaresParameter(p) || isDeclaration(n) && repeats(prim.TopLevelNames(n))
	})
}

func shadows(_ *Style, c gen.Case) bool {
	return rebinds(c.Program.Body, scope.VariablesBound, globalsOf(c)) || rebinds(c.Program.Body, proceduresBound, nil)
}

func namesApart(s *Style, c gen.Case) ast.Node {
	c.Program = c.Program.With(proceduresApart(c))
	return variablesApart(s, c)
}

// callees returns, for each procedure of a group, the positions of those in it that it calls.
func callees(group []*ast.Proc) [][]int {
	position := map[ast.Name]int{}
	for i, p := range group {
		position[p.Name] = i
	}
	called := make([][]int, len(group))
	for i, p := range group {
		for n := range ast.All(p) {
			if call, ok := n.(*ast.Call); ok {
				if j, inGroup := position[call.Name]; inGroup {
					called[i] = append(called[i], j)
				}
			}
		}
	}
	return called
}

func callsForward(n ast.Node) bool {
	group, ok := n.(*ast.Procs)
	return ok && len(c.CalledEarly(group.Procs)) > 0
}

// recurs looks for a cycle of calls that passes through at least some other procedures: 0 or 1.
func recurs(others int) func(ast.Node) bool {
	return func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.LetRec:
			return len(n.Defs) > others
		case *ast.Procs:
			called := callees(n.Procs)
			for i, targets := range called {
				// Every cycle has a call that does not go backwards.
				if slices.ContainsFunc(targets, func(j int) bool { return j >= i+others && reaches(called, j, i, map[int]bool{}) }) {
					return true
				}
			}
		}
		return false
	}
}

func reaches(called [][]int, from, to int, seen map[int]bool) bool {
	if from == to || seen[from] {
		return from == to
	}
	seen[from] = true
	return slices.ContainsFunc(called[from], func(next int) bool { return reaches(called, next, to, seen) })
}
