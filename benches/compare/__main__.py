"""Measures the splitfield command, and prints the tables of docs/performance.md.

    cargo build --release && pip install python-flint && python3 benches/compare [TABLE...]

NTL (with a C++ compiler), PARI (`gp`) and Singular take part if they are installed.
"""

import argparse
import json
import math
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path

import chart
import curves
import fields as growing_fields
import inputs
import systems
import tuning
from inputs import P29, P60, dense, powers, ring_name, sparse, total

RUNS = 3
SAMPLES = 5

# A description, the characteristic, and the polynomial.
LARGE = [
    ("Degree 6000", 2, lambda: dense(2, "x", 6000)),
    ("Degree 3000", 17, lambda: dense(17, "x", 3000)),
    ("Degree 1500", P29, lambda: dense(P29, "x", 1500)),
    ("Degree 1500", P60, lambda: dense(P60, "x", 1500)),
    ("Two factors of bidegree 100", 2, lambda: dense(2, "xy", 100, 2)),
    ("Three factors of bidegree 60", P29, lambda: dense(P29, "xy", 60, 3)),
    ("Three dense factors in 4 variables", P29, lambda: dense(P29, "wxyz", 4, 3)),
    ("Three 20-term factors in 20 variables", P29, lambda: sparse(P29, 20, 20, 20, 3)),
    ("Three 20-term factors in 20 variables", 0, lambda: sparse(0, 20, 20, 20, 3)),
    ("Four factors of degree 150", 0, lambda: dense(0, "x", 150, 4)),
    ("Swinnerton-Dyer, degree 256", 0, lambda: inputs.swinnerton_dyer(8)),
    ("Three factors of bidegree 20", 0, lambda: dense(0, "xy", 20, 3)),
    ("The 8 by 8 Vandermonde determinant", 0, lambda: inputs.vandermonde(8)),
]

SHARED = [
    ("Two factors of bidegree 400", P29, lambda: dense(P29, "xy", 400, 2)),
    ("Twenty factors of bidegree 20", P60, lambda: dense(P60, "xy", 20, 20)),
    ("Three factors of bidegree 220", 2, lambda: dense(2, "xy", 220, 3)),
    ("Three factors of total degree 20 in 4 variables", P29, lambda: total(P29, "wxyz", 20, 3)),
    ("Three factors of total degree 14 in 4 variables", 0, lambda: total(0, "wxyz", 14, 3)),
    ("Degree 4000", P29, lambda: dense(P29, "x", 4000)),
]

# A description, the task, the parameters, and the polynomial for one.
GROWTH = [
    ("Separable, one variable", "separable", [2000, 4000, 8000, 16000, 32000], lambda n: powers(P29, "x", n, 4)),
    ("Separable, two variables", "separable", [25, 35, 50, 70, 100], lambda n: powers(P29, "xy", n, 3)),
    ("Factoring, one variable", "factor", [500, 900, 1600, 2800, 5000], lambda n: dense(P29, "x", n)),
    ("Factoring, two dense factors", "factor", [70, 100, 140, 200, 280], lambda n: dense(P29, "xy", n, 2)),
    ("Factoring, hard recombination", "factor", [6, 7, 8], lambda n: inputs.sign_product(P29, n) * inputs.sign_product(P29, n)),
]


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(words, figures):
    print()
    row(*words, *figures)
    row(*["---"] * len(words), *["---:"] * len(figures))


def best(system, *arguments, **options):
    """A system that passes the limit is not run again."""
    try:
        first = system(*arguments, **options)
        return first and min(first, *(system(*arguments, **options) for _ in range(RUNS - 1)))
    except subprocess.TimeoutExpired:
        return math.inf, None


def seconds(result):
    return "" if not result else f"> {systems.LIMIT}" if result[0] == math.inf else f"{result[0]:.3f}"


def large(options):
    head(["Input", "Over"], ["splitfield", "Portable", *systems.PEERS])
    bars = []
    for description, p, make in LARGE:
        f = make()
        ours = best(systems.splitfield, p, f)
        portable = best(systems.splitfield, p, f, environment={"SPLITFIELD_PORTABLE": "1"})
        peers = {name: best(peer, p, f) for name, peer in systems.PEERS.items()}
        results = [ours, portable, *peers.values()]
        if len({result[1] for result in results if result} - {None}) > 1:
            sys.exit(f"the numbers of factors differ on {description}: {results}")
        row(description, ring_name(p), *map(seconds, results))
        rival, name = min((result[0], name) for name, result in peers.items() if result)
        label = f"{description}, {ring_name(p)}"
        bars.append((label, min(rival, systems.LIMIT) / ours[0], name if rival < math.inf else None))
    if options.chart:
        options.chart.write_text(chart.svg(bars), encoding="utf-8")


