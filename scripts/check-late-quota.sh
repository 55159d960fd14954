#!/usr/bin/env bash
# A network file system may accept a write and report only at the close that it was over quota; late_quota.c stands in for one.
# Whatever the tool is writing then, it must exit 1 and replace nothing, and a sweep must resume. Needs gcc.
# Usage: check-late-quota.sh TOOL
set -euo pipefail

tool=${1:?Give the path of the yeastsweep executable.}
work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work"' EXIT
gcc -shared -fPIC "$(dirname "$0")/late_quota.c" -o "$work/late_quota.so" -ldl
disk=$work/disk
mkdir "$disk"

fail() { echo "check-late-quota: $*" >&2; cat "$work/log" >&2; exit 1; }
succeeds() { "$tool" "$@" >"$work/log" 2>&1 || fail "$* failed"; }

# Runs the tool with so many bytes of quota left.
is_stopped() {
  local bytes=$1 code=0
  shift
  QUOTA_DIR=$disk QUOTA_BYTES=$bytes LD_PRELOAD=$work/late_quota.so "$tool" "$@" >"$work/log" 2>&1 || code=$?
  [[ $code == 1 ]] && grep -qi quota "$work/log" || fail "$* exited $code with a quota of $bytes bytes"
  [[ -z $(find "$disk" -name '*.partial') ]] || fail "$* left a scratch file"
}

# The quota runs out in the metadata, in the first chunks, and in later ones.
sweep=(sweep --p 0:1:400 --alpha 0:1:400 --cost '0,0.1' --no-plots)
succeeds "${sweep[@]}" --out "$work/unbroken"
for bytes in 100 100000 3000000; do
  rm -rf "$disk/run"
  is_stopped $bytes "${sweep[@]}" --out "$disk/run"
  [[ ! -e $disk/run/summary.json && -z $(find "$disk/run" -path '*/data.zarr/*' -type f -empty) ]] || fail "a lost file is in place"
  succeeds "${sweep[@]}" --out "$disk/run"
  diff -r --exclude=summary.json "$work/unbroken" "$disk/run" || fail "the resumed run differs from an unbroken one"
done

rm "$disk/run/summary.json"
is_stopped 0 "${sweep[@]}" --out "$disk/run"
[[ ! -e $disk/run/summary.json ]] || fail "a lost summary is in place"

# Writes a good file, and tries to replace it. A CSV export is stopped once in its scratch copy of the arrays and once in its text.
keeps() {
  local bytes=$1 file=$disk/$2
  shift 2
  echo good > "$file"
  is_stopped "$bytes" "$@" --out "$file"
  [[ $(< "$file") == good ]] || fail "$file was replaced"
}
keeps 1000 phi.npy export "$disk/run" --array phi_random --overwrite
keeps 1000 phi.csv export "$disk/run" --array phi_selfing_random --overwrite
keeps 2000000 phi.csv export "$disk/run" --array phi_selfing_random --overwrite
keeps 1000 phase.png plot "$disk/run"
QUOTA_DIR=$disk QUOTA_BYTES=1000 LD_PRELOAD=$work/late_quota.so "$tool" evaluate --p 0:1:100 --alpha 0.5 >"$disk/table.csv" 2>"$work/log" &&
  fail "evaluate took a lost table for written"
echo "check-late-quota: no run, export or picture is taken for written when its close fails."
