"""Write reference tables: make_reference.py SEED FOLDER."""
import csv, itertools, random, sys
import oracle as o

rng, folder = random.Random(int(sys.argv[1])), sys.argv[2]
NAMES = ["p", "alpha", "r12", "r13", "cost", "beta"]


def unit():
    return rng.choice([rng.random(), rng.random(), rng.random(), 10**rng.uniform(-7, -1), 1-10**rng.uniform(-9, -1)])


def shares():
    x, y = sorted((rng.random(), rng.random()))
    return rng.choice([(x, y-x), (x, y-x), (.5, 0.), (x, 0.), (0., y)])


def write(name, header, rows):
    with open(f"{folder}/{name}.csv", "w", newline="") as f:
        csv.writer(f, lineterminator="\n").writerows([header, *rows])
    print(name, len(rows))


points = [(p, a, *rng.choice([(.5, 0.), (0., 0.), (1., 0.), (0., 1.), (.7, .3), (.2, .3)]), c, b) for p, a, (c, b) in itertools.product(
    [0., 1e-6, .3, .414, .4143, .5, .9, 1-1e-9, 1.], [0., 1e-9, .1, .5, 1-1e-9, 1.],
    [(0., 0.), (1e-10, 0.), (.1, 0.), (1., 0.), (1e6, 0.), (1e-6, .5), (.1, 1.), (2., .5), (1e6, 2.)])]
points += [(unit(), unit(), *shares(), rng.choice([0., 10**rng.uniform(-10, 6), 10**rng.uniform(-3, 1)]),
            rng.choice([0., 1., rng.random(), rng.uniform(0, 4)])) for _ in range(1000)]
write("steady", NAMES + [f"phi_{s}" for s in o.STRATEGIES], [[*x, *map(float, o.steady(*x))] for x in points])

rows = []
for s in o.STRATEGIES:
    for _ in range(40 if s == "random" else 15):
        x = (round(rng.uniform(.02, 1), 3), round(rng.random(), 3), *shares(),
                rng.choice([0., *[float(f"{10**rng.uniform(-8, 2):.2g}") for _ in range(4)]]), rng.choice([0., .25, 1.]))
        t = rng.choice([.5, 5., 20., 100.])
        rows.append([s, *x, t, *(f"{v:.11g}" for v in o.trajectory(s, t, *x))])
write("trajectories", ["strategy", *NAMES, "t", "x_vv", "x_vu", "x_uu", "x_v", "x_u", "phi"], rows)

cases = [(round(rng.uniform(.05, .95), 3), round(rng.uniform(.02, .9), 3), *shares(), rng.choice([0., 0., .1, .3, .6])) for _ in range(40)]
cases += [(.3, .1, .5, 0., .2), (.6, .05, .5, 0., .4), (.6, .05, .3, .0, .4)]
while sum(1 for c in cases[43:]) < 6:  # points whose advantage is lost and regained as the cost grows
    x = (round(rng.uniform(.45, .9), 3), round(rng.uniform(.01, .1), 3), round(rng.uniform(.1, .45), 3), 0.)
    b = round(float(o.asexual(*x))/x[0]*rng.uniform(1.005, 1.04), 4)
    if len(o.crossings(*x, b, "random")) == 2:
        cases.append((*x, b))
write("critical_cost", ["mating", "p", "alpha", "r12", "r13", "beta", "first", "second"],
      [[m, *x, *([f"{c:.11g}" for c in o.crossings(*x, m)] + ["", ""])[:2]] for x in cases for m in ("selective", "random")])
