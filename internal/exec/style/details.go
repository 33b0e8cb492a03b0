package style

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/syntax/c"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/syntax"
)

// A detailName is something finer than a construct that a style of format 2 can be without.
type detailName string

// The details that code besides their own entry asks about.
const (
	negativeNumber  detailName = "negative-number"
	leastInteger    detailName = "least-integer"
	runTimeError    detailName = "run-time-error"
	longName        detailName = "long-name"
	digitInName     detailName = "digit-in-name"
	mutualRecursion detailName = "mutual-recursion"
	boolEquality    detailName = "bool-equality"
	elseBranch      detailName = "else"
	nestedProcedure detailName = "nested-procedure"
	nestedBlock     detailName = "nested-block"
	lateDeclaration detailName = "late-declaration"
	initialiser     detailName = "initialiser"
	parameter       detailName = "parameter"
	curriedFunction detailName = "curried-function"
	letFunction     detailName = "let-function"
	listLiteral     detailName = "list-literal"
	wildcard        detailName = "wildcard"
	polymorphism    detailName = "polymorphism"
)

type detail struct {
	name  detailName
	about string
	of    func(ast.Lang) bool
	// in reports whether a case has the detail. It is nil if printing, or a run, sees to it.
	in func(*Style, gen.Case) bool
	// remove, if not nil, returns a program like the case's that may well lack it. Its meaning may differ.
	remove func(*Style, gen.Case) ast.Node
	// samples have the detail. A language takes the first that it can read.
	samples []string
}

// has leaves out script, which has details of its own.
func has(constructs ...ast.Construct) func(ast.Lang) bool {
	return func(lang ast.Lang) bool { return !isScript(lang) && slices.ContainsFunc(constructs, lang.Has) }
}

var (
	numbers      = has(ast.NumberExpr)
	statements   = has(ast.SeqStmt)
	branches     = has(ast.IfStmt)
	declarations = has(ast.DeclareStmt, ast.DefineStmt)
	procedures   = has(ast.ProcsStmt)
	functions    = has(ast.FunExpr)
	scopes       = has(ast.DefineStmt, ast.ReferenceParam) // where a name may be declared again, and procedures nest
)

func anyLanguage(ast.Lang) bool { return true }

