package machine

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/prim"
)

// loader turns a tree into code.
type loader struct {
	run   *prim.Run
	codes generic.Arena[code]

	// These are for C0, where every name can be resolved before the run.
	functions     map[ast.Name]*code
	slotOf        map[ast.Name]int32
	inScope, most int32
}

// load returns the code of the first state. For C0 it is the call of main.
func (l *loader) load(p *ast.Program, run *prim.Run) *code {
	*l = loader{run: run, codes: l.codes}
	if feature.MainFunction.In(p.Dialect.Lang) {
		return l.c0(p.Body.(*ast.Procs))
	}
	root := l.node(p.Body)
	for c := root; ; {
		switch c.form {
		case declareForm, seqForm:
			c.topLevel, c = true, c.second
		case procsForm:
			c = c.first
		default:
			return root
		}
	}
}

func (l *loader) c0(program *ast.Procs) *code {
	l.functions = make(map[ast.Name]*code, len(program.Procs))
	l.slotOf = map[ast.Name]int32{}
	for _, p := range program.Procs {
		l.functions[p.Name] = l.make(p)
	}
	for _, p := range program.Procs {
		l.inScope, l.most = 0, 0
		for _, param := range p.Params {
			l.newSlot(param.Name)
		}
		f := l.functions[p.Name]
		l.fill(f, procForm, p.Body)
		f.slot = l.most
	}
	l.inScope = 0
	return l.node(program.Body.(*ast.Return).Value)
}

// newSlot gives a variable of C0 its slot. C0 has no shadowing, so the name's last one is dead.
func (l *loader) newSlot(name ast.Name) int32 {
	l.slotOf[name] = l.inScope
	l.inScope++
	l.most = max(l.most, l.inScope)
	return l.inScope - 1
}

func (l *loader) make(n ast.Node) *code {
	c := l.codes.Next()
	*c = code{}
	c.source, c.slot, c.inScope = n, noSlot, l.inScope
	return c
}

func (l *loader) fill(c *code, f form, parts ...ast.Node) {
	c.form = f
	for i, field := range []**code{&c.first, &c.second, &c.third}[:len(parts)] {
		if parts[i] != nil {
			*field = l.node(parts[i])
		}
	}
}

// fillOperands is fill for two parts that run in the dialect's order.
func (l *loader) fillOperands(c *code, f form, left, right ast.Expr) {
	l.fill(c, f, left, right)
	if l.run.Dialect.Order == ast.RightFirst {
		c.first, c.second = c.second, c.first
	}
}

func (l *loader) resolve(c *code, name ast.Name) {
	c.name = name
	if slot, found := l.slotOf[name]; found {
		c.slot = slot
	} else {
		c.global = l.run.Global(name)
	}
}

func (l *loader) node(n ast.Node) *code {
	c := l.make(n)
	switch n := n.(type) {
	case *ast.Number:
		c.value = l.run.Number(n.Value)
	case *ast.Bool:
		c.value = prim.Bool(n.Value)
	case *ast.Var:
		c.form = varForm
		l.resolve(c, n.Name)
	case *ast.Unary:
		c.op = n.Op
		l.fill(c, unaryForm, n.Operand)
	case *ast.Binary:
		c.op = n.Op
		if n.Op.IsLogical() && l.run.Dialect.Logic == ast.ShortCircuit {
			l.fill(c, logicForm, n.Left, n.Right)
		} else {
			l.fillOperands(c, binaryForm, n.Left, n.Right)
		}
	case *ast.Cond:
		l.fill(c, ifForm, n.Test, n.Then, n.Else)
	case *ast.Increment:
		l.fill(c, incrementForm, &ast.Var{Name: n.Name})
	case *ast.Call:
		l.call(c, n)
	case *ast.Null:
		c.value = prim.Null
	case *ast.Alloc:
		c.form = allocForm
	case *ast.AllocArray:
		l.fill(c, allocArrayForm, n.Length)
	case *ast.Pointee, *ast.Index, *ast.Field:
		c.form, c.first = loadForm, l.place(n)
	case *ast.Proc:
		c.name = n.Name
		l.fill(c, procForm, n.Body)
	case ast.Stmt:
		l.statement(c, n)
	default:
		l.ml(c, n)
	}
	l.markPure(c)
	return c
}

// place returns the code of &n. That of an expression that names no place is the code of its value.
func (l *loader) place(n ast.Node) *code {
	c := l.make(n)
	switch n := n.(type) {
	case *ast.Pointee:
		l.fill(c, pointeeForm, n.Pointer)
	case *ast.Index:
		l.fillOperands(c, indexForm, n.Array, n.Index)
	case *ast.Field:
		c.form, c.name = fieldForm, n.Name
		if l.run.Dialect.Lang.Has(ast.RecordLiteralExpr) { // a place holds a reference to a record, and not the record
			c.first = l.node(n.Record)
		} else {
			c.first = l.place(n.Record)
		}
	default:
		return l.node(n)
	}
	l.markPure(c)
	return c
}

