#!/bin/bash
# Draws every picture in docs/images again, with the commands of docs/guide.md.
# Usage: scripts/figures.sh [TOOL [FOLDER]]    The defaults are yeastsweep on the PATH, and docs/images.
set -euo pipefail

tool=${1:-yeastsweep}
images=${2:-$(dirname "$0")/../docs/images}
runs=$(mktemp -d)
trap 'rm -rf "$runs"' EXIT

sweep() { "$tool" sweep --no-plots --out "$runs/$1" "${@:2}" > /dev/null; }
plot() { "$tool" plot "$runs/$1" --out "$images/$2" --dpi 130 "${@:3}"; }

sweep first --p 0:1:1001 --alpha 0:1:1001 --cost 0,log:1e-3:1:7
plot first phase.png --show difference --strategies random,asexual --cost 0.001,0.01,0.1 \
  --title "Where sex pays: random mating against asexual growth, as the cost of sex rises"
plot first winners.png --cost 0.001,0.01,0.1

sweep stress --p 0.001:0.999:999 --alpha 0.1,0.5,0.9 --cost log:1e-5:10:601 --strategies asexual,random
plot stress stress.png --x p --y cost --show difference --strategies random,asexual

sweep yeast --mu log:1e-4:1:401 --alpha 0.5,0.9,0.99 --fields critical-cost
plot yeast yeast.png --x mu --y none --panels alpha --show critical-cost --scale log
