package prover

import (
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/hoare/assertion"
	"github.com/semprop/semprop/internal/hoare/invariant"
	"github.com/semprop/semprop/internal/syntax/while"
)

// An assertion larger than this is given a name, or each "if" could double the outline. Indentation stops at a depth.
const (
	maxAssertionSize = 60
	maxOutlineIndent = 40
	maxFrameFacts    = 16
)

// outliner writes a program from its end, with the weakest precondition of each step above that step.
type outliner struct {
	calculus    assertion.Calculus
	annotations invariant.Annotations
	frames      map[*ast.While][]ast.Expr
	functions   []*ast.Function
	taken       map[ast.Name]bool
	numbered    int
	lines       []string // last first
	depth       int
}

// outline returns a proved triple with an assertion between the steps. Of two in a row, the first implies the second.
func outline(t *ast.Triple, annotations invariant.Annotations) string {
	o := &outliner{calculus: assertion.Calculus{Dialect: t.Program.Dialect}, annotations: annotations, frames: map[*ast.While][]ast.Expr{},
		functions: slices.Clone(t.Functions), taken: map[ast.Name]bool{}}
	o.calculus.Dialect.Unset = ast.UnsetIsZero // every variable of a triple has a value
	for _, name := range ast.FreeVars(assertion.Whole(t)) {
		o.taken[name] = true
	}
	for _, f := range t.Functions {
		o.taken[f.Name] = true
	}
	body := t.Program.Body.(ast.Stmt)
	o.findFrames(body, assertion.Conjuncts(t.Pre))
	o.assert(t.Post)
	o.before(body, t.Post, "")
	o.assert(t.Pre)
	for _, f := range slices.Backward(o.functions) {
		o.write(while.PrintFunction(ast.Imp, f))
	}
	slices.Reverse(o.lines)
	return strings.Join(o.lines, "\n")
}

// findFrames notes for each loop the facts about variables that it leaves alone, which a proof may
// use though the invariant omits them.
func (o *outliner) findFrames(s ast.Stmt, facts []ast.Expr) {
	with := func(e ast.Expr) []ast.Expr {
		if assertion.Contains[*ast.Unknown](e) {
			return facts
		}
		more := slices.Concat(facts, assertion.Conjuncts(e))
		return more[max(len(more)-maxFrameFacts, 0):]
	}
	for _, step := range ast.Statements(s) {
		if branch, ok := step.(*ast.If); ok {
			o.findFrames(branch.Then, with(branch.Test))
			o.findFrames(branch.Else, with(assertion.Not(branch.Test)))
		}
		assigned := assertion.Assigned(step)
		facts = slices.DeleteFunc(slices.Clone(facts), func(e ast.Expr) bool { return assertion.Mentions(e, assigned...) })
		switch step := step.(type) {
		case *ast.Assign:
			if !assertion.Mentions(step.Value, step.Name) {
				facts = with(assertion.Binary(assertion.Var(step.Name), ast.Eq, step.Value))
			}
		case *ast.Assume:
			facts = with(step.Test)
		case *ast.Assert:
			facts = with(step.Test)
		case *ast.While:
			o.frames[step] = facts
			facts = with(assertion.And(o.annotations[step].Invariants...))
			o.findFrames(step.Body, with(step.Test))
			facts = with(assertion.Not(step.Test))
		}
	}
}

func (o *outliner) write(line string) {
	o.lines = append(o.lines, strings.Repeat("  ", min(o.depth, maxOutlineIndent))+line)
}

func (o *outliner) assert(e ast.Expr) {
	below := len(o.lines) - 1
	if o.write("{ " + show(e) + " }"); below >= 0 && o.lines[below] == o.lines[below+1] {
		o.lines = o.lines[:below+1]
	}
}

func (o *outliner) fresh(prefix string) ast.Name {
	for {
		o.numbered++
		if name := ast.Name(prefix + strconv.Itoa(o.numbered)); !o.taken[name] {
			return name
		}
	}
}

// abridged returns a large assertion as a call of a new function.
func (o *outliner) abridged(e ast.Expr) ast.Expr {
	f := &ast.Function{Params: ast.FreeVars(e), Body: e}
	if ast.Size(e) <= maxAssertionSize+len(f.Params) {
		return e
	}
	f.Name, o.functions = o.fresh("A"), append(o.functions, f)
	return assertion.CallOnParams(f)
}

// chosen replaces each unknown() by a new variable, which stands for any value.
func (o *outliner) chosen(root ast.Node) ast.Node {
	return ast.Rewrite(root, func(n ast.Node) ast.Node {
		if _, ok := n.(*ast.Unknown); ok {
			return assertion.Var(o.fresh("any"))
		}
		return n
	})
}

// before writes s above what is written, which starts with post, and returns its precondition.
func (o *outliner) before(s ast.Stmt, post ast.Expr, separator string) ast.Expr {
	for _, step := range slices.Backward(ast.Statements(s)) {
		post = o.abridged(o.step(step, post, separator))
		o.assert(post)
		separator = ";"
	}
	return post
}

func (o *outliner) step(s ast.Stmt, post ast.Expr, separator string) ast.Expr {
	switch s := s.(type) {
	case *ast.If:
		o.write("end" + separator)
		no := o.block(s.Else, nil, post)
		o.write("else")
		yes := o.block(s.Then, nil, post)
		o.write("if " + show(s.Test) + " then")
		if _, isCoin := s.Test.(*ast.Unknown); isCoin {
			return assertion.And(yes, no)
		}
		return assertion.Either(o.chosen(s.Test).(ast.Expr), yes, no)
	case *ast.While:
		return o.loop(s, separator)
	}
	o.write(show(s) + separator)
	return o.calculus.Step(o.chosen(s).(ast.Stmt), post)
}

func (o *outliner) block(s ast.Stmt, known, post ast.Expr) ast.Expr {
	o.depth++
	o.assert(post)
	pre := o.before(s, post, "")
	if known != nil {
		o.assert(known)
	}
	o.depth--
	return pre
}

func (o *outliner) loop(s *ast.While, separator string) ast.Expr {
	a := o.annotations[s]
	held := assertion.And(assertion.Distinct(slices.Concat(a.Invariants, o.frames[s]))...)
	inside, after := held, held
	if !assertion.Contains[*ast.Unknown](s.Test) {
		inside, after = assertion.And(held, assertion.Condition(s.Test)), assertion.And(held, assertion.Not(s.Test))
	}
	o.assert(after)
	o.write("end" + separator)
	o.block(s.Body, inside, held)
	variant := ""
	if len(a.Ranking) > 0 {
		variant = " variant " + showRanking(a.Ranking)
	}
	o.write("while " + show(s.Test) + variant + " do")
	return held
}