// details is in the order that Draw removes them: one may bring in a later one.
var details = append([]detail{
	{runTimeError, "a run that ends in an error", anyLanguage, nil, nil,
		[]string{"x := 1 / 0", c.InMain("return 1 / 0;"), "1 / 0", "throw 1;"}},
	{negativeNumber, "a literal below zero", anyLanguage, nil, nil,
		[]string{"x := -3", c.InMain("return -3;"), "-3", "print -3;"}},
	{leastInteger, "the least integer of a usual width as a literal", numbers, nil, nil,
		[]string{"x := -2147483648", c.InMain("return -2147483648;"), "-2147483648"}},
	{longName, "a name that is not one small letter", numbers, nil, nil,
		[]string{"total := 1", c.InMain("int total = 1; return total;"), "let total = 1 in total"}},
	{digitInName, "a name with anything but small letters", anyLanguage, nil, nil,
		[]string{"x1 := 1", c.InMain("int x1 = 1; return x1;"), "let x1 = 1 in x1", "var x1 = 1; print x1;"}},
	{"builtin-exception", "raising or catching an exception that the program does not make", has(ast.TryStmt, ast.HandleExpr),
		usesBuiltinException, everywhere(ownException),
		[]string{"try x := 1 / 0 catch div0 then x := 2 end", "try 1 / 0 with Division_by_zero -> 2"}},

	{parameter, "a procedure with parameters", procedures, anywhere(hasParameters), parametersAsGlobals,
		[]string{"proc f(a) { x := a }; f(2)", "int f(int a) { return a; } " + c.InMain("return f(2);")}},
	{"parameterless", "a procedure with no parameters", procedures, anywhere(lacksParameters), addParameters,
		[]string{"proc f() { x := 2 }; f()", "int f() { return 2; } " + c.InMain("return f();")}},
	{nestedProcedure, "a procedure within another", scopes, anywhere(nestsProcedure), hoist,
		[]string{"proc f(a) { proc g(b) { x := a + b }; g(1) }; f(2)"}},
	{nestedBlock, "a declaration that is not in the heading of the program or a procedure", declarations, hasNestedBlock, hoist,
		[]string{"if x = 0 then var y; y := 2; x := y else x := 1 end", c.InMain("int x = 1; { int y = 2; x = y; } return x;")}},
	{lateDeclaration, "a declaration after a statement of its block", declarations, definesLate, nil,
		[]string{"proc f(a) { x := a; var y; y := 2; x := x + y }; f(1)", c.InMain("int x; x = 1; int y; y = 2; return x + y;")}},
	{initialiser, "a declaration that gives a value", has(ast.DeclareStmt), anywhere(isInitialised), everywhere(initialiseAfterwards),
		[]string{"proc f(a) { var y := 2; x := a + y }; f(1)", c.InMain("int x = 1; return x;")}},
	{"redeclaration", "a name declared twice in one block, or as a parameter and a local", scopes, redeclares, variablesApart,
		[]string{"proc f(a) { var a; a := 2; x := a }; f(1)"}},
	{"shadowing", "a name that hides another", has(ast.DefineStmt, ast.ReferenceParam, ast.LetExpr), shadows, namesApart,
		[]string{"proc f(a) { var x; x := a }; x := 1; f(2)", "let x = 1 in let x = x + 1 in x"}},
	{"recursion", "a procedure or function that can call itself", has(ast.ProcsStmt, ast.LetRecExpr), anywhere(recurs(0)), nil,
		[]string{
			"proc f(n) { if 0 < n then x := x + n; f(n - 1) else x := x + 1 end }; f(2)",
			"int f(int n) { if (0 < n) return n + f(n - 1); return 1; } " + c.InMain("return f(2);"),
			"let rec f n = if 0 < n then n + f (n - 1) else 1 in f 2",
		}},
	{mutualRecursion, "two that call each other, or let rec … and", has(ast.ProcsStmt, ast.LetRecExpr), anywhere(recurs(1)), nil,
		[]string{
			"proc f(n) { if 0 < n then g(n - 1) else x := 1 end }; proc g(n) { f(n) }; f(2)",
			"int g(int n); int f(int n) { if (0 < n) return g(n - 1); return 1; } int g(int n) { return f(n); } " + c.InMain("return f(2);"),
			"let rec f n = if 0 < n then g (n - 1) else 1 and g n = f n in f 2",
		}},
	{"forward-reference", "a call of a procedure that is declared later", procedures, anywhere(callsForward), nil,
		[]string{"proc f(a) { g(a) }; proc g(b) { x := b }; f(2)", "int g(); " + c.InMain("return g();") + " int g() { return 2; }"}},

	{elseBranch, "an if with an else", branches, anywhere(hasElse), splitBranches,
		[]string{"if x = 1 then x := 2 else x := 3 end", c.InMain("if (0 == 1) return 2; else return 3;")}},
	{"skip", "a statement that does nothing", statements, hasSkip, removeSkips,
		[]string{"x := 1; skip", c.InMain("while (false) {} return 1;")}},
	{boolEquality, "a comparison of truth values", has(ast.BoolExpr), comparesBooleans, joinComparedBooleans,
		[]string{
			"if (0 = 0) = (0 = 1) then x := 1 else x := 2 end", c.InMain("return (0 == 0) == (0 == 1) ? 1 : 2;"),
			"if (0 = 0) = (0 = 1) then 1 else 2",
		}},
	{"bool-parentheses", "parentheses around a truth value", branches, hasParentheses(true), removeParentheses(true),
		[]string{"if (0 = 0 or 0 = 1) and 0 = 1 then x := 1 else x := 2 end", c.InMain("return (true || false) && false ? 1 : 2;")}},
	{"arith-parentheses", "parentheses around a number", statements, hasParentheses(false), removeParentheses(false),
		[]string{"x := 2 * (3 + 4)", c.InMain("return 2 * (3 + 4);")}},

	{curriedFunction, "fun x y -> e", functions, nil, nil, []string{"(fun x y -> x - y) 3 1"}},
	{letFunction, "let f x = e", functions, nil, nil, []string{"let f x = x + 1 in f 2"}},
	{listLiteral, "[a; b]", functions, nil, nil, []string{"match [1; 2] with [] -> 0 | x :: y -> x"}},
	{wildcard, "the name _", functions, anywhere(handlesWithWildcard), nil, []string{"(fun _ -> 1) 2"}},
	{"function-result", "a result with a function in it", functions, resultIs(func(t infer.T) bool { return t.Has(infer.Arrow) }), integerResult,
		[]string{"fun x -> x + 1"}},
	{"compound-result", "a result that is neither an integer nor a truth value", functions, resultIsNot(infer.Int, infer.Bool), integerResult,
		[]string{"(1, 2)"}},
	{"non-integer-result", "a result that is not an integer", functions, resultIsNot(infer.Int), integerResult, []string{"0 = 0"}},
	{"computed-target", "a := with anything but a name on its left", functions, anywhere(hasComputedTarget), nameTargets,
		[]string{"let x = ref 1 in (if 0 = 0 then x else x) := 2; !x"}},
	{"local-let", "a let that is not among the outermost", functions, hasLocalLet, applyLocalLets, []string{"1 + (let x = 2 in x)"}},
	{"pattern", "a match whose arms are not [] and then head :: tail", functions, anywhere(hasOtherPatterns), nil,
		[]string{"match 1 with 0 -> 2 | x -> x"}},
	{"structural-equality", "a comparison of anything but integers and truth values", functions, comparesStructures, nil,
		[]string{"if (1, 2) = (1, 2) then 1 else 2"}},
	{"non-integer-order", "<, <=, > or >= on anything but integers", functions, ordersNonIntegers, nil,
		[]string{"if (0 = 1) < (0 = 0) then 1 else 2"}},
	{"non-integer-list", "a list of anything but integers", functions, usesType(isNonIntegerList), nil,
		[]string{"match [0 = 0] with [] -> 1 | x :: y -> 2"}},
	{"type-parentheses", "a value whose type is written with parentheses", functions, usesType(bracketsAPart), nil,
		[]string{"(fun f -> f 1) (fun x -> x + 1)"}},
	{polymorphism, "a name used at two types", functions, isPolymorphic, nil, []string{"let f = fun x -> x in if f (0 = 0) then f 1 else 2"}},
}, scriptDetails...)

