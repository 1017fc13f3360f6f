"""Times each cut-off of src/cutoffs.rs at multiples of its value, on inputs that lie on both sides of it."""

import itertools
import json
import os
import random
import re
import statistics
import subprocess

import inputs
from inputs import P29, P60
from systems import ROOT, output

SCALES = [1 / 4, 1 / 2, 1, 2, 4]
ROUNDS = 11
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617


def field(p, k=1, bits=32):
    """Its name, and a source of random elements."""
    number = lambda: random.randrange(1, p or 2**bits)
    element = lambda: f"({' + '.join(f'{random.randrange(p)}*a^{i}' for i in range(1, k))} + {number()})"
    return (f"GF({p}^{k})", element) if k > 1 else (f"GF({p})" if p else "Z", (lambda: random.getrandbits(1)) if p == 2 else number)


def dense(element, names, degree, is_total=False):
    support = itertools.product(range(degree + 1), repeat=len(names))
    terms = [e for e in support if not is_total or sum(e) <= degree]
    return "(" + " + ".join(f"{element() or int(e == terms[-1])}*" + "*".join(map("{}^{}".format, names, e)) for e in terms) + ")"


def products(ring, names, degrees, count=1, repeats=1, task="factor", is_total=False):
    """For each degree, products of `count` factors."""
    name, element = ring
    line = lambda degree: "*".join(dense(element, names, degree, is_total) for _ in range(count))
    return lambda: (task, name, [line(degree) for degree in degrees for _ in range(repeats)])


def powers(ring, shapes):
    name, element = ring
    line = lambda degree, top: "*".join(f"{dense(element, 'x', degree)}^{m}" for m in range(1, top + 1))
    return lambda: ("squarefree", name, [line(*shape) for shape in shapes])


def sign_products(counts):
    return lambda: ("factor", f"GF({P29})", [str(inputs.sign_product(P29, n) * inputs.sign_product(P29, n)) for n in counts])


def scattered_bits(degrees):
    line = lambda n: " + ".join(f"x^{e}" for e in [0, n + 1, *random.sample(range(1, n), 500)])
    return lambda: ("squarefree", "GF(2)", [line(n) for n in degrees])


def around(middle):
    return [round(middle * 2 ** (i / 2)) for i in range(-3, 4)]


TWO, TINY, HALF, WORD, LIMBS, Z = map(field, (2, 17, P29, P60, BN254, 0))
SHORT = products(HALF, "x", around(24), repeats=20)
GCDS = products(HALF, "x", around(800), repeats=4, task="squarefree")
LONG = products(HALF, "x", [500, 700, 1000])
PLANE = products(HALF, "xy", [4, 8, 12, 20, 30], 4)
SPACE = products(HALF, "xyz", [3, 5, 8, 12, 16], 3, is_total=True)
INTEGRAL = products(Z, "x", [8, 16, 32, 64], 3, 4)
PATTERNS = products(Z, "x", around(32), repeats=6)

SHARED_STEPS = products(LIMBS, "x", [100, 200, 400])

THREADED = {
    "parallel_work",
    "shared_work",
    "shared_columns",
    "runs_per_thread",
    "points_per_thread",
    "shared_carryless_product",
    "standby_microseconds",
}

