package shrink

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

type namespace uint8

const (
	variables namespace = iota
	procedures
	exceptions
	records
	fields

	namespaces
)

// symbol is a name in its namespace.
type symbol struct {
	space namespace
	name  ast.Name
}

type renaming func(namespace, ast.Name) ast.Name

func (f renaming) inType(t ast.Type) ast.Type {
	return mapType(t, func(_, t ast.Type) ast.Type {
		if name, isRecord := t.RecordName(); isRecord {
			return ast.NamedRecord(f(records, name))
		}
		if members := t.Fields(); len(members) > 0 {
			return ast.RecordOf(generic.Map(members, func(m ast.RecordField) ast.RecordField { m.Name = f(fields, m.Name); return m })...)
		}
		return t
	})
}

// renameNode applies f to the names that n itself holds, in source order.
func renameNode(n ast.Node, f renaming) ast.Node {
	switch n := n.(type) {
	case *ast.Var:
		return &ast.Var{Name: f(variables, n.Name)}
	case *ast.Increment:
		return &ast.Increment{Name: f(variables, n.Name), Prefix: n.Prefix}
	case *ast.Call:
		return &ast.Call{Name: f(procedures, n.Name), Args: n.Args}
	case *ast.Assign:
		return &ast.Assign{Name: f(variables, n.Name), Value: n.Value}
	case *ast.Store:
		return &ast.Store{Name: f(variables, n.Name), Add: n.Add, Value: n.Value}
	case *ast.Throw:
		return &ast.Throw{Name: f(exceptions, n.Name)}
	case *ast.Try:
		return &ast.Try{Body: n.Body, Name: f(exceptions, n.Name), Handler: n.Handler}
	case *ast.Declare:
		return &ast.Declare{Name: f(variables, n.Name), Type: f.inType(n.Type), Init: n.Init, Body: n.Body}
	case *ast.Define:
		return &ast.Define{Name: f(variables, n.Name), Value: n.Value, Body: n.Body}
	case *ast.Proc:
		p := &ast.Proc{Name: f(procedures, n.Name), Params: slices.Clone(n.Params), Result: f.inType(n.Result), Body: n.Body}
		for i := range p.Params {
			p.Params[i].Name, p.Params[i].Type = f(variables, p.Params[i].Name), f.inType(p.Params[i].Type)
		}
		return p
	case *ast.Procs:
		p := editFields(n, func(field *ast.RecordField) { field.Name, field.Type = f(fields, field.Name), f.inType(field.Type) })
		for i := range p.Records {
			p.Records[i].Name = f(records, p.Records[i].Name)
		}
		return p
	case *ast.Alloc, *ast.AllocArray:
		return retypeNode(n, f.inType)
	case *ast.Field:
		return &ast.Field{Record: n.Record, Name: f(fields, n.Name)}
	case *ast.Fun:
		return &ast.Fun{Param: f(variables, n.Param), Body: n.Body}
	case *ast.Let:
		return &ast.Let{Name: f(variables, n.Name), Value: n.Value, Body: n.Body}
	case *ast.LetException:
		return &ast.LetException{Name: f(exceptions, n.Name), Body: n.Body}
	case *ast.Raise:
		return &ast.Raise{Name: f(exceptions, n.Name)}
	case *ast.LetRec:
		defs := slices.Clone(n.Defs)
		for i := range defs {
			defs[i].Name = f(variables, defs[i].Name)
		}
		return &ast.LetRec{Defs: defs, Body: n.Body}
	case *ast.Match:
		return mapPatterns(n, ast.NamePattern, func(p *ast.Pattern) { p.Name = f(variables, p.Name) })
	case *ast.Handle:
		handlers := slices.Clone(n.Handlers)
		for i := range handlers {
			handlers[i].Name = f(exceptions, handlers[i].Name)
		}
		return &ast.Handle{Body: n.Body, Handlers: handlers}
	case *ast.Lambda:
		params := generic.Map(n.Params, func(p ast.Param) ast.Param { return ast.Param{Name: f(variables, p.Name), Type: f.inType(p.Type)} })
		return &ast.Lambda{Params: params, Result: f.inType(n.Result), Body: n.Body}
	case *ast.Funcs:
		return &ast.Funcs{Defs: generic.Map(n.Defs, func(d ast.FuncDef) ast.FuncDef { d.Name = f(variables, d.Name); return d }), Body: n.Body}
	case *ast.DeclareEach:
		return &ast.DeclareEach{Names: generic.Map(n.Names, func(name ast.Name) ast.Name { return f(variables, name) }), Init: n.Init, Body: n.Body}
	case *ast.For:
		return &ast.For{Name: f(variables, n.Name), Init: n.Init, Test: n.Test, Step: n.Step, Body: n.Body}
	case *ast.Catch:
		return &ast.Catch{Body: n.Body, Name: f(variables, n.Name), Handler: n.Handler}
	case *ast.RecordLiteral:
		return &ast.RecordLiteral{Fields: generic.Map(n.Fields, func(v ast.FieldValue) ast.FieldValue { v.Name = f(fields, v.Name); return v })}
	case *ast.Number, *ast.Bool, *ast.Unit, *ast.Nil, *ast.Unknown, *ast.Unary, *ast.Binary, *ast.Cond, *ast.Then, *ast.Apply,
		*ast.Skip, *ast.Seq, *ast.If, *ast.While, *ast.Par, *ast.Return, *ast.Discard, *ast.Assert, *ast.Assume,
		*ast.Null, *ast.Pointee, *ast.Index, *ast.Update,
		*ast.Invoke, *ast.Tuple, *ast.ArrayLiteral, *ast.Length, *ast.InlineAssign, *ast.IncDec,
		*ast.Print, *ast.AssignEach, *ast.Break, *ast.Continue, *ast.Switch, *ast.ThrowValue, *ast.Finally:
		return n
	default:
		panic(fmt.Sprintf("shrink: no rule for the names in a %T", n))
	}
}

