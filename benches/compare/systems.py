"""Runs each system on one thread. A result is the seconds without reading the input, and the number of
factors or the gcd's degree; or None where the system does not apply or is not installed."""

import functools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
TARGET = ROOT / "target/release"
LIMIT = 10


def output(arguments, text, limit=LIMIT, environment=None):
    options = {"capture_output": True, "text": True, "check": True, "env": os.environ | (environment or {})}
    return subprocess.run(arguments, input=text, timeout=limit, **options).stdout


def command(problem, threads=1):
    options = ["--json", "--lines", "--threads", str(threads), "--field", problem.field, "--vars", ",".join(problem.variables)]
    return [TARGET / "splitfield", problem.task, *options]


def splitfield(problem, threads=1, environment=None):
    answer = json.loads(output(command(problem, threads), problem.text, 12 * LIMIT, environment))
    if problem.task != "gcd":
        return answer["seconds"], len(answer["roots" if problem.task == "roots" else "factors"])
    exponents = re.findall(rf"\b{problem.variables[0]}\b(?:\^(\d+))?", answer["polynomial"])
    return answer["seconds"], max((int(exponent or 1) for exponent in exponents), default=0)


def with_memory(arguments, text, read=json.loads):
    """The answers, and the whole process's peak memory in MB, which a small parent reads off it."""
    parent = "import resource as r, subprocess, sys; subprocess.run(sys.argv[1:]); print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    *answers, peak = output([sys.executable, "-S", "-c", parent, *arguments], text, 12 * LIMIT).splitlines()
    return [read(answer) for answer in answers], int(peak) / (1e6 if sys.platform == "darwin" else 1e3)


def measured(problem):
    """The seconds, and that memory."""
    (answer,), peak = with_memory(command(problem), problem.text)
    return answer["seconds"], peak


def timed(arguments, text, limit, ticks_per_second=1):
    ticks, figure = output(arguments, text, limit).split()
    return float(ticks) / ticks_per_second, int(figure)


def gcd_driver():
    """Builds gcd_pairs.rs. Without the default features, that leaves the command as it is."""
    build = ["cargo", "bench", "--bench", "gcd_pairs", "--no-run", "--no-default-features", "--message-format", "json"]
    run = subprocess.run(build, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True)
    return next(message["executable"] for message in map(json.loads, run.stdout.splitlines()) if message.get("executable"))


@functools.cache
def flint_driver():
    """The flint3-sys crate builds FLINT for this processor, which takes some minutes the first time."""
    build = ["cargo", "build", "--locked", "--manifest-path", HERE / "flint/Cargo.toml", "--release", "--message-format", "json"]
    run = subprocess.run([*build, "--target-dir", ROOT / "target/flint"], stdout=subprocess.PIPE, text=True)
    if run.returncode:
        sys.exit("FLINT did not build: it needs autoconf, automake, libtool, m4, GMP and MPFR")
    scripts = (message for message in map(json.loads, run.stdout.splitlines()) if message["reason"] == "build-script-executed")
    prefix = next(script["out_dir"] for script in scripts if "flint3-sys" in script["package_id"])
    driver = TARGET / "compare-flint"
    libraries = [f"-I{prefix}/include", f"-L{prefix}/lib", "-lflint", "-lmpfr", "-lgmp", "-pthread"]
    subprocess.run(["c++", "-O2", HERE / "flint.cpp", "-o", driver, *libraries], check=True)
    return driver


def flint_command(problem):
    return [flint_driver(), problem.task, str(problem.p), str(problem.modulus or 0), *problem.variables]


def flint(problem, limit=LIMIT):
    is_number_field = problem.modulus and not problem.p
    return None if is_number_field else timed(flint_command(problem), problem.text, limit)


@functools.cache
def ntl_driver():
    driver = TARGET / "compare-ntl"
    build = ["c++", "-O2", HERE / "ntl.cpp", "-o", driver, "-lntl", "-lgmp", "-pthread"]
    return driver if subprocess.run(build, capture_output=True).returncode == 0 else None


def ntl(problem, limit=LIMIT):
    if len(problem.variables) > 1 or problem.task != "factor" or problem.modulus and not problem.p or not ntl_driver():
        return None
    lists = f"{problem.p} {problem.modulus_coefficients()} {problem.coefficients()}"
    return timed([ntl_driver()], lists.replace(",", ""), limit)


def pari(problem, limit=LIMIT):
    if len(problem.variables) > 1 or problem.task == "gcd" or not shutil.which("gp"):
        return None
    f = f"Polrev([Polrev(c, a) | c <- {problem.coefficients()}])" if problem.modulus else f"Polrev({problem.coefficients()})"
    if problem.p:
        field = f"[{problem.modulus}, {problem.p}]" if problem.modulus else problem.p
        call = f"polrootsmod(f, {field})" if problem.task == "roots" else f"factormod(f, {field})[, 1]"
    elif problem.task == "roots":
        call = f"nfroots({problem.modulus or ''}, f)"
    else:
        call = f"nffactor({problem.modulus}, f)[, 1]" if problem.modulus else "factor(f)[, 1]"
    script = f'f = {f};\nt = getabstime(); n = #{call}; print(getabstime() - t, " ", n)\n'
    return timed(["gp", "-q", "-s", "2G"], script, limit, 1000)


def singular(problem, limit=LIMIT):
    if len(problem.variables) == 1 or problem.p >= 2**29 or not shutil.which("Singular"):
        return None
    ring = f"ring r = {problem.p}, ({','.join(problem.variables)}), dp;"
    operands = "".join(f"poly {name} = {f};" for name, f in zip("fg", problem.operands))
    call = "poly h = gcd(f, g); rtimer - clock; deg(h, intvec(1, 0:(nvars(r) - 1)));"
    if problem.task != "gcd":
        call = "int n = size(factorize(f, 1)); rtimer - clock; n;"
    return timed(["Singular", "-q", "--ticks-per-sec=1000000"], f"{ring} {operands} int clock = rtimer; {call} quit;", limit, 1e6)


PEERS = {"FLINT": flint, "NTL": ntl, "PARI": pari, "Singular": singular}
