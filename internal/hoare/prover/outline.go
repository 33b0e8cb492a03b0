package prover

import (
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/hoare/smt"
	"github.com/semprop/semprop/internal/syntax/while"
	"github.com/semprop/semprop/syntax"
)

// An assertion larger than maxAssertionSize is given a name, or each "if" could double the outline.
// One that no function can stand for is left out past maxUnnamedSize. Indentation stops at a depth.
const (
	maxAssertionSize = 60
	maxUnnamedSize   = 600
	maxOutlineIndent = 40
)

// outline returns a proved triple as a decorated program, whose steps it has proved too.
func (p *proof) outline(annotations invariant.Annotations) string {
	// The proof may have carried any fact over a loop, but a step knows only those that are written.
	for _, thorough := range []bool{false, true} {
		if text := decorate(p.triple, annotations, findFrames(p.triple, annotations, thorough)); p.stepsHold(text) {
			return text
		}
	}
	p.note("the outline adds no assertions, since the steps between them were not all proved")
	annotated, loops := *p.triple, p.loops
	annotated.Program = p.triple.Program.With(ast.Rewrite(p.triple.Program.Body, func(n ast.Node) ast.Node { return n }))
	for i, loop := range assertion.Find[*ast.While](annotated.Program.Body) {
		a := annotations[loops[i]]
		if loop.Invariant == nil && !assertion.IsDecorated(annotated.Program.Body) {
			loop.Invariant = assertion.And(a.Invariants...)
		}
		if len(a.Ranking) > 1 {
			loop.Variant = &ast.Tuple{Items: a.Ranking}
		} else if len(a.Ranking) == 1 {
			loop.Variant = a.Ranking[0]
		}
	}
	return syntax.PrintTriple(&annotated)
}

// stepsHold reads an outline back, and checks each of its steps.
func (p *proof) stepsHold(outline string) bool {
	t, err := syntax.Parser{Dialect: p.triple.Program.Dialect}.ParseTriple("outline.imp", outline)
	return err == nil && !slices.ContainsFunc(assertion.Steps(t), func(step assertion.Step) bool {
		sub := p.of(step.Triple())
		return sub.check(invariant.New(sub.triple, false, sub.oracle, sub.domains, &sub.samples)).finding.Status != smt.Unsat
	})
}

// outliner writes a program from its end, with the weakest precondition of each step above that step.
// Where that cannot be written it is nil, and the step takes in the statements above.
type outliner struct {
	calculus    assertion.Calculus
	annotations invariant.Annotations
	frames      frames
	functions   []*ast.Function
	arrays      []ast.Name
	taken       map[ast.Name]bool
	numbered    int
	lines       []string // last first
	depth       int
}

func decorate(t *ast.Triple, annotations invariant.Annotations, frames frames) string {
	o := &outliner{calculus: assertion.Calculus{Dialect: t.Program.Dialect}, annotations: annotations, frames: frames,
		functions: slices.Clone(t.Functions), arrays: assertion.Arrays(t).Variables(), taken: map[ast.Name]bool{}}
	o.calculus.Dialect.Unset = ast.UnsetIsZero // every variable of a triple has a value
	for _, name := range ast.FreeVars(assertion.Whole(t)) {
		o.taken[name] = true
	}
	for _, f := range t.Functions {
		o.taken[f.Name] = true
	}
	o.assert(t.Post)
	o.before(t.Program.Body.(ast.Stmt), t.Post)
	o.assert(t.Pre)
	for _, f := range slices.Backward(o.functions) {
		if !while.IsPredefined(f) {
			o.write(while.PrintFunction(ast.Imp, f))
		}
	}
	slices.Reverse(o.lines)
	return strings.Join(o.lines, "\n")
}

func (o *outliner) write(line string) {
	o.lines = append(o.lines, strings.Repeat("  ", min(o.depth, maxOutlineIndent))+line)
}

