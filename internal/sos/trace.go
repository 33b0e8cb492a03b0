package sos

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/syntax"
)

// What a printed configuration shows: nodes, further terms of the context, and variables.
const (
	maxShownNodes   = 150
	maxShownContext = 50
	maxShownNames   = 24
)

func (c *Config) record(rule string) {
	trace := c.run.Trace
	if len(trace.Steps) == eval.MaxTrace {
		trace.Cut = true
		return
	}
	state, term := c.Show()
	trace.Steps = append(trace.Steps, eval.Step{Rule: rule, State: state, Term: term})
}

// sidesOfPar names the par rules above the focus, which are what tells schedules apart.
func (c *Config) sidesOfPar() string {
	var sides string
	for t := c.focus.outer; c.run.Dialect.Lang == ast.ParLang && t != nil; t = t.outer {
		if t.form == parForm {
			sides = (parLeft + rule(t.hole)).String() + " " + sides
		}
	}
	return sides
}

// Show prints the memory and the term, abridged if they are large.
func (c *Config) Show() (state, term string) {
	r := c.reader(maxShownNodes)
	r.brief = true
	term = r.print(r.program())
	if r.room < -maxShownContext {
		term = "… " + term + " …"
	}
	r.room = maxShownNodes
	parts := r.variables()
	for _, l := range r.store() {
		parts = append(parts, string(l.Name)+" = "+r.print(l.Content))
	}
	return "{" + strings.Join(parts, ", ") + "}", term
}

// variables returns what the names in scope at the focus stand for.
func (r *reader) variables() []string {
	if r.run.Dialect.Lang == ast.ML {
		return nil
	}
	var seen []ast.Name
	var parts []string
	add := func(name ast.Name, shown func() string) {
		if !slices.Contains(seen, name) {
			seen, parts = append(seen, name), append(parts, string(name)+" = "+shown())
		}
	}
	looked := 0
	for name, b := range r.focus.subst.names.All() {
		if looked++; looked > maxShownNames {
			break
		}
		add(name, func() string { return r.showBinding(b) })
	}
	if r.Final() {
		for name, v := range r.run.State().All() {
			if looked++; looked > maxShownNames {
				break
			}
			add(name, v.String)
		}
	}
	for _, name := range r.names.globals[:min(len(r.names.globals), maxShownNames)] {
		if v, isSet := r.run.Global(name).Content(); isSet {
			add(name, func() string { return r.run.Show(v) })
		}
	}
	slices.Sort(parts)
	if looked > maxShownNames || len(r.names.globals) > maxShownNames {
		parts = append(parts, "…")
	}
	return parts
}

func (r *reader) showBinding(b binding) string {
	switch {
	case b.location != nil:
		v, _ := b.location.Content()
		return r.run.Show(v)
	case b.delayed != nil:
		return "⟨" + r.print(r.abridge(b.delayed.expr)) + "⟩"
	}
	return r.print(r.value(b.value))
}

// A run-time form that the tree lacks prints as a call whose name is the text. This marks where the text ends.
const endOfPhrase = "\x00"

func (r *reader) print(n ast.Node) string {
	text := syntax.PrintLine(r.run.Dialect.Lang, n)
	return strings.NewReplacer("call "+endOfPhrase, "", endOfPhrase+"()", "", endOfPhrase, "").Replace(text)
}

// text returns a node that prints as it is given, whether as an expression or as a statement.
func text(s string) *ast.Call { return &ast.Call{Name: ast.Name(endOfPhrase + s + endOfPhrase)} }

func ellipsis() ast.Expr { return &ast.Var{Name: "…"} }

func (r *reader) phrase(before string, n ast.Node, after string) *ast.Call {
	return text(before + r.print(n) + after)
}

func (r *reader) raising() *ast.Call {
	if !r.raised.IsError() {
		return text("⟨" + r.raised.String() + "⟩")
	}
	return text("⟨raise " + string(r.exceptionName(r.raised)) + "⟩")
}

