package cause

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/syntax/static/script"
	"github.com/semprop/semprop/syntax"
)

// An edge is two parts of a script that touch. "or>constant-not" is an operand, "print;break" is a statement after
// another, and "if.1;throw-value" and "throw-value;/if.1" are the first and the last statement of a part of an if.
//
// To cut an edge is to put a call of the identity function there. The script then means what it did, and tests all
// else as before, but an implementation no longer sees the two parts together.

const (
	// edgesPrefix starts a trigger that lists the edges which a fault needs, the rarest first.
	edgesPrefix = "edges "
	// edgePrefix starts one with only the rarest, which joins examples that differ in the others.
	edgePrefix = "edge "
	// identityName starts the names of the identity functions, of which there is one for each type.
	identityName = "same"
)

// An edgeWalk visits the edges of a script, and cuts some.
type edgeWalk struct {
	// cuts is asked about each edge.
	cuts func(edge string) bool
	// through returns a call of the identity function on e, which is what the walk has made of was.
	through func(was, e ast.Expr) ast.Expr
}

// statement walks s, which follows something. If it ends a block, end names that.
func (w edgeWalk) statement(s ast.Stmt, follows, end string) ast.Stmt {
	if seq, isSeq := s.(*ast.Seq); isSeq {
		firsts := ast.Statements(seq.First)
		return &ast.Seq{First: w.statement(seq.First, follows, ""), Second: w.statement(seq.Second, roleOf(firsts[len(firsts)-1]), end)}
	}
	role, c := roleOf(s), ast.ConstructOf(s)
	walked, call := w.parts(s, role, end).(ast.Stmt), func() ast.Stmt { return &ast.Discard{Value: w.through(nil, ast.Int(0))} }
	if role == callStatement {
		return walked
	}
	leaves := c == ast.BreakStmt || c == ast.ContinueStmt || script.Ends(s)
	if end != "" && !leaves && !holdsScope(s) && w.cuts(role+";/"+end) {
		walked = &ast.Seq{First: walked, Second: call()}
	}
	if follows != callStatement && w.cuts(follows+";"+role) {
		walked = &ast.Seq{First: call(), Second: walked}
	}
	return walked
}

// holdsScope reports whether the last child of n is the rest of its block.
func holdsScope(n ast.Node) bool {
	c := ast.ConstructOf(n)
	return c == ast.DeclareStmt || c == ast.DeclareEachStmt || c == ast.FuncsStmt
}

// parts walks the children of n.
func (w edgeWalk) parts(n ast.Node, role, end string) ast.Node {
	if isIdentity(n) {
		return n
	}
	i := -1
	return ast.MapChildren(n, func(child ast.Node) ast.Node {
		i++
		place := role
		if c := ast.ConstructOf(n); c == ast.IfStmt || c == ast.CatchStmt || c == ast.FinallyStmt || c == ast.CondExpr || c == ast.IndexExpr {
			place += "." + strconv.Itoa(i)
		}
		s, isStmt := child.(ast.Stmt)
		switch loop, isFor := n.(*ast.For); {
		case isFor && i == 2: // its step is one statement
			return w.parts(loop.Step, roleOf(loop.Step), "")
		case isStmt && holdsScope(n):
			return w.statement(s, role, end)
		case isStmt:
			return w.statement(s, place, place)
		case ast.ConstructOf(child) == ast.TupleExpr:
			return w.parts(child, role+".tuple", "")
		}
		inner := roleOf(child)
		e := w.parts(child, inner, "").(ast.Expr)
		if canCut(n, i, child) && w.cuts(place+">"+inner) {
			return w.through(child.(ast.Expr), e)
		}
		return e
	})
}

// canCut reports whether a call can stand for child i of a node, and would take the edge away.
func canCut(parent ast.Node, i int, child ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.Invoke, *ast.Funcs:
		return false
	case *ast.Update, *ast.InlineAssign, *ast.IncDec:
		if i == 0 {
			return false
		}
	case *ast.AssignEach:
		if i < len(parent.Targets) {
			return false
		}
	}
	return ast.ConstructOf(child) != ast.InvokeExpr
}

func isIdentity(n ast.Node) bool {
	l, isLambda := n.(*ast.Lambda)
	return isLambda && len(l.Params) == 1 && ast.Equal(l.Body, &ast.Return{Value: &ast.Var{Name: l.Params[0].Name}})
}

// patternsOf returns an edge, and then what it has in common with others: the same around any constant, around anything, or within anything.
func patternsOf(edge string) []string {
	outer, inner, isOperand := strings.Cut(edge, ">")
	if !isOperand {
		return []string{edge}
	}
	patterns := []string{edge, outer + ">*", "*>" + inner}
	if inner == "true" || inner == "false" || strings.HasPrefix(inner, constantPrefix) {
		patterns = append(patterns, outer+">constant")
	}
	return patterns
}

// edgesOf counts the edges of a script.
func edgesOf(body ast.Node) map[string]int {
	counts := map[string]int{}
	edgeWalk{cuts: func(edge string) bool { counts[edge]++; return false }}.script(body)
	return counts
}

