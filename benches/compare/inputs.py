"""Random and classical polynomials, built in FLINT's arithmetic. A characteristic of 0 means Z."""

import itertools
import math
import random

import flint

P29 = 2**29 - 3
P60 = 2**60 - 93


def ring_name(p):
    return {0: "Z", P29: "GF(2^29 - 3)", P60: "GF(2^60 - 93)"}.get(p, f"GF({p})" if p < 10**6 else f"GF(p), {p.bit_length()} bits")


def context(p, names):
    if p >= 2**64:
        return flint.fmpz_mod_mpoly_ctx.get(list(names), modulus=p)
    return flint.nmod_mpoly_ctx.get(list(names), modulus=p) if p else flint.fmpz_mpoly_ctx.get(list(names))


def coefficient(p):
    return random.randrange(p) if p else random.randrange(-(2**31), 2**31)


def with_support(p, names, support):
    """The last monomial is sure to occur."""
    terms = {exponents: coefficient(p) for exponents in support}
    terms[support[-1]] = terms[support[-1]] or 1
    return context(p, names).from_dict(terms)


def from_coefficients(p, coefficients):
    return context(p, "x").from_dict({(i,): int(c) for i, c in enumerate(coefficients)})


def box(names, degree):
    return list(itertools.product(range(degree + 1), repeat=len(names)))


def dense(p, names, degree, count=1):
    """A product of factors with this degree in each variable."""
    return math.prod(with_support(p, names, box(names, degree)) for _ in range(count))


def total(p, names, degree, count=1):
    """A product of factors with this total degree."""
    support = [exponents for exponents in box(names, degree) if sum(exponents) <= degree]
    return math.prod(with_support(p, names, support) for _ in range(count))


def sparse(p, variables, terms, degree, count):
    names = [f"x{i}" for i in range(variables)]
    support = lambda: [tuple(random.randint(0, degree) for _ in names) for _ in range(terms)]
    return math.prod(with_support(p, names, support()) + 1 for _ in range(count))


def scattered(variables, terms, degree):
    """Over Z, with each term's total degree uniform up to the given one, which the last term has."""

    def monomial(total):
        draws = random.choices(range(variables), k=total)
        return tuple(map(draws.count, range(variables)))

    return with_support(0, [f"x{i}" for i in range(variables)], [*(monomial(random.randint(0, degree)) for _ in range(terms - 1)), monomial(degree)])


def univariate(p, f):
    """FLINT's dense form."""
    terms = f.to_dict()
    coefficients = [int(terms.get((i,), 0)) for i in range(f.degrees()[0] + 1)]
    return flint.nmod_poly(coefficients, p) if p else flint.fmpz_poly(coefficients)


def powers(p, names, degree, top):
    """P1 * P2^2 * ... * Ptop^top. One variable goes through the dense form, whose products are fast."""
    factors = [dense(p, names, degree) for _ in range(top)]
    if len(names) > 1:
        return math.prod(f ** (i + 1) for i, f in enumerate(factors))
    product = math.prod(univariate(p, f) ** (i + 1) for i, f in enumerate(factors))
    return from_coefficients(p, product.coeffs())


def vandermonde(size):
    variables = context(0, [f"x{i}" for i in range(size)]).gens()
    return math.prod(a - b for a, b in itertools.combinations(variables, 2))


def determinant(size, index):
    """Of the matrix with variable number index(i, j) at (i, j), by minors."""
    variables = context(0, [f"x{i}" for i in range(size)]).gens()
    minors = {(): 1}
    for i in range(size):
        expansion = lambda columns: sum((-1) ** k * variables[index(i, j)] * minors[columns[:k] + columns[k + 1 :]] for k, j in enumerate(columns))
        minors = {columns: expansion(columns) for columns in itertools.combinations(range(size), i + 1)}
    return minors[tuple(range(size))]


def swinnerton_dyer(primes):
    return from_coefficients(0, flint.fmpz_poly.swinnerton_dyer(primes).coeffs())


def sign_product(p, count):
    """The product of y ± √r1 ± √r2 ..., for quadratics r in x. Every fibre splits into degrees 1 and 2."""
    x, y = context(p, "xy").gens()
    f = y
    for _ in range(count):
        radicand = with_support(p, "xy", [(0, 0), (1, 0), (2, 0)])
        # f(y + √r) = even + odd·√r, by Taylor's formula.
        parts, term = [0, 0], f
        for k in range(f.degrees()[1] + 1):
            parts[k % 2] += term * radicand ** (k // 2)
            term = term.derivative("y") * pow(k + 1, -1, p)
        f = parts[0] ** 2 - radicand * parts[1] ** 2
    return f
