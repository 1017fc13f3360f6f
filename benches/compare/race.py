"""Times a problem in every system, and sums up an area."""

import math
import statistics
import subprocess
import sys

import systems

RUNS = 3
# A row counts as at most this many times as fast, so that no single shortcut makes the mean.
CAP = 10
# PARI's clock counts milliseconds.
SHORTEST = 0.001


def best(run):
    """The best of some runs, or None. A slow run, or one that passes its limit, is not repeated."""
    try:
        first = run()
        return first and min([first, *(run() for _ in range(RUNS - 1) if first[0] < 1)])
    except subprocess.TimeoutExpired as stop:
        return stop.timeout, None


class Row:
    """Each system's result. One that was stopped has the limit for its time, and no figure."""

    def __init__(self, description, problem):
        self.description, self.ring = description, problem.ring()
        self.ours, figure = best(lambda: systems.splitfield(problem))
        self.peers, limit = {}, systems.LIMIT
        for name, peer in systems.PEERS.items():
            if result := best(lambda: peer(problem, limit)):
                if result[1] not in (figure, None):
                    sys.exit(f"{name} finds {result[1]} where we find {figure}: {description}, {self.ring}")
                self.peers[name] = result
                # A peer that is far behind another is cut short. The second is for reading.
                limit = min(limit, math.ceil(1 + 2 * result[0]))
        self.rival = min(self.peers, key=lambda name: self.peers[name][0])
        self.ratio = max(self.peers[self.rival][0], SHORTEST) / max(self.ours, SHORTEST)

    def cell(self, name):
        if name not in self.peers:
            return ""
        seconds, figure = self.peers[name]
        return f"> {seconds:g}" if figure is None else f"{seconds:.3f}"


def mean(rows):
    return statistics.geometric_mean(min(row.ratio, CAP) for row in rows)


def worst(rows):
    return min(rows, key=lambda row: row.ratio)