// mapPatterns returns a copy of m in which edit has changed the patterns of one kind, from left to right.
func mapPatterns(m *ast.Match, kind ast.PatternKind, edit func(*ast.Pattern)) *ast.Match {
	var copied func(p ast.Pattern) *ast.Pattern
	copied = func(p ast.Pattern) *ast.Pattern {
		if p.Kind == kind {
			edit(&p)
		} else if p.Left != nil {
			p.Left, p.Right = copied(*p.Left), copied(*p.Right)
		}
		return &p
	}
	arms := slices.Clone(m.Arms)
	for i := range arms {
		arms[i].Pattern = copied(*arms[i].Pattern)
	}
	return &ast.Match{Subject: m.Subject, Arms: arms}
}

// rename changes every occurrence of some names, in the state too. If two
// variables become one, it starts with the value of the one that keeps its name.
func rename(c gen.Case, to map[symbol]ast.Name) gen.Case {
	f := func(space namespace, name ast.Name) ast.Name { return cmp.Or(to[symbol{space, name}], name) }
	var moved, kept []value.Binding
	for name, v := range c.State.All() {
		if other := f(variables, name); other != name {
			moved = append(moved, value.Binding{Name: other, Value: v})
		} else {
			kept = append(kept, value.Binding{Name: name, Value: v})
		}
	}
	body := ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node { return renameNode(n, f) })
	return gen.Case{Program: c.Program.With(body), State: value.NewState(append(moved, kept...)...)}
}

// symbols returns the names that c is free to choose, in order of first appearance.
func symbols(c gen.Case) []symbol {
	var found []symbol
	seen := map[symbol]bool{}
	note := func(space namespace, name ast.Name) ast.Name {
		if s := (symbol{space, name}); !seen[s] && !s.builtIn(c.Program.Dialect.Lang) {
			seen[s] = true
			found = append(found, s)
		}
		return name
	}
	for n := range ast.All(c.Program.Body) {
		renameNode(n, note)
	}
	for name := range c.State.All() {
		note(variables, name)
	}
	return found
}

const mainName ast.Name = "main"

func (s symbol) builtIn(lang ast.Lang) bool {
	switch {
	case feature.ExceptionValues.In(lang):
		return s.name == ast.Wildcard || s.space == exceptions && prim.Predefined(s.name) != nil
	case s.space == exceptions:
		return s.name == "div0" || s.name == "undef"
	}
	return feature.MainFunction.In(lang) && s == symbol{procedures, mainName}
}
