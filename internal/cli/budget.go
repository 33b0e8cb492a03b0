package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/campaign"
)

// The largest values of --size and --jobs.
const (
	maxSize = 100_000
	maxJobs = 4096
)

// budgetFlags are --cases, --time, --seed and --jobs.
type budgetFlags struct {
	cases, jobs int
	time        time.Duration
	seed        uint64
}

// register takes the end of the help for --cases.
func (f *budgetFlags) register(cmd *cobra.Command, cases string) {
	cmd.Flags().IntVar(&f.cases, "cases", 0, "try `N` cases "+cases)
	cmd.Flags().DurationVar(&f.time, "time", 0, "the total `duration` of the search, such as 30s or 8h")
	cmd.Flags().IntVar(&f.jobs, "jobs", 0, "use `N` workers (default: one for each core)")
	registerSeed(cmd, &f.seed)
}

func registerSeed(cmd *cobra.Command, seed *uint64) {
	cmd.Flags().Uint64Var(seed, "seed", 0, "use the random seed `N`, to repeat a run (default: a new one)")
}

func chosenSeed(cmd *cobra.Command, seed uint64) uint64 {
	if cmd.Flags().Changed("seed") {
		return seed
	}
	return campaign.NewSeed()
}

func (f *budgetFlags) settings(cmd *cobra.Command) (campaign.Settings, error) {
	s := campaign.Settings{Command: cmd.Name(), Seed: chosenSeed(cmd, f.seed), Cases: f.cases, Time: f.time, Jobs: f.jobs}
	if cmd.Flags().Changed("time") && f.time <= 0 {
		return s, errors.New("--time must be positive, such as 30s")
	}
	return s, errors.Join(inRange(cmd, "cases", f.cases, 1<<53), inRange(cmd, "jobs", f.jobs, maxJobs))
}

// inRange checks that a flag, if it was given, is between 1 and most.
func inRange(cmd *cobra.Command, flag string, given int, most int64) error {
	switch {
	case !cmd.Flags().Changed(flag):
	case given < 1:
		return fmt.Errorf("--%s must be at least 1, not %d", flag, given)
	case int64(given) > most:
		return fmt.Errorf("--%s must be at most %d, not %d", flag, most, given)
	}
	return nil
}
