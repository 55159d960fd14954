#!/usr/bin/python3
"""Opens runs with xarray, and compares them with NumPy formulas taken from the paper.

Usage: check-xarray.py TOOL    Needs Debian's python3-xarray and python3-zarr.
"""
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

BITS = {"asexual": 1, "selective": 2, "random": 4, "selfing_random": 8, "selfing_selective": 16}
INFEASIBLE, FAILED, NOT_COMPUTED = 32, 64, 255
DIMENSIONS = {
    "phi_asexual": ("p", "alpha", "r12", "r13"),
    "phi_selective": ("p", "cost", "beta"),
    "phi_random": ("p", "alpha", "cost", "beta"),
    "phi_selfing_random": ("p", "alpha"),
    "phi_selfing_selective": ("p",),
    "winner": ("p", "alpha", "r12", "r13", "cost", "beta"),
}


def tool(*arguments, code=0):
    done = subprocess.run([sys.argv[1], *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == code, f"{arguments} exited {done.returncode}: {done.stderr}"


def sweep(folder, options, code=0):
    tool("sweep", *options.split(), "--no-plots", "--out", folder, code=code)
    return xr.open_zarr(folder / "data.zarr").load()


def assert_same(stored, expected, tolerance=1e-12):
    assert_allclose(stored, expected.broadcast_like(stored).transpose(*stored.dims), rtol=0, atol=tolerance, err_msg=str(stored.name))


def mitosis(p, alpha, r12, r13):
    """The leading eigenvalue of Eq. 2."""
    vv, vu = 2 * p + r12 * (1 - p) ** 2 - 1, alpha * p * (1 - 2 * r13)
    exchange = alpha * r13 * p * 2 * (1 - p) * (p + (1 - r12) * (1 - p))
    return (vv + vu + np.sqrt((vv - vu) ** 2 + 4 * exchange)) / 2


def free_random_mating(p, alpha):
    """The root of Eq. 22 between αp and p, by bisection."""
    low, high = xr.broadcast(alpha * p, p)
    for _ in range(55):
        phi = (low + high) / 2
        above = (phi + 1) * (phi - alpha * p) * (phi * (1 - 2 * alpha) + alpha * p) > (1 + p) ** 2 * (1 - alpha) ** 2 * phi**2 / 2
        low, high = low.where(above, phi), phi.where(above, high)
    return high


def check_six_axes(folder):
    options = "--p 0:1:211 --alpha 0:1:101 --r12 0:1:3 --r13 0,0.1,0.3 --cost 0,log:1e-3:10:5 --beta 0,0.5"
    run = sweep(folder / "six", options)
    assert {name: run[name].dims for name in run.data_vars} == DIMENSIONS
    assert run.attrs["yeastsweep_format"] == 2 and run.attrs["specification"]["p"] == "0:1:211"
    assert_allclose(run.p, np.linspace(0, 1, 211), rtol=1e-15)
    assert_allclose(run.cost, [0, 1e-3, 1e-2, 0.1, 1, 10], rtol=1e-15)
    assert any(size % chunk for size, chunk in zip(run.winner.shape, run.attrs["tile_shape"])), "no chunk is padded"
    assert run.identical(xr.open_zarr(folder / "six/data.zarr", consolidated=False))

    feasible = run.r12 + run.r13 <= 1
    assert_same(run.phi_asexual, mitosis(run.p, run.alpha, run.r12, run.r13).where(feasible))
    assert_same(run.phi_selfing_random, mitosis(run.p, run.alpha, 1 / 3, 1 / 3))
    assert_same(run.phi_selfing_selective, run.p**2)
    assert_same(run.phi_selective.sel(cost=0), run.p)
    assert_same(run.phi_random.sel(cost=0), free_random_mating(run.p, run.alpha))

    best = run[[f"phi_{name}" for name in BITS]].to_array().max("variable")
    codes = sum(bit * (run[f"phi_{name}"] >= best - 1e-12) for name, bit in BITS.items())
    assert_same(run.winner, codes.where(feasible, INFEASIBLE), tolerance=0)
    assert dict(zip(run.winner.flag_meanings.split(), run.winner.flag_masks)) == {**BITS, "infeasible": INFEASIBLE, "failed": FAILED}
    assert (run.winner.sel(p=1, r12=0, cost=0) == sum(BITS.values())).all(), "without errors all five tie"

    summary = json.loads((folder / "six/summary.json").read_text())
    wins = {name: int((run.winner == bit).sum()) for name, bit in {**BITS, "infeasible": INFEASIBLE, "failed": FAILED}.items()}
    assert summary["wins"] == {**wins, "tie": run.winner.size - sum(wins.values())} and summary["wins"]["tie"] > 0
    assert_allclose([summary["mean_phi"][name] for name in BITS], [run[f"phi_{name}"].mean() for name in BITS], rtol=1e-12)

    check_frames(folder / "six")
    check_exports(folder, run)
    check_unfinished(folder, options, run)


def check_frames(folder):
    """Both kinds of Zstandard frame were among those read."""
    cells = np.prod(json.loads((folder / "data.zarr/phi_random/.zarray").read_text())["chunks"])
    assert any(chunk.stat().st_size > 8 * cells for chunk in folder.glob("data.zarr/phi_random/[0-9]*")), "no frame is raw"
    cells = np.prod(json.loads((folder / "data.zarr/winner/.zarray").read_text())["chunks"])
    assert any(chunk.stat().st_size < cells / 2 for chunk in folder.glob("data.zarr/winner/[0-9]*")), "no frame is compressed"


def check_exports(folder, run):
    tool("export", folder / "six", "--array", "phi_random", "--out", folder / "whole.npy")
    assert_array_equal(np.load(folder / "whole.npy"), run.phi_random)
    tool("export", folder / "six", "--array", "winner", "--p", "0.2:0.9", "--cost", "0.1", "--out", folder / "slice.npy")
    assert np.load(folder / "slice.npy").dtype == np.uint8
    assert_array_equal(np.load(folder / "slice.npy"), run.winner.sel(p=slice(0.2, 0.9)).isel(cost=[3]))

    tool("export", folder / "six", "--alpha", "0.5", "--p", "0.4:0.6", "--out", folder / "slice.csv")
    table = np.genfromtxt(folder / "slice.csv", delimiter=",", names=True)
    expected = run.sel(alpha=[0.5], p=slice(0.4, 0.6)).to_dataframe(dim_order=DIMENSIONS["winner"]).reset_index()
    assert set(table.dtype.names) == set(expected.columns)
    for name in table.dtype.names:
        assert_array_equal(table[name], expected[name], err_msg=name)


def check_unfinished(folder, options, whole):
    part = sweep(folder / "part", options + " --shard 0/2")
    done = part.winner.notnull()
    assert 0 < done.sum() < done.size
    assert_same(part.winner, whole.winner.where(done), tolerance=0)
    assert_same(part.phi_random, whole.phi_random.where(done.any(["r12", "r13"])), tolerance=0)
    raw = xr.open_zarr(folder / "part/data.zarr", mask_and_scale=False).winner
    assert raw.dtype == np.uint8 and ((raw == NOT_COMPUTED) == ~done).all()
    assert_notices_flip(folder / "part", "phi_random")


def assert_notices_flip(folder, array):
    chunk = min(folder.glob(f"data.zarr/{array}/[0-9]*"))
    content = bytearray(chunk.read_bytes())
    content[len(content) // 2] ^= 1
    chunk.write_bytes(content)
    try:
        xr.open_zarr(folder / "data.zarr")[array].load()
    except RuntimeError:
        return
    raise AssertionError("a flipped bit was read as data")


def check_mu_and_fractions(folder):
    """At finite cost the stored populations satisfy Eqs. 14 and 17."""
    run = sweep(folder / "mu", "--mu log:2:1e-4:23 --alpha 0.1:0.9:5 --cost log:1e-3:100:6 --beta 0,0.4,2 --fields phi,fractions")
    assert run.phi_random.dims == ("mu", "alpha", "cost", "beta")
    assert_allclose(run.mu, np.geomspace(2, 1e-4, 23), rtol=1e-14)
    p, alpha, cost, beta = np.exp(-run.mu), run.alpha, run.cost, run.beta
    assert_same(run.phi_selfing_selective, p**2)
    for name in "selective", "random":
        phi = run[f"phi_{name}"]
        vv, vu, uu, v, u = (run[f"x_{kind}_{name}"] for kind in ("vv", "vu", "uu", "v", "u"))
        mating = u if name == "random" else 0 * u
        residuals = [
            vv + vu + uu + v + u - 1,
            vv + alpha * vu + beta * v - phi,
            v * v / cost - (1 + phi) * vv,
            2 * v * mating / cost - (alpha + phi) * vu,
            mating * mating / cost - phi * uu,
            (1 + p) * (vv + alpha * vu / 2) + (beta * p - phi) * v - v * (v + mating) / cost,
        ]
        for residual in residuals:
            assert_allclose(residual, 0, atol=1e-11, err_msg=name)


def check_failures(folder):
    """An explicit solver fails on a stiff point, and that differs from a point that is infeasible."""
    run = sweep(folder / "stiff", "--p 0.8 --alpha 0.5 --r13 0,0.9 --cost 1e-16,1.0 --solver dopri5 --t-end 100", code=1).squeeze()
    assert_array_equal(run.winner, [[FAILED, BITS["selfing_random"]], [INFEASIBLE, INFEASIBLE]])
    assert_array_equal(run.phi_random.isnull(), [True, False])
    assert_array_equal(run.status_random != 0, [True, False])


def check_stacks(folder):
    """In a large run a chunk is a Blosc buffer of several tiles, and those at the grid's edge are padded."""
    run = sweep(folder / "stacks", "--p 0:1:701 --alpha 0:1:333 --r12 0:1:9 --r13 0:0.5:17 --strategies asexual,selfing_selective")
    assert run.phi_asexual.encoding["compressor"].codec_id == "blosc" and np.prod(run.attrs["tiles_per_stack"]) > 1
    assert_same(run.phi_selfing_selective, run.p**2)
    part = run.isel(p=slice(0, None, 7), alpha=slice(0, None, 4))
    feasible = part.r12 + part.r13 <= 1
    assert_same(part.phi_asexual, mitosis(part.p, part.alpha, part.r12, part.r13).where(feasible))
    assert_same(part.winner == INFEASIBLE, ~feasible, tolerance=0)
    assert_notices_flip(folder / "stacks", "phi_asexual")


def check_additions(folder):
    """xarray replaces the group's attributes when it adds an array. The same sweep mends them, and keeps what was added."""
    fixtures = Path(__file__).parent.parent / "tests/YeastSweep.Tests/Fixtures"
    for name in "format-1", "format-2":
        copy = shutil.copytree(fixtures / name, folder / name)
        before = xr.open_zarr(copy / "data.zarr").load()
        gain = (before.phi_random - before.phi_asexual).assign_attrs(limits=[-np.inf, np.nan], note="NaN stays")
        gain.to_dataset(name="gain").assign_attrs(author="me", threshold=np.inf).to_zarr(copy / "data.zarr", mode="a")
        tool("verify", copy, code=1)

        after = sweep(copy, str(copy / "spec.toml"))
        tool("verify", copy)
        assert after.attrs == {**before.attrs, "author": "me", "threshold": np.inf}
        assert after.drop_vars("gain").equals(before) and after.gain.equals(gain)
        assert repr(after.gain.attrs) == repr(gain.attrs)


with tempfile.TemporaryDirectory() as scratch:
    for check in check_six_axes, check_mu_and_fractions, check_failures, check_stacks, check_additions:
        check(Path(scratch))
print("check-xarray: xarray reads the right axes, values and codes, its additions are kept, and NumPy reads the exports.")
