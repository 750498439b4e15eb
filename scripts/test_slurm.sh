#!/usr/bin/env bash
# Runs the manual's Slurm recipe, scaled down, on a private one-node cluster on loopback, which it
# stops afterwards. Not part of CI: it needs root and Debian's slurm-wlm.
# Usage: scripts/test_slurm.sh [ESODIFF]
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
esodiff=$(realpath -e "${1:-$root/build/release/esodiff}")
# shellcheck source=tests/install/checks.sh
source "$root/tests/install/checks.sh"
((EUID == 0)) || fail "slurmd needs root"
command -v slurmctld slurmd >/dev/null || fail "slurm-wlm is not installed"

scratch=$(mktemp -d)
daemons=()
clean_up() {
  if ((${#daemons[@]} > 0)); then
    timeout 10 scancel --me || true
    kill "${daemons[@]}" || true
    wait
  fi
  rm -rf "$scratch"
}
trap clean_up EXIT
cd "$scratch"
chmod 755 .
mkdir bin state spool
ln -s "$esodiff" bin/esodiff
export PATH=$scratch/bin:$PATH SLURM_CONF=$scratch/slurm.conf

cat >slurm.conf <<END
ClusterName=esodiff
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MpiDefault=none
MailProg=/bin/true
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=1
PartitionName=all Nodes=ALL Default=YES
END

start() {
  "$@" >"$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain for $*:"$'\n'"$(tail ./*.log)"
    sleep 1
  done
}
node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

mungekey --create --keyfile munge.key
start munged --foreground --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
  --pid-file "$scratch/munge.pid" --seed-file "$scratch/munge.seed"
await test -S munge.socket
start slurmctld -D
start slurmd -D
await node_is_idle

# Two shards of one core and two seconds, where the manual has 16 of eight cores and two hours.
page=$(grep -rl '^#SBATCH' "$root/docs") || fail "the manual has no Slurm recipe"
{
  echo '#!/bin/sh'
  sed -n '/^#SBATCH/,/^```/p' "$page" |
    sed '/^```/d; s/\b16\b/2/g; s/cpus-per-task=8/cpus-per-task=1/; s/--time 2h/--time 2s/'
} >shards.sh
sed -n 's/^ *\(\(job=..\)\?sbatch .*\)/\1/p' "$page" >submit.sh
expect_status 0 sh -e submit.sh
await queue_is_empty

expect_status 0 scontrol --oneliner show jobs
(($(grep -c 'JobState=COMPLETED' said) == 3)) ||
  fail "not all three jobs ended well:"$'\n'"$(tail slurm-*.out ./*.log)"
expect_status 0 esodiff report all
tail -n 20 slurm-*.out
echo "The Slurm recipe works."
