package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/applies"
)

// Rules returns the semantic equations, each at the index that it has in an eval.RuleSet.
// One counts as fired when a meaning that it built is applied.
func Rules() []eval.Rule { return equations.Where(Supports) }

// equation is a semantic equation, or one case of it.
type equation uint8

func (m *model) use(e equation) { m.run.Fired.Add(uint8(e)) }

var equations applies.Table[equation]

var (
	literal    = equations.Add("literal")
	variable   = equations.Add("var", applies.With(ast.AssignStmt))
	constant   = equations.Add("const", applies.Either(applies.With(ast.LetExpr, ast.FuncsStmt), applies.PassesConstants))
	force      = equations.Add("force", applies.ByName)
	unary      = equations.Add("unary")
	binary     = equations.Add("binary")
	logicShort = equations.Add("logic-short", applies.ShortCircuits)
	logicLong  = equations.Add("logic-long", applies.ShortCircuits)
	condTrue   = equations.Add("cond-true", applies.With(ast.CondExpr))
	condFalse  = equations.Add("cond-false", applies.With(ast.CondExpr))

	skip       = equations.Add("skip", applies.With(ast.IfStmt))
	assign     = equations.Add("assign", applies.With(ast.AssignStmt))
	seq        = equations.Add("seq", applies.With(ast.SeqStmt, ast.ThenExpr))
	ifTrue     = equations.Add("if-true", applies.With(ast.IfStmt))
	ifFalse    = equations.Add("if-false", applies.With(ast.IfStmt))
	whileTrue  = equations.Add("while-true", applies.With(ast.WhileStmt))
	whileFalse = equations.Add("while-false", applies.With(ast.WhileStmt))
	throw      = equations.Add("throw", applies.With(ast.ThrowStmt, ast.RaiseExpr))
	tryNormal  = equations.Add("try-normal", applies.Catches)
	tryCatch   = equations.Add("try-catch", applies.Catches)
	tryPass    = equations.Add("try-pass", applies.Catches)

	declare   = equations.Add("declare", applies.With(ast.DeclareStmt))
	define    = equations.Add("define", applies.With(ast.DefineStmt))
	store     = equations.Add("store", applies.With(ast.StoreStmt))
	storeAdd  = equations.Add("store-add", applies.With(ast.StoreStmt))
	increment = equations.Add("increment", applies.With(ast.IncrementExpr))

	procs         = equations.Add("procs", applies.Either(applies.Calls, applies.HasMain))
	call          = equations.Add("call", applies.Either(applies.Calls, applies.HasMain))
	passValue     = equations.Add("pass-value", applies.Calls, applies.ByValue)
	passConst     = equations.Add("pass-const", applies.Calls, applies.ByConst)
	passReference = equations.Add("pass-reference", applies.With(ast.ReferenceParam))
	passName      = equations.Add("pass-name", applies.Calls, applies.ByName)
	returnFrom    = equations.Add("return", applies.Returns)
	discard       = equations.Add("discard", applies.With(ast.DiscardStmt))
	assertTrue    = equations.Add("assert-true", applies.With(ast.AssertStmt))
	assertFalse   = equations.Add("assert-false", applies.With(ast.AssertStmt))

	fun          = equations.Add("fun", applies.With(ast.FunExpr))
	application  = equations.Add("apply", applies.With(ast.ApplyExpr))
	let          = equations.Add("let", applies.With(ast.LetExpr))
	letRec       = equations.Add("let-rec", applies.With(ast.LetRecExpr))
	match        = equations.Add("match", applies.With(ast.MatchExpr))
	matchFailure = equations.Add("match-failure", applies.With(ast.MatchExpr))
	letException = equations.Add("let-exception", applies.With(ast.LetExceptionExpr))

	alloc      = equations.Add("alloc", applies.With(ast.AllocExpr))
	allocArray = equations.Add("alloc-array", applies.With(ast.AllocArrayExpr))
	pointee    = equations.Add("pointee", applies.With(ast.PointeeExpr))
	index      = equations.Add("index", applies.With(ast.IndexExpr))
	field      = equations.Add("field", applies.With(ast.FieldExpr))
	load       = equations.Add("load", applies.Allocates)
	update     = equations.Add("update", applies.With(ast.UpdateStmt))
	updateOp   = equations.Add("update-op", applies.ReadsAfterValue)

	lambda      = equations.Add("lambda", applies.With(ast.LambdaExpr))
	functions   = equations.Add("functions", applies.With(ast.FuncsStmt))
	invoke      = equations.Add("invoke", applies.Invokes)
	tuple       = equations.Add("tuple", applies.With(ast.TupleExpr))
	array       = equations.Add("array", applies.With(ast.ArrayLiteralExpr))
	record      = equations.Add("record", applies.With(ast.RecordLiteralExpr))
	length      = equations.Add("length", applies.With(ast.LengthExpr))
	printValue  = equations.Add("print", applies.With(ast.PrintStmt))
	declareEach = equations.Add("declare-each", applies.With(ast.DeclareEachStmt))

	variablePlace = equations.Add("variable-place", applies.With(ast.InlineAssignExpr))
	assignment    = equations.Add("assignment", applies.With(ast.InlineAssignExpr))
	modify        = equations.Add("modify", applies.With(ast.InlineAssignExpr))
	postfix       = equations.Add("postfix", applies.With(ast.IncDecExpr))
	assignTargets = equations.Add("assign-targets", applies.TargetsFirst)
	assignValues  = equations.Add("assign-values", applies.ValuesFirst)

	forStart        = equations.Add("for", applies.With(ast.ForStmt))
	forTrue         = equations.Add("for-true", applies.With(ast.ForStmt))
	forFalse        = equations.Add("for-false", applies.With(ast.ForStmt))
	breakOut        = equations.Add("break", applies.With(ast.BreakStmt))
	continueOut     = equations.Add("continue", applies.With(ast.ContinueStmt))
	loopBreak       = equations.Add("loop-break", applies.With(ast.BreakStmt))
	loopContinue    = equations.Add("loop-continue", applies.With(ast.ContinueStmt))
	switchCase      = equations.Add("switch-case", applies.With(ast.SwitchStmt))
	switchDefault   = equations.Add("switch-default", applies.With(ast.SwitchStmt))
	switchNone      = equations.Add("switch-none", applies.With(ast.SwitchStmt))
	caseEnd         = equations.Add("case-end", applies.With(ast.SwitchStmt))
	caseBreak       = equations.Add("case-break", applies.With(ast.SwitchStmt))
	fallThrough     = equations.Add("fall-through", applies.With(ast.SwitchStmt))
	throwValue      = equations.Add("throw-value", applies.With(ast.ThrowValueStmt))
	finallyNormal   = equations.Add("finally-normal", applies.With(ast.FinallyStmt))
	finallyResume   = equations.Add("finally-resume", applies.With(ast.FinallyStmt))
	finallyOverride = equations.Add("finally-override", applies.With(ast.FinallyStmt))
)
