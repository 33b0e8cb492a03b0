package bigstep

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
)

// Rules returns the rules, each at the index that stands for it in eval.Options.Fired.
// Only RunAll and Derivations use par-right.
func Rules() []eval.Rule { return slices.Clone(rules[:]) }

type rule uint8

const (
	number rule = iota
	boolean
	variable
	variableUnset
	constant
	force
	unary
	binary
	operatorError
	andFalse
	andTrue
	orTrue
	orFalse
	condTrue
	condFalse

	skip
	assign
	discard
	sequence
	ifTrue
	ifFalse
	whileTrue
	whileFalse
	parLeft
	parRight

	propagate
	wrong
	throw
	tryNormal
	tryCatch
	tryPass
	assertTrue
	assertFalse

	declare
	procedures
	call
	callReturn
	passValue
	passConstant
	passAlias
	passThunk
	returnValue
	returnVoid

	define
	store
	storeAdd
	preIncrement
	postIncrement

	unit
	emptyList
	function
	applyByValue
	applyByName
	letByValue
	letByName
	letRec
	matchArm
	matchNext
	matchFailure
	letException
	raise

	noRule
)

var rules = [noRule]eval.Rule{
	number:        {Name: "number", Applies: always},
	boolean:       {Name: "boolean", Applies: has(ast.BoolExpr)},
	variable:      {Name: "var", Applies: has(ast.AssignStmt)},
	variableUnset: {Name: "var-unset", Applies: readsUnset},
	constant:      {Name: "constant", Applies: hasConstants},
	force:         {Name: "force", Applies: byName},
	unary:         {Name: "unary", Applies: always},
	binary:        {Name: "binary", Applies: always},
	operatorError: {Name: "operator-error", Applies: always},
	andFalse:      {Name: "and-false", Applies: shortCircuits},
	andTrue:       {Name: "and-true", Applies: shortCircuits},
	orTrue:        {Name: "or-true", Applies: shortCircuits},
	orFalse:       {Name: "or-false", Applies: shortCircuits},
	condTrue:      {Name: "cond-true", Applies: has(ast.CondExpr)},
	condFalse:     {Name: "cond-false", Applies: has(ast.CondExpr)},

	// In straight-line C0 a skip can only come after the return.
	skip:       {Name: "skip", Applies: has(ast.IfStmt)},
	assign:     {Name: "assign", Applies: has(ast.AssignStmt)},
	discard:    {Name: "discard", Applies: has(ast.DiscardStmt)},
	sequence:   {Name: "seq", Applies: always},
	ifTrue:     {Name: "if-true", Applies: has(ast.IfStmt)},
	ifFalse:    {Name: "if-false", Applies: has(ast.IfStmt)},
	whileTrue:  {Name: "while-true", Applies: has(ast.WhileStmt)},
	whileFalse: {Name: "while-false", Applies: has(ast.WhileStmt)},
	parLeft:    {Name: "par-left", Applies: has(ast.ParStmt)},
	parRight:   {Name: "par-right", Applies: has(ast.ParStmt)},

	propagate:   {Name: "propagate", Applies: always},
	wrong:       {Name: "wrong", Applies: goesWrong},
	throw:       {Name: "throw", Applies: has(ast.ThrowStmt)},
	tryNormal:   {Name: "try-normal", Applies: has(ast.TryStmt, ast.HandleExpr)},
	tryCatch:    {Name: "try-catch", Applies: has(ast.TryStmt, ast.HandleExpr)},
	tryPass:     {Name: "try-pass", Applies: has(ast.TryStmt, ast.HandleExpr)},
	assertTrue:  {Name: "assert-true", Applies: has(ast.AssertStmt)},
	assertFalse: {Name: "assert-false", Applies: has(ast.AssertStmt)},

	declare:      {Name: "declare", Applies: has(ast.DeclareStmt)},
	procedures:   {Name: "procs", Applies: has(ast.ProcsStmt, ast.ReturnStmt)},
	call:         {Name: "call", Applies: has(ast.CallExpr)},
	callReturn:   {Name: "call-return", Applies: has(ast.ReturnStmt)},
	passValue:    {Name: "pass-value", Applies: passes(ast.ByValue)},
	passConstant: {Name: "pass-const", Applies: passesConstants},
	passAlias:    {Name: "pass-alias", Applies: passesAliases},
	passThunk:    {Name: "pass-thunk", Applies: passes(ast.ByName)},
	returnValue:  {Name: "return", Applies: has(ast.ReturnStmt)},
	returnVoid:   {Name: "return-void", Applies: func(d ast.Dialect) bool { return d.Lang == ast.C0L3 }},

	define:        {Name: "define", Applies: has(ast.DefineStmt)},
	store:         {Name: "store", Applies: has(ast.StoreStmt)},
	storeAdd:      {Name: "store-add", Applies: has(ast.StoreStmt)},
	preIncrement:  {Name: "pre-increment", Applies: has(ast.IncrementExpr)},
	postIncrement: {Name: "post-increment", Applies: has(ast.IncrementExpr)},

	unit:         {Name: "unit", Applies: isML},
	emptyList:    {Name: "nil", Applies: isML},
	function:     {Name: "fun", Applies: isML},
	applyByValue: {Name: "apply-value", Applies: mlBy(ast.ByValue)},
	applyByName:  {Name: "apply-name", Applies: mlBy(ast.ByName)},
	letByValue:   {Name: "let-value", Applies: mlBy(ast.ByValue)},
	letByName:    {Name: "let-name", Applies: mlBy(ast.ByName)},
	letRec:       {Name: "let-rec", Applies: isML},
	matchArm:     {Name: "match-arm", Applies: isML},
	matchNext:    {Name: "match-next", Applies: isML},
	matchFailure: {Name: "match-failure", Applies: isML},
	letException: {Name: "let-exception", Applies: isML},
	raise:        {Name: "raise", Applies: isML},
}

func always(ast.Dialect) bool   { return true }
func isML(d ast.Dialect) bool   { return d.Lang == ast.ML }
func byName(d ast.Dialect) bool { return d.Call == ast.ByName }

// has accepts the dialects that have any of the constructs.
func has(constructs ...ast.Construct) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return slices.ContainsFunc(constructs, d.Lang.Has) }
}

func passes(p ast.Passing) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return d.Lang.Has(ast.CallExpr) && d.Call == p }
}

func mlBy(p ast.Passing) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return isML(d) && d.Call == p }
}

func readsUnset(d ast.Dialect) bool { return d.Lang.HasGlobals() && d.Unset == ast.UnsetIsError }
func shortCircuits(d ast.Dialect) bool {
	return d.Lang.Has(ast.BoolExpr) && d.Logic == ast.ShortCircuit
}
func hasConstants(d ast.Dialect) bool    { return isML(d) || passesConstants(d) }
func passesConstants(d ast.Dialect) bool { return d.Lang == ast.RefLang || d.Call == ast.ByConst }

func passesAliases(d ast.Dialect) bool {
	return d.Lang == ast.ProcLang || d.Lang == ast.RefLang && byName(d)
}

// goesWrong accepts the dialects whose static checks leave some type error or unbound name to the run.
func goesWrong(d ast.Dialect) bool {
	return d.Untyped || d.Scope == ast.Dynamic || d.Lang == ast.ProcLang && byName(d)
}
