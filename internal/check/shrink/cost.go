package shrink

import (
	"cmp"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// cost says how far from simple a case is. Its fields count in the order
// written, and none can fall for ever, so a search that lowers it ends.
type cost struct {
	nodes      int
	binders    int // the size of the parameters, patterns and types, which are not nodes
	names      int
	constructs int // see constructCost
	state      int
	numbers    value.Int
	early      int // see earliness
}

func (a cost) less(b cost) bool {
	return cmp.Or(a.nodes-b.nodes, a.binders-b.binders, a.names-b.names,
		a.constructs-b.constructs, a.state-b.state, a.numbers.Cmp(b.numbers), a.early-b.early) < 0
}

func costOf(c gen.Case) cost {
	total := cost{names: len(symbols(c)), state: c.State.Len()}
	for n := range ast.All(c.Program.Body) {
		total.nodes++
		total.binders += bindersSize(n) + typesSize(n)
		total.constructs += constructCost(n)
	}
	numbers := numbersOf(c)
	// Starting values count twice: a reader looks at the program, so a number is better there.
	total.numbers = totalWeight(numbers).Add(totalWeight(stateNumbers(c.State)))
	total.early = earliness(numbers)
	return total
}

func totalWeight(numbers []value.Int) (total value.Int) {
	for _, n := range numbers {
		total = total.Add(weight(n))
	}
	return total
}

// earliness is the greater, the nearer to the front the numbers other than 0 stand. It breaks ties.
func earliness(numbers []value.Int) (total int) {
	for i, n := range numbers {
		if n.Sign() != 0 {
			total += len(numbers) - i
		}
	}
	return total
}

func bindersSize(n ast.Node) int {
	count := 0
	switch n := n.(type) {
	case *ast.Proc:
		for _, param := range n.Params {
			if count += 2; param.ByReference {
				count++
			}
		}
	case *ast.Lambda:
		count = 2*len(n.Params) + len(n.Type().String())
	case *ast.DeclareEach:
		count = len(n.Names)
	case *ast.Switch:
		for _, c := range n.Cases {
			if count += len(c.Values); c.FallsThrough {
				count++
			}
		}
	case *ast.Match:
		for _, arm := range n.Arms {
			count += patternSize(arm.Pattern)
		}
	}
	return count
}

func patternSize(p *ast.Pattern) int {
	switch {
	case p.Left != nil:
		return 1 + patternSize(p.Left) + patternSize(p.Right)
	case p.Name == ast.Wildcard:
		return 1
	}
	return 2
}

// constructCost puts literals before variables, and operators in the order of their declaration.
func constructCost(n ast.Node) int {
	switch n := n.(type) {
	case *ast.Number, *ast.Skip, *ast.Null:
		return 0
	case *ast.Bool, *ast.Unit, *ast.Nil, *ast.Alloc:
		return 1
	case *ast.Var, *ast.Print, *ast.Funcs, *ast.Break:
		return 2
	case *ast.Binary:
		return 3 + int(n.Op-ast.Add)
	case *ast.Store:
		if n.Add {
			return 4
		}
	case *ast.Update:
		if n.Compound {
			return 4 + int(n.Op-ast.Add)
		}
	case *ast.InlineAssign:
		if n.Compound {
			return 4 + int(n.Op-ast.Add)
		}
	case *ast.IncDec:
		return 3 + int(n.Op-ast.Add)
	case *ast.While, *ast.LetRec, *ast.Finally, *ast.Catch, *ast.Switch:
		return 4
	}
	return 3
}

// weight orders the integers 0, 1, -1, 2, -2, ...
func weight(n value.Int) value.Int {
	if n.Sign() > 0 {
		return n.Add(n).Sub(one)
	}
	return n.Add(n).Neg()
}
