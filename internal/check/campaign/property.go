// Package campaign runs properties on many cases, on all cores, with a result
// that depends on the seed alone. It is generic over the type of a case.
package campaign

import (
	"cmp"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/gen/kit"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/reports"
)

// Info is what the runner and the reports know of a property.
type Info struct {
	Name, Lang string
	// Statement says in a sentence what is checked.
	Statement string
	// Role is reports.Claim if it is empty. A property of another role always
	// gets its own Cases, whatever the budget and the shard, and stops at its first failure.
	Role reports.Role
	// Cases is the number to try when the campaign sets no budget.
	Cases int
	// Exhaustive says that there are no more cases than those. Every shard checks them all.
	Exhaustive bool
	// TakesBudget lets a false claim go on past its Cases while the campaign's budget lasts, and stops it when the time is up.
	TakesBudget bool
	// GivesUp ends a check that has no budget but Cases early, if its counts show that it is hopeless.
	GivesUp bool
	// Fuel is that of each run of a generated case when the campaign sets none. It is CaseFuel if it is 0.
	Fuel int
	// Batch, if it is more than 1, is the most cases that the property's CheckBatch takes.
	Batch int
	// Rules are the tables whose use Check records, at most four, in the order of Probe.Fired.
	Rules []RuleTable
	// Untested names what its cases leave out.
	Untested []string
}

func (info Info) untried() reports.Property {
	return reports.Property{
		Name: info.Name, Lang: info.Lang, Role: info.Role, Statement: info.Statement, Exhaustive: info.Exhaustive,
		Untested: info.Untested, Counterexamples: []reports.Counterexample{},
	}
}

// RuleTable names the rules of one semantics.
type RuleTable struct {
	Semantics string
	Rules     []eval.Rule
	// Dialects are those that the cases come from, which says what rules to expect. With none, all are.
	Dialects []ast.Dialect
}

// Subject is a kind of case.
type Subject[T any] struct {
	// Generate makes case k from its choices. k is -1 outside a campaign.
	Generate func(src *gen.Source, k int) T
	// Shrink returns the least case that it can reach for which fails holds, and how often it asked.
	Shrink func(c T, fails func(T) bool) (T, int)
	// Measure returns the size of a case and, if it is a tree of ours, its constructs.
	Measure func(T) (nodes int, uses ast.Constructs)
	// Describe fills in Program, and State, Set and Untyped if they apply.
	Describe func(T, *reports.Counterexample)
	// Load undoes Describe. It is nil if a case cannot be read back.
	Load func(reports.Counterexample) (T, error)
	// Causes tells faults apart. If it or Load is nil, the constructs of counterexamples do.
	Causes Causes[T]
}

// Property is a claim about every case of a subject.
type Property[T any] struct {
	Info
	Subject Subject[T]
	// KeepsNothing promises that nothing refers to a case once Check has returned, unless it failed. Its memory is then used again.
	KeepsNothing bool
	// Check judges one case. It is called from several goroutines at once. A panic in it is a failure.
	Check func(*Probe, T) Result
	// CheckBatch prepares to judge several cases, each with its probe, for less than they would cost one by one.
	CheckBatch func([]Probe, []T) []Verdict[T]
}

// Checker is a *Property of any type of case.
type Checker interface {
	About() Info
	// Replayable reports whether a counterexample can be read back from its text.
	Replayable() bool

	oneByOne(seed uint64) nextCase
	asBatch(seed uint64, numbers []int, unused Probe) nextCase
	drawnCase(probe *Probe, src *gen.Source, k int) (failing, Result)
	savedCase(probe *Probe, saved reports.Counterexample) (failing, Result)
}

// About returns the Info of p.
func (p *Property[T]) About() Info {
	info := p.Info
	info.Role, info.Fuel = cmp.Or(info.Role, reports.Claim), cmp.Or(info.Fuel, CaseFuel)
	return info
}

// Replayable reports whether p's subject has a Load.
func (p *Property[T]) Replayable() bool { return p.Subject.Load != nil }

func (p *Property[T]) checkCase(probe *Probe, seed uint64, k int) (failing, Result) {
	src := generic.Either(p.KeepsNothing, kit.Borrow, kit.Seeded)(seed, uint64(k))
	c := p.Subject.Generate((*gen.Source)(src), k)
	probe.Number = k + 1
	probe.nodes, probe.uses = p.Subject.Measure(c)
	f, result := p.failure(probe, c)
	if p.KeepsNothing && !result.Failed() {
		src.GiveBack()
	}
	return f, result
}

func (p *Property[T]) judge(probe *Probe, c T) (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = Panicked(cause)
		}
	}()
	return p.Check(probe, c)
}
