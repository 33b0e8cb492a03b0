package smallstep

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// jumping has the rules for break and continue, whose results go outwards as an error does.
//
//	[break]    break → ⟨break⟩
//	[continue] continue → ⟨continue⟩
func (c *config) jumping(t *term) {
	switch _, isBreak := t.node.(*ast.Break); {
	case c.by(breakOut, isBreak):
		c.leave(broke, prim.Value{})
	case c.by(continueOut, !isBreak):
		c.leave(continued, prim.Value{})
	}
}

// stops reports whether t has a rule of its own for an operand that ended by a jump.
func (t *term) stops(jump progress) bool {
	switch t.form {
	case finallyForm:
		return true
	case bodyForm:
		return jump == returned
	case caseForm:
		return jump == broke
	}
	return jump != returned && t.isIteration()
}

// isIteration reports whether t is the "s; L" that a loop L unfolds to. A sequence of the source that looks the same is not.
func (t *term) isIteration() bool {
	_, isWhile := t.node.(*ast.While)
	return t.form == iterationForm || t.form == seqForm && isWhile
}

// leavingIteration has the rules for such a sequence whose body has jumped.
//
//	[loop-break]    ⟨break⟩; L → skip
//	[loop-continue] ⟨continue⟩; L → skip; L
func (c *config) leavingIteration(t *term) {
	switch {
	case c.by(loopBreak, t.progress[first] == broke):
		c.skip()
	case c.by(loopContinue, t.progress[first] == continued):
		t.progress[first] = done
	}
}

// loopDeclaration has the rule that starts a for. L is the loop "for (; e; t) s", which
// unfolds by the rule while, but to "if e then (s; next(t); L) else skip".
//
//	[for] σ, for (var x = v; e; t) s → σ[ℓ ↦ v], L[ℓ/x]    for a new ℓ
func (c *config) loopDeclaration(t *term, s *ast.For, v prim.Value) {
	if c.by(forStart, true) {
		c.allocate(t, s.Name, v)
		t.form, t.loop, t.kept = whileForm, prim.Loop{}, nil
	}
}

// iterating has the rules for the unfolding of a for, up to its step.
//
//	[seq-step]   s; next(t); L → s′; next(t); L    if s → s′
//	[for-shared] skip; next(t); L → t; L    under loopvar=shared
//	[for-fresh]  σ, skip; next(t); L → σ[ℓ′ ↦ σ(ℓ)], (t; L)[ℓ′/ℓ]    under loopvar=fresh, for x's ℓ and a new ℓ′
func (c *config) iterating(t *term) {
	switch s, fresh := t.node.(*ast.For), c.run.Dialect.LoopVar == ast.FreshLoopVar; {
	case c.by(seqStep, t.reducible(first)):
		c.enterStmt(t, first, s.Body)
	case c.by(forShared, t.done(first) && !fresh), c.by(forFresh, t.done(first) && fresh):
		if fresh {
			t.subst.names = t.subst.names.Rebind(binding{location: c.run.Renew(&t.loop, c.location(t, s.Name))})
		}
		t.form = seqForm
		t.readStmt(first, s.Step)
	default:
		c.leavingIteration(t)
	}
}

// switching has the rules for a switch on a value. case(i, s) is the switch while s, the body of case i, runs.
//
//	[switch-case]    switch (n) { … } → case(i, sᵢ)    for the first case i that lists n
//	[switch-default] switch (n) { … } → case(i, sᵢ)    if none does, and case i is the default
//	[switch-none]    switch (n) { … } → skip           if there is no default either
func (c *config) switching(t *term, s *ast.Switch, n prim.Value) {
	_, isInt := n.Int()
	listing := slices.IndexFunc(s.Cases, func(k ast.SwitchCase) bool { return c.run.IsAmong(n, k.Values) })
	otherwise := slices.IndexFunc(s.Cases, func(k ast.SwitchCase) bool { return len(k.Values) == 0 })
	switch unlisted := isInt && listing < 0; {
	case c.by(switchCase, listing >= 0):
		t.becomeCase(s, listing)
	case c.by(switchDefault, unlisted && otherwise >= 0):
		t.becomeCase(s, otherwise)
	case c.by(switchNone, unlisted && otherwise < 0):
		c.skip()
	case c.by(wrong, !isInt):
		c.raise(prim.TypeError)
	}
}

func (t *term) becomeCase(s *ast.Switch, i int) {
	t.form, t.next = caseForm, int32(i)
	t.readStmt(first, s.Cases[i].Body)
}

// runningCase has the rules for case(i, s).
//
//	[case-step]    case(i, s) → case(i, s′)    if s → s′
//	[fall-through] case(i, skip) → case(i + 1, sᵢ₊₁)    if case i falls through, and is not the last
//	[case-end]     case(i, skip) → skip                 otherwise
//	[case-break]   case(i, ⟨break⟩) → skip
func (c *config) runningCase(t *term) {
	s, i := t.node.(*ast.Switch), int(t.next)
	switch goesOn := s.Cases[i].FallsThrough && i+1 < len(s.Cases); {
	case c.by(caseStep, t.reducible(first)):
		c.enterStmt(t, first, s.Cases[i].Body)
	case c.by(fallThrough, t.done(first) && goesOn):
		t.becomeCase(s, i+1)
	case c.by(caseEnd, t.done(first) && !goesOn), c.by(caseBreak, t.progress[first] == broke):
		c.skip()
	}
}

// finishing has the rules for finally.
//
//	[finally-step]   try s finally f → try s′ finally f    if s → s′
//	[finally-normal] try skip finally f → f
//	[finally-abrupt] try r finally f → f; r    where r is ⟨throw n⟩, ⟨break⟩, ⟨continue⟩ or ⟨return v⟩
func (c *config) finishing(t *term) {
	switch s, ended := t.node.(*ast.Finally), t.progress[first]; {
	case c.by(finallyStep, t.reducible(first)):
		c.enterStmt(t, first, s.Body)
	case c.by(finallyNormal, t.done(first)):
		c.becomeStmt(t, s.Cleanup)
	case c.by(finallyAbrupt, t.abrupt() && (ended != raised || c.raised.Catchable())):
		t.form, t.kept = seqForm, &kept{ended: ended, raised: c.raised, held: t.value[first]}
		t.readStmt(first, s.Cleanup)
	}
}

// resume rewrites the focus to the r that finally-abrupt put off.
func (c *config) resume(r *kept) {
	c.raised = r.raised
	c.leave(r.ended, r.held)
}
