package cli

import (
	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/checkpoint"
)

func reportCommand() *cobra.Command {
	var format formatFlag
	cmd := &cobra.Command{
		Use:   "report DIR...",
		Short: "Show the report of a campaign, merging its shards",
		Long: `Report reads the folders that "semprop check --out" wrote. Shards add up to the counts
of the whole campaign; one that is missing or unfinished makes it inconclusive.`,
		Example: `  semprop report night
  semprop report shard-0 shard-1 --format html > report.html`,
		Args: takesFiles(1, "the folder of a campaign, or those of its shards"),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			report, err := checkpoint.Report(dirs...)
			if err != nil {
				return err
			}
			return format.show(cmd, report)
		},
	}
	format.registerForChecks(cmd)
	return cmd
}
