package semantics

import (
	"slices"
	"strings"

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

// Compare compares the outcomes that two semantics gave with the same fuel.
// They count fuel alike, so they must also run out of it at the same point.
func Compare(a, b value.Outcome) Agreement {
	switch {
	case a.Limit != "" || b.Limit != "":
		return CannotTell
	case a.Ended() || b.Ended():
		if a.Equal(b) && a.Fuel == b.Fuel {
			return Agree
		}
		return Disagree
	case a.Kind == value.Diverges && b.Kind == value.Diverges:
		return Agree
	case a.Kind == b.Kind && !a.State.Equal(b.State):
		return Disagree
	}
	return CannotTell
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
		case o.Kind != value.Unknown && slices.ContainsFunc(others, o.Equal):
		case o.Kind != value.Unknown && others.Known():
			return Disagree
		default:
			agreement = CannotTell
		}
	}
	return agreement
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

func (os Outcomes) String() string {
	texts := make([]string, len(os))
	for i, o := range os {
		texts[i] = o.String()
	}
	return strings.Join(texts, " or ")
}
