package process

import (
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/value"
)

// A printedNumber is a word that a script's print may have made, rightly or wrongly.
var printedNumber = regexp.MustCompile(`^(?:[-−~]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?n?|[-+]?(?i:nan|inf|infinity)|undefined|<?nil>?|null|None|(?i:true|false))$`)

// readOutput returns the integers on those lines that have nothing but values. It stops at a value that is no integer, and returns that too.
func (r Reading) readOutput(text string) (output value.Output, other string) {
	output = value.Output{}
	for line := range strings.Lines(text) {
		words := strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' || r == ',' })
		if r.Value != "" {
			words = nil
			for _, match := range compiled(patternOf(strings.TrimSpace(r.Value), integer.String())).FindAllStringSubmatch(line, -1) {
				words = append(words, match[1])
			}
		}
		if slices.ContainsFunc(words, func(word string) bool { return !printedNumber.MatchString(word) }) {
			continue
		}
		for _, word := range words {
			whole, fraction, _ := strings.Cut(strings.NewReplacer("−", "-", "~", "-", "n", "").Replace(word), ".")
			n, isInteger := value.ParseInt(whole) // which takes -0 for 0
			if !isInteger || strings.Trim(fraction, "0") != "" {
				return output, word
			}
			output = append(output, n)
		}
	}
	return output, ""
}

// judgeOutput judges a run of a script that neither hung nor died.
func judgeOutput(reading Reading, want Expected, r Result, failed bool) Judgement {
	printed, saysError := printedBy(r)
	output, other := reading.readOutput(printed)
	expected := want.Allowed[0]
	if failed || saysError {
		return reading.throws.judge(expected, r, output, other)
	}
	j := Judgement{Outcome: value.Outcome{Output: output}, Other: other}
	switch isRight := other == "" && output.Equal(expected.Output); {
	case expected.Kind == value.Error && isRight && reading.Status == StatusIgnored && len(reading.Error) == 0:
		j.Unsure = true
	case expected.Kind == value.Error:
		j.Fault = MissingError
	case isRight:
	case len(output) == 0 && other == "" && strings.TrimSpace(r.Stdout) != "":
		j.Fault, j.Outcome = Unreadable, nothing
	default:
		j.Fault = WrongOutput
	}
	return j
}
