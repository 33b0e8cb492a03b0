package shrink

import (
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/bigstep"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// A big-step run costs far less than a run of the user's program, and its derivation
// says which candidates are likely to fail. Nothing rests on its being right.

// fuel is the most that the search spends on one such run.
const fuel = 1 << 20

// runBigStep recovers, since the fault being shrunk may be a panic in bigstep itself.
func runBigStep(c gen.Case, o eval.Options) (outcome value.Outcome) {
	defer func() {
		if recover() != nil {
			outcome = value.Outcome{Kind: value.Unknown}
		}
	}()
	return bigstep.Run(c.Program, c.State, o)
}

// judgements returns the nodes of the case's derivation that evaluate the term at a place.
func (v *view) judgements(at *site) []*eval.Derivation {
	const mostNodes, tracedFuel = 2000, 300
	if v.derived == nil {
		v.derived = map[string][]*eval.Derivation{}
		if v.cost.nodes <= mostNodes {
			var trace eval.Trace
			runBigStep(v.Case, eval.Options{Fuel: tracedFuel, Trace: &trace})
			eachJudgement(trace.Derivation, func(j *eval.Derivation) { v.derived[j.Term] = append(v.derived[j.Term], j) })
		}
	}
	if len(v.derived) == 0 {
		return nil
	}
	return v.derived[prim.Abridge(v.lang, at.node, syntax.PrintLine)]
}

func eachJudgement(j *eval.Derivation, f func(*eval.Derivation)) {
	if j != nil {
		f(j)
		for _, premise := range j.Premises {
			eachJudgement(premise, f)
		}
	}
}

// sample returns the ends of a list, and a few items between them.
func sample[T any](list []T, most int) []T {
	if len(list) <= most {
		return list
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = list[i*(len(list)-1)/(most-1)]
	}
	return picked
}

// literal returns the expression for a printed value, or nil if it has none.
func (v *view) literal(text string) ast.Expr {
	if n, ok := value.ParseInt(text); ok {
		return &ast.Number{Value: n}
	}
	if text == "true" || text == "false" {
		return &ast.Bool{Value: text == "true"}
	}
	if content, ok := strings.CutPrefix(text, "ref "); ok {
		if e := v.literal(strings.Trim(content, "()")); e != nil {
			return &ast.Unary{Op: ast.NewRef, Operand: e}
		}
	}
	if v.has(feature.Functional) {
		text = strings.NewReplacer("{contents = ", "(ref (", "}", "))").Replace(text)
		if p, err := syntax.Parse(ast.Dialect{Lang: v.lang, Untyped: true}, "", text); err == nil {
			return p.Body.(ast.Expr)
		}
	}
	return nil
}

// values returns the first and the last value that an expression had.
func (v *view) values(at *site) []ast.Node {
	var nodes []ast.Node
	for _, j := range sample(v.judgements(at), 2) {
		if e := v.literal(j.Result); e != nil {
			nodes = append(nodes, e)
		}
	}
	return nodes
}

// toValue replaces an expression by a value that it had.
func toValue(v *view, at *site) []gen.Case {
	if !at.isExpr() || len(at.below) == 0 {
		return nil
	}
	return v.put(at, v.values(at)...)
}

// firstRead returns the value that a variable first had in j, or nil if it was not read or has no literal.
func (v *view) firstRead(j *eval.Derivation, name ast.Name) (e ast.Expr) {
	eachJudgement(j, func(read *eval.Derivation) {
		if e == nil && read.Term == string(name) {
			e = v.literal(read.Result)
		}
	})
	return e
}

// foldIntoState moves the first statements of a program into its starting state.
func (s *search) foldIntoState() {
	for skipped := s.at.cost.nodes; s.at.lang.HasGlobals() && !s.spent(); {
		statements := ast.Statements(s.at.Program.Body.(ast.Stmt))
		if skipped = min(skipped, len(statements)/2); skipped == 0 {
			return
		}
		after := runBigStep(s.at.with(ast.Sequence(statements[:skipped]...)), eval.Options{Fuel: fuel})
		rest := s.at.with(ast.Sequence(statements[skipped:]...))
		for name, start := range s.at.State.All() {
			if _, kept := after.State.Get(name); !kept {
				after.State = after.State.With(name, start)
			}
		}
		if rest.State = after.State; after.Kind != value.Normal || !s.try(rest) {
			skipped /= 2
		}
	}
}
