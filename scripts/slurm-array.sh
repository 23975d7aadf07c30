#!/usr/bin/env bash
# Submits a run as a Slurm array of shards, and a job that merges them.
# Usage: scripts/slurm-array.sh SHARDS FILE [options of evram run]
# CPUS gives the cores of each shard (8), and EVRAM the program (build/evram).
# A shard that is requeued or submitted again carries on from its checkpoint.
set -euo pipefail

if [ $# -lt 2 ]; then
  echo "Usage: scripts/slurm-array.sh SHARDS FILE [options of evram run]" >&2
  exit 2
fi
shards=$1
shift
evram=${EVRAM:-$(dirname "$0")/../build/evram}
name=$(basename "${1%.*}")
"$evram" check "$1" >/dev/null # a mistake is better found now than in the queue

# sbatch takes the job's script from standard input. The time limit's SIGTERM makes evram save its checkpoint.
array=$(
  sbatch --parsable --job-name="$name" --array="1-$shards" --cpus-per-task="${CPUS:-8}" --requeue <<END
#!/usr/bin/env bash
exec $(printf '%q ' "$evram" run "$@") --shard "\$SLURM_ARRAY_TASK_ID/$shards" --resume
END
)
sbatch --job-name="$name-merge" --dependency="afterok:${array%%;*}" <<END
#!/usr/bin/env bash
exec $(printf '%q ' "$evram" merge -o "$name.h5") $(printf %q "$name")-*-of-$shards.h5
END