// Detail is something finer than a construct that a style's "without" can name.
type Detail struct {
	Name, About string
	// Sample is a small program that has it, in semprop's syntax. It is empty for some languages.
	Sample string
}

// Details returns those that a language has.
func Details(lang ast.Lang) (all []Detail) {
	for _, d := range details {
		if !d.of(lang) {
			continue
		}
		found := Detail{Name: string(d.name), About: d.about}
		for _, sample := range slices.Backward(d.samples) {
			if _, err := syntax.Parse(lang.Dialect(), "", sample); err == nil {
				found.Sample = sample
			}
		}
		all = append(all, found)
	}
	return all
}

func isDetail(name string) bool {
	return slices.ContainsFunc(details, func(d detail) bool { return d.name == detailName(name) })
}

func (s *Style) lacks(name detailName) bool {
	return slices.ContainsFunc(s.lacking, func(d *detail) bool { return d.name == name })
}

// impliedBy returns the details that a grammar has no way to write.
func impliedBy(g *grammar, family feature.Family) (names []detailName) {
	imply := func(name detailName, when bool) {
		if when {
			names = append(names, name)
		}
	}
	if family == feature.ML {
		imply(polymorphism, g.writesTypes())
		imply(mutualRecursion, !g.uses("let-rec", "others") || g.uses("program", "definitions") && !g.uses("top-let-rec", "others"))
		return names
	}
	imply(nestedBlock, g.uses("program", "procs") || g.uses("proc", "locals", "procs"))
	imply(initialiser, g.uses("proc", "locals"))
	imply(parameter, !g.uses("proc", "params") || !g.uses("call", "args"))
	return names
}

// Draw returns a case that next generates, changed as far as is needed to fit the style. It takes
// another where that cannot be done, and in the end gives up with one that the style does not allow.
func (s *Style) Draw(next func() gen.Case) gen.Case {
	const attempts = 20
	c := next()
	if !s.isFormat2() {
		return c
	}
	for range attempts {
		if fitted, changed := s.fit(c); (!changed || syntax.Check(fitted.Program) == nil) && s.Allows(fitted) {
			return fitted
		}
		c = next()
	}
	return c
}

func (s *Style) fit(c gen.Case) (_ gen.Case, changed bool) {
	lang := c.Program.Dialect.Lang
	become := func(body ast.Node) { c.Program, changed = c.Program.With(body), true }
	if s.wantsOnlyGlobals(lang) && hidesGlobal(c) {
		become(asGlobals(c.Program.Body.(ast.Stmt)))
	}
	if s.show == showChecksum {
		become(s.withChecksum(c))
	}
	for _, d := range s.lacking {
		if d.remove != nil && d.of(lang) && d.in(s, c) {
			become(d.remove(s, c))
		}
	}
	return c, changed
}

func contains(root ast.Node, is func(ast.Node) bool) bool {
	for n := range ast.All(root) {
		if is(n) {
			return true
		}
	}
	return false
}

func anywhere(is func(ast.Node) bool) func(*Style, gen.Case) bool {
	return func(_ *Style, c gen.Case) bool { return contains(c.Program.Body, is) }
}

func everywhere(change func(ast.Node) ast.Node) func(*Style, gen.Case) ast.Node {
	return func(_ *Style, c gen.Case) ast.Node { return ast.Rewrite(c.Program.Body, change) }
}