// abridge returns as much of a piece of source as there is room for.
func (r *reader) abridge(n ast.Node) ast.Node {
	if _, isProc := n.(*ast.Proc); isProc {
		return ast.MapChildren(n, r.abridge)
	}
	if group, ok := n.(*ast.Procs); !r.spend() || ok && len(group.Procs) > r.room {
		return text("…")
	}
	return ast.MapChildren(n, r.abridge)
}

func (o operands) source(s ast.Stmt) ast.Stmt { return o.abridge(s).(ast.Stmt) }

func (o operands) stmt(s side, source ast.Stmt) ast.Stmt {
	if n := o.underway(s); n != nil {
		return n.(ast.Stmt)
	}
	if o.t.reducible(s) {
		return o.source(source)
	}
	return o.finishedStmt(o.t, s)
}

func (r *reader) finishedStmt(t *term, s side) ast.Stmt {
	switch v := t.value[s]; {
	case t.progress[s] == raised:
		return r.raising()
	case t.progress[s] == returned && v.IsUnit():
		return text("⟨return⟩")
	case t.progress[s] == returned:
		return r.phrase("⟨return ", r.value(v), "⟩")
	}
	return &ast.Skip{}
}

// statement is reader.term for statements.
func (o operands) statement(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Assign:
		return &ast.Assign{Name: s.Name, Value: o.expr(first, s.Value)}
	case *ast.Seq:
		return &ast.Seq{First: o.stmt(first, s.First), Second: o.source(s.Second)}
	case *ast.If:
		return &ast.If{Test: o.expr(first, s.Test), Then: o.source(s.Then), Else: o.source(s.Else)}
	case *ast.While:
		switch o.t.form {
		case ifForm:
			return &ast.If{Test: o.expr(first, s.Test), Then: o.source(&ast.Seq{First: s.Body, Second: s}), Else: &ast.Skip{}}
		case seqForm:
			return &ast.Seq{First: o.stmt(first, s.Body), Second: o.source(s)}
		}
	case *ast.Try:
		return &ast.Try{Body: o.stmt(first, s.Body), Name: s.Name, Handler: o.source(s.Handler)}
	case *ast.Par:
		return &ast.Par{Left: o.stmt(first, s.Left), Right: o.stmt(second, s.Right)}
	case *ast.Declare:
		if s.Init != nil {
			return &ast.Declare{Name: s.Name, Type: s.Type, Init: o.expr(first, s.Init), Body: o.source(s.Body)}
		}
	case *ast.Define:
		return &ast.Define{Name: s.Name, Value: o.expr(first, s.Value), Body: o.source(s.Body)}
	case *ast.Store:
		return &ast.Store{Name: o.target(s.Name), Add: s.Add, Value: o.expr(second, s.Value)}
	case *ast.Return:
		if s.Value != nil {
			return &ast.Return{Value: o.expr(first, s.Value)}
		}
	case *ast.Discard:
		return &ast.Discard{Value: o.expr(first, s.Value)}
	case *ast.Assert:
		return &ast.Assert{Test: o.expr(first, s.Test)}
	}
	return o.source(s)
}

// target returns the left side of a store or an increment, which a name passed by name makes an expression.
func (o operands) target(name ast.Name) ast.Name {
	if b, _ := o.t.subst.names.Lookup(name); b.delayed == nil {
		return name
	}
	return ast.Name("(" + o.print(o.expr(first, &ast.Var{Name: name})) + ")")
}

func (o operands) call(n *ast.Call) *ast.Call {
	t, callee := o.t, o.t.extra.callee
	args := make([]ast.Expr, min(len(n.Args), maxShownNodes))
	for i := range args {
		turn := i
		if !o.leftFirst() {
			turn = len(n.Args) - 1 - i
		}
		switch {
		case t.progress[first] != misfit && turn == int(t.next):
			args[i] = o.expr(first, n.Args[i])
		case turn < int(t.next) && o.evaluates(callee.Params[i]):
			args[i] = o.value(t.extra.arguments[i].value)
		default:
			args[i] = o.substitute(n.Args[i], t.subst)
		}
	}
	return &ast.Call{Name: n.Name, Args: args}
}
