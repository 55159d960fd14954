#!/usr/bin/python3
"""Times yeastsweep beside its peers, checks that their answers agree, and prints the tables of docs/performance.md.

Every figure is the median wall time of whole processes, run in turn on the same cores.
Needs Debian's g++, libboost-dev, libsundials-dev, python3-numpy and python3-zarr.
"""
import argparse
import csv
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import zarr

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "bench" / "peers"
CORES = len(os.sched_getaffinity(0))
TARGETS = {"native": ["-march=native", "-mprefer-vector-width=512"], "avx2": ["-march=x86-64-v3"]}


@dataclass
class Job:
    name: str
    peer: str
    peer_counts: tuple
    counts: tuple
    arguments: str
    strategy: str = "random"
    tolerance: float = 1e-10

    def sweep(self, counts=None):
        return "sweep --json " + self.arguments.format(*(counts or self.counts))


INNER = "--strategies random --p 0.01:0.99:{} --alpha 0.01:0.99:{} --beta 0.25 --summary-only"
FOUR_AXES = "--p 0:1:{} --alpha 0:1:{} --r12 0:0.5:{} --r13 0:0.5:{}"
COMPUTE_JOBS = [
    Job("quadratic", "quadratic", (4000, 2000, 50, 40), (4000, 2000, 50, 40), FOUR_AXES + " --strategies asexual --summary-only", "asexual"),
    Job("cubic", "cubic", (60000, 60000), (60000, 60000), "--strategies random --p 0:1:{} --alpha 0:1:{} --summary-only"),
    Job("finite cost", "finite", (500, 500, 200), (1500, 1000, 200), INNER + " --cost log:1e-4:1e2:{}"),
    Job("stiff ODE", "odeint", (40, 40, 25), (400, 200, 25), INNER + " --cost log:1e-6:10:{} --method ode --t-end 20", tolerance=1e-6),
]
DISK_JOBS = [
    Job("winner map", "winner", (1000, 1000, 40, 25), (1000, 1000, 40, 25), FOUR_AXES + " --fields winner --no-plots --out out", "asexual"),
    Job("all arrays", "", (1000, 500, 20, 20), (1000, 500, 20, 20), FOUR_AXES + " --no-plots --out out", "asexual"),
]


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str
    runs: tuple = ()

    @property
    def summary(self):
        return json.loads(self.output)

    @property
    def per_point(self):
        return self.seconds / self.summary["points"]


class Bench:
    def __init__(self, tool, runs, scratch):
        self.tool, self.runs, self.scratch = tool, runs, scratch

    def ours(self, arguments):
        return [self.tool, *arguments.split()]

    def compiled(self, source, target="native"):
        program = self.scratch / f"{source}-{target}"
        if not program.exists():
            flags = "-std=c++17 -O3 -DNDEBUG -fno-math-errno -fno-trapping-math -fopenmp".split() + TARGETS[target]
            subprocess.run(["g++", *flags, PEERS / f"{source}.cpp", "-o", program, "-lsundials_cvode", "-lsundials_nvecserial"], check=True)
        return program

    def once(self, command, environment=None):
        """Runs a command in the scratch folder. What it wrote last time goes first, and is off the disk before the clock starts."""
        written = self.scratch / ("out" if "out" in command else "peer-out")
        if written.is_dir():
            shutil.rmtree(written)
        written.unlink(missing_ok=True)
        os.sync()
        with tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.scratch, env={**os.environ, **(environment or {})}, stdout=subprocess.PIPE, stderr=errors, text=True)
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            if status:
                errors.seek(0)
                sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        return Timing(seconds, usage.ru_maxrss / 1000, output)

    def in_turn(self, *commands, environment=None, runs=None):
        rounds = [[self.once(command, environment) for command in commands] for _ in range(runs or self.runs)]
        return [Timing(statistics.median(t.seconds for t in own), max(t.megabytes for t in own), own[-1].output, own) for own in zip(*rounds)]

    def check_mean(self, job, peer, ours, environment=None):
        if job.counts != job.peer_counts:
            ours = self.once(self.ours(job.sweep(job.peer_counts)), environment)
        require(abs(ours.summary["mean_phi"][job.strategy] - peer.summary["mean"]) <= job.tolerance, f"{job.name}: the means differ")

    def compute_rows(self, target, environment=None):
        for job in COMPUTE_JOBS:
            native = [self.compiled("peer", target), job.peer, *map(str, job.peer_counts)]
            peer, ours = self.in_turn(native, self.ours(job.sweep()), environment=environment)
            self.check_mean(job, peer, ours, environment)
            yield comparison(job.name, peer, ours)

    def disk_rows(self):
        for job in DISK_JOBS:
            numpy_peer = [sys.executable, PEERS / "phase.py", "peer-out", *map(str, job.peer_counts), *job.peer.split()]
            peer, ours = self.in_turn(numpy_peer, self.ours(job.sweep()))
            self.check_mean(job, peer, ours)
            check_arrays(zarr.open_group(self.scratch / "peer-out", "r"), zarr.open_group(self.scratch / "out" / "data.zarr", "r"), job)
            yield comparison(job.name, peer, ours)
        copy, ours = self.in_turn("dd if=/dev/zero of=peer-out bs=1000000 count=1600".split(), self.ours(job.sweep()))
        copy.output = ours.output
        yield comparison(f"{job.name}, against dd", copy, ours)


