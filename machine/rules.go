package machine

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/applies"
)

// Rules returns the transitions, each at the index that stands for it in eval.Options.Fired.
func Rules() []eval.Rule { return rules.Where(Supports) }

type rule uint8

var rules applies.Table[rule]

var (
	variable      = rules.Add("var")
	variableUnset = rules.Add("var-unset", applies.ReadsUnset)
	force         = rules.Add("force", applies.ByName)
	unaryOperand  = rules.Add("unary-operand")
	unary         = rules.Add("unary")
	binaryFirst   = rules.Add("binary-first")
	binarySecond  = rules.Add("binary-second")
	binary        = rules.Add("binary")
	operatorError = rules.Add("operator-error")
	logicLeft     = rules.Add("logic-left", applies.ShortCircuits)
	andFalse      = rules.Add("and-false", applies.ShortCircuits)
	andTrue       = rules.Add("and-true", applies.ShortCircuits)
	orTrue        = rules.Add("or-true", applies.ShortCircuits)
	orFalse       = rules.Add("or-false", applies.ShortCircuits)
	truth         = rules.Add("truth", applies.ShortCircuits, applies.Not(applies.Returns))
	ifTest        = rules.Add("if-test", applies.With(ast.IfStmt, ast.CondExpr))
	ifTrue        = rules.Add("if-true", applies.With(ast.IfStmt, ast.CondExpr))
	ifFalse       = rules.Add("if-false", applies.With(ast.IfStmt, ast.CondExpr))

	nop          = rules.Add("nop", applies.With(ast.IfStmt))
	seq          = rules.Add("seq")
	seqNext      = rules.Add("seq-next")
	assignValue  = rules.Add("assign-value", applies.With(ast.AssignStmt))
	assign       = rules.Add("assign", applies.With(ast.AssignStmt))
	discardValue = rules.Add("discard-value", applies.With(ast.DiscardStmt))
	discard      = rules.Add("discard", applies.With(ast.DiscardStmt))
	whileTest    = rules.Add("while-test", applies.With(ast.WhileStmt))
	whileTrue    = rules.Add("while-true", applies.With(ast.WhileStmt))
	whileFalse   = rules.Add("while-false", applies.With(ast.WhileStmt))
	whileAgain   = rules.Add("while-again", applies.With(ast.WhileStmt))
	halt         = rules.Add("halt")

	wrong       = rules.Add("wrong", applies.GoesWrong)
	throw       = rules.Add("throw", applies.With(ast.ThrowStmt))
	try         = rules.Add("try", applies.Catches)
	tryNormal   = rules.Add("try-normal", applies.Catches)
	catch       = rules.Add("catch", applies.Catches)
	unwind      = rules.Add("unwind", applies.Not(applies.Returns))
	assertTest  = rules.Add("assert-test", applies.With(ast.AssertStmt))
	assertTrue  = rules.Add("assert-true", applies.With(ast.AssertStmt))
	assertFalse = rules.Add("assert-false", applies.With(ast.AssertStmt))

	declareValue  = rules.Add("decl-value", applies.With(ast.ReturnStmt, ast.DefineStmt))
	declare       = rules.Add("decl", applies.With(ast.DeclareStmt))
	procedures    = rules.Add("procs", applies.With(ast.ReferenceParam))
	argument      = rules.Add("argument", applies.PassesValues)
	passValue     = rules.Add("pass-value", applies.With(ast.ReferenceParam), applies.ByValue)
	passConstant  = rules.Add("pass-const", applies.PassesConstants)
	passAlias     = rules.Add("pass-alias", applies.PassesAliases)
	passThunk     = rules.Add("pass-thunk", applies.With(ast.ReferenceParam), applies.ByName)
	call          = rules.Add("call", applies.With(ast.CallExpr, ast.ReturnStmt))
	returnOperand = rules.Add("return-operand", applies.Returns)
	returnValue   = rules.Add("return", applies.Returns)
	returnVoid    = rules.Add("return-void", applies.Returns, applies.Calls)
	resume        = rules.Add("resume", applies.With(ast.CallExpr, ast.ApplyExpr))

	define        = rules.Add("define", applies.With(ast.DefineStmt))
	target        = rules.Add("target", applies.With(ast.StoreStmt))
	storeValue    = rules.Add("store-value", applies.With(ast.StoreStmt))
	store         = rules.Add("store", applies.With(ast.StoreStmt))
	storeAdd      = rules.Add("store-add", applies.With(ast.StoreStmt))
	preIncrement  = rules.Add("pre-increment", applies.With(ast.IncrementExpr))
	postIncrement = rules.Add("post-increment", applies.With(ast.IncrementExpr))

	makeClosure  = rules.Add("closure", applies.With(ast.FunExpr))
	applyFirst   = rules.Add("apply-first", applies.With(ast.ApplyExpr))
	applySecond  = rules.Add("apply-second", applies.With(ast.ApplyExpr), applies.ByValue)
	applyByValue = rules.Add("apply", applies.With(ast.ApplyExpr), applies.ByValue)
	applyByName  = rules.Add("apply-name", applies.With(ast.ApplyExpr), applies.ByName)
	letValue     = rules.Add("let-value", applies.With(ast.LetExpr), applies.ByValue)
	letByValue   = rules.Add("let", applies.With(ast.LetExpr), applies.ByValue)
	letByName    = rules.Add("let-name", applies.With(ast.LetExpr), applies.ByName)
	letRec       = rules.Add("let-rec", applies.With(ast.LetRecExpr))
	matchSubject = rules.Add("match-subject", applies.With(ast.MatchExpr))
	matchArm     = rules.Add("match-arm", applies.With(ast.MatchExpr))
	matchFailure = rules.Add("match-failure", applies.With(ast.MatchExpr))
	letException = rules.Add("let-exception", applies.With(ast.LetExceptionExpr))
	raise        = rules.Add("raise", applies.With(ast.RaiseExpr))
)
