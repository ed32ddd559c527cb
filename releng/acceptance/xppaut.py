"""Compares Trophic with XPPAUT. usage: xppaut.py CLASS_PATH FILE.ode...

XPPAUT solves each file twice, tightly and more tightly. The gap between the two measures its
accuracy and the model's sensitivity together, and Trophic must be within that gap of the better run.
"""

import collections
import concurrent.futures
import math
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import threading

ROUNDING = 1e-6  # XPPAUT keeps its results in single precision.
MARGIN = 3  # The gap estimates an error and does not bound it.
HORIZON = 1e-2  # Once its own runs are this far apart, XPPAUT no longer knows the solution.
SMALLEST_SCALE = 1e-3
FEWEST_ROWS = 20

# What a refusal may name, and what must then be on the line that it cites.
FEATURES = {
    "maps": r"\(t\+1\)|meth\w*=d",
    "noise": r"^wiener|\b(ran|normal)\(",
    "events": r"^global",
    "tables": r"^tab",
    "network operators": r"^special",
    "Markov chains": r"^markov",
    "Volterra": r"^volt|\bint[\[{]",
    "algebraic equations": r"^0\s*=|^solv",
    "compiled libraries": r"^export",
    "solutions of the pHtools extension": r"^mksol",
}

Verdict = collections.namedtuple("Verdict", "kind detail")
Run = collections.namedtuple("Run", "code out err")

JAVA = pathlib.Path(os.environ["JAVA_HOME"], "bin", "java")
COMMANDS = subprocess.Popen(
    [JAVA, "-XX:+UseSerialGC", "-cp", sys.argv[1], pathlib.Path(__file__).with_name("Commands.java")],
    stdin=subprocess.PIPE,
    stdout=subprocess.PIPE,
)
TURN = threading.Lock()


class Disagreement(Exception):
    pass


def trophic(file, settings, until):
    arguments = [f"--set={name}={value}" for name, value in settings.items()]
    arguments += [f"--until={until}"] if until else []
    with TURN:
        COMMANDS.stdin.write("\t".join(["simulate", str(file), "--rtol=1e-12", *arguments]).encode() + b"\n")
        COMMANDS.stdin.flush()
        code, *sizes = map(int, COMMANDS.stdout.readline().split())
        return Run(code, *(COMMANDS.stdout.read(size).decode() for size in sizes))


def xppaut(file, additions):
    """The rows of a run with lines added at the end, where they override the file's own."""
    text = re.split(r"(?im)^d(?:one)?\s*$", file.read_text("latin-1"))[0]
    # With `only` a batch run drops columns, and with `set` it runs the named variants instead.
    text = re.sub(r"(?im)^(only|set) (.*\\\n)*.*", "", text)
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "model.ode").write_text(f"{text}\n{additions}\ndone\n", "latin-1")
        command = ["xppaut", "model.ode", "-silent"]
        subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
        output = pathlib.Path(folder, "output.dat")
        return numbers(output.read_text().splitlines(), None) if output.exists() else []


def numbers(lines, separator):
    return [[float(cell) for cell in line.split(separator)] for line in lines]


def references(file, interval, starts, total):
    """XPPAUT's two runs. It keeps a delay's past at fixed steps, so there the step is what shrinks."""
    if re.search(r"(?im)^[^#\n]*\bdelay\(", file.read_text("latin-1")):
        methods = [f"meth=rungekutta,dt={interval / parts!r},nout={parts}" for parts in (50, 400)]
    else:
        methods = [f"meth=cvode,dt={interval!r},nout=1,tol={tol},atol={tol}" for tol in (1e-10, 1e-12)]
    common = "".join(f"init {name}={value}\n" for name, value in starts.items())
    common += "@ bound=1e30,maxstor=2000,trans=-1e30\n"
    common += f"@ total={total}\n" if total else ""
    return [xppaut(file, f"{common}@ {method}") for method in methods]


def distance(row, other, scales):
    gaps = [abs(a - b) / scale for a, b, scale in zip(row, other, scales)]
    return math.inf if any(map(math.isnan, gaps)) else max(gaps)


