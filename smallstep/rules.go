package smallstep

import (
	"math"
	"math/bits"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/applies"
)

// rule is a rule of the transition relation.
type rule uint8

// Rules returns the rules, each at the index that it has in an eval.RuleSet.
func Rules() []eval.Rule { return slices.Clone(rules) }

func (r rule) String() string { return rules[r].Name }

var rules applies.Table[rule]

var strictLets = applies.Either(applies.With(ast.DefineStmt), applies.All(applies.With(ast.LetExpr), applies.ByValue))

// The congruence rules, whose premise is a step of an operand.
var (
	unaryStep   = rules.Add("unary-step")
	opLeft      = rules.Add("op-left")
	opRight     = rules.Add("op-right")
	logicLeft   = rules.Add("logic-left", applies.ShortCircuits)
	logicRight  = rules.Add("logic-right", applies.ShortCircuits)
	assignStep  = rules.Add("assign-step", applies.With(ast.AssignStmt))
	seqStep     = rules.Add("seq-step")
	ifStep      = rules.Add("if-step", applies.With(ast.IfStmt, ast.CondExpr))
	assertStep  = rules.Add("assert-step", applies.With(ast.AssertStmt))
	tryStep     = rules.Add("try-step", applies.Catches)
	parLeft     = rules.Add("par-left", applies.With(ast.ParStmt))
	parRight    = rules.Add("par-right", applies.With(ast.ParStmt))
	declareStep = rules.Add("declare-step", applies.Returns)
	letStep     = rules.Add("let-step", strictLets)
	callStep    = rules.Add("call-step", applies.PassesValues)
	bodyStep    = rules.Add("body-step", applies.Returns)
	returnStep  = rules.Add("return-step", applies.Returns)
	targetStep  = rules.Add("target-step", applies.With(ast.StoreStmt), applies.ByName)
	storeStep   = rules.Add("store-step", applies.With(ast.StoreStmt))
	applyLeft   = rules.Add("apply-left", applies.With(ast.ApplyExpr))
	applyRight  = rules.Add("apply-right", applies.With(ast.ApplyExpr), applies.ByValue)
	matchStep   = rules.Add("match-step", applies.With(ast.MatchExpr))
)

// The axioms that leave an assignment or a test under way, or an error on its way out.
var (
	varRead    = rules.Add("var", applies.With(ast.AssignStmt))
	varUnset   = rules.Add("var-unset", applies.ReadsUnset)
	varConst   = rules.Add("var-const", applies.Either(applies.PassesConstants, applies.With(ast.FuncsStmt)))
	force      = rules.Add("force", applies.ByName)
	unaryOp    = rules.Add("unary")
	binaryOp   = rules.Add("op")
	logicShort = rules.Add("logic-short", applies.ShortCircuits)
	logicLong  = rules.Add("logic-long", applies.ShortCircuits)
	propagate  = rules.Add("propagate")
)

// The other axioms.
var (
	assign       = rules.Add("assign", applies.With(ast.AssignStmt))
	seqDone      = rules.Add("seq-done")
	ifTrue       = rules.Add("if-true", applies.With(ast.IfStmt, ast.CondExpr))
	ifFalse      = rules.Add("if-false", applies.With(ast.IfStmt, ast.CondExpr))
	whileUnfold  = rules.Add("while", applies.With(ast.WhileStmt))
	assertTrue   = rules.Add("assert-true", applies.With(ast.AssertStmt))
	assertFalse  = rules.Add("assert-false", applies.With(ast.AssertStmt))
	throw        = rules.Add("throw", applies.With(ast.ThrowStmt, ast.RaiseExpr, ast.ThrowValueStmt))
	tryDone      = rules.Add("try-done", applies.Catches)
	tryCatch     = rules.Add("try-catch", applies.Catches)
	wrong        = rules.Add("wrong", applies.GoesWrong)
	parDone      = rules.Add("par-done", applies.With(ast.ParStmt))
	declare      = rules.Add("declare", applies.With(ast.DeclareStmt))
	letValue     = rules.Add("let", strictLets)
	letName      = rules.Add("let-name", applies.With(ast.LetExpr), applies.ByName)
	procs        = rules.Add("procs", applies.Either(applies.Calls, applies.HasMain))
	call         = rules.Add("call", applies.Either(applies.Calls, applies.HasMain))
	bodyReturn   = rules.Add("body-return", applies.Returns)
	bodyEnd      = rules.Add("body-end", applies.Returns, applies.With(ast.CallExpr, ast.InvokeExpr))
	returnValue  = rules.Add("return", applies.Returns)
	returnOut    = rules.Add("return-out", applies.Returns)
	storeRead    = rules.Add("store-read", applies.With(ast.StoreStmt))
	store        = rules.Add("store", applies.With(ast.StoreStmt))
	increment    = rules.Add("increment", applies.With(ast.IncrementExpr))
	betaValue    = rules.Add("beta", applies.With(ast.ApplyExpr), applies.ByValue)
	betaName     = rules.Add("beta-name", applies.With(ast.ApplyExpr), applies.ByName)
	letRec       = rules.Add("let-rec", applies.With(ast.LetRecExpr))
	matchHit     = rules.Add("match-hit", applies.With(ast.MatchExpr))
	matchMiss    = rules.Add("match-miss", applies.With(ast.MatchExpr))
	matchFailure = rules.Add("match-failure", applies.With(ast.MatchExpr))
	letException = rules.Add("let-exception", applies.With(ast.LetExceptionExpr))
)

