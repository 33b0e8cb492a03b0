// Command rulesbench measures how soon semprop finds faults that are planted in rules files, and how well it
// shrinks them:
//
//	go run ./internal/testing/rulesbench [-faults REGEXP] [-seeds N] [-seed N] [-limit TIME] [-jobs N] [-models DIR]
//
// A model is a rules file, with its faults in a .toml file of the same name. Those in the folder models restate six
// models of the Redex benchmark and two workloads of Etna. The folder untuned has mistakes in examples/rules that
// nothing was tuned on. The exit status is 1 if a fault survived on some seed.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"time"
)

type options struct {
	faults, models string
	seeds, jobs    int
	first          uint64
	limit          time.Duration
	child          string
}

var errSurvivors = errors.New("some faults survived")

func main() {
	var o options
	flag.StringVar(&o.faults, "faults", "", "plant only the faults whose name matches this `regexp`")
	flag.StringVar(&o.models, "models", "", "take the models from this `folder`")
	flag.IntVar(&o.seeds, "seeds", 10, "hunt each fault on `N` seeds")
	flag.Uint64Var(&o.first, "seed", 1, "the first `seed`")
	flag.DurationVar(&o.limit, "limit", 10*time.Second, "a fault survives if it is not found in this much processor `time`")
	flag.IntVar(&o.jobs, "jobs", 1, "run `N` hunts at once; each is a process, and counts only its own time")
	flag.StringVar(&o.child, "child", "", "hunt this `fault` in this very process, on one seed, and print JSON")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, o, flag.Args(), os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "rulesbench:", err)
		if errors.Is(err, errSurvivors) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

func run(ctx context.Context, o options, arguments []string, out, progress io.Writer) error {
	switch {
	case len(arguments) > 0:
		return fmt.Errorf("unexpected argument %q: -faults picks faults", arguments[0])
	case o.seeds < 1 || o.jobs < 1 || o.limit <= 0:
		return errors.New("-seeds, -jobs and -limit must be positive")
	case o.child != "":
		o.faults = "^" + regexp.QuoteMeta(o.child) + "$"
	}
	faults, err := choose(o)
	if err != nil {
		return err
	}
	if o.child != "" {
		return huntAsChild(ctx, faults[0], o, out)
	}
	rows, err := measure(ctx, faults, o, progress)
	if err != nil {
		return err
	}
	if err := writeReport(out, rows, o); err != nil {
		return err
	}
	if slices.ContainsFunc(rows, row.survived) {
		return errSurvivors
	}
	return nil
}

func choose(o options) (chosen []fault, err error) {
	matcher, err := regexp.Compile(o.faults)
	if err != nil {
		return nil, fmt.Errorf("-faults: %w", err)
	}
	models, err := readModels(o.models)
	if err != nil {
		return nil, err
	}
	named := map[string]bool{}
	for _, m := range models {
		for _, f := range m.faults {
			if f.Name == "" || named[f.Name] {
				return nil, fmt.Errorf("%s.toml: %q is not a name of its own for a fault", m.name, f.Name)
			}
			if named[f.Name] = true; matcher.MatchString(f.Name) {
				chosen = append(chosen, f)
			}
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no fault matches %q", o.faults)
	}
	return chosen, nil
}
