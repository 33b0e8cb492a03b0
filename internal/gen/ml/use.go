package ml

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/static/infer"
)

// step takes a value apart: it is an operator's construct, or ApplyExpr.
type step = ast.Construct

// after returns the type that a step leaves of t.
func after(s step, t infer.T) infer.T {
	if s == ast.ApplyExpr || s == ast.Snd.Construct() {
		return t.Args[1]
	}
	return t.Args[0]
}

// stepFrom picks a step that applies to t.
func (b *builder) stepFrom(t infer.T) (s step, ok bool) {
	switch t.Kind {
	case infer.Arrow:
		s = ast.ApplyExpr
	case infer.Ref:
		s = ast.Deref.Construct()
	case infer.Pair:
		s = pick(b, ast.Fst, ast.Snd).Construct()
	case infer.List:
		return ast.Head.Construct(), b.wantsOp(ast.Head) && b.Chance(20)
	default:
		return 0, false
	}
	return s, b.Wants(s)
}

// use returns an expression of type goal that starts from something in scope, or nil.
func (b *builder) use(goal infer.T, size int) ast.Expr {
	for _, i := range b.candidates(make([]int, 0, 16)) {
		if e := b.useEntry(i, goal, size); e != nil {
			return e
		}
	}
	return nil
}

func (b *builder) useEntry(i int, goal infer.T, size int) ast.Expr {
	steps, calls := make([]step, 0, 4), 0
	for t := b.env[i].t; ; {
		var in instance
		if (calls > 0 || !b.env[i].recursive && size <= largeSize) && in.match(&b.env[i], t, goal) {
			return b.follow(i, b.instantiate(&b.env[i], in), steps, size)
		}
		s, ok := b.stepFrom(t)
		if s == ast.ApplyExpr {
			calls++
		}
		if !ok || calls > 0 && size <= calls {
			return nil
		}
		steps, t = append(steps, s), after(s, t)
	}
}

// follow takes steps from entry i, used at type t. It returns nil if an argument cannot be made.
func (b *builder) follow(i int, t infer.T, steps []step, size int) ast.Expr {
	calls, rest := 0, t
	for _, s := range steps {
		if s == ast.ApplyExpr {
			if calls++; !b.inhabited(rest.Args[0]) {
				return nil
			}
		}
		rest = after(s, rest)
	}
	e, share := b.start(i), (size-1-len(steps))/max(calls, 1)
	for n, s := range steps {
		switch op, isOp := s.Op(); {
		case isOp:
			e = b.Unary(op, e)
		case n == 0 && b.env[i].recursive:
			e = apply(e, b.measure(t.Args[0], share))
		default:
			e = apply(e, b.operand(t.Args[0], share))
		}
		t = after(s, t)
	}
	if raises := b.env[i].raises; calls > 0 && raises != "" && b.Wants(ast.HandleExpr) && b.inhabited(t) && b.Chance(60) {
		return b.withHandlers(e, raises, t, 2)
	}
	return e
}

// measure returns a first argument on which a recursive function recurs a few times.
func (b *builder) measure(t infer.T, size int) ast.Expr {
	switch {
	case t.Kind == infer.List && (size < 3 || b.Chance(70)):
		return b.literalList(t, pick(b, 1, 2, 2, 3, 3, 4), size)
	case t.Kind == infer.List:
		return b.expr(t, size)
	case size >= 3 && b.wantsOp(ast.Mod) && b.Chance(30):
		return b.Binary(ast.Mod, b.expr(integer, size-2), b.Fitting(5))
	}
	return b.Fitting(pick(b, 0, 1, 2, 2, 3, 3, 4, 5))
}

// force returns a use of entry i that calls it until no function is left, and the type of that use.
func (b *builder) force(i, size int) (ast.Expr, infer.T) {
	whole := b.instantiate(&b.env[i], instance{})
	t, steps := whole, make([]step, 0, 4)
	for t.Kind == infer.Ref || t.Has(infer.Arrow) {
		s, ok := b.stepFrom(t)
		if !ok || s == ast.ApplyExpr && !b.inhabited(t.Args[0]) {
			break
		}
		steps, t = append(steps, s), after(s, t)
	}
	return b.follow(i, whole, steps, size), t
}

// dependOn returns an expression of type goal that depends on entry i, used a number of times.
func (b *builder) dependOn(i, times int, goal infer.T, size int) ast.Expr {
	if times == 0 || !b.visible(i) {
		return b.expr(goal, size)
	}
	share := size / (times + 1)
	e, t := b.force(i, share+1)
	return b.consume(e, t, goal, func() ast.Expr { return b.dependOn(i, times-1, goal, size-share-2) }, times > 1)
}

// consume returns an expression of type goal that evaluates e, of type t, and
// mostly depends on it. rest makes more of type goal, and is called if it must be.
func (b *builder) consume(e ast.Expr, t, goal infer.T, rest func() ast.Expr, must bool) ast.Expr {
	same := t.Equal(goal)
	switch {
	case same && !must && b.Chance(25):
		return e
	case same && (t.Kind == infer.Int || t.Kind == infer.Bool):
		if op, ok := b.combiner(t); ok {
			return b.EitherWay(op, e, rest())
		}
	case same && t.Kind == infer.List && !must && b.wantsOp(ast.Cons):
		if head := b.attempt(t.Args[0], 3); head != nil {
			return b.Binary(ast.Cons, head, e)
		}
	case goal.Kind == infer.List && t.Equal(goal.Args[0]) && b.wantsOp(ast.Cons):
		return b.Binary(ast.Cons, e, rest())
	case t.Kind == infer.Unit && b.Wants(ast.ThenExpr):
		return &ast.Then{First: e, Second: rest()}
	case t.Kind == infer.Int && goal.Kind == infer.Bool && !must && b.wantsOp(ast.Lt):
		return b.Binary(ast.Lt, e, b.leaf(integer))
	case t.Kind == infer.Bool && b.Wants(ast.CondExpr):
		return &ast.Cond{Test: e, Then: rest(), Else: b.leaf(goal)}
	case (t.Kind == infer.List || t.Kind == infer.Pair) && b.Wants(ast.MatchExpr) && b.Chance(70):
		return b.cases(e, t, func(last bool) ast.Expr {
			if last {
				return rest()
			}
			return b.leaf(goal)
		})
	}
	switch {
	case same && !must:
		return e
	case !b.Wants(ast.LetExpr):
		return rest()
	}
	defer b.scope()()
	return &ast.Let{Name: b.fresh(t), Value: e, Body: rest()}
}

func (b *builder) combiner(t infer.T) (ast.Op, bool) {
	if t.Kind == infer.Bool {
		return b.operator(ast.And, ast.Or, ast.Eq, ast.Ne)
	}
	return b.operator(ast.Add, ast.Add, ast.Sub, ast.Mul)
}
