package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/checkpoint"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

type checkFlags struct {
	language   languageFlags
	budget     budgetFlags
	campaign   campaignFlags
	format     formatFlag
	exec       execFlags
	properties []string
	size, fuel int
	matrix     bool
	keepGoing  bool
	given      programFlags
	caseNumber int
}

func checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Test the built-in semantics, your implementation, or a rules file",
		Long: `Check generates programs, tests properties on them, and shrinks any counterexample.

With no flags, it tests the built-in semantics against each other, under every choice
that --set does not fix. A few claims are false on purpose, and must be refuted.
With --exec, it tests your implementation against the reference semantics.
Given program files, it checks only those programs.
Given a .rules file, it tests the claims in it; any other files are then their cases.`,
		Example: `  semprop check
  semprop check --lang imp --verbose
  semprop check --lang imp --property big-small --cases 1000000
  semprop check --lang proc --set scope=dynamic --time 1m
  semprop check --lang impe --matrix
  semprop check lambda.rules
  semprop check --time 8h --out night
  semprop check --exec 'python3 interpreter.py {}' --keep-going
  semprop check --exec 'node {}' --style javascript
  semprop check --exec ./optimise --optimiser`,
		Args: takesFiles(0, "files"),
		RunE: f.run,
	}
	f.language.register(cmd, "all; may be a list")
	f.budget.register(cmd, "for each property (default: a few thousand)")
	f.campaign.register(cmd)
	f.format.registerForChecks(cmd)
	f.exec.register(cmd)
	f.given.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.properties, "property", nil, "check only the properties of these `names`")
	flags.IntVar(&f.size, "size", 0, fmt.Sprintf("the mean size of programs, in `nodes` (default %d, and more in c0-l4 and script)", gen.DefaultSize))
	flags.IntVar(&f.fuel, "fuel", 0, fmt.Sprintf("allow each run `N` loop iterations and calls (default %d, five times that with --exec, or %d for a given program), "+
		"or N uses of the judgements and functions of a rules file (default %d, or %d)", campaign.CaseFuel, eval.DefaultFuel, derive.CaseFuel, derive.RunFuel))
	flags.BoolVar(&f.matrix, "matrix", false, "also find out which choices change the outcome of some program")
	flags.BoolVar(&f.keepGoing, "keep-going", false, "go on after a counterexample, and report each distinct fault")
	flags.IntVar(&f.caseNumber, "case", 0, "check only case `K` of the seed, counted from 1")
	return cmd
}

func (f *checkFlags) run(cmd *cobra.Command, files []string) error {
	settings, err := f.budget.settings(cmd)
	if err = errors.Join(err, inRange(cmd, "size", f.size, maxSize), inRange(cmd, "batch", f.exec.Batch, style.MaxBatch),
		inRange(cmd, "case", f.caseNumber, 1<<53), inRange(cmd, "fuel", f.fuel, 1<<53)); err != nil {
		return err
	}
	settings.KeepGoing, settings.Fuel = f.keepGoing, f.fuel
	f.format.replay = func(r *reports.Report, p reports.Property) string { return replayProperty(cmd, files, r.Seed, p) }
	if rules, others, err := f.language.rulesFiles(files); err != nil {
		return err
	} else if len(rules) > 0 {
		return f.checkRules(cmd, settings, rules, others)
	}
	if cmd.Flags().Changed("program") && f.exec.style != "" {
		// The program has no ending to tell its language, so the style does.
		_, d, err := f.language.styled(f.exec.style)
		if err != nil {
			return err
		}
		f.language.lang = d.Lang.String()
	}
	if settings.Only, err = f.given.cases(cmd, &f.language, files); err != nil {
		return err
	}
	kept, err := f.prepare(cmd, &settings, nil)
	if err != nil {
		return err
	}
	if kept != nil {
		defer kept.Close()
	}
	settings.Replay = func(checker campaign.Checker, c reports.Counterexample) string {
		words := f.replay(cmd, checker, c, settings.Seed)
		// A given program has more fuel, and with that a run that was cut short could go another way.
		cutShort := slices.ContainsFunc(c.Runs, func(r reports.Run) bool { return strings.Contains(r.Outcome, value.Unknown.String()) })
		if checker.About().Role == reports.Claim && (f.fuel > 0 || cutShort) {
			words = append(words, "--fuel", strconv.Itoa(cmp.Or(settings.Fuel, campaign.CaseFuel)))
		}
		return shellLine(words...)
	}
	if cmd.Flags().Changed("exec") {
		implementation, err := f.connect(cmd)
		if err != nil {
			return err
		}
		defer implementation.Close()
		defer func() {
			if warning := implementation.Warning(); warning != "" {
				fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning) // its parts have been escaped
			}
		}()
		return runCampaign(cmd, &f.format, kept, settings, implementation.Checker(f.size))
	}
	checkers, err := f.checkers(cmd, settings.WhereTheyApply)
	if err != nil {
		return err
	}
	return runCampaign(cmd, &f.format, kept, settings, checkers...)
}

