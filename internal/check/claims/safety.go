package claims

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// typeSafety is mostly given mutants: a program that is valid by construction cannot show that the checker accepts too much.
func typeSafety(s Setup) campaign.Checker {
	// Dynamic scope puts off some checks until the run, and so does assigning to a parameter that is passed by name.
	s = s.Where(func(d ast.Dialect) bool {
		return d.Scope == ast.Static && (d.Call != ast.ByName || !d.Lang.Has(ast.AssignStmt))
	})
	if feature.InferredTypes.In(s.Lang) {
		return s.mlTypeSafety(mlTypeSystem())
	}
	info := campaign.Info{Name: "type-safety", Statement: "A program that passes the static checks never goes wrong.", Cases: costlyCases}
	if feature.StaticTypes.In(s.Lang) { // there are many more rules to test
		info.Cases = 2 * costlyCases
	}
	if s.Lang.Has(ast.LambdaExpr) {
		info.Cases *= exitsPerScript + 1
	}
	return s.claim(info, s.neverWrong, mutants(80, sameDialect), exits, discardRefused)
}

// discardRefused takes a saved counterexample that the checker now refuses as mended: it loads with no program, and is discarded.
func discardRefused(_ Setup, subject *campaign.Subject[gen.Case]) {
	load := subject.Load
	subject.Load = func(saved reports.Counterexample) (gen.Case, error) {
		c, _ := load(saved)
		return c, nil
	}
}

func (s Setup) neverWrong(probe *campaign.Probe, c gen.Case) campaign.Result {
	p, note := c.Program, ""
	if feature.DeclaredTypes.In(s.Lang) {
		p, note = withDeclarationsChecked(p), "The run checks each value against its declared type. A variable that is not initialised holds one of another type."
	}
	o := s.SmallStep.Run(p, c.State, probe.Budget())
	switch probe.Ran(o); {
	case o.Kind == value.Unknown:
		return undecided(o)
	case !goesWrong(p.Dialect, o):
		return campaign.Holds()
	}
	return campaign.Fail("goes wrong", func(into *reports.Counterexample) {
		into.Message, into.Runs = note, []reports.Run{s.SmallStep.Explain(p, c.State, probe.Budget())}
	})
}

// goesWrong reports whether a run ended in an error that the static checks rule out.
func goesWrong(d ast.Dialect, o value.Outcome) bool {
	return o.Error == "type" || strings.HasPrefix(o.Error, "stuck") || strings.HasPrefix(o.Error, "undef(") && d.Unset != ast.UnsetIsError
}

// withDeclarationsChecked makes it a type error to read a variable that was never assigned, to store,
// pass or return a value of another type than was declared, and to leave a function without its result.
// The semantics let all of these pass, since they count on the checker.
func withDeclarationsChecked(p *ast.Program) *ast.Program {
	var result ast.Type
	types := map[ast.Name]ast.Type{} // no name is declared again while it is in scope
	var check func(ast.Node) ast.Node
	check = func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Proc:
			result = n.Result
			var entry []ast.Stmt
			for _, param := range n.Params {
				types[param.Name] = param.Type
				entry = append(entry, holdsType(param.Name, param.Type))
			}
			body := ast.Sequence(append(entry, check(ast.Sequence(n.Body, &ast.Return{})).(ast.Stmt))...)
			result = ast.IntType // what follows the functions returns main()
			return &ast.Proc{Name: n.Name, Params: n.Params, Result: n.Result, Body: body}
		case *ast.Var:
			if t := types[n.Name]; isReference(t) {
				return &ast.Cond{Test: &ast.Binary{Op: ast.Eq, Left: n, Right: newCell(t)}, Then: n, Else: n}
			}
			return ofType(types[n.Name], n)
		case *ast.Declare:
			types[n.Name] = n.Type
		}
		switch n = ast.MapChildren(n, check); n := n.(type) {
		case *ast.Assign:
			if t := types[n.Name]; isReference(t) {
				return ast.Sequence(n, holdsType(n.Name, t))
			}
			n.Value = ofType(types[n.Name], n.Value)
		case *ast.Return:
			if n.Value != nil && isReference(result) {
				const name = "result′"
				return &ast.Declare{Name: name, Type: result, Init: n.Value, Body: ast.Sequence(holdsType(name, result), &ast.Return{Value: &ast.Var{Name: name}})}
			}
			if n.Value != nil || result != ast.VoidType {
				n.Value = ofType(result, n.Value)
			}
		case *ast.Declare:
			switch { // a value of another type stands for none
			case n.Init != nil && isReference(n.Type):
				n.Body = ast.Sequence(holdsType(n.Name, n.Type), n.Body)
			case n.Init != nil:
				n.Init = ofType(n.Type, n.Init)
			case n.Type == ast.IntType:
				n.Init = &ast.Bool{}
			default:
				n.Init = ast.Int(0)
			}
		}
		return n
	}
	return p.With(check(p.Body))
}

func isReference(t ast.Type) bool {
	_, isPointer := t.Pointee()
	_, isArray := t.Element()
	return isPointer || isArray
}

func newCell(t ast.Type) ast.Expr { return &ast.Pointee{Pointer: &ast.Alloc{Type: t}} }

// holdsType returns a statement that is a type error unless a variable holds a value of the type.
// A cell of the heap takes no value of another type than its own.
func holdsType(name ast.Name, t ast.Type) ast.Stmt {
	if isReference(t) {
		return &ast.Update{Target: newCell(t), Value: &ast.Var{Name: name}}
	}
	return &ast.Discard{Value: ofType(t, &ast.Var{Name: name})}
}

// ofType returns an expression with the value of e if that has the type, and otherwise a type error. e may be nil.
// No pointer or array passes.
func ofType(t ast.Type, e ast.Expr) ast.Expr {
	switch {
	case e != nil && t == ast.IntType:
		return &ast.Binary{Op: ast.Add, Left: e, Right: ast.Int(0)}
	case e != nil && t == ast.BoolType:
		return &ast.Binary{Op: ast.Eq, Left: e, Right: &ast.Bool{Value: true}}
	}
	return &ast.Unary{Op: ast.Neg, Operand: &ast.Bool{}}
}
