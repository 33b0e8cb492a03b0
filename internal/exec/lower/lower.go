// Package lower rewrites a script in the constructs that a target has, and names its variables
// so that the target's rules of scope give each the meaning that it had.
package lower

import (
	"github.com/semprop/semprop/ast"
)

// Target says what the language that a script is to be printed in has.
type Target struct {
	Switch, For, CountedFor, Continue bool
	// JumpsFromTry is false where the body of a try is printed as a function, which only a Return with no value leaves.
	JumpsFromTry bool
	// Tuples are several assignments, declarations or results at once.
	Tuples bool
	// Compound has the operators of "t op= e".
	Compound ast.Constructs
	// Lambda is any function as an expression, and ShortLambda one that only returns a value.
	Lambda, ShortLambda bool
	ForwardReferences   bool
	UnusedVariables     bool
	UnusedParameters    bool
	// NegativeZero is false where -0 is not equal to 0. Compound must then have only + and -.
	NegativeZero bool
	// FieldsInOrder is that the values of a record are evaluated from the left.
	FieldsInOrder bool
	FirstIndex    int64

	Scoping Scoping
	// Redeclaration is that one block may declare a name twice.
	Redeclaration bool
	Reserved      []ast.Name
	// OnlyLetters is that a name has nothing but small letters.
	OnlyLetters bool

	// Globals asks for the outermost variables and functions apart from the statements.
	Globals bool
	// Prefers settles a choice between two ways to write what concerns a name.
	Prefers func(choice string, name ast.Name) bool
}

// Program is a script in which every variable has a name of its own. A Declare may have no Init.
type Program struct {
	// Globals and Functions are empty unless the Target asks for them.
	Globals   []ast.Name
	Functions []ast.FuncDef
	Body      ast.Stmt

	target    Target
	dialect   ast.Dialect
	variables map[ast.Name]*Variable
	declared  []*Variable // in the order of the text
}

// For returns a valid script as a target can write it.
func For(target Target, script *ast.Program) *Program {
	p := resolve(script)
	p.target = target
	if target.Globals {
		p.Body = p.withoutGlobals(p.Body)
	}
	p.survey()
	p.pass(!target.UnusedParameters, p.withUsedParameters)
	p.pass(true, p.assignment)
	p.pass(!target.FieldsInOrder, p.withFieldsAsArguments)
	p.pass(!target.NegativeZero && has(script.Body, ast.Eq.Construct(), ast.Ne.Construct(), ast.SwitchStmt), withoutNegativeZero)
	if !target.JumpsFromTry {
		p.pass(true, p.function)
		p.Body = p.withClosedTries(p.Body, ast.VoidType)
	}
	p.pass(!target.Switch, p.switchAsIfs)
	p.pass(true, p.forAsWhile)
	p.pass(!target.Continue, p.withoutContinue)
	p.pass(true, p.declaration)
	p.pass(!target.Lambda, p.withNamedLambdas)
	p.pass(target.FirstIndex != 0, p.shiftedIndex)
	p.survey()
	p.pass(!target.UnusedVariables, p.withUsedVariables)
	p.pass(true, flattened)
	p.survey()
	p.name()
	return p
}

// pass rewrites the whole program from the leaves up, if that is needed.
func (p *Program) pass(needed bool, rewrite func(ast.Node) ast.Node) {
	if !needed {
		return
	}
	for i, def := range p.Functions {
		p.Functions[i].Lambda = ast.Rewrite(def.Lambda, rewrite).(*ast.Lambda)
	}
	p.Body = ast.Rewrite(p.Body, rewrite).(ast.Stmt)
}

func flattened(n ast.Node) ast.Node {
	if seq, ok := n.(*ast.Seq); ok && ast.ConstructOf(seq.First) == ast.SeqStmt {
		return ast.Sequence(ast.Statements(seq)...)
	}
	return n
}

func (p *Program) shiftedIndex(n ast.Node) ast.Node {
	if e, ok := n.(*ast.Index); ok {
		return &ast.Index{Array: e.Array, Index: Plus(e.Index, p.target.FirstIndex)}
	}
	return n
}

// withoutNegativeZero adds 0 to whatever floating point might make -0, which gives 0.
func withoutNegativeZero(n ast.Node) ast.Node {
	sign := func(e ast.Expr) int {
		if literal, ok := e.(*ast.Number); ok {
			return literal.Value.Sign()
		}
		return 0
	}
	signed := false
	switch e := n.(type) {
	case *ast.Unary:
		signed = e.Op == ast.Neg && sign(e.Operand) == 0
	case *ast.Binary:
		signed = e.Op == ast.Div || e.Op == ast.Mod || e.Op == ast.Mul && sign(e.Left) <= 0 && sign(e.Right) <= 0
	}
	if signed {
		return &ast.Binary{Op: ast.Add, Left: n.(ast.Expr), Right: ast.Int(0)}
	}
	return n
}

// Plus returns e + k, worked out if e is a literal.
func Plus(e ast.Expr, k int64) ast.Expr {
	switch n, isNumber := e.(*ast.Number); {
	case k == 0:
		return e
	case isNumber:
		return &ast.Number{Value: n.Value.Add(ast.Int(k).Value)}
	case k < 0:
		return &ast.Binary{Op: ast.Sub, Left: e, Right: ast.Int(-k)}
	}
	return &ast.Binary{Op: ast.Add, Left: e, Right: ast.Int(k)}
}

// sequence joins statements, without those that do nothing.
func sequence(all ...ast.Stmt) ast.Stmt {
	var kept []ast.Stmt
	for _, s := range all {
		if ast.ConstructOf(s) != ast.SkipStmt {
			kept = append(kept, s)
		}
	}
	return ast.Sequence(kept...)
}

func when(test ast.Expr, then ...ast.Stmt) ast.Stmt {
	return &ast.If{Test: test, Then: sequence(then...), Else: &ast.Skip{}}
}

func read(name ast.Name) ast.Expr { return &ast.Var{Name: name} }

func set(name ast.Name, to bool) ast.Stmt {
	return &ast.Assign{Name: name, Value: &ast.Bool{Value: to}}
}

func equals(e ast.Expr, k int) ast.Expr {
	return &ast.Binary{Op: ast.Eq, Left: e, Right: ast.Int(int64(k))}
}

func has(root ast.Node, wanted ...ast.Construct) bool {
	set := ast.Constructs{}.With(wanted...)
	for n := range ast.All(root) {
		if set.Has(ast.ConstructOf(n)) {
			return true
		}
	}
	return false
}

// IsDeclaration reports whether a statement declares names for its Body.
func IsDeclaration(s ast.Node) bool {
	switch s.(type) {
	case *ast.Declare, *ast.DeclareEach, *ast.Funcs:
		return true
	}
	return false
}

// IsSimple reports whether a statement has no other within it, but for those of functions.
func IsSimple(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.Seq, *ast.If, *ast.While, *ast.For, *ast.Switch, *ast.Catch, *ast.Finally:
		return false
	}
	return !IsDeclaration(s)
}
