package c

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// translator turns the statements of a benchmark into imp, where every
// variable is a global integer and the only jumps are those of if and while.
type translator struct {
	visible  map[ast.Name]variable // by the name in the source
	declared map[ast.Name]bool     // the names that the source declares
	taken    map[ast.Name]int      // the names given out, each with the last suffix tried on it
	depth    int                   // of blocks
	loop     *loopFlags            // of the innermost loop, or nil
	loops    int                   // how many have been translated
	jumps    int                   // how many have been translated, outside the loops that are finished
}

type variable struct {
	global ast.Name
	typ    ast.Type
	depth  int
}

// loopFlags are the variables that stand for a loop's jumps. One that is not needed has no name.
type loopFlags struct{ broke, continued ast.Name }

func translate(file *block, declared map[ast.Name]bool) ast.Stmt {
	t := &translator{visible: map[ast.Name]variable{}, declared: declared, taken: map[ast.Name]int{}}
	return sequence(t.block(file, true), file.Pos)
}

// fresh returns a name like base that the source does not declare and that has not been given out.
func (t *translator) fresh(base ast.Name) ast.Name {
	name := base
	for t.declared[name] || t.taken[name] > 0 {
		t.taken[base] = max(t.taken[base], 1) + 1
		name = base + "_" + ast.Name(strconv.Itoa(t.taken[base]))
	}
	t.taken[name] = 1
	return name
}

// block translates b. With last, the program ends when b does.
func (t *translator) block(b *block, last bool) []ast.Stmt {
	t.depth++
	hidden := map[ast.Name]variable{}
	// A statement that may jump ends a segment. Each later segment runs only if none has.
	var done, segment []ast.Stmt
	guarded := false
	for i, s := range b.statements {
		if d, declares := s.(*ast.Declare); declares {
			hidden[d.Name] = t.visible[d.Name]
		}
		final, jumps := i == len(b.statements)-1, t.jumps
		segment = append(segment, t.statement(s, last && final)...)
		if !final && t.jumps == jumps {
			continue
		}
		if guarded {
			segment = unless(segment, t.loop.broke, t.loop.continued)
		}
		done, segment, guarded = append(done, segment...), nil, true
	}
	maps.Copy(t.visible, hidden)
	t.depth--
	return done
}

func (t *translator) statement(s statement, last bool) []ast.Stmt {
	switch s := s.(type) {
	case *block:
		return t.block(s, last)
	case *ast.Declare:
		return t.declaration(s)
	case *branch:
		test := t.truth(s.test)
		then, otherwise := t.block(s.then, last), t.block(s.otherwise, last)
		return []ast.Stmt{&ast.If{Pos: s.Pos, Test: test, Then: sequence(then, s.Pos), Else: sequence(otherwise, s.Pos)}}
	case *loop:
		return t.whileLoop(s)
	case *jump:
		return t.jump(s)
	case *ast.Assign:
		return []ast.Stmt{t.assign(s.Pos, t.lookup(s.Name, s.Pos), s.Value)}
	case *ast.Assert:
		return []ast.Stmt{&ast.Assert{Pos: s.Pos, Test: t.truth(s.Test)}}
	case *ast.Return:
		return append(t.discard(s.Value), stop(s.Pos, last)...)
	case *ast.Call:
		return t.callStatement(s, last)
	case *ast.Discard:
		return t.discard(s.Value)
	default:
		panic(fmt.Sprintf("c: no translation of the statement %T", s))
	}
}

// stop ends the program. Nothing can fail after that, so ruling the run out loses nothing.
func stop(at ast.Pos, last bool) []ast.Stmt {
	if last {
		return nil
	}
	return []ast.Stmt{&ast.Assume{Pos: at, Test: &ast.Bool{Pos: at}}}
}

// discard keeps of an unused expression only its chance of dividing by zero.
func (t *translator) discard(e ast.Expr) []ast.Stmt {
	if e == nil {
		return nil
	}
	test, at := t.truth(e), e.Position()
	for n := range ast.All(test) {
		if b, ok := n.(*ast.Binary); ok && (b.Op == ast.Div || b.Op == ast.Mod) {
			return []ast.Stmt{&ast.If{Pos: at, Test: test, Then: &ast.Skip{Pos: at}, Else: &ast.Skip{Pos: at}}}
		}
	}
	return nil
}

