package style

import (
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/lower"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// The details of script.
const (
	trap           detailName = "trap"
	badConstant    detailName = "bad-constant"
	repeatedName   detailName = "repeated-name"
	lateShadowing  detailName = "late-shadowing"
	blockScope     detailName = "block-scope"
	blockFunction  detailName = "block-function"
	laterFunction  detailName = "later-function"
	unusedVariable detailName = "unused-variable"
	jumpFromTry    detailName = "jump-from-try"
	negativeZero   detailName = "negative-zero"
	fieldOrder     detailName = "field-order"

	unusedParameter detailName = "unused-parameter"
)

// rewritten has the details that keep no script from an implementation: one that has them is printed another way.
var rewritten = []detailName{
	digitInName, unusedVariable, unusedParameter, repeatedName, lateShadowing, blockScope, blockFunction, laterFunction, jumpFromTry,
	negativeZero, fieldOrder,
}

// Rewritings yields the name of each detail of a script that s could be without at no cost, and s without it.
func (s *Style) Rewritings(yield func(string, *Style) bool) {
	for _, name := range rewritten {
		other := *s
		other.lacking = append(slices.Clip(s.lacking), &details[slices.IndexFunc(details, func(d detail) bool { return d.name == name })])
		if s.Spellings() > 0 && !s.lacks(name) && !yield(string(name), &other) {
			return
		}
	}
}

func isScript(lang ast.Lang) bool { return feature.FamilyOf(lang) == feature.Script }

var scriptDetails = []detail{
	{trap, "a run that divides by zero or has a bad index", isScript, nil, nil, []string{"print 1 / 0;"}},
	{badConstant, "arithmetic on literals that overflows, or that gives a divisor of zero or a negative index", isScript, hasBadConstant, nil,
		[]string{"if (false) { print 1 / 0; } print 2;"}},
	{repeatedName, "a name declared twice in one block", isScript, nil, nil, []string{"var x = 1; var x = 2; print x;"}},
	{lateShadowing, "a block that uses an outer variable, and then declares its name", isScript, nil, nil,
		[]string{"var x = 1; { var x = x + 1; print x; } print x;"}},
	{blockScope, "two variables of one function that have one name", isScript, nil, nil, []string{"var x = 1; { var x = 2; print x; } print x;"}},
	{blockFunction, "a hoisted function in an inner block", isScript, nil, nil, []string{"if (true) { fun f() { print 1; } f(); }"}},
	{laterFunction, "a function that uses one which is declared after it", isScript, nil, nil, []string{"fun f() { g(); } fun g() { print 1; } f();"}},
	{unusedVariable, "a variable that is never read", isScript, nil, nil, []string{"var x = 1; print 2;"}},
	{unusedParameter, "a parameter that is never read", isScript, nil, nil, []string{"fun f(x: int) { print 2; } f(1);"}},
	{negativeZero, "a comparison with a zero that floating point gives a sign", isScript, nil, nil, []string{"var x = 0; if (-x == 0) { print 1; }"}},
	{fieldOrder, "a record whose values must be worked out in order", isScript, nil, nil, []string{"var x = 1; print {b: x++, a: x}.a;"}},
	{jumpFromTry, "a break, continue or return that leaves the body of a try", isScript, nil, nil,
		[]string{"while (true) { try { break; } finally { print 1; } }"}},
}

// unwritable has the constructs that are off if a form is not spelled. The others are written with what the style has.
var unwritable = map[string][]ast.Construct{
	"conditional": {ast.CondExpr}, "then": {ast.ThenExpr}, "assignment": {ast.InlineAssignExpr}, "increment": {ast.IncDecExpr},
	"array": {ast.ArrayLiteralExpr, ast.IndexExpr, ast.LengthExpr}, "length": {ast.LengthExpr}, "record": {ast.RecordLiteralExpr, ast.FieldExpr},
	"catch": {ast.CatchStmt}, "finally": {ast.FinallyStmt}, "throw-value": {ast.ThrowValueStmt}, "break": {ast.BreakStmt},
	"while": {ast.WhileStmt}, "assign": {ast.AssignStmt}, "update": {ast.UpdateStmt},
	"div": {ast.Div.Construct()}, "mod": {ast.Mod.Construct()},
}

// withoutUnwritable turns off what a grammar for script has no way to write.
func (s *Style) withoutUnwritable() {
	g := s.grammar
	for form, constructs := range unwritable {
		if !g.spells(form) {
			s.Without = s.Without.With(constructs...)
		}
	}
	for _, needs := range []struct {
		form, orElse string
		off          []ast.Construct
	}{
		{"continue", "break", []ast.Construct{ast.ContinueStmt}},
		{"for", "while", []ast.Construct{ast.ForStmt}},
		{"tuple", "assign", []ast.Construct{ast.AssignEachStmt}},
	} {
		if !g.spells(needs.form) && !g.spells(needs.orElse) {
			s.Without = s.Without.With(needs.off...)
		}
	}
	if s.lacks(blockScope) {
		s.Without = s.Without.With(ast.LoopCapture)
	}
}

// refuseScript names what a script has, or would have once rewritten, that the style lacks.
func (s *Style) refuseScript(p *ast.Program) string {
	broughtIn := []ast.Construct{
		ast.AssignStmt, ast.WhileStmt, ast.BreakStmt, ast.RecordLiteralExpr, ast.CatchStmt, ast.IfStmt,
		ast.Or.Construct(), ast.Not.Construct(), ast.Eq.Construct(), ast.Add.Construct(),
	}
	if s.grammar == nil || s.grammar.mentions == 0 && !slices.ContainsFunc(broughtIn, s.Without.Has) {
		return ""
	}
	body := lower.For(s.target(), p).Body
	for n := range ast.All(&ast.Lambda{Body: body}) {
		if f, ok := n.(*ast.Lambda); ok && s.grammar.mentions > 0 && mentionsIn(f.Body) > s.grammar.mentions {
			return fmt.Sprintf("a function with more than %d names and numbers", s.grammar.mentions)
		}
		if construct := ast.ConstructOf(n); slices.Contains(broughtIn, construct) && s.Without.Has(construct) {
			return "a script that it could write only with " + construct.String()
		}
	}
	return ""
}

// mentionsIn counts names and numbers. A function within is two: itself and its name.
func mentionsIn(n ast.Node) (count int) {
	switch n.(type) {
	case *ast.Lambda:
		return 2
	case *ast.Number, *ast.Var, *ast.Field, *ast.Assign, *ast.Declare, *ast.RecordLiteral:
		count = 1
	}
	for _, child := range ast.AppendChildren(nil, n) {
		count += mentionsIn(child)
	}
	return count
}

func hasBadConstant(s *Style, c gen.Case) bool {
	isZero := func(e ast.Expr) bool {
		n, ok := constant(e)
		return ok && n.Sign() == 0
	}
	return contains(c.Program.Body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Index:
			index, ok := constant(n.Index)
			return ok && index.Sign() < 0
		case *ast.Update:
			return n.Compound && (n.Op == ast.Div || n.Op == ast.Mod) && isZero(n.Value)
		case *ast.Binary:
			if (n.Op == ast.Div || n.Op == ast.Mod) && isZero(n.Right) {
				return true
			}
		}
		e, isExpr := n.(ast.Expr)
		if !isExpr {
			return false
		}
		result, ok := constant(e)
		return ok && result.Width() > max(s.Width, c.Program.Dialect.Width) && s.Width+c.Program.Dialect.Width > 0
	})
}

// constant works out arithmetic on literals, as Go's compiler does.
func constant(e ast.Expr) (n value.Int, ok bool) {
	switch e := e.(type) {
	case *ast.Number:
		return e.Value, true
	case *ast.Unary:
		n, ok = constant(e.Operand)
		return n.Neg(), ok
	case *ast.Binary:
		b, ok := constant(e.Right)
		if !ok || !e.Op.IsArithmetic() {
			return n, false
		}
		a, ok := constant(e.Left)
		quotient, remainder, divides := a.DivMod(b, value.Truncate)
		results := map[ast.Op]value.Int{ast.Add: a.Add(b), ast.Sub: a.Sub(b), ast.Mul: a.Mul(b), ast.Div: quotient, ast.Mod: remainder}
		return results[e.Op], ok && (divides || e.Op != ast.Div && e.Op != ast.Mod)
	}
	return n, false
}
