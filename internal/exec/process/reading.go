package process

import (
	"fmt"
	"slices"
	"strings"
)

// Reading says how an implementation shows results and errors. It is the [output] table
// of a style. The zero Reading reads the usual forms. Every text but Status is a template.
type Reading struct {
	// Binding shows one variable of the final state. With no $name, values come in the order of Expected.Shown.
	Binding string `toml:"binding,omitempty"`
	// Value shows the result of a program that has one and no state.
	Value string `toml:"value,omitempty"`
	// Error has texts that show a run-time error, on either stream and whatever the exit status.
	Error []string `toml:"error,omitempty"`
	// Ignore has texts that mark a line as no part of the answer.
	Ignore []string `toml:"ignore,omitempty"`
	Status Status   `toml:"status,omitempty"`
	// These are the implementation's own words for values.
	True     string `toml:"true,omitempty"`
	False    string `toml:"false,omitempty"`
	Unit     string `toml:"unit,omitempty"`
	Nil      string `toml:"nil,omitempty"`
	Function string `toml:"function,omitempty"`

	throws throws
}

// ReadingKeys lists the keys of the [output] table, for a message.
const ReadingKeys = "binding, value, error, ignore, status, true, false, unit, nil and function"

// Status is what an exit status means. The empty Status is StatusIsError.
type Status string

// The meanings.
const (
	// StatusIsError is that any status but 0 is a run-time error.
	StatusIsError Status = "error"
	// StatusIsResult is that it is the low 8 bits of the value, or of the sum of the variables shown.
	StatusIsResult Status = "result"
	// StatusIgnored is that it means nothing.
	StatusIgnored Status = "ignored"
)

// Validate returns the first fault in r, with its key in the [output] table.
func (r Reading) Validate() (key string, err error) {
	switch {
	case !slices.Contains([]Status{"", StatusIsError, StatusIsResult, StatusIgnored}, r.Status):
		return "status", fmt.Errorf("status cannot be %q: it is %s, %s or %s", r.Status, StatusIsError, StatusIsResult, StatusIgnored)
	case r.Status == StatusIsResult && r.Binding+r.Value != "":
		return "status", fmt.Errorf("a result that is in the exit status is not read from the output: remove binding and value")
	}
	given := func(text string) []string {
		return slices.DeleteFunc([]string{text}, func(s string) bool { return s == "" })
	}
	for _, entry := range []struct {
		key       string
		templates []string
		holes     []string
	}{
		{"binding", given(r.Binding), []string{nameHole, valueHole, anyHole}},
		{"value", given(r.Value), []string{valueHole, anyHole}},
		{"error", r.Error, []string{anyHole}},
		{"ignore", r.Ignore, []string{anyHole}},
		{"true", given(r.True), nil},
		{"false", given(r.False), nil},
		{"unit", given(r.Unit), nil},
		{"nil", given(r.Nil), nil},
		{"function", given(r.Function), []string{anyHole}},
	} {
		for _, template := range entry.templates {
			if err := checkTemplate(template, entry.holes); err != nil {
				return entry.key, fmt.Errorf("%s %w", entry.key, err)
			}
		}
	}
	if r.True != "" && r.True == r.False {
		return "false", fmt.Errorf("true and false are both %q", r.True)
	}
	return "", nil
}

// isInOrder reports whether a state is printed as values with no names.
func (r Reading) isInOrder() bool {
	return r.Binding != "" && !slices.ContainsFunc(templateToken.FindAllString(r.Binding, -1), func(token string) bool { return holeOf(token) == nameHole })
}

// showsError reports whether a run printed one of the texts of Error.
func (r Reading) showsError(run Result) bool {
	// What a long-lived process writes on standard error may arrive with another program's answer.
	return containsAny(run.Stdout, r.Error) || !run.IsLine && containsAny(run.Stderr, r.Error)
}

// relevant returns output without the lines to ignore.
func (r Reading) relevant(output string) string {
	if len(r.Ignore) == 0 {
		return output
	}
	lines := strings.SplitAfter(output, "\n")
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return containsAny(line, r.Ignore) }), "")
}
