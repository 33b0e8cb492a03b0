package smallstep

import (
	"fmt"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// maxDepth bounds the terms in an evaluation context. A nested call takes one to four.
const maxDepth = 6_000_000

// enterExpr moves the focus to an operand of t, whose source is e.
func (c *config) enterExpr(t *term, s side, e ast.Expr) {
	if t.hasRoomFor(s) || c.prepare(t, s) {
		c.becomeExpr(c.enter(t, s), e)
	}
}

// enterStmt is enterExpr for a statement.
func (c *config) enterStmt(t *term, s side, stmt ast.Stmt) {
	if t.hasRoomFor(s) || c.prepare(t, s) {
		c.becomeStmt(c.enter(t, s), stmt)
	}
}

// enter moves the focus to the storage for an operand of t, and returns it.
func (c *config) enter(t *term, s side) *term {
	operand := t.spare
	t.hole, c.focus, operand.subst = s, operand, t.subst
	return operand
}

// hasRoomFor reports whether an operand can be read from the source with no preparing.
func (t *term) hasRoomFor(s side) bool { return t.spare != nil && t.progress[s&1] != parked }

// prepare makes room for an operand of t, and reports whether that has yet to be read. It enters one that is parked.
func (c *config) prepare(t *term, s side) bool {
	if t.spare == nil {
		if c.terms >= maxDepth {
			c.halt(prim.TooDeep)
			return false
		}
		c.addSpares(t)
	}
	if t.progress[s&1] == parked {
		c.enter(t, s).copyFrom(t.extra.parked[s])
		return false
	}
	return true
}

// addSpares lengthens the chain of spares that ends at t. A deep context grows
// by blocks, which the garbage collector marks far sooner than a list of single terms.
func (c *config) addSpares(t *term) {
	count := 1
	if c.terms >= maxPooledTerms {
		count = maxPooledTerms
	}
	block := make([]term, count)
	for i := range block {
		t.spare, block[i].outer = &block[i], t
		t = t.spare
	}
	c.terms += count
}

// copyFrom makes t the same term as original, in t's own place.
func (t *term) copyFrom(original *term) {
	outer, spare := t.outer, t.spare
	*t = *original
	t.outer, t.spare = outer, spare
}

// leave drops the focus, which is finished, into the hole around it.
func (c *config) leave(how progress, v prim.Value) {
	t := c.focus.outer
	t.progress[t.hole&1], t.value[t.hole&1], c.focus = how, v, t
}

// yield rewrites the focus to a value.
func (c *config) yield(v prim.Value) { c.leave(done, v) }

// skip rewrites the focus to skip.
func (c *config) skip() { c.leave(done, prim.Value{}) }

// result rewrites the focus to what a primitive gave.
func (c *config) result(v prim.Value, stop *prim.Stop) {
	if stop != nil {
		c.raise(stop)
		return
	}
	c.yield(v)
}

// raise rewrites the focus to an error. The end of the fuel, or a limit, is no term: it ends the run there.
func (c *config) raise(stop *prim.Stop) {
	if !stop.IsError() {
		c.halt(stop)
		return
	}
	c.raised = stop
	c.leave(raised, prim.Value{})
}

func (c *config) halt(stop *prim.Stop) {
	c.raised, c.focus, c.root.progress[first] = stop, &c.root, raised
}

// paid reports whether the run goes on after a charge of fuel.
func (c *config) paid(stop *prim.Stop) bool {
	if stop != nil {
		c.halt(stop)
	}
	return stop == nil
}

// readExpr makes e an operand of t. Some expressions are values as they stand.
func (c *config) readExpr(t *term, s side, e ast.Expr) {
	if n, ok := e.(*ast.Number); ok {
		t.set(s, c.run.Number(n.Value))
		return
	}
	t.progress[s&1] = unreduced
	if b, ok := e.(*ast.Bool); ok {
		t.set(s, prim.Bool(b.Value))
	} else if c.functional {
		if v, ok := mlValue(e, t.subst); ok {
			t.set(s, v)
		}
	} else if _, ok := e.(*ast.Null); ok {
		t.set(s, prim.Null)
	}
}

// readStmt makes stmt an operand of t.
func (t *term) readStmt(s side, stmt ast.Stmt) {
	t.progress[s&1] = unreduced
	if _, ok := stmt.(*ast.Skip); ok {
		t.progress[s&1] = done
	}
}

func (t *term) reset(f form, n ast.Node) {
	t.form, t.node, t.progress, t.topLevel = f, n, [2]progress{}, false
}

// rewrite replaces the focus t by e, under the substitution that t has.
func (c *config) rewrite(t *term, e ast.Expr) {
	if c.readExpr(t, first, e); t.done(first) {
		c.yield(t.value[first])
		return
	}
	c.becomeExpr(t, e)
}

// becomeExpr is rewrite for an expression that is not a value.
func (c *config) becomeExpr(t *term, e ast.Expr) {
	switch e := e.(type) {
	case *ast.Var:
		t.reset(varForm, e)
	case *ast.Binary:
		t.reset(binaryForm, e)
		if e.Op.IsLogical() && c.run.Dialect.Logic == ast.ShortCircuit {
			t.form = shortCircuitForm
		}
		c.readExpr(t, first, e.Left)
		c.readExpr(t, second, e.Right)
	case *ast.Unary:
		t.reset(unaryForm, e)
		c.readExpr(t, first, e.Operand)
	case *ast.Cond:
		t.reset(ifForm, e)
		c.readExpr(t, first, e.Test)
	case *ast.Call:
		c.becomeCall(t, e)
	case *ast.Increment:
		t.reset(incrementForm, e)
		t.readTarget(e.Name)

	case *ast.Alloc:
		t.reset(allocForm, e)
	case *ast.AllocArray:
		t.reset(allocArrayForm, e)
		c.readExpr(t, first, e.Length)
	case *ast.Pointee:
		c.becomePlace(t, pointeeForm, e, e.Pointer)
	case *ast.Index:
		c.becomePlace(t, indexForm, e, e.Array)
		c.readExpr(t, second, e.Index)
	case *ast.Field:
		c.becomePlace(t, fieldForm, e, e.Record)

	case *ast.Apply:
		t.reset(applyForm, e)
		c.readExpr(t, first, e.Fn)
		c.readExpr(t, second, e.Arg)
	case *ast.Let:
		t.reset(letForm, e)
		c.readExpr(t, first, e.Value)
	case *ast.LetRec:
		t.reset(letRecForm, e)
	case *ast.Match:
		t.reset(matchForm, e)
		t.next = 0
		c.readExpr(t, first, e.Subject)
	case *ast.Then:
		t.reset(seqForm, e)
		c.readExpr(t, first, e.First)
	case *ast.LetException:
		t.reset(exceptionForm, e)
	case *ast.Raise:
		t.reset(throwForm, e)
	case *ast.Handle:
		t.reset(tryForm, e)
		c.readExpr(t, first, e.Body)
	default:
		c.becomeScriptExpr(t, e)
	}
}

// becomeStmt replaces the focus t by s, under the substitution that t has.
func (c *config) becomeStmt(t *term, s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Skip:
		c.skip()
	case *ast.Assign:
		t.reset(assignForm, s)
		c.readExpr(t, first, s.Value)
	case *ast.Seq:
		t.reset(seqForm, s)
		t.readStmt(first, s.First)
	case *ast.If:
		t.reset(ifForm, s)
		c.readExpr(t, first, s.Test)
	case *ast.While:
		t.reset(whileForm, s)
		t.loop = prim.Loop{}
	case *ast.Throw:
		t.reset(throwForm, s)
	case *ast.Try:
		t.reset(tryForm, s)
		t.readStmt(first, s.Body)
	case *ast.Par:
		t.reset(parForm, s)
		t.readStmt(first, s.Left)
		t.readStmt(second, s.Right)
	case *ast.Declare:
		t.reset(declareForm, s)
		c.readOptional(t, s.Init, prim.Value{})
	case *ast.Define:
		t.reset(letForm, s)
		c.readExpr(t, first, s.Value)
	case *ast.Store:
		t.reset(storeForm, s)
		t.readTarget(s.Name)
		c.readExpr(t, second, s.Value)
	case *ast.Update:
		c.becomeUpdate(t, s)
	case *ast.Procs:
		t.reset(procsForm, s)
	case *ast.Call:
		c.becomeCall(t, s)
	case *ast.Return:
		t.reset(returnForm, s)
		c.readOptional(t, s.Value, prim.Unit)
	case *ast.Discard:
		t.reset(seqForm, s)
		c.readExpr(t, first, s.Value)
	case *ast.Assert:
		t.reset(assertForm, s)
		c.readExpr(t, first, s.Test)
	default:
		c.becomeScriptStmt(t, s)
	}
}

// continueWith is becomeStmt for the rest of a sequence or the scope of a declaration, which stay top-level.
func (c *config) continueWith(t *term, s ast.Stmt) {
	topLevel := t.topLevel
	c.becomeStmt(t, s)
	t.topLevel = topLevel
}

func (c *config) readOptional(t *term, e ast.Expr, absent prim.Value) {
	if e == nil {
		t.set(first, absent)
		return
	}
	c.readExpr(t, first, e)
}

func unexpected(n ast.Node) string { return fmt.Sprintf("smallstep: no rule for %T", n) }
