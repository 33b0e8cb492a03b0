package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// These are the rules of script for values and functions. Those for its
// assignments are in assignments.go, and those for its jumps in jumps.go.

// becomeScriptExpr is becomeExpr for the expressions that only script has.
func (c *config) becomeScriptExpr(t *term, e ast.Expr) {
	switch e := e.(type) {
	case *ast.Lambda:
		t.reset(lambdaForm, e)
	case *ast.Invoke, *ast.Tuple, *ast.ArrayLiteral, *ast.RecordLiteral, *ast.Length:
		c.becomeStrict(t, e, ast.AppendChildren(nil, e))
	case *ast.InlineAssign, *ast.IncDec:
		c.becomeUpdate(t, e)
	default:
		panic(unexpected(e))
	}
}

// becomeScriptStmt is becomeStmt for the statements that only script has.
func (c *config) becomeScriptStmt(t *term, s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Print, *ast.ThrowValue, *ast.DeclareEach, *ast.For, *ast.Switch:
		c.becomeStrict(t, s, ast.AppendChildren(nil, s)[:1])
	case *ast.AssignEach:
		c.becomeAssignEach(t, s)
	case *ast.Funcs:
		t.reset(funcsForm, s)
	case *ast.Break, *ast.Continue:
		t.reset(jumpForm, s)
	case *ast.Catch:
		t.reset(tryForm, s)
		t.readStmt(first, s.Body)
	case *ast.Finally:
		t.reset(finallyForm, s)
		t.readStmt(first, s.Body)
	default:
		panic(unexpected(s))
	}
}

// becomeStrict makes t a term that waits for the values of some of its children. Its first operand is the one whose turn it is.
func (c *config) becomeStrict(t *term, n ast.Node, children []ast.Node) {
	t.reset(strictForm, n)
	t.next, t.kept = 0, &kept{children: children, values: make([]prim.Value, len(children))}
	c.readExpr(t, first, children[0].(ast.Expr))
}

// passValues moves on past the children that are values, which leaves the term as it was. It stays at the last.
func (c *config) passValues(t *term) {
	for x := t.kept; t.done(first); {
		if x.values[t.next] = t.value[first]; int(t.next) == len(x.children)-1 {
			return
		}
		t.next++
		c.readExpr(t, first, x.children[t.next].(ast.Expr))
	}
}

// strict has the rules for a term F whose operands are all reduced before it is, from the left.
//
//	[operand-step] F(v, …, e, …) → F(v, …, e′, …)    if e → e′
func (c *config) strict(t *term) {
	c.passValues(t)
	if c.by(operandStep, t.reducible(first)) {
		operand := t.kept.children[t.next].(ast.Expr)
		if s, ok := t.node.(*ast.AssignEach); ok && int(t.next) < len(s.Targets) {
			c.enterTarget(t, operand)
		} else {
			c.enterExpr(t, first, operand)
		}
	} else if t.done(first) {
		c.saturated(t, t.kept.values)
	}
}

// saturated has the rules for such a term once its operands are values.
func (c *config) saturated(t *term, values []prim.Value) {
	switch n := t.node.(type) {
	case *ast.Invoke:
		c.invocation(t, values[0], values[1:])
	case *ast.Tuple: // [tuple] v₁, v₂ → (v₁, v₂)
		if c.by(tuple, true) {
			c.yield(prim.Tuple(values))
		}
	case *ast.ArrayLiteral: // [array] σ, [v₁, v₂] → σ[a[0] ↦ v₁, a[1] ↦ v₂], a    for a new a
		if c.by(array, true) {
			c.yield(c.run.NewArray(values))
		}
	case *ast.RecordLiteral: // [record] σ, {f: v₁, g: v₂} → σ[a.f ↦ v₁, a.g ↦ v₂], a    for a new a
		if c.by(record, true) {
			c.yield(c.run.NewRecord(n.Fields, values))
		}
	case *ast.Length: // [length] len(a) → the length of a
		if c.by(length, true) {
			c.result(c.run.Length(values[0]))
		}
	case *ast.Print: // [print] σ, print n → σ with n added to its output, skip
		if c.by(printValue, true) {
			c.result(prim.Value{}, c.run.Print(values[0]))
		}
	case *ast.ThrowValue: // [throw] throw n → ⟨throw n⟩, the raising of n
		if c.by(throw, true) {
			c.raise(prim.Thrown(values[0]))
		}
	case *ast.DeclareEach:
		c.declarations(t, n, values[0])
	case *ast.AssignEach:
		c.storingEach(values[:len(n.Targets)], t.value[first])
	case *ast.For:
		c.loopDeclaration(t, n, values[0])
	case *ast.Switch:
		c.switching(t, n, values[0])
	}
}

// function is the value "fun (x) { b }", with the substitution that is owed to it.
type function struct {
	prim.Closure
	*ast.Lambda
	subst substitution
	name  ast.Name // if it was declared with one
}

// closing has the rule for an anonymous function.
//
//	[lambda] fun (x) { b } → ⟨fun (x) { b }⟩, which keeps the locations that were put for its free names
func (c *config) closing(t *term) {
	if c.by(closeLambda, true) {
		c.yield(prim.Func(&function{Lambda: t.node.(*ast.Lambda), subst: t.subst}))
	}
}

// functionGroup has the rule for a group of functions, each of which is substituted into all.
//
//	[functions] fun f(x) { b } s → s[F/f]    where F = ⟨fun (x) { b[F/f] }⟩
func (c *config) functionGroup(t *term) {
	if s := t.node.(*ast.Funcs); c.by(functions, true) {
		group := make([]function, len(s.Defs))
		for i, def := range s.Defs {
			t.subst = t.subst.with(def.Name, binding{value: prim.Func(&group[i])})
		}
		for i, def := range s.Defs {
			group[i] = function{Lambda: def.Lambda, subst: t.subst, name: def.Name}
		}
		c.becomeStmt(t, s.Body)
	}
}

// allocate substitutes for a name in t a new location that holds v.
func (c *config) allocate(t *term, name ast.Name, v prim.Value) {
	t.subst = t.subst.with(name, binding{location: c.run.NewCell(name, v)})
}

// invocation has the rule for a call whose operands are values.
//
//	[invoke] σ, ⟨fun (x) { b }⟩(v) → σ[ℓ ↦ v], body(b[ℓ/x])    for a new ℓ
func (c *config) invocation(t *term, fn prim.Value, args []prim.Value) {
	f, _ := fn.Function()
	callee, ok := f.(*function)
	switch fits := ok && len(callee.Params) == len(args); {
	case c.by(invoke, fits):
		if !c.paid(c.run.Spend()) {
			return
		}
		t.subst, t.kept = callee.subst, nil
		for i, param := range callee.Params {
			c.allocate(t, param.Name, args[i])
		}
		t.reset(bodyForm, callee.Lambda)
		t.readStmt(first, callee.Body)
	case c.by(wrong, !fits):
		c.raise(prim.TypeError)
	}
}

// declarations has the rule for several variables at once.
//
//	[declare-each] σ, var x₁, x₂ = (v₁, v₂); s → σ[ℓᵢ ↦ vᵢ], s[ℓᵢ/xᵢ]    for new ℓᵢ
func (c *config) declarations(t *term, s *ast.DeclareEach, v prim.Value) {
	switch values, fits := v.Items(len(s.Names)); {
	case c.by(declareEach, fits):
		for i, name := range s.Names {
			c.allocate(t, name, values[i])
		}
		c.becomeStmt(t, s.Body)
	case c.by(wrong, !fits):
		c.raise(prim.TypeError)
	}
}
