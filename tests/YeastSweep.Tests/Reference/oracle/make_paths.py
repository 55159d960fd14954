"""Write life_cycle_paths.csv: make_paths.py SEED FOLDER.

Each row is the state of a mixed life cycle at a time, from a start that is given as the paper's five fractions.
"""
import csv, random, sys
import numpy as np
import beyond as m

rng, folder = random.Random(int(sys.argv[1])), sys.argv[2]
NAMES = ["chromosomes", "p", "alpha", "r12", "r13", "cost", "beta", "sex", "selfing", "choosiness", "vv", "vu", "uu", "v", "u", "t"]
RESULTS = ["phi", "growth", "x_vv", "x_vu", "x_uu", "x_v", "x_u"]

# Haploids that are given at zero cost would fuse at time zero, which the oracle does not do.
DIPLOID_STARTS = [(1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0.2, 0.5, 0.3, 0, 0)]
HAPLOID_STARTS = [(0, 0, 0, 1, 0), (0.1, 0.2, 0.1, 0.35, 0.25)]


def uniform(low, high):
    return round(rng.uniform(low, high), 2)


def row():
    n, cost = rng.choice([1, 2, 3, 4, 5, 7, 8]), rng.choice([0, 1e-4, uniform(0.01, 2)])
    life = rng.choice([*m.LIVES.values(), *[(uniform(0, 1), uniform(0, 1), uniform(0, 1))] * 4])
    point = (n, uniform(0.3, 1), uniform(0, 1), uniform(0, 0.6), rng.choice([0, uniform(0, 0.4)]), cost, rng.choice([0, 0.5]), *life)
    start, time = rng.choice(DIPLOID_STARTS + (HAPLOID_STARTS if cost else [])), rng.choice([0.5, 3, 20])
    flow, x = m.life_cycle(*point), np.zeros(2 * n + 3)
    x[[0, 1, -1, n + 1, n + 2]] = start
    x, growth = m.advance(flow, x, time)
    return *point, *start, time, flow(x)[1], growth, x[0], x[1 : n + 1].sum(), x[-1], x[n + 1], x[n + 2 : -1].sum()


with open(f"{folder}/life_cycle_paths.csv", "w", newline="") as file:
    table = csv.writer(file, lineterminator="\n")
    table.writerow(NAMES + [f"{name}_mixed" for name in RESULTS])
    table.writerows([f"{round(value, 11) + 0:.10g}" for value in row()] for _ in range(80))
