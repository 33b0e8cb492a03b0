package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/testing/bench"
)

// row is what became of a fault on all the seeds.
type row struct {
	fault
	finds  []find
	misses []string
}

func (r row) survived() bool { return len(r.misses) > 0 }

// measure hunts the faults, o.jobs at a time.
func measure(ctx context.Context, faults []fault, o options, progress io.Writer) ([]row, error) {
	for _, f := range faults { // a fault that cannot be planted is an error, and not a miss
		if _, err := f.checkers(); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	rows := make([]row, len(faults))
	var writing sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(o.jobs)
	for i, f := range faults {
		group.Go(func() (err error) {
			if rows[i], err = huntOnEachSeed(ctx, f, o); err != nil {
				return fmt.Errorf("%s: %w", f.Name, err)
			}
			writing.Lock()
			defer writing.Unlock()
			fmt.Fprintf(progress, "%d/%d %s: %s\n", i+1, len(faults), f.Name, rows[i].brief())
			return nil
		})
	}
	return rows, group.Wait()
}

// huntOnEachSeed gives each hunt a process of its own, which has its own clock, and may crash or hang.
// Neither counts as finding the fault.
func huntOnEachSeed(ctx context.Context, f fault, o options) (row, error) {
	r := row{fault: f}
	binary, err := os.Executable()
	for n := 0; err == nil && n < o.seeds; n++ {
		seed := strconv.FormatUint(o.first+uint64(n), 10)
		found, failure := bench.Child[*find](ctx, binary, "-child", f.Name, "-seed", seed, "-limit", o.limit.String(), "-models", o.models)
		switch {
		case ctx.Err() != nil:
			err = ctx.Err()
		case failure != nil:
			r.misses = append(r.misses, fmt.Sprintf("seed %s: %v", seed, failure))
		case found == nil:
			r.misses = append(r.misses, "seed "+seed)
		default:
			r.finds, err = append(r.finds, *found), f.model.checkUnbroken(*found)
		}
	}
	return r, err
}

// checkUnbroken makes sure that a counterexample is the fault's doing, by testing it on the model too.
func (m *model) checkUnbroken(found find) error {
	l, err := m.load()
	if err != nil {
		return err
	}
	verdict, err := verdictOn(l, found.Claim, found.Program)
	if err == nil && verdict == derive.Fails {
		return fmt.Errorf("%s fails without the fault too, on %s", found.Claim, oneLine(found.Program))
	}
	return err
}

// verdictOn tests a claim on the text of a case, with the fuel that a hunt has.
func verdictOn(l *notation.Language, claimName, text string) (derive.Verdict, error) {
	claim, err := claimNamed(l, claimName)
	if err != nil {
		return derive.Undecided, err
	}
	terms, err := l.Case("the case", text, claim)
	if err != nil {
		return derive.Undecided, err
	}
	return derive.New(derive.CaseFuel).Test(claim, terms).Verdict, nil
}
