#!/bin/bash
# One shard of a Gridlock job. To submit again what is missing: gridlock resubmit FOLDER
#SBATCH --job-name=gridlock
#SBATCH --output=/data/results/long/shard-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@150
#SBATCH --array=0-1%1
#SBATCH --time=10
#SBATCH -A physics
set -u
gridlock=/data/results/long/pinned-build/gridlock
folder=/data/results/long/shard-$SLURM_ARRAY_TASK_ID

# Slurm sends USR1 ahead of the time limit, and TERM to end the task. Gridlock saves on either.
pid= signal=
stop() {
  signal=$1 woken=yes
  [ -z "$pid" ] || kill -TERM "$pid" 2>/dev/null
}
trap 'stop USR1' USR1
trap 'stop TERM' TERM

if [ -e "$folder/checkpoint.bin" ] || [ -e "$folder/checkpoint.previous.bin" ]; then
  "$gridlock" resume "$folder" --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" &
else
  "$gridlock" run --graph=barabasi-albert:n=10,m=2 --p=0.05 --mu=0.3 --eta=0.5 --threshold=3 --rate=0.5 --servers=2 --bias=-0.5 --warmup=auto --time=100 --format=auto --replicas=40 --graphs=1 --scheme=shared-clock --seed=11 --checkpoint-every=60 \
    --shard "$SLURM_ARRAY_TASK_ID/2" --out "$folder" --no-report --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" &
fi
pid=$! woken=yes
[ -z "$signal" ] || stop "$signal"
while [ -n "$woken" ]; do
  woken=
  wait "$pid"
  status=$?
done
pid=
[ "$status" != 0 ] && [ "$signal" = USR1 ] || exit "$status"

# A task that cannot get any further must not use up the allocation.
work=$("$gridlock" status "$folder" --json 2>/dev/null | sed -n 's/^  "node_time": \([^,]*\).*/\1/p')
echo "${work:-0.0}" >>"$folder.stops" || exit 1
if [ "$(tail -n 3 "$folder.stops" | grep -c -x -F "${work:-0.0}")" = 3 ]; then
  echo "gridlock: no progress in two time limits, so this task gives up; resubmit with a longer --time" >&2
  exit 1
fi
echo "the time limit is near; requeueing" >&2
for pause in 0 5 10 20; do
  sleep "$pause"
  [ "$signal" = USR1 ] || break
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" && break
done
exit "$status"
