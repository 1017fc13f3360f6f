"""The tasks on which the systems race, by area: the field's own benchmarks, and seeded random ones."""

import functools
import math
import random

import flint

import inputs
from inputs import P29, P60, dense, sparse, total


class Problem:
    """A task on polynomials over GF(p), or Z if p is 0. With a modulus, their last variable is its root a."""

    def __init__(self, task, p, *operands, modulus=None):
        self.task, self.p, self.operands, self.modulus = task, p, operands, modulus
        self.variables = [name for name in operands[0].context().names() if not (modulus and name == "a")]
        base = f"GF({p})" if p else "Q" if modulus else "Z"
        self.field = f"{base}[a]/({modulus})" if modulus else base

    @functools.cached_property
    def text(self):
        return "\n".join(map(str, self.operands))

    def ring(self):
        if not self.modulus:
            return inputs.ring_name(self.p)
        degree = self.modulus.degrees()[1]
        return f"{inputs.ring_name(self.p)}, degree {degree}" if self.p else f"Q, degree {degree}"

    def coefficients(self):
        """In one variable, from the constant up. With a modulus each is a list."""
        terms, degrees = self.operands[0].to_dict(), self.operands[0].degrees()
        if not self.modulus:
            return [int(terms.get((i,), 0)) for i in range(degrees[0] + 1)]
        return [[int(terms.get((i, j), 0)) for j in range(degrees[1] + 1)] for i in range(degrees[0] + 1)]

    def modulus_coefficients(self):
        return [int(self.modulus[0, j]) for j in range(self.modulus.degrees()[1] + 1)] if self.modulus else []


def factor(p, f):
    return Problem("factor", p, f)


def gcd(p, common, first, second):
    return Problem("gcd", p, common * first, common * second)


def next_prime(n):
    return next(m for m in range(n + 1, 2 * n + 1) if flint.fmpz(m).is_probable_prime())


def prime_near_pi(shift):
    """The first prime above 2^shift·π."""
    with flint.ctx.workprec(shift + 64):
        return next_prime(int((flint.arb.pi() * 2**shift).floor().unique_fmpz()))


def shoup(n):
    """Each coefficient is the last one's square plus 1, modulo a prime of n bits."""
    p, coefficients = prime_near_pi(n - 2), [1]
    while len(coefficients) <= n:
        coefficients.append((coefficients[-1] ** 2 + 1) % p)
    return factor(p, inputs.from_coefficients(p, reversed(coefficients)))


def trinomial(p, n, m):
    return factor(p, inputs.context(p, "x").from_dict({(n,): 1, (m,): 1, (0,): 1}))


def in_a(p, coefficients):
    return inputs.context(p, "xa").from_dict({(0, j): int(c) for j, c in enumerate(coefficients)})


def over_extension(p, k, degree, count=1, task="factor"):
    """Monic random factors, over GF(p^k) or a random number field of degree k with small coordinates."""
    small = lambda: random.randint(-9, 9)
    if p:
        modulus = in_a(p, flint.fq_default_ctx(p, k).modulus().coeffs())
    else:
        candidates = iter(lambda: flint.fmpz_poly([*(small() for _ in range(k)), 1]), None)
        modulus = in_a(p, next(m for m in candidates if m.factor()[1] == [(m, 1)]).coeffs())
    f = 1
    for _ in range(count):
        terms = {(i, j): random.randrange(p) if p else small() for i in range(degree) for j in range(k)}
        f = f * modulus.context().from_dict(terms | {(degree, 0): 1}) % modulus
    return Problem(task, p, f, modulus=modulus)


def over_own_field(f):
    """A polynomial over the field of one of its roots."""
    in_x = inputs.context(0, "xa").from_dict({(i, 0): c for i, c in enumerate(f.coeffs())})
    return Problem("factor", 0, in_x, modulus=in_a(0, f.coeffs()))


def fateman(p, degree):
    f = (1 + sum(inputs.context(p, "wxyz").gens())) ** degree + 1
    return factor(p, f * (f + 1))


def fateman_gcd(variables, degree):
    xs = inputs.context(0, [f"x{i}" for i in range(variables)]).gens()
    linear = lambda signs: 1 + sum(sign * (2 * i + 3) * x for i, (sign, x) in enumerate(zip(signs, xs)))
    alternating = [(-1) ** i for i in range(variables)]
    return gcd(0, linear([1] * variables) ** degree - 1, linear(alternating) ** degree + 1, linear([1] * (variables - 1) + [-1]) ** degree + 3)


def polybench(variables, terms, degree, count):
    return [inputs.scattered(variables, terms, degree) for _ in range(count)]


SWINNERTON_DYER = flint.fmpz_poly.swinnerton_dyer

