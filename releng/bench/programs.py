"""Builds and runs the programs that are compared, in the current folder."""
import os
import shutil
import statistics
import subprocess
import time
from pathlib import Path

import numpy as np

from auto07p import objects

HERE = Path(__file__).resolve().parent
PEERS = HERE / "peers"
JDK = Path(os.environ["JAVA_HOME"]) / "bin"
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", W1_R="7")


def run(*command, feed=""):
    return subprocess.run(list(map(str, command)), input=feed, stdout=subprocess.PIPE, text=True, check=True).stdout


def pinned(cores):
    """What keeps a command to so many cores."""
    return "taskset", "-c", ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))


def build(source, output, *options):
    if not Path(output).exists():
        run("gcc", "-O3", "-march=native", PEERS / source, "-o", output, *options, "-lm")
    return f"./{output}"


def reference(work):
    """The solution in 80-bit arithmetic."""
    steps = {"w1b": 1024, "w2": 512, "w3": 64}[work]
    return np.loadtxt(run(build("reference.c", "reference"), work, steps).splitlines())


def peer(*command):
    """The seconds and the rows that a peer prints."""
    lines = run(*command).splitlines()
    return float(lines[0].split()[1]), np.loadtxt(lines)


def whole_processes(commands, repeats, feed=""):
    """The median seconds of each command; they take turns."""
    def seconds(command):
        start = time.perf_counter()
        run(*command, feed=feed)
        return time.perf_counter() - start
    rounds = [[seconds(command) for command in commands] for _ in range(repeats + 2)]
    return [statistics.median(column) for column in zip(*rounds[2:])]


def auto():
    """The seconds that AUTO-07p takes for 200 points of the branch, and its Hopf point."""
    run("gfortran", "-O2", "-fopenmp", PEERS / "auto_w1.f90", *objects(), "-o", "auto")
    constants = """NDIM=4, NTST=40, NCOL=4, IAD=3, ISP=2, ISW=1, ILP=1, IPLT=0, NBC=0, NINT=0, MXBF=0, IID=2, JAC=0
ITMX=10, ITNW=7, NWTN=3, EPSL=1e-9, EPSU=1e-9, EPSS=1e-7, DSMIN=1e-8, IADS=1, NPR=9999
IPS=1, IRS=0, ICP=[1], NMX=2000, DS=-0.01, DSMAX=0.05, UZSTOP={1:0.01}
"""
    Path("fort.2").write_text(constants)
    seconds, = whole_processes([["./auto"]], 50, constants)
    points = map(str.split, Path("fort.7").read_text().splitlines())
    return seconds, next(float(point[4]) for point in points if point[:1] == ["1"] and point[2] == "3")


def empty_equinox(product):
    """The command for an application that does nothing, on the Eclipse runtime alone."""
    names = """org.eclipse.equinox.common org.eclipse.equinox.registry org.eclipse.equinox.app org.eclipse.core.runtime
        org.eclipse.core.jobs org.eclipse.core.contenttype org.eclipse.equinox.preferences org.osgi.service.prefs
        org.apache.felix.scr org.osgi.service.component org.osgi.util.promise org.osgi.util.function""".split()
    home = Path("empty").resolve()
    (home / "configuration").mkdir(parents=True)
    def jar(name):
        return shutil.copy(next(product.glob(f"plugins/{name}_*.jar")), home)
    run(JDK / "javac", "-cp", jar("org.eclipse.equinox.app"), "-d", home / "bundle/empty", PEERS / "Empty.java")
    bundle = home / "bundle/empty"
    (bundle / "META-INF").mkdir()
    (bundle / "META-INF/MANIFEST.MF").write_text("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\n"
        "Bundle-SymbolicName: empty;singleton:=true\nBundle-Version: 1\nRequire-Bundle: org.eclipse.equinox.app\n")
    (bundle / "plugin.xml").write_text('<?eclipse version="3.4"?><plugin><extension id="application" '
        'point="org.eclipse.core.runtime.applications"><application><run class="Empty"/></application></extension></plugin>')
    bundles = [f"reference:file:{jar(name)}" + ("@start" if name.endswith(("runtime", "common", "scr")) else "") for name in names]
    (home / "configuration/config.ini").write_text(
        f"osgi.framework=file:{jar('org.eclipse.osgi')}\nosgi.bundles={','.join(bundles)},reference:file:{bundle}\n")
    return [JDK / "java", "-jar", jar("org.eclipse.equinox.launcher"), "-configuration", home / "configuration",
            "-data", "@none", "-nosplash", "-application", "empty.application"]


class Warm:
    """A process that holds the solver service; see Warm.java."""

    def __init__(self, product, heap, cores=2):
        path = os.environ.get("TROPHIC_CLASSES", f"{product}/plugins/*")
        run(JDK / "javac", "-proc:none", "-cp", path, "-d", ".", HERE / "Warm.java")
        command = [*pinned(cores), JDK / "java", f"-Xmx{heap}", *os.environ.get("TROPHIC_JAVA_OPTIONS", "").split(), "-cp", f".:{path}", "Warm"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __call__(self, kind, model, tolerance, size=1, threads=1, seconds=3):
        """The seconds of one repeat, its rows and its steps."""
        Path("model.trophic").write_text(model)
        print(kind, "model.trophic", tolerance, size, threads, seconds, file=self.process.stdin, flush=True)
        taken, steps = self.process.stdout.readline().split()
        return float(taken), np.loadtxt("result.txt", ndmin=2), int(steps)
