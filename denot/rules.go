package denot

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
)

// equation is a semantic equation, or one case of it.
type equation uint8

const (
	literal equation = iota
	variable
	constant
	force
	unary
	binary
	logicShort
	logicLong
	condTrue
	condFalse
	skip
	assign
	seq
	ifTrue
	ifFalse
	whileTrue
	whileFalse
	throw
	tryNormal
	tryCatch
	tryPass
	declare
	define
	store
	storeAdd
	increment
	procs
	call
	passValue
	passConst
	passReference
	passName
	returnFrom
	discard
	assertTrue
	assertFalse
	fun
	application
	let
	letRec
	match
	matchFailure
	letException

	equationCount
)

var equations = [equationCount]eval.Rule{
	literal:    {Name: "literal", Applies: with(ast.NumberExpr)},
	variable:   {Name: "var", Applies: with(ast.AssignStmt)},
	constant:   {Name: "const", Applies: func(d ast.Dialect) bool { return !d.Lang.Has(ast.AssignStmt) || d.Call == ast.ByConst }},
	force:      {Name: "force", Applies: func(d ast.Dialect) bool { return d.Call == ast.ByName }},
	unary:      {Name: "unary", Applies: with(ast.Neg.Construct())},
	binary:     {Name: "binary", Applies: with(ast.Add.Construct())},
	logicShort: {Name: "logic-short", Applies: shortCircuits},
	logicLong:  {Name: "logic-long", Applies: shortCircuits},
	condTrue:   {Name: "cond-true", Applies: with(ast.CondExpr)},
	condFalse:  {Name: "cond-false", Applies: with(ast.CondExpr)},

	skip:       {Name: "skip", Applies: with(ast.IfStmt)},
	assign:     {Name: "assign", Applies: with(ast.AssignStmt)},
	seq:        {Name: "seq", Applies: with(ast.SeqStmt, ast.ThenExpr)},
	ifTrue:     {Name: "if-true", Applies: with(ast.IfStmt)},
	ifFalse:    {Name: "if-false", Applies: with(ast.IfStmt)},
	whileTrue:  {Name: "while-true", Applies: with(ast.WhileStmt)},
	whileFalse: {Name: "while-false", Applies: with(ast.WhileStmt)},
	throw:      {Name: "throw", Applies: with(ast.ThrowStmt, ast.RaiseExpr)},
	tryNormal:  {Name: "try-normal", Applies: with(ast.TryStmt, ast.HandleExpr)},
	tryCatch:   {Name: "try-catch", Applies: with(ast.TryStmt, ast.HandleExpr)},
	tryPass:    {Name: "try-pass", Applies: with(ast.TryStmt, ast.HandleExpr)},

	declare:   {Name: "declare", Applies: with(ast.DeclareStmt)},
	define:    {Name: "define", Applies: with(ast.DefineStmt)},
	store:     {Name: "store", Applies: with(ast.StoreStmt)},
	storeAdd:  {Name: "store-add", Applies: with(ast.StoreStmt)},
	increment: {Name: "increment", Applies: with(ast.IncrementExpr)},

	procs:         {Name: "procs", Applies: with(ast.ProcsStmt, ast.ReturnStmt)},
	call:          {Name: "call", Applies: with(ast.CallExpr, ast.ReturnStmt)},
	passValue:     {Name: "pass-value", Applies: passes(ast.ByValue)},
	passConst:     {Name: "pass-const", Applies: passes(ast.ByConst)},
	passReference: {Name: "pass-reference", Applies: with(ast.ReferenceParam)},
	passName:      {Name: "pass-name", Applies: passes(ast.ByName)},
	returnFrom:    {Name: "return", Applies: with(ast.ReturnStmt)},
	discard:       {Name: "discard", Applies: with(ast.DiscardStmt)},
	assertTrue:    {Name: "assert-true", Applies: with(ast.AssertStmt)},
	assertFalse:   {Name: "assert-false", Applies: with(ast.AssertStmt)},

	fun:          {Name: "fun", Applies: with(ast.FunExpr)},
	application:  {Name: "apply", Applies: with(ast.ApplyExpr)},
	let:          {Name: "let", Applies: with(ast.LetExpr)},
	letRec:       {Name: "let-rec", Applies: with(ast.LetRecExpr)},
	match:        {Name: "match", Applies: with(ast.MatchExpr)},
	matchFailure: {Name: "match-failure", Applies: with(ast.MatchExpr)},
	letException: {Name: "let-exception", Applies: with(ast.LetExceptionExpr)},
}

// Rules returns the semantic equations, each at the index that it has in an eval.RuleSet.
// One counts as fired when a meaning that it built is applied.
func Rules() []eval.Rule { return slices.Clone(equations[:]) }

func (m *model) use(e equation) { m.run.Fired.Add(uint8(e)) }

// with accepts the supported dialects that have one of the constructs.
func with(constructs ...ast.Construct) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return Supports(d) == nil && slices.ContainsFunc(constructs, d.Lang.Has) }
}

func shortCircuits(d ast.Dialect) bool {
	return with(ast.And.Construct())(d) && d.Logic == ast.ShortCircuit
}

func passes(how ast.Passing) func(ast.Dialect) bool {
	return func(d ast.Dialect) bool { return d.Lang.Has(ast.CallExpr) && d.Call == how }
}
