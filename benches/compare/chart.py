"""Draws the figures of docs/performance.md, on logarithmic axes."""

import math
from xml.sax.saxutils import escape

WIDTH, ROW, TOP, LEFT, PER_DECADE = 920, 24, 64, 330, 240
AHEAD, BEHIND = "#1f6fb2", "#c2410c"
FARTHEST = 100


def place(ratio):
    return round(LEFT + PER_DECADE * math.log10(ratio), 1)


def text(x, y, words, anchor="start"):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def areas(rows):
    """A row is an area, its mean ratio, which is a bar, and each of its ratios, which are dots."""
    height = 3 * ROW // 2
    bottom = TOP + height * len(rows)
    parts = [text(WIDTH / 2, 22, "The best peer's time over splitfield's, on one thread: the mean, and each input", "middle")]
    for tick in (0.5, 1, 2, 5, 10, 20, 50, FARTHEST):
        colour = "#222" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{place(tick)} {TOP - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(text(place(tick), TOP - 14, f"{tick}×" + " or more" * (tick == FARTHEST), "middle"))
    for index, (area, mean, ratios) in enumerate(rows):
        y, (start, end) = TOP + height * index, sorted([place(1), place(mean)])
        parts += [text(12, y + 15, area), text(190, y + 15, f"{mean:.1f}×", "end")]
        parts.append(f'<rect x="{start}" y="{y}" width="{end - start:.1f}" height="20" fill="{AHEAD}" opacity="0.25"/>')
        for ratio in ratios:
            parts.append(f'<circle cx="{place(min(ratio, FARTHEST))}" cy="{y + 10}" r="3.5" fill="{AHEAD if ratio >= 1 else BEHIND}"/>')
    return document(bottom + 10, parts)


def lines(title, curves, pairs=False):
    """A curve is a label and its points, each a size from 2 to 2048 and seconds from 10^-5 to 10. In pairs,
    the second has the colour of the first, and is dashed."""
    x = lambda size: round(70 + 82 * math.log2(size / 2), 1)
    y = lambda seconds: round(100 - 55 * math.log10(seconds), 1)
    parts = [text(WIDTH / 2, 22, title, "middle")]
    for size in (2**i for i in range(1, 12)):
        parts += [f'<path d="M{x(size)} {y(10)}V{y(1e-5)}" stroke="#ddd"/>', text(x(size), y(1e-5) + 18, str(size), "middle")]
    for seconds in (10.0**i for i in range(-5, 2)):
        parts += [f'<path d="M{x(2)} {y(seconds)}H{x(2048)}" stroke="#ddd"/>', text(x(2) - 8, y(seconds) + 4, f"{seconds:g}", "end")]
    for index, (label, points) in enumerate(curves):
        colour = [AHEAD, BEHIND, "#15803d", "#7e22ce"][index // 2 if pairs else index]
        stroke = f'stroke="{colour}" stroke-width="2"' + (' stroke-dasharray="5 3"' if pairs and index % 2 else "")
        path = " ".join(f"{x(size)},{y(seconds)}" for size, seconds in points)
        parts.append(f'<polyline points="{path}" fill="none" {stroke}/>')
        parts.append(f'<path d="M84 {TOP + ROW * index}h20" {stroke}/>')
        parts.append(text(110, TOP + ROW * index + 4, label))
    return document(y(1e-5) + 30, parts)


def document(height, parts):
    size = f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13"'
    background = '<rect width="100%" height="100%" fill="#fff"/>'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', background, *parts, "</svg>\n"])
