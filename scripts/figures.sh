#!/bin/bash
# Draws every picture in docs/images again, by running the commands of the pages that show them.
# A page that shows images/NAME.png must have a command that writes NAME.png. phase.png is that of the README's first sweep.
# Usage: scripts/figures.sh [TOOL [FOLDER]]    The defaults are yeastsweep on the PATH, and docs/images.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
tool=$(realpath "$(command -v "${1:-yeastsweep}")")
images=$(realpath "${2:-$root/docs/images}")
mkdir -p "$images"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$root/models" .

yeastsweep() { "$tool" "$@"; }
run() { eval "$1" > /dev/null; }

run "$(grep -m 1 '^yeastsweep sweep' "$root/README.md")"
cp runs/first/phase.png .

for page in "$root"/docs/*.md; do
  if grep -q '](images/' "$page"; then
    run "$(awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$page")"
  fi
done

grep -h -o -P '\]\((docs/)?images/\K[^)]+' "$root/README.md" "$root"/docs/*.md | sort -u | xargs cp -t "$images"
