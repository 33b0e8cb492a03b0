package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/hoare"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/hoare/prover"
	"github.com/semprop/semprop/internal/hoare/tester"
	"github.com/semprop/semprop/reports"
)

type hoareFlags struct {
	proofFlags
	language languageFlags
	format   formatFlag
	state    []string
	choices  string
}

func hoareCommand() *cobra.Command {
	var f hoareFlags
	cmd := &cobra.Command{
		Use:   "hoare FILE",
		Short: "Test or prove a Hoare triple",
		Long: `Hoare runs a triple { P } program { Q } from many states that meet P, and checks Q and
the invariants and assertions on the way. With --prove it asks an SMT solver for a proof,
and infers the invariants and variants that are missing.

A file ending in .c is one main with assume, assert and unknown(), as in invariant benchmarks.`,
		Example: `  semprop hoare divide.imp
  semprop hoare factorial.imp --total --prove --outline
  semprop hoare benchmark.c --prove --solver cvc5`,
		Args: takes(1, "one file"),
		RunE: f.run,
	}
	f.language.register(cmd, "imp")
	f.format.registerForReports(cmd)
	f.register(cmd)
	registerSeed(cmd, &f.options.Seed)
	flags := cmd.Flags()
	flags.Lookup("lang").Hidden, flags.Lookup("untyped").Hidden = true, true // triples are about imp alone
	flags.BoolVar(&f.options.Total, "total", false, "also require runs to end, and variants to decrease")
	flags.BoolVar(&f.options.Outline, "outline", false, "with --prove, print the proof as a decorated program")
	flags.IntVar(&f.options.Cases, "cases", prover.DefaultCases, "try `N` inputs")
	flags.IntVar(&f.options.Fuel, "fuel", prover.DefaultFuel, "allow a run at most `N` loop iterations and calls")
	flags.StringArrayVar(&f.state, "state", nil, "run once, from this `state`, such as x=1,a=[2,3]")
	flags.StringVar(&f.choices, "choices", "", "run once, with these `values` for unknown(), such as 1:40,0")
	return cmd
}

func (f *hoareFlags) run(cmd *cobra.Command, files []string) error {
	if err := errors.Join(f.check(cmd), inRange(cmd, "cases", f.options.Cases, 1<<40), inRange(cmd, "fuel", f.options.Fuel, math.MaxInt64/8)); err != nil {
		return err
	}
	triple, text, err := f.load(cmd, files[0])
	if err != nil {
		return err
	}
	f.options.Seed = chosenSeed(cmd, f.options.Seed)
	ctx, stop := interruptible(cmd)
	defer stop()
	report, err := f.decide(ctx, cmd, triple)
	if err != nil {
		return err
	}
	for i := range report.Properties[0].Counterexamples {
		c := &report.Properties[0].Counterexamples[i]
		c.Replay = replayLine(cmd, files, f.replayFlags(cmd, *c, report.Choices)...)
	}
	report.Source = text
	return f.format.show(cmd, report)
}

func (f *hoareFlags) load(cmd *cobra.Command, file string) (*ast.Triple, string, error) {
	d, err := f.language.dialect()
	if err != nil {
		return nil, "", err
	}
	if lang, known := ast.LangOfFile(file); known && f.language.lang == "" {
		d.Lang = lang
	}
	if !feature.HoareTriples.In(d.Lang) {
		return nil, "", fmt.Errorf("%s: a triple is about a program of imp, or is a .c benchmark, but this is %s", file, d.Lang)
	}
	text, err := readSource(cmd, file)
	if err != nil {
		return nil, "", err
	}
	triple, err := parser(cmd, d).ParseTriple(file, text)
	return triple, text, err
}

func (f *hoareFlags) decide(ctx context.Context, cmd *cobra.Command, t *ast.Triple) (*reports.Report, error) {
	switch once := cmd.Flags().Changed("state") || cmd.Flags().Changed("choices"); {
	case once && f.prove:
		return nil, errors.New("--prove is about every run, so it cannot go with --state or --choices")
	case f.prove:
		return hoare.Prove(ctx, t, hoare.Options(f.options))
	case !once:
		return hoare.Test(ctx, t, hoare.Options(f.options))
	}
	state, err := tester.ParseState(t, strings.Join(f.state, ","))
	if err != nil {
		return nil, fmt.Errorf("--state: %w", err)
	}
	choices, err := tester.ParseChoices(f.choices)
	if err != nil {
		return nil, fmt.Errorf("--choices: %w", err)
	}
	return prover.Replay(ctx, t, tester.Input{State: state, Choices: choices}, f.options), nil
}

func (f *hoareFlags) replayFlags(cmd *cobra.Command, c reports.Counterexample, choices string) (words []string) {
	if f.options.Total {
		words = append(words, "--total")
	}
	if cmd.Flags().Changed("fuel") {
		words = append(words, "--fuel", fmt.Sprint(f.options.Fuel))
	}
	if words = append(words, testcase.Flags(c)...); choices != "" {
		words = append(words, "--choices="+choices)
	}
	return words
}
