package tester

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/semprop/semprop/value"
)

// FormatChoices writes choices as "1,0,5", with "1:40" for forty ones.
func FormatChoices(choices []value.Int) string {
	var parts []string
	for len(choices) > 0 {
		n := 1
		for n < len(choices) && choices[n].Equal(choices[0]) {
			n++
		}
		part := choices[0].String()
		if n < 4 {
			n = 1
		} else {
			part += ":" + strconv.Itoa(n)
		}
		parts, choices = append(parts, part), choices[n:]
	}
	return strings.Join(parts, ",")
}

const maxChoices = 1 << 24

// ParseChoices reads what FormatChoices writes.
func ParseChoices(text string) ([]value.Int, error) {
	var choices []value.Int
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		digits, times, repeats := strings.Cut(part, ":")
		if !repeats {
			times = "1"
		}
		n, isInteger := value.ParseInt(digits)
		count, err := strconv.Atoi(times)
		if !isInteger || err != nil || count < 1 {
			return nil, fmt.Errorf("%q is not an integer, or one with a count such as 1:40", part)
		} else if count > maxChoices-len(choices) {
			return nil, fmt.Errorf("there are more than %d choices", maxChoices)
		}
		for range count {
			choices = append(choices, n)
		}
	}
	return choices, nil
}
