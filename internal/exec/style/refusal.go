package style

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/gen/script"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/syntax/static/scope"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Allows reports whether the implementation supports a case, as far as its text shows.
func (s *Style) Allows(c gen.Case) bool { return s.Refusal(c) == "" }

// Admits reports whether the implementation supports a case that has an outcome.
func (s *Style) Admits(o value.Outcome) bool {
	return o.Kind != value.Error || !s.lacks(runTimeError) && (!s.lacks(trap) || o.Error != "arith" && o.Error != "mem")
}

// Untested returns what of a language the style keeps from the implementation, as phrases for a list.
func (s *Style) Untested(lang ast.Lang) (untested []string) {
	for construct := range s.Without.All() {
		if lang.Has(construct) {
			untested = append(untested, construct.String())
		}
	}
	for _, d := range s.lacking {
		if d.of(lang) && (!isScript(lang) || !slices.Contains(rewritten, d.name)) {
			untested = append(untested, string(d.name))
		}
	}
	if s.Width > 0 {
		untested = append(untested, fmt.Sprintf("integers of more than %d bits", s.Width))
	}
	if s.Nesting > 0 && lang.Has(ast.WhileStmt) {
		untested = append(untested, fmt.Sprintf("nesting more than %d deep", s.Nesting))
	}
	if len(s.Names) > 0 && !slices.Equal(s.Names, variableLetters) {
		untested = append(untested, "names other than "+english.Join(s.Names, " ", func(name ast.Name) string { return string(name) }))
	}
	if s.show == showOne && !feature.ResultValue.In(lang) {
		untested = append(untested, "all variables but one")
	}
	if s.Reading.Status == process.StatusIsResult {
		untested = append(untested, "all but the low 8 bits of a result")
	}
	return untested
}

// Check is Allows with an error that says what the implementation lacks.
func (s *Style) Check(c gen.Case) error {
	if why := s.Refusal(c); why != "" {
		return fmt.Errorf("the style %s does not support %s", s.Name, why)
	}
	return nil
}

// Refusal names something in a case that the implementation does not support, or returns "".
func (s *Style) Refusal(c gen.Case) string {
	d := c.Program.Dialect
	for name, v := range c.State.All() {
		n, _ := v.Int()
		if why := cmp.Or(s.refuseName(name), s.refuseNumber(d, n)); why != "" {
			return why
		}
	}
	for _, part := range writtenParts(c.Program) {
		if why := s.refuseTree(d, part, 0); why != "" {
			return why
		}
	}
	if d.Lang.Has(ast.OpenOrder) {
		for use := range script.Uses(c.Program.Body).All() {
			if s.Without.Has(use) {
				return s.refuse(use)
			}
		}
	}
	switch {
	case s.Accept != nil && !s.Accept(c):
		return "a program of this form"
	case s.avoidsLeast && feature.InferredTypes.In(d.Lang) && syntax.Check(s.withNumbersWrittenOut(c.Program)) != nil:
		return "a negative number in a polymorphic value" // which arithmetic would make expansive
	case s.isFormat2():
		return s.refuseDetails(c)
	}
	return ""
}

// writtenParts leaves out the procedure and the call that every C0 program is wrapped in.
func writtenParts(p *ast.Program) (parts []ast.Node) {
	program, ok := p.Body.(*ast.Procs)
	if !ok || !feature.MainFunction.In(p.Dialect.Lang) {
		return []ast.Node{p.Body}
	}
	for _, function := range program.Procs {
		if function.Name == "main" {
			parts = append(parts, function.Body)
		} else {
			parts = append(parts, function)
		}
	}
	return parts
}

func (s *Style) refuseDetails(c gen.Case) string {
	lang := c.Program.Dialect.Lang
	for _, d := range s.lacking {
		if d.in != nil && d.of(lang) && d.in(s, c) {
			return fmt.Sprintf("%s (%s)", d.name, d.about)
		}
	}
	if isScript(lang) {
		return s.refuseScript(c.Program)
	}
	switch _, enough := s.procedureNames(&nameSupply{of: c}); {
	case !enough:
		return "so many procedures"
	case s.wantsOnlyGlobals(lang) && hidesGlobal(c):
		return "a top-level declaration that hides another variable"
	case (s.showsOne() && !feature.ResultValue.In(lang) || len(globalsOf(c)) > 0) && len(s.Shown(c)) == 0:
		return "a program with no variable to show"
	}
	return ""
}

