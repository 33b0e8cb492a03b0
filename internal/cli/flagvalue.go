package cli

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// wholeNumber is the value of an integer flag. Besides Go's spellings, such
// as 1_000, 0x10 and the octal 010, it reads 1e6, 2.5e3 and 1,000.
type wholeNumber struct{ pflag.Value }

// decimal matches no spelling of Go's. A point needs an exponent, since 1.000 is a thousand to some readers.
var decimal = regexp.MustCompile(`^[-+]?([1-9]\d{0,2}(,\d{3})+|\d+(\.\d+)?[eE]\+?\d\d?)$`)

func (n wholeNumber) Set(text string) error {
	if decimal.MatchString(text) {
		number, _ := new(big.Rat).SetString(strings.ReplaceAll(text, ",", ""))
		text = number.RatString()
	}
	return n.Value.Set(text)
}

func readWholeNumbers(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if kind := flag.Value.Type(); kind == "int" || kind == "uint64" {
			flag.Value = wholeNumber{flag.Value}
		}
	})
}

// expectedOf says what a flag of each of pflag's types takes.
var expectedOf = map[string]string{
	"int":         "a whole number, such as 1000 or 1e6",
	"uint64":      "a whole number that is not negative, such as 7",
	"duration":    "a time with its unit, such as 500ms, 30s or 1h30m, of at most 2,500,000h",
	"bool":        "no value, or else true or false",
	"stringSlice": "a list with commas and no quotation marks",
}

// flagError puts an error of the flag parser in the user's terms.
func flagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag, cause := invalid.GetFlag(), invalid.Unwrap().Error()
		if errors.Is(err, strconv.ErrRange) {
			cause = "it is out of range"
		} else if expected, known := expectedOf[flag.Value.Type()]; known {
			cause = "it takes " + expected
		}
		return withHelp(cmd, fmt.Errorf("--%s cannot be %q: %s", flag.Name, invalid.GetValue(), cause))
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() != "" {
		word := "-" + unknown.GetSpecifiedShortnames()
		if name, _, _ := strings.Cut(word[1:], "="); cmd.Flags().Lookup(name) != nil {
			return fmt.Errorf("unknown flag %s: write -%s", word, word)
		}
		if _, missing := os.Stat(word); missing == nil {
			return fmt.Errorf("unknown flag %s: for the file of that name, write %s", word, shellWord("./"+word))
		}
		err = fmt.Errorf("unknown flag %s", word)
	}
	return withHelp(cmd, errors.Join(err, splitValue(cmd, len(os.Args), namesNoFile)))
}

func withHelp(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
}
