"""The equilibria of large sparse models as whole commands in 512 MB, beside NumPy's eigenvalues of their Jacobians."""
import json
import os
import time
from pathlib import Path

import numpy as np

from programs import run

RING = """
parameter n = {patches}, m = 0.1
index i = 1..n
parameter K[i] = 2.5 + 0.5*sin(i*i)
population N[i] = 1, P[i] = 0.5
let eaten[i] = P[i]*N[i]{lag}/(1 + N[i]{lag})
N[i]' = N[i]*(1 - N[i]/K[i] - P[i]/(1 + N[i])) + m*(N[mod(i, n) + 1] + N[mod(i - 2, n) + 1] - 2*N[i])
P[i]' = eaten[i] - P[i]/2 + m*(P[mod(i, n) + 1] + P[mod(i - 2, n) + 1] - 2*P[i])
"""
WEB = """
index i, j = 1..400
parameter a[i,j] = table("web.csv")
population N[i] = 0.5
N[i]' = N[i]*(1 + 0.3*sin(i) - sum(j, a[i,j]*N[j]))
"""


def command(product, model, *options):
    """The seconds and the output."""
    Path("large.trophic").write_text(model)
    limit = f"TROPHIC_JAVA_OPTIONS=-Xmx512m {os.environ.get('TROPHIC_JAVA_OPTIONS', '')}"
    start = time.perf_counter()
    text = run("env", limit, product / "trophic", "equilibria", "large.trophic", *options)
    return time.perf_counter() - start, text


def beside_numpy(product, row, work, model):
    seconds, text = command(product, model, "--json")
    theirs = error = 0
    for found in json.loads(text)["equilibria"]:
        jacobian = np.array(found["jacobian"])
        start = time.perf_counter()
        roots = np.linalg.eigvals(jacobian)
        theirs += time.perf_counter() - start
        error = max(error, abs(np.sort(roots.real) - np.sort(np.array(found["roots"])[:, 0])).max())
    row(work, seconds, "NumPy, the eigenvalues alone", theirs, (f"{error:.2g}", ""))


def compare(product, row):
    def target(work, model):
        row(work, command(product, model)[0], "The target", 10)
    beside_numpy(product, row, "Equilibria of a ring of 400 states", RING.format(patches=200, lag=""))
    target("The same with a delay", RING.format(patches=200, lag="(t - 0.3)"))
    random = np.random.default_rng(1)
    links = (random.random((400, 400)) < 6 / 400) * random.normal(0.1, 0.22, (400, 400))
    np.fill_diagonal(links, 1)
    np.savetxt("web.csv", links, delimiter=",", fmt="%.4g")
    target("801 equilibria of a web of 400 species", WEB)
    beside_numpy(product, row, "Equilibria of a ring of 2,000 states", RING.format(patches=1000, lag=""))