def require(holds, problem):
    if not holds:
        sys.exit(problem)


def check_arrays(theirs, ours, job):
    for name in ["winner"] if job.peer else ["winner", "phi_asexual", "phi_random", "phi_selfing_random"]:
        for row in range(0, job.counts[0], 111):
            expected = theirs[name][row]
            require(np.allclose(ours[name][row].reshape(expected.shape), expected, rtol=0, atol=1e-10), f"{job.name}: {name} differs in row {row}")


def duration(seconds):
    unit, scale = ("ns", 1e9) if seconds < 1e-6 else ("µs", 1e6) if seconds < 1e-3 else ("ms", 1e3) if seconds < 1 else ("s", 1)
    return f"{seconds * scale:.3g} {unit}"


def comparison(name, peer, ours):
    counts = [f"{ours.summary[key]:.2g}" for key in ("points", "solves")]
    return [name, *counts, duration(peer.per_point), duration(ours.per_point), f"{peer.per_point / ours.per_point:.3g}×"]


COMPARISON = ["job", "points", "solves", "peer, a point", "YeastSweep, a point", "speed-up"]


def peers(bench):
    yield COMPARISON
    yield from bench.compute_rows("native")
    yield from bench.disk_rows()


def accuracy(bench):
    job = COMPUTE_JOBS[-1]
    grid = job.arguments.format(*job.peer_counts).replace("--summary-only", "--fields phi")

    def phi(options=""):
        table = bench.once(bench.ours(f"evaluate {grid} {options}")).output
        return np.array([float(row["phi_random"]) for row in csv.DictReader(table.splitlines())])

    tight = phi("--rtol 1e-11 --atol 1e-14")
    theirs = abs(np.array(bench.once([bench.compiled("odeint_points"), *map(str, job.peer_counts)]).output.split(), float) - tight)
    ours = abs(phi() - tight)
    yield ["stiff ODE, error in φ", "worst", "mean"]
    for name, errors in ("Boost.Odeint", theirs), ("YeastSweep", ours):
        yield [name, f"{errors.max():.1e}", f"{errors.mean():.1e}"]
    require(ours.max() <= theirs.max() and ours.mean() <= theirs.mean(), "stiff ODE: the peer is more accurate")


def avx2(bench):
    yield COMPARISON
    yield from bench.compute_rows("avx2", {"DOTNET_EnableAVX512": "0"})


def threads(bench):
    yield ["job", "1 thread", f"{CORES} threads", "speed-up", "serial start", "speed-up after it"]
    for job in COMPUTE_JOBS:
        one, every = bench.in_turn(*(bench.ours(f"{job.sweep()} --threads {count}") for count in (1, CORES)))
        alone, together = (statistics.median(run.summary["seconds"] for run in timing.runs) for timing in (one, every))
        yield [job.name, duration(one.seconds), duration(every.seconds), f"{one.seconds / every.seconds:.2f}×", duration(every.seconds - together), f"{alone / together:.2f}×"]


