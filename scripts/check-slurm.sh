#!/usr/bin/env bash
# Starts a single-node Slurm on loopback in a network namespace of its own, submits a sweep, cancels one task, submits again,
# and compares the result with a local run. Then it runs a model file in jobs that inherit a misleading environment, or none.
# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
# Usage: check-slurm.sh TOOL
set -euo pipefail

tool=$(realpath "${1:?Give the path of the yeastsweep executable.}")
if [[ ${2:-} != --inside ]]; then
  exec unshare --net --uts --mount bash "$0" "$tool" --inside
fi

work=$(mktemp -d)
daemons=()
stop() {
  if ((${#daemons[@]})); then kill "${daemons[@]}" 2>/dev/null || true; fi
  wait
  if mountpoint -q "$work/home/.dotnet"; then umount "$work/home/.dotnet" || return; fi
  rm -rf --one-file-system "$work"
}
trap stop EXIT

fail() { tail -n 20 "$work"/*.log "$work"/*/slurm/*.log >&2 || true; echo "check-slurm: $*" >&2; exit 1; }

# Waits up to two minutes for a command to succeed.
await() {
  for _ in $(seq 600); do
    "$@" && return
    sleep 0.2
  done
  fail "gave up waiting for: $*"
}
node_is_idle() { [[ $(sinfo -h -p short -o %T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue -h) ]]; }
field() {
    /usr/bin/python3 -c 'import json, sys; got = json.load(sys.stdin)[sys.argv[1]]; print(*got if isinstance(got, list) else [got])' "$1"
}

ip link set lo up
ip addr add 127.0.0.2/8 dev lo
hostname localhost
chmod 755 "$work"
mkdir "$work/state" "$work/spool"
export SLURM_CONF=$work/slurm.conf

# An array limit of 3 makes five shards take two arrays.
cat >"$SLURM_CONF" <<END
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MaxArraySize=3
NodeName=localhost NodeAddr=127.0.0.1 CPUs=12
PartitionName=other Nodes=localhost Default=YES State=DOWN
PartitionName=short Nodes=localhost State=DOWN
PartitionName=whole Nodes=localhost OverSubscribe=EXCLUSIVE
END

(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --socket="$work/munge.socket" --key-file="$work/munge.key" \
  --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" >"$work/munged.log" 2>&1 &
daemons+=($!)
await test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$work/slurmd.log" 2>&1 &
daemons+=($!)
await node_is_idle

grid=(--p 0:1:801 --alpha 0:1:601 --r13 0,0.25 --cost 0,0.1)
run="$work/it's 100%j \$HOME"
submit() { "$tool" submit "${grid[@]}" --out "$run" --shards 5 --partition "${1:-short}" --time 5 --cpus 3 --account lab --json; }

if submit nowhere 2>"$work/refusal.log"; then fail "a partition that does not exist was accepted"; fi
grep -q 'nvalid partition' "$work/refusal.log" || fail "the refusal of sbatch was not passed on"

# The partition is down, so the task is cancelled before it can run.
first=$(submit)
read -r -a arrays <<<"$(field array_jobs <<<"$first")"
((${#arrays[@]} == 2)) || fail "expected two arrays: $first"
[[ $(squeue -h -o '%P %l %C %a' | sort -u) == 'short 5:00 3 lab' ]] || fail "the resources were not passed on: $(squeue -o '%P %l %C %a')"
scancel "${arrays[1]}_0"
scontrol update PartitionName=short State=UP
await queue_is_empty
[[ ! -e $run/summary.json ]] || fail "the run was finished without its cancelled task"
grep -q '3 threads' "$run/slurm/shard-${arrays[0]}_0.log" || fail "the threads do not follow the allocation"

second=$(submit)
[[ $(field shards <<<"$second") == 3 ]] || fail "expected shard 3 alone: $second"
await queue_is_empty
[[ $(submit | field finishing_job) == None ]] || fail "the run was not finished"
[[ -s $run/phase.png ]] || fail "the finishing job drew no phase diagram"

"$tool" sweep "${grid[@]}" --no-plots --out "$work/local" >"$work/local.log" 2>&1
diff -r "$work/local/data.zarr" "$run/data.zarr" || fail "the arrays differ from a local run's"
diff <(grep -v '"seconds"' "$work/local/summary.json") <(grep -v '"seconds"' "$run/summary.json") ||
    fail "the summary differs from a local run's"

# In this namespace .NET moves to a home folder, where only DOTNET_ROOT finds it.
installed=$(dirname "$(realpath "$(command -v dotnet)")")
export DOTNET_ROOT=$work/home/.dotnet
mkdir -p "$DOTNET_ROOT"
mount --bind "$installed" "$DOTNET_ROOT"
mount -t tmpfs none "$installed"
if env -i "$tool" --version >/dev/null 2>&1; then fail ".NET is still found without DOTNET_ROOT"; fi

cp "$(dirname "$0")/../models/hires.ode" "$work/mine.ode"
model=(--strategies "$work/mine.ode" --set k1=1:3:80 --set k2=0.2:0.8:80 --t-end 5 --no-plots)
"$tool" sweep "${model[@]}" --out "$work/model" >"$work/local.log" 2>&1
"$tool" submit "${model[@]}" --out "$work/bare" --shards 4 --partition short --max-running 1 --dry-run >"$work/bare.sh"

# As from inside an allocation of one CPU, and with a variable that would make three finishing jobs.
SLURM_CPUS_PER_TASK=1 SBATCH_ARRAY_INX=0-2 "$tool" submit "${model[@]}" --out "$work/nested" --shards 1 --partition whole >/dev/null
rm "$work/mine.ode"
SBATCH_EXPORT=NONE sh "$work/bare.sh" >/dev/null
await queue_is_empty
grep -q '12 threads' "$work"/nested/slurm/shard-*.log || fail "a whole node was not used"
[[ $(find "$work/nested/slurm" -name 'finish-*' | wc -l) == 1 ]] || fail "there was not exactly one finishing job"
for name in bare nested; do
  [[ -s $work/$name/summary.json ]] || fail "the run $name was not finished"
  diff -r "$work/model/data.zarr" "$work/$name/data.zarr" || fail "the arrays of $name differ from a local run's"
done
echo "check-slurm: a cancelled task was resubmitted alone, jobs found .NET and their CPUs, and the runs have the bytes of local ones."
