package cli

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/syntax/source"
)

// replayLine returns a shell command that runs cmd again on some files, which
// readSource has read. The text of one that cannot be read twice is in the command.
func replayLine(cmd *cobra.Command, files []string, flags ...string) string {
	pipe, words := "", []string{cmd.CommandPath()}
	for _, file := range files {
		text, piped := cmd.Context().Value(pipedFile(file)).(string)
		printf := shellLine("printf", `%s\n`, strings.TrimSuffix(text, "\n"))
		switch {
		case piped && isStandardInput(file):
			pipe, words = printf+" | ", append(words, "-")
		case piped: // only a shell that has process substitution can have made it
			words = append(words, "<("+printf+")")
		case strings.HasPrefix(file, "-"):
			words = append(words, shellLine("./"+file))
		default:
			words = append(words, shellLine(file))
		}
	}
	return strings.TrimSpace(pipe + strings.Join(words, " ") + " " + shellLine(flags...))
}

// givenFlags returns the words that give some flags again, for those of them that cmd was given.
func givenFlags(cmd *cobra.Command, names ...string) []string {
	var words []string
	for _, name := range names {
		flag := cmd.Flags().Lookup(name)
		value := flag.Value.String()
		if list, isList := flag.Value.(pflag.SliceValue); isList {
			value = strings.Join(list.GetSlice(), ",")
		}
		switch {
		case !flag.Changed:
		case flag.NoOptDefVal == "":
			words = append(words, "--"+name, value)
		case flag.NoOptDefVal == value:
			words = append(words, "--"+name)
		default:
			words = append(words, "--"+name+"="+value)
		}
	}
	return words
}

// listItem quotes text as one item of a flag that takes a list, which is read as CSV.
func listItem(text string) string {
	if strings.ContainsAny(text, `,"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// shellLine joins words into a command that a POSIX shell splits into the same words.
func shellLine(words ...string) string { return english.Join(words, " ", shellWord) }

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	var quoted strings.Builder
	for word != "" {
		_, size := utf8.DecodeRuneInString(word)
		switch char := word[:size]; {
		case char == "'":
			quoted.WriteString(`'\''`)
		case char != source.EscapeLines(char): // a report would spell it out, in a way that a shell does not read
			for _, b := range []byte(char) {
				fmt.Fprintf(&quoted, `'"$(printf '\%o')"'`, b)
			}
		default:
			quoted.WriteString(char)
		}
		word = word[size:]
	}
	return "'" + quoted.String() + "'"
}
