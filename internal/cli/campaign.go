package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/checkpoint"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
)

// The counts in a folder are at most this old. A counterexample is saved at once.
const saveEvery = 500 * time.Millisecond

// campaignFlags are --out, --shard and --revision.
type campaignFlags struct {
	out, shard, revision string
}

func (f *campaignFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.out, "out", "", "keep the campaign in this `folder`, and resume it from there; implies --keep-going")
	cmd.Flags().StringVar(&f.shard, "shard", "", "check part `I/N` of the cases, from 0; I may be slurm, kubernetes or auto; implies --keep-going")
	cmd.Flags().StringVar(&f.revision, "revision", "", "the `version` of your implementation, such as its commit; with --exec, --out resumes only if this is given and unchanged")
}

// apply adds the flags to the settings. It returns the campaign's folder, or nil if there is to be none.
func (f *campaignFlags) apply(cmd *cobra.Command, s *campaign.Settings, implementation execFlags, rules []ruleclaims.Source) (kept *checkpoint.Folder, err error) {
	switch {
	case f.revision != "" && (f.out == "" || implementation.command == ""):
		return nil, errors.New("--revision goes with --exec and --out")
	case f.out == "" && f.shard == "":
		return nil, nil
	case len(s.Only) > 0 || s.First > 0:
		return nil, errors.New("--out and --shard are for a campaign, not for given cases")
	}
	// Where one shard would stop, the others cannot know, so the counts add up only if none does.
	s.KeepGoing = true
	anySeed := !cmd.Flags().Changed("seed")
	if f.shard != "" {
		if s.Shard, err = parseShard(f.shard); err != nil {
			return nil, err
		}
		if anySeed {
			s.Seed = 1
			fmt.Fprintln(cmd.ErrOrStderr(), "shards need one seed, and none was given: taking --seed 1")
		}
	}
	if f.out == "" {
		return nil, nil
	}
	plan := checkpoint.Plan{
		Seed: s.Seed, Flags: decidingFlags(cmd), Cases: s.Cases, Seconds: s.Time.Seconds(),
		Shard: s.Shard.Index, Shards: max(s.Shard.Count, 1),
		Code: checkpoint.Code{Semprop: checkpoint.ThisBuild(), Revision: f.revision},
	}
	plan.Code.Files = map[string]string{}
	if words, err := process.ParseCommand(implementation.command); err == nil {
		plan.Code.Files = checkpoint.FilesOf(append(words, implementation.style)...)
	}
	// Rules files count by their names and texts, wherever they lie and however they were given.
	for _, file := range rules {
		plan.Code.Files[file.Name] = file.Digest()
	}
	if len(rules) > 0 {
		plan.Flags["lang"] = english.Join(rules, ",", func(file ruleclaims.Source) string { return file.Name })
	}
	if kept, err = checkpoint.Open(f.out, plan, anySeed); err != nil {
		return nil, err
	}
	s.Seed, s.Earlier, s.Outdated = kept.Plan.Seed, kept.Earlier, kept.Outdated != ""
	if s.Outdated {
		fmt.Fprintf(cmd.ErrOrStderr(), "resuming the campaign in %s from its first case: %s\n", f.out, source.EscapeLines(kept.Outdated))
	} else if s.Earlier != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "resuming the campaign in", f.out)
	}
	return kept, nil
}

// decidingFlags returns the flags given that decide what a campaign checks.
func decidingFlags(cmd *cobra.Command) map[string]string {
	others := []string{"batch", "cases", "format", "jobs", "keep-going", "out", "revision", "seed", "shard", "time", "timeout", "verbose"}
	flags := map[string]string{}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(others, flag.Name) {
			flags[flag.Name] = flag.Value.String()
		}
	})
	return flags
}

// runCampaign checks properties until they are done or the user interrupts,
// and shows the report. It keeps the campaign in a folder, unless that is nil.
func runCampaign(cmd *cobra.Command, format *formatFlag, kept *checkpoint.Folder, settings campaign.Settings, checkers ...campaign.Checker) error {
	defer runtime.KeepAlive(heapFloor())
	ctx, stop := interruptible(cmd)
	defer stop()
	line := newProgress(cmd.ErrOrStderr())
	var saved time.Time
	settings.Observe = func(now campaign.Progress) error {
		line.show(now)
		if kept == nil || !now.Found && time.Since(saved) < saveEvery {
			return nil
		}
		saved = time.Now()
		return kept.Save(now.Report, false)
	}
	report, err := campaign.Run(ctx, settings, checkers...)
	line.clear()
	if kept != nil && err == nil {
		err = kept.Save(report, ctx.Err() == nil)
	}
	if err == nil {
		return format.show(cmd, report)
	}
	if report.Verdict == reports.Refuted { // what could not be saved is at least shown
		return errors.Join(err, format.write(cmd, report))
	}
	return err
}

// heapFloor returns bytes that make garbage collections rarer for as long as
// they are kept, or none if the user has tuned the collector.
//
// A campaign keeps almost nothing alive, so the collector, which waits for the
// heap to double, would run all the time. Bytes that are never touched count as
// live but take no memory. Unlike a higher GOGC, they hardly affect a large heap.
func heapFloor() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, 48<<20)
}

// schedulers says where each one keeps the index of a task, and the number of tasks if it does.
var schedulers = map[string]struct{ index, count string }{
	"slurm":      {"SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT"},
	"kubernetes": {index: "JOB_COMPLETION_INDEX"},
	"k8s":        {index: "JOB_COMPLETION_INDEX"},
}

// parseShard reads I/N, where I may name a scheduler whose variable holds it.
func parseShard(text string) (campaign.Shard, error) {
	index, count, hasCount := strings.Cut(text, "/")
	if index == "auto" {
		if index = "kubernetes"; os.Getenv(schedulers["slurm"].index) != "" {
			index = "slurm"
		}
	}
	if scheduler, known := schedulers[index]; known {
		if index = os.Getenv(scheduler.index); index == "" {
			return campaign.Shard{}, fmt.Errorf("--shard %s: %s is not set, so this is no task of an array or an indexed job", text, scheduler.index)
		}
		if !hasCount {
			count = os.Getenv(scheduler.count)
		}
	}
	i, errIndex := strconv.Atoi(index)
	n, errCount := strconv.Atoi(count)
	switch {
	case errors.Join(errIndex, errCount) != nil || n < 1:
		return campaign.Shard{}, fmt.Errorf("--shard %s: expected I/N, slurm/N, kubernetes/N or auto/N, with N at least 1", text)
	case i < 0 || i >= n:
		return campaign.Shard{}, fmt.Errorf("--shard %s: there is no shard %d: they count from 0 to %d", text, i, n-1)
	}
	return campaign.Shard{Index: i, Count: n}, nil
}
