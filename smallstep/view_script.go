package smallstep

import (
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
)

// scriptTerm is reader.term for updates and the forms that only script has, and nil for the rest.
func (o operands) scriptTerm() ast.Node {
	switch t := o.t; n := t.node.(type) {
	case *ast.Lambda:
		if t.form == bodyForm {
			return o.exprText("body{ " + o.print(o.stmt(first, n.Body)) + " }")
		}
	case *ast.Update, *ast.InlineAssign, *ast.IncDec:
		return o.update()
	case *ast.AssignEach:
		if t.form == inTurnForm {
			return o.inTurn(n)
		}
	case *ast.For:
		if t.form != strictForm {
			return o.unfolded(n)
		}
	case *ast.Switch:
		if t.form == caseForm {
			return o.stmtText("case(" + strconv.Itoa(int(t.next)+1) + ", " + withoutSemicolon(o.print(o.stmt(first, n.Cases[t.next].Body))) + ")")
		}
	case *ast.Catch:
		return &ast.Catch{Body: o.stmt(first, n.Body), Name: n.Name, Handler: o.source(n.Handler)}
	case *ast.Finally:
		if t.form == seqForm {
			return &ast.Seq{First: o.stmt(first, n.Cleanup), Second: o.abrupt(t.kept.ended, t.kept.raised, t.kept.held)}
		}
		return &ast.Finally{Body: o.stmt(first, n.Body), Cleanup: o.source(n.Cleanup)}
	}
	if o.t.form == strictForm {
		return o.strict()
	}
	return nil
}

func (o operands) strict() ast.Node {
	i := int32(-1)
	return ast.MapChildren(o.t.node, func(child ast.Node) ast.Node {
		switch i++; {
		case i < o.t.next:
			return o.value(o.t.kept.values[i])
		case i == o.t.next:
			return o.expr(first, child.(ast.Expr))
		}
		return o.abridge(child)
	})
}

func (o operands) update() ast.Node {
	u := updateOf(o.t.node)
	u.Target, u.Value = o.expr(first, u.Target), o.expr(second, u.Value)
	if o.t.form == modifiedForm {
		u.Compound, u.Value = false, &ast.Binary{Op: u.Op, Left: o.value(o.t.kept.held), Right: u.Value}
	}
	switch n := o.t.node.(type) {
	case *ast.Update:
		return &ast.Update{Target: u.Target, Compound: u.Compound, Op: u.Op, Value: u.Value}
	case *ast.IncDec:
		if u.Compound {
			return &ast.IncDec{Target: u.Target, Op: n.Op, Prefix: n.Prefix}
		}
	}
	return &ast.InlineAssign{Target: u.Target, Compound: u.Compound, Op: u.Op, Value: u.Value}
}

func (o operands) inTurn(s *ast.AssignEach) ast.Stmt {
	left := &ast.AssignEach{Targets: []ast.Expr{o.expr(first, s.Targets[o.t.next])}, Value: o.expr(second, s.Value)}
	for _, target := range s.Targets[o.t.next+1:] {
		left.Targets = append(left.Targets, o.abridge(target).(ast.Expr))
	}
	if values, ok := o.t.value[second].Items(len(s.Targets)); ok && o.t.done(second) {
		left.Value = o.value(prim.Tuple(values[o.t.next:]))
	}
	return left
}

// unfolded returns a for whose variable has been declared, at its stage of unfolding.
func (o operands) unfolded(s *ast.For) ast.Stmt {
	var running ast.Stmt
	switch o.t.form {
	case iterationForm:
		running = o.stmt(first, s.Body)
	case seqForm:
		running = o.stmt(first, s.Step)
	}
	step := o.print(o.abridge(s.Step))
	loop := o.stmtText("for (; " + o.print(o.abridge(s.Test)) + "; " + withoutSemicolon(step) + ") { " + o.print(o.abridge(s.Body)) + " }" + endOfPhrase)
	next := o.stmtText("next(" + withoutSemicolon(step) + ")")
	switch o.t.form {
	case ifForm:
		return &ast.If{Test: o.expr(first, s.Test), Then: ast.Sequence(o.source(s.Body), next, loop), Else: &ast.Skip{}}
	case iterationForm:
		return ast.Sequence(running, next, loop)
	case seqForm:
		return ast.Sequence(running, loop)
	}
	return loop
}

func withoutSemicolon(statement string) string { return strings.TrimSuffix(statement, ";") }

// function returns a closure by its name, or else as its source.
func (r *reader) function(f *function) ast.Expr {
	if f.name != "" {
		return &ast.Var{Name: f.name}
	}
	return r.exprText("⟨" + r.print(r.abridge(f.Lambda)) + "⟩")
}
