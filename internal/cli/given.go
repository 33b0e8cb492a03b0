package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/testcase"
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
	var given []gen.Case
	if cmd.Flags().Changed("program") {
		d, err := language.dialect()
		if err != nil {
			return nil, err
		}
		p, err := parser(cmd, d).Parse("--program", f.program)
		if err != nil {
			return nil, err
		}
		c, err := withState(gen.Case{Program: p}, f.state)
		if err != nil {
			return nil, err
		}
		given = append(given, c)
	}
	for _, file := range files {
		c, err := language.load(cmd, file, f.state)
		if err != nil {
			return nil, err
		}
		given = append(given, c)
	}
	if len(given) == 0 && len(f.state) > 0 {
		return nil, errors.New("--state goes with a program that is given, as by --program")
	}
	described := make([]reports.Counterexample, len(given))
	for i, c := range given {
		if c.Program.Dialect.Lang != given[0].Program.Dialect.Lang {
			return nil, errors.New("the files are of different languages")
		}
		language.lang, described[i] = c.Program.Dialect.Lang.String(), describe(c)
	}
	return described, nil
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
