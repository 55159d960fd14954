#!/usr/bin/env bash
# Kills a sweep at random moments with INT, TERM and KILL in turn. Every run that gets to its end must have the bytes of an
# unbroken one, and no scratch files. Every other run begins by overwriting a different one.
# Usage: check-kills.sh TOOL [KILLS]    KILLS is 50 by default; SEED picks the moments.
set -euo pipefail
# Without job control a background process would ignore INT.
set -m

tool=${1:?Give the path of the yeastsweep executable.}
wanted=${2:-50}
RANDOM=${SEED:-1}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

grid=(--p 0:1:601 --alpha 0:1:601 --r13 0:0.4:4 --cost '0,log:1e-3:1:7' --beta '0,0.5' --no-plots --overwrite)
signals=(INT TERM KILL)

fail() { echo "check-kills: $*" >&2; cat "$work/log" >&2; exit 1; }
milliseconds() { echo $(($(date +%s%N) / 1000000)); }

compare() {
  diff -r --exclude=summary.json "$work/unbroken" "$work/run" || fail "the run differs from an unbroken one"
  diff <(grep -v '"seconds"' "$work/unbroken/summary.json") <(grep -v '"seconds"' "$work/run/summary.json") || fail "the summary differs"
  rm -r "$work/run"
  runs=$((runs + 1))
}

started=$(milliseconds)
"$tool" sweep "${grid[@]}" --out "$work/unbroken" >"$work/log" 2>&1 || fail "the unbroken run failed"
span=$(($(milliseconds) - started))

kills=0 midway=0 runs=0 attempts=0
while ((kills < wanted || midway == 0)); do
  ((++attempts <= 10 * wanted + 10)) || fail "the kills keep missing the sweep at work"
  if [[ ! -e $work/run ]] && ((runs % 2 == 0)); then
    "$tool" sweep --p 0:1:900 --alpha 0:1:900 --fields fractions --no-plots --out "$work/run" >"$work/log" 2>&1 ||
      fail "the run to overwrite failed"
  fi

  "$tool" sweep "${grid[@]}" --out "$work/run" >"$work/log" 2>&1 &
  delay=$((span * (RANDOM % 800) / 1000))
  sleep "$((delay / 1000)).$(printf %03d $((delay % 1000)))"
  signal=${signals[kills % 3]}
  code=0
  { kill -"$signal" $! || true; wait $! || code=$?; } 2>/dev/null

  # TERM gives 143 until the runtime has started. The span adapts, so that most kills land however the machine's load changes.
  case $signal:$code in
    *:0)
      compare
      span=$((span * 4 / 5))
      ;;
    INT:130 | TERM:130 | TERM:143 | KILL:137)
      kills=$((kills + 1)) span=$((span + span / 20 + 1))
      if [[ -s $work/run/tiles.ledger && ! -e $work/run/summary.json ]]; then midway=$((midway + 1)); fi
      ;;
    *) fail "exit code $code after $signal" ;;
  esac
done

"$tool" sweep "${grid[@]}" --out "$work/run" >"$work/log" 2>&1 || fail "the last resume failed"
"$tool" verify "$work/run" >"$work/log" 2>&1 || fail "verify failed"
compare
echo "check-kills: $kills kills, $midway of which left a run half done; each finished run ($runs) has the bytes of an unbroken one."