func (s *Style) refuseTree(d ast.Dialect, n ast.Node, nesting int) string {
	switch n.(type) {
	case *ast.While, *ast.Try, *ast.For, *ast.Switch, *ast.Catch, *ast.Finally:
		if nesting++; s.Nesting > 0 && nesting > s.Nesting {
			return fmt.Sprintf("nesting more than %d deep", s.Nesting)
		}
	}
	if ast.ConstructOf(n) == ast.LambdaExpr {
		nesting = 0
	}
	if why := s.refuseNode(d, n); why != "" {
		return why
	}
	var room [4]ast.Node
	for _, child := range ast.AppendChildren(room[:0], n) {
		if why := s.refuseTree(d, child, nesting); why != "" {
			return why
		}
	}
	return ""
}

func (s *Style) refuseNode(d ast.Dialect, n ast.Node) string {
	lang := d.Lang
	if construct := ast.ConstructOf(n); s.Without.Has(construct) && lang.Has(construct) {
		return s.refuse(construct)
	}
	if s.isFormat2() {
		for _, name := range scope.VariablesBound(n) {
			if why := s.refuseName(name); why != "" {
				return why
			}
		}
	}
	switch n := n.(type) {
	case *ast.Number:
		return s.refuseNumber(d, n.Value)
	case *ast.Match:
		if s.isFormat2() && slices.ContainsFunc(n.Arms, func(arm ast.Arm) bool { return !s.canWrite(d, arm.Pattern) }) {
			return "this pattern"
		}
	case *ast.Var:
		return s.refuseName(n.Name)
	case *ast.Assign:
		return s.refuseName(n.Name)
	case *ast.Proc:
		if slices.ContainsFunc(n.Params, func(p ast.Param) bool { return p.ByReference }) {
			return s.refuse(ast.ReferenceParam)
		}
	}
	if s.Without.Has(ast.IntGuard) && lang.Has(ast.IntGuard) && slices.ContainsFunc(guards(n), isInteger) {
		return s.refuse(ast.IntGuard)
	}
	return ""
}

// canWrite reports whether the style has what a pattern is made of. A number there must be a literal.
func (s *Style) canWrite(d ast.Dialect, p *ast.Pattern) bool {
	construct := map[ast.PatternKind]ast.Construct{
		ast.NamePattern: ast.VarExpr, ast.NumberPattern: ast.NumberExpr, ast.BoolPattern: ast.BoolExpr, ast.UnitPattern: ast.UnitExpr,
		ast.NilPattern: ast.NilExpr, ast.ConsPattern: ast.Cons.Construct(), ast.PairPattern: ast.Pair.Construct(),
	}[p.Kind]
	return !s.Without.Has(construct) && s.hasLiteral(d, p.Number) && s.refuseNumber(d, p.Number) == "" &&
		(p.Left == nil || s.canWrite(d, p.Left) && s.canWrite(d, p.Right))
}

func (s *Style) refuse(c ast.Construct) string {
	if s.Without.Has(c) {
		return "the construct " + c.String()
	}
	return ""
}

func (s *Style) refuseName(name ast.Name) string {
	if len(s.Names) > 0 && !slices.Contains(s.Names, name) {
		return "the name " + string(name)
	}
	return ""
}

func (s *Style) refuseNumber(d ast.Dialect, n value.Int) string {
	switch {
	case s.Width > 0 && n.Width() > s.Width:
		return fmt.Sprintf("a number of more than %d bits", s.Width)
	case s.isFormat2() && d.Width > 0 && n.Width() > d.Width:
		return fmt.Sprintf("a number of more than %d bits", d.Width)
	case s.Without.Has(ast.Sub.Construct()) && !s.hasLiteral(d, n):
		return "the number " + n.String()
	case n.Sign() < 0:
		return s.refuse(ast.NegativeNumber)
	}
	return ""
}

// guards returns the children of n that stand where a truth value is wanted.
func guards(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.If:
		return []ast.Expr{n.Test}
	case *ast.While:
		return []ast.Expr{n.Test}
	case *ast.Unary:
		if n.Op == ast.Not {
			return []ast.Expr{n.Operand}
		}
	case *ast.Binary:
		if n.Op.IsLogical() {
			return []ast.Expr{n.Left, n.Right}
		}
	}
	return nil
}

// isInteger reports whether e is an integer in a language whose variables hold nothing else.
func isInteger(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Number, *ast.Var:
		return true
	case *ast.Unary:
		return e.Op == ast.Neg
	case *ast.Binary:
		return e.Op.IsArithmetic()
	}
	return false
}
