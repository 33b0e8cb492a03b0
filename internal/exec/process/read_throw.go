package process

import (
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/value"
)

// throws is how an implementation shows that a script ended in an uncaught throw. With the zero value, any error does.
type throws struct {
	// message, if not nil, matches what was thrown, with the text on each side of it.
	message *regexp.Regexp
	// showsOutput says that what the script printed is shown too.
	showsOutput bool
}

var (
	errorInLine = regexp.MustCompile(`(?:^|[\s,])(?i:error|exception)\b`)
	// lastWord has no digit, since a position in the script may come just before what was thrown.
	lastWord = regexp.MustCompile(`[^\s\d]*[ \t]*$`)
)

// printedBy returns the part of a run's standard output that the script printed. A long-lived
// implementation gives an error on the same line, after that, and saysError reports whether it did.
func printedBy(r Result) (printed string, saysError bool) {
	if at := errorInLine.FindStringIndex(r.Stdout); r.IsLine && at != nil {
		return r.Stdout[:at[0]], true
	}
	return r.Stdout, r.IsLine && errorLine.MatchString(r.Stdout)
}

// messageOf returns the text in which a run would show what was thrown.
func messageOf(r Result) string {
	if r.IsLine { // its standard error may be another program's
		return r.Stdout
	}
	return r.Stdout + "\n" + r.Stderr
}

// WithThrows returns r for an implementation that has been seen to run a script which prints and then throws, with the
// expected outcome. What that run showed of the two is then required of all. The integer must be one that no message has by chance.
func (r Reading) WithThrows(expected value.Outcome, run Result) Reading {
	run.Stdout, run.Stderr = r.relevant(run.Stdout), r.relevant(run.Stderr)
	printed, _ := printedBy(run)
	output, _ := r.readOutput(printed)
	r.throws = throws{showsOutput: startsWith(output, expected.Output)}
	thrown := integer.FindString(expected.Error)
	for line := range strings.Lines(messageOf(run)) {
		before, after, found := strings.Cut(line, thrown)
		if !found {
			continue
		}
		left, right := regexp.QuoteMeta(lastWord.FindString(before)), `(?:\s|$)`
		if strings.TrimSpace(before) == "" {
			left = `^\s*`
		}
		if next := []rune(after + " ")[0]; next > ' ' {
			right = regexp.QuoteMeta(string(next))
		}
		if message := regexp.MustCompile(`(?m)` + left + `(-?\d+)(?:\.0+)?` + right); message.MatchString(line) {
			r.throws.message = message
			break
		}
	}
	return r
}

// UnseenOfThrows returns what r cannot compare when a script ends in an uncaught throw, as phrases for a list.
func (r Reading) UnseenOfThrows() (unseen []string) {
	if r.throws.message == nil {
		unseen = append(unseen, "the value of an uncaught throw")
	}
	if !r.throws.showsOutput {
		unseen = append(unseen, "the output before an uncaught throw")
	}
	return unseen
}

// namedBy returns the errors that a run shows as uncaught throws. Go and Python show earlier ones too, which were replaced.
func (t throws) namedBy(r Result) (errors []string) {
	if t.message != nil {
		for _, match := range t.message.FindAllStringSubmatch(messageOf(r), -1) {
			n, _ := value.ParseInt(match[1]) // which takes -0 for 0
			errors = append(errors, "uncaught("+n.String()+")")
		}
	}
	return errors
}

// judge judges a run of a script that ended in an error, after it printed some output and perhaps another word.
func (t throws) judge(expected value.Outcome, r Result, output value.Output, other string) Judgement {
	name, named := "", t.namedBy(r)
	if slices.Contains(named, expected.Error) {
		name = expected.Error
	} else if len(named) > 0 {
		name = named[len(named)-1]
	}
	wasThrown := strings.HasPrefix(expected.Error, "uncaught")
	if expected.Kind == value.Error && !wasThrown {
		name = ""
	}
	j := judgeError(name, []value.Outcome{expected}, r)
	switch j.Outcome.Output = output; {
	case j.Fault != "":
	case wasThrown && t.message != nil && name == "":
		j.Fault = WrongError
	// A message may have numbers of its own, after the output.
	case (t.showsOutput || len(output) > 0 || other != "") && !startsWith(output, expected.Output),
		t.showsOutput && r.IsLine && (len(output) > len(expected.Output) || other != ""):
		j.Fault, j.Other = WrongOutput, other
	}
	return j
}

func startsWith(output, start value.Output) bool {
	return output[:min(len(output), len(start))].Equal(start)
}
