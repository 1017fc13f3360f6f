"""Runs each system on one thread. A result is the seconds without reading the input, and the number
of factors; or None where the system does not apply or is not installed."""

import functools
import json
import multiprocessing
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from inputs import univariate

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = ROOT / "target/release"
LIMIT = 10


def output(arguments, text, limit=LIMIT, environment=None):
    options = {"capture_output": True, "text": True, "check": True, "env": os.environ | (environment or {})}
    return subprocess.run(arguments, input=text, timeout=limit, **options).stdout


def command(task, p, threads=1):
    field = f"GF({p})" if p else "Z"
    return [TARGET / "splitfield", task, "--json", "--lines", "--threads", str(threads), "--field", field]


def splitfield(p, f, threads=1, environment=None):
    answer = json.loads(output(command("factor", p, threads), str(f), 6 * LIMIT, environment))
    return answer["seconds"], len(answer["factors"])


def with_memory(arguments, text):
    """The answers, and the whole process's peak memory in MB, which a small parent reads off it."""
    parent = "import resource as r, subprocess, sys; subprocess.run(sys.argv[1:]); print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    *answers, peak = output([sys.executable, "-S", "-c", parent, *arguments], text, 12 * LIMIT).splitlines()
    return [json.loads(answer) for answer in answers], int(peak) / (1e6 if sys.platform == "darwin" else 1e3)


def measured(task, p, text):
    """The seconds, and that memory."""
    (answer,), peak = with_memory(command(task, p), text)
    return answer["seconds"], peak


def in_flint(p, f):
    """The form that FLINT is fastest on."""
    return univariate(p, f) if f.context().nvars() == 1 else f


def time_flint(f, results):
    start = time.perf_counter()
    count = len(f.factor()[1])
    results.put((time.perf_counter() - start, count))


def flint(p, f):
    fork = multiprocessing.get_context("fork")
    results = fork.SimpleQueue()
    child = fork.Process(target=time_flint, args=(in_flint(p, f), results))
    child.start()
    child.join(LIMIT)
    if child.is_alive():
        child.kill()
        raise subprocess.TimeoutExpired("flint", LIMIT)
    return results.get()


def timed(arguments, text):
    microseconds, count = output(arguments, text).split()
    return int(microseconds) / 1e6, int(count)


@functools.cache
def ntl_driver():
    driver = TARGET / "compare-ntl"
    build = ["c++", "-O2", HERE / "ntl.cpp", "-o", driver, "-lntl", "-lgmp", "-pthread"]
    return driver if shutil.which("c++") and subprocess.run(build, capture_output=True).returncode == 0 else None


def ntl(p, f):
    if f.context().nvars() > 1 or not ntl_driver():
        return None
    return timed([ntl_driver()], f"{p} [{' '.join(map(str, univariate(p, f).coeffs()))}]")


def pari(p, f):
    if f.context().nvars() > 1 or not shutil.which("gp"):
        return None
    call = f"factormod(f, {p})" if p else "factor(f)"
    script = f'f = {f};\nt = getabstime(); n = #{call}~; print(1000 * (getabstime() - t), " ", n)\n'
    return timed(["gp", "-q", "-s", "1G"], script)


def singular(p, f):
    if f.context().nvars() == 1 or p >= 2**29 or not shutil.which("Singular"):
        return None
    ring = f"ring r = {p}, ({','.join(f.context().names())}), dp;"
    script = f"{ring} poly f = {f}; int t = rtimer; int n = size(factorize(f, 1)); rtimer - t; n; quit;"
    return timed(["Singular", "-q", "--ticks-per-sec=1000000"], script)


PEERS = {"FLINT": flint, "NTL": ntl, "PARI": pari, "Singular": singular}