func (o *outliner) assert(e ast.Expr) {
	if e == nil {
		return
	}
	below := len(o.lines) - 1
	if o.write("{ " + show(e) + " }"); below >= 0 && o.lines[below] == o.lines[below+1] {
		o.lines = o.lines[:below+1]
	}
}

// abridged returns a large assertion as a call of a new function, or as nil.
func (o *outliner) abridged(e ast.Expr) ast.Expr {
	if e == nil {
		return nil
	}
	f := &ast.Function{Params: ast.FreeVars(e), Body: e}
	switch size, isNameable := ast.Size(e), !assertion.Contains[*ast.Old](e) && !assertion.Mentions(e, o.arrays...); {
	case size <= maxAssertionSize+len(f.Params), !isNameable && size <= maxUnnamedSize:
		return e
	case !isNameable:
		return nil
	}
	for f.Name == "" || o.taken[f.Name] {
		o.numbered++
		f.Name = ast.Name("A" + strconv.Itoa(o.numbered))
	}
	o.functions = append(o.functions, f)
	return assertion.CallOnParams(f)
}

// before writes s above what is written, which starts with post, and returns its precondition.
func (o *outliner) before(s ast.Stmt, post ast.Expr) ast.Expr {
	separator := ""
	for _, step := range slices.Backward(ast.Statements(s)) {
		if written, ok := step.(*ast.Assert); ok && written.Decoration {
			post = written.Test
		} else {
			post, separator = o.abridged(o.step(step, post, separator)), ";"
		}
		o.assert(post)
	}
	return post
}

func (o *outliner) step(s ast.Stmt, post ast.Expr, separator string) ast.Expr {
	switch s := s.(type) {
	case *ast.If:
		return o.branch(s, post, separator)
	case *ast.While:
		return o.loop(s, separator)
	}
	o.write(show(s) + separator)
	switch assign, isAssign := s.(*ast.Assign); {
	case post != nil && isAssign && isCoin(assign.Value) && !assertion.Mentions(post, assign.Name):
		return post
	case post == nil || assertion.Contains[*ast.Unknown](s):
		return nil
	}
	calculus := o.calculus
	if pre := calculus.Step(s, post); calculus.Err() == nil {
		return pre
	}
	return nil // s changes an array that post passes to a function
}

func isCoin(e ast.Expr) bool {
	_, ok := e.(*ast.Unknown)
	return ok
}

func (o *outliner) branch(s *ast.If, post ast.Expr, separator string) ast.Expr {
	o.write("end" + separator)
	no := o.block(s.Else, nil, post)
	o.write("else")
	yes := o.block(s.Then, nil, post)
	switch o.write("if " + show(s.Test) + " then"); {
	case yes == nil || no == nil:
		return nil
	case isCoin(s.Test):
		return assertion.And(yes, no)
	case assertion.Contains[*ast.Unknown](s.Test):
		return nil
	}
	return assertion.Either(s.Test, yes, no)
}

func (o *outliner) block(s ast.Stmt, known, post ast.Expr) ast.Expr {
	o.depth++
	o.assert(post)
	pre := o.before(s, post)
	o.assert(known)
	o.depth--
	return pre
}

// loop writes no invariant, since the assertion that ends the body is read as one.
func (o *outliner) loop(s *ast.While, separator string) ast.Expr {
	a := o.annotations[s]
	held := assertion.And(assertion.Distinct(slices.Concat(a.Invariants, o.frames[s]))...)
	inside := assertion.And(append([]ast.Expr{held}, certain(s.Test)...)...)
	after := assertion.And(append([]ast.Expr{held}, certain(assertion.Not(s.Test))...)...)
	o.assert(after)
	o.write("end" + separator)
	o.block(s.Body, inside, held)
	variant := ""
	if len(a.Ranking) > 0 {
		variant = " variant " + showAll(a.Ranking)
	}
	o.write("while " + show(s.Test) + variant + " do")
	return held
}
