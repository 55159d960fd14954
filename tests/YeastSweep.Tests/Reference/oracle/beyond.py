"""Independent answers for the models beyond the paper: mixed life cycles, stress, many chromosomes.

Plain SciPy on the equations as written in the manual. Run it to check them against the paper's model and against a count of chromatids.
"""
import itertools
from math import comb
import numpy as np
from numpy.polynomial import polynomial as poly
from scipy.integrate import solve_ivp

TIGHT = dict(method="LSODA", rtol=1e-12, atol=1e-16)
LIVES = dict(asexual=(0, 0, 0), selective=(1, 0, 1), random=(1, 0, 0), selfing_random=(1, 1, 0))


def spread(n, clean, damaged):
    """Row k: the coefficients of 2 · clean(z)^(n−k) · damaged(z)^k."""
    rows = [poly.polymul(poly.polypow(clean, n-k, n), poly.polypow(damaged, k, n)) for k in range(n+1)]
    return 2*np.array([np.pad(row, (0, n+1-len(row))) for row in rows])


def mitosis(n, e, r12, r13):
    return spread(n, [e + r12*(1-e)**2/2, (1-e)*(e + (1-r12)*(1-e))], [r13*e/2, (1 + e*(1-2*r13))/2])


def life_cycle(n, p, a, r12, r13, c, b, sex, selfing, choosiness):
    """The flow of (diploids by k, haploids by j, the dead), and the mean fitness."""
    e, k = p**(1/n), np.arange(n+1)
    divide = (1-sex)*mitosis(n, e, r12, r13) + sex*selfing*mitosis(n, e, 1/3, 1/3)
    spores = sex*(1-selfing)*spread(n, [(1+e)/2, (1-e)/2], [(1+e)/4, (3-e)/4])
    buds = np.array([comb(n, j)*e**(n-j)*(1-e)**j for j in k])
    apart, total = np.array([[comb(n-i, j)/comb(n, j) for j in k] for i in k]), np.add.outer(k, k).ravel()
    weight = np.where(k == 0, 1, 1-choosiness if c else choosiness < 1)

    def flow(x):
        dividing, h = a**k*x[:n+1], x[n+1:-1]
        phi, made = dividing.sum() + b*h[0], dividing@spores + b*h[0]*buds*(c > 0)
        leaving = weight*h*(weight@h)/c if c else weight*made
        pairs = np.outer(leaving, leaving)/(leaving.sum() or 1)
        fused = np.bincount(total, (pairs*apart).ravel())[:n+1]
        dead = (pairs*(1-apart)).sum() + dividing@(2 - 2*sex*(1-selfing) - divide.sum(1))
        return np.r_[dividing@divide - dividing + fused, made - leaving, dead] - phi*x, phi
    return flow


def advance(flow, x, time):
    """The state after a time, and the growth meanwhile."""
    done = solve_ivp(lambda _, y: np.append(*flow(y[:-1])), [0, time], [*x, 0], **TIGHT)
    if not done.success:
        raise ArithmeticError(done.message)
    end = done.y[:, -1]
    return end[:-1]/end[:-1].sum(), end[-1]


def steady(n, *parameters):
    """The limit from the wild type, or NaN if it is too slow to tell."""
    flow, x = life_cycle(n, *parameters), np.eye(2*n+3)[0]
    for span in 100*2.0**np.arange(13):
        last, x = x, advance(flow, x, span)[0]
        if np.all(np.abs(x-last) <= 1e-10*np.abs(x) + 1e-14):
            return flow(x)[1]
    return float("nan")


def seasonal(n, p, a, r12, r13, c, b, sex, selfing, choosiness, stress_sex, period, share, slowdown, most=1500):
    """The growth over one period, divided by its length, once the cycle repeats."""
    good, bad = (life_cycle(n, p, a, r12, r13, cost, b, rate, selfing, choosiness) for cost, rate in ((c, sex), (c*slowdown, stress_sex)))
    x = np.eye(2*n+3)[0]
    for _ in range(most):
        middle, first = advance(good, x, (1-share)*period)
        end, second = advance(bad, middle, share*period*slowdown)
        if np.all(np.abs(end-x) <= 2e-11*np.abs(x) + 1e-14):
            return (first+second)/period
        x = end
    return float("nan")


