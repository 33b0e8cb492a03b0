package smallstep

import (
	"math/bits"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim/applies"
)

// rule is a rule of the transition relation.
type rule uint8

// The congruence rules, whose premise is a step of an operand, then the axioms.
const (
	unaryStep rule = iota
	opLeft
	opRight
	logicLeft
	logicRight
	assignStep
	seqStep
	ifStep
	assertStep
	tryStep
	parLeft
	parRight
	declareStep
	letStep
	callStep
	bodyStep
	returnStep
	targetStep
	storeStep
	applyLeft
	applyRight
	matchStep

	varRead
	varUnset
	varConst
	force
	unaryOp
	binaryOp
	logicShort
	logicLong
	propagate
	assign
	seqDone
	ifTrue
	ifFalse
	whileUnfold
	assertTrue
	assertFalse
	throw
	tryDone
	tryCatch
	wrong
	parDone
	declare
	letValue
	letName
	procs
	call
	bodyReturn
	bodyEnd
	returnValue
	returnOut
	storeRead
	store
	increment
	betaValue
	betaName
	letRec
	matchHit
	matchMiss
	matchFailure
	letException

	ruleCount
)

// ruleSet has a bit for each rule.
type ruleSet uint64

const (
	allRules    ruleSet = 1<<ruleCount - 1
	congruences ruleSet = 1<<varRead - 1
	// interior are the axioms that leave an assignment or a test under way, or an error in flight.
	interior ruleSet = 1<<assign - 1<<varRead
)

func (s ruleSet) least() rule { return rule(bits.TrailingZeros64(uint64(s))) }

func (r rule) String() string { return rules[r].Name }

// Rules returns the rules, each at the index that it has in an eval.RuleSet.
func Rules() []eval.Rule { return slices.Clone(rules[:]) }

var rules = [ruleCount]eval.Rule{
	varRead:    {Name: "var", Applies: applies.With(ast.AssignStmt)},
	varUnset:   {Name: "var-unset", Applies: applies.ReadsUnset},
	varConst:   {Name: "var-const", Applies: applies.PassesConstants},
	force:      {Name: "force", Applies: applies.ByName},
	unaryStep:  {Name: "unary-step", Applies: applies.Always},
	unaryOp:    {Name: "unary", Applies: applies.Always},
	opLeft:     {Name: "op-left", Applies: applies.Always},
	opRight:    {Name: "op-right", Applies: applies.Always},
	binaryOp:   {Name: "op", Applies: applies.Always},
	logicLeft:  {Name: "logic-left", Applies: applies.ShortCircuits},
	logicShort: {Name: "logic-short", Applies: applies.ShortCircuits},
	logicRight: {Name: "logic-right", Applies: applies.ShortCircuits},
	logicLong:  {Name: "logic-long", Applies: applies.ShortCircuits},

	assignStep:  {Name: "assign-step", Applies: applies.With(ast.AssignStmt)},
	assign:      {Name: "assign", Applies: applies.With(ast.AssignStmt)},
	seqStep:     {Name: "seq-step", Applies: applies.Always},
	seqDone:     {Name: "seq-done", Applies: applies.Always},
	ifStep:      {Name: "if-step", Applies: applies.With(ast.IfStmt, ast.CondExpr)},
	ifTrue:      {Name: "if-true", Applies: applies.With(ast.IfStmt, ast.CondExpr)},
	ifFalse:     {Name: "if-false", Applies: applies.With(ast.IfStmt, ast.CondExpr)},
	whileUnfold: {Name: "while", Applies: applies.With(ast.WhileStmt)},
	assertStep:  {Name: "assert-step", Applies: applies.With(ast.AssertStmt)},
	assertTrue:  {Name: "assert-true", Applies: applies.With(ast.AssertStmt)},
	assertFalse: {Name: "assert-false", Applies: applies.With(ast.AssertStmt)},

	throw:     {Name: "throw", Applies: applies.With(ast.ThrowStmt, ast.RaiseExpr)},
	propagate: {Name: "propagate", Applies: applies.Always},
	tryStep:   {Name: "try-step", Applies: applies.Catches},
	tryDone:   {Name: "try-done", Applies: applies.Catches},
	tryCatch:  {Name: "try-catch", Applies: applies.Catches},
	wrong:     {Name: "wrong", Applies: applies.GoesWrong},

	parLeft:  {Name: "par-left", Applies: applies.With(ast.ParStmt)},
	parRight: {Name: "par-right", Applies: applies.With(ast.ParStmt)},
	parDone:  {Name: "par-done", Applies: applies.With(ast.ParStmt)},

	declareStep: {Name: "declare-step", Applies: applies.Returns},
	declare:     {Name: "declare", Applies: applies.With(ast.DeclareStmt)},
	letStep:     {Name: "let-step", Applies: applies.Either(applies.With(ast.DefineStmt), applies.All(applies.With(ast.LetExpr), applies.ByValue))},
	letValue:    {Name: "let", Applies: applies.Either(applies.With(ast.DefineStmt), applies.All(applies.With(ast.LetExpr), applies.ByValue))},
	letName:     {Name: "let-name", Applies: applies.All(applies.With(ast.LetExpr), applies.ByName)},
	procs:       {Name: "procs", Applies: applies.With(ast.CallExpr, ast.ReturnStmt)},
	callStep:    {Name: "call-step", Applies: applies.PassesValues},
	call:        {Name: "call", Applies: applies.With(ast.CallExpr, ast.ReturnStmt)},
	bodyStep:    {Name: "body-step", Applies: applies.Returns},
	bodyReturn:  {Name: "body-return", Applies: applies.Returns},
	bodyEnd:     {Name: "body-end", Applies: applies.All(applies.Returns, applies.Calls)},
	returnStep:  {Name: "return-step", Applies: applies.Returns},
	returnValue: {Name: "return", Applies: applies.Returns},
	returnOut:   {Name: "return-out", Applies: applies.Returns},

	targetStep: {Name: "target-step", Applies: applies.All(applies.With(ast.StoreStmt), applies.ByName)},
	storeRead:  {Name: "store-read", Applies: applies.With(ast.StoreStmt)},
	storeStep:  {Name: "store-step", Applies: applies.With(ast.StoreStmt)},
	store:      {Name: "store", Applies: applies.With(ast.StoreStmt)},
	increment:  {Name: "increment", Applies: applies.With(ast.IncrementExpr)},

	applyLeft:    {Name: "apply-left", Applies: applies.With(ast.ApplyExpr)},
	applyRight:   {Name: "apply-right", Applies: applies.All(applies.With(ast.ApplyExpr), applies.ByValue)},
	betaValue:    {Name: "beta", Applies: applies.All(applies.With(ast.ApplyExpr), applies.ByValue)},
	betaName:     {Name: "beta-name", Applies: applies.All(applies.With(ast.ApplyExpr), applies.ByName)},
	letRec:       {Name: "let-rec", Applies: applies.With(ast.LetRecExpr)},
	matchStep:    {Name: "match-step", Applies: applies.With(ast.MatchExpr)},
	matchHit:     {Name: "match-hit", Applies: applies.With(ast.MatchExpr)},
	matchMiss:    {Name: "match-miss", Applies: applies.With(ast.MatchExpr)},
	matchFailure: {Name: "match-failure", Applies: applies.With(ast.MatchExpr)},
	letException: {Name: "let-exception", Applies: applies.With(ast.LetExceptionExpr)},
}
