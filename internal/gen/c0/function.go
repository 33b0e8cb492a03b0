package c0

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
)

// The loop iterations and calls that one run of a function's body may plan.
const (
	c0MainFuel   = 1500
	c0HelperFuel = 60
)

// c0Function is a function with what its callers need to know.
type c0Function struct {
	*ast.Proc
	variables int // how many it tries to keep live in a large program
	// fuel bounds the iterations and calls of one run of the body, its recursive calls aside.
	fuel int
	// family holds the functions that call one another with a lower first
	// argument, this one among them. It is nil if there is no recursion.
	family     []*c0Function
	recursions int // the calls of its family that the body makes
	aborts     bool
	called     bool
}

func (f *c0Function) fuelLeft() int {
	if f.Name == "main" {
		return c0MainFuel - f.fuel
	}
	return c0HelperFuel - f.fuel
}

// cost bounds the fuel of a call that recurs to a depth.
func (f *c0Function) cost(depth int) int {
	own, branches := f.fuel+1, 0
	for _, relative := range f.family {
		own, branches = max(own, relative.fuel+1), max(branches, relative.recursions)
	}
	total := own
	for ; depth > 0 && total <= c0MainFuel; depth-- {
		total = own + branches*total
	}
	return total
}

func (f *c0Function) isTrap() bool { return f.aborts }

func (f *c0Function) endsInTwoIntegers() bool {
	n := len(f.Params)
	return f.Result == ast.IntType && f.family == nil && n >= 2 && f.Params[n-1].Type == ast.IntType && f.Params[n-2].Type == ast.IntType
}

// helpers writes the functions other than main. Each calls only its family and earlier ones.
func (b *c0Builder) helpers() []*ast.Proc {
	const mostFunctions = 60
	if !b.can(ast.ProcsStmt, ast.CallExpr) || b.target < 12 || b.target < c0Large && b.src.Chance(12) {
		return nil
	}
	if b.can(ast.AssertStmt, ast.SeqStmt) && b.hasBooleans() && (b.risk > 0 || b.buries) && b.src.Chance(min(25+b.risk, 50)) {
		b.trap()
	}
	limit := b.target * b.src.Between(35, 60) / 100
	for first := true; (first || limit-b.nodes >= 8) && len(b.callable) < mostFunctions; first = false {
		each := min(max(limit-b.nodes, 4), b.src.Between(8, 25+b.target/5))
		if b.canRecur() && b.target >= 20 && b.src.Chance(35) {
			b.recursiveFamily(each)
			continue
		}
		f := b.signature(len(b.callable), each, false)
		b.define(f, b.nodes+each)
		b.callable = append(b.callable, f)
	}
	functions := make([]*ast.Proc, len(b.callable))
	for i, f := range b.callable {
		functions[i] = f.Proc
	}
	return functions
}

func (b *c0Builder) functionName(index int) ast.Name {
	name := ast.Name("f" + strconv.Itoa(index))
	if index < 3 {
		name = [...]ast.Name{"f", "g", "h"}[index]
	}
	for slices.Contains(b.names, name) {
		name += "_"
	}
	return name
}

// signature chooses the types of a function of about size nodes.
func (b *c0Builder) signature(index, size int, recursive bool) *c0Function {
	f := &c0Function{Proc: &ast.Proc{Name: b.functionName(index), Result: b.valueType()}, variables: size / 15}
	if !recursive && b.can(ast.SeqStmt, ast.SkipStmt) && b.src.Chance(12) {
		f.Result = ast.VoidType
	}
	count := min(kit.Pick(b.src, 0, 1, 1, 1, 2, 2, 2, 3), size/2)
	if b.target >= c0Large && b.src.Chance(55) { // more than any calling convention keeps in registers
		count = b.src.Between(5, min(7+b.target/50, 30))
	}
	b.vars = b.vars[:0]
	if recursive {
		count += b.src.Intn(2)
		b.vars = append(b.vars, c0Variable{name: b.newName("n"), typ: ast.IntType})
	}
	for len(b.vars) < min(count, b.mostVariables()) {
		b.vars = append(b.vars, c0Variable{name: b.newName(), typ: b.valueType()})
	}
	for _, v := range b.vars {
		f.Params = append(f.Params, ast.Param{Name: v.name, Type: v.typ})
	}
	return f
}

