package cli

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestNoFlagShowsTheErrorOfAGoLibrary(t *testing.T) {
	internals := regexp.MustCompile(`strconv|Parse[A-Z]|time: |parse error|invalid (syntax|argument)`)
	for _, cmd := range rootCommand().Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if kind := flag.Value.Type(); kind == "string" || kind == "stringArray" { // these take any text
				return
			}
			root := rootCommand()
			root.SetOut(io.Discard)
			root.SetArgs([]string{cmd.Name(), "--" + flag.Name + `=1"x`})
			err := root.Execute()
			if err == nil || internals.MatchString(err.Error()) || !strings.HasPrefix(err.Error(), "--"+flag.Name+" cannot be") {
				t.Errorf("%s --%s: got %v", cmd.Name(), flag.Name, err)
			}
		})
	}
}

func TestIntegerFlagsReadGoSpellingsAndDecimalOnes(t *testing.T) {
	for text, want := range map[string]string{
		"010": "8", "0_10": "8", "0o17": "15", "0x10": "16", "0x1e2": "482", "0b1": "1", "1_000": "1000", "0": "0",
		"1e6": "1000000", "2.5E3": "2500", "1,000": "1000", "12,345,678": "12345678",
	} {
		for _, name := range []string{"cases", "seed"} {
			check, _, _ := rootCommand().Find([]string{"check"})
			value := check.Flags().Lookup(name).Value
			if err := value.Set(text); err != nil || value.String() != want {
				t.Errorf("--%s %s: got %s, %v, want %s", name, text, value, err, want)
			}
		}
	}
}
