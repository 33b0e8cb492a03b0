package style

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/lower"
	"github.com/semprop/semprop/internal/generic"
)

func (s *scriptRenderer) stmt(n ast.Stmt) phrase {
	switch n := n.(type) {
	case *ast.Skip:
		return s.spell("skip")
	case *ast.Seq:
		return s.spell("seq", s.followed(n.First), s.stmt(n.Second))
	case *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		return s.declaration(n)
	case *ast.If:
		return s.branch(n)
	case *ast.While:
		if body, once := lower.Once(n); once && s.spells("once") {
			return s.spell("once", s.block(body))
		}
		return s.spell("while", s.expr(n.Test), s.body(n.Body))
	case *ast.For:
		return s.loop(n)
	case *ast.Switch:
		return s.cases(n)
	case *ast.Catch:
		return s.spell("catch", s.block(n.Body), s.variable(n.Name), s.block(n.Handler))
	case *ast.Finally:
		if try, both := n.Body.(*ast.Catch); s.oneOf("", only(both, "catch-finally"), "finally") == "catch-finally" {
			return s.spell("catch-finally", s.block(try.Body), s.variable(try.Name), s.block(try.Handler), s.block(n.Cleanup))
		}
		return s.spell("finally", s.block(n.Body), s.block(n.Cleanup))
	}
	text := s.spell("statement", s.simple(n))
	if first := firstExpr(n); first != nil && !startsWithName(first) {
		return s.spellIfAny("bracket-first", text)
	}
	return text
}

// firstExpr returns the call or the target that a statement starts with, or nil.
func firstExpr(n ast.Stmt) ast.Node {
	switch n := n.(type) {
	case *ast.Discard:
		if call, ok := n.Value.(*ast.Invoke); ok {
			return call
		}
	case *ast.Update:
		return n.Target
	case *ast.AssignEach:
		return n.Targets[0]
	}
	return nil
}

// simple spells a statement that has no other in it, without what ends it.
func (s *scriptRenderer) simple(n ast.Stmt) phrase {
	switch n := n.(type) {
	case *ast.Assign:
		return s.spell("assign", s.variable(n.Name), s.expr(n.Value))
	case *ast.Update:
		if !n.Compound {
			return s.spell("update", s.expr(n.Target), s.expr(n.Value))
		}
		byOne := ast.Equal(n.Value, ast.Int(1))
		form := s.oneOf(detailOf(n), compoundForm(n.Op), only(byOne && n.Op == ast.Add, "add-one"), only(byOne && n.Op == ast.Sub, "sub-one"))
		return s.spell(form, s.expr(n.Target), s.expr(n.Value))
	case *ast.AssignEach:
		return s.spell("assign-each", s.exprs(n.Targets), s.expr(n.Value))
	case *ast.Discard:
		if ast.ConstructOf(n.Value) == ast.InvokeExpr {
			return s.expr(n.Value)
		}
		return s.spell("discard", s.unlikeBlock(n.Value))
	case *ast.Print:
		return s.spell("print", s.expr(n.Value))
	case *ast.ThrowValue:
		return s.spell("throw-value", s.expr(n.Value))
	case *ast.Return:
		if n.Value == nil {
			return s.spell("return-nothing")
		}
		return s.spell("return", s.expr(n.Value))
	case *ast.Break, *ast.Continue:
		return s.spell(ast.ConstructOf(n).String())
	}
	return nil // a step that does nothing
}

// followed spells a statement that another comes after.
func (s *scriptRenderer) followed(n ast.Stmt) phrase {
	switch n.(type) {
	case *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		return s.spell("scope", s.stmt(n))
	case *ast.Return, *ast.Break, *ast.Continue:
		return s.spellIfAny("early-jump", s.stmt(n))
	}
	return s.stmt(n)
}

func (s *scriptRenderer) block(n ast.Stmt) phrase { return s.spell("group", s.stmt(n)) }

// body spells that of a loop or a branch, which may do without braces.
func (s *scriptRenderer) body(n ast.Stmt) phrase {
	isOne := ast.ConstructOf(n) != ast.SeqStmt && !lower.IsDeclaration(n)
	return s.spell(s.oneOf(detailOf(n), "group", only(isOne, "bare-body")), s.stmt(n))
}

