package smallstep

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
)

// The target of an assignment in script is a variable or a place d. A plain "d = e"
// goes by the rules of update, and as an expression it steps to v and not to skip.

var one = ast.Int(1)

// assignment is what an Update, an InlineAssign and an IncDec have in common.
type assignment struct {
	Target, Value ast.Expr
	Compound      bool
	Op            ast.Op
}

func updateOf(n ast.Node) assignment {
	switch n := n.(type) {
	case *ast.InlineAssign:
		return assignment{n.Target, n.Value, n.Compound, n.Op}
	case *ast.IncDec:
		return assignment{n.Target, one, true, n.Op}
	}
	s := n.(*ast.Update)
	return assignment{s.Target, s.Value, s.Compound, s.Op}
}

func (c *config) becomeUpdate(t *term, n ast.Node) {
	u := updateOf(n)
	t.reset(updateForm, n)
	if u.Compound && feature.ReadBeforeUpdate.In(c.run.Dialect.Lang) {
		t.form = modifyForm
	}
	c.readExpr(t, first, u.Target)
	c.readExpr(t, second, u.Value)
}

// enterTarget moves the focus to the first operand of t, as a left side.
func (c *config) enterTarget(t *term, target ast.Expr) {
	c.enterExpr(t, first, target)
	if c.focus.isLeftSide = true; c.focus.form == varForm {
		c.focus.form = variablePlaceForm
	}
}

// variablePlace has the rule for a variable that is a left side.
//
//	[locate] x → ⟨x⟩
func (c *config) variablePlace(t *term) {
	switch location := c.location(t, t.node.(*ast.Var).Name); {
	case c.by(locate, location != nil):
		c.yield(prim.Variable(location))
	case c.by(wrong, location == nil):
		c.raise(prim.TypeError)
	}
}

// modifying has the first rules for d ⊕= e in script. d++ and ++d are d += 1, but for the value of the first.
//
//	[update-left] d ⊕= e → d′ ⊕= e    if d → d′
//	[modify-read] σ, ⟨ℓ⟩ ⊕= e → σ, ⟨ℓ⟩ = σ(ℓ) ⊕ e
func (c *config) modifying(t *term) {
	switch {
	case c.by(updateLeft, t.reducible(first)):
		c.enterTarget(t, updateOf(t.node).Target)
	case c.by(modifyRead, t.done(first)):
		content, stop := c.run.Load(t.value[first])
		if stop != nil {
			c.raise(stop)
			return
		}
		t.form, t.kept = modifiedForm, &kept{held: content}
	}
}

// modified has the rules for what modify-read gives. The primitive may give an error.
//
//	[modify-step]    ⟨ℓ⟩ = n ⊕ e → ⟨ℓ⟩ = n ⊕ e′    if e → e′
//	[modify]         σ, ⟨ℓ⟩ = n ⊕ v → σ[ℓ ↦ n ⊕ v], n ⊕ v
//	[modify-postfix] σ, ⟨ℓ⟩ = n ⊕ 1 → σ[ℓ ↦ n ⊕ 1], n    instead, if it came from d++ or d--
func (c *config) modified(t *term) {
	u, before := updateOf(t.node), t.kept.held
	e, isIncDec := t.node.(*ast.IncDec)
	switch postfix := isIncDec && !e.Prefix; {
	case c.by(modifyStep, t.reducible(second)):
		c.enterExpr(t, second, u.Value)
	case c.by(modify, t.done(second) && !postfix), c.by(modifyPostfix, t.done(second) && postfix):
		v, stop := c.run.Binary(u.Op, before, t.value[second])
		if stop == nil {
			stop = c.run.Store(t.value[first], v)
		}
		if postfix {
			v = before
		}
		c.result(v, stop)
	}
}

// becomeAssignEach makes t "d₁, d₂ = e". Under assign=targets, all three are its operands.
func (c *config) becomeAssignEach(t *term, s *ast.AssignEach) {
	if c.run.Dialect.Assign == ast.TargetsFirst {
		c.becomeStrict(t, s, ast.AppendChildren(nil, s))
		return
	}
	t.reset(inTurnForm, s)
	t.next = 0
	c.readExpr(t, second, s.Value)
}

// storingEach has the rule for several targets under assign=targets.
//
//	[assign-each] σ, ⟨ℓ₁⟩, ⟨ℓ₂⟩ = (v₁, v₂) → σ[ℓ₁ ↦ v₁][ℓ₂ ↦ v₂], skip
func (c *config) storingEach(places []prim.Value, v prim.Value) {
	switch values, fits := v.Items(len(places)); {
	case c.by(assignEach, fits):
		var stop *prim.Stop
		for i := 0; i < len(places) && stop == nil; i++ {
			stop = c.run.Store(places[i], values[i])
		}
		c.result(prim.Value{}, stop)
	case c.by(wrong, !fits):
		c.raise(prim.TypeError)
	}
}

// storingInTurn has the rules for several targets under the other choices. Its first operand is the first target that is left.
//
//	[update-right] d₁, d₂ = e → d₁, d₂ = e′                    if e → e′
//	[update-left]  d₁, d₂ = (v₁, v₂) → d₁′, d₂ = (v₁, v₂)    if d₁ → d₁′
//	[assign-first] σ, ⟨ℓ⟩, d₂ = (v₁, v₂) → σ[ℓ ↦ v₁], d₂ = (v₂),  or skip if no target is left
func (c *config) storingInTurn(t *term) {
	s := t.node.(*ast.AssignEach)
	values, fits := t.value[second].Items(len(s.Targets))
	switch ready := t.done(second) && fits; {
	case c.by(updateRight, t.reducible(second)):
		c.enterExpr(t, second, s.Value)
	case c.by(updateLeft, ready && t.reducible(first)):
		c.enterTarget(t, s.Targets[t.next])
	case c.by(assignFirst, ready && t.done(first)):
		stop := c.run.Store(t.value[first], values[t.next])
		if t.next++; stop != nil || int(t.next) == len(values) {
			c.result(prim.Value{}, stop)
			return
		}
		t.progress[first] = unreduced
	case c.by(wrong, t.done(second) && !fits):
		c.raise(prim.TypeError)
	}
}
