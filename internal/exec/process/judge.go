package process

import (
	"math/big"
	"slices"
	"strconv"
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
	WrongOutput  Fault = "wrong output"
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
	// Unsure says that the run is neither right nor wrong: the Reading cannot tell whether it ended in an error.
	Unsure bool
	// Other is what a script printed after the Outcome's integers that is not one, such as "undefined".
	Other string
}

// Variable is a variable of a program, and its spelling in the implementation's syntax if that differs.
type Variable struct {
	Name    ast.Name
	Spelled string
}

// Expected is what a run should come to.
type Expected struct {
	Program *ast.Program
	// Allowed are the outcomes that the reference allows, all of which have ended.
	Allowed []value.Outcome
	// Shown are the variables to compare, in the order that they are printed. Nil is all, by name.
	Shown []Variable
}

// variables leaves out names that are not the program's, such as an interpreter's temporaries.
func (e Expected) variables() []Variable {
	if e.Shown != nil {
		return e.Shown
	}
	names := ast.FreeVars(e.Program.Body)
	for _, o := range e.Allowed {
		for name := range o.State.All() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	var all []Variable
	for _, name := range slices.Compact(names) {
		all = append(all, Variable{Name: name})
	}
	return all
}

// Normal returns the allowed outcomes that are not errors, with only the variables that are compared.
func (e Expected) Normal() (normal []value.Outcome) {
	for _, o := range e.Allowed {
		if e.Shown != nil {
			o.State = o.State.Only(func(name ast.Name) bool {
				return slices.ContainsFunc(e.Shown, func(v Variable) bool { return v.Name == name })
			})
		}
		if o.Kind == value.Normal {
			normal = append(normal, o)
		}
	}
	return normal
}

var nothing = value.Outcome{Kind: value.Unknown}

// Judge compares a run with what is expected of it, under a Reading that is valid.
// The state at an error is not compared, since an implementation need not print it.
func Judge(reading Reading, want Expected, r Result) Judgement {
	p := want.Program
	r.Stdout, r.Stderr = reading.relevant(r.Stdout), reading.relevant(r.Stderr)
	switch {
	case r.TimedOut:
		return Judgement{Fault: Hang, Outcome: nothing}
	case reading.Status == StatusIsResult && r.Signal == 0 && !reading.showsError(r):
		return judgeStatus(reading, want, r)
	case reading.Status == StatusIgnored:
		r.Exit = 0
	}
	switch failed := !r.Succeeded() || r.IsLine && slices.ContainsFunc(strings.Split(r.Stdout, "\n"), saysError) || reading.showsError(r); {
	case r.died(p.Dialect.Lang):
		return Judgement{Fault: Crash, Outcome: nothing}
	case feature.Output.In(p.Dialect.Lang):
		return judgeOutput(reading, want, r, failed)
	case failed:
		return judgeError(errorName(p, r), want.Allowed, r)
	}
	if feature.ExceptionValues.In(p.Dialect.Lang) {
		// A toplevel reports an exception and goes on.
		if name := errorName(p, r); name != "" {
			return judgeError(name, want.Allowed, r)
		}
	}
	got, readable := reading.readOutcome(want, r.Stdout)
	normal := want.Normal()
	// A state of zeros may be left out, unless values are known by their place.
	mayBeSilent := got.Result == nil && !reading.isInOrder()
	switch {
	case (readable || mayBeSilent) && slices.ContainsFunc(normal, func(o value.Outcome) bool { return reading.agrees(o, got) }):
		return Judgement{Outcome: got}
	case len(normal) == 0 && !readable && reading.Status == StatusIgnored && len(reading.Error) == 0:
		return Judgement{Outcome: nothing, Unsure: true}
	case len(normal) == 0 && !readable:
		return Judgement{Fault: MissingError, Outcome: nothing}
	case len(normal) == 0:
		return Judgement{Fault: MissingError, Outcome: got}
	case !readable:
		return Judgement{Fault: Unreadable, Outcome: nothing}
	case got.Result != nil:
		return Judgement{Fault: WrongValue, Outcome: got}
	}
	return Judgement{Fault: WrongState, Outcome: got}
}

// judgeStatus judges a run that exited, and whose status is its result.
func judgeStatus(reading Reading, want Expected, r Result) Judgement {
	status := value.Printed(strconv.Itoa(r.Exit))
	got, normal := value.Outcome{Result: &status}, want.Normal()
	for _, o := range normal {
		switch expected, isNumber := reading.StatusOf(o); {
		case !isNumber:
			return Judgement{Outcome: nothing, Unsure: true}
		case expected == r.Exit && !stackTrace.MatchString(r.Stderr):
			return Judgement{Outcome: got}
		}
	}
	mayFail, complains := len(normal) < len(want.Allowed), r.Exit != 0 && strings.TrimSpace(r.Stderr) != ""
	switch {
	case stackTrace.MatchString(r.Stderr), mayFail && trapNames[r.signal()] != "", complains && len(reading.Error) == 0:
		return judgeError(errorName(want.Program, r), want.Allowed, r)
	case mayFail && r.Exit != 0 && len(reading.Error) == 0 && !feature.ArithmeticTraps.In(want.Program.Dialect.Lang):
		return Judgement{Outcome: nothing, Unsure: true}
	case len(normal) == 0:
		return Judgement{Fault: MissingError, Outcome: got}
	}
	return Judgement{Fault: WrongValue, Outcome: got}
}

// StatusOf returns the exit status that shows a normal outcome under StatusIsResult, if one can.
func (r Reading) StatusOf(o value.Outcome) (status int, ok bool) {
	var values []value.Value
	if o.Result != nil {
		values = append(values, *o.Result)
	}
	for _, v := range o.State.All() {
		values = append(values, v)
	}
	sum := new(big.Int)
	for _, v := range values {
		n, isNumber := new(big.Int).SetString(r.asNumbers(v.String()), 10)
		if !isNumber {
			return 0, false
		}
		sum.Add(sum, n)
	}
	return int(sum.And(sum, big.NewInt(0xff)).Int64()), true
}

func judgeError(name string, allowed []value.Outcome, r Result) Judgement {
	j := Judgement{Fault: ExtraError, Outcome: value.Outcome{Kind: value.Error, Error: name}}
	if name == "" && r.LooksLikeCrash() {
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

func (r Reading) readOutcome(want Expected, output string) (got value.Outcome, readable bool) {
	switch feature.FamilyOf(want.Program.Dialect.Lang) {
	case feature.C:
		result, found := r.readNumber(output)
		return value.Outcome{Result: &result}, found
	case feature.ML:
		text, found := r.readML(output)
		result := printed(text)
		return value.Outcome{Result: &result}, found
	}
	variables := want.variables()
	values, found := r.readState(output, variables)
	return value.Outcome{State: stateOf(values, variables, want.Program.Dialect)}, found
}

func (r Reading) agrees(want, got value.Outcome) bool {
	if want.Result != nil {
		text, ok := Reading{}.parseML(r.asNumbers(want.Result.String()))
		return want.Result.Equal(*got.Result) || ok && text == got.Result.String()
	}
	var bindings []value.Binding
	for name, v := range want.State.All() {
		bindings = append(bindings, value.Binding{Name: name, Value: value.Printed(r.asNumbers(v.String()))})
	}
	return want.State.Equal(got.State) || value.NewState(bindings...).Equal(got.State)
}

// IsAnswer reports whether a line is a long-lived implementation's answer to
// the simplest program, rightly or wrongly, and not a banner.
func IsAnswer(reading Reading, simplest Expected, line string) bool {
	switch line = reading.relevant(line); {
	case saysError(line), containsAny(line, reading.Error):
		return true
	case feature.Output.In(simplest.Program.Dialect.Lang):
		output, other := reading.readOutput(line)
		return len(output) > 0 || other != "" || errorLine.MatchString(line)
	case feature.FamilyOf(simplest.Program.Dialect.Lang) == feature.C, reading.isInOrder():
		// A banner may well hold a number, such as a version.
		got, found := reading.readNumber(line)
		isRight := Judge(reading, simplest, Result{Stdout: line}).Fault == ""
		return found && (isRight && !strings.Contains(line, ".") || got.String() == strings.TrimSpace(line))
	case simplest.Allowed[0].Result != nil:
		_, found := reading.readML(line)
		return found
	}
	values, _ := reading.readState(line, simplest.variables())
	return len(values) > 0
}