// The rules of the heap, which come last so that the others keep their indices. The congruence rules are first here too.
var (
	lengthStep  = rules.Add("length-step", applies.With(ast.AllocArrayExpr))
	pointeeStep = rules.Add("pointee-step", applies.With(ast.PointeeExpr))
	indexLeft   = rules.Add("index-left", applies.With(ast.IndexExpr))
	indexRight  = rules.Add("index-right", applies.With(ast.IndexExpr))
	fieldStep   = rules.Add("field-step", applies.With(ast.FieldExpr))
	updateLeft  = rules.Add("update-left", applies.With(ast.UpdateStmt))
	updateRight = rules.Add("update-right", applies.With(ast.UpdateStmt))

	alloc      = rules.Add("alloc", applies.With(ast.AllocExpr))
	allocArray = rules.Add("alloc-array", applies.With(ast.AllocArrayExpr))
	load       = rules.Add("load", applies.Allocates)
	locate     = rules.Add("locate", applies.With(ast.UpdateStmt))
	noPlace    = rules.Add("no-place", applies.With(ast.IndexExpr))
	update     = rules.Add("update", applies.With(ast.UpdateStmt))
	updateOp   = rules.Add("update-op", applies.ReadsAfterValue)
)

// The rules of script, likewise.
var (
	operandStep = rules.Add("operand-step", applies.Invokes)
	modifyStep  = rules.Add("modify-step", applies.With(ast.InlineAssignExpr))
	caseStep    = rules.Add("case-step", applies.With(ast.SwitchStmt))
	finallyStep = rules.Add("finally-step", applies.With(ast.FinallyStmt))

	closeLambda   = rules.Add("lambda", applies.With(ast.LambdaExpr))
	functions     = rules.Add("functions", applies.With(ast.FuncsStmt))
	invoke        = rules.Add("invoke", applies.Invokes)
	tuple         = rules.Add("tuple", applies.With(ast.TupleExpr))
	array         = rules.Add("array", applies.With(ast.ArrayLiteralExpr))
	record        = rules.Add("record", applies.With(ast.RecordLiteralExpr))
	length        = rules.Add("length", applies.With(ast.LengthExpr))
	printValue    = rules.Add("print", applies.With(ast.PrintStmt))
	declareEach   = rules.Add("declare-each", applies.With(ast.DeclareEachStmt))
	modifyRead    = rules.Add("modify-read", applies.With(ast.InlineAssignExpr))
	modify        = rules.Add("modify", applies.With(ast.InlineAssignExpr))
	modifyPostfix = rules.Add("modify-postfix", applies.With(ast.IncDecExpr))
	assignEach    = rules.Add("assign-each", applies.TargetsFirst)
	assignFirst   = rules.Add("assign-first", applies.ValuesFirst)
	forStart      = rules.Add("for", applies.With(ast.ForStmt))
	forFresh      = rules.Add("for-fresh", applies.LoopVar(ast.FreshLoopVar))
	forShared     = rules.Add("for-shared", applies.LoopVar(ast.SharedLoopVar))
	breakOut      = rules.Add("break", applies.With(ast.BreakStmt))
	continueOut   = rules.Add("continue", applies.With(ast.ContinueStmt))
	jumpOut       = rules.Add("jump-out", applies.With(ast.BreakStmt))
	loopBreak     = rules.Add("loop-break", applies.With(ast.BreakStmt))
	loopContinue  = rules.Add("loop-continue", applies.With(ast.ContinueStmt))
	switchCase    = rules.Add("switch-case", applies.With(ast.SwitchStmt))
	switchDefault = rules.Add("switch-default", applies.With(ast.SwitchStmt))
	switchNone    = rules.Add("switch-none", applies.With(ast.SwitchStmt))
	caseEnd       = rules.Add("case-end", applies.With(ast.SwitchStmt))
	caseBreak     = rules.Add("case-break", applies.With(ast.SwitchStmt))
	fallThrough   = rules.Add("fall-through", applies.With(ast.SwitchStmt))
	finallyNormal = rules.Add("finally-normal", applies.With(ast.FinallyStmt))
	finallyAbrupt = rules.Add("finally-abrupt", applies.With(ast.FinallyStmt))
)

// Numbers that no rule has.
const (
	noRule rule = math.MaxUint8 - iota
	anyRule
)

func (r rule) isCongruence() bool {
	return r < varRead || lengthStep <= r && r < alloc || operandStep <= r && r < closeLambda
}

// isInterior reports whether r is of the second group above.
func (r rule) isInterior() bool { return varRead <= r && r < assign }

// ruleSet has a bit for each rule.
type ruleSet [4]uint64

func (s *ruleSet) add(r rule) { s[r/64] |= 1 << (r % 64) }

func (s ruleSet) all(yield func(rule) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(rule(64*i + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