WORKLOADS = {
    "small_word_transform": products(TINY, "x", around(88), repeats=10),
    "half_word_transform": products(HALF, "x", around(128), repeats=4),
    "word_transform": products(WORD, "x", around(52), repeats=6),
    "wide_transform": products(LIMBS, "x", around(24)),
    "digit_transform": products(field(P60, 6), "x", around(8), repeats=2),
    "long_element": products(field(P60, 12), "x", [4, 8, 16], repeats=2),
    "transformed_entries": products(field(P29, 32), "x", [20, 40]),
    "residue_matrix_rows": products(LIMBS, "x", [8, 16, 32], repeats=2),
    "integer_transform": INTEGRAL,
    "byte_transform": products(field(5, 10), "x", around(40), repeats=2),
    "extension_transform": products(field(257, 4), "x", around(16), repeats=4),
    "bit_packing": products(TWO, "xy", around(12), 3, 4),
    "unchunked_bits": products(field(0, bits=400), "x", [20, 40], 3),
    "long_byte_dot": products(field(5, 10), "x", around(8), repeats=10),
    "vector_dot": SHORT,
    "packed_matrix_rows": PLANE,
    "packed_matrix_entries": SHORT,
    "block_elimination": sign_products([5, 6, 7]),
    "short_quotient": products(HALF, "x", [200, 400], repeats=30, task="squarefree"),
    "newton_division": powers(HALF, [(n, 3) for n in around(256)]),
    "tabled_modulus": SHORT,
    "short_gcd": products(HALF, "x", around(80), repeats=100, task="squarefree"),
    "half_gcd": GCDS,
    "fast_gcd_in_halves": GCDS,
    "bit_long_division": products(TWO, "x", around(24), repeats=200),
    "bit_half_gcd": scattered_bits([1 << 18, 1 << 19, 1 << 20]),
    "composition_rows_per_root": products(HALF, "x", [1000, 3000]),
    "blocked_baby_steps": products(HALF, "x", around(512), repeats=2),
    "blocked_giant_steps": LONG,
    "blocked_bit_steps": products(TWO, "x", around(4600), repeats=2),
    "vandermonde_per_polynomial": products(HALF, "xyzw", [6, 10], 3, is_total=True),
    "products_per_dense_term": products(Z, "xy", [3, 5, 8, 12, 20], 3, 2),
    "parallel_work": products(HALF, "xy", [8, 16, 30, 60], 3),
    "shared_work": SHARED_STEPS,
    "runs_per_thread": SHARED_STEPS,
    "standby_microseconds": SHARED_STEPS,
    "points_per_thread": products(TINY, "x", [2500, 5000, 10000]),
    "shared_carryless_product": products(TWO, "xy", [100, 150, 200], 3),
    "bisected_multiplicities": powers(HALF, [(n // 10, 10) for n in around(200)] * 4),
    "multiplicities_by_residues": powers(HALF, [(n // 55, 10) for n in around(1024)] * 8),
    "searched_field": products(field(31), "x", [4, 8, 16, 32], repeats=100),
    "bits_per_character_gcd": products(LIMBS, "x", [1], 60, 3, "roots"),
    "products_per_value_step": products(WORD, "x", [6], 60, 3),
    "graeffe_degree": products(field(15 << 27 | 1), "x", [1], 48, 20, "roots"),
    "degree_per_matrix_product": products(field(257), "x", [800, 1600]),
    "giant_steps_per_rebuild": LONG,
    "intervals_per_gcd": LONG,
    "lift_by_dots": PLANE,
    "wide_strip": products(HALF, "xy", [100, 200], 2),
    "narrow_strip": products(TWO, "xy", [20, 40, 60], 3),
    "shared_columns": products(HALF, "xy", [80, 160], 2),
    "pattern_fibres": products(HALF, "xy", [5, 10, 20, 40], repeats=10),
    "early_recombination": sign_products([4, 5, 6]),
    "power_sums": sign_products([6, 7]),
    "niederreiter_power": products(field(101), "xy", [20, 40, 80], 3),
    "points_per_sparse_product": products(Z, "xyz", [2, 3, 4], 3, 4),
    "products_per_grid_move": SPACE,
    "dense_lifting_monomials": products(HALF, "xyzw", [1, 2, 3, 5], 3),
    "small_staircase": products(HALF, "xyzw", [1, 2], 2, 10),
    "dense_lifting_field": products(field(7), "xyz", [8, 16, 24], 2, is_total=True),
    "lifted_terms": products(field(7), "xyz", [12, 20, 30], 2, is_total=True),
    "discriminant_products": products(Z, "xyzw", [1], 2, 20),
    "modular_quotient": powers(Z, [(n, 2) for n in around(48)]),
    "screened_degree": products(Z, "x", around(100), repeats=4),
    "idle_primes": lambda: ("factor", "Z", INTEGRAL()[2] + PATTERNS()[2]),
    "pattern_primes": PATTERNS,
    "subset_search": INTEGRAL,
    "smooth_point_fibres": products(TINY, "xy", [4, 8, 16], repeats=20, task="absolute"),
}


def sweep(names):
    """Yields each cut-off's name and value, and its workload's times relative to that at the value."""
    directory = ROOT / "target/tuning"
    build = ["cargo", "build", "--release", "--target-dir", directory]
    subprocess.run(build, cwd=ROOT, env=os.environ | {"RUSTFLAGS": "--cfg tuning"}, check=True)
    source = (ROOT / "src/cutoffs.rs").read_text()
    for name in names or WORKLOADS:
        number, shift = re.search(rf" {name} = ([\d_]+)(?: << (\d+))?;", source).groups("0")
        value, (task, ring, lines) = int(number) << int(shift), WORKLOADS[name]()
        threads = "2" if name in THREADED else "1"
        command = [directory / "release/splitfield", task, "--json", "--lines", "--threads", threads, "--field", ring]
        # The subsets of more than 20 factors would take minutes.
        choices = [min(max(round(value * scale), 2), 20 if name == "subset_search" else value * 4) for scale in SCALES]

        def run(choice):
            answers = output(command, "\n".join(lines), 60, {f"SPLITFIELD_{name}": str(choice)})
            return statistics.geometric_mean(json.loads(answer)["seconds"] for answer in answers.splitlines())

        # Each input counts alike. A machine's speed drifts, so only neighbouring runs are compared.
        ratios = [[] for _ in choices]
        for _ in range(ROUNDS):
            times = [run(choice) for choice in choices]
            for column, time in zip(ratios, times):
                column.append(time / times[SCALES.index(1)])
        yield name, value, [statistics.median(column) for column in ratios]
