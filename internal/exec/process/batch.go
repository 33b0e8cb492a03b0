package process

import (
	"regexp"
	"strings"
)

// Answers cuts the output of a program of several cases at the lines that end them.
// Each part is read as the answer of a long-lived implementation is.
func (r Result) Answers(end string) (answers []Result) {
	if r.LostOutput() {
		return nil
	}
	var answer strings.Builder
	for line := range strings.Lines(r.Stdout) {
		if strings.TrimSpace(line) != end {
			answer.WriteString(line)
			continue
		}
		answers = append(answers, Result{Stdout: answer.String(), IsLine: true})
		answer.Reset()
	}
	return answers
}

// LostOutput reports whether the run printed so much that the start may be gone.
func (r Result) LostOutput() bool { return len(r.Stdout) >= maxOutput/2 } // UTF-16 takes twice the bytes

var caught = regexp.MustCompile(`(?i:error):?[ \t]+(-?\d+)(?:\.0+)?(?:\s|$)`)

// InBatch returns r for the Answers of a program that catches what a case throws, and prints "error" and that.
func (r Reading) InBatch() Reading {
	r.throws = throws{message: caught, showsOutput: true}
	return r
}

// EndsWell reports whether a run came to its end with no sign of an error outside its standard output.
func (r Reading) EndsWell(run Result) bool {
	if r.Status == StatusIgnored {
		run.Exit = 0
	}
	return run.Succeeded() && !containsAny(r.relevant(run.Stderr), r.Error)
}