func (w edgeWalk) script(body ast.Node) ast.Stmt {
	return w.statement(body.(ast.Stmt), "script", "script")
}

// cut returns a case without some edges, and whether that may be checked.
func (p Programs) cut(c gen.Case, edges []string) (gen.Case, bool) {
	types, _ := script.Types(c.Program)
	name, param := identityName, append(slices.Clip(p.Names), "x")[0]
	for text := syntax.Print(c.Program); strings.Contains(text, name); {
		name += "r"
	}
	identities := &ast.Funcs{}
	identities.Body = edgeWalk{
		cuts: func(edge string) bool { return slices.Contains(edges, edge) },
		through: func(was, e ast.Expr) ast.Expr {
			t, isTyped := types[was]
			if !isTyped {
				t = ast.IntType
			}
			i := slices.IndexFunc(identities.Defs, func(d ast.FuncDef) bool { return d.Lambda.Result == t })
			if i < 0 {
				i = len(identities.Defs)
				identities.Defs = append(identities.Defs, ast.FuncDef{Name: ast.Name(name + strings.Repeat("s", i)),
					Lambda: &ast.Lambda{Params: []ast.Param{{Name: param, Type: t}}, Result: t, Body: &ast.Return{Value: &ast.Var{Name: param}}}})
			}
			return &ast.Invoke{Fn: &ast.Var{Name: identities.Defs[i].Name}, Args: []ast.Expr{e}}
		},
	}.script(c.Program.Body)
	cut := gen.Case{Program: c.Program.With(identities)}
	return cut, len(identities.Defs) > 0 && p.valid(cut)
}

// usualEdges counts the edges of some generated scripts, under each of their patterns.
var usualEdges = sync.OnceValue(func() map[string]int {
	counts, g := map[string]int{}, gen.New(gen.Config{Dialect: ast.Script.Dialect(), Size: 500})
	for k := range uint64(sampleScripts) {
		for edge, n := range edgesOf(g.Case(gen.Seeded(0, k)).Program.Body) {
			for _, pattern := range patternsOf(edge) {
				counts[pattern] += n
			}
		}
	}
	return counts
})

const (
	sampleScripts = 60
	// An edge that a script has more often than this is needed by too many faults to say anything of one.
	mostPerScript = 5
)

func isCommon(pattern string) bool { return usualEdges()[pattern] > mostPerScript*sampleScripts }

func rarestFirst(a, b string) int {
	return cmp.Or(usualEdges()[a]-usualEdges()[b], strings.Compare(a, b))
}

// edgeTriggers returns the triggers of a least script that is right once any one of some edges is cut, or nil if there is no such edge.
func (p Programs) edgeTriggers(least gen.Case, check func(gen.Case) campaign.Result) []string {
	var needed []string
	for _, edge := range slices.SortedFunc(maps.Keys(edgesOf(least.Program.Body)), rarestFirst) {
		if isCommon(edge) {
			break
		}
		if c, ok := p.cut(least, []string{edge}); ok && check(c).Held() {
			needed = append(needed, edge)
		}
	}
	if needed == nil {
		return nil
	}
	return []string{edgePrefix + needed[0], edgesPrefix + strings.Join(needed, " ")}
}

// patternsToCut returns the rarest edge of each list, with that list. It may be an accident of an example, so
// for any two lists there is also the rarest pattern that both have, unless that is common.
func patternsToCut(lists []string) map[string]string {
	cut, patterns := map[string]string{}, make([][]string, len(lists))
	for i, list := range lists {
		edges := strings.Fields(strings.TrimPrefix(list, edgesPrefix))
		for _, edge := range edges {
			patterns[i] = append(patterns[i], patternsOf(edge)...)
		}
		slices.SortStableFunc(patterns[i], rarestFirst)
		for j := range i {
			at := slices.IndexFunc(patterns[i], func(pattern string) bool { return slices.Contains(patterns[j], pattern) })
			if at >= 0 && !isCommon(patterns[i][at]) {
				cut[patterns[i][at]] = cmp.Or(cut[patterns[i][at]], lists[j])
			}
		}
		if len(edges) > 0 {
			cut[edges[0]] = cmp.Or(cut[edges[0]], list)
		}
	}
	return cut
}

// triggerOf returns that of the fault for which an edge is to be cut, or "".
func (k known) triggerOf(edge string) (trigger string) {
	for _, pattern := range patternsOf(edge) {
		trigger = cmp.Or(trigger, k.edges[pattern])
	}
	return trigger
}

// edgesIn returns the edges of a script that are to be cut, the rarest first.
func (k known) edgesIn(c gen.Case) (edges []string) {
	if len(k.edges) == 0 {
		return nil
	}
	for edge := range edgesOf(c.Program.Body) {
		if k.triggerOf(edge) != "" {
			edges = append(edges, edge)
		}
	}
	slices.SortFunc(edges, rarestFirst)
	return edges
}