# For each area, descriptions and their problems.
CLASSICAL = {
    "Prime fields": [
        ("Shoup's, degree 128", lambda: shoup(128)),
        ("Shoup's, degree 512", lambda: shoup(512)),
        ("Von zur Gathen's, degree 300", lambda: trinomial(prime_near_pi(300), 300, 1)),
        ("`x^19937 + x^881 + 1`", lambda: trinomial(2, 19937, 881)),
        ("Degree 6000", lambda: factor(2, dense(2, "x", 6000))),
        ("Degree 3000", lambda: factor(17, dense(17, "x", 3000))),
        ("Degree 1500", lambda: factor(P60, dense(P60, "x", 1500))),
    ],
    "Extension fields": [
        ("Degree 500", lambda: over_extension(2, 8, 500)),
        ("Degree 100", lambda: over_extension(2, 163, 100)),
        ("Degree 100", lambda: over_extension(3, 20, 100)),
        ("Degree 200", lambda: over_extension(P60, 2, 200)),
    ],
    "Integers": [
        ("Swinnerton-Dyer, degree 256", lambda: factor(0, inputs.swinnerton_dyer(8))),
        ("Swinnerton-Dyer, degrees 64 and 128", lambda: factor(0, inputs.swinnerton_dyer(6) * inputs.swinnerton_dyer(7))),
        ("Four factors of degree 150", lambda: factor(0, dense(0, "x", 150, 4))),
        ("300 linear factors", lambda: factor(0, dense(0, "x", 1, 300))),
    ],
    "Number fields": [
        ("Swinnerton-Dyer, over its own field", lambda: over_own_field(SWINNERTON_DYER(5))),
        ("The 61st cyclotomic, over its own field", lambda: over_own_field(flint.fmpz_poly.cyclotomic(61))),
        ("Three factors of degree 20", lambda: over_extension(0, 12, 20, 3)),
    ],
    "Two variables": [
        ("Two factors of bidegree 100", lambda: factor(2, dense(2, "xy", 100, 2))),
        ("Three factors of bidegree 60", lambda: factor(P29, dense(P29, "xy", 60, 3))),
        ("Three factors of bidegree 20", lambda: factor(0, dense(0, "xy", 20, 3))),
    ],
    "Many variables": [
        ("Fateman's, degree 15", lambda: fateman(0, 15)),
        ("Fateman's, degree 15", lambda: fateman(11, 15)),
        ("Polybench: two factors of 30 terms in 5 variables", lambda: factor(0, math.prod(polybench(5, 30, 22, 2)))),
        ("The 8 by 8 Vandermonde determinant", lambda: factor(0, inputs.vandermonde(8))),
        ("The 9 by 9 Toeplitz determinant", lambda: factor(0, inputs.determinant(9, lambda i, j: abs(i - j)))),
        ("The 9 by 9 cyclic determinant", lambda: factor(0, inputs.determinant(9, lambda i, j: (i - j) % 9))),
    ],
    "Gcds": [
        ("Fateman's powers of sums, 5 variables", lambda: fateman_gcd(5, 7)),
        ("Polybench: a common factor of 45 terms in 5 variables", lambda: gcd(0, *polybench(5, 45, 26, 3))),
        ("A common factor of bidegree 100", lambda: gcd(P29, *(dense(P29, "xy", 100) for _ in range(3)))),
        ("A common factor of degree 5000", lambda: gcd(P60, *(dense(P60, "x", 5000) for _ in range(3)))),
    ],
}


def between(low, high):
    """Uniform in the logarithm."""
    return round(math.exp(random.uniform(math.log(low), math.log(high))))


def any_prime(most_bits):
    return next_prime(random.getrandbits(between(1, most_bits)) | 1)


def any_ring():
    return random.choice([0, any_prime(62), any_prime(62)])


def any_prime_field():
    p = any_prime(512)
    count, degree = between(1, 8), between(1500, 4000) * 4 // max(4, math.isqrt(9 * p.bit_length()))
    return factor(p, dense(p, "x", degree // count, count))


def any_extension():
    p = any_prime(128)
    k, count = between(2, max(3, 256 // p.bit_length())), between(1, 4)
    return over_extension(p, k, between(600, 1500) // math.isqrt(k * p.bit_length()) // count, count)


def any_integers():
    count, bits = between(2, 40), between(4, 400)
    own = between(150, 600) // count
    return factor(0, math.prod(inputs.from_coefficients(0, (random.getrandbits(bits) + 1 for _ in range(own + 1))) for _ in range(count)))


def any_number_field():
    k, count = between(2, 24), between(2, 6)
    return over_extension(0, k, between(120, 300) // math.isqrt(2 * k) // count, count)


def any_plane():
    p, count = any_ring(), between(2, 8)
    return factor(p, dense(p, "xy", between(50, 150) // count, count))


def any_factors(p, count):
    """In three to ten variables, dense or sparse, with a product of some thousands of terms."""
    variables = between(3, 10)
    if variables <= 5 and random.getrandbits(1):
        return [total(p, [f"x{i}" for i in range(variables)], between(*{3: (24, 48), 4: (14, 24), 5: (10, 16)}[variables]) // count) for _ in range(count)]
    terms, degree = round(between(1000, 10000) ** (1 / count)), between(3, 12)
    return [sparse(p, variables, terms, degree, 1) for _ in range(count)]


def any_space():
    p = any_ring()
    return factor(p, math.prod(any_factors(p, between(2, 4))))


def any_gcd():
    p = any_ring()
    common, first = any_factors(p, 2)
    second = first.context().from_dict({exponents: inputs.coefficient(p) or 1 for exponents in first.monoms()[::2]}) + 1
    return gcd(p, common, first, second)


RANDOM = dict(zip(CLASSICAL, [any_prime_field, any_extension, any_integers, any_number_field, any_plane, any_space, any_gcd]))
