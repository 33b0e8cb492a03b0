// Package probe works out a style that fits an implementation, from what it does with small programs.
package probe

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/generic"
	"github.com/semprop/semprop/internal/render/english"
)

// Options say what to probe.
type Options struct {
	// Run gives the implementation a text, in a file with some ending. It fails only if that cannot be done at all.
	Run func(ctx context.Context, ending, text string, limit time.Duration) (process.Result, error)
	// Langs are tried in order, until the implementation runs the simplest program of one.
	Langs []ast.Lang
	// Base, if not empty, is the name or the file of a style to start from.
	Base    string
	Timeout time.Duration
	Jobs    int
}

// Result is what probing found.
type Result struct {
	// Style is the text of a style file.
	Style string
	Lang  ast.Lang
	Runs  int
}

// A prober holds what is known so far of one implementation, as one language.
type prober struct {
	*implementation
	lang    ast.Lang
	details []style.Detail
	draft   draft
	// styles has the style of each draft that has been tried, by its text.
	styles sync.Map
	// layouts are those that the programs so far cannot tell apart, the likeliest first.
	layouts []layout
	// comparison is one that the implementation has, for samples that need a truth value.
	comparison comparison
	// elseIsFaulty keeps else out of the samples that are about something else.
	elseIsFaulty bool
	// usual has the lines of a run that went well, whatever they seem to say.
	usual []string
	// mayIgnoreStatus says that no program has been seen to exit with status 0, or with its result.
	mayIgnoreStatus bool
	// refusesSafely says that a syntax error does not end in a fault of memory, so that such a fault is no refusal.
	refusesSafely bool
}

// Run probes an implementation.
func Run(ctx context.Context, o Options) (Result, error) {
	base, err := startFrom(o.Base)
	if err != nil {
		return Result{}, err
	}
	impl := start(ctx, o)
	defer impl.stop(nil)
	var failure error
	for _, lang := range o.Langs {
		p := &prober{implementation: impl, lang: lang, details: style.Details(lang), comparison: comparisons[0]}
		p.draft = base.with(words("languages", lang.String()).because("it runs the simplest program of %s", lang))
		if err := generic.Either(p.isOfScript(), p.findScriptBase, p.findFrame)(); err != nil {
			if failure == nil {
				failure = err
			}
			continue
		}
		for _, stage := range p.stages() {
			stage()
		}
		return Result{p.tidied(p.draft).String(), lang, impl.runs()}, context.Cause(impl.ctx)
	}
	if err := context.Cause(impl.ctx); err != nil {
		return Result{}, err
	}
	return Result{}, errors.Join(failure, fmt.Errorf("%d other ways to write the simplest program of %s did no better. "+
		"Say how yours is written in a style file, with its spellings of program, assign and print, and give that with --style",
		impl.runs()-1, english.Join(o.Langs, " or ", ast.Lang.String)))
}

// stages returns the steps after the first. Each may use in its samples what those before it found.
func (p *prober) stages() []func() {
	stage := func(questions func() []question) func() { return func() { p.askAll(questions()) } }
	if p.isOfScript() {
		return []func(){stage(p.scriptBasics), stage(p.scriptConstructs), p.findScriptChoices}
	}
	grammar := [...][]func(){
		feature.While: {stage(p.additions), p.findBranches, stage(p.bodies), p.findLoops},
		feature.C:     {p.findConditional, stage(p.cTypes)},
		feature.ML:    {p.findConditional, stage(p.functions), stage(p.definitions)},
	}[feature.FamilyOf(p.lang)]
	constructs := [...][]func(){
		feature.While: {stage(p.statements), stage(p.declarations), stage(p.blocks), stage(p.scopes)},
		feature.C:     {stage(p.cConstructs), stage(p.cDetails)},
		feature.ML:    {stage(p.data), stage(p.eliminators), stage(p.mlDetails), stage(p.results)},
	}[feature.FamilyOf(p.lang)]
	expressions := []func(){stage(p.operators), stage(p.prefixes), stage(p.connectives), stage(p.groupings), stage(p.names)}
	return slices.Concat(grammar, expressions, constructs, []func(){p.findErrors, p.findIntegers, p.findChoices, p.findSpacing, p.showChecksum})
}

// askAll asks questions that do not depend on each other.
func (p *prober) askAll(questions []question) {
	answers := make([]draft, len(questions))
	var asking sync.WaitGroup
	for i, q := range questions {
		asking.Go(func() { answers[i] = p.ask(q) })
	}
	asking.Wait()
	p.draft = p.draft.with(answers...)
}
