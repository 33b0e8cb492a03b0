package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/course"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// languageFlags are --lang, --set and --untyped.
type languageFlags struct {
	lang    string
	set     []string
	untyped bool
}

func (f *languageFlags) register(cmd *cobra.Command, byDefault string) {
	var names, settings []string
	for _, l := range ast.Langs() {
		names = append(names, l.String())
		for _, choice := range l.Choices() {
			for _, v := range choice.Values {
				if setting := choice.Name + "=" + v; !slices.Contains(settings, setting) {
					settings = append(settings, setting)
				}
			}
		}
	}
	choices := strings.Join(names, ", ")
	if slices.Contains(rulesCommands, cmd.Name()) {
		choices += ", or a .rules file"
	}
	cmd.Flags().StringVar(&f.lang, "lang", "", "the `language`: "+choices+" (default: "+byDefault+")")
	cmd.Flags().StringSliceVar(&f.set, "set", nil, "a semantic `choice` such as division=floor; may repeat")
	cmd.Flags().BoolVar(&f.untyped, "untyped", false, "ml: skip type inference")
	completeWith(cmd, "lang", names...)
	completeWith(cmd, "set", settings...)
}

func completeWith(cmd *cobra.Command, flag string, words ...string) {
	// This fails only for a flag that does not exist, which the tests of completion would show.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// dialect returns the dialect that the flags give to a command that reads no file: imp, by default.
func (f *languageFlags) dialect() (ast.Dialect, error) {
	_, d, err := f.styled("")
	return d, err
}

func (f *languageFlags) apply(d ast.Dialect) (ast.Dialect, error) {
	if f.untyped && !feature.InferredTypes.In(d.Lang) {
		return d, fmt.Errorf("--untyped is for ml, not %s", d.Lang)
	}
	d.Untyped = d.Untyped || f.untyped
	return d.Set(f.set...)
}

func (f *languageFlags) langOf(path string) (ast.Lang, error) {
	if campaign.IsRules(path) {
		return 0, fmt.Errorf("%s is a language, not a program: give it as --lang %[1]s", path)
	}
	if f.lang != "" {
		return ast.ParseLang(f.lang)
	}
	if lang, known := ast.LangOfFile(path); known || path == "-" {
		return lang, nil
	}
	endings := english.Join(ast.Langs(), " ", ast.Lang.Ending)
	return 0, fmt.Errorf("%s: cannot tell the language: give --lang, or end the name with one of %s", path, endings)
}

// header returns the dialect and the starting state of the text of a file.
// A saved case brings its own choices and state; the flags go on top of those.
func (f *languageFlags) header(path, text string) (ast.Dialect, value.State, error) {
	lang, err := f.langOf(path)
	if err != nil {
		return ast.Dialect{}, value.State{}, err
	}
	d, start, err := testcase.Header(lang, path, text)
	if err == nil {
		d, err = f.apply(d)
	}
	return d, start, err
}

// load reads the program in a file, or in standard input if the path is "-", and sets the variables of a --state flag.
func (f *languageFlags) load(cmd *cobra.Command, path string, state []string) (gen.Case, error) {
	text, err := readSource(cmd, path)
	if err != nil {
		return gen.Case{}, err
	}
	return f.parse(cmd, path, text, state)
}

// parse is load for a text that has been read.
func (f *languageFlags) parse(cmd *cobra.Command, path, text string, state []string) (gen.Case, error) {
	if testcase.IsBatch(text) {
		return gen.Case{}, errBatch(path)
	}
	d, start, err := f.header(path, text)
	if err != nil {
		return gen.Case{}, err
	}
	p, err := parser(cmd, d).Parse(path, text)
	if refusal, refused := errors.AsType[*syntax.Error](err); refused && course.NeedsLibrary(d, text) {
		err = fmt.Errorf("%s:%s: %w", source.Escape(path), refusal.Pos.Place(), course.ErrLibrary)
	}
	if err != nil {
		return gen.Case{}, err
	}
	return withState(gen.Case{Program: p, State: start}, state)
}

func parser(cmd *cobra.Command, d ast.Dialect) syntax.Parser {
	return syntax.Parser{Dialect: d, Warn: func(warning *syntax.Error) {
		shown := *warning
		shown.Cause = "warning: " + shown.Cause
		fmt.Fprintln(cmd.ErrOrStderr(), &shown)
	}}
}

// pipedFile is the key, in a command's context, of the text of a file that can be read only once.
type pipedFile string

func isStandardInput(path string) bool { return path == "-" || path == "/dev/stdin" }

// readSource returns the text of a file, and keeps it for replayLine if it came through a pipe.
func readSource(cmd *cobra.Command, path string) (text string, err error) {
	if info, err := os.Stat(path); cmd.Context().Value(pipedFile(path)) != nil && (err != nil || !info.Mode().IsRegular()) {
		return "", fmt.Errorf("%s is given twice, but can be read only once", path)
	}
	if path == "-" {
		var data []byte
		if data, err = io.ReadAll(io.LimitReader(cmd.InOrStdin(), source.MaxBytes+1)); err == nil {
			text, err = source.Decode(data)
		}
	} else {
		text, err = source.ReadFile(path)
	}
	if isStandardInput(path) || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/") {
		cmd.SetContext(context.WithValue(cmd.Context(), pipedFile(path), text))
	}
	return text, err
}
