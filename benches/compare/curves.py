"""Inputs for the papers' own algorithms: critical fibres, absolute factors, Gao's equation and function fields."""

import json
import math
import random

import inputs
from inputs import P29, P60
from systems import LIMIT, TARGET, output

TALK = "GF(5)(a,b,c)[d]/(d^2+a^2+2*b^2-c^3)(e)[f]/(f^5+a^2+e^2+d)"


def answer(task, field, text, *options):
    command = [TARGET / "splitfield", task, "--json", "--threads", "1", "--field", field, *options]
    return json.loads(output(command, text, 12 * LIMIT))


def ramified(degree):
    """Weimann's first example: three analytic factors over x = 0, and many more over a regular fibre."""
    x, y = inputs.context(P29, "xy").gens()
    a = degree // 3
    b = next(b for b in range(2 * a // 3, a) if math.gcd(a, b) == 1)
    return (y**a + random.randrange(2, P29) * x**b + y**a * x**b) * (x**a * y**b + 1) * ((y - 1) ** a + x**b + x**b * (y - 1) ** a)


def all_critical(p, degree):
    """Four factors whose fibres over GF(p) and GF(p^2) are p-th powers, in x and in y."""
    x, y = inputs.context(p, "xy").gens()
    own = degree // 4
    factor = lambda: inputs.dense(p, "xy", own // p) ** p + (x**p**2 - x) * (y**p**2 - y) * inputs.dense(p, "xy", own // p * p - p**2)
    return math.prod(factor() for _ in range(4))


FIBRES = [
    ("Ramified, GF(2^29 - 3)", P29, [24, 48, 96, 192, 384, 768], ramified),
    ("No regular fibre, GF(2)", 2, [24, 48, 96, 192, 384], lambda degree: all_critical(2, degree)),
    ("No regular fibre, GF(3)", 3, [48, 96, 192, 384], lambda degree: all_critical(3, degree)),
]


def fibres():
    """Yields a title and, for each degree, the seconds on a critical fibre and by default."""
    for title, p, degrees, make in FIBRES:
        points = []
        for degree in degrees:
            text = str(make(degree))
            runs = [[answer("factor", f"GF({p})", text, "--algorithm", route) for route in ("critical", "auto")] for _ in range(3)]
            assert runs[0][0]["factors"] == runs[0][1]["factors"], title
            points.append((degree, *(min(run[i]["seconds"] for run in runs) for i in range(2))))
        yield title, points


def norm(degree):
    """The norm of a dense factor of this degree, over a field of this degree, with coordinates up to 8."""
    small = lambda: random.randint(-8, 8)
    modulus = lambda: " + ".join([f"z^{degree}", *(f"({small()})*z^{k}" for k in range(degree))])
    irreducible = next(m for m in iter(modulus, None) if answer("irreducible", "Q", m)["irreducible"])
    monomials = [(i, j, k) for i in range(degree + 1) for j in range(degree + 1 - i) for k in range(degree)]
    factor = " + ".join("({})*x^{}*y^{}*z^{}".format(small(), *exponents) for exponents in monomials)
    return answer("resultant", "Q", f"{irreducible}; {factor}")["polynomial"]


def over_talks_field():
    """Two dense factors of total degree 3 in three variables. Each coefficient is linear in all six generators."""
    element = lambda: " + ".join(f"{random.randrange(1, 5)}*{generator}" for generator in "1abcdef")
    monomials = [exponents for exponents in inputs.box("xyz", 3) if sum(exponents) <= 3]
    return "*".join("(" + " + ".join("({})*x^{}*y^{}*z^{}".format(element(), *m) for m in monomials) + ")" for _ in range(2))


def over_a_quintic():
    element = lambda: " + ".join(f"({random.randint(-8, 8)})*a^{i}*t^{j}" for i in range(5) for j in range(3))
    return "*".join("(" + " + ".join(f"({element()})*x^{k}" for k in range(5)) + ")" for _ in range(2))


# A description, the task and its options, the field, the input, and the number of factors.
TASKS = [
    ("Absolute: 10 conjugates of degree 10", ["absolute"], "Q", lambda: norm(10), 1),
    ("Absolute: 20 conjugates of degree 20", ["absolute"], "Q", lambda: norm(20), 1),
    ("Gao: two factors of bidegree 15", ["factor", "--algorithm", "gao"], "Q", lambda: inputs.dense(0, "xy", 15, 2), 2),
    ("Gao: two factors of bidegree 15", ["factor", "--algorithm", "gao"], f"GF({P60})", lambda: inputs.dense(P60, "xy", 15, 2), 2),
    ("Two factors of degree 4", ["factor"], "Q(t)[a]/(a^5-t^3-t-1)", over_a_quintic, 2),
    ("Two cubics in three variables", ["factor"], TALK, over_talks_field, 2),
]