def shapes(bench):
    yield ["kernel", "shape", "a solve", "against the best"]
    for kernel, grids in {
        "quadratic": ["p=4000 alpha=1000 r12=50 r13=40", "p=52000 alpha=52000 r13=3", "p=1000 alpha=900000 r12=3 r13=3", "p=10000000 r13=801"],
        "cubic": ["p=45000 alpha=45000", "p=10000000 alpha=201"],
        "finite cost": ["p=1000 alpha=1000 cost=200", "p=8000 alpha=8000 cost=3", "p=10000000 cost=3 beta=3", "p=3000000 alpha=3 cost=3 beta=3"],
        "ODE": ["p=200 alpha=200 cost=25", "p=600 alpha=600 cost=3", "p=1000000"],
    }.items():
        spans = {"p": "0:1", "alpha": "0:1", "r12": "0:0.5", "r13": "0:0.5", "cost": "log:1e-4:1e2", "beta": "0:0.5"}
        commands = []
        for grid in grids:
            axes = {"alpha": "0.5", "cost": "0.1" if kernel == "ODE" else "0"} | {name: f"{spans[name]}:{count}" for name, count in (axis.split("=") for axis in grid.split())}
            strategy = {"quadratic": "asexual", "ODE": "random --t-end 20"}.get(kernel, "random")
            commands.append(bench.ours(f"sweep --json --summary-only --strategies {strategy} " + " ".join(f"--{name} {axis}" for name, axis in axes.items())))
        times = [timing.per_point for timing in bench.in_turn(*commands)]
        for grid, seconds in zip(grids, times):
            yield [kernel, grid.replace("=", " ").replace(" a", ", a").replace(" r", ", r").replace(" c", ", c").replace(" b", ", b"), duration(seconds), f"{seconds / min(times):.2f}×"]


def size(bench):
    yield ["six-axis winner map", "solves", "time", "peak memory", "on disk"]
    for p, alpha in (10, 1), (32, 31), (100, 96):
        axes = f"--p 0:1:{p} --alpha {f'0:1:{alpha}' if alpha > 1 else 0.5} --r12 0:0.5:32 --r13 0:0.5:32 --cost 0,log:1e-3:10:31 --beta 0:1:32"
        [run] = bench.in_turn(bench.ours(f"sweep --json {axes} --fields winner --no-plots --out out"))
        stored = sum(path.stat().st_size for path in (bench.scratch / "out").rglob("*") if path.is_file())
        yield [f"{run.summary['points']:.3g} points", f"{run.summary['solves']:.2g}", duration(run.seconds), f"{run.megabytes:.0f} MB", f"{stored / 1e6:.2g} MB"]


def startup(bench):
    empty = bench.scratch / "empty"
    subprocess.run(["dotnet", "new", "console", "-o", empty], check=True, capture_output=True)
    (empty / "Program.cs").write_text("return 0;\n")
    subprocess.run(["dotnet", "build", empty, "-c", "Release", "-o", empty / "built"], check=True, capture_output=True)
    commands = ["--help", "evaluate --p 0.9 --alpha 0.5", "evaluate --p 0.9 --alpha 0.5 --cost 0.1", "sweep --p 0:1:11 --alpha 0:1:11 --summary-only"]
    nothing, *timings = bench.in_turn([empty / "built" / "empty"], *map(bench.ours, commands), runs=4 * bench.runs)
    yield ["command", "time", "against an empty .NET program"]
    for command, timing in zip(commands, timings):
        yield [f"`{command}`", duration(timing.seconds), f"{timing.seconds / nothing.seconds:.1f}×"]


TABLES = {table.__name__: table for table in (peers, accuracy, avx2, threads, shapes, size, startup)}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)}; peers and accuracy by default")
    parser.add_argument("--tool", help="the yeastsweep to measure; by default this clone is built")
    parser.add_argument("--runs", type=int, default=5, help="runs of each command (default 5)")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"no table {', '.join(unknown)}; choose from {', '.join(TABLES)}")
    with tempfile.TemporaryDirectory(prefix="yeastsweep-bench-") as scratch:
        scratch = Path(scratch)
        if not options.tool:
            subprocess.run([ROOT / "scripts" / "install.sh", scratch], check=True, stdout=sys.stderr)
        bench = Bench(os.path.abspath(options.tool or scratch / "bin" / "yeastsweep"), options.runs, scratch)
        for name in options.tables or ["peers", "accuracy"]:
            for number, row in enumerate(TABLES[name](bench)):
                print("| " + " | ".join(row) + " |" + ("\n" + "|---" * len(row) + "|" if number == 0 else ""), flush=True)
            print()


if __name__ == "__main__":
    main()
