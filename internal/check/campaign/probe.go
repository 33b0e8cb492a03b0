package campaign

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// Probe is how a check tells the runner what a case did.
type Probe struct {
	// Context ends when the campaign is interrupted. What a check returns after that is not counted.
	Context context.Context
	// Number is that of the case in its campaign, from 1, or of the case being shrunk. It is 0 for a given case.
	Number int
	// Confirming says that the case has failed before, and will be shown if it does again.
	Confirming bool

	budget eval.Options

	limit       string
	nodes       int
	uses        ast.Constructs
	ran         bool
	kind        value.Kind
	longestLoop int
	fired       firedRules
}

type firedRules [4]eval.RuleSet

func (f *firedRules) merge(other *firedRules) {
	for i := range f {
		f[i].Merge(&other[i])
	}
}

// The budget of one run of a generated case.
const (
	CaseFuel  = 2000
	CaseWidth = 4096
)

// Budget returns the fuel and the limit on integers for each run of the case.
func (p *Probe) Budget() eval.Options {
	if p.budget.Fuel == 0 {
		return eval.Options{Fuel: CaseFuel, MaxWidth: CaseWidth}
	}
	return p.budget
}

// Ran records the outcome of the case's program.
func (p *Probe) Ran(o value.Outcome) {
	p.ran, p.kind, p.longestLoop = true, o.Kind, o.LongestLoop
	if o.Kind == value.Unknown {
		p.limit = cmp.Or(o.Limit, "fuel")
	}
}

// Fired returns the set in which to record the rules used of Info.Rules[table].
func (p *Probe) Fired(table int) *eval.RuleSet { return &p.fired[table] }

// Recording is Budget for a run that records its rules in Fired(table).
func (p *Probe) Recording(table int) eval.Options {
	options := p.Budget()
	options.Fired = p.Fired(table)
	return options
}

// tally is what some cases came to. It holds reports.Counts in a form that is cheap to add one case to.
type tally struct {
	cases, decided, discarded, failures int
	nodes, longLoops                    int
	sizes, loops                        [bits.UintSize]int
	outcomes                            [value.Unknown + 1]int
	constructs                          [128]int
	limits                              map[string]int
	fired                               firedRules
	rare                                reports.Counts // what is skipped or remarked on
	doubt                               string         // the first
}

func tallyOf(p *Probe, r Result) *tally {
	var one tally
	one.count(p, r)
	return &one
}

func (t *tally) count(p *Probe, r Result) {
	t.cases++
	t.fired.merge(&p.fired)
	if r.remark != nil {
		t.rare.Add(reports.Counts{Remarks: []reports.Remark{*r.remark}})
	}
	if r.skipped {
		t.rare.Skipped++
	}
	switch r.status {
	case held:
		t.decided++
	case failed:
		t.decided++
		t.failures++
	case discarded:
		t.discarded++
	case doubtful:
		t.doubt = cmp.Or(t.doubt, r.kind)
	case undecided:
		if t.limits == nil {
			t.limits = map[string]int{}
		}
		t.limits[cmp.Or(r.kind, p.limit, "fuel")]++
	}
	t.nodes += p.nodes
	t.sizes[bits.Len(uint(p.nodes))]++
	for c := range p.uses.All() {
		t.constructs[c]++
	}
	if !p.ran {
		return
	}
	t.outcomes[p.kind]++
	if p.uses.Has(ast.WhileStmt) {
		t.loops[bits.Len(uint(p.longestLoop))]++
		if p.longestLoop >= 3 {
			t.longLoops++
		}
	}
}

func (t *tally) counts() reports.Counts {
	g := reports.Generated{
		Nodes: t.nodes, LongLoops: t.longLoops, Sizes: trimmed(t.sizes[:]), Loops: trimmed(t.loops[:]),
		Outcomes: map[string]int{}, Constructs: map[string]int{},
	}
	for kind, n := range t.outcomes {
		if n > 0 {
			g.Outcomes[value.Kind(kind).String()] = n
		}
	}
	for construct, n := range t.constructs {
		if n > 0 {
			g.Constructs[ast.Construct(construct).String()] = n
		}
	}
	return reports.Counts{
		Cases: t.cases, Decided: t.decided, Discarded: t.discarded, Failures: t.failures,
		Skipped: t.rare.Skipped, Limits: t.limits, Remarks: t.rare.Remarks, Generated: g,
	}
}

func trimmed(buckets []int) reports.Histogram {
	for len(buckets) > 0 && buckets[len(buckets)-1] == 0 {
		buckets = buckets[:len(buckets)-1]
	}
	return buckets
}