func (t *translator) declaration(d *ast.Declare) []ast.Stmt {
	outer := t.visible[d.Name]
	if outer.depth == t.depth {
		source.Fail(d.Pos, "%s is already declared in this block", d.Name)
	}
	indeterminate := d.Init == nil || slices.Contains(ast.FreeVars(d.Init), d.Name)
	v := variable{global: d.Name, typ: d.Type, depth: t.depth}
	// A name that is out of scope can serve again, unless its old value would show.
	if outer.global != "" || indeterminate && t.taken[d.Name] > 0 {
		v.global = t.fresh(d.Name)
	}
	t.taken[v.global] = max(t.taken[v.global], 1)
	t.visible[d.Name] = v

	var list []ast.Stmt
	switch {
	case indeterminate && t.loop != nil:
		list = append(list, t.assign(d.Pos, v, &ast.Call{Pos: d.Pos, Name: "unknown"}))
	case indeterminate && d.Type == ast.BoolType: // an input, but only 0 or 1
		list = append(list, t.assign(d.Pos, v, &ast.Var{Pos: d.Pos, Name: d.Name}))
	}
	if d.Init != nil {
		list = append(list, t.assign(d.Pos, v, d.Init))
	}
	return list
}

func (t *translator) lookup(name ast.Name, at ast.Pos) variable {
	v := t.visible[name]
	if v.global == "" {
		source.Fail(at, "the variable %s is not declared", name)
	}
	return v
}

func (t *translator) assign(at ast.Pos, v variable, e ast.Expr) ast.Stmt {
	if v.typ == ast.BoolType {
		return &ast.Assign{Pos: at, Name: v.global, Value: oneOrZero(t.truth(e))}
	}
	return &ast.Assign{Pos: at, Name: v.global, Value: t.integer(e)}
}

func (t *translator) jump(j *jump) []ast.Stmt {
	if t.loop == nil {
		source.Fail(j.Pos, "break and continue must be inside a loop")
	}
	flag, base := &t.loop.continued, ast.Name("continued")
	if j.breaks {
		flag, base = &t.loop.broke, "broke"
	}
	if *flag == "" {
		*flag = t.fresh(base)
	}
	t.jumps++
	return set(j.Pos, *flag, 1)
}

func (t *translator) whileLoop(l *loop) []ast.Stmt {
	outer, jumps, flags := t.loop, t.jumps, &loopFlags{}
	t.loop = flags
	t.loops++
	loops := t.loops
	test := t.truth(l.test)
	body := t.block(l.body, false)
	body = slices.Concat(set(l.Pos, flags.continued, 0), body, unless(t.block(l.step, false), flags.broke))
	t.loop, t.jumps = outer, jumps

	before := set(l.Pos, flags.broke, 0)
	switch {
	case !l.testsLast:
	case t.loops == loops:
		before = append(before, body...)
	default: // Copying the bodies of nested loops would double the program at each level.
		started := t.fresh("started")
		before, body = append(before, set(l.Pos, started, 0)...), append(set(l.Pos, started, 1), body...)
		test = &ast.Binary{Pos: l.Pos, Op: ast.Or, Left: isClear(l.Pos, started), Right: test}
	}
	if flags.broke != "" {
		test = &ast.Binary{Pos: l.Pos, Op: ast.And, Left: isClear(l.Pos, flags.broke), Right: test}
	}
	return append(before, &ast.While{Pos: l.Pos, Test: test, Body: sequence(body, l.Pos)})
}

// set assigns to a flag, if it is needed.
func set(at ast.Pos, flag ast.Name, n int64) []ast.Stmt {
	if flag == "" {
		return nil
	}
	return []ast.Stmt{&ast.Assign{Pos: at, Name: flag, Value: number(at, n)}}
}

// unless makes list run only while the flags are clear.
func unless(list []ast.Stmt, flags ...ast.Name) []ast.Stmt {
	for _, flag := range flags {
		if flag != "" && len(list) > 0 {
			at := list[0].Position()
			list = []ast.Stmt{&ast.If{Pos: at, Test: isClear(at, flag), Then: ast.Sequence(list...), Else: &ast.Skip{Pos: at}}}
		}
	}
	return list
}

func isClear(at ast.Pos, flag ast.Name) ast.Expr {
	return &ast.Binary{Pos: at, Op: ast.Eq, Left: &ast.Var{Pos: at, Name: flag}, Right: number(at, 0)}
}
