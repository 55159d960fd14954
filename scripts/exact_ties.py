#!/usr/bin/python3
"""Writes the reference tables critical_cost_corners.csv and crossings.csv into the given folder.

Works in 120 digits from the paper's Eqs. 6, 14, 17 and 22, and shares no formula with the product. Needs mpmath.
"""
import csv
import itertools
import math
import pathlib
import random
import sys

from mpmath import exp, findroot, mp, mpf, sqrt

mp.dps = 120
ZERO = mpf(10) ** -55


def asexual(p, alpha, r12, r13):
    wild = 2 * p + r12 * (1 - p) ** 2 - 1
    total, product = wild + alpha * p * (1 - 2 * r13), alpha * p * (wild - 2 * r13 * p)
    return (total + sqrt(abs(total**2 - 4 * product))) / 2


def selective_costs(phi, p, beta):
    """Eq. 14: its first two lines add up to x_vv(p - phi) = x_v(phi - beta p), and phi = x_vv + beta x_v."""
    if phi < ZERO or beta >= 1 or phi - beta * p < ZERO:
        return []
    ratio = (p - phi) / (phi - beta * p)
    x_vv = phi / (1 + beta * ratio)
    return [ratio**2 * x_vv / (1 + phi) if ratio > ZERO else mpf(0)]


def random_costs(phi, p, alpha, beta):
    """Eq. 17 with k = x_u/x_v and t = c/x_v. Both haploid lines are linear in t, so no solution escapes."""
    if phi < ZERO:
        return []
    w1, w2 = 1 / (1 + phi), alpha / (alpha + phi)

    def lines(k):
        return (((1 + p) * (w1 + w2 * k) - 1 - k, phi - beta * p),
                ((1 - p) * w1 + (3 - p) * w2 * k - k * (1 + k), phi * k - beta * (1 - p)))

    def mismatch(k):
        (gain_v, loss_v), (gain_u, loss_u) = lines(mpf(k))
        return gain_v * loss_u - gain_u * loss_v

    c, b = mismatch(0), (mismatch(1) - mismatch(-1)) / 2
    a = mismatch(1) - b - c
    if abs(a) < ZERO:
        roots = [-c / b] if abs(b) > ZERO else []
    else:
        roots = [(-b + sign * sqrt(b * b - 4 * a * c)) / (2 * a) for sign in (1, -1)] if b * b >= 4 * a * c else []
    costs = []
    for k in roots:
        gain, loss = max(lines(k), key=lambda line: abs(line[1]))
        if k > -ZERO and abs(loss) > ZERO and gain / loss > ZERO:
            t = gain / loss
            x_v = 1 / ((w1 + 2 * k / (alpha + phi) + k * k / phi) / t + 1 + k)
            assert abs(x_v / t * (w1 + 2 * k * w2) + beta * x_v - phi) < 1e-40
            costs.append(t * x_v)
    return sorted(costs)


def corner_points():
    draw = random.Random(1)
    fidelities = [0, 1e-12, 1e-6, 1e-3, 0.2, 0.41, 0.42, 0.7, 0.95, math.exp(-0.003), math.exp(-0.0005), 1 - 1e-6, 1]
    recombinations = [(0.5, 0), (0, 0), (1, 0), (0.5, 0.001), (0.25, 0.25), (0, 1)]
    for p, alpha in itertools.product(fidelities, [0, 1e-6, 0.3, 0.5, 0.9, 0.999, 1]):
        yield (p, alpha, 0.5, 0, 0)
        yield (p, alpha, 0.5, 0, alpha)
        for _ in range(3):
            yield (p, alpha, *draw.choice(recombinations), draw.choice([0, alpha, 0.1, 0.6, 0.95, 1, 3]))
    for alpha, beta in itertools.product([0, 1e-9, 1e-3], [0.81, 0.82, 0.8221, 0.823, 0.83]):
        yield (0.716, alpha, 0.5, 0, beta)  # One tie is at or next to zero cost, and the other is small.
    twice = 0
    while twice < 25:
        point = (round(draw.random(), 3), round(draw.random(), 3), *draw.choice(recombinations), round(draw.random(), 3))
        p, alpha, r12, r13, beta = map(mpf, point)
        if len(random_costs(asexual(p, alpha, r12, r13), p, alpha, beta)) == 2:
            twice += 1
            yield point


def corner_rows():
    yield "p alpha r12 r13 beta selective first second".split()
    for point in dict.fromkeys(corner_points()):
        p, alpha, r12, r13, beta = map(mpf, point)
        phi = asexual(p, alpha, r12, r13)
        costs = (selective_costs(phi, p, beta) + [None])[:1] + (random_costs(phi, p, alpha, beta) + [None, None])[:2]
        yield [*point, *("" if cost is None else mp.nstr(cost, 15) for cost in costs)]


def random_lead(p, alpha, r12, r13, cost, beta):
    """Has the sign of random mating's lead over asexual growth: by Eq. 22, or where one critical cost is all there is."""
    phi = asexual(p, alpha, r12, r13)
    if cost == 0:
        return ((1 + p) * (1 - alpha) * phi) ** 2 / 2 - (phi + 1) * (phi - alpha * p) * (phi * (1 - 2 * alpha) + alpha * p)
    return (random_costs(phi, p, alpha, beta) + [0])[0] - cost


def crossing_rows():
    """Each line gives an axis, the other parameters, and a bracket around each crossing."""
    yield "along p alpha r12 r13 cost beta place".split()
    for along, point, brackets in [
        ("p", (0, 0.5, 0.5, 0.1, 0, 0), [(0.5, 0.99)]),
        ("p", (0, 0.5, 0.5, 1e-4, 0, 0), [(0.99, 0.999999)]),
        ("p", (0, 0.5, 0.5, 0, 0.01, 0), [(0.01, 0.6), (0.6, 0.99)]),
        ("p", (0, 0.5, 0.5, 0, 1e-9, 0), [(1e-12, 0.6), (0.6, 0.9999)]),
        ("mu", (0, 0.5, 0.5, 0.001, 0, 0), [(1e-5, 0.1)]),
        ("mu", (0, 0.5, 0.5, 0, 1e-6, 0), [(1e-3, 0.5), (0.5, 25)]),
        ("alpha", (0.5, 0, 0.5, 0, 0.01, 0), [(0.001, 0.3), (0.3, 0.99)]),
        ("r12", (0.8, 0.3, 0, 0.05, 0, 0), [(0, 0.95)]),
        ("r13", (0.8, 0.5, 0.5, 0, 0, 0), [(0, 0.5)]),
        ("beta", (0.5, 0.5, 0.5, 0, 0.3, 0), [(0, 0.45)]),
    ]:
        index = 0 if along == "mu" else "p alpha r12 r13 cost beta".split().index(along)

        def lead(place):
            values = [mpf(value) for value in point]
            values[index] = exp(-place) if along == "mu" else place
            return random_lead(*values)

        for low, high in brackets:
            assert lead(mpf(low)) * lead(mpf(high)) < 0, (along, point)
            yield [along, *point, mp.nstr(findroot(lead, (low, high), solver="bisect", tol=1e-30, verify=False), 17)]


for name, rows in ("critical_cost_corners.csv", corner_rows()), ("crossings.csv", crossing_rows()):
    with open(pathlib.Path(sys.argv[1]) / name, "w", encoding="ascii", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
