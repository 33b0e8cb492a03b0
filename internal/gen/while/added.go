package while

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The statements that other languages add to imp's.

// addedWeights returns the weights of the arms of addedStatement, and their sum.
func (b *Builder) addedWeights(room int) (weights [8]int, sum int) {
	if !b.addsStatements() {
		return weights, 0
	}
	weights = [...]int{
		kit.If(room >= 4 && b.Can(ast.TryStmt), b.tryWeight()),
		kit.If(b.Can(ast.ThrowStmt), b.throwWeight()),
		kit.If(room >= 5 && b.Can(ast.ParStmt), b.parWeight()),
		kit.If(room >= 5 && b.Can(ast.DeclareStmt), 20),
		kit.If(room >= 7 && b.Can(ast.ProcsStmt) && b.Can(ast.CallExpr), b.procsWeight()),
		kit.If(b.callable() != 0, 40),
		kit.If(b.Can(ast.DefineStmt) && (room >= 6 || b.Visible == 0), b.defineWeight()),
		kit.If(b.otherRefs() != 0, 45),
	}
	for _, weight := range weights {
		sum += weight
	}
	return weights, sum
}

func (b *Builder) addedStatement(kind, room int) {
	switch kind {
	case 0:
		b.try(b.Share(room, 10))
	case 1:
		b.throw(room)
	case 2:
		b.parallel(room)
	case 3:
		b.declaration(b.Share(room, 10))
	case 4:
		b.procedures(b.Share(room, 28))
	case 5:
		b.someCall(room)
	case 6:
		b.definition(room)
	case 7:
		b.otherStore(room)
	}
}
