"""Times factoring at one degree as the field grows, to show that no size is a cliff."""

import json
import random
import statistics

import flint

from systems import LIMIT, TARGET, output

DEGREE = 40
# Each point takes inputs until it has spent this many seconds, within these bounds.
SECONDS, FEWEST, MOST = 0.3, 3, 48


def sizes(largest, boundaries):
    """Steps of at most a quarter from 2 up, and both sides of each boundary between representations."""
    chosen, size = {largest, *boundaries, *(boundary + 1 for boundary in boundaries)}, 2
    while size < largest:
        chosen.add(size)
        size += max(1, size // 4)
    return sorted(chosen)


def prime_below(bound):
    return next(n for n in range(bound - 1, 1, -1) if flint.fmpz(n).is_probable_prime())


def seconds(p, k):
    """The mean time for a random polynomial over GF(p^k)."""
    field = f"GF({p}^{k})" if k > 1 else f"GF({p})"
    element = lambda: " + ".join(f"{random.randrange(p)}*a^{i}" if i else str(random.randrange(p)) for i in range(k))
    line = lambda: " + ".join([f"x^{DEGREE}", *(f"({element()})*x^{i}" for i in range(DEGREE))])

    def run(count):
        command = [TARGET / "splitfield", "factor", "--json", "--lines", "--threads", "1", "--field", field]
        answers = output(command, "\n".join(line() for _ in range(count)), 12 * LIMIT)
        return [json.loads(answer)["seconds"] for answer in answers.splitlines()]

    times = run(FEWEST)
    if more := min(MOST, int(SECONDS / statistics.mean(times))) // FEWEST * FEWEST:
        times += run(more)
    return statistics.geometric_mean(times)


def curves():
    """Yields a title, the name of what grows, and the points."""
    bits = sizes(2048, [32, 64, 128, 256, 448, 512])
    yield "GF(p)", "bits of p", [(size, seconds(prime_below(2**size), 1)) for size in bits]
    # The command takes orders of up to 16,384 bits, which bounds the word.
    for name, p, boundaries in [("2", 2, [32, 64, 128, 448]), ("3", 3, [16, 31, 42]), ("(2^27 - 39)", 2**27 - 39, [4, 7, 13, 31])]:
        yield f"GF({name}^k)", "k", [(k, seconds(p, k)) for k in sizes(600, boundaries)]


def steepest(points):
    """The largest ratio of neighbours' times, either way, with their sizes."""
    return max((max(t / s, s / t), m, n) for (m, s), (n, t) in zip(points, points[1:]))
