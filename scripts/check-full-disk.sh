#!/usr/bin/env bash
# Fills a small disk under a sweep, in a mount namespace of its own, and resumes. Needs root, or user namespaces.
# Usage: check-full-disk.sh TOOL
set -euo pipefail

tool=${1:?Give the path of the yeastsweep executable.}
if [[ ${2:-} != --inside ]]; then
  if ((EUID == 0)); then user=(); else user=(--map-root-user); fi
  exec unshare "${user[@]}" --mount bash "$0" "$tool" --inside
fi

work=$(mktemp -d)
mkdir "$work/disk"
mount -t tmpfs -o size=2m tmpfs "$work/disk"
trap 'umount "$work/disk"; rm -rf "$work"' EXIT

# Runs the sweep, which must exit with a code and say a phrase.
expect() {
  local code=0
  "$tool" sweep --p 0:1:600 --alpha 0:1:600 --cost 0,0.1 --no-plots --out "$1" >"$work/log" 2>&1 || code=$?
  [[ $code == "$2" ]] && grep -q "$3" "$work/log" && return
  echo "check-full-disk: expected exit code $2 and '$3', but got $code and:" >&2
  cat "$work/log" >&2
  exit 1
}

expect "$work/unbroken" 0 points
expect "$work/disk/run" 2 'will not fit'
[[ ! -e $work/disk/run ]]

mount -o remount,size=64m,nr_inodes=10 "$work/disk"
expect "$work/disk/run" 2 'inodes left'
mount -o remount,nr_inodes=10000 "$work/disk"

# Just too small, so that the run is let in and fails near its end.
mount -o remount,size=$(($(du -sk --apparent-size "$work/unbroken" | cut -f1) * 95 / 100))k "$work/disk"
expect "$work/disk/run" 1 'No space is left'
[[ ! -e $work/disk/run/summary.json ]]
expect "$work/disk/run" 1 'No space is left'

mount -o remount,size=64m,nr_inodes=$(($(find "$work/disk" | wc -l))) "$work/disk"
expect "$work/disk/run" 1 'No inodes are left'

mount -o remount,nr_inodes=10000 "$work/disk"
expect "$work/disk/run" 0 'already done'
diff -r --exclude=summary.json "$work/unbroken" "$work/disk/run"

mount -o remount,ro "$work/disk"
! "$tool" plot "$work/disk/run" 2>"$work/log" || exit 1
grep -q 'read-only.*--out' "$work/log"
expect "$work/disk/run" 1 'copy it to a folder of your own'
cp -r "$work/disk/run" "$work/copy"
expect "$work/copy" 0 'already done'
"$tool" plot "$work/disk/run" --out "$work/elsewhere.png" >"$work/log" 2>&1
"$tool" plot "$work/disk/run" --defaults --out "$work/elsewhere" >"$work/log" 2>&1
[[ -s $work/elsewhere/phase.png && -s $work/elsewhere/report.html ]]
echo "check-full-disk: a hopeless run is refused, and one that runs out of space or inodes resumes to the same bytes."
