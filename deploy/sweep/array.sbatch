#!/bin/sh
# One sweep as a Slurm job array. It has not been run on a cluster. The arguments are those of
# `mendcast lab sweep`, and --out must be on a file system that all nodes share.
#SBATCH --job-name=mendcast-sweep
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --requeue
set -eu

# SHARDS keeps the division when only some of the array's tasks are submitted again.
exec "${MENDCAST:-mendcast}" lab sweep --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" "$@"