// prepare completes the settings once their given cases are known. It returns the campaign's folder, or nil.
func (f *checkFlags) prepare(cmd *cobra.Command, settings *campaign.Settings, rules []ruleclaims.Source) (*checkpoint.Folder, error) {
	switch {
	case len(settings.Only) > 0:
		if f.caseNumber > 0 {
			warn(cmd, "--case picks a generated case, so it is ignored with a given program")
		}
		settings.Fuel = cmp.Or(f.fuel, eval.DefaultFuel)
	case f.caseNumber > 0 && !cmd.Flags().Changed("seed"):
		return nil, errors.New("--case needs the --seed of the run that the case is from")
	case f.caseNumber > 0:
		settings.First, settings.Cases = f.caseNumber-1, 1
	}
	settings.WhereTheyApply = len(settings.Only) > 0 && len(f.properties) == 0
	// The folder is opened first, so that an implementation too broken to start does not leave it passing.
	return f.campaign.apply(cmd, settings, f.exec, rules)
}

var errConformanceNeedsExec = errors.New("the property conformance checks your implementation: give its command with --exec")

// checkers returns those of the semantics. With forGiven, it keeps only the claims that can check a given program.
func (f *checkFlags) checkers(cmd *cobra.Command, forGiven bool) ([]campaign.Checker, error) {
	if slices.Contains(f.properties, external.Property) {
		return nil, errConformanceNeedsExec
	}
	setups, err := f.setups()
	if err = cmp.Or(onlyWithExec(cmd, "style", "timeout", "long-lived", "batch", "optimiser", "optimizer"), err); err != nil {
		return nil, err
	}
	checkers, err := claims.Select(setups, f.properties)
	if forGiven {
		checkers = slices.DeleteFunc(checkers, func(c campaign.Checker) bool { return c.About().Role != reports.Claim || !c.Replayable() })
	}
	for _, s := range setups {
		if f.matrix {
			checkers = append(checkers, equiv.Matrix(s.Dialects[0])...)
		}
	}
	return checkers, err
}

// setups returns one for each language asked for. Without --lang, it leaves out those that lack a choice that is set.
func (f *checkFlags) setups() ([]claims.Setup, error) {
	langs := ast.Langs()
	if f.language.lang != "" {
		langs = nil
		for name := range strings.SplitSeq(f.language.lang, ",") {
			lang, err := ast.ParseLang(strings.TrimSpace(name))
			if err != nil {
				return nil, err
			}
			if !slices.Contains(langs, lang) {
				langs = append(langs, lang)
			}
		}
	}
	var setups []claims.Setup
	for _, lang := range langs {
		if _, err := f.language.apply(lang.Dialect()); err != nil && f.language.lang != "" {
			return nil, err
		} else if err != nil {
			continue
		}
		s, err := claims.NewSetup(lang, f.language.set...)
		if err != nil {
			return nil, err
		}
		s.Size = f.size
		setups = append(setups, s.Where(func(d ast.Dialect) bool { return d.Untyped || !f.language.untyped }))
	}
	if len(setups) == 0 {
		// proc has every choice, so its complaint lists them all.
		_, err := f.language.apply(ast.ProcLang.Dialect())
		return nil, err
	}
	return setups, nil
}

// replay returns the words of a command that checks a counterexample again.
func (f *checkFlags) replay(cmd *cobra.Command, checker campaign.Checker, c reports.Counterexample, seed uint64) []string {
	info := checker.About()
	if a, b, _ := strings.Cut(info.Name, " vs "); info.Role == reports.Question {
		return replayDistinction(info.Lang, a, b, c)
	}
	command, flags := []string{"semprop", "check", "--lang", info.Lang}, []string{"--property", info.Name}
	switch {
	case !checker.Replayable():
		return slices.Concat(command, flags, givenFlags(cmd, "set", "untyped", "size"),
			[]string{"--seed", strconv.FormatUint(seed, 10), "--case", strconv.Itoa(c.FoundAfter)})
	case info.Name == external.Property:
		flags = givenFlags(cmd, "exec", "style", "long-lived", "batch", "optimiser", "optimizer", "timeout")
		// A choice that undoes one of the style's is not among the counterexample's own.
		c.Set = slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Set, f.language.set))))
	}
	return slices.Concat(command, flags, testcase.Flags(c), []string{"--program", c.Program})
}

// replayProperty returns a command that checks the cases of p again, and no other property.
func replayProperty(cmd *cobra.Command, files []string, seed uint64, p reports.Property) string {
	flags := givenFlags(cmd, "lang")
	if _, err := ast.ParseLang(p.Lang); err == nil {
		flags = []string{"--lang", p.Lang}
	}
	flags = append(flags, "--property", listItem(p.Name), "--seed", strconv.FormatUint(seed, 10))
	if cmd.Flags().Changed("time") && !cmd.Flags().Changed("shard") {
		flags = append(flags, "--cases", strconv.Itoa(p.Cases))
	} else {
		flags = append(flags, givenFlags(cmd, "cases", "time", "shard")...)
	}
	return replayLine(cmd, files, append(flags, givenFlags(cmd, "set", "untyped", "size", "fuel", "case", "state", "program")...)...)
}
