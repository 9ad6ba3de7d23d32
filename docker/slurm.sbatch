#!/usr/bin/env bash
# Solves a formula on all machines of a Slurm allocation. actorsat must be on the PATH, and the current folder shared.
# usage: sbatch --nodes=8 --time=2:00:00 slurm.sbatch FORMULA [OPTION...]
#SBATCH --job-name=actorsat --ntasks-per-node=1 --exclusive --no-kill
# Half a minute before the time limit the job is told to stop, and saves its --checkpoint.
#SBATCH --signal=B:TERM@30
set -eu
keys=$(mktemp -d "$PWD/actorsat-keys.XXXXXX")
trap 'rm -r "$keys"' EXIT
export ACTORSAT_CERTIFICATE=$keys/cluster.pem
actorsat certificate "$ACTORSAT_CERTIFICATE" 2>/dev/null
host=$(hostname) port=$((20000 + SLURM_JOB_ID % 10000)) others=$((SLURM_JOB_NUM_NODES - 1))

actorsat solve "$@" --listen "0.0.0.0:$port" --public "$host" --exit-codes scheduler &
job=$!
trap 'kill $job' TERM
# The other machines are nodes, which may fail. They leave when the job has ended.
if ((others > 0)); then
  tail --pid=$job -f /dev/null |
    srun --nodes=$others --ntasks=$others --exclude="$SLURMD_NODENAME" --no-kill --kill-on-bad-exit=0 --wait=0 \
      actorsat node --listen 0.0.0.0:0 --join "$host:$port" --until-input-ends &
fi
# A signal ends a wait early.
while status=0 && { wait $job || status=$?; } && kill -0 $job 2>/dev/null; do :; done
wait
exit "$status"
