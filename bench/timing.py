"""Builds the peers, and times whole processes in a scratch folder."""
import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "bench" / "peers"
CORES = len(os.sched_getaffinity(0))
FLAGS = "-std=c++17 -O3 -DNDEBUG -fno-math-errno -fno-trapping-math -fopenmp".split()


class Failure(Exception):
    """A command failed, or an answer was wrong."""


@dataclass(frozen=True)
class Target:
    """An instruction set: how g++ is told of it, and how .NET is."""
    name: str
    flags: tuple
    environment: dict = field(default_factory=dict, compare=False)


NATIVE = Target("native", ("-march=native", "-mprefer-vector-width=512"))
AVX2 = Target("avx2", ("-march=x86-64-v3",), {"DOTNET_EnableAVX512": "0"})


@dataclass
class Timing:
    seconds: float
    output: str

    @property
    def summary(self):
        return json.loads(self.output)

    @property
    def per_point(self):
        return self.seconds / self.summary["points"]


class Bench:
    def __init__(self, tool, runs, scale, scratch, programs):
        self.tool, self.runs, self.scale, self.scratch, self.programs = tool, runs, scale, scratch, programs
        self.fastest = {}
        shutil.copy(ROOT / "models" / "hires.ode", scratch)
        shutil.copy(ROOT / "models" / "random.ode", scratch / "mine.ode")

    def scaled(self, counts, by=1):
        return (max(2, round(counts[0] * self.scale * by)), *counts[1:])

    def ours(self, arguments):
        return [self.tool, *arguments.split()]

    def sweep(self, job, counts=None, more=""):
        arguments = job.arguments.format(*(counts or self.scaled(job.counts)))
        return self.ours(f"sweep --json {arguments} {'' if job.stores else '--summary-only'} {more}")

    def peer(self, peer, counts, target=NATIVE):
        words = [*map(str, counts)]
        if peer.program == "dd":
            # Eight bytes a point, as the one array that depends on all four axes has.
            megabytes = 8 * counts[0] * counts[1] * counts[2] * counts[3] // 1000000
            return f"dd if=/dev/zero of=peer-out bs=1000000 count={megabytes}".split()
        if peer.program == "phase.py":
            return [sys.executable, PEERS / peer.program, "peer-out", *words, *peer.job.split()]
        if peer.program == "simd_peer":
            return [self.fastest_build(peer.job, counts, target), peer.job, *words]
        return [self.compiled(peer.program, target), peer.job, *words]

    def fastest_build(self, job, counts, target):
        """The vectorised peer works on one, two or three vectors side by side. The quickest at this job is the one to beat."""
        if (job, target) not in self.fastest:
            with ThreadPoolExecutor(CORES) as pool:
                builds = list(pool.map(lambda ways: self.compiled("simd_peer", target, ways), (1, 2, 3)))
            trial = [job, *map(str, (max(2 * CORES, counts[0] // 8), *counts[1:]))]
            seconds = [min(self.once([build, *trial]).summary["seconds"] for _ in range(3)) for build in builds]
            self.fastest[job, target] = builds[seconds.index(min(seconds))]
            print(f"{job}: the peer is {self.fastest[job, target].name}", file=sys.stderr)
        return self.fastest[job, target]

    def compiled(self, source, target=NATIVE, ways=None):
        program = self.programs / f"{source}-{target.name}{f'-{ways}-way' if ways else ''}"
        if not program.exists() or any(path.stat().st_mtime > program.stat().st_mtime for path in PEERS.glob("*.cpp")):
            more = ["-fno-strict-aliasing", f"-DWAYS={ways}"] if ways else ["-lsundials_cvode", "-lsundials_nvecserial"]
            self.once(["g++", *FLAGS, *target.flags, PEERS / f"{source}.cpp", "-o", program, *more])
        return program

    def once(self, command, target=NATIVE, codes=(0,)):
        """Runs a command. If it writes, what it wrote last time goes first, and is off the disk before the clock starts."""
        for name in "out", "peer-out":
            if name in command or f"of={name}" in command:
                written = self.scratch / name
                if written.is_dir():
                    shutil.rmtree(written)
                written.unlink(missing_ok=True)
                os.sync()
        environment = {**os.environ, **target.environment}
        start = time.perf_counter()
        process = subprocess.run(command, cwd=self.scratch, env=environment, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if process.returncode not in codes:
            raise Failure(f"{' '.join(map(str, command))} failed:\n{process.stdout[-2000:]}{process.stderr[-2000:]}")
        return Timing(seconds, process.stdout)

    def in_turn(self, *commands, target=NATIVE, codes=(0,)):
        """Runs the commands in turn, several times over, and gives each one's median time."""
        rounds = [[self.once(command, target, codes) for command in commands] for _ in range(self.runs)]
        return [Timing(statistics.median(run.seconds for run in own), own[-1].output) for own in zip(*rounds)]

    def peak_bytes(self, command):
        """A child's peak memory includes its parent's at the fork, so a bare interpreter starts the command."""
        script = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
        script += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
        return 1024 * int(self.once([sys.executable, "-S", "-c", script, *command]).output)
