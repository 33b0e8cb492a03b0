package bigstep

import (
	"math"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/applies"
)

// Rules returns the rules, each at the index that stands for it in eval.Options.Fired.
// Only RunAll and Derivations use par-right.
func Rules() []eval.Rule { return rules.Where(Supports) }

type rule uint8

// noRule is the choice when no side condition holds.
const noRule rule = math.MaxUint8

var rules applies.Table[rule]

var (
	number        = rules.Add("number")
	boolean       = rules.Add("boolean", applies.With(ast.BoolExpr))
	variable      = rules.Add("var", applies.With(ast.AssignStmt))
	variableUnset = rules.Add("var-unset", applies.ReadsUnset)
	constant      = rules.Add("constant", applies.Either(applies.With(ast.LetExpr, ast.FuncsStmt), applies.PassesConstants))
	force         = rules.Add("force", applies.ByName)
	unary         = rules.Add("unary")
	binary        = rules.Add("binary")
	operatorError = rules.Add("operator-error")
	andFalse      = rules.Add("and-false", applies.ShortCircuits)
	andTrue       = rules.Add("and-true", applies.ShortCircuits)
	orTrue        = rules.Add("or-true", applies.ShortCircuits)
	orFalse       = rules.Add("or-false", applies.ShortCircuits)
	condTrue      = rules.Add("cond-true", applies.With(ast.CondExpr))
	condFalse     = rules.Add("cond-false", applies.With(ast.CondExpr))

	// In straight-line C0 a skip can only come after the return.
	skip       = rules.Add("skip", applies.With(ast.IfStmt))
	assign     = rules.Add("assign", applies.With(ast.AssignStmt))
	discard    = rules.Add("discard", applies.With(ast.DiscardStmt))
	sequence   = rules.Add("seq")
	ifTrue     = rules.Add("if-true", applies.With(ast.IfStmt))
	ifFalse    = rules.Add("if-false", applies.With(ast.IfStmt))
	whileTrue  = rules.Add("while-true", applies.With(ast.WhileStmt))
	whileFalse = rules.Add("while-false", applies.With(ast.WhileStmt))
	parLeft    = rules.Add("par-left", applies.With(ast.ParStmt))
	parRight   = rules.Add("par-right", applies.With(ast.ParStmt))

	propagate   = rules.Add("propagate")
	wrong       = rules.Add("wrong", applies.GoesWrong)
	throw       = rules.Add("throw", applies.With(ast.ThrowStmt))
	tryNormal   = rules.Add("try-normal", applies.Catches)
	tryCatch    = rules.Add("try-catch", applies.Catches)
	tryPass     = rules.Add("try-pass", applies.Catches)
	assertTrue  = rules.Add("assert-true", applies.With(ast.AssertStmt))
	assertFalse = rules.Add("assert-false", applies.With(ast.AssertStmt))

	declare      = rules.Add("declare", applies.With(ast.DeclareStmt))
	procedures   = rules.Add("procs", applies.Either(applies.Calls, applies.HasMain))
	call         = rules.Add("call", applies.Calls)
	callReturn   = rules.Add("call-return", applies.HasMain)
	passValue    = rules.Add("pass-value", applies.Calls, applies.ByValue)
	passConstant = rules.Add("pass-const", applies.PassesConstants)
	passAlias    = rules.Add("pass-alias", applies.PassesAliases)
	passThunk    = rules.Add("pass-thunk", applies.Calls, applies.ByName)
	returnValue  = rules.Add("return", applies.Returns)
	returnVoid   = rules.Add("return-void", applies.Returns, applies.With(ast.CallExpr, ast.InvokeExpr))

	define        = rules.Add("define", applies.With(ast.DefineStmt))
	store         = rules.Add("store", applies.With(ast.StoreStmt))
	storeAdd      = rules.Add("store-add", applies.With(ast.StoreStmt))
	preIncrement  = rules.Add("pre-increment", applies.With(ast.IncrementExpr))
	postIncrement = rules.Add("post-increment", applies.With(ast.IncrementExpr))

	unit         = rules.Add("unit", applies.With(ast.UnitExpr))
	emptyList    = rules.Add("nil", applies.With(ast.NilExpr))
	function     = rules.Add("fun", applies.With(ast.FunExpr))
	applyByValue = rules.Add("apply-value", applies.With(ast.ApplyExpr), applies.ByValue)
	applyByName  = rules.Add("apply-name", applies.With(ast.ApplyExpr), applies.ByName)
	letByValue   = rules.Add("let-value", applies.With(ast.LetExpr), applies.ByValue)
	letByName    = rules.Add("let-name", applies.With(ast.LetExpr), applies.ByName)
	letRec       = rules.Add("let-rec", applies.With(ast.LetRecExpr))
	matchArm     = rules.Add("match-arm", applies.With(ast.MatchExpr))
	matchNext    = rules.Add("match-next", applies.With(ast.MatchExpr))
	matchFailure = rules.Add("match-failure", applies.With(ast.MatchExpr))
	letException = rules.Add("let-exception", applies.With(ast.LetExceptionExpr))
	raise        = rules.Add("raise", applies.With(ast.RaiseExpr))

	null        = rules.Add("null", applies.With(ast.NullExpr))
	alloc       = rules.Add("alloc", applies.With(ast.AllocExpr))
	allocArray  = rules.Add("alloc-array", applies.With(ast.AllocArrayExpr))
	pointee     = rules.Add("pointee", applies.With(ast.PointeeExpr))
	index       = rules.Add("index", applies.With(ast.IndexExpr))
	field       = rules.Add("field", applies.With(ast.FieldExpr))
	update      = rules.Add("update", applies.With(ast.UpdateStmt))
	updateOp    = rules.Add("update-op", applies.ReadsAfterValue)
	memoryError = rules.Add("memory-error", applies.Allocates)

	lambdaValue  = rules.Add("lambda", applies.With(ast.LambdaExpr))
	functions    = rules.Add("functions", applies.With(ast.FuncsStmt))
	invoke       = rules.Add("invoke", applies.Invokes)
	invokeReturn = rules.Add("invoke-return", applies.Invokes)
	tuple        = rules.Add("tuple", applies.With(ast.TupleExpr))
	array        = rules.Add("array", applies.With(ast.ArrayLiteralExpr))
	record       = rules.Add("record", applies.With(ast.RecordLiteralExpr))
	length       = rules.Add("length", applies.With(ast.LengthExpr))
	printValue   = rules.Add("print", applies.With(ast.PrintStmt))
	declareEach  = rules.Add("declare-each", applies.With(ast.DeclareEachStmt))

	assignment    = rules.Add("assignment", applies.With(ast.InlineAssignExpr))
	modify        = rules.Add("modify", applies.With(ast.InlineAssignExpr))
	prefix        = rules.Add("prefix", applies.With(ast.IncDecExpr))
	postfix       = rules.Add("postfix", applies.With(ast.IncDecExpr))
	assignTargets = rules.Add("assign-targets", applies.TargetsFirst)
	assignValues  = rules.Add("assign-values", applies.ValuesFirst)

	forStart        = rules.Add("for", applies.With(ast.ForStmt))
	forTrue         = rules.Add("for-true", applies.With(ast.ForStmt))
	forFalse        = rules.Add("for-false", applies.With(ast.ForStmt))
	breakOut        = rules.Add("break", applies.With(ast.BreakStmt))
	continueOut     = rules.Add("continue", applies.With(ast.ContinueStmt))
	loopBreak       = rules.Add("loop-break", applies.With(ast.BreakStmt))
	loopContinue    = rules.Add("loop-continue", applies.With(ast.ContinueStmt))
	switchCase      = rules.Add("switch-case", applies.With(ast.SwitchStmt))
	switchDefault   = rules.Add("switch-default", applies.With(ast.SwitchStmt))
	switchNone      = rules.Add("switch-none", applies.With(ast.SwitchStmt))
	caseEnd         = rules.Add("case-end", applies.With(ast.SwitchStmt))
	caseBreak       = rules.Add("case-break", applies.With(ast.SwitchStmt))
	fallThrough     = rules.Add("fall-through", applies.With(ast.SwitchStmt))
	throwValue      = rules.Add("throw-value", applies.With(ast.ThrowValueStmt))
	finallyNormal   = rules.Add("finally-normal", applies.With(ast.FinallyStmt))
	finallyResume   = rules.Add("finally-resume", applies.With(ast.FinallyStmt))
	finallyOverride = rules.Add("finally-override", applies.With(ast.FinallyStmt))
)
