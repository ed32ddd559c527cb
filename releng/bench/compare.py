"""Prints one Markdown row for each comparison. Usage: compare.py PRODUCT [GROUP...]"""
import os
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import diagrams as cases
import ensembles
import lake
import rings
import webs
import workloads
from programs import PEERS, Warm, auto, build, empty_equinox, peer, pinned, reference, run, whole_processes


def shown(seconds, error=""):
    return (f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1e3:.3g} ms") + (f", {error}" if error else "")


def row(work, ours, other, theirs, notes=("", "")):
    print(f"| {work} | {shown(ours, notes[0])} | {other} | {shown(theirs, notes[1])} | {ours / theirs:.3g} |", flush=True)


def errors(got, want):
    """The largest error of each row, over each column's largest value; infinite where a row is missing."""
    return np.nan_to_num(abs(got - want) / abs(want).max(0), nan=np.inf).max(1)


def quickest(jobs, rounds):
    """Each job's quickest result. They take turns, since a shared machine's speed drifts."""
    results = [[job() for job in jobs] for _ in range(rounds)]
    return [min(column, key=lambda result: result[0]) for column in zip(*results)]


def versus(work, job, want, other, command, quantiles=(100,), rounds=5, spacing=0.125):
    """Times the job at the loosest tolerance whose errors are no larger than the peer's."""
    def summary(got):
        return np.percentile(errors(got, want), quantiles)
    allowed = summary(peer(*command)[1])
    tolerance = next(t for t in 10 ** -np.arange(3, 14, spacing) if all(summary(job(t, 0)[1]) <= allowed))
    ours, theirs = quickest([lambda: job(tolerance, 1.5), lambda: peer(*command)], rounds)
    row(work, ours[0], other, theirs[0], [" / ".join(f"{e:.1e}" for e in summary(r[1])) for r in (ours, theirs)])
    return tolerance


def runs():
    warm = Warm(PRODUCT, "512m")
    build("desolve_rhs.c", "desolve_rhs.so", "-shared", "-fPIC", "-I" + run("Rscript", "-e", 'cat(R.home("include"))'))
    for work, model, interval, absolute in ("W1b", workloads.W1B, 1, 1e-12), ("W2", workloads.W2, 5, 1e-50):
        def job(tolerance, seconds):
            return warm("run", model, tolerance, interval, seconds=seconds)
        task, want = (work.lower(), 1e-9, absolute), reference(work.lower())
        versus(work, job, want, "deSolve, compiled model", ("Rscript", PEERS / "desolve.R", *task, 3, "C", "lsoda", 1))
        versus(work, job, want, "Plain C Dormand-Prince", (build("dopri.c", "dopri"), *task, 101))


def sweeps():
    warm = {cores: Warm(PRODUCT, "512m", cores) for cores in (1, 2)}
    def job(tolerance, seconds, side=64, threads=1):
        return warm[threads]("sweep", workloads.W3, tolerance, side, threads, seconds)
    cvode = build("sundials.c", "sundials", "-lsundials_cvode", "-lsundials_arkode", "-lsundials_nvecserial")
    command = cvode, "w3", 1e-6, 1e-9, 1, "bdf"
    tolerance = versus("W3, one core", job, reference("w3"), "CVODE BDF", command, (99, 100), 3)
    Path("w3.trophic").write_text(workloads.W3)
    sweep = PRODUCT / "trophic", "sweep", "w3.trophic", "--vary", "r=7.5:14:64", "--vary", "alpha=0.1:5:64"
    commands = [*sweep, "--rtol", tolerance], [*pinned(1), *sweep, "--rtol", tolerance], sweep, command
    *ours, theirs = whole_processes(commands, 9)
    for work, seconds in zip(("two cores", "one core", "two cores, default tolerance"), ours):
        row(f"W3, whole process, {work}", seconds, "CVODE BDF, whole process, one core", theirs)
    job(tolerance, 4, 64, 2)
    two, one = quickest([lambda: job(tolerance, 0, 256, 2), lambda: job(tolerance, 0, 256, 1)], 8)
    row("W3 at 256 x 256, two cores", two[0], "One core", one[0])
    row("W3, a million cells in 512 MB", job(tolerance, 0, 1000, 2)[0], "Ten times 100,000 cells", 10 * job(tolerance, 4, 316, 2)[0])


