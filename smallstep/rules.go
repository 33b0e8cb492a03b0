package smallstep

import (
	"math/bits"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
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
func Rules() []eval.Rule {
	all := rules
	return all[:]
}

var rules = [ruleCount]eval.Rule{
	varRead:    {Name: "var", Applies: has(ast.AssignStmt)},
	varUnset:   {Name: "var-unset", Applies: readsUnset},
	varConst:   {Name: "var-const", Applies: hasConstants},
	force:      {Name: "force", Applies: byName},
	unaryStep:  {Name: "unary-step", Applies: always},
	unaryOp:    {Name: "unary", Applies: always},
	opLeft:     {Name: "op-left", Applies: always},
	opRight:    {Name: "op-right", Applies: always},
	binaryOp:   {Name: "op", Applies: always},
	logicLeft:  {Name: "logic-left", Applies: shortCircuits},
	logicShort: {Name: "logic-short", Applies: shortCircuits},
	logicRight: {Name: "logic-right", Applies: shortCircuits},
	logicLong:  {Name: "logic-long", Applies: shortCircuits},

	assignStep:  {Name: "assign-step", Applies: has(ast.AssignStmt)},
	assign:      {Name: "assign", Applies: has(ast.AssignStmt)},
	seqStep:     {Name: "seq-step", Applies: always},
	seqDone:     {Name: "seq-done", Applies: always},
	ifStep:      {Name: "if-step", Applies: has(ast.IfStmt, ast.CondExpr)},
	ifTrue:      {Name: "if-true", Applies: has(ast.IfStmt, ast.CondExpr)},
	ifFalse:     {Name: "if-false", Applies: has(ast.IfStmt, ast.CondExpr)},
	whileUnfold: {Name: "while", Applies: has(ast.WhileStmt)},
	assertStep:  {Name: "assert-step", Applies: has(ast.AssertStmt)},
	assertTrue:  {Name: "assert-true", Applies: has(ast.AssertStmt)},
	assertFalse: {Name: "assert-false", Applies: has(ast.AssertStmt)},

	throw:     {Name: "throw", Applies: has(ast.ThrowStmt, ast.RaiseExpr)},
	propagate: {Name: "propagate", Applies: always},
	tryStep:   {Name: "try-step", Applies: has(ast.TryStmt, ast.HandleExpr)},
	tryDone:   {Name: "try-done", Applies: has(ast.TryStmt, ast.HandleExpr)},
	tryCatch:  {Name: "try-catch", Applies: has(ast.TryStmt, ast.HandleExpr)},
	wrong:     {Name: "wrong", Applies: canGoWrong},

	parLeft:  {Name: "par-left", Applies: has(ast.ParStmt)},
	parRight: {Name: "par-right", Applies: has(ast.ParStmt)},
	parDone:  {Name: "par-done", Applies: has(ast.ParStmt)},

	declareStep: {Name: "declare-step", Applies: isC0},
	declare:     {Name: "declare", Applies: has(ast.DeclareStmt)},
	letStep:     {Name: "let-step", Applies: letsByValue},
	letValue:    {Name: "let", Applies: letsByValue},
	letName:     {Name: "let-name", Applies: mlByName},
	procs:       {Name: "procs", Applies: calls},
	callStep:    {Name: "call-step", Applies: evaluatesArguments},
	call:        {Name: "call", Applies: calls},
	bodyStep:    {Name: "body-step", Applies: isC0},
	bodyReturn:  {Name: "body-return", Applies: isC0},
	bodyEnd:     {Name: "body-end", Applies: func(d ast.Dialect) bool { return d.Lang == ast.C0L3 }},
	returnStep:  {Name: "return-step", Applies: isC0},
	returnValue: {Name: "return", Applies: isC0},
	returnOut:   {Name: "return-out", Applies: isC0},

	targetStep: {Name: "target-step", Applies: func(d ast.Dialect) bool { return d.Lang == ast.RefLang && byName(d) }},
	storeRead:  {Name: "store-read", Applies: has(ast.StoreStmt)},
	storeStep:  {Name: "store-step", Applies: has(ast.StoreStmt)},
	store:      {Name: "store", Applies: has(ast.StoreStmt)},
	increment:  {Name: "increment", Applies: has(ast.IncrementExpr)},

	applyLeft:    {Name: "apply-left", Applies: has(ast.ApplyExpr)},
	applyRight:   {Name: "apply-right", Applies: mlByValue},
	betaValue:    {Name: "beta", Applies: mlByValue},
	betaName:     {Name: "beta-name", Applies: mlByName},
	letRec:       {Name: "let-rec", Applies: has(ast.LetRecExpr)},
	matchStep:    {Name: "match-step", Applies: has(ast.MatchExpr)},
	matchHit:     {Name: "match-hit", Applies: has(ast.MatchExpr)},
	matchMiss:    {Name: "match-miss", Applies: has(ast.MatchExpr)},
	matchFailure: {Name: "match-failure", Applies: has(ast.MatchExpr)},
	letException: {Name: "let-exception", Applies: has(ast.LetExceptionExpr)},
}

// has accepts the dialects that have one of the constructs.
func has(constructs ...ast.Construct) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return slices.ContainsFunc(constructs, d.Lang.Has) }
}

func always(ast.Dialect) bool        { return true }
func isC0(d ast.Dialect) bool        { return d.Lang.IsC0() }
func calls(d ast.Dialect) bool       { return d.Lang.IsC0() || d.Lang.Has(ast.CallExpr) }
func byName(d ast.Dialect) bool      { return d.Call == ast.ByName }
func mlByName(d ast.Dialect) bool    { return d.Lang == ast.ML && byName(d) }
func mlByValue(d ast.Dialect) bool   { return d.Lang == ast.ML && !byName(d) }
func letsByValue(d ast.Dialect) bool { return d.Lang == ast.RefLang || mlByValue(d) }
func readsUnset(d ast.Dialect) bool  { return d.Lang.HasGlobals() && d.Unset == ast.UnsetIsError }

func shortCircuits(d ast.Dialect) bool {
	return d.Lang.Has(ast.And.Construct()) && d.Logic == ast.ShortCircuit
}

func hasConstants(d ast.Dialect) bool { return d.Lang == ast.RefLang || d.Call == ast.ByConst }

func evaluatesArguments(d ast.Dialect) bool {
	return d.Lang == ast.RefLang || d.Lang.Has(ast.CallExpr) && (d.Call == ast.ByValue || d.Call == ast.ByConst)
}

// canGoWrong reports whether the static checks leave a misuse to be found at run time.
func canGoWrong(d ast.Dialect) bool {
	return d.Untyped || d.Scope == ast.Dynamic || d.Lang == ast.ProcLang && byName(d)
}
