package static

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
)

// A signature is that of a procedure, or of a function of a triple.
type signature struct {
	function *ast.Function // nil for a procedure
	proc     *ast.Proc
	// group is the declaration that the procedure is part of.
	group *ast.Procs
	// arguments are the types that a call must give.
	arguments []typ
	result    typ
}

func (c *checker) declareProcs(group *ast.Procs) {
	if len(group.Procs) == 0 {
		fail(group, "this declares no procedure")
	}
	for _, proc := range group.Procs {
		sig := &signature{proc: proc, group: group, arguments: make([]typ, len(proc.Params))}
		if feature.ConstantNames.In(c.dialect.Lang) {
			for i, param := range proc.Params {
				if sig.arguments[i] = fresh(); c.dialect.Passing(param) == ast.ByReference {
					sig.arguments[i].refs++
				}
			}
		}
		if other := c.procs.Bound[proc.Name]; other != nil && other.group == group {
			fail(proc, "the procedure %s is declared twice", proc.Name)
		}
		c.procs.Bind(proc.Name, sig)
	}
	c.procDepth++
	for _, proc := range group.Procs {
		c.procBody(c.procs.Bound[proc.Name])
	}
	c.procDepth--
}

func (c *checker) procBody(sig *signature) {
	mark := c.variables.Mark()
	for i, param := range sig.proc.Params {
		v, passing := variable{typ: sig.arguments[i], owner: sig}, c.dialect.Passing(param)
		switch {
		case !feature.ConstantNames.In(c.dialect.Lang):
			v.isConst = passing == ast.ByConst
		case passing == ast.ByValue:
			v.typ.refs++
		}
		c.bindParameter(sig.proc, param.Name, v)
	}
	c.stmt(sig.proc.Body)
	c.variables.Leave(mark)
}

func (c *checker) bindParameter(at ast.Node, name ast.Name, v variable) {
	if c.variables.Bound[name].owner == v.owner {
		fail(at, "two parameters are named %s", name)
	}
	c.variables.Bind(name, v)
}

func (c *checker) callProc(call *ast.Call) {
	sig := c.procs.Bound[call.Name]
	if (sig == nil || len(sig.arguments) != len(call.Args)) && c.mayFindAnother() {
		if proc := c.anyProc(call); proc != nil {
			sig = &signature{proc: proc, arguments: make([]typ, len(proc.Params))}
		}
	}
	switch {
	case c.functions != nil:
		fail(call, "a triple has no procedures: a function is called inside an expression")
	case sig == nil:
		fail(call, "unknown procedure %s", call.Name)
	}
	sig.checkArity(call)
	for i, arg := range call.Args {
		if param := sig.proc.Params[i]; c.dialect.Passing(param) == ast.ByReference {
			c.byReference(arg, param, call.Name)
		}
		c.want(arg, sig.arguments[i])
	}
}

// mayFindAnother reports whether a call here may reach a procedure that is in scope only in a caller.
func (c *checker) mayFindAnother() bool {
	return !feature.StaticTypes.In(c.dialect.Lang) && c.dialect.Scope == ast.Dynamic && c.procDepth > 0
}

// anyProc returns a procedure, from anywhere in the program, that has the name and arity of a call.
func (c *checker) anyProc(call *ast.Call) *ast.Proc {
	if c.everyProc == nil {
		c.everyProc = map[shape]*ast.Proc{}
		for n := range ast.All(c.root) {
			if proc, isProc := n.(*ast.Proc); isProc {
				c.everyProc[shape{proc.Name, len(proc.Params)}] = proc
			}
		}
	}
	return c.everyProc[shape{call.Name, len(call.Args)}]
}

type shape struct {
	name  ast.Name
	arity int
}

func (sig *signature) checkArity(call *ast.Call) {
	switch wanted := len(sig.arguments); wanted {
	case len(call.Args):
	case 1:
		fail(call, "%s takes 1 argument, but is given %d", call.Name, len(call.Args))
	default:
		fail(call, "%s takes %d arguments, but is given %d", call.Name, wanted, len(call.Args))
	}
}

func (c *checker) byReference(arg ast.Expr, param ast.Param, proc ast.Name) {
	switch v, isVar := arg.(*ast.Var); {
	case !isVar:
		fail(arg, "%s takes %s by reference, so this argument must be a variable", proc, param.Name)
	case c.variables.Bound[v.Name].isConst:
		fail(arg, "%s takes %s by reference, but %s is a constant, since call=const", proc, param.Name, v.Name)
	}
}