def asexual(n, p, a, r12, r13):
    growth = (a**np.arange(n+1))[:, None]*(mitosis(n, p**(1/n), r12, r13) - np.eye(n+1))
    return max(growth.diagonal().max() if r13 == 0 else np.linalg.eigvals(growth).real.max(), 0)


def selfing_selective(n, p):
    e = p**(1/n)
    return max(6*((1+4*e+e*e)/6)**n - 8*(e*(1+e)/2)**n + 4*p*p - 1, 0)


def counted(p, a, r12, r13, c, b, sex, selfing, choosiness):
    """Two pairs with no lumping: every copy error, segregation and genotype is enumerated. Gives φ, and selective selfing's."""
    e, w = p**.5, 1-choosiness
    diploids, haploids = list(itertools.product(range(3), repeat=2)), list(itertools.product(range(2), repeat=2))

    def chromatids(broken):
        parents = (0, broken)
        for copies in itertools.product(range(2), repeat=2):
            yield (*parents, *copies), np.prod([(copy if parent else (1-e if copy else e)) for parent, copy in zip(parents, copies)])

    def cell(broken, r12, r13):
        out = np.zeros(3)
        for s, chance in chromatids(broken):
            for (i, j, k, l), r in (((0, 1, 2, 3), r12), ((0, 2, 1, 3), r13), ((0, 3, 1, 2), 1-r12-r13)):
                out[s[i]+s[j]] += chance*r/2
                out[s[k]+s[l]] += chance*r/2
        return out

    spore = lambda broken: sum(chance*np.bincount(s, minlength=2)/4 for s, chance in chromatids(broken))

    def flow(x):
        d, h, out = x[:9], x[9:], np.zeros(13)
        phi = b*h[0]
        for i, (s, t) in enumerate(diploids):
            if 2 not in (s, t):
                rate = a**(s+t)*d[i]
                phi, out[i] = phi + rate, out[i] - rate
                out[:9] += 2*rate*((1-sex)*np.kron(cell(s, r12, r13), cell(t, r12, r13))
                        + sex*selfing*np.kron(cell(s, 1/3, 1/3), cell(t, 1/3, 1/3)))
                out[9:] += 2*rate*sex*(1-selfing)*np.kron(spore(s), spore(t))
        out[9:] += b*h[0]*np.kron([e, 1-e], [e, 1-e])
        m = h*[1, w, w, w]
        for (i, g), (j, f) in itertools.product(enumerate(haploids), repeat=2):
            out[diploids.index((g[0]+f[0], g[1]+f[1]))] += m[i]*m[j]/c
            out[9+i] -= m[i]*m[j]/c
        return out - phi*x, phi

    tetrads = [([s[i] for i in order], chance/24) for s, chance in chromatids(0) for order in itertools.permutations(range(4))]
    pairs = sum(x*y*(sum(not (i or j) for i, j in zip(s, t))//2) for (s, x), (t, y) in itertools.product(tetrads, repeat=2))
    return flow(advance(flow, np.eye(13)[0], 600)[0])[1], pairs - 1


if __name__ == "__main__":
    import oracle
    for p, a, r12, r13, c, b in [(.7, .5, .4, .1, .1, .25), (.5, .8, .3, .2, 2, 0), (.95, .2, .1, .6, 1e-3, .6)]:
        off = [steady(1, p, a, r12, r13, cost, b, *life) - float(x) for cost in (0, c) for life,
                x in zip(LIVES.values(), oracle.steady(p, a, r12, r13, cost, b))]
        off += [selfing_selective(1, p) - p*p, asexual(5, p, a, r12, r13) - steady(5, p, a, r12, r13, c, b, 0, 0, 0)]
        off += [seasonal(1, p, a, r12, r13, c, b, 0, 0, 0, 0, 10, .4, .1) - asexual(1, p, a, r12, r13)*(.6 + .04)]
        off += list(np.subtract(counted(p, a, r12, r13, c, b, .6, .3, .4),
                [steady(2, p, a, r12, r13, c, b, .6, .3, .4), selfing_selective(2, p)]))
        print(np.abs(off).max())
        assert np.abs(off).max() < 1e-9