func (l *loader) call(c *code, n *ast.Call) {
	c.form, c.name, c.first = callForm, n.Name, l.functions[n.Name]
	c.parts = make([]*code, len(n.Args))
	for i, arg := range n.Args {
		c.parts[i] = l.node(arg)
	}
	if l.run.Dialect.Order == ast.RightFirst {
		slices.Reverse(c.parts)
	}
}

func (l *loader) statement(c *code, s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		c.form = skipForm
	case *ast.Seq:
		l.sequence(c, s)
	case *ast.Assign:
		l.resolve(c, s.Name)
		l.fill(c, assignForm, s.Value)
	case *ast.Discard:
		l.fill(c, discardForm, s.Value)
	case *ast.If:
		l.fill(c, ifForm, s.Test, s.Then, s.Else)
	case *ast.While:
		l.fill(c, whileForm, s.Test, s.Body)
	case *ast.Throw:
		c.form, c.name = throwForm, s.Name
	case *ast.Try:
		c.name = s.Name
		l.fill(c, tryForm, s.Body, s.Handler)
	case *ast.Assert:
		l.fill(c, assertForm, s.Test)
	case *ast.Declare:
		l.declaration(c, s.Name, s.Init, s.Body)
	case *ast.Define:
		l.declaration(c, s.Name, s.Value, s.Body)
	case *ast.Procs:
		l.fill(c, procsForm, s.Body)
		for _, p := range s.Procs {
			c.parts = append(c.parts, l.node(p))
		}
	case *ast.Return:
		l.fill(c, returnForm, s.Value)
	case *ast.Store:
		l.fill(c, storeForm, &ast.Var{Name: s.Name}, s.Value)
	case *ast.Update:
		l.update(c, s.Target, s.Compound, s.Op, s.Value)
	default:
		l.scriptStmt(c, s)
	}
}

func (l *loader) update(c *code, target ast.Expr, compound bool, op ast.Op, value ast.Expr) {
	c.form, c.compound, c.op, c.first, c.second = updateForm, compound, op, l.target(target), l.node(value)
	switch d := l.run.Dialect; {
	case compound && feature.ReadBeforeUpdate.In(d.Lang):
		c.form = modifyForm
	case d.Order == ast.RightFirst || d.Assign == ast.ValuesFirst:
		c.valueFirst, c.first, c.second = true, c.second, c.first
	}
}

// sequence loops along s, which may be too long to recurse on cheaply.
func (l *loader) sequence(c *code, s *ast.Seq) {
	for {
		l.fill(c, seqForm, s.First)
		rest, more := s.Second.(*ast.Seq)
		if !more {
			c.second = l.node(s.Second)
			return
		}
		c.second = l.make(rest)
		c, s = c.second, rest
	}
}

func (l *loader) declaration(c *code, name ast.Name, init ast.Expr, body ast.Stmt) {
	c.name = name
	l.fill(c, declareForm, init)
	if l.slotOf != nil {
		c.slot = l.newSlot(name)
	}
	c.second = l.node(body)
	l.inScope = c.inScope
}

func (l *loader) ml(c *code, n ast.Node) {
	switch n := n.(type) {
	case *ast.Unit:
		c.value = prim.Unit
	case *ast.Nil:
		c.value = prim.Nil
	case *ast.Fun:
		c.name = n.Param
		l.fill(c, funForm, n.Body)
	case *ast.Apply:
		if l.run.Dialect.Call == ast.ByName {
			l.fill(c, applyForm, n.Fn, n.Arg)
		} else {
			l.fillOperands(c, applyForm, n.Fn, n.Arg)
		}
	case *ast.Let:
		c.name = n.Name
		l.fill(c, letForm, n.Value, n.Body)
	case *ast.LetRec:
		l.fill(c, letRecForm, n.Body)
		for _, def := range n.Defs {
			c.parts = append(c.parts, l.node(def.Fun))
		}
	case *ast.Match:
		l.fill(c, matchForm, n.Subject)
		for _, arm := range n.Arms {
			c.parts = append(c.parts, l.node(arm.Body))
		}
	case *ast.Then:
		l.fill(c, seqForm, n.First, n.Second)
	case *ast.LetException:
		c.name = n.Name
		l.fill(c, exceptionForm, n.Body)
	case *ast.Raise:
		c.form, c.name = raiseForm, n.Name
	case *ast.Handle:
		l.fill(c, handleForm, n.Body)
		for _, handler := range n.Handlers {
			c.parts = append(c.parts, l.node(handler.Body))
		}
	default:
		l.scriptExpr(c, n)
	}
}

func unexpected(n ast.Node) string { return fmt.Sprintf("machine: no rule for %T", n) }
