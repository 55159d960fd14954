"""Write the reference tables for the models beyond the paper: make_beyond.py SEED FOLDER.

A row is left out if it is too slow to settle, or if LSODA and Radau differ by 1e-9.
"""
import csv, math, random, sys
import beyond as m

rng, folder = random.Random(int(sys.argv[1])), sys.argv[2]
NAMES, LIFE = ["chromosomes", "p", "alpha", "r12", "r13", "cost", "beta"], ["sex", "selfing", "choosiness"]
decades = lambda low, high: float(f"{10**rng.uniform(low, high):.2g}")
share = lambda: rng.choice([0., 1., round(rng.random(), 2), round(rng.random(), 2)])


def point(counts):
    n, (x, y) = rng.choice(counts), sorted((round(rng.random(), 2), round(rng.random(), 2)))
    p = rng.choice([round(rng.uniform(.2 if n == 1 else .52, .99), 3)]*4 + [.997])
    return (n, p, round(rng.uniform(.05, .97), 2), *rng.choice([(.5, 0.), (x, round(y-x, 2))]),
            rng.choice([0., decades(-6, 1), decades(-3, 1), decades(-2, 1)]), rng.choice([0., 0., .25, 1.]))


def write(name, header, rows):
    kept = [[f"{v:.12g}" for v in row] for row in rows if not any(map(math.isnan, row))]
    with open(f"{folder}/{name}.csv", "w", newline="") as f:
        csv.writer(f, lineterminator="\n").writerows([header, *kept])
    print(name, len(kept), "of", len(rows), flush=True)


def twice(solve, *x, **options):
    try:
        m.TIGHT.update(method="LSODA", rtol=1e-12)
        first = solve(*x, **options)
        m.TIGHT.update(method="Radau", rtol=1e-9)
        return first if abs(first - solve(*x, **options)) < 1e-9 else math.nan
    except ArithmeticError:
        return math.nan


def five(n, p, a, r12, r13, c, b):
    mating = [twice(m.steady, n, p, a, r12, r13, c, b, *m.LIVES[s]) for s in ("selective", "random")]
    return [m.asexual(n, p, a, r12, r13), *mating, m.asexual(n, p, a, 1/3, 1/3), m.selfing_selective(n, p)]


life = lambda: (rng.choice([share(), decades(-3, 0)]), share(), share())
write("chromosomes", NAMES + [f"phi_{s}" for s in [*m.LIVES, "selfing_selective"]],
        [[*x, *five(*x)] for x in (point([2, 3, 4, 8, 16, 16, 32]) for _ in range(60))])
write("mixed", NAMES + LIFE + ["phi_mixed"], [[*x, twice(m.steady, *x)]
        for x in ((*point([1, 1, 1, 2, 4, 16]), *life()) for _ in range(100))])
season = lambda: (rng.choice([1., 1., share()]), decades(.3, 3.3), round(rng.uniform(.05, .99), 2), decades(-3, 0))
cycles = [(*point([1]*8 + [2, 4]), rng.choice([0., 0., share()]), rng.choice([0., share()]), rng.choice([0., share()]), *season())
        for _ in range(70)]
write("seasons", NAMES + LIFE + ["stress_sex", "period", "stress_share", "slowdown", "phi_mixed"],
        [[*x, twice(m.seasonal, *x, most=500)] for x in cycles])
