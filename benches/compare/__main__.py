"""Measures the splitfield command, and prints the tables of docs/performance.md.

    cargo build --release && pip install python-flint && python3 benches/compare [TABLE...]

python-flint makes the inputs. The FLINT that is timed is built for this processor, which needs a C++
compiler, autoconf, automake, libtool, m4, GMP and MPFR. NTL, PARI (`gp`) and Singular take part if they are
installed.
"""

import argparse
import json
import math
import random
import statistics
import sys
from pathlib import Path

import chart
import curves
import fields as growing_fields
import inputs
import problems
import race
import systems
import tuning
from inputs import P29, P60, dense, powers, ring_name, total
from problems import Problem, factor
from race import RUNS

SAMPLES = 5

SHARED = [
    ("Degree 12,000", lambda: factor(P29, dense(P29, "x", 12000))),
    ("Shoup's, degree 768", lambda: problems.shoup(768)),
    ("Degree 2000", lambda: problems.over_extension(P29, 5, 2000)),
    ("Four factors of degree 3000", lambda: factor(0, dense(0, "x", 3000, 4))),
    ("Swinnerton-Dyer, degree 1024", lambda: factor(0, inputs.swinnerton_dyer(10))),
    ("Four factors of degree 150", lambda: problems.over_extension(0, 30, 150, 4)),
    ("Two factors of bidegree 400", lambda: factor(P29, dense(P29, "xy", 400, 2))),
    ("Three factors of bidegree 300", lambda: factor(2, dense(2, "xy", 300, 3))),
    ("Three factors of bidegree 250", lambda: factor(0, dense(0, "xy", 250, 3))),
    ("Three factors of total degree 28 in 4 variables", lambda: factor(P29, total(P29, "wxyz", 28, 3))),
]

# A description, the task, the parameters, and the polynomial for one.
GROWTH = [
    ("Separable, one variable", "separable", [2000, 4000, 8000, 16000, 32000], lambda n: powers(P29, "x", n, 4)),
    ("Separable, two variables", "separable", [25, 35, 50, 70, 100], lambda n: powers(P29, "xy", n, 3)),
    ("Factoring, one variable", "factor", [3000, 5300, 9500, 17000, 30000], lambda n: dense(P29, "x", n)),
    ("Factoring, two dense factors", "factor", [70, 100, 140, 200, 280], lambda n: dense(P29, "xy", n, 2)),
    ("Factoring, hard recombination", "factor", [6, 7, 8], lambda n: inputs.sign_product(P29, n) * inputs.sign_product(P29, n)),
]


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(words, figures):
    print()
    row(*words, *figures)
    row(*["---"] * len(words), *["---:"] * len(figures))


def peers(options):
    head(["Input", "Over"], ["splitfield", *systems.PEERS])
    areas = {}
    for area, classical in problems.CLASSICAL.items():
        row(f"**{area}**", *[""] * (2 + len(systems.PEERS)))
        areas[area] = []
        for description, make in classical:
            result = race.Row(description, make())
            row(description, result.ring, f"{result.ours:.3f}", *map(result.cell, systems.PEERS))
            areas[area].append(result)

    head(["Area"], ["Mean", "Worst", "Rows"])
    for area, rows in areas.items():
        rows += [race.Row(f"Random, number {i + 1}", problems.RANDOM[area]()) for i in range(options.count)]
        worst = race.worst(rows)
        row(area, f"{race.mean(rows):.1f}", f"{worst.ratio:.1f} ({worst.description}; {worst.ring}; {worst.rival})", len(rows))
    if options.chart:
        bars = [(area, race.mean(rows), [result.ratio for result in rows]) for area, rows in areas.items()]
        options.chart.write_text(chart.areas(bars), encoding="utf-8")


def portable(_):
    head(["Input", "Over"], ["Vector kernels", "Portable"])
    for classical in problems.CLASSICAL.values():
        description, make = classical[-1]
        problem = make()
        times = [race.best(lambda: systems.splitfield(problem, environment=forced))[0] for forced in ({}, {"SPLITFIELD_PORTABLE": "1"})]
        row(description, problem.ring(), *(f"{seconds:.3f}" for seconds in times))


def per_call(task, p, batch):
    """Microseconds for a call here and in FLINT. Each program times its own calls, and the first warms it up."""
    problem = Problem(task, p, *batch)

    def mean(command, seconds):
        lines = systems.output(command, problem.text, 6 * systems.LIMIT).splitlines()
        return 1e6 * statistics.mean(map(seconds, lines[1:]))

    ours = lambda: mean(systems.command(problem), lambda line: json.loads(line)["seconds"])
    theirs = lambda: mean(systems.flint_command(problem), lambda line: float(line.split()[0]))
    return [min(times) for times in zip(*((ours(), theirs()) for _ in range(SAMPLES)))]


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
    head(["Input", "Over"], ["One thread", "Two", "Gain", "Serial share", "Predicted for 16"])
    for description, make in SHARED:
        problem = make()
        one, two = map(min, zip(*([systems.splitfield(problem, count)[0] for count in (1, 2)] for _ in range(RUNS))))
        # Amdahl's law, solved for the share that one thread does alone.
        serial = min(max(2 * two / one - 1, 0), 1)
        row(description, problem.ring(), f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}", f"{serial:.0%}", f"{1 / (serial + (1 - serial) / 16):.1f}")


def growth(_):
    head(["Task"], ["Coefficients", "Seconds", "MB", "Time exponent", "Memory exponent"])
    idle = systems.measured(factor(P29, dense(P29, "x", 1)))[1]
    for description, task, parameters, make in GROWTH:
        sizes, times, peaks = [], [], []
        for n in parameters:
            samples = [make(n) for _ in range(SAMPLES)]
            runs = [systems.measured(Problem(task, P29, f)) for f in samples]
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
    determinant = factor(0, inputs.vandermonde(9))
    runs = [(*systems.measured(determinant), systems.flint(determinant, 6 * systems.LIMIT)[0]) for _ in range(RUNS)]
    ours, peak, theirs = map(min, zip(*runs))
    row("Factor the 9 by 9 Vandermonde determinant", f"{1e3 * ours:.0f}", f"{1e3 * theirs:.0f}", f"{peak:.0f}")

    pairs = Problem("gcd", 0, *(math.prod(problems.polybench(5, 45, 26, 2)) for _ in range(400)))
    drivers = [[systems.gcd_driver(), *pairs.variables], systems.flint_command(pairs)]
    runs = [[systems.with_memory(driver, pairs.text, str.split) for driver in drivers] for _ in range(SAMPLES)]
    degrees = [[degree for _, degree in lines] for lines, _ in runs[0]]
    if degrees[0] != degrees[1]:
        sys.exit("the gcds differ from FLINT's")
    means = [min(statistics.mean(float(seconds) for seconds, _ in lines) for lines, _ in own) for own in zip(*runs)]
    row("A gcd of coprime operands, mean of 200", *(f"{1e3 * mean:.2f}" for mean in means), f"{runs[0][0][1]:.0f}")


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
    tables = {table.__name__: table for table in (peers, portable, small, threads, growth, fields, landmarks, sparse_arithmetic, papers, fibres, cutoffs)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"of {', '.join(tables)}; all but cutoffs by default")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=10, help="the random rows for each area")
    parser.add_argument("--chart", type=Path, help="where to write the chart of the peers table, as SVG")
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
