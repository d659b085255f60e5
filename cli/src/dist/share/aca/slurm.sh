#!/bin/bash
# A run of any length as a chain of Slurm jobs. With aca on the PATH:
#
#   sbatch slurm.sh DIR MODEL [options of aca run]
#
# Two minutes before the time limit, Slurm signals the ranks. They write a checkpoint, and the job
# goes back into the queue. Raise --nodes for more ranks; DIR must be on a shared file system.
#SBATCH --job-name=aca
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
#SBATCH --signal=TERM@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -uo pipefail
dir=${1:?usage: sbatch slurm.sh DIR MODEL [options]}
shift

if [ -f "$dir/checkpoint" ]; then
  job=(resume "$dir")
else
  # Without a checkpoint, the folder holds nothing that could be carried on.
  job=(run "$@" --out "$dir" --force)
fi

log=$(mktemp)
trap 'rm -f "$log"' EXIT
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" aca "${job[@]}" --threads "$SLURM_CPUS_PER_TASK" 2>&1 |
  tee "$log"
status=$?

# Only a run that was stopped in good order is queued again: a failure would repeat for ever.
if grep -q 'go on with: aca resume' "$log"; then
  scontrol requeue "$SLURM_JOB_ID"
else
  exit "$status"
fi
