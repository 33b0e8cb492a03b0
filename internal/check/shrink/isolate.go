package shrink

import (
	"cmp"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
)

// isolate tries parts of the program on their own, the smallest first, each
// from the states in which the run reached it.
func (s *search) isolate() {
	const mostParts, mostVisits = 30, 4
	v := s.at
	var parts []*site
	for i := range v.sites {
		if at := &v.sites[i]; v.canBeIsolated(at) && len(v.judgements(at)) > 0 {
			parts = append(parts, at)
		}
	}
	slices.SortStableFunc(parts, func(a, b *site) int { return cmp.Compare(len(a.below), len(b.below)) })
	for _, at := range sample(parts, mostParts) {
		free := ast.FreeVars(at.node)
		for _, j := range sample(v.judgements(at), mostVisits) {
			for _, c := range v.isolated(at, v.inputs(j, free)) {
				if s.try(c) {
					return
				}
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

// isolated returns programs that run nothing but the term at a place.
func (v *view) isolated(at *site, inputs []input) []gen.Case {
	c := v.Case
	term := at.node
	for _, in := range inputs {
		switch n, isNumber := in.value.(*ast.Number); {
		case !v.lang.HasGlobals():
			term = v.supply(term, at.isExpr(), in)
		case isNumber:
			c = withStart(c, in.name, n.Value)
		}
	}
	bodies := []ast.Node{term}
	if at.isExpr() && !v.has(feature.Functional) {
		x := v.unusedName(variables)
		if bodies = v.observing(x, term.(ast.Expr)); v.lang.HasGlobals() {
			c = withStart(c, x, zero)
		}
	}
	var cases []gen.Case
	for _, body := range bodies {
		cases = append(cases, gen.Case{Program: v.Program.With(v.enclose(at, body)), State: c.State})
	}
	return cases
}

// supply binds a free variable of a term, in a language that has no starting state.
func (v *view) supply(term ast.Node, isExpr bool, in input) ast.Node {
	e := cmp.Or(in.value, ast.Expr(ast.Int(0)))
	switch {
	case v.has(feature.Functional) && in.value == nil:
		return term
	case isExpr:
		return substitute(term, in.name, e)
	case in.value == nil:
		return v.declareVariable(in.name, e, term.(ast.Stmt))
	}
	return v.declare(in.name, e, term.(ast.Stmt))
}

// declareVariable is declare for a name that body may assign to.
func (v *view) declareVariable(name ast.Name, e ast.Expr, body ast.Stmt) ast.Stmt {
	if v.has(feature.ConstantNames) {
		e = &ast.Unary{Op: ast.NewRef, Operand: e}
	}
	return v.declare(name, e, body)
}

func (v *view) declare(name ast.Name, e ast.Expr, body ast.Stmt) ast.Stmt {
	switch {
	case v.has(feature.ConstantNames):
		return &ast.Define{Name: name, Value: e, Body: body}
	case isCondition(e):
		return &ast.Declare{Name: name, Type: ast.BoolType, Init: e, Body: body}
	}
	return &ast.Declare{Name: name, Type: ast.IntType, Init: e, Body: body}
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
			if slices.ContainsFunc(bound(outer, at.child), func(name ast.Name) bool { return slices.Contains(free, name) }) {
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
	return &ast.Procs{Procs: append(procs, mainOf(returning(body, ast.Int(0)))), Body: callMain()}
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