func (s *scriptRenderer) branch(n *ast.If) phrase {
	// An else that does nothing is mostly left out.
	short := only(isSkip(n.Else), "if-then")
	form := s.oneOf(detailOf(n), short, short, short, only(ast.ConstructOf(n.Else) == ast.IfStmt, "else-if"), "if")
	then := s.body
	if form != "if-then" && !lower.IsSimple(n.Then) {
		then = s.block // so that an if within it does not take the else
	}
	switch form {
	case "if-then":
		return s.spell(form, s.expr(n.Test), then(n.Then))
	case "else-if":
		return s.spell(form, s.expr(n.Test), then(n.Then), s.stmt(n.Else))
	}
	return s.spell(form, s.expr(n.Test), then(n.Then), s.body(n.Else))
}

func (s *scriptRenderer) loop(n *ast.For) phrase {
	limit, isCounted := s.Counted(n)
	name := s.variable(n.Name)
	form := s.oneOf(string(s.Variable(n.Name).Name), "for", only(s.spells("hoisted-for") && s.MayHoist(n.Name), "hoisted-for"), only(isCounted, "counted-for"))
	if form == "counted-for" {
		return s.spell(form, name, s.expr(n.Init), s.body(n.Body), s.expr(limit), s.expr(lower.Plus(limit, -1)))
	}
	return s.spell(form, name, s.unlikeBlock(n.Init), s.expr(n.Test), s.simple(n.Step), s.body(n.Body), s.typeOf(n.Name))
}

func (s *scriptRenderer) cases(n *ast.Switch) phrase {
	var cases []phrase
	for i, c := range n.Cases {
		body, statements := []phrase{s.followed(c.Body)}, ast.Statements(c.Body)
		if len(statements) > 1 && lower.IsDeclaration(statements[len(statements)-1]) {
			body[0] = s.spellIfAny("case-scope", body[0])
		}
		if ending := generic.Either(c.FallsThrough, "fall-through", "end-case"); i < len(n.Cases)-1 && s.spells(ending) {
			body = append(body, s.spell(ending))
		}
		var values []ast.Expr
		for _, v := range c.Values {
			values = append(values, &ast.Number{Value: v})
		}
		cases = append(cases, s.spell(generic.Either(values == nil, "default", "case"), s.sequence(body), s.exprs(values)))
	}
	return s.spell("switch", s.expr(n.Subject), lines(cases))
}

func (s *scriptRenderer) declaration(n ast.Stmt) phrase {
	var parts []phrase
	var body ast.Stmt
	switch n := n.(type) {
	case *ast.Declare:
		parts, body = []phrase{s.declare(n)}, n.Body
	case *ast.DeclareEach:
		parts, body = []phrase{s.spell("declare-each", s.commas(generic.Map(n.Names, s.variable)), s.expr(n.Init))}, n.Body
	case *ast.Funcs:
		return s.functions(n)
	}
	if !isSkip(body) {
		parts = append(parts, s.stmt(body))
	}
	return s.sequence(parts)
}

func (s *scriptRenderer) declare(n *ast.Declare) phrase {
	v := s.Variable(n.Name)
	if n.Init == nil {
		return s.spell("declare", s.variable(n.Name), s.typeOf(n.Name))
	}
	form := s.oneOf(string(v.Name), "declare-with", only(v.Writes == 0, "declare-constant"),
		only(s.spells("declare-hoisted") && s.MayHoist(n.Name), "declare-hoisted"))
	return s.spell(form, s.variable(n.Name), s.expr(n.Init), s.typeOf(n.Name))
}

func (s *scriptRenderer) functions(n *ast.Funcs) phrase {
	first := s.Variable(n.Defs[0].Name)
	mayHoist := s.spells("hoisted-function") && (first.Outermost || !s.style.lacks(blockFunction)) &&
		!slices.ContainsFunc(n.Defs, func(def ast.FuncDef) bool { return !s.MayHoist(def.Name) })
	hoisted := only(mayHoist, "hoisted-function")
	form := s.oneOf(string(first.Name), hoisted, hoisted, "function")
	parts := generic.Map(n.Defs, func(def ast.FuncDef) phrase { return s.function(form, def) })
	switch {
	case isSkip(n.Body):
	case form == hoisted && s.variant.pick(3, "declared after use", string(first.Name)) == 1:
		parts = slices.Insert(parts, 0, s.stmt(n.Body))
	default:
		parts = append(parts, s.stmt(n.Body))
	}
	return s.sequence(parts)
}
