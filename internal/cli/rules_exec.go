package cli

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/reports"
)

// connectTo starts an implementation of a rules file.
func (f *execFlags) connectTo(ctx context.Context, rules *ruleclaims.File) (*ruleclaims.Conformance, error) {
	invocation, err := f.invocation()
	if err != nil {
		return nil, err
	}
	return rules.Connect(ctx, invocation)
}

// connectToRules starts the implementation that check is to test, once any given programs are known to suit it.
func (f *checkFlags) connectToRules(cmd *cobra.Command, files []*ruleclaims.File, given []givenText) (*ruleclaims.Conformance, error) {
	if err := f.suitExec(len(files) > 1); err != nil {
		return nil, err
	}
	for _, g := range given {
		if _, err := files[0].ReadGiven(g.name, g.text, f.fuel); err != nil {
			return nil, err
		}
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	c, err := f.exec.connectTo(ctx, files[0])
	return c, orInterrupted(ctx, cmd, err)
}

// shrinkByRules is shrink for a program of a rules file.
func (f *shrinkFlags) shrinkByRules(cmd *cobra.Command, file string) error {
	rules, err := loadRules(cmd, f.language.lang)
	if err != nil {
		return err
	}
	text, err := readSource(cmd, file)
	if err != nil {
		return err
	}
	start, err := rules.ReadGiven(file, text, 0)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	var least *reports.Counterexample
	if cmd.Flags().Changed("exec") {
		least, err = f.againstRules(ctx, rules, file, start)
	} else {
		name := filepath.Base(file)
		if file == "-" {
			name = "program" + testcase.ProgramEnding
		}
		least, err = f.whileTestHolds(ctx, cmd, file, name, rules.Text(start.Term), func(interesting func(string) bool) reports.Counterexample {
			return rules.ShrinkWhile(start, f.maxRuns, interesting)
		})
	}
	if err != nil {
		return orInterrupted(ctx, cmd, err)
	}
	return f.print(cmd, start.Size(), least, least.Program+"\n")
}

func (f *shrinkFlags) againstRules(ctx context.Context, rules *ruleclaims.File, file string, start ruleclaims.Given) (*reports.Counterexample, error) {
	c, err := f.exec.connectTo(ctx, rules)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	least, err := c.Shrink(ctx, start, f.maxRuns)
	if least != nil {
		return least, nil
	}
	return nil, cmp.Or(errors.Join(err, ctx.Err()), errNothingToShrink(file))
}
