package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
)

// takes checks the number of a command's arguments, and says what they are if it is wrong.
func takes(count int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == count {
			return nil
		}
		return cmp.Or(splitValue(cmd, len(args)-count, namesNoProgram),
			withHelp(cmd, fmt.Errorf("%s takes %s, but was given %d", cmd.Name(), what, len(args))))
	}
}

// takesFiles is takes for a command with any number of files, from least up.
func takesFiles(least int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least {
			return takes(least, what)(cmd, args)
		}
		split := splitValue(cmd, len(args), namesNoProgram)
		if split == nil || slices.ContainsFunc(args, namesNoFile) {
			return split
		}
		// The stray words are files that exist, and with --lang those may be programs after all.
		warn(cmd, split.Error())
		return nil
	}
}

func namesNoProgram(word string) bool {
	_, known := ast.LangOfFile(word)
	return !known && !isStandardInput(word) && !campaign.IsRules(word) && filepath.Ext(word) != testcase.ClaimEnding
}

func namesNoFile(word string) bool {
	_, err := os.Stat(word)
	return err != nil && namesNoProgram(word)
}

// splitValue looks in the command line for a flag's value that the shell split
// into words, as in "--state x=1 y=2". At most surplus words are left over, and
// the last of them is stray. The error says what to write instead.
func splitValue(cmd *cobra.Command, surplus int, stray func(string) bool) error {
	flagOf := func(word string) *pflag.Flag {
		name, _, _ := strings.Cut(word, "=")
		if !strings.HasPrefix(name, "--") {
			return nil
		}
		return cmd.Flags().Lookup(name[2:])
	}
	for i, word := range os.Args {
		flag, rest := flagOf(word), os.Args[i+1:]
		if flag == nil {
			continue
		}
		_, value, attached := strings.Cut(word, "=")
		if !attached && flag.NoOptDefVal == "" && len(rest) > 0 {
			value, rest = rest[0], rest[1:]
		}
		if next := slices.IndexFunc(rest, func(word string) bool { return word == "--" || flagOf(word) != nil }); next >= 0 {
			rest = rest[:next]
		}
		rest = rest[:max(0, min(len(rest), surplus))]
		for len(rest) > 0 && !stray(rest[len(rest)-1]) {
			rest = rest[:len(rest)-1]
		}
		if len(rest) == 0 {
			continue
		}
		if whole := rejoin(flag, value, rest); whole != "" {
			return fmt.Errorf("--%s takes one word, so %q is not part of it: if it should be, write %s", flag.Name, rest[0], whole)
		}
	}
	return nil
}

// rejoin returns a flag with more words in its value, or "" if they do not look like a part of it.
func rejoin(flag *pflag.Flag, value string, more []string) string {
	name, words := "--"+flag.Name, append([]string{value}, more...)
	_, notLang := ast.ParseLang(more[0])
	switch {
	case slices.Contains([]string{"exec", "test", "program", "query", "context", "assume"}, flag.Name) && !strings.Contains(value, " "):
		return shellLine(name, strings.Join(words, " "))
	case !namesNoFile(more[0]) || strings.HasPrefix(more[0], "-") && flag.Name != "choices":
		return ""
	case flag.NoOptDefVal != "" && value == "" && slices.Contains([]string{"true", "false", "text", "json"}, more[0]):
		return name + "=" + more[0]
	case flag.Value.Type() == "stringSlice", flag.Name == "state", flag.Name == "choices", flag.Name == "lang" && notLang == nil:
		list := strings.FieldsFunc(strings.Join(words, ","), func(r rune) bool { return r == ',' })
		return shellLine(name, strings.ReplaceAll(strings.Join(list, ","), ",=,", "="))
	}
	return ""
}
