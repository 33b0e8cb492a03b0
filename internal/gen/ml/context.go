package ml

import (
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/value"
)

// Context returns a closed function that takes a value of type t and shows
// what it can of it: it calls the functions in it, some more than once, and
// returns their results with the references that it passed them. Integer
// arguments are often at or beside one of constants.
func (g *Generator) Context(src *kit.Source, t infer.T, constants []value.Int) ast.Expr {
	const param = "it"
	for range kit.Attempts {
		c := &context{builder: g.builder(src, 50), constants: constants, repeats: 3}
		c.ChooseNumbers()
		c.effects, c.Unguarded = pick(c.builder, 0, 0, 40), kit.If(c.OneIn(5), 100)
		body := c.collect(func() {
			if t.Has(infer.Arrow) && c.wantsOp(ast.NewRef) && c.Chance(50) {
				c.cell(refOf(integer))
			}
			c.observe(variable(param), c.ground(t))
		})
		if !c.Rejected {
			return &ast.Fun{Param: param, Body: body}
		}
	}
	return &ast.Fun{Param: param, Body: variable(param)}
}

// context builds a chain of lets, whose names are all different, around a tuple of what it has seen.
type context struct {
	*builder
	constants []value.Int
	lets      []wrapper
	seen      []ast.Expr
	named     int
	repeats   int // how many more times something may be observed again
}

// ground chooses a type for each variable of t.
func (c *context) ground(t infer.T) infer.T {
	images := map[int]infer.T{}
	return t.Substitute(func(v infer.T) infer.T {
		if _, found := images[v.ID]; !found {
			images[v.ID] = pick(c.builder, integer, integer, integer, c.anyType(1))
		}
		return images[v.ID]
	})
}

// collect returns the lets that observing adds, around what it sees.
func (c *context) collect(observing func()) ast.Expr {
	defer c.scope()()
	lets, seen := c.lets, c.seen
	c.lets, c.seen = nil, nil
	observing()
	result := c.seen[len(c.seen)-1]
	for _, e := range slices.Backward(c.seen[:len(c.seen)-1]) {
		result = c.Binary(ast.Pair, e, result)
	}
	result = nest(c.lets...)(result)
	c.lets, c.seen = lets, seen
	return result
}

func (c *context) freshName() ast.Name {
	c.named++
	return ast.Name("v" + strconv.Itoa(c.named))
}

// keep evaluates e now, and returns the variable that holds its value.
func (c *context) keep(e ast.Expr) *ast.Var {
	if v, isVar := e.(*ast.Var); isVar {
		return v
	}
	name := c.freshName()
	c.lets = append(c.lets, func(body ast.Expr) ast.Expr { return &ast.Let{Name: name, Value: e, Body: body} })
	return &ast.Var{Name: name}
}

func (c *context) again() bool {
	if c.repeats == 0 || !c.Chance(30) {
		return false
	}
	c.repeats--
	return true
}

func (c *context) observe(e ast.Expr, t infer.T) {
	switch {
	case t.Kind == infer.Ref && c.wantsOp(ast.SetRef) && c.again():
		e = c.keep(e)
		c.observe(c.Unary(ast.Deref, e), t.Args[0])
		c.keep(c.Binary(ast.SetRef, e, c.argument(t.Args[0])))
	case !t.Has(infer.Arrow):
		c.seen = append(c.seen, c.keep(e))
	case t.Kind == infer.Ref:
		c.observe(c.Unary(ast.Deref, e), t.Args[0])
	case t.Kind == infer.List:
		c.observeItem(e, t.Args[0])
	case t.Kind == infer.Pair:
		e = c.keep(e)
		for more := true; more; more = c.again() {
			c.observe(c.Unary(ast.Fst, e), t.Args[0])
			c.observe(c.Unary(ast.Snd, e), t.Args[1])
		}
	default:
		for c.again() {
			e = c.keep(e)
			c.observeCall(e, t)
		}
		c.observeCall(e, t)
	}
}

// observeCall at times catches what the call raises, so that its effects until then are seen.
func (c *context) observeCall(fn ast.Expr, t infer.T) {
	call := apply(fn, c.argument(t.Args[0]))
	if !c.Wants(ast.HandleExpr) || !c.Chance(10) {
		c.observe(call, t.Args[1])
		return
	}
	body := c.Binary(ast.Cons, c.collect(func() { c.observe(call, t.Args[1]) }), &ast.Nil{})
	c.seen = append(c.seen, c.keep(&ast.Handle{Body: body, Handlers: []ast.Handler{{Name: ast.Wildcard, Body: &ast.Nil{}}}}))
}

// observeItem looks at one item of a list of functions, mostly an early one.
func (c *context) observeItem(list ast.Expr, item infer.T) {
	name, anything := c.freshName(), &ast.Pattern{Name: ast.Wildcard}
	pattern := &ast.Pattern{Kind: ast.ConsPattern, Left: &ast.Pattern{Name: name}, Right: anything}
	for range c.Intn(pick(c.builder, 2, 4, 16)) {
		pattern = &ast.Pattern{Kind: ast.ConsPattern, Left: anything, Right: pattern}
	}
	body := c.Binary(ast.Cons, c.collect(func() { c.observe(variable(name), item) }), &ast.Nil{})
	arms := []ast.Arm{{Pattern: pattern, Body: body}, {Pattern: anything, Body: &ast.Nil{}}}
	c.seen = append(c.seen, c.keep(&ast.Match{Subject: list, Arms: arms}))
}

// argument returns a value of type t.
func (c *context) argument(t infer.T) ast.Expr {
	switch t.Kind {
	case infer.Int:
		if len(c.constants) > 0 && c.Chance(40) {
			near := pick(c.builder, c.constants...).Add(value.NewInt(pick[int64](c.builder, 0, 0, 1, -1)))
			return c.Number(c.Admissible(near))
		}
		if c.Chance(25) {
			return c.Fitting(c.Between(-20, 119))
		}
	case infer.List:
		var list ast.Expr = &ast.Nil{}
		for n := c.Intn(pick(c.builder, 3, 5, 5, 12)); n > 0 && c.room > 0; n-- {
			c.room--
			list = c.Binary(ast.Cons, c.argument(t.Args[0]), list)
		}
		return list
	case infer.Pair:
		return c.Binary(ast.Pair, c.argument(t.Args[0]), c.argument(t.Args[1]))
	case infer.Ref:
		if earlier := c.use(t, 1); earlier != nil && c.Chance(40) {
			return earlier
		}
		return c.cell(t)
	case infer.Arrow:
		return c.function(t, 2+c.Intn(8))
	}
	return c.introduce(t, 1)
}

// cell makes a reference that later arguments can use, and whose last content is seen.
func (c *context) cell(t infer.T) ast.Expr {
	v := c.keep(c.Unary(ast.NewRef, c.argument(t.Args[0])))
	c.bind(entry{name: v.Name, t: t})
	c.seen = append(c.seen, v)
	return v
}
