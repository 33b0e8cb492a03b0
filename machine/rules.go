package machine

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
)

// Rules returns the transitions, each at the index that stands for it in eval.Options.Fired.
func Rules() []eval.Rule {
	all := slices.Clone(rules[:])
	for i := range all {
		all[i].Applies = both(supported, all[i].Applies)
	}
	return all
}

type rule uint8

const (
	variable rule = iota
	variableUnset
	force
	unaryOperand
	unary
	binaryFirst
	binarySecond
	binary
	operatorError
	logicLeft
	andFalse
	andTrue
	orTrue
	orFalse
	truth
	ifTest
	ifTrue
	ifFalse

	nop
	seq
	seqNext
	assignValue
	assign
	discardValue
	discard
	whileTest
	whileTrue
	whileFalse
	whileAgain
	halt

	wrong
	throw
	try
	tryNormal
	catch
	unwind
	assertTest
	assertTrue
	assertFalse

	declareValue
	declare
	procedures
	argument
	passValue
	passConstant
	passAlias
	passThunk
	call
	returnOperand
	returnValue
	returnVoid
	resume

	define
	target
	storeValue
	store
	storeAdd
	preIncrement
	postIncrement

	makeClosure
	applyFirst
	applySecond
	applyByValue
	applyByName
	letValue
	letByValue
	letByName
	letRec
	matchSubject
	matchArm
	matchFailure
	letException
	raise

	ruleCount
)

var rules = [ruleCount]eval.Rule{
	variable:      {Name: "var", Applies: always},
	variableUnset: {Name: "var-unset", Applies: readsUnset},
	force:         {Name: "force", Applies: byName},
	unaryOperand:  {Name: "unary-operand", Applies: always},
	unary:         {Name: "unary", Applies: always},
	binaryFirst:   {Name: "binary-first", Applies: always},
	binarySecond:  {Name: "binary-second", Applies: always},
	binary:        {Name: "binary", Applies: always},
	operatorError: {Name: "operator-error", Applies: always},
	logicLeft:     {Name: "logic-left", Applies: shortCircuits},
	andFalse:      {Name: "and-false", Applies: shortCircuits},
	andTrue:       {Name: "and-true", Applies: shortCircuits},
	orTrue:        {Name: "or-true", Applies: shortCircuits},
	orFalse:       {Name: "or-false", Applies: shortCircuits},
	truth:         {Name: "truth", Applies: both(shortCircuits, outsideC0)},
	ifTest:        {Name: "if-test", Applies: branches},
	ifTrue:        {Name: "if-true", Applies: branches},
	ifFalse:       {Name: "if-false", Applies: branches},

	nop:          {Name: "nop", Applies: has(ast.IfStmt)},
	seq:          {Name: "seq", Applies: always},
	seqNext:      {Name: "seq-next", Applies: always},
	assignValue:  {Name: "assign-value", Applies: has(ast.AssignStmt)},
	assign:       {Name: "assign", Applies: has(ast.AssignStmt)},
	discardValue: {Name: "discard-value", Applies: has(ast.DiscardStmt)},
	discard:      {Name: "discard", Applies: has(ast.DiscardStmt)},
	whileTest:    {Name: "while-test", Applies: has(ast.WhileStmt)},
	whileTrue:    {Name: "while-true", Applies: has(ast.WhileStmt)},
	whileFalse:   {Name: "while-false", Applies: has(ast.WhileStmt)},
	whileAgain:   {Name: "while-again", Applies: has(ast.WhileStmt)},
	halt:         {Name: "halt", Applies: always},

	wrong:       {Name: "wrong", Applies: goesWrong},
	throw:       {Name: "throw", Applies: has(ast.ThrowStmt)},
	try:         {Name: "try", Applies: catches},
	tryNormal:   {Name: "try-normal", Applies: catches},
	catch:       {Name: "catch", Applies: catches},
	unwind:      {Name: "unwind", Applies: outsideC0},
	assertTest:  {Name: "assert-test", Applies: has(ast.AssertStmt)},
	assertTrue:  {Name: "assert-true", Applies: has(ast.AssertStmt)},
	assertFalse: {Name: "assert-false", Applies: has(ast.AssertStmt)},

	declareValue:  {Name: "decl-value", Applies: has(ast.ReturnStmt, ast.DefineStmt)},
	declare:       {Name: "decl", Applies: has(ast.DeclareStmt)},
	procedures:    {Name: "procs", Applies: hasProcedures},
	argument:      {Name: "argument", Applies: evaluatesArguments},
	passValue:     {Name: "pass-value", Applies: both(hasProcedures, byValue)},
	passConstant:  {Name: "pass-const", Applies: passesConstants},
	passAlias:     {Name: "pass-alias", Applies: passesAliases},
	passThunk:     {Name: "pass-thunk", Applies: both(hasProcedures, byName)},
	call:          {Name: "call", Applies: has(ast.CallExpr, ast.ReturnStmt)},
	returnOperand: {Name: "return-operand", Applies: has(ast.ReturnStmt)},
	returnValue:   {Name: "return", Applies: has(ast.ReturnStmt)},
	returnVoid:    {Name: "return-void", Applies: both(has(ast.ReturnStmt), has(ast.CallExpr))},
	resume:        {Name: "resume", Applies: has(ast.CallExpr, ast.ApplyExpr)},

	define:        {Name: "define", Applies: isRef},
	target:        {Name: "target", Applies: isRef},
	storeValue:    {Name: "store-value", Applies: isRef},
	store:         {Name: "store", Applies: isRef},
	storeAdd:      {Name: "store-add", Applies: isRef},
	preIncrement:  {Name: "pre-increment", Applies: isRef},
	postIncrement: {Name: "post-increment", Applies: isRef},

	makeClosure:  {Name: "closure", Applies: isML},
	applyFirst:   {Name: "apply-first", Applies: isML},
	applySecond:  {Name: "apply-second", Applies: both(isML, byValue)},
	applyByValue: {Name: "apply", Applies: both(isML, byValue)},
	applyByName:  {Name: "apply-name", Applies: both(isML, byName)},
	letValue:     {Name: "let-value", Applies: both(isML, byValue)},
	letByValue:   {Name: "let", Applies: both(isML, byValue)},
	letByName:    {Name: "let-name", Applies: both(isML, byName)},
	letRec:       {Name: "let-rec", Applies: isML},
	matchSubject: {Name: "match-subject", Applies: isML},
	matchArm:     {Name: "match-arm", Applies: isML},
	matchFailure: {Name: "match-failure", Applies: isML},
	letException: {Name: "let-exception", Applies: isML},
	raise:        {Name: "raise", Applies: isML},
}

