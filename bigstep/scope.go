package bigstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// scope is the environment of a judgement. Globals are not in it.
type scope struct {
	vars   *prim.Env[binding]
	labels *prim.Env[label]
}

// binding is what a variable stands for: a cell, a thunk, or else a constant.
type binding struct {
	cell     *prim.Cell
	thunk    *premise
	constant prim.Value
}

// label is what a name outside the variables' name space stands for: a
// procedure and the scope that declared it, or an exception of ml.
type label struct {
	proc      *ast.Proc
	home      *scope
	exception *prim.Stop
}

func (env scope) with(name ast.Name, b binding) scope {
	env.vars = env.vars.Bind(name, b)
	return env
}

// lookup returns the cell of a local or a global variable, or else the binding
// of a constant or a thunk. Both are nil if the name is unbound.
func (d *deriver) lookup(name ast.Name, env scope) (*prim.Cell, *binding) {
	if env.vars != nil {
		if b := env.vars.Find(name); b != nil {
			return b.cell, b
		}
	}
	return d.Global(name), nil
}

// bodyScope returns the scope that a body starts from, before its parameters are bound.
func (d *deriver) bodyScope(home, caller scope) scope {
	if d.Dialect.Scope == ast.Static {
		return home
	}
	caller.vars = d.sweeper.Sweep(caller.vars)
	return caller
}
