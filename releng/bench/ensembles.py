"""Ensembles of exact stochastic runs, beside the direct method of peers/gillespie.c."""
from pathlib import Path

import numpy as np

from programs import Warm, build, pinned, run, whole_processes

PATCH = """
parameter r = 1, K = {capacity}, H = {half}, a = 1.2, b = 2.4, d = 0.5
population N[i] = {prey}, P[i] = {predators}
let eaten[i] = N[i]*P[i]/(H + N[i])
process birth[i] = r*N[i]: N[i] + 1
process crowding[i] = r*N[i]*N[i]/K: N[i] - 1
process meal[i] = a*eaten[i]: N[i] - 1, P[i] + 1
process kill[i] = b*eaten[i]: N[i] - 1
process death[i] = d*P[i]: P[i] - 1
until {until}
"""
MOVES = """
index i = 1..50
process preyOn[i] = 0.1*N[i]: N[i] - 1, N[mod(i, 50) + 1] + 1
process preyBack[i] = 0.1*N[i]: N[i] - 1, N[mod(i - 2, 50) + 1] + 1
process predatorOn[i] = 0.2*P[i]: P[i] - 1, P[mod(i, 50) + 1] + 1
process predatorBack[i] = 0.2*P[i]: P[i] - 1, P[mod(i - 2, 50) + 1] + 1
"""
PAIR = PATCH.format(capacity=4000, half=2000, prey=1500, predators=600, until=100).replace("[i]", "")
SMALL = PATCH.format(capacity=20, half=10, prey=8, predators=3, until=5).replace("[i]", "")
RING = MOVES + PATCH.format(capacity=400, half=200, prey=150, predators=60, until=20)


def peer(runs, *flags):
    """The seconds, the rows and the occurrences."""
    lines = run(build("gillespie.c", "gillespie" + "".join(flags), *flags), runs, 1).splitlines()
    _, seconds, occurrences = lines[0].split()
    return float(seconds), np.loadtxt(lines), int(occurrences)


def check(ours, theirs, runs, their_runs):
    """The means and the deviations must agree within their errors of sampling."""
    def summary(means, deviations):
        return np.array([means[1:], deviations[1:]])
    got, want = summary(ours[:, 0::5], ours[:, 1::5]), summary(theirs[:, 0::2], theirs[:, 1::2])
    want = np.concatenate([want[..., 0::2], want[..., 1::2]], axis=2)  # The peer's states go patch by patch.
    scores = abs(got - want) / np.sqrt(got[1] ** 2 / runs + want[1] ** 2 / their_runs)
    assert np.percentile(scores, 95) < 4, f"the ensembles differ by {np.percentile(scores, 95):.1f} standard errors"


def compare(product, row):
    warm = {cores: Warm(product, "512m", cores) for cores in (1, 2)}
    def job(model, runs, cores=1, seconds=0):
        return warm[cores]("ensemble", model, 1e-3, runs, cores, seconds)
    def versus(work, model, runs, other, *flags, their_runs=0):
        job(model, runs, seconds=1)
        their_runs = their_runs or runs
        rounds = [(job(model, runs), peer(their_runs, *flags)) for _ in range(3)]
        ours, theirs = (min(column, key=lambda result: result[0]) for column in zip(*rounds))
        check(ours[1], theirs[1], runs, their_runs)
        seconds, occurrences = (value * runs / their_runs for value in theirs[::2])
        each = [f"{taken / occurrences * 1e9:.3g} ns an occurrence" for taken in (ours[0], seconds)]
        row(f"{work}, one core", ours[0], other, seconds, each)
        return ours[0]
    one = versus("Pair: 60 exact runs", PAIR, 60, "Plain C direct method", "-DPAIR")
    row("Pair, two cores", job(PAIR, 60, 2, 3)[0], "One core", one)
    one = versus("Small: 100,000 exact runs", SMALL, 100_000, "Plain C direct method", "-DSMALL")
    row("Small, two cores", job(SMALL, 100_000, 2, 3)[0], "One core", one)
    versus("Ring: 20 exact runs", RING, 20, "C, renewing only the patches that changed", "-DRING", "-DLOCAL")
    versus("Ring: 20 exact runs", RING, 20, "Plain C direct method", "-DRING", their_runs=10)
    Path("pair.trophic").write_text(PAIR)
    command = product / "trophic", "simulate", "pair.trophic", "--stochastic", "--runs", 300, "--every", 1
    ours, theirs = whole_processes([(*pinned(1), *command), ("./gillespie-DPAIR", 300, 1)], 1)
    row("Pair: 300 runs, whole process, one core", ours, "Plain C direct method", theirs)