type condition = func(ast.Dialect) bool

func both(a, b condition) condition { return func(d ast.Dialect) bool { return a(d) && b(d) } }

// has accepts the dialects that have any of the constructs.
func has(constructs ...ast.Construct) condition {
	return func(d ast.Dialect) bool { return slices.ContainsFunc(constructs, d.Lang.Has) }
}

func byValue(d ast.Dialect) bool { return d.Call == ast.ByValue }

func always(ast.Dialect) bool            { return true }
func supported(d ast.Dialect) bool       { return Supports(d) == nil }
func isML(d ast.Dialect) bool            { return d.Lang == ast.ML }
func isRef(d ast.Dialect) bool           { return d.Lang == ast.RefLang }
func outsideC0(d ast.Dialect) bool       { return !d.Lang.IsC0() }
func byName(d ast.Dialect) bool          { return d.Call == ast.ByName }
func branches(d ast.Dialect) bool        { return d.Lang.Has(ast.BoolExpr) }
func catches(d ast.Dialect) bool         { return d.Lang.Has(ast.TryStmt) || isML(d) }
func shortCircuits(d ast.Dialect) bool   { return branches(d) && d.Logic == ast.ShortCircuit }
func readsUnset(d ast.Dialect) bool      { return d.Lang.HasGlobals() && d.Unset == ast.UnsetIsError }
func hasProcedures(d ast.Dialect) bool   { return d.Lang == ast.ProcLang || isRef(d) }
func passesConstants(d ast.Dialect) bool { return isRef(d) || d.Call == ast.ByConst }
func passesAliases(d ast.Dialect) bool   { return d.Lang == ast.ProcLang || isRef(d) && byName(d) }

func evaluatesArguments(d ast.Dialect) bool {
	return isRef(d) || d.Lang.Has(ast.CallExpr) && (d.Call == ast.ByValue || d.Call == ast.ByConst)
}

// goesWrong accepts the dialects whose static checks leave some type error or unbound name to the run.
func goesWrong(d ast.Dialect) bool {
	return d.Untyped || d.Scope == ast.Dynamic || d.Lang == ast.ProcLang && byName(d)
}
