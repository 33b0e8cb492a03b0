package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/reports"
)

type distinguishFlags struct {
	language languageFlags
	budget   budgetFlags
	format   formatFlag
	given    programFlags
	size     int
}

func distinguishCommand() *cobra.Command {
	var f distinguishFlags
	cmd := &cobra.Command{
		Use:   "distinguish NAME=A NAME=B",
		Short: "Find the smallest program for which a semantic choice matters",
		Long: `Distinguish runs programs under two settings, the smallest first and then random
ones, until the outcomes differ. Each setting may be a list, such as scope=static,call=name.`,
		Example: `  semprop distinguish division=truncate division=floor
  semprop distinguish --lang impe order=left order=right
  semprop distinguish --lang proc scope=static scope=dynamic`,
		Args: takes(2, "two settings"),
		RunE: f.run,
	}
	f.language.register(cmd, "imp")
	f.budget.register(cmd, "(default 100000)")
	f.format.registerForReports(cmd)
	cmd.Flags().IntVar(&f.size, "size", 0, fmt.Sprintf("the mean size of random programs, in `nodes` (default %d)", gen.DefaultSize))
	f.given.register(cmd)
	return cmd
}

func (f *distinguishFlags) run(cmd *cobra.Command, args []string) error {
	settings, err := f.budget.settings(cmd)
	if err = errors.Join(err, inRange(cmd, "size", f.size, maxSize)); err != nil {
		return err
	}
	base, err := f.language.dialect()
	if err != nil {
		return err
	}
	a, b := strings.Split(args[0], ","), strings.Split(args[1], ",")
	property, err := equiv.Choices(base, a, b, f.size)
	if err != nil {
		return err
	}
	first, _ := base.Set(a...)
	if second, _ := base.Set(b...); first == second {
		return fmt.Errorf("%s and %s are the same setting", args[0], args[1])
	}
	if len(f.given.state) > 0 && !cmd.Flags().Changed("program") {
		warn(cmd, "--state is ignored without --program")
		f.given.state = nil
	}
	f.language.set = append(f.language.set, a...)
	if settings.Only, err = f.given.cases(cmd, &f.language, nil); err != nil {
		return err
	}
	settings.Replay = func(_ campaign.Checker, c reports.Counterexample) string {
		return shellLine(replayDistinction(property.Lang, args[0], args[1], c)...)
	}
	return runCampaign(cmd, &f.format, nil, settings, property)
}

func replayDistinction(lang, a, b string, c reports.Counterexample) []string {
	words := append([]string{"semprop", "distinguish", "--lang", lang, a, b}, testcase.Flags(c)...)
	return append(words, "--program", c.Program)
}
