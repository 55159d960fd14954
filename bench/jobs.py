"""The benchmark's jobs: the arguments of each sweep, and the peers that do the same work."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Peer:
    """A program in bench/peers and its job. A slow one has smaller counts of its own, on which the means are compared."""
    label: str
    program: str
    job: str = ""
    counts: tuple = ()


@dataclass(frozen=True)
class Job:
    """A sweep, with a {} in its arguments for each count. Its peers come strongest first."""
    name: str
    arguments: str
    counts: tuple
    peers: tuple = ()
    strategy: str = "random"
    tolerance: float = 1e-10

    @property
    def stores(self):
        return "--out" in self.arguments


FOUR_AXES = "--p 0:1:{} --alpha 0:1:{} --r12 0:0.5:{} --r13 0:0.5:{}"
INTERIOR = "--p 0.01:0.99:{} --alpha 0.01:0.99:{} --beta 0.25"
STIFF = INTERIOR + " --cost log:1e-6:10:{}"

QUADRATIC = Job(
    "quadratic", FOUR_AXES + " --strategies asexual", (4000, 2000, 50, 40), (Peer("vectorised C++", "peer", "quadratic"),), "asexual")
CUBIC = Job("cubic", "--strategies random --p 0:1:{} --alpha 0:1:{}", (60000, 60000), (Peer("vectorised C++", "peer", "cubic"),))
FINITE_COST = Job(
    "finite cost", INTERIOR + " --cost log:1e-4:1e2:{} --strategies random", (1500, 1000, 200),
    (Peer("vectorised C++", "simd_peer", "finite"), Peer("scalar C++", "peer", "finite", (200, 500, 200))))
STIFF_ODE = Job(
    "stiff ODE", STIFF + " --strategies random --method ode --t-end 20", (400, 200, 25),
    (Peer("vectorised C++", "simd_peer", "ode"), Peer("Boost.Odeint", "peer", "odeint", (20, 40, 25))), tolerance=1e-6)
HIRES = Job(
    "HIRES model file", "--strategies hires.ode --set k1=1:3:{} --set k2=0.2:0.8:{} --set bind=log:50:1000:{} --t-end 321.8122",
    (100, 100, 50), (Peer("vectorised C++", "simd_peer", "hires"),), "hires", tolerance=1e-8)
WINNER_MAP = Job(
    "winner map", FOUR_AXES + " --fields winner --no-plots --out out", (1000, 1000, 40, 25),
    (Peer("NumPy and Zarr", "phase.py", "winner"),), "asexual")
ALL_ARRAYS = Job(
    "all arrays", FOUR_AXES + " --no-plots --out out", (1000, 500, 20, 20),
    (Peer("`dd`", "dd"), Peer("NumPy and Zarr", "phase.py")), "asexual")
SIX_AXES = Job(
    "six-axis winner map",
    "--p 0:1:{} --alpha 0:1:{} --r12 0:0.5:32 --r13 0:0.5:32 --cost 0,log:1e-3:10:31 --beta 0:1:32 --fields winner --no-plots --out out",
    (100, 96))

COMPUTING = [QUADRATIC, CUBIC, FINITE_COST, STIFF_ODE, HIRES]
STORING = [WINNER_MAP, ALL_ARRAYS]

# mine.ode is a copy of models/random.ode.
USERS_FILE = Job(
    "the same from a user's file", STIFF + " --strategies mine.ode --t-end 20", STIFF_ODE.counts, strategy="mine", tolerance=1e-6)

# These have no peer, so they are set against a point of the vectorised C++ ODE job.
BEYOND = [
    Job("steady state by `--method ode`", STIFF + " --strategies random --method ode", (200, 100, 25)),
    Job("sixteen chromosomes", STIFF + " --strategies random --chromosomes 16", (80, 80, 25)),
    Job("seasons", STIFF + " --strategies random --period 100 --stress-share 0.5 --slowdown 0.1", (60, 50, 25)),
]

COSTS = "--p 0:1:{} --cost log:1e-4:1e2:{}"
SPANS = {"p": "0:1", "alpha": "0:1", "r12": "0:0.5", "r13": "0:0.5", "cost": "log:1e-4:1e2", "beta": "0:0.5"}


def shape(strategy, **counts):
    arguments = " ".join(f"--{axis} {SPANS[axis]}:{{}}" for axis in counts)
    return Job(", ".join(f"{axis} {count}" for axis, count in counts.items()), f"--strategies {strategy} {arguments}", (*counts.values(),))


SHAPES = {
    "quadratic": [shape("asexual", p=1000, alpha=1000, r12=50, r13=40), shape("asexual", p=25000, alpha=25000, r13=3)],
    "cubic": [shape("random", p=30000, alpha=30000), shape("random", p=4000000, alpha=201)],
    "finite cost": [
        shape("random", p=700, alpha=1000, cost=200),
        shape("random", p=7000, alpha=7000, cost=3),
        Job("the edge α = 0", "--strategies random --beta 0.25 --alpha 0 " + COSTS, (700000, 200)),
        Job("the edge α = 1", "--strategies random --beta 0.25 --alpha 1 " + COSTS, (700000, 200)),
        Job("a variant with β = α/2", "--strategies b=random(beta=alpha/2) --alpha 0:1:1000 " + COSTS, (700, 200)),
    ],
}
