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
			if flag.Value.Type() == "string" {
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
