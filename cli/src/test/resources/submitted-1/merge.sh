#!/bin/bash
# Merges the shards of a Gridlock job.
#SBATCH --job-name=gridlock-merge
#SBATCH --output=/data/results/long/merge.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --time=10
#SBATCH -A physics
exec /data/results/long/pinned-build/gridlock merge /data/results/long --out /data/results/long --no-report
