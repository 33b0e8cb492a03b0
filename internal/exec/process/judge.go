package process

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/value"
)

// Fault is a way in which an implementation can be wrong. The empty Fault is none.
type Fault string

// The faults.
const (
	WrongState   Fault = "wrong state"
	WrongValue   Fault = "wrong value"
	WrongError   Fault = "wrong error"
	MissingError Fault = "missing error"
	ExtraError   Fault = "extra error"
	Crash        Fault = "crash"
	Hang         Fault = "hang"
	Unreadable   Fault = "unreadable output"
)

// Judgement is what a run of an implementation came to.
type Judgement struct {
	Fault Fault
	// Outcome is what was read. It is Unknown if nothing could be, and its Error is empty unless one was named.
	Outcome value.Outcome
}

// Judge compares a run of p with the outcomes that the reference allows, all of which have ended.
// The state at an error is not compared, since an implementation need not print it.
func Judge(p *ast.Program, allowed []value.Outcome, r Result) Judgement {
	nothing := value.Outcome{Kind: value.Unknown}
	switch {
	case r.TimedOut:
		return Judgement{Hang, nothing}
	case r.died():
		return Judgement{Crash, nothing}
	case !r.Succeeded(), r.IsLine && saysError(r.Stdout):
		return judgeError(errorName(p, r), allowed, r)
	}
	if feature.ExceptionValues.In(p.Dialect.Lang) {
		// A toplevel reports an exception and goes on.
		if name := errorName(p, r); name != "" {
			return judgeError(name, allowed, r)
		}
	}
	got, readable := readOutcome(p, allowed, r.Stdout)
	normal := slices.DeleteFunc(slices.Clone(allowed), func(o value.Outcome) bool { return o.Kind != value.Normal })
	switch {
	case slices.ContainsFunc(normal, func(want value.Outcome) bool { return agrees(want, got) }) && (readable || got.Result == nil):
		return Judgement{Outcome: got}
	case len(normal) == 0 && !readable:
		return Judgement{MissingError, nothing}
	case len(normal) == 0:
		return Judgement{MissingError, got}
	case !readable:
		return Judgement{Unreadable, nothing}
	case got.Result != nil:
		return Judgement{WrongValue, got}
	}
	return Judgement{WrongState, got}
}

func judgeError(name string, allowed []value.Outcome, r Result) Judgement {
	j := Judgement{Fault: ExtraError, Outcome: value.Outcome{Kind: value.Error, Error: name}}
	if name == "" && r.looksLikeCrash() {
		j.Fault = Crash
	}
	for _, want := range allowed {
		switch {
		case want.Kind != value.Error:
		case name == "" || name == want.Error:
			return Judgement{Outcome: j.Outcome}
		default:
			j.Fault = WrongError
		}
	}
	return j
}

func readOutcome(p *ast.Program, allowed []value.Outcome, output string) (got value.Outcome, readable bool) {
	switch feature.FamilyOf(p.Dialect.Lang) {
	case feature.C:
		result, found := readNumber(output)
		return value.Outcome{Result: &result}, found
	case feature.ML:
		text, found := readML(output)
		result := printed(text)
		return value.Outcome{Result: &result}, found
	}
	// Names that are not the program's, such as an interpreter's temporaries, do not count.
	names := ast.FreeVars(p.Body)
	for _, o := range allowed {
		for name := range o.State.All() {
			names = append(names, name)
		}
	}
	values, found := readState(output)
	return value.Outcome{State: stateOf(values, names, p.Dialect)}, found
}

func agrees(want, got value.Outcome) bool {
	if want.Result == nil {
		return want.State.Equal(got.State)
	}
	return want.Result.Equal(*got.Result) || sameML(want.Result.String(), got.Result.String())
}

// IsAnswer reports whether a line is a long-lived implementation's answer to
// the simplest program, rightly or wrongly, and not a banner.
func IsAnswer(simplest *ast.Program, want value.Outcome, line string) bool {
	switch {
	case saysError(line):
		return true
	case feature.FamilyOf(simplest.Dialect.Lang) == feature.C:
		// A banner may well hold a number, such as a version.
		got, found := readNumber(line)
		return found && (got.Equal(*want.Result) && !strings.Contains(line, ".") || got.String() == strings.TrimSpace(line))
	case want.Result != nil:
		_, found := readML(line)
		return found
	}
	values, _ := readState(line)
	return want.State.Only(func(name ast.Name) bool { _, found := values[name]; return found }).Len() > 0
}
