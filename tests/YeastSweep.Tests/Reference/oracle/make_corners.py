"""Write life_cycle_corners.csv: make_corners.py SEED FOLDER.

The points are weighted towards the ends of each range. A row is left out if it is too slow to settle.
"""
import csv, math, random, sys
import numpy as np
import beyond as m

rng, folder = random.Random(int(sys.argv[1])), sys.argv[2]
NAMES = ["chromosomes", "p", "alpha", "r12", "r13", "cost", "beta", "sex", "selfing", "choosiness"]

# Each of these has two steady states that attract.
BISTABLE = [
    (1, 0.22808, 0.00016412, 0.5, 0, 0.0036958, 0, 0.92976, 0, 0.99808),
    (4, 0.25892, 0.99979, 0.21364, 0.021874, 4.5886e-05, 0, 1, 0, 0.99967),
    (4, 0.26357, 0.033778, 0.5, 0, 0.068769, 0, 0.90697, 0, 0.99678),
    (16, 0.99008, 1, 0.5, 0, 0.3168, 0.9335, 0.014567, 0, 0.81032),
    (16, 0.35289, 1, 0.5, 0, 0.14081, 0, 1, 0, 0.97951),
    (16, 0.2391, 0.43334, 0.5, 0, 0, 0, 1, 0, 0),
]


def decades(low, high):
    return float(f"{10 ** rng.uniform(low, high):.2g}")


def share():
    return rng.choice([0.0, 1.0, decades(-3, 0), round(1 - decades(-3, 0), 6), round(rng.random(), 2), round(rng.random(), 2)])


def point():
    r12 = share()
    p = rng.choice([1.0, round(math.exp(-decades(-4, 0.3)), 6), *[round(rng.uniform(0.1, 1), 3)] * 4])
    cost, beta = rng.choice([0.0, decades(-8, 3), decades(-3, 1)]), rng.choice([0.0, 0.0, decades(-2, 2), 1.0])
    life = rng.choice([(1.0, 0.0, 0.0), (share(), 0.0, share()), (share(), share(), share()), (decades(-3, 0), share(), share())])
    return rng.choice([1, 1, 2, 3, 5, 8, 16]), p, share(), r12, round((1 - r12) * share(), 9), cost, beta, *life


def settle(n, p, a, r12, r13, c, b, sex, selfing, choosiness):
    """φ and the five fractions. A class that the wild type never makes is kept from growing out of rounding errors."""
    flow = m.life_cycle(n, p, a * (p < 1), r12, r13, c, b * (sex * (1 - selfing) > 0), sex, selfing, choosiness)
    x = np.eye(2 * n + 3)[0]
    for span in 100 * 2.0 ** np.arange(12):
        last, x = x, m.advance(flow, x, span)[0]
        if np.all(np.abs(x - last) <= 1e-9 * np.abs(x) + 1e-13):
            return flow(x)[1], x[0], x[1 : n + 1].sum(), x[-1], x[n + 1], x[n + 2 : -1].sum()
    return None


with open(f"{folder}/life_cycle_corners.csv", "w", newline="") as file:
    table = csv.writer(file, lineterminator="\n")
    table.writerow([*NAMES, "phi_mixed", *(f"x_{name}_mixed" for name in ["vv", "vu", "uu", "v", "u"])])
    for x in BISTABLE + [point() for _ in range(300)]:
        if result := settle(*x):
            table.writerow([f"{value:.12g}" for value in x] + [f"{round(value, 13) + 0:.12g}" for value in result])