def per_call(task, p, batch):
    """Microseconds for a call here and in FLINT."""
    text, theirs = "\n".join(map(str, batch)), [systems.in_flint(p, f) for f in batch]

    def in_splitfield():
        lines = systems.output(systems.command(task, p), text, 6 * systems.LIMIT).splitlines()
        return sum(json.loads(line)["seconds"] for line in lines[1:])

    def in_flint():
        call, start = getattr(type(theirs[0]), task), time.perf_counter()
        for f in theirs[1:]:
            try:
                call(f)
            except OverflowError:
                pass  # The factors were found, and python-flint could not sort their 60-bit coefficients.
        return time.perf_counter() - start

    runs = [(in_splitfield(), in_flint()) for _ in range(RUNS)]
    return [1e6 * min(times) / (len(batch) - 1) for times in zip(*runs)]


def small(_):
    rings = [2, 17, P29, P60, 0]
    head(["Task"], [ring_name(p) for p in rings])
    tasks = [(f"Factor, degree {n}", "factor", lambda p, n=n: dense(p, "x", n)) for n in (4, 8, 16, 32, 64)]
    tasks += [(f"Two factors of degree {n}", "factor", lambda p, n=n: dense(p, "x", n, 2)) for n in (2, 8, 32)]
    tasks += [(f"Roots, degree {n}", "roots", lambda p, n=n: dense(p, "x", n)) for n in (4, 16, 64)]
    tasks += [(f"Bivariate, degree {n}", "factor", lambda p, n=n: total(p, "xy", n)) for n in (5, 10)]
    tasks += [(f"Bivariate, degrees {m} + {n}", "factor", lambda p, m=m, n=n: total(p, "xy", m) * total(p, "xy", n)) for m, n in ((2, 3), (5, 5))]
    for description, task, make in tasks:
        pairs = [per_call(task, p, [make(p) for _ in range(300)]) for p in rings]
        row(description, *(" / ".join(f"{t:.1f}" if t < 10 else f"{t:.0f}" for t in pair) for pair in pairs))


def threads(_):
    head(["Input", "Over"], ["One thread", "Two", "Gain"])
    for description, p, make in SHARED:
        f = str(make())
        rounds = [[systems.splitfield(p, f, count) for count in (1, 2)] for _ in range(SAMPLES)]
        one, two = map(min, zip(*rounds))
        row(description, ring_name(p), seconds(one), seconds(two), f"{one[0] / two[0]:.2f}")


def growth(_):
    head(["Task"], ["Coefficients", "Seconds", "MB", "Time exponent", "Memory exponent"])
    idle = systems.measured("factor", P29, "x + 1")[1]
    for description, task, parameters, make in GROWTH:
        sizes, times, peaks = [], [], []
        for n in parameters:
            samples = [make(n) for _ in range(SAMPLES)]
            runs = [systems.measured(task, P29, str(f)) for f in samples]
            sizes.append(math.prod(int(degree) + 1 for degree in samples[0].degrees()))
            times.append(statistics.median(run[0] for run in runs))
            peaks.append(statistics.median(run[1] for run in runs) - idle)
        slope = lambda values: statistics.linear_regression(*([math.log(v) for v in axis] for axis in (sizes, values))).slope
        span = lambda values, form: f"{values[0]:{form}} to {values[-1]:{form}}"
        row(description, span(sizes, ","), span(times, ".3f"), span(peaks, ".0f"), f"{slope(times):.2f}", f"{slope(peaks):.2f}")


def fields(options):
    head(["Field", "Grows"], ["Sizes", "Milliseconds", "Steepest step", "Between"])
    lines = []
    for title, axis, points in growing_fields.curves():
        (first, quickest), (last, slowest) = points[0], points[-1]
        step, *between = growing_fields.steepest(points)
        row(title, axis, f"{first} to {last}", f"{1e3 * quickest:.2f} to {1e3 * slowest:.0f}", f"{step:.2f}", "{} and {}".format(*between))
        lines.append((f"{title}, by {axis}", points))
    if options.plot:
        title = f"Seconds to factor a random polynomial of degree {growing_fields.DEGREE}"
        options.plot.write_text(chart.lines(title, lines), encoding="utf-8")


