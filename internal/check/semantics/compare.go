package semantics

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/value"
)

// Agreement is how two outcomes of one program stand to each other.
type Agreement uint8

// The agreements.
const (
	Agree Agreement = iota
	Disagree
	CannotTell
)

// Compare compares the outcomes that two semantics gave for p with the same options.
// They count fuel and do arithmetic alike, so they must also meet those limits at the
// same point. One that gives up alone is wrong, unless it can have run out of space.
func Compare(p *ast.Program, a, b value.Outcome) Agreement {
	switch {
	case a.Kind == value.Unknown && outOfSpace(p, a), b.Kind == value.Unknown && outOfSpace(p, b):
		return CannotTell
	case a.Kind == value.Diverges && b.Kind == value.Diverges:
		return Agree
	case a.Kind == value.Diverges && !b.Ended() && b.Fuel >= a.Fuel, b.Kind == value.Diverges && !a.Ended() && a.Fuel >= b.Fuel:
		return CannotTell // to miss a cycle is no fault
	case !a.Equal(b) || a.Fuel != b.Fuel || a.Limit != b.Limit, !a.Ended() && (!a.State.Equal(b.State) || !a.Output.Equal(b.Output)):
		return Disagree
	case a.Ended():
		return Agree
	}
	return CannotTell
}

// outOfSpace reports whether a run of p met the limit on depth or on memory, and had cause to.
func outOfSpace(p *ast.Program, o value.Outcome) bool {
	if prim.TooDeep.Caused(o) {
		// Each call takes fuel, and nests no more terms than the program has.
		return o.Fuel+1 >= prim.MinDepth/ast.Size(p.Body)
	}
	return prim.TooMuchHeap.Caused(o) && prim.HeapMayHaveFilled()
}

// Included is Compare for semantics that give several outcomes, of which the
// second should have all that the first has. Both ran with the options.
func Included(p *ast.Program, options eval.Options, part, whole Outcomes) Agreement {
	var has ast.Constructs
	for n := range ast.All(p.Body) {
		has = has.With(ast.ConstructOf(n))
	}
	if !has.Has(ast.ParStmt) && len(part) == 1 && len(whole) == 1 {
		return Compare(p, part[0], whole[0])
	}
	// A search has room for 1,000 configurations, and so for all those of a few assignments.
	const smallSize = 12
	large := has.Has(ast.WhileStmt) || ast.Size(p.Body) > smallSize
	groundless := func(o value.Outcome) bool {
		switch {
		case prim.OutOfFuel.Caused(o):
			return o.Fuel < options.Fuel
		case prim.TooManyStates.Caused(o), prim.TooManyConfigs.Caused(o):
			return !large
		case prim.TooWide.Caused(o):
			return !overflows(p, o.State, options.MaxWidth)
		case prim.TooMuchWork.Caused(o): // only integers of more than a word cost any
			return !overflows(p, o.State, 64)
		}
		return o.Kind == value.Unknown && !outOfSpace(p, o)
	}
	if slices.ContainsFunc(part, groundless) || slices.ContainsFunc(whole, groundless) ||
		whole.Known() && slices.ContainsFunc(part, prim.TooWide.Caused) {
		return Disagree
	}
	return part.Within(whole)
}

// overflows reports whether some expression of a par program needs more than so many bits in a state.
// Assignments and tests are atomic, so a run that stops in one leaves the state that it was evaluated in.
func overflows(p *ast.Program, state value.State, maxWidth int) bool {
	for n := range ast.All(p.Body) {
		if e, ok := n.(ast.Expr); ok {
			// Only the result of an operator is measured, hence e + 0.
			sum := &ast.Discard{Value: &ast.Binary{Op: ast.Add, Left: e, Right: ast.Int(0)}}
			if !BigStep().Run(p.With(sum), state, eval.Options{MaxWidth: maxWidth}).Ended() {
				return true
			}
		}
	}
	return false
}

// Outcomes are all the ways that a program can run.
type Outcomes []value.Outcome

// Known reports whether no run was cut short.
func (os Outcomes) Known() bool {
	return !slices.ContainsFunc(os, func(o value.Outcome) bool { return o.Kind == value.Unknown })
}

// Within reports whether each of os is among others.
func (os Outcomes) Within(others Outcomes) Agreement {
	agreement := Agree
	for _, o := range os {
		switch {
		case len(others) == 1 && printsOtherwise(o, others[0]):
			return Disagree
		case o.Kind == value.Diverges && others[0].Kind == value.Diverges && len(o.Output)+len(others[0].Output) > 0:
			agreement = CannotTell // what they print may part later
		case o.Kind != value.Unknown && slices.ContainsFunc(others, o.Equal):
		case o.Kind != value.Unknown && others.Known():
			return Disagree
		default:
			agreement = CannotTell
		}
	}
	return agreement
}

// printsOtherwise reports whether two runs differ in their output, however those that have not ended go on.
func printsOtherwise(a, b value.Outcome) bool {
	i := partingOf(a.Output, b.Output)
	return (i < len(a.Output) || i < len(b.Output)) && (i < len(a.Output) || a.Ended()) && (i < len(b.Output) || b.Ended())
}

// Typical returns the outcome that stands for them all: unknown if any is,
// else an error, else a normal end, else divergence.
func (os Outcomes) Typical() value.Outcome {
	for _, kind := range [...]value.Kind{value.Unknown, value.Error, value.Normal} {
		for _, o := range os {
			if o.Kind == kind {
				return o
			}
		}
	}
	return os[0]
}

func (os Outcomes) String() string { return english.Join(os, " or ", value.Outcome.String) }
