package logic

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
)

// The limits on a search: the facts kept at one point, the size of each, and the statements visited in all.
const (
	maxFacts    = 10
	maxFactSize = 30
	maxVisits   = 400
	// Each guard around a statement is a fact, so a deep nest would cost the square of its depth.
	maxKnown = 200
)

// Derive returns a derivation of a triple about a program of imp from a
// precondition, with as strong a postcondition as it finds. It is total if it can
// be. The result is nil if no derivation is found, as when a divisor may be 0.
//
// The triple speaks of states in which every variable has a value.
func (l Logic) Derive(p *ast.Program, pre Facts) *Derivation {
	t := &tactic{kernel: kernel{Logic: l, dialect: p.Dialect}, visits: maxVisits + 4*ast.Size(p.Body)}
	t.dialect.Unset = ast.UnsetIsZero
	return t.derive(pre, p.Body.(ast.Stmt))
}

// tactic works forwards and guesses. Whatever it guesses, the kernel checks.
type tactic struct {
	kernel
	visits int
	ghosts int
}

func (t *tactic) derive(p Facts, s ast.Stmt) *Derivation {
	if t.visits--; t.visits < 0 || len(p) > maxKnown {
		return nil
	}
	switch s := s.(type) {
	case *ast.Assign:
		return t.afterAssign(p, s)
	case *ast.Seq:
		first := t.derive(p, s.First)
		if first == nil {
			return nil
		}
		return t.sequence(s, first, t.derive(first.Post, s.Second))
	case *ast.If:
		return t.afterIf(p, s)
	case *ast.While:
		return t.afterLoop(p, s)
	}
	return t.skip(s.(*ast.Skip), p)
}

// usable returns a few distinct guesses that are small, and have a value in every state.
func (t *tactic) usable(guesses Facts, holds func(ast.Expr) bool) Facts {
	var kept Facts
	for _, e := range guesses {
		if len(kept) == maxFacts {
			break
		}
		repeated := slices.ContainsFunc(kept, func(k ast.Expr) bool { return ast.Equal(k, e) })
		if !repeated && ast.Size(e) <= maxFactSize && len(assertion.Divisors(t.dialect, e)) == 0 && holds(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

func (t *tactic) afterAssign(p Facts, s *ast.Assign) *Derivation {
	x := assertion.Var(s.Name)
	guesses := append(make(Facts, 0, len(p)+2), assertion.Binary(x, ast.Eq, s.Value))
	// If e is x + k, then what held of x holds of x - k.
	step := assertion.Linear(s.Value).Minus(assertion.Atom(x)).Expr()
	undone := map[ast.Name]ast.Expr{s.Name: assertion.Binary(x, ast.Sub, step)}
	for _, fact := range slices.Backward(p) {
		if assertion.Mentions(fact, s.Name) && !assertion.Mentions(step, s.Name) {
			fact = assertion.Substitute(fact, undone)
		}
		guesses = append(guesses, fact)
	}
	known := t.knowing(p)
	q := t.usable(append(guesses, assertion.Binary(x, ast.Ge, ast.Int(0))), func(e ast.Expr) bool {
		c, isBinary := e.(*ast.Binary)
		untouched := isBinary && c.Op.IsComparison() && !assertion.Mentions(e, s.Name)
		return untouched && known.states(e) || known.entails(t.assign(s, Facts{e}).Pre...)
	})
	slices.Reverse(q) // the newest facts stay last, and the oldest are the first to go
	return t.consequence(p, t.assign(s, q), q)
}

func (t *tactic) afterIf(p Facts, s *ast.If) *Derivation {
	yes, no := t.derive(p.and(assertion.Condition(s.Test)), s.Then), t.derive(p.and(assertion.Not(s.Test)), s.Else)
	if yes == nil || no == nil {
		return nil
	}
	var either Facts
	if len(yes.Post) > 0 && len(no.Post) > 0 {
		either = Facts{assertion.Binary(yes.Post[len(yes.Post)-1], ast.Or, no.Post[len(no.Post)-1])}
	}
	afterYes, afterNo := t.knowing(yes.Post), t.knowing(no.Post)
	q := t.usable(slices.Concat(either, yes.Post, no.Post), func(e ast.Expr) bool { return afterYes.follows(e) && afterNo.follows(e) })
	return t.branch(s, p, q, t.consequence(yes.Pre, yes, q), t.consequence(no.Pre, no, q))
}

// afterLoop takes for the invariant those of its guesses that the body turns out to keep.
func (t *tactic) afterLoop(p Facts, s *ast.While) *Derivation {
	bounds, variants := boundsOf(s.Test)
	invariant := t.usable(slices.Concat(bounds, loosened(p, assertion.Assigned(s.Body))), t.knowing(p).follows)
	for {
		body := t.derive(invariant.and(assertion.Condition(s.Test)), s.Body)
		if body == nil {
			return nil
		}
		if kept := t.usable(invariant, t.knowing(body.Post).follows); len(kept) < len(invariant) {
			invariant = kept
			continue
		}
		d := t.withVariant(s, invariant, variants)
		if d == nil {
			d = t.loop(s, invariant, t.consequence(body.Pre, body, invariant))
		}
		if d == nil {
			return nil
		}
		return t.consequence(p, d, d.Post)
	}
}

func (t *tactic) withVariant(s *ast.While, invariant Facts, variants []ast.Expr) *Derivation {
	for _, variant := range variants[:min(len(variants), 2)] {
		t.ghosts++
		z := &ast.Var{Name: ast.Name("z'" + strconv.Itoa(t.ghosts))}
		body := func(pre, post Facts) *Derivation { return t.consequence(pre, t.derive(pre, s.Body), post) }
		if d := t.loopTotal(s, invariant, variant, z, body); d != nil {
			return d
		}
	}
	return nil
}

// boundsOf returns, for each comparison in a guard, bounds that may hold throughout the loop, and the distance that may fall.
func boundsOf(guard ast.Expr) (bounds Facts, variants []ast.Expr) {
	for _, e := range assertion.Comparisons(&ast.While{Test: guard, Body: &ast.Skip{}}) {
		c := e.(*ast.Binary)
		low, high := c.Left, c.Right
		if c.Op != ast.Lt && c.Op != ast.Le {
			low, high = high, low
		}
		bounds, variants = append(bounds, assertion.Binary(low, ast.Le, high)), append(variants, assertion.Binary(high, ast.Sub, low))
	}
	return bounds, variants
}

// loosened returns the facts, with each equation about a changing variable as two inequalities.
func loosened(p Facts, changing []ast.Name) Facts {
	var loose Facts
	for _, fact := range slices.Backward(p) {
		if c, ok := fact.(*ast.Binary); ok && c.Op == ast.Eq && comparesIntegers(c) && assertion.Mentions(c, changing...) {
			loose = append(loose, assertion.Binary(c.Left, ast.Le, c.Right), assertion.Binary(c.Left, ast.Ge, c.Right))
		} else {
			loose = append(loose, fact)
		}
	}
	return loose
}
