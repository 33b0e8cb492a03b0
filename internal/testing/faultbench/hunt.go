package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/testing/bench"
	"github.com/semprop/semprop/reports"
)

// find is a fault found on one seed.
type find struct {
	reports.Counterexample
	Lang, Property     string // where it was found
	Finding, Shrinking time.Duration
}

// hunt checks f's property on one core. It returns nil if the time runs out.
func hunt(ctx context.Context, f fault, seed uint64, limit time.Duration) (*find, error) {
	checker, err := f.checker()
	if err != nil {
		return nil, err
	}
	var finding time.Duration
	began := bench.Clock()
	report, err := campaign.Run(ctx, campaign.Settings{Seed: seed, Cases: 1 << 30, Jobs: 1, Observe: func(p campaign.Progress) error {
		switch spent := bench.Clock() - began; {
		case finding > 0:
		case spent > limit:
			return errSurvivors
		case p.Found:
			finding = max(spent, 1)
		}
		return nil
	}}, checker)
	if errors.Is(err, errSurvivors) {
		return nil, nil
	}
	if err != nil || len(report.Properties[0].Counterexamples) == 0 {
		return nil, err
	}
	found := &find{report.Properties[0].Counterexamples[0], f.Lang, f.Property, finding, bench.Clock() - began - finding}
	found.Runs, found.Listings = nil, nil
	return found, nil
}

func huntAsChild(ctx context.Context, all []fault, name string, o options, out io.Writer) error {
	i := slices.IndexFunc(all, func(f fault) bool { return f.Name == name })
	if i < 0 {
		return fmt.Errorf("unknown fault %q", name)
	}
	go bench.ExitAfter(o.limit + bench.TimeToShrink)
	found, err := hunt(ctx, all[i], o.first, o.limit)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(found)
}

// huntIn is hunt in a process of its own, which may crash or hang. Neither counts as finding the fault.
func huntIn(ctx context.Context, binary string, f fault, seed uint64, o options) (*find, error) {
	if f.Lang == rulesEngine {
		return checkRulesByDefault(ctx, binary, seed, o.cache)
	}
	if o.byDefault {
		return checkByDefault(ctx, binary, f, seed)
	}
	return bench.Child[*find](ctx, binary, "-child", "-seed", strconv.FormatUint(seed, 10), "-limit", o.limit.String(), "-patches", o.patches, f.Name)
}

// row is what became of a fault on all the seeds.
type row struct {
	fault
	finds  []find
	misses []string
}

func (r row) survived() bool { return len(r.misses) > 0 }

func measure(ctx context.Context, f fault, o options) (row, error) {
	binary, err := os.Executable()
	if o.byDefault {
		binary, err = f.build(ctx, "./cmd/semprop", o.cache)
	} else if f.pass == nil {
		binary, err = f.build(ctx, "./internal/testing/faultbench", o.cache)
	}
	r := row{fault: f}
	for seed := o.first; err == nil && seed < o.first+uint64(o.seeds); seed++ {
		switch found, failure := huntIn(ctx, binary, f, seed, o); {
		case ctx.Err() != nil:
			err = ctx.Err()
		case failure != nil:
			r.misses = append(r.misses, fmt.Sprintf("seed %d: %v", seed, failure))
		case found == nil:
			r.misses = append(r.misses, fmt.Sprintf("seed %d", seed))
		default:
			r.finds, err = append(r.finds, *found), checkUnpatched(ctx, f, seed, *found)
		}
	}
	return r, err
}

// checkUnpatched makes sure that a counterexample is the patch's doing, by checking it in this build too.
func checkUnpatched(ctx context.Context, f fault, seed uint64, found find) error {
	if f.pass != nil || f.Lang == rulesEngine {
		return nil
	}
	checker, err := fault{Lang: found.Lang, Property: found.Property}.checker()
	if err != nil {
		return err
	}
	settings := campaign.Settings{Seed: seed, Jobs: 1, First: found.FoundAfter - 1, Cases: 1}
	report, err := campaign.Run(ctx, settings, checker)
	if err == nil && report.Verdict == reports.Refuted {
		return fmt.Errorf("case %d of seed %d fails without the patch too", found.FoundAfter, seed)
	}
	return err
}
