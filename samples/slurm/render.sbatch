#!/usr/bin/env bash
#SBATCH --job-name=smalti
#SBATCH --output=smalti-%A_%a.log
#SBATCH --requeue
#
# One shard of a render job for each task of a Slurm job array. Models and outputs must be on a shared file system.
#
#   sbatch --array=0-15 --cpus-per-task=8 render.sbatch 16 model.glb --turntable 3600 -o 'frames/{frame:4}.png'
#
# The first argument is the number of shards, and the rest go to `smalti render`. The number is not taken from the array,
# so that a task that failed can be submitted again alone, as with --array=5. It goes on where it stopped.
# Set SMALTI if the command is not on the PATH.
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=0-LAST render.sbatch SHARDS ARGUMENT..." >&2
  exit 2
fi
shards=$1
shift

# Not every cluster confines a task to its CPUs, so the command is told how many it has.
exec "${SMALTI:-smalti}" render --shard "$SLURM_ARRAY_TASK_ID/$shards" --resume \
  --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" "$@"
