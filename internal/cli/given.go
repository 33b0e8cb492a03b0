package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// programFlags are --program and --state, which give a command its cases in place of generated ones.
type programFlags struct {
	program string
	state   []string
}

func (f *programFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.program, "program", "", "check only the program with this `text`")
	registerState(cmd, &f.state)
}

func registerState(cmd *cobra.Command, state *[]string) {
	cmd.Flags().StringSliceVar(state, "state", nil, "the starting `state` of a given program, such as x=1,y=2")
}

// cases returns the programs of --program and the files, and makes their language that of the flags.
func (f *programFlags) cases(cmd *cobra.Command, language *languageFlags, files []string) ([]reports.Counterexample, error) {
	var given []reports.Counterexample
	var langs []ast.Lang
	if cmd.Flags().Changed("program") {
		d, err := language.dialect()
		if err != nil {
			return nil, err
		}
		c, err := f.read(cmd, d.Lang, "--program", f.program, func() (gen.Case, error) {
			p, err := parser(cmd, d).Parse("--program", f.program)
			if err != nil {
				return gen.Case{}, err
			}
			return withState(gen.Case{Program: p}, f.state)
		})
		if err != nil {
			return nil, err
		}
		given, langs = append(given, c), append(langs, d.Lang)
	}
	for _, file := range files {
		text, err := readSource(cmd, file)
		if err != nil {
			return nil, err
		}
		lang, err := language.langOf(file)
		if err != nil {
			return nil, err
		}
		c, err := f.read(cmd, lang, file, text, func() (gen.Case, error) { return language.parse(cmd, file, text, f.state) })
		if err != nil {
			return nil, err
		}
		given, langs = append(given, c), append(langs, lang)
	}
	switch {
	case len(given) == 0 && len(f.state) > 0:
		return nil, errors.New("--state goes with a program that is given, as by --program")
	case len(slices.Compact(langs)) > 1:
		return nil, errors.New("the files are of different languages")
	case len(given) > 0:
		language.lang = langs[0].String()
	}
	return given, nil
}

// read describes the batch that a text holds, or else the case that parse makes of it.
func (f *programFlags) read(cmd *cobra.Command, lang ast.Lang, name, text string, parse func() (gen.Case, error)) (reports.Counterexample, error) {
	if !testcase.IsBatch(text) {
		c, err := parse()
		if err != nil {
			return reports.Counterexample{}, err
		}
		return describe(c), nil
	}
	if !cmd.Flags().Changed("exec") || len(f.state) > 0 {
		return reports.Counterexample{}, errBatch(name)
	}
	_, err := testcase.ReadBatch(lang, nil, name, text)
	return reports.Counterexample{Program: text}, err
}

func errBatch(name string) error {
	return fmt.Errorf("%s holds a batch of cases, which only check --exec takes, with no --state", source.Escape(name))
}

func describe(c gen.Case) reports.Counterexample {
	described := reports.Counterexample{Nodes: ast.Size(c.Program.Body)}
	testcase.Describe(c, &described)
	return described
}

// withState returns c with the variables of a --state flag set.
func withState(c gen.Case, flag []string) (gen.Case, error) {
	given, err := value.ParseState(strings.Join(flag, ","))
	if err != nil {
		return c, fmt.Errorf("--state: %w", err)
	}
	if lang := c.Program.Dialect.Lang; given.Len() > 0 && !lang.HasGlobals() {
		return c, errors.New("--state: a program of " + lang.String() + " declares all its variables, so it takes no starting state")
	}
	for name, v := range given.All() {
		c.State = c.State.With(name, v)
	}
	return c, nil
}