// enter starts the body of f.
func (b *c0Builder) enter(f *c0Function) *c0Block {
	b.function, b.repeats, b.vars, b.terms = f, 1, b.vars[:0], b.terms[:0]
	body := b.open()
	for i, param := range f.Params {
		b.vars = append(b.vars, c0Variable{name: param.Name, typ: param.Type, unread: true, fixed: i == 0 && f.family != nil})
	}
	b.nodes++
	return body
}

func (b *c0Builder) define(f *c0Function, limit int) {
	body := b.enter(f)
	if f.family != nil {
		b.baseCase(body)
	}
	b.fill(body, limit-3)
	switch {
	case f.Name == "main":
		b.ending(body, limit, b.callTheRest(body))
	case f.family == nil:
		b.ending(body, limit, nil)
	case f.next().Result == f.Result && len(f.Params) > 1 && b.src.Chance(50): // a tail call
		b.add(body, &ast.Return{Value: b.recursiveCall()})
	default:
		b.ending(body, limit, b.recursiveResults())
	}
	f.Body = ast.Sequence(b.close(body)...)
}

func (b *c0Builder) main() *ast.Proc {
	f := &c0Function{Proc: &ast.Proc{Name: "main", Result: ast.IntType}, variables: (b.target - b.nodes) / 14}
	limit := b.target
	for _, helper := range b.callable {
		if !helper.called {
			limit -= 1 + len(helper.Params)/2
		}
	}
	b.define(f, limit)
	return f.Proc
}

// ending finishes a body with a result that depends on its variables and on the terms.
func (b *c0Builder) ending(body *c0Block, limit int, terms []ast.Expr) {
	if b.function.Result == ast.VoidType {
		if b.can(ast.AssertStmt) && b.hasBooleans() { // all that a void function can do is fail
			b.add(body, &ast.Assert{Test: b.assertion()})
		}
		if b.src.Chance(30) {
			b.add(body, &ast.Return{})
		}
		return
	}
	if room := limit - b.nodes - 2*len(b.vars); room > 1 || len(terms) == 0 && b.target < c0Large && b.src.Chance(40) {
		terms = append(terms, b.integer(min(max(room, 3), 60)))
	}
	last := b.leave(0, terms...)
	if b.target > 15 && b.wants(ast.IfStmt) && b.hasBooleans() && b.src.Chance(7) && (b.target < c0Large || b.function.Name != "main") {
		last = &ast.If{Test: b.boolean(3), Then: last, Else: b.leave(max(len(b.vars)-2, 0))}
	}
	body.list = append(body.list, last)
	if b.can(ast.SeqStmt) && b.src.Chance(3) { // dead code, which may hold anything
		risk := b.risk
		b.risk = 100
		b.assignment(body, 6)
		b.risk = risk
	}
}

// leave returns a Return whose value depends on the terms and on the variables from first on.
func (b *c0Builder) leave(first int, terms ...ast.Expr) ast.Stmt {
	b.nodes++
	if b.function.Result == ast.VoidType {
		return &ast.Return{}
	}
	percent := 30
	if b.target >= c0Large {
		percent = 95
	}
	result := b.summary(first, percent, terms...)
	if result == nil {
		result = b.leaf()
	}
	if b.function.Result == ast.BoolType {
		op, ok := b.operator(c0Comparisons...)
		if !ok {
			return &ast.Return{Value: b.boolean(1)}
		}
		result = b.binary(op, result, b.leaf())
	}
	return &ast.Return{Value: result}
}

// trap writes a function that is likely to abort.
func (b *c0Builder) trap() {
	f := &c0Function{Proc: &ast.Proc{Name: b.functionName(len(b.callable)), Result: ast.IntType}, aborts: true}
	body := b.enter(f)
	var test ast.Expr = &ast.Bool{}
	if !b.can(ast.BoolExpr) {
		test = b.boolean(3)
	}
	b.add(body, &ast.Assert{Test: test})
	b.add(body, &ast.Return{Value: b.number(b.value())})
	f.Body = ast.Sequence(b.close(body)...)
	b.callable = append(b.callable, f)
}
