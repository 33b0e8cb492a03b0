package lower

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/generic"
)

// usage is where a variable is declared, and what is done with it.
type usage struct {
	// Owner is the function that declares it, or nil.
	Owner *ast.Lambda
	// Writes counts the assignments to it.
	Writes int
	// Outermost says that it is declared in no block but that of its function or the program.
	Outermost bool

	isRead, isCaptured, isFunction bool
	// inLoop says that one call of its function may declare it more than once.
	inLoop bool
	// mentions are the positions of its declaration and its uses.
	mentions []int
	// regions has where its name is taken, under each Scoping.
	regions [scopings]*span
}

// A span is a part of the text, by the positions of its ends.
type span struct{ start, end int }

// A surveyor walks a program in the order of its text.
type surveyor struct {
	*Program
	position        *int
	owner           *ast.Lambda
	function, block *span
	inLoop          bool
}

// survey finds the usage of every variable afresh.
func (p *Program) survey() {
	p.declared = nil
	surveyor{Program: p, position: new(int)}.inBlock(func(s surveyor) {
		s.function = s.block
		if !p.target.Globals {
			s.walk(p.Body)
			return
		}
		s.declare(func() { s.walk(&ast.Funcs{Defs: p.Functions, Body: &ast.Seq{First: &ast.Skip{}, Second: p.Body}}) }, p.Globals...)
	})
}

func (s surveyor) next() int {
	*s.position++
	return *s.position
}

func (s surveyor) inBlock(walk func(surveyor)) {
	s.block = &span{start: s.next()}
	walk(s)
	s.block.end = s.next()
}

func (s surveyor) blocks(all ...ast.Stmt) {
	for _, body := range all {
		s.inBlock(func(s surveyor) { s.walk(body) })
	}
}

func (s surveyor) declare(walkScope func(), names ...ast.Name) {
	scope := &span{start: s.next()}
	for _, name := range names {
		v := s.variables[name]
		v.usage = usage{
			Owner: s.owner, Outermost: s.block == s.function, inLoop: s.inLoop, mentions: []int{s.next()},
			regions: [...]*span{FromDeclaration: scope, WholeBlock: s.block, WholeFunction: s.function},
		}
		s.declared = append(s.declared, v)
	}
	walkScope()
	scope.end = s.next()
}

func (s surveyor) mention(name ast.Name) *Variable {
	v := s.variables[name]
	v.mentions, v.isCaptured = append(v.mentions, s.next()), v.isCaptured || v.Owner != s.owner
	return v
}

func (s surveyor) walk(n ast.Node) {
	switch n := n.(type) {
	case *ast.Var:
		s.mention(n.Name).isRead = true
	case *ast.Seq:
		if IsDeclaration(n.First) {
			s.blocks(n.First)
		} else {
			s.walk(n.First)
		}
		s.walk(n.Second)
	case *ast.If:
		s.walk(n.Test)
		s.blocks(n.Then, n.Else)
	case *ast.While:
		s.walk(n.Test)
		s.inLoop = true
		s.blocks(n.Body)
	case *ast.For:
		s.inBlock(func(s surveyor) {
			s.walk(n.Init)
			s.declare(func() {
				s.walk(n.Test)
				s.walk(n.Step)
				s.inLoop = true
				s.blocks(n.Body)
			}, n.Name)
		})
		v := s.variables[n.Name]
		v.inLoop = v.inLoop || s.dialect.LoopVar == ast.FreshLoopVar
	case *ast.Switch:
		s.walk(n.Subject)
		s.blocks(generic.Map(n.Cases, func(c ast.SwitchCase) ast.Stmt { return c.Body })...)
	case *ast.Finally:
		s.blocks(n.Body, n.Cleanup)
	case *ast.Catch:
		s.blocks(n.Body)
		s.inBlock(func(s surveyor) { s.declare(func() { s.walk(n.Handler) }, n.Name) })
	case *ast.Lambda:
		s.inBlock(func(s surveyor) {
			s.owner, s.function, s.inLoop = n, s.block, false
			s.declare(func() { s.walk(n.Body) }, generic.Map(n.Params, func(p ast.Param) ast.Name { return p.Name })...)
		})
	case *ast.Declare:
		if n.Init != nil {
			s.walk(n.Init)
		}
		s.declare(func() { s.walk(n.Body) }, n.Name)
	case *ast.DeclareEach:
		s.walk(n.Init)
		s.declare(func() { s.walk(n.Body) }, n.Names...)
	case *ast.Funcs:
		s.declare(func() {
			for _, def := range n.Defs {
				s.variables[def.Name].isFunction = true
				s.walk(def.Lambda)
			}
			s.walk(n.Body)
		}, generic.Map(n.Defs, func(def ast.FuncDef) ast.Name { return def.Name })...)
	default:
		s.walkParts(n)
	}
}

func (s surveyor) walkParts(n ast.Node) {
	children := ast.AppendChildren(nil, n)
	targets := targetsOf(n)
	if _, hasNone := n.(*ast.Assign); !hasNone {
		children = children[len(targets):]
	}
	for _, target := range targets {
		if v, ok := target.(*ast.Var); ok {
			s.mention(v.Name).Writes++
		} else {
			s.walk(target)
		}
	}
	for _, child := range children {
		s.walk(child)
	}
}

// targetsOf returns what a node itself assigns to.
func targetsOf(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.Assign:
		return []ast.Expr{read(n.Name)}
	case *ast.Update:
		return []ast.Expr{n.Target}
	case *ast.InlineAssign:
		return []ast.Expr{n.Target}
	case *ast.IncDec:
		return []ast.Expr{n.Target}
	case *ast.AssignEach:
		return n.Targets
	}
	return nil
}

// needsOwnCell reports whether a closure could tell if v were one variable for a whole call of its function.
// It could not for a function, unless it could for a variable which that function uses.
func (v *Variable) needsOwnCell() bool { return v.inLoop && v.isCaptured && !v.isFunction }
