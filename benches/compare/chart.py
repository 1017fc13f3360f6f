"""Draws the figures of docs/performance.md, on logarithmic axes."""

import math
from xml.sax.saxutils import escape

WIDTH, ROW, TOP, LEFT, PER_DECADE = 920, 24, 64, 450, 125
AHEAD, BEHIND = "#1f6fb2", "#c2410c"


def place(ratio):
    return round(LEFT + PER_DECADE * math.log10(ratio), 1)


def text(x, y, words, anchor="start"):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def svg(rows):
    """A row is a label, the ratio, and the best peer, or None if all passed the limit."""
    bottom = TOP + ROW * len(rows)
    parts = [text(WIDTH / 2, 22, "The best peer's time over splitfield's, on one thread", "middle")]
    for tick in (1, 10, 100, 1000):
        colour = "#222" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{place(tick)} {TOP - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(text(place(tick), TOP - 14, f"{tick}×", "middle"))
    for index, (label, ratio, peer) in enumerate(rows):
        y, (start, end) = TOP + ROW * index, sorted([place(1), place(min(ratio, 1000))])
        colour, figure = AHEAD if ratio >= 1 else BEHIND, f"{ratio:.1f}×" if ratio < 10 else f"{ratio:.0f}×"
        parts.append(text(12, y + 13, label))
        parts.append(f'<rect x="{start}" y="{y}" width="{end - start:.1f}" height="16" fill="{colour}"/>')
        parts.append(text(end + 6, y + 13, f"{figure} {peer}" if peer else f"over {figure}"))
    return document(bottom + 10, parts)


def lines(title, curves, pairs=False):
    """A curve is a label and its points, each a size from 2 to 2048 and seconds from 10^-5 to 10. In pairs,
    the second has the colour of the first, and is dashed."""
    x = lambda size: round(70 + 62 * math.log2(size / 2), 1)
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
        parts.append(f'<path d="M700 {TOP + ROW * index}h20" {stroke}/>')
        parts.append(text(724, TOP + ROW * index + 4, label))
    return document(y(1e-5) + 30, parts)


def document(height, parts):
    size = f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13"'
    background = '<rect width="100%" height="100%" fill="#fff"/>'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', background, *parts, "</svg>\n"])
