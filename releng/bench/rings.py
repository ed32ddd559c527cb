"""How the time of `cycle` grows with the patches of a ring."""
from pathlib import Path

import numpy as np

from programs import Warm, whole_processes

MODEL = """
parameter n = {}, m = 0.05
index i = 1..n
population N[i] = 1 + 0.3*sin(i), P[i] = 0.5 + 0.1*cos(2*i)
N[i]' = N[i]*(1 - N[i]/3) - N[i]*P[i]/(1 + N[i]) + m*(N[mod(i, n) + 1] + N[mod(i - 2, n) + 1] - 2*N[i])
P[i]' = N[i]*P[i]/(1 + N[i]) - 0.4*P[i] + m*(P[mod(i, n) + 1] + P[mod(i - 2, n) + 1] - 2*P[i])
"""


def compare(product, row):
    """The error is that of the multipliers. Each mode of a ring has those of one patch, damped by 4m sin^2(k pi/n)."""
    warm = Warm(product, "512m")
    period, *single = warm("cycle", MODEL.format(1), 1e-10, seconds=0)[1][0]
    def job(count):
        taken, rows, _ = warm("cycle", MODEL.format(count), 1e-10, seconds=6)
        damping = np.exp(-4 * 0.05 * np.sin(np.arange(count) * np.pi / count) ** 2 * period)
        return taken, f"{abs(np.sort(rows[0, 1:]) - np.sort(np.outer(damping, single).ravel())).max():.1e}"
    large, middle, small = map(job, (100, 30, 3))
    row("A cycle on a ring of 30 patches", middle[0], "3 patches", small[0], (middle[1], small[1]))
    row("A cycle on a ring of 100 patches", large[0], "30 patches", middle[0], (large[1], middle[1]))
    for count in 30, 3:
        Path(f"ring{count}.trophic").write_text(MODEL.format(count))
    many, few = whole_processes([[product / "trophic", "cycle", f"ring{count}.trophic"] for count in (30, 3)], 3)
    row("A cycle on a ring of 30 patches, whole process", many, "3 patches", few)