def landmarks(_):
    head(["Task"], ["Seconds"])
    goldilocks = 2**64 - 2**32 + 1
    linears = "*".join(f"(x + {random.randrange(goldilocks)})" for _ in range(2**16))
    for description, task, field, text in [
        ("Prove `x^859433 + x^288477 + 1` irreducible over GF(2)", "irreducible", "GF(2)", "x^859433 + x^288477 + 1"),
        ("Find 2^16 roots over Goldilocks", "roots", f"GF({goldilocks})", linears),
        ("Find the modulus of GF(3^582)", "expand", "GF(3^582)", "a"),
        ("Find the modulus of GF(2^10000)", "expand", "GF(2^10000)", "a"),
    ]:
        command = [systems.TARGET / "splitfield", task, "--json", "--threads", "1", "--field", field]
        answer = json.loads(systems.output(command, text, 12 * systems.LIMIT))
        if answer.get("irreducible") is False:
            sys.exit(f"the answer is wrong: {description}")
        row(description, f"{answer['seconds']:.2f}")


def sparse_arithmetic(_):
    head(["Task"], ["splitfield", "FLINT", "Our MB"])
    f = inputs.vandermonde(9)
    runs = [systems.measured("factor", 0, str(f)) for _ in range(RUNS)]
    row("Factor the 9 by 9 Vandermonde determinant", f"{min(runs)[0]:.3f}", seconds(best(systems.flint, 0, f)), f"{min(runs)[1]:.0f}")

    operand = lambda: inputs.scattered(5, 45, 26) * inputs.scattered(5, 45, 26)
    ours, theirs, peaks = [], [], []
    for a, b in ((operand(), operand()) for _ in range(200)):
        (answer,), peak = systems.with_memory([*systems.command("gcd", 0), "--vars", ",".join(a.context().names())], f"{a}\n{b}")
        start = time.perf_counter()
        gcd = a.gcd(b)
        theirs.append(time.perf_counter() - start)
        if len(gcd) != 1 or " " in answer["polynomial"]:
            sys.exit("the operands are not coprime")
        ours.append(answer["seconds"])
        peaks.append(peak)
    row("A gcd of coprime operands, mean of 200", *(f"{statistics.mean(times):.5f}" for times in (ours, theirs)), f"{max(peaks):.0f}")


def papers(_):
    head(["Task", "Over"], ["Seconds", "MB"])
    for description, task, field, make, count in curves.TASKS:
        arguments = [systems.TARGET / "splitfield", *task, "--json", "--threads", "1", "--field", field]
        (answer,), peak = systems.with_memory(arguments, str(make()))
        if len(answer["factors"]) != count:
            sys.exit(f"the answer is wrong: {description}")
        row(description, {curves.TALK: "The talk's field", f"GF({P60})": ring_name(P60)}.get(field, field), f"{answer['seconds']:.2f}", f"{peak:.0f}")


def fibres(options):
    head(["Input"], ["Degrees", "Critical", "Default", "Least ratio"])
    lines = []
    for title, points in curves.fibres():
        spans = [f"{points[0][i]:.2g} to {points[-1][i]:.2g}" for i in (1, 2)]
        row(title, f"{points[0][0]} to {points[-1][0]}", *spans, f"{min(critical / default for _, critical, default in points):.1f}")
        lines += [(f"{title}: {route}", [(point[0], point[i]) for point in points]) for i, route in ((1, "critical"), (2, "default"))]
    if options.fibre_plot:
        options.fibre_plot.write_text(chart.lines("Seconds to factor, against the degree", lines, pairs=True), encoding="utf-8")


def cutoffs(options):
    head(["Cut-off"], ["Value", *(f"×{scale:g}" for scale in tuning.SCALES if scale != 1)])
    for name, value, ratios in tuning.sweep(options.only):
        row(f"`{name}`", value, *(f"{ratio:.2f}" for scale, ratio in zip(tuning.SCALES, ratios) if scale != 1))


def main():
    tables = {table.__name__: table for table in (large, small, threads, growth, fields, landmarks, sparse_arithmetic, papers, fibres, cutoffs)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"of {', '.join(tables)}; all but cutoffs by default")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--chart", type=Path, help="where to write the chart of the large table, as SVG")
    parser.add_argument("--plot", type=Path, help="where to write the plot of the fields table, as SVG")
    parser.add_argument("--fibre-plot", type=Path, help="the same for the fibres table")
    parser.add_argument("--only", nargs="+", choices=tuning.WORKLOADS, metavar="CUTOFF", help="the cut-offs to time")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(tables):
        parser.error(f"there is no table {min(unknown)}")
    for name in options.tables or list(tables)[:-1]:
        random.seed(options.seed)
        tables[name](options)


main()
