#!/usr/bin/python3
"""Times yeastsweep beside its peers, checks the answers, and prints the tables of docs/performance.md.

Every figure is the median wall time of whole processes, run in turn on the same cores.
Needs Debian's g++, libboost-dev, libsundials-dev, python3-numpy and python3-zarr.
"""
import argparse
import csv
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import zarr

sys.dont_write_bytecode = True
import jobs
from timing import AVX2, CORES, NATIVE, ROOT, Bench, Failure


def require(holds, problem):
    if not holds:
        raise Failure(problem)


def figure(value):
    return np.format_float_positional(value, precision=3, fractional=False, trim="-")


def duration(seconds):
    unit, scale = ("ns", 1e9) if seconds < 1e-6 else ("µs", 1e6) if seconds < 1e-3 else ("ms", 1e3) if seconds < 1 else ("s", 1)
    return f"{figure(seconds * scale)} {unit}"


def times(ratio):
    return f"{ratio:.{2 if ratio < 10 else 1}f}×"


def scientific(value):
    digits, exponent = f"{value:.1e}".split("e")
    return f"{digits.removesuffix('.0')}e{int(exponent)}"


def check_mean(job, ours, expected):
    mean = ours.summary["mean_phi"][job.strategy]
    require(abs(mean - expected) <= job.tolerance, f"{job.name}: the mean is {mean}, and should be {expected}")


def check_arrays(bench, job, rows):
    theirs, ours = zarr.open_group(bench.scratch / "peer-out", "r"), zarr.open_group(bench.scratch / "out" / "data.zarr", "r")
    for name in ["winner"] if job is jobs.WINNER_MAP else ["winner", "phi_asexual", "phi_random", "phi_selfing_random"]:
        for row in range(0, rows, 111):
            expected = theirs[name][row]
            same = np.allclose(ours[name][row].reshape(expected.shape), expected, rtol=0, atol=1e-10)
            require(same, f"{job.name}: {name} differs in row {row}")


def against_peers(bench, job, rivals, target, scale=1):
    counts = bench.scaled(job.counts, scale)
    sizes = [bench.scaled(peer.counts, scale) if peer.counts else counts for peer in rivals]
    commands = [bench.peer(peer, size, target) for peer, size in zip(rivals, sizes)]
    *timings, ours = bench.in_turn(*commands, bench.sweep(job, counts), target=target)
    for peer, size, theirs in zip(rivals, sizes, timings):
        if peer.program != "dd":
            check_mean(job, ours if size == counts else bench.once(bench.sweep(job, size), target), theirs.summary["mean"])
        if peer.program == "phase.py":
            check_arrays(bench, job, counts[0])
        per_point = theirs.seconds / math.prod(size)
        first = [job.name, scientific(math.prod(counts)), duration(ours.per_point)] if peer is rivals[0] else ["", "", ""]
        yield [*first, peer.label, duration(per_point), times(per_point / ours.per_point)]


# A table gives its heading, and then groups of rows. A group that fails is reported, and the others go on.
COMPARISON = ["job", "points", "YeastSweep, a point", "peer", "peer, a point", "speed-up"]


def machine(bench):
    def rows():
        processor = Path("/proc/cpuinfo").read_text()
        fields = {key.strip(): value.strip() for key, _, value in (line.partition(":") for line in processor.splitlines())}
        name = f"{fields.get('model name', 'unknown')}, family {fields.get('cpu family', 'unknown')}"
        vectors = "AVX-512" if "avx512f" in processor else "AVX2" if "avx2" in processor else "128 bits"
        versions = [bench.once(command.split()).output.strip() for command in ("dotnet --version", "g++ -dumpfullversion")]
        yield [name, str(CORES), vectors, *versions]

    return ["processor", "cores", "vectors", ".NET SDK", "g++"], rows()


def peers(bench):
    return COMPARISON, *(against_peers(bench, job, job.peers, NATIVE) for job in jobs.COMPUTING + jobs.STORING)


def avx2(bench):
    return COMPARISON, *(against_peers(bench, job, job.peers[:1], AVX2, scale=0.5) for job in jobs.COMPUTING)


def accuracy(bench):
    def rows():
        counts = 40, 40, 25

        def ours(options=""):
            table = bench.once(bench.ours(f"evaluate {jobs.STIFF_ODE.arguments.format(*counts)} --fields phi {options}")).output
            return np.array([float(row["phi_random"]) for row in csv.DictReader(table.splitlines())])

        def theirs(ways):
            return np.array(bench.once([bench.compiled("ode_points", ways=ways), *map(str, counts)]).output.split(), float)

        tight = ours("--rtol 1e-11 --atol 1e-14")
        errors = {"YeastSweep": abs(ours() - tight), "vectorised C++": abs(theirs(1) - tight), "Boost.Odeint": abs(theirs(None) - tight)}
        for name, error in errors.items():
            yield [name, scientific(error.max()), scientific(error.mean())]
        require(errors["YeastSweep"].max() < 2e-8, "stiff ODE: the worst error is not under 2e-8")
        require(errors["YeastSweep"].mean() <= errors["Boost.Odeint"].mean(), "stiff ODE: Boost.Odeint is more accurate")

    return ["stiff ODE, error in φ", "worst", "mean"], rows()


