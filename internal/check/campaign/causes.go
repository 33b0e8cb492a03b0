package campaign

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/reports"
)

// Causes tells one fault from another by its triggers: texts that say what brings it out.
// Its methods pass over triggers that are not its own.
type Causes[T any] interface {
	// Triggers returns those of a least failing case, which it finds by checking others.
	Triggers(least T, check func(T) Result) []string
	// Provokes reports whether a case has one of some triggers, counting only those that are exact.
	Provokes(c T, triggers []string) bool
	// Avoid changes a case as little as it can, so that it has none of some triggers.
	Avoid(c T, triggers []string) Avoided[T]
}

// Avoided is a case without some triggers.
type Avoided[T any] struct {
	// Met is one of them that the case had, or "" if it had none.
	Met string
	// Exact says that little was removed but the triggers, so that any other fault should still show.
	Exact bool
	// Costly says that shrinking such a case takes long, and that one fault fails in many ways. Few repeats are then shrunk.
	Costly bool
	// Case is nil if the triggers could not be removed.
	Case *T
}

// Wrapped returns a for a subject whose cases wrap those of a's.
func Wrapped[T, U any](a Avoided[T], wrap func(T) U) Avoided[U] {
	wrapped := Avoided[U]{Met: a.Met, Exact: a.Exact, Costly: a.Costly}
	if a.Case != nil {
		wrapped.Case = new(wrap(*a.Case))
	}
	return wrapped
}

// shownAs starts a trigger that only records a family of failures which a fault has been seen to cause.
const shownAs = "shown as "

// blame is what the known faults make of a failure.
type blame struct {
	// fault is the index of the one that accounts for it, if rest is nil.
	fault int
	// sure says that a check bore this out, and newFamily that the fault was not known to fail in this way.
	sure, newFamily bool
	// costly is as in Avoided.
	costly bool
	// rest is the failure without the known triggers.
	rest failing
}

func (f *failure[T]) causes() Causes[T] {
	if !f.property.Replayable() {
		return nil
	}
	return f.property.Subject.Causes
}

func (f *failure[T]) triggers(excuses []string) []string {
	causes := f.causes()
	if causes == nil {
		return nil
	}
	triggers := causes.Triggers(f.c, func(c T) Result { return f.check(c, false) })
	if f.probe.Context.Err() != nil {
		return nil
	}
	return union(append(triggers, shownAs+f.result.family), excuses)
}

func (f *failure[T]) blame(known []reports.Counterexample) blame {
	causes := f.causes()
	if len(known) == 0 {
		return blame{rest: f}
	} else if causes == nil {
		return f.blameByConstructs(known)
	}
	on := func(fault int, sure bool) blame {
		return blame{fault: fault, sure: sure, newFamily: !slices.Contains(known[fault].Triggers, shownAs+f.result.family)}
	}
	excusing := func(r Result) int {
		return slices.IndexFunc(known, func(c reports.Counterexample) bool { return r.excusedBy(c.Triggers) })
	}
	if fault := excusing(f.result); fault >= 0 {
		return on(fault, true)
	}
	avoided := causes.Avoid(f.c, triggersOf(known))
	if avoided.Met == "" {
		return blame{rest: f}
	}
	fault := slices.IndexFunc(known, func(c reports.Counterexample) bool { return slices.Contains(c.Triggers, avoided.Met) })
	if avoided.Case != nil {
		if result := f.check(*avoided.Case, false); result.Failed() && excusing(result) < 0 {
			return blame{rest: f.with(*avoided.Case, result)}
		}
	}
	b := on(fault, avoided.Case != nil && avoided.Exact)
	b.costly = avoided.Costly
	return b
}

// blameByConstructs suspects a fault that fails in the same way, and whose constructs the case all has.
func (f *failure[T]) blameByConstructs(known []reports.Counterexample) blame {
	found := f.measured()
	// The fault with the most constructs says most about the case.
	best := blame{rest: f}
	for i, c := range known {
		hasAll := !slices.ContainsFunc(c.Constructs, func(name string) bool { return !slices.Contains(found.Constructs, name) })
		if c.Failed == found.Failed && hasAll && (best.rest != nil || len(c.Constructs) > len(known[best.fault].Constructs)) {
			best = blame{fault: i}
		}
	}
	return best
}

func (r Result) excusedBy(triggers []string) bool {
	return r.hinter != nil && slices.ContainsFunc(triggers, r.hinter.Excuses)
}

func triggersOf(known []reports.Counterexample) (all []string) {
	for _, c := range known {
		all = append(all, c.Triggers...)
	}
	return all
}

// AddCounterexample adds c to a list that holds the best example of each fault. It may show two of them to be one.
func AddCounterexample(list []reports.Counterexample, c reports.Counterexample) []reports.Counterexample {
	var rest []reports.Counterexample
	place, added := -1, c
	for _, known := range list {
		if !sameFault(added, known) {
			rest = append(rest, known)
			continue
		}
		if c = joined(known, c); place < 0 {
			place = len(rest)
		}
	}
	if place < 0 {
		return append(rest, c)
	}
	return slices.Insert(rest, place, c)
}

// joined returns the better of two examples of a fault, with what is known from both.
func joined(a, b reports.Counterexample) reports.Counterexample {
	best := a
	switch {
	case (a.Hint == "") != (b.Hint == ""):
		if a.Hint == "" {
			best = b
		}
	case b.Nodes < a.Nodes, b.Nodes == a.Nodes && b.FoundAfter < a.FoundAfter:
		best = b
	}
	best.Repeats, best.FoundAfter = a.Repeats+b.Repeats+1, min(a.FoundAfter, b.FoundAfter)
	if len(a.Triggers)+len(b.Triggers) > 0 {
		best.Triggers = union(a.Triggers, b.Triggers)
	}
	return best
}

// sameFault reports whether c and d share a trigger. If one has none, they must fail in the same way and be made of the same constructs.
func sameFault(c, d reports.Counterexample) bool {
	if len(c.Triggers) > 0 && len(d.Triggers) > 0 {
		return slices.ContainsFunc(c.Triggers, func(t string) bool { return !strings.HasPrefix(t, shownAs) && slices.Contains(d.Triggers, t) })
	}
	return c.Failed == d.Failed && slices.Equal(c.Constructs, d.Constructs) && (len(c.Constructs) > 0 || c.Program == d.Program)
}
