package bigstep

import (
	"maps"
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// The limits of RunAll, besides the fuel of each derivation.
const (
	// maxKept bounds the variables in all the states visited, counting at least 8 for a state.
	maxKept = 1 << 22
	// All derivations together may spend this many times the fuel of one.
	fuelShares = 8
	maxNesting = 10_000
)

// RunAll returns the outcomes of all the derivations of p, sorted by String and
// without repeats. Only par has more than one: it runs each side whole, in both
// orders. The list has one Diverges if some choice of orders cycles, and one
// Unknown if one runs out of fuel or the search meets its limit of about half a
// million states. A trace gets the derivation that Run finds.
func RunAll(p *ast.Program, start value.State, o eval.Options) []value.Outcome {
	x := explorer{forks: map[ast.Node]bool{}, outcomes: map[string]value.Outcome{}}
	if !feature.Interleaving.In(p.Dialect.Lang) || !x.markForks(p.Body) {
		return []value.Outcome{Run(p, start, o)}
	}
	if o.Trace != nil {
		Run(p, start, o)
		o.Trace = nil
	}
	x.Start(p, start, o)
	for _, end := range x.ends(p.Body.(ast.Stmt), x.here()) {
		x.Rewind(end.globals, end.spent)
		x.record(nil)
	}
	var outcomes []value.Outcome
	for _, key := range slices.Sorted(maps.Keys(x.outcomes)) {
		outcomes = append(outcomes, x.outcomes[key])
	}
	return outcomes
}

// explorer lifts the rules to sets of states, so that orders which meet again
// are followed once. Statements without a par go to the deriver whole.
type explorer struct {
	deriver
	forks           map[ast.Node]bool // the statements that contain a par
	outcomes        map[string]value.Outcome
	kept, totalFuel int
	nesting         int
}

// point is a state that some derivation reaches, and the fuel spent on the way.
type point struct {
	key     string
	globals []prim.Value
	spent   int
}

func (x *explorer) markForks(n ast.Node) bool {
	_, forks := n.(*ast.Par)
	if _, isStmt := n.(ast.Stmt); isStmt {
		for _, child := range ast.AppendChildren(nil, n) {
			forks = x.markForks(child) || forks
		}
	}
	if forks {
		x.forks[n] = true
	}
	return forks
}

func (x *explorer) here() []point {
	p := point{x.State().String(), x.AppendSnapshot(nil), x.Spent()}
	x.kept += max(8, len(p.globals), len(p.key)/32)
	return []point{p}
}

// resume goes back to a point, unless the search is past its limits.
func (x *explorer) resume(p point) bool {
	x.Rewind(p.globals, p.spent)
	if x.kept > maxKept || x.totalFuel/fuelShares > x.Fuel() || x.nesting > maxNesting {
		x.record(prim.TooManyStates)
		return false
	}
	return true
}

func (x *explorer) record(stop *prim.Stop) {
	outcome := x.Finish(stop)
	key := outcome.String()
	if outcome.Kind == value.Unknown {
		key = value.Unknown.String()
	}
	if _, seen := x.outcomes[key]; !seen {
		x.outcomes[key] = outcome
	}
}

// ends returns the points at which s ends normally from any of the given ones.
// Nothing in par catches an error, so a stop is an outcome at once.
func (x *explorer) ends(s ast.Stmt, from []point) []point {
	x.nesting++
	defer func() { x.nesting-- }()
	for seq, ok := s.(*ast.Seq); ok && x.forks[s] && len(from) > 0; seq, ok = s.(*ast.Seq) {
		x.by(sequence)
		s, from = seq.Second, x.ends(seq.First, from)
	}
	var ends []point
	seen := map[string]bool{}
	for _, p := range from {
		if !x.resume(p) {
			break
		}
		for _, end := range x.endsFrom(s, p) {
			if !seen[end.key] {
				seen[end.key] = true
				ends = append(ends, end)
			}
		}
	}
	return ends
}

func (x *explorer) endsFrom(s ast.Stmt, p point) []point {
	from := []point{p}
	if !x.forks[s] {
		stop := x.exec(s, scope{})
		x.totalFuel += x.Spent() - p.spent
		if stop != nil {
			x.record(stop)
			return nil
		}
		return x.here()
	}
	switch s := s.(type) {
	case *ast.Par:
		x.by(parLeft)
		x.by(parRight)
		return append(x.ends(s.Right, x.ends(s.Left, from)), x.ends(s.Left, x.ends(s.Right, from))...)
	case *ast.If:
		taken, stop := x.taken(s, scope{})
		if stop != nil {
			x.record(stop)
			return nil
		}
		return x.ends(taken, from)
	case *ast.While:
		return x.exits(s, p)
	}
	panic(unexpected(s))
}

// exits searches the states at the head of a loop, depth first. To meet one
// that is still on the path is to find a cycle.
func (x *explorer) exits(s *ast.While, start point) (exits []point) {
	type visit struct {
		point
		leaving bool
	}
	onPath := map[string]bool{} // false once all that follows from the state is searched
	for todo := []visit{{point: start}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch cycles, seen := onPath[v.key]; {
		case v.leaving:
			onPath[v.key] = false
		case !x.resume(v.point):
			return exits
		case cycles:
			x.record(prim.Diverges)
		case !seen:
			onPath[v.key] = true
			todo = append(todo, visit{v.point, true})
			switch again, stop := x.enters(s, scope{}, new(prim.Loop)); {
			case stop != nil:
				x.record(stop)
			case !again:
				exits = append(exits, v.point)
			default:
				v.spent = x.Spent()
				for _, next := range x.ends(s.Body, []point{v.point}) {
					todo = append(todo, visit{point: next})
				}
			}
		}
	}
	return exits
}
