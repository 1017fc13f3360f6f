#!/usr/bin/env python3
"""Times the splitfield command beside FLINT, PARI and Singular, and prints a Markdown table.

    cargo build --release && pip install python-flint && python3 benches/compare.py [SEED]

PARI (`gp`) and Singular take part if they are on the path. Each time is the best of three runs on
one thread, without reading the input. A peer that passes the limit is not run again.
"""

import itertools
import json
import multiprocessing
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import flint

COMMAND = Path(__file__).resolve().parent.parent / "target/release/splitfield"
LIMIT = 10
P29 = 536870909


def context(p, names):
    return flint.nmod_mpoly_ctx.get(list(names), modulus=p) if p else flint.fmpz_mpoly_ctx.get(list(names))


def with_support(p, names, support):
    return context(p, names).from_dict({e: random.randrange(p) if p else random.randrange(-(2**31), 2**31) for e in support})


def dense(p, names, degree, count=1):
    box = list(itertools.product(range(degree + 1), repeat=len(names)))
    return product(with_support(p, names, box) for _ in range(count))


def sparse(p, variables, terms, degree, count):
    names = [f"x{i}" for i in range(variables)]
    support = lambda: [tuple(random.randint(0, degree) for _ in names) for _ in range(terms)]
    return product(with_support(p, names, support()) + 1 for _ in range(count))


def product(factors):
    result = 1
    for factor in factors:
        result *= factor
    return result


def vandermonde(size):
    return product(a - b for a, b in itertools.combinations(context(0, [f"x{i}" for i in range(size)]).gens(), 2))


def swinnerton_dyer(primes):
    return context(0, "x").from_dict({(i,): c for i, c in enumerate(flint.fmpz_poly.swinnerton_dyer(primes))})


# A description, the characteristic, and the polynomial.
CASES = [
    ("Degree 6000", 2, lambda: dense(2, "x", 6000)),
    ("Degree 3000", 17, lambda: dense(17, "x", 3000)),
    ("Degree 1500", P29, lambda: dense(P29, "x", 1500)),
    ("Two factors of bidegree 100", 2, lambda: dense(2, "xy", 100, 2)),
    ("Three factors of bidegree 60", P29, lambda: dense(P29, "xy", 60, 3)),
    ("Three dense factors in 4 variables", P29, lambda: dense(P29, "wxyz", 4, 3)),
    ("Three 20-term factors in 20 variables", P29, lambda: sparse(P29, 20, 20, 20, 3)),
    ("Three 20-term factors in 20 variables", 0, lambda: sparse(0, 20, 20, 20, 3)),
    ("Four factors of degree 150", 0, lambda: dense(0, "x", 150, 4)),
    ("Swinnerton-Dyer, degree 256", 0, lambda: swinnerton_dyer(8)),
    ("Three factors of bidegree 20", 0, lambda: dense(0, "xy", 20, 3)),
    ("The 8 by 8 Vandermonde determinant", 0, lambda: vandermonde(8)),
]


def output(arguments, text):
    return subprocess.run(arguments, input=text, capture_output=True, text=True, timeout=LIMIT, check=True).stdout


def splitfield(p, f):
    answer = json.loads(output([COMMAND, "factor", "--json", "--threads", "1", "--field", f"GF({p})" if p else "Z"], str(f)))
    return answer["seconds"], len(answer["factors"])


def time_flint(p, f, results):
    if f.context().nvars() == 1:
        terms = f.to_dict()
        coefficients = [int(terms.get((i,), 0)) for i in range(f.degrees()[0] + 1)]
        f = flint.nmod_poly(coefficients, p) if p else flint.fmpz_poly(coefficients)
    start = time.perf_counter()
    count = len(f.factor()[1])
    results.put((time.perf_counter() - start, count))


def flint_peer(p, f):
    fork = multiprocessing.get_context("fork")
    results = fork.SimpleQueue()
    child = fork.Process(target=time_flint, args=(p, f, results))
    child.start()
    child.join(LIMIT)
    if child.is_alive():
        child.kill()
        raise subprocess.TimeoutExpired("flint", LIMIT)
    return results.get()


def pari(p, f):
    if f.context().nvars() > 1 or not shutil.which("gp"):
        return None
    call = f"factormod(f, {p})" if p else "factor(f)"
    script = f'f = {f};\nt = getabstime(); n = #{call}~; print(getabstime() - t, " ", n)\n'
    milliseconds, count = output(["gp", "-q", "-s", "1G"], script).split()
    return int(milliseconds) / 1000, int(count)


def singular(p, f):
    if f.context().nvars() == 1 or not shutil.which("Singular"):
        return None
    ring = f"ring r = {p}, ({','.join(f.context().names())}), dp;"
    script = f"{ring} poly f = {f}; int t = rtimer; int n = size(factorize(f, 1)); rtimer - t; n; quit;"
    milliseconds, count = output(["Singular", "-q", "--ticks-per-sec=1000"], script).split()
    return int(milliseconds) / 1000, int(count)


def main():
    random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
    print("| Input | Over | splitfield | FLINT | PARI | Singular |\n| --- | --- | ---: | ---: | ---: | ---: |")
    for description, p, make in CASES:
        f, cells, counts = make(), [], set()
        for system in (splitfield, flint_peer, pari, singular):
            try:
                runs = [system(p, f) for _ in range(3)]
                cells.append(f"{min(runs)[0]:.3f}" if runs[0] else "")
                counts |= {run[1] for run in runs if run}
            except subprocess.TimeoutExpired:
                cells.append(f"> {LIMIT}")
        if len(counts) > 1:
            sys.exit(f"the numbers of factors differ on {description}: {counts}")
        field = {0: "Z", P29: "GF(2^29 - 3)"}.get(p, f"GF({p})")
        print("|", " | ".join([description, field, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
