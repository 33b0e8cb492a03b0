package shrink

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/static/scope"
)

// isolate tries parts of the program on their own, the smallest first, each
// from the states in which the run reached it.
func (s *search) isolate() {
	const mostParts, mostVisits = 30, 4
	v := s.at
	parts := v.sitesWhere(func(at *site) bool { return v.canBeIsolated(at) && len(v.judgements(at)) > 0 })
	slices.SortStableFunc(parts, bySize)
	for _, at := range sample(parts, mostParts) {
		for _, j := range sample(v.judgements(at), mostVisits) {
			if slices.ContainsFunc(v.isolated(at, j), s.try) {
				return
			}
		}
	}
}

// canBeIsolated picks the statements, and the whole expressions that are not just assigned.
func (v *view) canBeIsolated(at *site) bool {
	switch {
	case at.parent == nil || len(at.below) == 0:
		return false
	case v.has(feature.Functional):
		return ast.ConstructOf(at.node) != ast.FunExpr
	case at.isStmt():
		_, assigns := at.node.(*ast.Assign)
		return !assigns && !isSeq(at.node)
	}
	return at.isExpr() && at.parent.isStmt()
}

// isolated returns programs that run nothing but the term at a place, its variables having the values that j read.
func (v *view) isolated(at *site, j *eval.Derivation) []gen.Case {
	term := at.node
	for _, name := range ast.FreeVars(at.node) {
		read := v.firstRead(j, name)
		reference, memory, isReference := at.referenceFor(name)
		switch n, isNumber := read.(*ast.Number); {
		case isReference && at.isExpr():
			term = substitute(term, name, memory)
		case isReference:
			term = v.declare(reference, memory, term.(ast.Stmt))
		case v.lang.HasGlobals() && isNumber:
			v = v.starting(name, n.Value)
		case v.lang.HasGlobals(), v.has(feature.Functional) && read == nil:
			// The state has it, or enclose will find its declaration.
		case at.isExpr():
			term = substitute(term, name, cmp.Or(read, zeroOf(ast.IntType)))
		case read == nil:
			term = v.declareVariable(name, ast.Int(0), term.(ast.Stmt))
		case isCondition(read):
			term = v.declare(ast.Param{Name: name, Type: ast.BoolType}, read, term.(ast.Stmt))
		default:
			term = v.declare(ast.Param{Name: name, Type: ast.IntType}, read, term.(ast.Stmt))
		}
	}
	bodies := []ast.Node{term}
	if at.isExpr() && !v.has(feature.Functional) {
		x := v.unusedName(variables)
		v, bodies = v.starting(x, zero), v.observing(x, term.(ast.Expr))
	}
	var cases []gen.Case
	for _, body := range bodies {
		cases = append(cases, v.with(v.enclose(at, body)))
	}
	return cases
}

// declareVariable is declare for an integer that body may assign to.
func (v *view) declareVariable(name ast.Name, e ast.Expr, body ast.Stmt) ast.Stmt {
	if v.has(feature.ConstantNames) {
		e = &ast.Unary{Op: ast.NewRef, Operand: e}
	}
	return v.declare(ast.Param{Name: name, Type: ast.IntType}, e, body)
}

// enclose puts a term inside those declarations around a place that it needs.
func (v *view) enclose(at *site, term ast.Node) ast.Node {
	if v.has(feature.MainFunction) {
		return v.asMain(term.(ast.Stmt))
	}
	for ; at.parent != nil; at = at.parent {
		switch outer := at.parent.node.(type) {
		case *ast.Procs:
			if calls(term) {
				term = &ast.Procs{Procs: outer.Procs, Body: term.(ast.Stmt)}
			}
		case *ast.LetException:
			term = &ast.LetException{Name: outer.Name, Body: term.(ast.Expr)}
		case *ast.Let, *ast.LetRec:
			free := ast.FreeVars(term)
			if slices.ContainsFunc(scope.BoundIn(outer, at.child), func(name ast.Name) bool { return slices.Contains(free, name) }) {
				term = withLastChild(outer, term)
			}
		}
	}
	return term
}

func calls(n ast.Node) bool {
	for n := range ast.All(n) {
		if _, ok := n.(*ast.Call); ok {
			return true
		}
	}
	return false
}

// asMain returns the C0 program whose main runs body, and returns its innermost variable.
func (v *view) asMain(body ast.Stmt) ast.Node {
	var procs []*ast.Proc
	if all, ok := v.Program.Body.(*ast.Procs); ok && calls(body) {
		procs = slices.DeleteFunc(slices.Clone(all.Procs), func(p *ast.Proc) bool { return p.Name == mainName })
	}
	main := &ast.Proc{Name: mainName, Result: ast.IntType, Body: returning(body, ast.Int(0))}
	return &ast.Procs{Procs: append(procs, main), Body: callMain(), Records: recordsOf(v.Program.Body)}
}

func returning(s ast.Stmt, result ast.Expr) ast.Stmt {
	switch s := s.(type) {
	case *ast.Return:
		return s
	case *ast.Declare:
		if s.Type == ast.IntType && s.Init != nil {
			result = &ast.Var{Name: s.Name}
		}
		return &ast.Declare{Name: s.Name, Type: s.Type, Init: s.Init, Body: returning(s.Body, result)}
	}
	return &ast.Seq{First: s, Second: &ast.Return{Value: result}}
}
