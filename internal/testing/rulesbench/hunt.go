package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"time"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/testing/bench"
	"github.com/semprop/semprop/reports"
)

// find is a fault found on one seed.
type find struct {
	Claim, Program     string
	Nodes              int
	Cases              int // of all the claims together
	Finding, Shrinking time.Duration
}

var errHuntIsOver = errors.New("the hunt is over")

// checkers returns the properties that "semprop check" makes of some claims.
func (m *model) checkers(l *notation.Language, claims []*spec.Claim) (all []campaign.Checker) {
	file := &ruleclaims.File{Language: l, Path: m.name + ".rules", Name: m.name + ".rules"}
	for _, claim := range claims {
		all = append(all, file.Checker(claim, ruleclaims.Options{}))
	}
	return all
}

func (f fault) checkers() ([]campaign.Checker, error) {
	l, err := f.plant()
	if err != nil {
		return nil, err
	}
	claims, err := f.claims(l)
	return f.model.checkers(l, claims), err
}

// hunt checks f's claims together on one worker, until a counterexample is found and shrunk.
// It returns nil if the time to find one runs out. That time includes reading the file.
func hunt(ctx context.Context, f fault, seed uint64, limit time.Duration) (*find, error) {
	began := bench.Clock()
	checkers, err := f.checkers()
	if err != nil {
		return nil, err
	}
	var found *find
	_, err = campaign.Run(ctx, campaign.Settings{Seed: seed, Cases: math.MaxInt32, Jobs: 1, Observe: func(p campaign.Progress) error {
		switch spent := bench.Clock() - began; {
		case found != nil:
			found.Shrinking = spent - found.Finding
			found.takeFrom(p.Report)
			return errHuntIsOver
		case spent > limit:
			return errHuntIsOver
		case p.Found:
			found = &find{Finding: spent}
		}
		return nil
	}}, checkers...)
	if !errors.Is(err, errHuntIsOver) {
		return nil, cmp.Or(err, ctx.Err())
	}
	return found, nil
}

func (f *find) takeFrom(report *reports.Report) {
	for _, property := range report.Properties {
		cases := property.Cases
		if len(property.Counterexamples) > 0 {
			least := property.Counterexamples[0]
			f.Claim, f.Program, f.Nodes, cases = property.Name, least.Program, least.Nodes, least.FoundAfter
		}
		f.Cases += cases
	}
}

func huntAsChild(ctx context.Context, f fault, o options, out io.Writer) error {
	go bench.ExitAfter(o.limit + bench.TimeToShrink)
	found, err := hunt(ctx, f, o.first, o.limit)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(found)
}