def compare(ours, tight, tighter):
    """The number of rows that XPPAUT knows, and the largest difference in them."""
    if not tighter or len(tighter[0]) != len(ours[0]):
        raise Disagreement("XPPAUT gives other columns, or none")
    scales = [max(SMALLEST_SCALE, *map(abs, column)) for column in zip(*tighter)]
    gap = worst = known = 0
    for first, second in zip(tight, tighter):
        gap = max(gap, distance(first, second, scales))
        if gap > HORIZON:
            break
        difference = distance(ours[known], second, scales) if known < len(ours) else math.inf
        if difference > ROUNDING + MARGIN * gap:
            raise Disagreement(f"off by {difference:.1e} at t = {second[0]}, XPPAUT's runs by {gap:.1e}")
        worst = max(worst, difference)
        known += 1
    if gap <= HORIZON and known != len(ours):
        raise Disagreement(f"XPPAUT gives {known} rows, not {len(ours)}")
    return known, worst


def refusal(file, message):
    located = re.fullmatch(rf".*{re.escape(str(file))}:(\d+):\d+: (.*)\n", message)
    if not located:
        raise Disagreement(f"a refusal without a line: {message}")
    line = file.read_text("latin-1").splitlines()[int(located[1]) - 1]
    for feature, sign in FEATURES.items():
        if f"does not translate {feature}" in located[2] and re.search(sign, line.strip(), re.I):
            return Verdict(f"refused: {feature}", f"line {located[1]}")
    if xppaut(file, ""):
        raise Disagreement(f"XPPAUT runs it, and no feature on that line is named: {message}")
    return Verdict("refused: XPPAUT cannot read it either", located[2])


def judge(file, starts=None, mistakes=None, until=None):
    """Both programs get the starts; only Trophic gets the mistakes."""
    run = trophic(file, {**(starts or {}), **(mistakes or {})}, until)
    if run.code == 2 and not starts:
        return refusal(file, run.err)
    if run.code != 0:
        raise Disagreement(f"exit code {run.code}: {run.err}")
    header, *lines = run.out.splitlines()
    ours = numbers(lines, ",")
    interval = (ours[-1][0] - ours[0][0]) / (len(ours) - 1)
    known, worst = compare(ours, *references(file, interval, starts or {}, until and until - ours[0][0]))
    if known < FEWEST_ROWS:
        if until:
            raise Disagreement(f"XPPAUT knows only {known} rows")
        # The runs part within the first few rows, so that stretch is looked at closely.
        return judge(file, starts, until=ours[FEWEST_ROWS][0])
    if not starts and ours[0][1:] == ours[-1][1:]:
        # A model at rest would hide a misreading, so it runs again from elsewhere.
        return judge(file, {header.split(",")[1]: ours[0][1] + 0.1})
    kind = "agrees throughout" if known == len(ours) and not until else "agrees until XPPAUT's own runs part"
    return Verdict(kind, f"within {worst:.0e} up to t = {ours[known - 1][0]:g}")


def verdict(file, **changes):
    try:
        return judge(file, **changes)
    except (Disagreement, subprocess.TimeoutExpired) as failure:
        return Verdict("FAILED", str(failure))


def main():
    files = [pathlib.Path(name) for name in sys.argv[2:]]
    with tempfile.TemporaryDirectory() as folder:
        control = pathlib.Path(folder, "control.ode")
        control.write_text("par k=1\nx'=-k*x\ninit x=1\n")
        if not verdict(control, mistakes={"k": 1.0001}).detail.startswith("off by"):
            sys.exit("The comparison misses a rate that is wrong by 0.01%.")
    with concurrent.futures.ThreadPoolExecutor(3) as pool:
        verdicts = list(pool.map(verdict, files))
    for file, (kind, detail) in zip(files, verdicts):
        print(f"{file.parent.name}/{file.name}: {kind} ({detail})")
    counts = collections.Counter(each.kind for each in verdicts)
    for kind, count in sorted(counts.items()):
        print(f"{count:4} {kind}")
    print(f"{len(files):4} in all")
    sys.exit("FAILED" in counts)


with COMMANDS:
    main()
