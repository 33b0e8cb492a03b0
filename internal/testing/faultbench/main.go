// Command faultbench measures how soon semprop finds planted faults, and how
// well it shrinks them. Run it from anywhere in the module:
//
//	go run ./internal/testing/faultbench [-faults REGEXP] [-seeds N] [-patches DIR] [-default]
//
// A fault is either a wrong rewrite, in the package passes, or a patch to the
// source, in the folder patches. A patch is only ever applied in a build of its own.
// Each fault is hunted by its own property until the time is up, or with -default
// by a plain "semprop check", which is what a user would run. A fault in the rules
// engine is hunted only with -default, by "semprop check FILE" on each of examples/rules.
// The exit status is 1 if a fault survived on some seed.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

type options struct {
	faults      string
	seeds       int
	first       uint64
	limit       time.Duration
	cache       string
	patches     string
	list, child bool
	byDefault   bool
}

func main() {
	cache, _ := os.UserCacheDir()
	var o options
	flag.StringVar(&o.faults, "faults", "", "plant only the faults whose name, place or language matches this `regexp`")
	flag.IntVar(&o.seeds, "seeds", 10, "hunt each fault on `N` seeds")
	flag.Uint64Var(&o.first, "seed", 1, "the first `seed`")
	flag.DurationVar(&o.limit, "limit", 10*time.Second, "a fault survives if it is not found in this much processor `time`")
	flag.StringVar(&o.cache, "cache", filepath.Join(cache, "semprop", "faultbench"), "keep the patched builds in this `folder`")
	flag.StringVar(&o.patches, "patches", "", "plant the patches of the .toml files in this `folder`, and no others")
	flag.BoolVar(&o.byDefault, "default", false, "run a default \"semprop check\" on each patch, to its first counterexample, with no -limit")
	flag.BoolVar(&o.list, "list", false, "list the faults and stop")
	flag.BoolVar(&o.child, "child", false, "hunt the fault of the argument in this very build, on one seed, and print JSON")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, o, flag.Arg(0), os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "faultbench:", err)
		if errors.Is(err, errSurvivors) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

var errSurvivors = errors.New("some faults survived")

func run(ctx context.Context, o options, argument string, out, progress io.Writer) error {
	all, err := catalogue(o.patches)
	switch {
	case err != nil:
		return err
	case o.child:
		return huntAsChild(ctx, all, argument, o, out)
	case argument != "":
		return fmt.Errorf("unexpected argument %q: -faults picks faults", argument)
	case o.seeds < 1 || o.limit <= 0:
		return errors.New("-seeds and -limit must be positive")
	}
	// A rewrite stands for a user's implementation, and is no part of the command. The rules engine has no property of its own.
	all = slices.DeleteFunc(all, func(f fault) bool { return o.byDefault && f.pass != nil || !o.byDefault && f.Lang == rulesEngine })
	chosen, err := choose(all, o.faults)
	if err != nil {
		return err
	}
	if o.list {
		return writeList(out, chosen)
	}
	var rows []row
	for i, f := range chosen {
		r, err := measure(ctx, f, o)
		if err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		fmt.Fprintf(progress, "%d/%d %s: %s\n", i+1, len(chosen), f.Name, r.brief())
		rows = append(rows, r)
	}
	if err := writeReport(out, rows, o); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, row.survived) {
		return errSurvivors
	}
	return nil
}

func choose(all []fault, pattern string) ([]fault, error) {
	matcher, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-faults: %w", err)
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(f fault) bool {
		return !slices.ContainsFunc([]string{f.Name, f.Place, f.Lang}, matcher.MatchString)
	})
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no fault matches %q: -list shows them", pattern)
	}
	return chosen, nil
}
