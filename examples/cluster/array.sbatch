#!/bin/sh
#SBATCH --job-name=semprop
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1

# The folder must be on a file system that the nodes share. Arguments go on to the check.
exec semprop check --seed 1 --shard slurm/4 --jobs "$SLURM_CPUS_PER_TASK" --out campaign "$@"
