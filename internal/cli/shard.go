package cli

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/semprop/semprop/internal/check/campaign"
)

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
