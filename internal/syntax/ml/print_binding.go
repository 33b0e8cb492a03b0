package ml

import "github.com/semprop/semprop/ast"

// construct prints the forms that may take several lines.
func (p *printer) construct(n ast.Node, next follower) {
	rest := place{sequenceLevel, next}
	switch n := n.(type) {
	case *ast.Cond:
		p.conditional(n, next)
	case *ast.Fun:
		p.Write("fun")
		p.function(n, " ->", rest)
	case *ast.Let:
		p.Write("let ")
		p.binding(n.Name, n.Value)
		p.in()
		p.shadows.add(1, n.Name)
		p.expr(n.Body, rest)
		p.shadows.add(-1, n.Name)
	case *ast.LetRec:
		p.letRec(n, rest)
	case *ast.LetException:
		p.Write("let exception ", string(n.Name))
		p.in()
		p.expr(n.Body, rest)
	case *ast.Then:
		p.expr(n.First, place{assignLevel, semicolon})
		p.Write(";")
		p.Gap()
		p.expr(n.Second, rest)
	case *ast.Match:
		p.match(n, next)
	case *ast.Handle:
		p.handle(n, next)
	default:
		p.Write("<", ast.ConstructOf(n).String(), ">")
	}
}

func (p *printer) in() {
	p.Write(" in")
	p.Gap()
}

func (p *printer) conditional(e *ast.Cond, next follower) {
	p.Write("if ")
	p.expr(e.Test, whole)
	p.Write(" then")
	p.nested(e.Then, place{assignLevel, closer})
	p.Gap()
	p.Write("else")
	p.nested(e.Else, place{assignLevel, next})
}

// function prints the parameters of a curried function, a separator, and the body.
func (p *printer) function(e *ast.Fun, separator string, at place) {
	p.Write(" ", string(e.Param))
	p.shadows.add(1, e.Param)
	if inner, isFun := e.Body.(*ast.Fun); isFun {
		p.function(inner, separator, at)
	} else {
		p.Write(separator)
		p.nested(e.Body, at)
	}
	p.shadows.add(-1, e.Param)
}

func (p *printer) binding(name ast.Name, value ast.Expr) {
	p.Write(string(name))
	if fun, isFun := value.(*ast.Fun); isFun && name != ast.Wildcard {
		p.function(fun, " =", whole)
		return
	}
	p.Write(" =")
	p.nested(value, whole)
}

func (p *printer) letRec(e *ast.LetRec, rest place) {
	names := definedNames(e)
	p.shadows.add(1, names...)
	p.Write("let rec ")
	for i, def := range e.Defs {
		if i > 0 {
			p.Gap()
			p.Write("and ")
		}
		p.binding(def.Name, def.Fun)
	}
	p.in()
	p.expr(e.Body, rest)
	p.shadows.add(-1, names...)
}

func (p *printer) match(e *ast.Match, next follower) {
	p.Write("match ")
	p.expr(e.Subject, whole)
	p.Write(" with")
	for i, arm := range e.Arms {
		at := p.startCase(i, len(e.Arms), next)
		p.Write(PrintLine(asExpr(arm.Pattern)), " ->")
		names := arm.Pattern.Names()
		p.shadows.add(1, names...)
		p.nested(arm.Body, at)
		p.shadows.add(-1, names...)
	}
}

func (p *printer) handle(e *ast.Handle, next follower) {
	p.Write("try")
	p.nested(e.Body, whole)
	p.Gap()
	p.Write("with")
	for i, handler := range e.Handlers {
		at := p.startCase(i, len(e.Handlers), next)
		p.Write(string(handler.Name))
		if TakesArgument(handler.Name) {
			p.Write(" _")
		}
		p.Write(" ->")
		p.nested(handler.Body, at)
	}
}

// startCase begins case i of count, and returns the place of its body.
func (p *printer) startCase(i, count int, next follower) place {
	if count == 1 || p.Flat && i == 0 {
		p.Write(" ")
	} else {
		p.Gap()
		p.Write("| ")
	}
	if i < count-1 {
		next = bar
	}
	return place{sequenceLevel, next}
}

// asExpr returns the expression that is spelled as a pattern is.
func asExpr(pattern *ast.Pattern) ast.Expr {
	switch pattern.Kind {
	case ast.NamePattern:
		return &ast.Var{Name: pattern.Name}
	case ast.NumberPattern:
		return &ast.Number{Value: pattern.Number}
	case ast.BoolPattern:
		return &ast.Bool{Value: pattern.Bool}
	case ast.UnitPattern:
		return &ast.Unit{}
	case ast.NilPattern:
		return &ast.Nil{}
	case ast.PairPattern:
		return &ast.Binary{Op: ast.Pair, Left: asExpr(pattern.Left), Right: asExpr(pattern.Right)}
	}
	return &ast.Binary{Op: ast.Cons, Left: asExpr(pattern.Left), Right: asExpr(pattern.Right)}
}