def models(bench):
    def yardstick():
        return bench.peer(jobs.STIFF_ODE.peers[0], bench.scaled(jobs.STIFF_ODE.counts))

    def row(job, ours, peer):
        points, failed = ours.summary["points"], ours.summary["wins"]["failed"]
        require(failed < points / 100, f"{job.name}: {failed} points are unsolved")
        return [job.name, scientific(points), duration(ours.per_point), figure(ours.per_point / peer.per_point), f"{failed:,}"]

    def built_in_and_file():
        both = jobs.STIFF_ODE, jobs.USERS_FILE
        peer, *timings = bench.in_turn(yardstick(), *map(bench.sweep, both))
        for job, ours in zip(both, timings):
            check_mean(job, ours, peer.summary["mean"])
            yield row(job, ours, peer)

    def verified(job):
        # With sixteen pairs a few populations oscillate, and a sweep that has such a point exits with 1.
        peer, ours = bench.in_turn(yardstick(), bench.sweep(job), codes=(0, 1))
        bench.once(bench.ours(f"sweep {job.arguments.format(4, 4, 4)} --no-plots --out out"))
        bench.once(bench.ours("verify ./out"))
        yield row(job, ours, peer)

    heading = ["random mating", "points", "a point", "in points of the C++ ODE job", "unsolved"]
    return heading, built_in_and_file(), *map(verified, jobs.BEYOND)


def threads(bench):
    def rows(job):
        one, every = bench.in_turn(*(bench.sweep(job, more=f"--threads {count}") for count in (1, CORES)))
        require(one.summary["mean_phi"] == every.summary["mean_phi"], f"{job.name}: the mean depends on the threads")
        yield [job.name, duration(one.seconds), duration(every.seconds), times(one.seconds / every.seconds)]

    return ["job", "1 thread", f"{CORES} threads", "speed-up"], rows(jobs.FINITE_COST), rows(jobs.STIFF_ODE)


def shapes(bench):
    def rows(kernel, grids):
        for job, timing in zip(grids, bench.in_turn(*map(bench.sweep, grids))):
            yield [kernel, job.name, duration(timing.per_point)]

    return ["job", "grid", "a point"], *(rows(*shape) for shape in jobs.SHAPES.items())


def size(bench):
    def rows(*counts):
        sweep = bench.sweep(jobs.SIX_AXES, bench.scaled(counts))
        [run], peak = bench.in_turn(sweep), bench.peak_bytes(sweep)
        stored = sum(path.stat().st_size for path in (bench.scratch / "out").rglob("*") if path.is_file())
        yield [f"{scientific(run.summary['points'])} points", duration(run.seconds), f"{peak / 1e6:.0f} MB", f"{stored / 1e6:.2g} MB"]

    return ["six-axis winner map", "time", "peak memory", "on disk"], rows(5, 2), rows(32, 30), rows(*jobs.SIX_AXES.counts)


def startup(bench):
    def rows():
        commands = [
            "--help",
            "evaluate --p 0.9 --alpha 0.5",
            "evaluate --p 0.9 --alpha 0.5 --cost 0.1",
            "evaluate --strategies hires.ode --t-end 1",
            "sweep --p 0:1:11 --alpha 0:1:11 --summary-only",
        ]
        for command, timing in zip(commands, bench.in_turn(*map(bench.ours, commands))):
            yield [f"`{command}`", duration(timing.seconds)]

    return ["command", "time"], rows()


TABLES = {table.__name__: table for table in (machine, peers, accuracy, models, avx2, threads, shapes, size, startup)}


def print_table(heading, *groups):
    """Returns the table's lines, or None if a group failed."""
    lines, succeeded = [], True

    def add(line):
        print(line, flush=True)
        lines.append(line + "\n")

    add("| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
    for group in groups:
        try:
            for row in group:
                add("| " + " | ".join(row) + " |")
        except Failure as failure:
            print(f"FAILED: {failure}", file=sys.stderr)
            succeeded = False
    print()
    return lines if succeeded else None


def update_page(name, lines):
    """Replaces the table that follows the command which prints it."""
    page = ROOT / "docs" / "performance.md"
    table = re.compile(rf"(^    bench/run\.py {name}\n\n)(\|.*\n)+", re.MULTILINE)
    page.write_text(table.sub(lambda found: found[1] + "".join(lines), page.read_text("utf-8")), "utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)}; all by default")
    parser.add_argument("--tool", type=Path, help="a yeastsweep that is already built; by default this clone is built")
    parser.add_argument("--peers", type=Path, metavar="FOLDER", help="keep the compiled peers here, and reuse them")
    parser.add_argument("--runs", type=int, default=5, help="runs of each command (default 5)")
    parser.add_argument("--scale", type=float, default=1, help="multiply the size of every job, as by 0.01 to check the answers quickly")
    parser.add_argument("--update", action="store_true", help="also put each table into docs/performance.md")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"no table {', '.join(unknown)}; choose from {', '.join(TABLES)}")
    if options.runs < 1 or not 0 < options.scale < math.inf:
        parser.error("--runs and --scale must be above zero")
    if options.tool and not options.tool.is_file():
        parser.error(f"there is no file {options.tool}; leave --tool out to build this clone")
    with tempfile.TemporaryDirectory(prefix="yeastsweep-bench-") as scratch:
        scratch = Path(scratch)
        if not options.tool:
            subprocess.run([ROOT / "scripts" / "install.sh", scratch], check=True, stdout=sys.stderr)
        programs = (options.peers or scratch).resolve()
        programs.mkdir(parents=True, exist_ok=True)
        bench = Bench((options.tool or scratch / "bin" / "yeastsweep").absolute(), options.runs, options.scale, scratch, programs)
        code = 0
        for name in options.tables or TABLES:
            if not (lines := print_table(*TABLES[name](bench))):
                code = 1
            elif options.update:
                update_page(name, lines)
    return code


if __name__ == "__main__":
    sys.exit(main())