def branch():
    warm = Warm(PRODUCT, "512m")
    theirs, hopf = auto()
    for kind, work in ("branches", "Memory: finding and following every branch"), ("branch", "Memory: the branch with its Hopf point"):
        ours, points, _ = warm(kind, workloads.BRANCH, 1e-9, seconds=6)
        row(work, ours, "AUTO-07p, that one branch", theirs, [f"Hopf at {alpha:.7f}" for alpha in (points.max(), hopf)])


def diagrams():
    for name, work in cases.TIMED.items():
        runs = [cases.CASES[name](PRODUCT / "trophic") for _ in range(3)]
        ours, theirs = min(each.seconds for each in runs), min(each.auto.seconds for each in runs)
        found = len(runs[0].ours["curves"] or runs[0].ours["branches"])
        row(work, ours, "AUTO-07p, led by hand", theirs, [f"{count} followed" for count in (found, runs[0].curves)])


def space():
    warm = Warm(PRODUCT, "2g", 1)
    def fields(tolerance, seconds, until, side=128, delay=0):
        taken, nodes, steps = warm("fields", workloads.square(until, delay), tolerance, side, seconds=seconds)
        return taken, nodes[np.lexsort(nodes[:, :2].round(6).T), 2:], steps
    build("ode2d.c", "ode2d.so", "-shared", "-fPIC")
    for until in 100, 1000:
        job = partial(fields, until=until)
        command = "Rscript", PEERS / "ode2d.R", 1e-4, until
        versus(f"128 x 128 square, to t = {until}", job, job(1e-6, 0)[1], "deSolve ode.2D, compiled model", command, rounds=3, spacing=0.25)
    large, small = (fields(1e-5, 3, 100, side) for side in (224, 71))
    row("A step on 50,176 nodes", large[0] / large[2], "5,041 nodes", small[0] / small[2])
    row("A delayed run on 50,176 nodes in 2 GB", fields(1e-5, 0, 100, 224, delay=2)[0], "No delay", large[0])


def spiral():
    """Errors are of both fields at the end. The reference is the peer's, extrapolated from shorter steps."""
    heun = build("heun.c", "heun")
    usual, fine, finer = (np.loadtxt(run(heun, step, "fields").splitlines()) for step in (0.025, 0.00625, 0.003125))
    want = finer + (finer - fine) / 3
    warm = Warm(PRODUCT, "2g")
    def error(tolerance):
        return errors(warm("fields", workloads.SPIRAL, tolerance, 401, seconds=0)[1][:, 2:], want).max()
    Path("spiral.trophic").write_text(workloads.SPIRAL)
    simulate = PRODUCT / "trophic", "simulate", "spiral.trophic"
    default, last, theirs = whole_processes([simulate, [*simulate, "--rtol", 1e-4, "--at", 150], [heun, 0.025]], 2)
    for work, seconds, tolerance in ("default settings", default, 1e-5), ("`--rtol 1e-4 --at 150`", last, 1e-4):
        notes = [f"{each:.1e}" for each in (error(tolerance), errors(usual, want).max())]
        row(f"Spiral, whole process, two cores: {work}", seconds, "Plain C Heun, one core", theirs, notes)


def outline():
    lake.compare(PRODUCT, row)


def chance():
    ensembles.compare(PRODUCT, row)


def cycles():
    rings.compare(PRODUCT, row)


def equilibria():
    webs.compare(PRODUCT, row)


def scaling():
    warm = Warm(PRODUCT, "512m")
    many, few = (warm("run", workloads.predators(count), 1e-10, 20, seconds=5)[0] for count in (1000, 100))
    row("1,000 predators", many, "100 predators", few)
    patches = [run(PRODUCT / "trophic", "show", "patch-full", "--set", f"epsilon={epsilon}") for epsilon in (1e-6, 1e-2)]
    fast, slow = (warm("run", model, 1e-10)[0] for model in patches)
    row("Patches, epsilon = 1e-6", fast, "epsilon = 1e-2", slow)


def start():
    ours, theirs = whole_processes([[PRODUCT / "trophic", "simulate", "cf-example2", "--until", 100], empty_equinox(PRODUCT)], 15)
    row("A small run, whole process, two cores", ours, "An empty Equinox application", theirs)


PRODUCT = Path(sys.argv[1]).resolve()
GROUPS = {group.__name__: group for group in (runs, sweeps, branch, diagrams, space, spiral, outline, chance, cycles, equilibria, scaling, start)}
with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    print("| Work | Trophic: time, error | Beside | Time, error | Ratio of times |\n| --- | --- | --- | --- | --- |")
    for name in sys.argv[2:] or GROUPS:
        GROUPS[name]()
