package gen

import "github.com/semprop/semprop/ast"

// The statements that imp lacks.
const (
	tryStatement = iota
	throwStatement
	parStatement
	varStatement
	procsStatement
	callStatement
	letStatement
	otherStoreStatement
	extraStatements
)

// weighExtras sets the weights of the statements that imp lacks, and returns their sum.
func (b *builder) weighExtras(weights *[extraStatements]int, room int) (sum int) {
	if b.dialect.Lang == ast.Imp {
		return 0
	}
	*weights = [...]int{
		tryStatement:        provided(room >= 4 && b.can(ast.TryStmt), b.tryWeight()),
		throwStatement:      provided(b.can(ast.ThrowStmt), b.throwWeight()),
		parStatement:        provided(room >= 5 && b.can(ast.ParStmt), b.parWeight()),
		varStatement:        provided(room >= 5 && b.can(ast.DeclareStmt), 20),
		procsStatement:      provided(room >= 7 && b.can(ast.ProcsStmt) && b.can(ast.CallExpr), b.procsWeight()),
		callStatement:       provided(b.callable() != 0, 40),
		letStatement:        provided(b.can(ast.DefineStmt) && (room >= 6 || b.visible == 0), b.defineWeight()),
		otherStoreStatement: provided(b.otherRefs() != 0, 45),
	}
	for _, weight := range weights {
		sum += weight
	}
	return sum
}

func (b *builder) extraStatement(kind, room int) {
	switch kind {
	case tryStatement:
		b.try(b.share(room, 10))
	case throwStatement:
		b.throw(room)
	case parStatement:
		b.parallel(room)
	case varStatement:
		b.declaration(b.share(room, 10))
	case procsStatement:
		b.procedures(b.share(room, 28))
	case callStatement:
		b.someCall(room)
	case letStatement:
		b.definition(room)
	case otherStoreStatement:
		b.otherStore(room)
	}
}
