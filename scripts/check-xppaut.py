#!/usr/bin/python3
"""Runs model files in XPPAUT and in YeastSweep, and compares the trajectories.

Every file in models/ must agree. Each example that comes with XPPAUT must agree, or be refused by line.
Usage: check-xppaut.py TOOL    Needs Debian's xppaut.
"""
import csv
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROWS = 10
# XPPAUT stores single precision. Its fixed steps also blur a jump in the rates, which some of the examples have.
MODEL_TOLERANCE, EXAMPLE_TOLERANCE = 3e-7, 1e-4


def in_xppaut(text, end):
    """The rows of times, states and aux values."""
    text = re.split(r"^\s*(?:d|done)\s*$", text, flags=re.M | re.I)[0]
    # These choose what XPPAUT writes, and where.
    text = re.sub(r"^(set|only) (.*\\\s*\n)*.*$", "", text, flags=re.M | re.I)
    text += f"\n@ total={end},dt={end / ROWS / 2000},nout=2000,njmp=2000,meth=rk4,trans=0,bound=1e30\ndone\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.ode").write_text(text, encoding="latin-1")
        subprocess.run(["xppaut", "model.ode", "-silent"], cwd=folder, capture_output=True, timeout=120, check=True)
        return [[float(cell) for cell in line.split()] for line in Path(folder, "output.dat").read_text().splitlines()]


def columns(text):
    """Our names for XPPAUT's columns."""
    states = [primed or fraction for primed, fraction in re.findall(r"^\s*(?:(\w+)'|d(\w+)/dt)\s*=", text.lower(), flags=re.M)]
    auxiliaries = re.findall(r"^\s*au\w* +([\w.]+) *=", text.lower(), flags=re.M)
    return ["t"] + ["phi" if name == "fitness" else "x_" + name.replace(".", "_") for name in states + auxiliaries]


def check(path, is_ours):
    """True if the file agrees, and False if it may be refused and is."""
    end, text = 20 if is_ours else 1, path.read_text(encoding="latin-1")
    with tempfile.TemporaryDirectory() as folder:
        # An example's own name need not be a valid name for a strategy.
        Path(folder, "model.ode").write_bytes(path.read_bytes())
        options = f"--strategy model.ode --times 0:{end}:{ROWS + 1} --rtol 1e-10 --atol 1e-13"
        done = subprocess.run([TOOL, "trace", *options.split()], cwd=folder, capture_output=True, text=True)
    if not is_ours and done.returncode == 2 and re.search(r"model\.ode, line \d+, column \d+", done.stderr):
        return False
    assert done.returncode == 0, f"{path}: {done.stderr}"
    ours, theirs, names = list(csv.DictReader(done.stdout.splitlines())), in_xppaut(text, end), columns(text)
    assert len(ours) == len(theirs) == ROWS + 1, f"{path}: {len(ours)} rows here, and {len(theirs)} from XPPAUT"
    for column, name in enumerate(names):
        allowed = (MODEL_TOLERANCE if is_ours else EXAMPLE_TOLERANCE) * max(abs(row[column]) for row in theirs) + 1e-11
        for mine, other in zip(ours, theirs):
            assert len(other) == len(names), f"{path}: XPPAUT has other columns than {names}"
            found, expected = float(mine[name]), other[column]
            assert abs(found - expected) <= allowed, f"{path}: {name} at t = {other[0]} is {found}, not {expected}"
    return True


TOOL = os.path.abspath(sys.argv[1])
models = sorted(Path(__file__).parent.parent.glob("models/*.ode"))
examples = sorted(Path("/usr/share/doc/xppaut").rglob("*.ode"))
assert models
with ThreadPoolExecutor(2) as pool:
    agreed = list(pool.map(lambda path: check(path, path in models), models + examples))
print(f"{len(models)} models and {sum(agreed) - len(models)} of XPPAUT's examples agree; {agreed.count(False)} are refused by line.")
if not examples:
    print("XPPAUT's examples are not installed here, so only models/ was checked.")
